import type { Expression } from "./types.ts";

/**
 * The expression inside any number of parentheses, or the expression itself if it has none.
 *
 * ```ts
 * import { createParser, unparenthesized, walk } from "clearc";
 *
 * const { ast } = (await createParser()).parse("int f(int n) { return ((n + 1)); }");
 * walk(ast, {
 *   ReturnStatement: ({ argument }) => console.log(argument && unparenthesized(argument).type),
 * });
 * ```
 */
export function unparenthesized(expression: Expression): Expression {
  while (expression.type === "ParenthesizedExpression") expression = expression.expression;
  return expression;
}
