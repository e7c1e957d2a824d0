// From the files that are asked about to the main files that are read, each with its flags.

import type { Disk } from "../disk.ts";
import type { CompilerFlag } from "../flags/compiler_flags.ts";
import { BuildFlags, type FoundFlags } from "./build_flags.ts";
import { AUTOCONF } from "./conventions.ts";
import { contextsOf, Mentions } from "./contexts.ts";

/** One reading of one main file. */
export interface PlannedFile {
  file: string;
  flags: CompilerFlag[];
  /** Set for a part of a file that no includer was found for. */
  infers?: boolean;
}

export interface PlanRequest {
  files: readonly string[];
  /** The files among which includers are looked for. */
  scanned: readonly string[];
  /** Whether an includer that is not among `files` may be read in a file's place. */
  addsIncluders: boolean;
  /** Whether to look for a compilation database. */
  findsFlags: boolean;
  disk: Disk;
  /** Empty for a file that cannot be read. */
  textOf(file: string): string;
}

/** Every file that the preprocessor reads for a main file. */
export type FilesRead = (main: PlannedFile) => readonly string[];

export class Planner {
  readonly #request: PlanRequest;
  readonly #flags: BuildFlags;
  readonly #mentions: Mentions;
  /** The spelling of each file, by its absolute path. */
  readonly #spellings = new Map<string, string>();
  readonly #found = new Map<string, FoundFlags | undefined>();
  readonly #wanted: Set<string>;
  readonly #dependents: string[];
  #mains = new Set<string>();
  #contexts = new Map<string, string | undefined>();

  constructor(request: PlanRequest) {
    this.#request = request;
    this.#flags = new BuildFlags(request.disk);
    const absolute = (file: string): string => {
      const path = request.disk.followPath(".", file);
      if (!this.#spellings.has(path)) this.#spellings.set(path, file);
      return path;
    };
    this.#wanted = new Set(request.files.map(absolute));
    this.#mentions = new Mentions({
      scanned: [...new Set([...this.#wanted, ...request.scanned.map(absolute)])],
      textOf: (path) => request.textOf(this.#spelled(path)),
    });
    this.#dependents = [...this.#wanted].filter((path) => this.#isDependent(path));
  }

  /** Whether `plan` will call the preprocessor, which the command loads only then. */
  get needsPreprocessor(): boolean {
    return this.#dependents.length > 0;
  }

  get hasFlags(): boolean {
    return [...this.#found.values()].some((found) => found && found.kind !== "implied");
  }

  get warnings(): string[] {
    return [...this.#flags.warnings];
  }

  /** `standsAlone` may keep a file a main file. It is asked where no wanted file includes that one. */
  plan(filesRead: FilesRead, standsAlone?: (main: PlannedFile) => boolean): PlannedFile[] {
    this.#contexts = this.#contextsOf(this.#dependents, this.#wanted, filesRead);
    for (const [path, includer] of this.#contexts) {
      if (includer !== undefined && this.#wanted.has(includer)) continue;
      if (standsAlone?.(this.#readingsOf(path)[0])) this.#contexts.delete(path);
    }
    this.#mains = new Set([...this.#wanted].map((path) => this.#contexts.get(path) ?? path));
    return [...this.#mains].flatMap((path) => {
      const readings = this.#readingsOf(path);
      return this.#contexts.has(path) ? [{ ...readings[0], infers: true }] : readings;
    });
  }

  /** After `plan`, how to read one more file. */
  planOne(file: string, filesRead: FilesRead): PlannedFile {
    const path = this.#request.disk.followPath(".", file);
    if (!this.#spellings.has(path)) this.#spellings.set(path, file);
    const contexts = this.#contextsOf(
      this.#isDependent(path) ? [path] : [],
      this.#mains,
      filesRead,
    );
    const main = contexts.get(path) ?? path;
    return { ...this.#readingsOf(main)[0], infers: contexts.has(main) };
  }

  /** The flags of any file, which need not be planned. */
  flagsOf(file: string): CompilerFlag[] {
    return (this.#request.findsFlags ? this.#flags.of(file)?.sets[0] : undefined) ?? [];
  }

  /** What `plan` found and used, as the clauses of a sentence. */
  findings(): string[] {
    const found = [...this.#found].filter(([path]) => this.#contexts.get(path) === undefined)
      .flatMap(([path, flags]) => flags && this.#wanted.has(path) ? [flags] : []);
    const all = [...this.#found.values()].flatMap((it) => it ?? []);
    const origins = [...new Set(all.flatMap((it) => it.kind === "implied" ? [] : it.origin))];
    const implied = all.find(({ kind }) => kind === "implied");
    const borrowed = found.filter(({ kind }) => kind === "borrowed").length;
    const included = [...this.#contexts.values()].filter((main) => main !== undefined).length;
    const inferred = this.#contexts.size - included;
    const others = origins.length > 1 ? ` and ${origins.length - 1} more` : "";
    return [
      origins.length > 0 && `flags from ${origins[0]}${others}` +
        (borrowed > 0 ? ` (a neighbour's for ${counted(borrowed)})` : ""),
      implied !== undefined && `-D${AUTOCONF.macro}, as ${implied.origin} implies`,
      included > 0 && `${counted(included)} read through an includer`,
      inferred > 0 && `${counted(inferred)} read with inference for want of an includer`,
    ].filter((clause) => clause !== false);
  }

  /** A file that the build compiles is a main file, whoever else includes it. */
  #isDependent(path: string): boolean {
    return this.#foundFor(path)?.kind !== "own" && this.#mentions.isDependent(path);
  }

  #contextsOf(
    paths: readonly string[],
    wanted: ReadonlySet<string>,
    filesRead: FilesRead,
  ): Map<string, string | undefined> {
    const { disk, addsIncluders } = this.#request;
    return contextsOf(
      paths,
      wanted,
      this.#mentions,
      (main) =>
        addsIncluders || wanted.has(main)
          ? this.#readingsOf(main).flatMap(filesRead).map((path) => disk.followPath(".", path))
          : [],
    );
  }

  #spelled(path: string): string {
    return this.#spellings.get(path) ?? path;
  }

  #foundFor(path: string): FoundFlags | undefined {
    if (!this.#request.findsFlags) return undefined;
    if (!this.#found.has(path)) this.#found.set(path, this.#flags.of(path));
    return this.#found.get(path);
  }

  #readingsOf(path: string): PlannedFile[] {
    const sets = new Set(this.#foundFor(path)?.sets ?? [[]]);
    return [...sets].map((flags) => ({ file: this.#spelled(path), flags }));
  }
}

function counted(files: number): string {
  return files === 1 ? "1 file" : `${files} files`;
}
