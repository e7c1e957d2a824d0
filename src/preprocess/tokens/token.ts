/** The kinds of preprocessing token (C23 6.4). A placemarker stands for no token (6.10.5.4). */
export type TokenKind =
  | "identifier"
  | "number"
  | "character"
  | "string"
  | "punctuator"
  | "other"
  | "placemarker";

/** White space comes before the token. */
export const SPACE = 1;
/** A line break comes before the token. */
export const LINE_BREAK = 2;
export const SPACING = SPACE | LINE_BREAK;
/** The token named a macro during that macro's own expansion, so it never expands (6.10.5.5). */
export const PAINTED = 4;

/** In place of an expansion's number: the token stands in the file, and no macro made it. */
export const WRITTEN = -1;

/** In place of a token's offset in a macro's body: it is written elsewhere, or nowhere. */
export const NOT_IN_BODY = -1;

/** A preprocessing token. Tokens are shared between lists, so they never change. */
export interface PreprocessingToken {
  readonly kind: TokenKind;
  readonly text: string;
  readonly flags: number;
  /** Where it is written in the current file, or else where the macro that made it is called. */
  readonly offset: number;
  /** The number of the expansion that made it, or `WRITTEN`. */
  readonly expansion: number;
  /** Where it stands in the definition of that expansion's macro, or `NOT_IN_BODY`. */
  readonly bodyOffset: number;
}

export function makeToken(
  kind: TokenKind,
  text: string,
  flags: number,
  offset: number,
  expansion: number,
  bodyOffset: number = NOT_IN_BODY,
): PreprocessingToken {
  return { kind, text, flags, offset, expansion, bodyOffset };
}

export function withFlags(token: PreprocessingToken, flags: number): PreprocessingToken {
  if (flags === token.flags) return token;
  return makeToken(token.kind, token.text, flags, token.offset, token.expansion, token.bodyOffset);
}

/** The tokens' text, with one space wherever white space parts them. */
export function spell(tokens: readonly PreprocessingToken[]): string {
  return tokens.map(({ text, flags }, index) => index > 0 && flags & SPACING ? ` ${text}` : text)
    .join("");
}

/** Writes text as a string literal. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\r\n?|\n/g, "\\n")}"`;
}

/** Undoes `quote`, as `_Pragma` does (6.10.11). */
export function unquote(literal: string): string {
  return literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["\\])/g, "$1");
}

/** Shortens the user's text for a message. */
export function excerpt(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}...` : text;
}
