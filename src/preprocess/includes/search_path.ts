import type { HeaderName } from "./header_name.ts";
import type { Settings } from "../options.ts";

/** The directory that the bundled headers seem to be in. */
export const BUNDLED = "<clearc>/";

export function isBundled(path: string): boolean {
  return path.startsWith(BUNDLED);
}

/** A path to try. */
export interface Candidate {
  path: string;
  system: boolean;
  /** Where in the search path `#include_next` goes on from; undefined to search as `#include`. */
  next: number | undefined;
}

/** Gives a path forward slashes, and takes out `.` and whatever `..` undoes. */
export function normalizePath(path: string): string {
  const slashed = path.replaceAll("\\", "/");
  const root = /^(?:[A-Za-z]:\/|\/{1,2})?/.exec(slashed)?.[0] ?? "";
  const parts: string[] = [];
  for (const part of slashed.slice(root.length).split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return root + parts.join("/");
}

function join(directory: string, name: string): string {
  if (directory === BUNDLED) return BUNDLED + normalizePath(name);
  return normalizePath(directory === "" ? name : `${directory.replace(/\/$/, "")}/${name}`);
}

/** The directories to search, in gcc's order, and then the bundled headers. */
export class SearchPath {
  readonly #directories: readonly string[];
  readonly #firstAngled: number;
  readonly #firstSystem: number;

  constructor({ quoteIncludePaths, includePaths, systemIncludePaths, compiler }: Settings) {
    const system = new Set(
      [...systemIncludePaths, ...compiler?.includePaths ?? []].map(normalizePath),
    );
    // As in gcc, a system directory keeps its place even if it is named again earlier.
    const [quoted, angled] = [quoteIncludePaths, includePaths]
      .map((paths) => [...new Set(paths.map(normalizePath))].filter((path) => !system.has(path)));
    this.#directories = [
      ...quoted,
      ...angled,
      ...system,
      ...compiler === undefined ? [BUNDLED] : [],
    ];
    this.#firstAngled = quoted.length;
    this.#firstSystem = quoted.length + angled.length;
  }

  /** The places where a header may be. `from` is the start for `#include_next`. */
  *candidates(
    { name, angled }: HeaderName,
    includer: Pick<Candidate, "path" | "system">,
    from?: number,
  ): Generator<Candidate> {
    if (/^(?:[A-Za-z]:)?[/\\]/.test(name)) {
      yield { path: normalizePath(name), system: includer.system, next: undefined };
      return;
    }
    if (!angled && from === undefined) {
      const slash = Math.max(includer.path.lastIndexOf("/"), includer.path.lastIndexOf("\\"));
      const path = join(includer.path.slice(0, slash + 1), name);
      yield { path, system: includer.system, next: 0 };
    }
    const directories = this.#directories;
    for (
      let index = from ?? (angled ? this.#firstAngled : 0);
      index < directories.length;
      index++
    ) {
      const system = includer.system || index >= this.#firstSystem;
      yield { path: join(directories[index], name), system, next: index + 1 };
    }
  }
}
