/**
 * The operations that no cast can regroup, which are most: `a->b`, `f(x)`, `(a + b)`, `a < b`, `!a`,
 * `(int)a`. They need no list of parts, and lifting them directly saves a tenth of a parse.
 */
import { isBinaryOperator } from "../ast/readings/chain.ts";
import type { Expression, Unresolved } from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import type { Context } from "./context.ts";
import { liftExpression } from "./expressions.ts";
import { liftSuffixed } from "./postfix.ts";
import { liftCastType, liftGroupType } from "./type_names.ts";

export function trySimple(context: Context, node: SyntaxNode): Expression<Unresolved> | null {
  const { tree } = context;
  const start = tree.start(node),
    end = tree.end(node),
    kind = tree.kind(node),
    count = tree.count(node);
  const first = tree.child(node, 0), firstKind = tree.kind(first), last = tree.last(node);
  if (kind === "member_access" || kind === "postfix") {
    const isShort = firstKind === "identifier" ||
      (firstKind === "member_access" && tree.kind(tree.child(first, 0)) === "identifier");
    return isShort ? liftSuffixed(context, liftExpression(context, first), node) : null;
  }
  if (kind === "group") {
    if (count !== 1 || firstKind === "compound_statement" || liftCastType(context, node)) {
      return null;
    }
    return {
      type: "ParenthesizedExpression",
      start,
      end,
      expression: liftExpression(context, first),
    };
  }
  if (!isSettled(context, last)) return null;
  if (kind === "binary") {
    const operator = tree.kind(tree.child(node, 1));
    // The left operand could also be a cast itself, or end in one.
    if (
      count !== 3 || !isBinaryOperator(operator) || firstKind === "group" ||
      !isSettled(context, first)
    ) return null;
    return {
      type: "BinaryExpression",
      start,
      end,
      operator,
      left: liftExpression(context, first),
      right: liftExpression(context, last),
    };
  }
  if (kind === "prefix") {
    if (
      count !== 2 ||
      (firstKind !== "&" && firstKind !== "*" && firstKind !== "!" && firstKind !== "-")
    ) return null;
    return {
      type: "UnaryExpression",
      start,
      end,
      operator: firstKind,
      argument: liftExpression(context, last),
    };
  }
  if (kind !== "cast" || firstKind !== "group") return null;
  return {
    type: "CastExpression",
    start,
    end,
    typeName: liftGroupType(context, first),
    argument: liftExpression(context, last),
  };
}

/** Whether an operand is surely no ambiguous chain, which would have to take in its neighbours. */
function isSettled({ tree }: Context, operand: SyntaxNode): boolean {
  let first = operand;
  while (tree.kind(first) === "member_access" || tree.kind(first) === "postfix") {
    first = tree.child(first, 0);
  }
  const kind = tree.kind(first);
  return kind === "identifier" || kind === "number" || kind === "group";
}
