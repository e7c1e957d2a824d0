// Decides how to read a file that is not meant to be compiled alone: a header, or a `.c` file that
// another includes. It is read as a part of a file that includes it, or else with inference.
//
// A search of the text names the files that may include it. The preprocessor then says which do,
// since an `#include` may be in a comment or a skipped group, or lead to another file of that name.

import { normalizePath } from "../../source/paths.ts";
import { baseName, folderOf } from "../disk.ts";
import { SPECIAL_FOLDERS } from "./conventions.ts";
import { ByFolder, foldersAbove, remembered } from "./nearness.ts";

/** What the choice needs to know. All paths are spelled alike: one file has one path. */
export interface IncludeFacts {
  /** The files that may include others. */
  scanned: readonly string[];
  textOf(file: string): string;
  /** Every file that is read when this is the main file. */
  filesReadBy(file: string): Iterable<string>;
}

const MENTION = /include[ \t]*["<]([^">\n]+)[">]/g;
const MENTION_OF_SOURCE = /include[ \t]*["<]([^">\n]+\.c)[">]/g;
const COMMENT_OR_LITERAL = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;
/** For one file, no more includers are preprocessed, and no more are listed to choose among. */
const MOST_TRIED = 4;
const MOST_LISTED = 256;

export function isHeader(file: string): boolean {
  return file.endsWith(".h");
}

/** The names that a text seems to include. */
export function mentionsIn(text: string, pattern = MENTION): string[] {
  return Array.from(text.matchAll(pattern), ([, name]) => name);
}

/** For each base name, the files whose text seems to include a file of that name. */
export class Mentions {
  readonly #facts: Omit<IncludeFacts, "filesReadBy">;
  readonly #byPattern = new Map<RegExp, Map<string, string[]>>();
  readonly #sourcesNamed = new Map<string, Map<string, string[]>>();

  constructor(facts: Omit<IncludeFacts, "filesReadBy">) {
    this.#facts = facts;
  }

  of(file: string): readonly string[] {
    const pattern = file.endsWith(".c") ? MENTION_OF_SOURCE : MENTION;
    return remembered(this.#byPattern, pattern, () => this.#scan(pattern)).get(baseName(file)) ??
      [];
  }

  /** Whether a file may be a part of another. */
  isDependent(file: string): boolean {
    return isHeader(file) ||
      this.of(file).some((other) =>
        other !== file &&
        this.#sourcesNamedBy(other).get(baseName(file))?.some((end) => file.endsWith(end))
      );
  }

  /**
   * The ends of the paths that a file's directives name, by base name. This is stricter than a
   * mention, since a source file that is taken for a part has its undeclared names forgiven.
   */
  #sourcesNamedBy(file: string): Map<string, string[]> {
    return remembered(this.#sourcesNamed, file, () => {
      const code = this.#facts.textOf(file)
        .replace(COMMENT_OR_LITERAL, (text) => text.startsWith("/") ? " " : text);
      const ends = new Map<string, string[]>();
      for (const name of mentionsIn(code, MENTION_OF_SOURCE)) {
        const end = normalizePath(name.replaceAll("\\", "/")).replace(/^(?:\.\.\/)*\/?/, "/");
        remembered(ends, baseName(end), () => []).push(end);
      }
      return ends;
    });
  }

  #scan(pattern: RegExp): Map<string, string[]> {
    const mentions = new Map<string, string[]>();
    for (const file of this.#facts.scanned) {
      for (const name of new Set(mentionsIn(this.#facts.textOf(file), pattern).map(baseName))) {
        remembered(mentions, name, () => []).push(file);
      }
    }
    return mentions;
  }
}

/**
 * Gives the main file through which each of `dependents` is read. One that is to be read with
 * inference gives `undefined`, and one that is a main file after all is left out. An includer that is
 * among `wanted` is preferred, since it is read anyway.
 */
export function contextsOf(
  dependents: readonly string[],
  wanted: ReadonlySet<string>,
  mentions: Mentions,
  filesReadBy: IncludeFacts["filesReadBy"],
): Map<string, string | undefined> {
  const read = new Map<string, Set<string>>();
  const isDependent = new Set(dependents);
  const isMain = (file: string): boolean =>
    wanted.has(file) ? !isDependent.has(file) : !mentions.isDependent(file);
  const listed = new Map<string, ByFolder<string>[]>();
  const contexts = new Map<string, string | undefined>();
  for (const file of dependents) {
    const groups = remembered(listed, baseName(file), () => {
      const mains = mainsAbove(file, mentions, isMain);
      return [true, false].map((isWanted) =>
        new ByFolder(mains.filter((main) => wanted.has(main) === isWanted), (main) => main)
      );
    });
    const near = groups.flatMap((group) => group.nearest(file)?.items.slice(0, MOST_TRIED) ?? []);
    // A test includes a source file to reach its static functions. The file is still built alone.
    const tried = near.filter((main) => isHeader(file) || !isTestOf(main, file));
    const includer = tried.find((main) =>
      remembered(read, main, () => new Set(filesReadBy(main))).has(file)
    );
    const isOtherFile = (main: string): boolean =>
      [...read.get(main) ?? []].some((it) => it !== main && baseName(it) === baseName(file));
    const standsAlone = !isHeader(file) && near.length > 0 && tried.every(isOtherFile);
    if (includer !== undefined || !standsAlone) contexts.set(file, includer);
  }
  return contexts;
}

/** The main files that may include a file, directly or through others, the most direct first. */
function mainsAbove(file: string, mentions: Mentions, isMain: (file: string) => boolean): string[] {
  const mains: string[] = [];
  const reached = new Set([file]);
  for (const each of reached) {
    if (each !== file && isMain(each)) mains.push(each);
    else for (const other of mentions.of(each)) reached.add(other);
    if (mains.length === MOST_LISTED) break;
  }
  return mains;
}

/** Whether `main` is in a folder of tests that does not hold `file`. */
function isTestOf(main: string, file: string): boolean {
  return [...foldersAbove(main)].some((folder) =>
    SPECIAL_FOLDERS.tests.includes(baseName(folder.slice(0, -1))) &&
    !folderOf(file).startsWith(folder)
  );
}
