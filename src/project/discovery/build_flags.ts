// Finds a file's flags where clangd would: in a compilation database or a `compile_flags.txt` in a
// folder above it. They are only read; no command in them is run.

import { isAbsolute, joinPath } from "../../source/paths.ts";
import { readCompileCommand } from "../builds/compile_command.ts";
import { type DatabaseEntry, readDatabase } from "../builds/database.ts";
import { baseName, type Disk, folderOf } from "../disk.ts";
import { Failure } from "../failure.ts";
import type { CompilerFlag } from "../flags/compiler_flags.ts";
import { optionsOf } from "../flags/options.ts";
import { AUTOCONF, FLAG_FILES } from "./conventions.ts";
import { ByFolder, depthOf, foldersAbove, type Neighbourhood, remembered } from "./nearness.ts";

/** How a file is built. */
export interface FoundFlags {
  /** The file that the flags are from. */
  origin: string;
  /** One set for each time that the file is built. */
  sets: CompilerFlag[][];
  /**
   * `"own"` has an entry, `"borrowed"` has a neighbour's, `"common"` is listed for all files, and
   * `"implied"` is what the build system always passes.
   */
  kind: "own" | "borrowed" | "common" | "implied";
}

type FlagSource = (absolute: string) => FoundFlags;

/** This many entries are tried when a database's paths lead nowhere. */
const ENTRIES_TRIED = 32;

export class BuildFlags {
  /** What could not be followed. */
  readonly warnings = new Set<string>();
  readonly #disk: Disk;
  readonly #sources = new Map<string, FlagSource | null>();
  readonly #implied = new Map<string, FoundFlags | null>();
  readonly #accepted = new Map<string, CompilerFlag[]>();

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  of(file: string): FoundFlags | undefined {
    const absolute = this.#disk.followPath(".", file);
    for (const folder of foldersAbove(absolute)) {
      const source = folder && remembered(this.#sources, folder, () => this.#sourceIn(folder));
      if (source) return source(absolute);
    }
    for (const folder of foldersAbove(absolute)) {
      const implied = folder && remembered(this.#implied, folder, () => this.#impliedIn(folder));
      if (implied) return implied;
    }
    return undefined;
  }

  /** Without its macro, an Autoconf project would not even ask for the header that it lacks. */
  #impliedIn(folder: string): FoundFlags | null {
    const disk = this.#disk;
    const origin = AUTOCONF.inputs.map((name) => disk.shortPath(folder + name)).find(disk.isFile);
    try {
      if (origin === undefined || !AUTOCONF.asksForHeader.test(disk.readText(origin))) return null;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.warnings.add(error.message);
      return null;
    }
    return { origin, sets: [[{ name: "-D", value: AUTOCONF.macro }]], kind: "implied" };
  }

  #sourceIn(folder: string): FlagSource | null {
    for (const name of FLAG_FILES) {
      const path = this.#disk.shortPath(folder + name);
      if (!this.#disk.isFile(path)) continue;
      try {
        return name.endsWith(".json") ? this.#database(path, folder) : this.#list(path, folder);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        this.warnings.add(`${error.message}; its flags are not used`);
      }
    }
    return null;
  }

  /** A `compile_flags.txt` has one word on each line. */
  #list(origin: string, folder: string): FlagSource {
    const words = this.#disk.readText(origin).split(/[\r\n]/).map((line) => line.trim());
    const command = readCompileCommand(
      ["cc", ...words.filter((word) => word !== "")],
      folder,
      `${folder}file.c`,
      this.#disk,
    );
    const found: FoundFlags = { origin, sets: [this.#flagsOf(command)], kind: "common" };
    return () => found;
  }

  #database(origin: string, folder: string): FlagSource {
    const disk = this.#disk;
    const all = readDatabase(origin, disk, (files) => movedFrom(files, folder, disk));
    const broken = all.find(({ failure }) => failure !== undefined);
    if (broken !== undefined) {
      this.warnings.add(`'${origin}' has an entry that is not used: ${broken.failure}`);
    }
    const entries = all.filter(({ language, failure }) => language === "c" && !failure);
    if (entries.length === 0) throw new Failure(`'${origin}' lists no C files`);

    const byPath = new Map<string, DatabaseEntry[]>();
    for (const entry of entries) {
      remembered(byPath, disk.realPath(entry.path), () => []).push(entry);
    }
    const byFolder = new ByFolder(byPath, ([path]) => path);
    const nearest = new Map<Neighbourhood<unknown>, DatabaseEntry>();
    return (absolute) => {
      const path = disk.realPath(absolute);
      const own = byPath.get(path);
      if (own) return { origin, sets: own.map((entry) => this.#flagsOf(entry)), kind: "own" };
      const near = byFolder.nearest(path);
      const leastDeep = (): DatabaseEntry | undefined =>
        near && remembered(
          nearest,
          near,
          () => near.items.reduce((a, b) => depthOf(b[0]) < depthOf(a[0]) ? b : a)[1][0],
        );
      const neighbour = byPath.get(path.replace(/\.\w+$/, ".c"))?.[0] ?? leastDeep() ?? entries[0];
      return { origin, sets: [this.#flagsOf(neighbour)], kind: "borrowed" };
    };
  }

  /** Nobody asked for these flags, so a wrong one is left out, and does not fail its file. */
  #flagsOf({ flags, warnings }: Pick<DatabaseEntry, "flags" | "warnings">): CompilerFlag[] {
    for (const warning of warnings) this.warnings.add(warning);
    const problemWith = (some: CompilerFlag[]): string | undefined => {
      try {
        return void optionsOf(some, this.#disk);
      } catch (error) {
        if (error instanceof Failure) return error.message;
        throw error;
      }
    };
    return remembered(this.#accepted, JSON.stringify(flags), () => {
      if (problemWith(flags) === undefined) return flags;
      return flags.filter((flag) => {
        const problem = problemWith([flag]);
        if (problem !== undefined) this.warnings.add(`a build's flag is left out: ${problem}`);
        return problem === undefined;
      });
    });
  }
}

/**
 * A database holds absolute paths, which are wrong once its checkout is copied or moved. If its
 * files are found under `folder`, this gives the folder that they were under before, and `folder`.
 */
function movedFrom(
  files: readonly string[],
  folder: string,
  disk: Disk,
): [from: string, to: string] | undefined {
  const tried = files.filter(isAbsolute).slice(0, ENTRIES_TRIED);
  const here = joinPath(disk.realPath(folder), "");
  const isHere = (file: string): boolean =>
    file.startsWith(folder) || disk.realPath(file).startsWith(here);
  if (tried.some(isHere)) return undefined;
  for (const file of tried) {
    const old = [...foldersAbove(file)].reverse().find((above) =>
      baseName(above.slice(0, -1)) !== "" && disk.isFile(folder + file.slice(above.length))
    );
    if (old !== undefined) return [old.slice(0, -1), folderOf(folder).slice(0, -1)];
  }
  return undefined;
}
