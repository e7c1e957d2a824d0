// The words that all code must hold to match a pattern, and where they stand in a file's text.

import { mayBeInName } from "../../lexical/names.ts";
import type { MacroCall, PreprocessResult } from "../../preprocess/mod.ts";
import { tokensOf } from "../text/written_file.ts";
import { namesIn } from "./constraint.ts";
import { type SnippetReader, variableNamed } from "./pattern.ts";

/** The keywords and operators that have one spelling. `const` has `__const`, and `[` has `<:`. */
const ONE_SPELLING = new Set(
  (
    "break case continue default do else enum for goto if return sizeof struct switch union while " +
    "-> ++ -- << >> <= >= == != && || *= /= %= += -= <<= >>= &= ^= |= ? ! ~ ^ | / % + - & < > = ."
  ).split(" "),
);

/** A name with other characters may be written with `\u`, and one with `$` may be a variable. */
const PLAIN_NAME = /^\w+$/;

/** A line splice or trigraph may hide a word in the text as it is written. */
const MAY_HIDE_A_WORD = /\\\s|\?\?/;

/** Stands for any token, in a pattern that has no word. */
const ANY_TOKEN = "";

export class PatternWords {
  /** The names come first, since they are the rarest. */
  readonly all: readonly string[];
  /** Every identifier of the pattern. Any of them may be a macro, matched as it is written. */
  readonly identifiers: readonly string[];

  constructor(reader: SnippetReader, pattern: string) {
    const tokens = tokensOf(pattern);
    const texts = new Set(tokens.map(({ text }) => text));
    const words = [
      ...namesIn(reader, pattern).filter((name) => PLAIN_NAME.test(name)),
      ...[...texts].filter((text) => ONE_SPELLING.has(text)).sort((a, b) => b.length - a.length),
    ];
    this.all = words.length > 0 ? words : [ANY_TOKEN];
    this.identifiers = tokens.filter(({ kind }) => kind === "identifier").map(({ text }) => text)
      .filter((text) => variableNamed(text) === undefined);
  }
}

/** The first offset from `from` on at which a word stands, in a string too, or -1. */
export function nextWord(text: string, word: string, from: number): number {
  if (word === ANY_TOKEN) {
    TOKEN_START.lastIndex = from;
    return TOKEN_START.exec(text)?.index ?? -1;
  }
  const isName = PLAIN_NAME.test(word);
  for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
    const isPart = isName &&
      (mayBeInName(text.charCodeAt(at - 1)) || mayBeInName(text.charCodeAt(at + word.length)));
    if (!isPart) return at;
  }
  return -1;
}

const TOKEN_START = /\b\w|[^\s\w]/g;

/** Whether a call, as it is written, may hold a word that its expansion lacks. */
export function mayHold({ range }: MacroCall, word: string, file: PreprocessResult): boolean {
  const written = file.originalText(range.file)?.slice(range.start, range.end);
  return written === undefined || written.includes(word) || MAY_HIDE_A_WORD.test(written);
}
