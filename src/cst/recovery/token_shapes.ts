/** Tells by their tokens alone what the parentheses after a name hold. */
import type { Token } from "../engine.ts";

/** The symbols of the keywords that start a declaration. */
export const SPECIFIERS: ReadonlySet<string> = new Set([
  "basic_type",
  "optional_type",
  "storage_class",
  "c23_storage_class",
  "qualifier",
  "function_specifier",
  "struct",
  "union",
  "enum",
  "inline",
  "bool",
]);

/** Whether tokens start as `(*p)` or `(name)` does. */
export function opensDeclarator([, second, third]: readonly Token[]): boolean {
  return second?.symbol === "*" || (second?.symbol === "identifier" && third?.symbol === ")");
}

export function isWord(symbol: string): boolean {
  return symbol === "identifier" || SPECIFIERS.has(symbol);
}

/**
 * `()`, `(void)`, or a list with a keyword, a `*` after a word or two words in a row, in which
 * nothing stands that only an expression has.
 */
export function looksLikeParameters(tokens: readonly Token[]): boolean {
  const isSign = ({ symbol }: Token, i: number): boolean =>
    SPECIFIERS.has(symbol) ||
    (symbol === "identifier" && (tokens[i + 1].symbol === "*" || isWord(tokens[i + 1].symbol)));
  return (tokens.length === 2 || tokens.some(isSign)) && !holdsValue(tokens);
}

/** Whether parentheses hold what no parameter list does, such as the number in `(printf, 2)`. */
export function holdsValue(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const [i, { symbol }] of tokens.entries()) {
    if (symbol === "(" || symbol === "_open_bracket") depth++;
    else if (symbol === ")" || symbol === "_close_bracket") depth--;
    const startsItem = i === 1 || tokens[i - 1]?.symbol === ",";
    if (
      depth === 1 &&
      (/^([|.]|->)$/.test(symbol) || (startsItem && /^(number|string|[-&])$/.test(symbol)))
    ) {
      return true;
    }
  }
  return false;
}

/** Whether tokens start as `name(int` or `name(T *` does, which no call can. */
export function startsPrototype([name, open, third, fourth]: readonly Token[]): boolean {
  return name.symbol === "identifier" && open?.symbol === "(" &&
    (SPECIFIERS.has(third?.symbol) ||
      (third?.symbol === "identifier" && (fourth?.symbol === "*" || isWord(fourth?.symbol))));
}

/**
 * Whether arguments are of a kind that only a macro takes, and that no slip gives: an operator, a
 * designator, a list in braces, a declaration or statements.
 */
export function onlyMacroTakes(tokens: readonly Token[], isInExpression: boolean): boolean {
  return tokens.some(({ symbol }, i) => {
    if (symbol === ";") return true;
    if (i === 0 || !/^[(,]$/.test(tokens[i - 1].symbol)) return false;
    if (isWord(symbol) && isWord(tokens[i + 1].symbol) && tokens[i + 2].symbol === "=") {
      // Among parameters this would be a default value, which C does not have.
      return isInExpression;
    }
    const isAlone = /^[,)]$/.test(tokens[i + 1]?.symbol);
    return /^(,|\.|->|_open_brace|return|goto|break|continue)$/.test(symbol) ||
      (isAlone && /^[-+*/%<>=!&|^~]+$/.test(symbol)) ||
      (symbol === ")" && tokens[i - 1].symbol === ",");
  });
}
