import type { SourceFile } from "./source_file.ts";

const GUESS = "the file is not UTF-8 and was read as Windows-1252";

/**
 * For a file in a legacy code page, the first place where the choice of page could change the
 * program. In a comment it cannot, unless a backslash that ends the line is really half a character.
 */
export function encodingDoubt(file: SourceFile): { message: string; offset: number } | undefined {
  if (!file.legacy) return undefined;
  const lexer = file.lexer();
  for (let end = 0;; end = lexer.position) {
    const hasToken = lexer.skipBlankLines();
    const start = lexer.position;
    const between = file.original.slice(file.originalStart(end), file.originalStart(start));
    const slashes = file.text.slice(end, start).indexOf("//");
    if (slashes >= 0 && /[^\0-\x7f]\\[\r\n]/.test(between)) {
      const message = `${GUESS}, in which this comment ends in a backslash and takes the next line`;
      return { message, offset: end + slashes };
    }
    if (!hasToken) return undefined;
    lexer.scan();
    const index = file.text.slice(start, lexer.position).search(/[^\0-\x7f]/);
    if (index >= 0) {
      return { message: `${GUESS}; save it as UTF-8 if that is wrong`, offset: start + index };
    }
  }
}
