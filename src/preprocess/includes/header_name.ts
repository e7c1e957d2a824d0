import type { Span } from "../../source/diagnostic.ts";
import type { FileReader } from "../directives/file_reader.ts";
import { PreprocessingError } from "../tokens/error.ts";
import { type PreprocessingToken, spell } from "../tokens/token.ts";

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
