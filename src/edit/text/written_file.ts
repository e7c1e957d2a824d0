// A file as it was written: its tokens and directives, active or not, with no macro expanded.

import { guardOf } from "../../preprocess/conditions/guards.ts";
import { type Lexer, syntaxOf } from "../../preprocess/tokens/lexer.ts";
import { piecesOf } from "../../preprocess/tokens/pieces.ts";
import { SourceFile } from "../../preprocess/tokens/source_file.ts";
import type { TokenKind } from "../../preprocess/tokens/token.ts";
import type { Span } from "../../source/diagnostic.ts";
import { lastAtOrBefore } from "../../source/lines.ts";
import { DEFAULT_STANDARD, type Standard, versionOf } from "../../source/standard.ts";

/** A token, with its offsets in the decoded file. Its text has no line splices. */
export interface WrittenToken extends Span {
  kind: TokenKind;
  text: string;
}

/** A directive, from its `#` to the end of its last token. */
export interface WrittenDirective extends Span {
  name: string;
  /** The tokens after the name. */
  operands: WrittenToken[];
}

/** A range of a file, with the physical line and column of its start, both from 1. */
export interface FilePlace extends Span {
  /** The file's path. */
  file: string;
  /** The line, whatever `#line` calls it. */
  line: number;
  /** The column, in UTF-16 units. */
  column: number;
}

/** The tokens of one line. Those of a directive start after its name. */
export interface Line {
  tokens: WrittenToken[];
  directive?: WrittenDirective;
}

export class WrittenFile {
  readonly path: string;
  readonly text: string;
  /** How its first line ends. */
  readonly lineEnd: string;
  readonly #source: SourceFile;
  #directives: WrittenDirective[] | undefined;

  constructor(path: string, text: string, std: Standard = DEFAULT_STANDARD) {
    this.path = path;
    this.text = text;
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
    this.#source = new SourceFile(path, { text, legacy: false }, syntaxOf(versionOf(std), true));
  }

  place({ start, end }: Span): FilePlace {
    return { file: this.path, ...this.#source.lineIndex.position(start), start, end };
  }

  /** Whether some text stands anywhere in the file, even across a line splice. */
  mentions(text: string): boolean {
    return this.#source.text.includes(text);
  }

  /** The NAME of an `#ifndef NAME` that holds the whole file. */
  get guard(): string | undefined {
    return guardOf(this.#source);
  }

  get directives(): readonly WrittenDirective[] {
    if (this.#directives !== undefined) return this.#directives;
    const directives: WrittenDirective[] = [];
    for (const lexer = this.#source.lexer(); lexer.findDirective(); lexer.position++) {
      directives.push(this.#readDirective(lexer));
    }
    return this.#directives = directives;
  }

  /** The first token from `offset` on. The offset is not inside a token or a comment. */
  tokenAfter(offset: number): WrittenToken | undefined {
    const source = this.#source;
    const last = lastAtOrBefore(source.length, (index) => source.originalStart(index), offset - 1);
    const lexer = source.lexer(last + 1);
    return lexer.skipBlankLines() ? this.#readToken(lexer, false) : undefined;
  }

  *lines(): Generator<Line> {
    for (const lexer = this.#source.lexer(); lexer.skipBlankLines(); lexer.position++) {
      const directive = lexer.isHashAt(lexer.position) ? this.#readDirective(lexer) : undefined;
      yield { tokens: directive?.operands ?? this.#restOfLine(lexer, false), directive };
    }
  }

  #readDirective(lexer: Lexer): WrittenDirective {
    const start = this.#source.originalStart(lexer.position);
    const name = lexer.directiveName()?.text ?? "";
    const nameEnd = this.#source.originalEnd(lexer.position);
    const operands = this.#restOfLine(lexer, true);
    return { name, operands, start, end: operands.at(-1)?.end ?? nameEnd };
  }

  #readToken(lexer: Lexer, inDirective: boolean): WrittenToken {
    const source = this.#source;
    const { kind, text, offset } = lexer.token(0, inDirective);
    return {
      kind,
      text,
      start: source.originalStart(offset),
      end: source.originalEnd(lexer.position),
    };
  }

  #restOfLine(lexer: Lexer, inDirective: boolean): WrittenToken[] {
    const tokens: WrittenToken[] = [];
    while (lexer.skipBlanks(!inDirective) !== NEWLINE) {
      tokens.push(this.#readToken(lexer, inDirective));
    }
    return tokens;
  }
}

const NEWLINE = 0x0a;

/** The tokens of a piece of C, without those of its directives. */
export function tokensOf(text: string): WrittenToken[] {
  const tokens: WrittenToken[] = [];
  for (const line of new WrittenFile("", text).lines()) {
    if (line.directive === undefined) { for (const token of line.tokens) tokens.push(token); }
  }
  return tokens;
}

/** The comments of a piece of C that has no directives. */
export function commentsOf(text: string): string[] {
  if (!text.includes("/")) return [];
  return [...piecesOf(text)].filter(({ kind }) => kind === "comment")
    .map(({ start, end }) => text.slice(start, end));
}

/** The line breaks that `code` needs, if it ends in a `//` comment, before more code can follow. */
export function commentCloser(code: string, lineBreak = "\n"): string {
  if (!code.includes("/")) return "";
  const isOpen = (closer: string): boolean => {
    const last = [...piecesOf(`${code}${closer};`)].at(-1);
    return last?.kind === "comment" && last.text.startsWith("//");
  };
  // After a backslash, the first line break is only a splice.
  return !isOpen("") ? "" : isOpen(lineBreak) ? lineBreak.repeat(2) : lineBreak;
}

/** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
export function bracketStep({ text }: Pick<WrittenToken, "text">): number {
  return OPENING.has(text) ? 1 : CLOSING.has(text) ? -1 : 0;
}

const OPENING = new Set(["(", "[", "{", "<:", "<%"]);
const CLOSING = new Set([")", "]", "}", ":>", "%>"]);

/** The parts between the separators that stand outside all parentheses. */
export function splitAt(
  tokens: readonly WrittenToken[],
  isSeparator: (text: string) => boolean,
): WrittenToken[][] {
  const parts: WrittenToken[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
    if (depth === 0 && isSeparator(token.text)) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** What a `#define` says. */
export interface Definition {
  name: WrittenToken;
  /** Undefined for an object-like macro. */
  parameters: string[] | undefined;
  body: WrittenToken[];
}

export function definitionOf({ name: word, operands }: WrittenDirective): Definition | undefined {
  const [name, next] = operands;
  if (word !== "define" || name === undefined) return undefined;
  if (next?.text !== "(" || next.start !== name.end) {
    return { name, parameters: undefined, body: operands.slice(1) };
  }
  const close = operands.findIndex(({ text }) => text === ")");
  const list = operands.slice(2, close).map(({ text }) => text);
  const parameters = list.filter((text, index) =>
    text !== "," && (text !== "..." || index === 0 || list[index - 1] === ",")
  );
  return { name, parameters, body: close < 0 ? [] : operands.slice(close + 1) };
}

/** The part that a directive plays in a chain of conditional groups (6.10.2), if any. */
export function conditionalRole(
  { name }: WrittenDirective,
): "opens" | "continues" | "closes" | undefined {
  if (/^if(?:n?def)?$/.test(name)) return "opens";
  if (/^(?:elif(?:n?def)?|else)$/.test(name)) return "continues";
  return name === "endif" ? "closes" : undefined;
}
