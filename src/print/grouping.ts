/** Decides where an expression needs parentheses: where it binds more loosely than its place. */
import type { AnyNode } from "../ast/any_phase.ts";
import { BINARY_PRECEDENCE } from "../ast/precedence.ts";
import type { Piece } from "./writer.ts";

// The levels of the grammar (6.5), on the scale of BINARY_PRECEDENCE.
export const COMMA = -2;
export const ASSIGNMENT = -1;
export const CONDITIONAL = 0;
export const LOGICAL_OR = 1;
export const CAST = 11;
export const UNARY = 12;
export const POSTFIX = 13;
const PRIMARY = 14;

/** Nodes that are not listed bring their own brackets or are one token. */
const LEVELS: { [Type in AnyNode["type"]]?: number } = {
  CommaExpression: COMMA,
  AssignmentExpression: ASSIGNMENT,
  AnnotatedExpression: ASSIGNMENT,
  ConditionalExpression: CONDITIONAL,
  AmbiguousOperatorChain: LOGICAL_OR,
  CastExpression: CAST,
  UnaryExpression: UNARY,
  SizeofExpression: UNARY,
  SizeofType: UNARY,
  AlignofExpression: UNARY,
  AlignofType: UNARY,
  AmbiguousSizeof: UNARY,
  LabelAddress: UNARY,
  SubscriptExpression: POSTFIX,
  CallExpression: POSTFIX,
  MemberExpression: POSTFIX,
};

export function levelOf(node: AnyNode): number {
  if (node.type === "BinaryExpression") return BINARY_PRECEDENCE[node.operator];
  if (node.type === "UpdateExpression") return node.prefix ? UNARY : POSTFIX;
  // No constant is parsed with a sign, but one built from a negative number has it.
  if (node.type === "IntegerConstant" || node.type === "FloatingConstant") {
    return node.spelling.startsWith("-") ? UNARY : PRIMARY;
  }
  return LEVELS[node.type] ?? PRIMARY;
}

/**
 * `node` in a place that takes `level` or tighter. `parenthesize` wraps all but names, literals and
 * bracketed forms. Those are what compilers treat differently in parentheses: a built-in or
 * undeclared callee, a string that initializes an array, a word in an attribute.
 */
export function grouped(node: AnyNode, level: number, parenthesize = false): Piece {
  return levelOf(node) < (parenthesize ? PRIMARY : level) ? ["(", node, ")"] : node;
}

/** An item of a list with commas, or an initializer: an assignment-expression (6.5.17). */
export function listed(node: AnyNode): Piece {
  return grouped(node, ASSIGNMENT);
}

/** A constant-expression (6.6). */
export function constant(node: AnyNode): Piece {
  return grouped(node, CONDITIONAL);
}
