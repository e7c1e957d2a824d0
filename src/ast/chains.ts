/** The expressions that form chains, which can be thousands long and so are followed in loops. */
import type {
  BinaryExpression,
  CallExpression,
  Expression,
  MemberExpression,
  Resolved,
  SubscriptExpression,
  Unresolved,
  UpdateExpression,
} from "./types.ts";

/** `a + b + c`, `a->b[1](c)` and their like, in which the first operand holds the chain. */
export type LeftNested<P extends Unresolved = Resolved> =
  | BinaryExpression<P>
  | MemberExpression<P>
  | CallExpression<P>
  | SubscriptExpression<P>
  | UpdateExpression<P>;

export function isLeftNested<P extends Unresolved>(node: Expression<P>): node is LeftNested<P> {
  const { type } = node;
  return type === "MemberExpression" || type === "BinaryExpression" || type === "CallExpression" ||
    type === "SubscriptExpression" || type === "UpdateExpression";
}

export function firstOperand<P extends Unresolved>(node: LeftNested<P>): Expression<P> {
  switch (node.type) {
    case "BinaryExpression":
      return node.left;
    case "MemberExpression":
    case "SubscriptExpression":
      return node.object;
    case "CallExpression":
      return node.callee;
    case "UpdateExpression":
      return node.argument;
  }
}
