import type { Span } from "../../source/diagnostic.ts";
import { isBlank, NEWLINE } from "../tokens/characters.ts";
import type { SourceFile } from "../tokens/source_file.ts";

/** What a diagnostic at `start` is about: a whole directive from its `#`, or else one token. */
export function underlined(file: SourceFile, start: number): Span {
  const { text } = file;
  if (start >= text.length || text.charCodeAt(start) === NEWLINE) return { start, end: start };
  if (text.startsWith("/*", start) || text.startsWith("//", start)) {
    return { start, end: start + 2 };
  }
  const lexer = file.lexer(start);
  const isDirective = lexer.isHashAt(start) && opensLine(text, start);
  lexer.scan(true);
  let end = lexer.position;
  while (isDirective && lexer.next() !== undefined) end = lexer.position;
  return { start, end };
}

function opensLine(text: string, offset: number): boolean {
  while (isBlank(text.charCodeAt(offset - 1))) offset--;
  return offset === 0 || text.charCodeAt(offset - 1) === NEWLINE;
}
