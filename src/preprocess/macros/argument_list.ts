import type { Expander } from "./expander.ts";
import type { PreprocessingToken } from "../tokens/token.ts";

/** The parenthesized list after a function-like macro's name (C23 6.10.5). */
export interface ArgumentList {
  /** Every token, from the opening parenthesis on. */
  tokens: PreprocessingToken[];
  /** One argument for each parameter, unless the call cannot be expanded. */
  written: PreprocessingToken[][] | undefined;
  /** Whether the variable arguments were left out. */
  omitted: boolean;
  /** What is wrong with the call, as a clause about the macro. */
  problem: string | undefined;
}

/** Reads from the opening parenthesis on, for a macro with `count` parameters. */
export function readArgumentList(
  expander: Expander,
  count: number,
  variadic: boolean,
): ArgumentList {
  const least = variadic ? count - 1 : count;
  const { tokens, commas, closed } = readTokens(expander, variadic ? least : Infinity);
  const isEmpty = tokens.length === 2;
  const given = isEmpty && count === 0 ? 0 : commas.length + 1;
  let problem: string | undefined;
  if (!closed || given < least || given > count) {
    const takes = `${variadic ? "at least " : ""}${least} argument${least === 1 ? "" : "s"}`;
    problem = closed ? `takes ${takes}, but is given ${given}` : "has no closing ')'";
    // Microsoft's compiler only warns. It drops extra arguments, and takes missing ones as empty.
    if (!closed || !expander.imitatesMicrosoft) {
      return { tokens, written: undefined, omitted: false, problem };
    }
  }
  const written: PreprocessingToken[][] = [];
  for (let index = 0, start = 1; index < count; index++) {
    const end = index < commas.length ? commas[index] : tokens.length - 1;
    written.push(tokens.slice(start, end));
    start = end + 1;
  }
  // `F()` gives `F(...)` one empty argument in ISO C, but none in GNU C.
  const { gnu } = expander.reader.translation.settings.dialect;
  const omitted = given < count || (isEmpty && count === 1 && gnu);
  return { tokens, written, omitted, problem };
}

/** `commas` are the indexes of those that part the arguments. */
function readTokens(
  expander: Expander,
  mostCommas: number,
): { tokens: PreprocessingToken[]; commas: number[]; closed: boolean } {
  const tokens: PreprocessingToken[] = [];
  const commas: number[] = [];
  let depth = 0;
  let deepest = 0;
  for (let token; (token = expander.readArgumentToken()) !== undefined;) {
    if (token.text === "(") deepest = Math.max(deepest, ++depth);
    else if (token.text === ")") depth--;
    else if (token.text === "," && depth === 1 && commas.length < mostCommas) {
      commas.push(tokens.length);
    }
    expander.reserve(tokens.push(token));
    if (depth === 0) break;
  }
  expander.budget.expand(tokens.length);
  expander.budget.nest(deepest, "macro arguments are nested");
  return { tokens, commas, closed: depth === 0 };
}
