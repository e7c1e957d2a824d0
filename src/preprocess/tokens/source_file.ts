// A file after translation phases 1 and 2 (C23 5.1.1.2). Taking out splices, trigraphs and carriage
// returns once, up front, keeps them out of every loop that scans. All offsets inside the
// preprocessor index this logical text; they are turned back only when someone asks for a place.

import type { Decoded } from "../../source/decode.ts";
import type { Span } from "../../source/diagnostic.ts";
import { lastAtOrBefore, LineIndex, LineMap } from "../../source/lines.ts";
import { NEWLINE } from "./characters.ts";
import { IntegerTable } from "../places/integer_table.ts";
import { Lexer, type LexicalRules } from "./lexer.ts";
import type { Macro } from "../macros/macro.ts";
import { mayHoldRawString } from "./raw_string.ts";

const TRIGRAPHS = "=(/)'<!>-";
const TRIGRAPH_MEANINGS = "#[\\]^{|}~";

/** One reading of a file, with the names that its `#line` directives gave to its lines. */
export interface FileVisit {
  file: SourceFile;
  lines: LineMap;
}

export class SourceFile {
  readonly path: string;
  readonly original: string;
  readonly legacy: boolean;
  /** The stretches of `original` whose encoding was guessed. */
  readonly guessed: readonly Span[];
  readonly syntax: LexicalRules;
  readonly lineIndex: LineIndex;
  /** The lines as they are where no `#line` has spoken. */
  readonly plainLines: LineMap;
  /** The logical text. It always ends in a line break. */
  readonly text: string;
  /** The length of the logical text, without a line break that was added. */
  readonly length: number;
  /** The macros defined here, by offset, so that each reading of the file gives the same objects. */
  readonly definitions: Map<number, Macro> = new Map();
  /** Pairs of a logical offset and the original one, after each change of length. */
  readonly #shifts = new IntegerTable(2);

  constructor(path: string, { text, legacy, guessed = [] }: Decoded, syntax: LexicalRules) {
    this.path = path;
    this.original = text;
    this.legacy = legacy;
    this.guessed = guessed;
    this.syntax = syntax;
    this.lineIndex = new LineIndex(text);
    this.plainLines = new LineMap(path, this.lineIndex);
    let logical = this.#translate([]);
    const rawStrings = this.#splicedRawStrings(logical);
    if (rawStrings.length > 0) logical = this.#translate(rawStrings);
    this.length = logical.length;
    this.text = logical.endsWith("\n") ? logical : `${logical}\n`;
  }

  lexer(position = 0): Lexer {
    return new Lexer(this.text, this.syntax, position);
  }

  /** The original offset of the logical character at `offset`. */
  originalStart(offset: number): number {
    const shifts = this.#shifts;
    const row = lastAtOrBefore(shifts.length, (index) => shifts.get(index, 0), offset);
    const shift = row < 0 ? 0 : shifts.get(row, 1) - shifts.get(row, 0);
    return Math.min(offset + shift, this.original.length);
  }

  /** The original offset just after the logical character before `end`. */
  originalEnd(end: number): number {
    if (end === 0) return 0;
    const last = this.originalStart(end - 1);
    const isTrigraph = this.original[last] === "?" && this.text[end - 1] !== "?";
    const width = isTrigraph ? 3 : this.original.startsWith("\r\n", last) ? 2 : 1;
    return Math.min(last + width, this.original.length);
  }

  isGuessedAt(offset: number): boolean {
    return this.isGuessedInOriginal(this.originalStart(offset));
  }

  isGuessedInOriginal(offset: number): boolean {
    const { guessed } = this;
    const row = lastAtOrBefore(guessed.length, (index) => guessed[index].start, offset);
    return row >= 0 && offset < guessed[row].end;
  }

  /** Whether only white space and comments lie between two offsets. */
  isBlankBetween(start: number, end: number): boolean {
    if (start >= end) return start === end;
    const lexer = this.lexer(start);
    lexer.skipBlankLines();
    return lexer.position >= end;
  }

  /** The original ranges of the raw strings from which something was taken out. */
  #splicedRawStrings(logical: string): Span[] {
    const found: Span[] = [];
    if (this.#shifts.length === 0 || !this.syntax.rawStrings || !mayHoldRawString(logical)) {
      return found;
    }
    const lexer = new Lexer(`${logical}\n`, this.syntax);
    for (let inDirective = false; lexer.position < logical.length;) {
      const code = lexer.skipBlanks(true);
      const from = lexer.position;
      inDirective = code !== NEWLINE && (inDirective || lexer.isHashAt(from));
      if (lexer.scan(inDirective) !== "string") continue;
      const quote = logical.indexOf('"', from);
      const [start, end] = [this.originalStart(quote), this.originalStart(lexer.position - 1)];
      const isShorter = end - start >= lexer.position - quote;
      if (isShorter && quote > from && logical[quote - 1] === "R") found.push({ start, end });
    }
    return found;
  }

  /** The splices within `rawStrings`, which are in order, stay. */
  #translate(rawStrings: readonly Span[]): string {
    const { original } = this;
    this.#shifts.length = 0;
    // Like gcc and clang, take a backslash for a splice even when spaces follow it.
    const patterns = [String.raw`\\[ \t\f\v]*(?:\r\n?|\n)`];
    if (original.includes("\r")) patterns.push(String.raw`\r\n?`);
    if (this.syntax.trigraphs) {
      patterns.push(String.raw`\?\?/[ \t\f\v]*(?:\r\n?|\n)|\?\?[=(/)'<!>-]`);
    }
    const pieces: string[] = [];
    let text = "";
    let done = 0;
    let length = 0;
    let raw = 0;
    for (const { 0: found, index } of original.matchAll(new RegExp(patterns.join("|"), "g"))) {
      const isTrigraph = found[0] === "?" && found.length === 3;
      while (raw < rawStrings.length && rawStrings[raw].end <= index) raw++;
      const meaning = isTrigraph
        ? TRIGRAPH_MEANINGS[TRIGRAPHS.indexOf(found[2])]
        : found[0] === "\r"
        ? "\n"
        : raw < rawStrings.length && rawStrings[raw].start < index
        ? found.replace(/\r\n?/, "\n")
        : "";
      pieces.push(original.slice(done, index), meaning);
      length += index - done + meaning.length;
      done = index + found.length;
      if (found.length !== meaning.length) this.#shifts.add(length, done);
      if (pieces.length >= 1 << 16) text += pieces.splice(0).join("");
    }
    if (done === 0) return original;
    pieces.push(original.slice(done));
    return text + pieces.join("");
  }
}
