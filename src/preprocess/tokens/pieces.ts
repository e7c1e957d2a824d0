// The lexer, for code outside the preprocessor that has a piece of C as text.

import type { Span } from "../../source/diagnostic.ts";
import { DEFAULT_STANDARD, type Standard, versionOf } from "../../source/standard.ts";
import { isBlank, isInvisible, NEWLINE, SLASH } from "./characters.ts";
import { syntaxOf } from "./lexer.ts";
import { SourceFile } from "./source_file.ts";
import type { TokenKind } from "./token.ts";

/** A token or a comment, with its offsets in the text as given. Its own text has no splices. */
export interface Piece extends Span {
  kind: TokenKind | "comment";
  text: string;
}

/** A directive, from its `#` to the start of the next line. */
export interface DirectiveLine extends Span {
  name: string;
}

function fileOf(text: string, std: Standard): SourceFile {
  return new SourceFile("", { text, legacy: false }, syntaxOf(versionOf(std), true));
}

/** The tokens and comments of a text, those of its directives included. */
export function* piecesOf(text: string, std: Standard = DEFAULT_STANDARD): Generator<Piece> {
  const file = fileOf(text, std);
  for (const lexer = file.lexer(); lexer.position < file.length;) {
    const start = lexer.position;
    const code = file.text.charCodeAt(start);
    if (code === NEWLINE || isBlank(code) || isInvisible(code)) {
      lexer.position++;
      continue;
    }
    if (code === SLASH) lexer.position = lexer.commentEnd(start, true);
    const kind = lexer.position > start ? "comment" : lexer.scan();
    const end = lexer.position;
    yield {
      kind,
      text: file.text.slice(start, end),
      start: file.originalStart(start),
      end: file.originalEnd(end),
    };
  }
}

/** The directives of a text, whether or not their groups are skipped. */
export function directiveLinesOf(text: string, std: Standard = DEFAULT_STANDARD): DirectiveLine[] {
  const file = fileOf(text, std);
  const lines: DirectiveLine[] = [];
  for (const lexer = file.lexer(); lexer.findDirective();) {
    const start = file.originalStart(lexer.position);
    const name = lexer.directiveName()?.text ?? "";
    lexer.nextLine();
    lines.push({ name, start, end: file.originalEnd(lexer.position) });
  }
  return lines;
}
