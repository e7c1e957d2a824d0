// Finds and reads the files of one run. `readFile` is asked about each path at most once.

import { decode, type Decoded, isSource } from "../../source/decode.ts";
import type { DiagnosticCode } from "../../source/diagnostic.ts";
import { limitExceeded, type Limits } from "../../source/limits.ts";
import type { HeaderCache } from "./cache.ts";
import type { HeaderName } from "./header_name.ts";
import type { HeaderGuess } from "./header_search.ts";
import type { MacroTable } from "../macros/macro_table.ts";
import type { Trace } from "../macros/trace.ts";
import type { Settings } from "../options.ts";
import { BUNDLED, isAbsolute, isBundled, normalizePath, Paths } from "../../source/paths.ts";
import { DEFAULT_TARGET } from "../../target/triple.ts";
import { type Candidate, SearchPath } from "./search_path.ts";
import { SourceFile } from "../tokens/source_file.ts";

/** A file that is there, but cannot be used. */
export interface Unusable {
  problem: DiagnosticCode;
  message: string;
  /** A search goes on past a directory, as a compiler's does. */
  isDirectory?: boolean;
}

export interface FoundHeader extends Candidate {
  file: SourceFile;
  /** The project's other files that fit the name as well, and have another text. */
  tiedWith?: string[];
}

type Content = string | Uint8Array;

/** Decodes a file, unless it is too large or is not text. */
export function decodeFile(
  path: string,
  content: Content,
  { limits, encoding }: Settings,
): Decoded | Unusable {
  const hint = typeof content === "string" ? "; if it is UTF-16, pass its bytes" : "";
  return tooLarge(path, content, limits) ?? decode(content, encoding) ??
    { problem: "binary-file", message: `'${path}' is a binary file, not C source${hint}` };
}

function tooLarge(path: string, content: Content, limits: Limits): Unusable | undefined {
  if (content.length <= limits.inputSize) return undefined;
  const nowhere = { start: 0, end: 0 };
  const { code, message } = limitExceeded(limits, "inputSize", `'${path}' is too large`, nowhere);
  return { problem: code, message };
}

function isUnusable(value: object | string | undefined): value is Unusable {
  return typeof value === "object" && "problem" in value;
}

export class Files {
  readonly searchPath: SearchPath;
  readonly #settings: Settings;
  readonly #cache: HeaderCache;
  readonly #macros: MacroTable;
  readonly #paths: Paths;
  readonly #contents = new Map<string, Content | Unusable | undefined>();
  /** By `keyOf`. */
  readonly #files = new Map<string, SourceFile | Unusable | undefined>();
  /** Whether the project's search still gives the answer in a trace's key. */
  readonly #sameGuesses = new Map<string, boolean>();

  constructor(settings: Settings, cache: HeaderCache, macros: MacroTable, main: string) {
    this.#settings = settings;
    this.#cache = cache;
    this.#macros = macros;
    this.#paths = new Paths(settings.realPath);
    this.searchPath = new SearchPath(settings, this.#paths);
    // A file that includes itself gets the text that was given, which may not have been saved.
    this.#contents.set(this.#resolve(settings.fileName) ?? settings.fileName, main);
  }

  findHeader(
    header: HeaderName,
    includer: Pick<Candidate, "path" | "system">,
    from?: number,
  ): FoundHeader | Unusable | undefined {
    const found = this.#search(
      this.searchPath.candidates(header, includer, from),
      (candidate) => this.#openHeader(candidate),
    );
    if (from !== undefined || isUnusable(found)) return found;
    // Without any `-I`, a project's own "error.h" would lose to the system's.
    const mayBeOwn = found?.system && !header.angled && this.#settings.includePaths.length === 0;
    if (found !== undefined && !mayBeOwn) return found;
    const [path, ...others] = this.guess(header, includer, found !== undefined)?.paths ?? [];
    const own = path === undefined ? path : this.#openHeader({ path, system: false, next: 0 });
    if (own === undefined || isUnusable(own)) return found ?? own;
    const tiedWith = others.filter((other) => {
      const file = this.open(other, false);
      return file instanceof SourceFile && file.original !== own.file.original;
    });
    return { ...own, tiedWith };
  }

  /** What the project offers for a header. The question and its answer go into the trace. */
  guess(
    { name, angled }: HeaderName,
    includer: Pick<Candidate, "path" | "system">,
    isInSystem = false,
  ): HeaderGuess | undefined {
    if (!this.#settings.headerSearch || includer.system || isAbsolute(name)) return undefined;
    const question: TracedQuestion = [name, angled, includer.path, isInSystem];
    const answer = this.#askProject(question);
    this.#macros.trace?.files.set(guessKey(question, answer), undefined);
    return answer;
  }

  #askProject([name, angled, includer, isInSystem]: TracedQuestion): HeaderGuess | undefined {
    const { headerSearch, fileName: main, platform } = this.#settings;
    const target = platform.triple?.name ?? DEFAULT_TARGET;
    return headerSearch?.({ name, angled, includer, main, target, isInSystem });
  }

  #guessesAlike(key: string): boolean {
    let isSame = this.#sameGuesses.get(key);
    if (isSame === undefined) {
      const [question]: [TracedQuestion] = JSON.parse(key);
      this.#sameGuesses.set(key, isSame = guessKey(question, this.#askProject(question)) === key);
    }
    return isSame;
  }

  #openHeader(candidate: Candidate): FoundHeader | Unusable | undefined {
    const file = this.open(candidate.path, candidate.system);
    return file instanceof SourceFile ? { ...candidate, path: file.path, file } : file;
  }

  findResource(header: HeaderName, path: string): Uint8Array | Unusable | undefined {
    this.#macros.forbidReuse();
    return this.#search(
      this.searchPath.candidates(header, { path, system: false }),
      (candidate) => {
        const path = this.#resolve(candidate.path);
        if (path === undefined) return undefined;
        const content = this.#read(path);
        if (content === undefined || isUnusable(content)) return content;
        return tooLarge(path, content, this.#settings.limits) ??
          (typeof content === "string" ? new TextEncoder().encode(content) : content);
      },
    );
  }

  /** The file at a path, which goes into the trace of the file being read. */
  open(path: string, system: boolean): SourceFile | Unusable | undefined {
    const key = keyOf(path, system);
    const file = this.#load(key);
    if (isUnusable(file)) this.#macros.forbidReuse();
    else this.#macros.trace?.files.set(key, file);
    return file;
  }

  /** The same for all the paths that lead to a file, as far as is known. */
  identityOf({ path }: Pick<SourceFile, "path">): string {
    return isBundled(path) ? path : this.#paths.fileIdentity(this.#resolve(path) ?? path);
  }

  /** The files read so far whose encoding was guessed. */
  guessed(): SourceFile[] {
    return [...this.#files.values()].filter((file) => file instanceof SourceFile)
      .filter(({ guessed }) => guessed.length > 0);
  }

  /** Whether every file that the trace looked for is as it was, or still absent. */
  agreesWith({ files }: Trace): boolean {
    for (const [key, file] of files) {
      if (key[0] === GUESS_MARK ? !this.#guessesAlike(key) : this.#load(key) !== file) return false;
    }
    return true;
  }

  #search<Found extends object>(
    candidates: Iterable<Candidate>,
    open: (candidate: Candidate) => Found | Unusable | undefined,
  ): Found | Unusable | undefined {
    let directory: Unusable | undefined;
    for (const candidate of candidates) {
      const found = open(candidate);
      if (isUnusable(found) && found.isDirectory) directory ??= found;
      else if (found !== undefined) return found;
    }
    return directory;
  }

  #load(key: string): SourceFile | Unusable | undefined {
    if (this.#files.has(key)) return this.#files.get(key);
    const path = this.#resolve(key.slice(1));
    const file = path === undefined ? undefined : this.#loadResolved(path, key[0] === SYSTEM_MARK);
    this.#files.set(key, file);
    return file;
  }

  #loadResolved(path: string, system: boolean): SourceFile | Unusable | undefined {
    const key = keyOf(path, system);
    if (this.#files.has(key)) return this.#files.get(key);
    const content = this.#read(path);
    const file = content === undefined || isUnusable(content)
      ? content
      // A link that now leads elsewhere makes another file, whatever its text.
      : this.#fileOf(`${key}\n${this.identityOf({ path })}`, path, content, system);
    this.#files.set(key, file);
    return file;
  }

  #fileOf(key: string, path: string, content: Content, system: boolean): SourceFile | Unusable {
    const known = this.#cache.unchanged(key, content);
    if (known !== undefined) return known;
    const decoded = decodeFile(path, content, this.#settings);
    return isUnusable(decoded) ? decoded : this.#cache.file(key, path, decoded, system);
  }

  #resolve(path: string): string | undefined {
    if (!isBundled(path)) return this.#paths.resolve(path);
    return BUNDLED + normalizePath(path.slice(BUNDLED.length));
  }

  #read(path: string): Content | Unusable | undefined {
    if (isBundled(path)) return this.#cache.bundled?.text(path.slice(BUNDLED.length));
    if (!this.#contents.has(path)) this.#contents.set(path, this.#ask(path));
    return this.#contents.get(path);
  }

  #ask(path: string): Content | Unusable | undefined {
    const { readFile } = this.#settings;
    let content: unknown;
    try {
      content = readFile(path);
    } catch (error) {
      return explainFailure(path, error);
    }
    if (content === undefined || content === null) return undefined;
    if (isSource(content)) return content;
    throw new TypeError("readFile must return a string, a Uint8Array or undefined, not a promise");
  }
}

const SYSTEM_MARK = "s";
const GUESS_MARK = "[";

/** It leaves out the main file, so that a header is reused by all that get the same answer. */
type TracedQuestion = [name: string, angled: boolean, includer: string, isInSystem: boolean];

function guessKey(question: TracedQuestion, answer: HeaderGuess | undefined): string {
  return JSON.stringify([question, answer]);
}

/** One path may be read both as a system header and as a user's, and the rules differ. */
function keyOf(path: string, system: boolean): string {
  return (system ? SYSTEM_MARK : "u") + path;
}

/** Knows the errors of Node and Deno, so that their own functions can serve as `readFile`. */
function explainFailure(path: string, error: unknown): Unusable | undefined {
  const code = typeof error === "object" && error !== null && "code" in error ? error.code : "";
  const [name, reason] = error instanceof Error ? [error.name, error.message] : ["", String(error)];
  if (code === "ENOENT" || code === "ENOTDIR" || name === "NotFound") return undefined;
  const isDirectory = code === "EISDIR" || /EISDIR|is a directory/i.test(reason);
  const message = isDirectory
    ? `'${path}' is a directory, not a file`
    : `cannot read '${path}': ${reason.split("\n")[0]}`;
  return { problem: "unreadable-file", message, isDirectory };
}
