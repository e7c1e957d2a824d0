import { isDigit, mayBeInName, nameEnd } from "../../lexical/names.ts";
import { numberEnd, startsNumber } from "../../lexical/numbers.ts";
import { closingQuote } from "../../lexical/quoted.ts";
import { rawStringCloser } from "../../lexical/raw_strings.ts";
import type { Version } from "../../source/standard.ts";
import { type Dialect, hasSyntax } from "../../target/dialects/dialect.ts";
import {
  APOSTROPHE,
  COLON,
  DOT,
  DOUBLE_QUOTE,
  HASH,
  isBlank,
  isInvisible,
  NEWLINE,
  PERCENT,
  SLASH,
  STAR,
} from "./characters.ts";
import { rawStringStop } from "./raw_string.ts";
import { makeToken, type PreprocessingToken, SPACE, type TokenKind, WRITTEN } from "./token.ts";

/** The lexical rules that differ between versions and dialects of C. */
export interface LexicalRules {
  trigraphs: boolean;
  digraphs: boolean;
  lineComments: boolean;
  digitSeparators: boolean;
  rawStrings: boolean;
  stringPrefixes: readonly string[];
  characterPrefixes: readonly string[];
  /** Whether `#@`, `L#` and a `##` that forms no token work as in Microsoft's preprocessor. */
  microsoftOperators: boolean;
  /** Whether assembler text stands outside strings, and whether `__endasm` is what ends it. */
  assemblerText: "none" | "plain" | "to-endasm";
}

/** As in gcc, system headers may use `//` in any version. */
export function syntaxOf(language: Version | Dialect, system: boolean): LexicalRules {
  const { year, gnu } = language;
  const dialect = "vendors" in language ? language : undefined;
  const prefixes = year >= (gnu ? 1999 : 2011) ? ["L", "u", "U", "u8"] : ["L"];
  return {
    trigraphs: !gnu && year < 2023,
    digraphs: gnu || year > 1989,
    lineComments: gnu || year > 1989 || system,
    digitSeparators: year >= 2023,
    rawStrings: gnu && year >= 1999,
    stringPrefixes: prefixes,
    characterPrefixes: year >= 2023 ? prefixes : prefixes.slice(0, 3),
    microsoftOperators: dialect?.vendors.includes("microsoft") ?? false,
    assemblerText: dialect === undefined ? "none" : assemblerTextOf(dialect),
  };
}

function assemblerTextOf(dialect: Dialect): LexicalRules["assemblerText"] {
  if (hasSyntax(dialect, "asm-endasm")) return "to-endasm";
  return hasSyntax(dialect, "asm-lines") || hasSyntax(dialect, "asm-braces") ? "plain" : "none";
}

const PUNCTUATOR = /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|::|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!#:.]/y;
const DIGRAPH = /%:%:|%:|<:|:>|<%|%>/y;
/** The punctuators that start no longer one, and so need no regular expression. */
const SIMPLE = new Set([..."()[]{},;?~"].map((character) => character.charCodeAt(0)));

/** Cuts text into tokens, or passes over it. The text has no splices and ends in a line break. */
export class Lexer {
  readonly text: string;
  readonly syntax: LexicalRules;
  position: number;
  /** The offset of a block comment that was found to have no end, or -1. */
  openComment = -1;
  /** The offset of the quote of a raw string that was found to have no end, or -1. */
  openRawString = -1;
  /** The start of the line on which `findDirective` stopped. */
  lineStart = 0;

  constructor(text: string, syntax: LexicalRules, position = 0) {
    this.text = text;
    this.syntax = syntax;
    this.position = position;
  }

  /**
   * The end of the comment at `start`, which holds a slash; `start` itself if there is none.
   * Outside directives C89 gives `//` no meaning unless a star follows, so there it is a comment.
   */
  commentEnd(start: number, outsideDirective: boolean): number {
    const { text } = this;
    const second = text.charCodeAt(start + 1);
    if (second === STAR) {
      const close = text.indexOf("*/", start + 2);
      if (close >= 0) return close + 2;
      this.openComment = start;
      return text.length - 1;
    }
    const isComment = second === SLASH &&
      (this.syntax.lineComments || (outsideDirective && text.charCodeAt(start + 2) !== STAR));
    return isComment ? text.indexOf("\n", start) : start;
  }

  /** Passes white space and comments, up to a token or the line's end. Gives the code there. */
  skipBlanks(outsideDirective = false): number {
    const { text } = this;
    for (let index = this.position;;) {
      const code = text.charCodeAt(index);
      const end = code === SLASH
        ? this.commentEnd(index, outsideDirective)
        : isBlank(code) || isInvisible(code)
        ? index + 1
        : index;
      if (end === index) {
        this.position = index;
        return code;
      }
      index = end;
    }
  }

  /** Passes white space, comments and line breaks. False at the end of the text. */
  skipBlankLines(): boolean {
    for (; this.position < this.text.length; this.position++) {
      if (this.skipBlanks(true) !== NEWLINE) return true;
    }
    return false;
  }

  /** The next token of the line. At the line's end, gives undefined and stays there. */
  next(): PreprocessingToken | undefined {
    const start = this.position;
    if (this.skipBlanks() === NEWLINE) return undefined;
    return this.token(this.position > start ? SPACE : 0, true);
  }

  /** The token that starts at the position. */
  token(flags: number, inDirective = false): PreprocessingToken {
    const start = this.position;
    const kind = this.scan(inDirective);
    return makeToken(kind, this.text.slice(start, this.position), flags, start, WRITTEN);
  }

  /** Passes the token that starts at the position. */
  scan(inDirective = false): TokenKind {
    const { text, syntax, position: start } = this;
    const code = text.charCodeAt(start);
    if (startsNumber(text, start)) {
      this.position = numberEnd(text, start, syntax.digitSeparators);
      return "number";
    }
    const end = this.position = nameEnd(text, start);
    const after = text.charCodeAt(end);
    if (after === DOUBLE_QUOTE && end > start) {
      this.position = this.#rawStringEnd(end, inDirective);
      if (this.position > end) return this.openRawString === end ? "other" : "string";
    }
    if (after === DOUBLE_QUOTE || after === APOSTROPHE) {
      const prefixes = after === DOUBLE_QUOTE ? syntax.stringPrefixes : syntax.characterPrefixes;
      if (end === start || prefixes.includes(text.slice(start, end))) return this.#scanLiteral();
    }
    if (end > start) return "identifier";
    this.position = start + 1;
    const isPunctuator = SIMPLE.has(code) || (syntax.digraphs && this.#match(DIGRAPH, start)) ||
      this.#match(PUNCTUATOR, start);
    return isPunctuator ? "punctuator" : "other";
  }

  /** The end of the literal whose opening quote is at `quote`. */
  literalEnd(quote: number, inDirective = false): number {
    const rawEnd = this.#rawStringEnd(quote, inDirective);
    return rawEnd > quote ? rawEnd : this.#quotedEnd(quote);
  }

  /** As in gcc, a literal that is not closed takes the whole line. */
  #quotedEnd(quote: number): number {
    const close = closingQuote(this.text, quote);
    return this.text.charCodeAt(close) === NEWLINE ? close : close + 1;
  }

  /** The end of the raw string that opens at `quote`; `quote` itself if there is none. */
  #rawStringEnd(quote: number, inDirective: boolean): number {
    const { text } = this;
    const closer = this.syntax.rawStrings ? rawStringCloser(text, quote) : undefined;
    if (closer === undefined) return quote;
    const stop = rawStringStop(text, quote, closer, inDirective);
    if (text.charCodeAt(stop) !== NEWLINE) return stop + closer.length;
    this.openRawString = quote;
    return stop;
  }

  #scanLiteral(): TokenKind {
    const close = closingQuote(this.text, this.position);
    const code = this.text.charCodeAt(close);
    this.position = code === NEWLINE ? close : close + 1;
    return code === NEWLINE ? "other" : code === DOUBLE_QUOTE ? "string" : "character";
  }

  #match(pattern: RegExp, start: number): boolean {
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  /** Moves to the end of the line, making no tokens. */
  skipLine(inDirective = true): void {
    const { text } = this;
    let index = this.position;
    for (let code; (code = text.charCodeAt(index)) !== NEWLINE;) {
      if (code > SLASH) index++;
      else if (code === SLASH) index = Math.max(index + 1, this.commentEnd(index, false));
      else if (code === DOUBLE_QUOTE) index = this.literalEnd(index, inDirective);
      else if (code === APOSTROPHE) index = this.#apostropheEnd(index);
      else index++;
    }
    this.position = index;
  }

  /** The end of the character constant, or of the number, that holds the apostrophe at `index`. */
  #apostropheEnd(index: number): number {
    const { text } = this;
    if (this.syntax.digitSeparators) {
      let start = index;
      while (start > 0 && mayBeInName(text.charCodeAt(start - 1))) start--;
      const inNumber = isDigit(text.charCodeAt(start)) || text.charCodeAt(start - 1) === DOT;
      const end = inNumber && start < index ? numberEnd(text, start, true) : index;
      if (end > index) return end;
    }
    return this.#quotedEnd(index);
  }

  /** Whether `#` or `%:` stands at `offset` as a token of its own. */
  isHashAt(offset: number): boolean {
    const { text } = this;
    const code = text.charCodeAt(offset);
    if (code === HASH) return text.charCodeAt(offset + 1) !== HASH;
    return code === PERCENT && this.syntax.digraphs && text.charCodeAt(offset + 1) === COLON &&
      !text.startsWith("%:", offset + 2);
  }

  /** From the start of a line, moves to the `#` of the next directive. False if there is none. */
  findDirective(): boolean {
    for (; this.position < this.text.length; this.position++) {
      this.lineStart = this.position;
      this.skipBlanks();
      if (this.isHashAt(this.position)) return true;
      this.skipLine(false);
    }
    return false;
  }

  /** Passes the `#` at the position, and gives the token after it. */
  directiveName(): PreprocessingToken | undefined {
    this.position += this.text.charCodeAt(this.position) === HASH ? 1 : 2;
    return this.next();
  }

  /** Moves from a directive to the start of the next line. */
  nextLine(): void {
    this.skipLine();
    this.position++;
  }

  /** The rest of the line. `watch` hears of the count as it grows, and may throw. */
  restOfLine(watch?: (count: number) => void): PreprocessingToken[] {
    const tokens: PreprocessingToken[] = [];
    for (let token; (token = this.next()) !== undefined;) {
      tokens.push(token);
      watch?.(tokens.length);
    }
    return tokens;
  }
}
