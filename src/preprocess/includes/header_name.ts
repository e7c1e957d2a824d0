import type { Span } from "../../source/diagnostic.ts";
import type { FileReader } from "../directives/file_reader.ts";
import { PreprocessingError } from "../tokens/error.ts";
import { makeToken, type PreprocessingToken, spell, WRITTEN } from "../tokens/token.ts";

/** The operand of `#include` or `#embed`. */
export interface HeaderName {
  name: string;
  angled: boolean;
  offset: number;
  /** Where the name stands, if it is written out and not made by macros. */
  range?: Span;
  /** The tokens that follow, after macro expansion. */
  rest: PreprocessingToken[];
}

const WRITTEN_OUT = /<[^>\n]+>|"[^"\n]+"/y;
const TAKES_HEADER_NAME = /^__has_(?:include|include_next|embed)$/;

/** Reads the rest of a directive's line. A name that is written out is not cut into tokens. */
export function readHeaderName(reader: FileReader, directive: string): HeaderName {
  const { lexer } = reader;
  lexer.skipBlanks();
  const offset = WRITTEN_OUT.lastIndex = lexer.position;
  const written = WRITTEN_OUT.exec(lexer.text)?.[0];
  if (written === undefined) return headerNameOf(reader.expandedLine(), `#${directive}`, offset);
  lexer.position += written.length;
  const range = { start: offset, end: lexer.position };
  const rest = directive === "embed" ? reader.expandedLine() : [];
  return { name: written.slice(1, -1), angled: written[0] === "<", offset, range, rest };
}

/** The tokens of an `#if`. In `__has_include(<a//b.h>)` the name is one, and holds no comment. */
export function readCondition({ lexer, translation }: FileReader): PreprocessingToken[] {
  const tokens: PreprocessingToken[] = [];
  for (let token; (token = lexer.next()) !== undefined;) {
    const opensName = token.text.startsWith("<") && tokens.at(-1)?.text === "(" &&
      TAKES_HEADER_NAME.test(tokens.at(-2)?.text ?? "");
    WRITTEN_OUT.lastIndex = token.offset;
    const written = opensName ? WRITTEN_OUT.exec(lexer.text)?.[0] : undefined;
    if (written === undefined) {
      tokens.push(token);
    } else {
      lexer.position = token.offset + written.length;
      tokens.push(
        makeToken("punctuator", "<", token.flags, token.offset, WRITTEN),
        makeToken("other", written.slice(1, -1), 0, token.offset + 1, WRITTEN),
        makeToken("punctuator", ">", 0, lexer.position - 1, WRITTEN),
      );
    }
    translation.budget.hold(tokens.length);
  }
  return tokens;
}

/** Puts a header's name together from tokens (C23 6.10.3). */
export function headerNameOf(
  tokens: PreprocessingToken[],
  user: string,
  offset: number,
): HeaderName {
  const first = tokens.at(0);
  if (first?.kind === "string" && /^"[^"]/.test(first.text)) {
    return { name: first.text.slice(1, -1), angled: false, offset, rest: tokens.slice(1) };
  }
  const close = first?.text === "<" ? tokens.findIndex(({ text }) => text === ">") : -1;
  if (close < 2) throw new PreprocessingError(`${user} needs "FILE" or <FILE>`, offset);
  return {
    name: spell(tokens.slice(1, close)),
    angled: true,
    offset,
    rest: tokens.slice(close + 1),
  };
}
