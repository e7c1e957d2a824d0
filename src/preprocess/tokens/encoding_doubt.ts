import type { SourceFile } from "./source_file.ts";

const GUESS = "the file is not UTF-8 and was read as Windows-1252";
const REMEDY = "name its encoding with the option encoding, or -finput-charset=";

/**
 * For a file in a legacy code page, the first place where the choice of page could change the
 * program. In a comment it cannot, unless a backslash that ends the line is really half a character.
 */
export function encodingDoubt(file: SourceFile): { message: string; offset: number } | undefined {
  if (!file.legacy) return undefined;
  const isGuess = file.guessed.length > 0;
  const lexer = file.lexer();
  for (let end = 0;; end = lexer.position) {
    const hasToken = lexer.skipBlankLines();
    const start = lexer.position;
    const between = file.original.slice(file.originalStart(end), file.originalStart(start));
    const slashes = file.text.slice(end, start).indexOf("//");
    if (isGuess && slashes >= 0 && /[^\0-\x7f]\\[\r\n]/.test(between)) {
      const message =
        `${GUESS}, in which this comment ends in a backslash and takes the next line; if that is wrong, ${REMEDY}`;
      return { message, offset: end + slashes };
    }
    if (!hasToken) return undefined;
    lexer.scan();
    const index = file.text.slice(start, lexer.position).search(isGuess ? /[^\0-\x7f]/ : /\ufffd/);
    if (index >= 0) {
      const message = isGuess
        ? `${GUESS}; if that is wrong, ${REMEDY}`
        : "these bytes mean nothing in the encoding that was named";
      return { message, offset: start + index };
    }
  }
}
