// Where `#include` looks. The order, and which of two names for one directory stays, are gcc's.

import type { Settings } from "../options.ts";
import type { HeaderName } from "./header_name.ts";
import { BUNDLED, isAbsolute, isBundled, joinPath, type Paths } from "../../source/paths.ts";

/** The file that the options seem to be written in. */
export const COMMAND_LINE = "<command-line>";

/** The headers that come with a compiler, and so are there without a C library. */
const COMPILERS_OWN =
  /^(?:float|iso646|limits|std(?:align|arg|atomic|bool|ckdint|def|int|noreturn)|tgmath|cpuid|mm_malloc|mm3dnow|\w*intrin)\.h$/;

/** A path to try. Its `..` are still to be followed. */
export interface Candidate {
  path: string;
  system: boolean;
  /** Where in the search path `#include_next` goes on from; undefined to search as `#include`. */
  next: number | undefined;
}

interface Directory {
  path: string;
  identity: string;
  holdsFrameworks: boolean;
}

export class SearchPath {
  /** Equal for two search paths that find the same files. */
  readonly key: string;
  readonly #settings: Settings;
  readonly #directories: readonly Directory[];
  readonly #firstAngled: number;
  readonly #firstSystem: number;

  constructor(settings: Settings, paths: Paths) {
    const { compiler, standardHeaders, forcedIncludeDirectory } = this.#settings = settings;
    const listed = (names: readonly string[], holdsFrameworks = false): Directory[] =>
      names.flatMap((name) => paths.resolve(name) ?? [])
        .map((path) => ({ path, identity: paths.folderIdentity(path), holdsFrameworks }));
    const standard = standardHeaders === "none"
      ? []
      : compiler === undefined
      ? [{ path: BUNDLED, identity: BUNDLED, holdsFrameworks: false }]
      : listed(compiler.includePaths);

    // A system directory keeps its place even if it is named again earlier.
    const system = distinct([
      ...listed(settings.systemIncludePaths),
      ...standard,
      ...listed(settings.frameworkPaths, true),
      ...listed(settings.lastIncludePaths),
    ], []);
    const angled = distinct(listed(settings.includePaths), system);
    const quoted = distinct(listed(settings.quoteIncludePaths), system);
    if (quoted.at(-1)?.identity === angled.at(0)?.identity) quoted.pop();

    this.#directories = [...quoted, ...angled, ...system];
    this.#firstAngled = quoted.length;
    this.#firstSystem = quoted.length + angled.length;
    this.key = JSON.stringify([
      this.#directories.map(({ path, holdsFrameworks }) => [path, holdsFrameworks]),
      [this.#firstAngled, this.#firstSystem, standardHeaders, forcedIncludeDirectory],
    ]);
  }

  /** The places where a header may be. `from` is the start for `#include_next`. */
  *candidates(
    { name, angled }: HeaderName,
    includer: Pick<Candidate, "path" | "system">,
    from?: number,
  ): Generator<Candidate> {
    if (isAbsolute(name)) {
      yield { path: name, system: includer.system, next: undefined };
      return;
    }
    if (!angled && from === undefined) {
      yield {
        path: joinPath(this.#folderOf(includer.path), name),
        system: includer.system,
        next: 0,
      };
    }
    const hidesBundled = this.#settings.standardHeaders === "compiler" &&
      !COMPILERS_OWN.test(name) && !isBundled(includer.path);
    const directories = this.#directories;
    for (
      let index = from ?? (angled ? this.#firstAngled : 0);
      index < directories.length;
      index++
    ) {
      const { path: folder, holdsFrameworks } = directories[index];
      const path = holdsFrameworks ? inFramework(folder, name) : joinPath(folder, name);
      if (path === undefined || (folder === BUNDLED && hidesBundled)) continue;
      yield { path, system: includer.system || index >= this.#firstSystem, next: index + 1 };
    }
    // The parts of an umbrella framework see one another.
    const umbrella = /^.*?\.framework\//.exec(includer.path)?.[0];
    const path = umbrella === undefined ? undefined : inFramework(`${umbrella}Frameworks`, name);
    if (path !== undefined) yield { path, system: includer.system, next: undefined };
  }

  #folderOf(includer: string): string {
    if (includer === COMMAND_LINE) return this.#settings.forcedIncludeDirectory;
    return includer.slice(0, Math.max(includer.lastIndexOf("/"), includer.lastIndexOf("\\")) + 1);
  }
}

/** The first of each directory, less those that are among `taken`. */
function distinct(directories: readonly Directory[], taken: readonly Directory[]): Directory[] {
  const keyOf = ({ identity, holdsFrameworks }: Directory): string => +holdsFrameworks + identity;
  const seen = new Set(taken.map(keyOf));
  return directories.filter((it) => !seen.has(keyOf(it)) && seen.add(keyOf(it)));
}

/** On Apple's systems, `<Name/a.h>` is `Name.framework/Headers/a.h`. */
function inFramework(folder: string, name: string): string | undefined {
  if (!name.includes("/")) return undefined;
  return joinPath(folder, name.replace("/", ".framework/Headers/"));
}
