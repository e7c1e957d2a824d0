// The preprocessor's lexer needs a target, so the code that chooses a target cannot use it.

/** A string or block comment may lack its end, so that no text is searched twice. */
const LITERAL_OR_COMMENT =
  /"(?:[^"\\\n]+|\\.)*"?|'(?:[^'\\\n]|\\.){1,8}'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** `text` without its line splices, and with a blank for each literal and comment. */
export function codeAlone(text: string): string {
  return text.replace(/\\[ \t]*\r?\n/g, "").replace(LITERAL_OR_COMMENT, " ");
}
