/**
 * Flattens prefix and binary operators into the parts of a chain. The grammar gives them no
 * precedence, and the grouping is left to `chainOf`.
 */
import type { AnyExpression } from "../ast/any_phase.ts";
import { chainOf, isBinaryOperator, MalformedChain } from "../ast/readings/chain.ts";
import { sizeofReading } from "../ast/readings/readings.ts";
import type { AlignofKeyword, ChainOperator, ChainPart } from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import type { Context } from "./context.ts";
import { liftExpression } from "./expressions.ts";
import { tryTypeName } from "./type_names.ts";
import { trySimple } from "./simple_operations.ts";
import { appendCasts, appendPostfix, groupsOf } from "./postfix.ts";

const ALIGNOF_KEYWORDS: readonly AlignofKeyword[] = [
  "_Alignof",
  "alignof",
  "__alignof__",
  "__alignof",
];

export function liftChain(context: Context, node: SyntaxNode): AnyExpression {
  const simple = trySimple(context, node);
  if (simple) return simple;
  const parts: ChainPart[] = [];
  appendParts(context, node, parts);
  return groupParts(context, parts);
}

export function groupParts(context: Context, parts: ChainPart[]): AnyExpression {
  if (parts.length === 1 && isOperand(parts[0])) return parts[0];
  try {
    return chainOf(parts);
  } catch (error) {
    if (!(error instanceof MalformedChain)) throw error;
    const { part } = error;
    if (!part) {
      return context.fail(parts[parts.length - 1], "expected an expression after this cast");
    }
    return context.fail(
      part,
      part.type === "ChainCast" ? "expected an expression, not a type" : "expected an expression",
    );
  }
}

function isOperand(part: ChainPart): part is AnyExpression {
  const { type } = part;
  return type !== "AmbiguousParentheses" && type !== "ChainArguments" && type !== "ChainCast" &&
    type !== "ChainOperator" && type !== "ChainSuffix";
}

function appendParts(context: Context, node: SyntaxNode, parts: ChainPart[]): void {
  const { tree } = context;
  const kind = tree.kind(node);
  if (kind === "binary") {
    const links: SyntaxNode[] = [];
    let first = node;
    for (; tree.kind(first) === "binary"; first = tree.child(first, 0)) links.push(first);
    appendParts(context, first, parts);
    for (let i = links.length - 1; i >= 0; i--) appendOperation(context, links[i], 1, parts);
  } else if (
    kind === "member_access" || kind === "postfix" || kind === "group" || kind === "groups" ||
    kind === "compound_literal"
  ) {
    // A name in parentheses may be a cast, which depends on the parts around it.
    const simple = kind === "group" ? null : trySimple(context, node);
    if (simple) parts.push(simple);
    else appendPostfix(context, node, parts);
  } else if (kind === "prefix") {
    context.enter(node);
    context.leave(appendOperation(context, node, 0, parts));
  } else if (kind === "cast") {
    appendCasts(context, groupsOf(context, tree.child(node, 0)), parts);
    context.enter(node);
    context.leave(appendParts(context, tree.child(node, 1), parts));
  } else {
    parts.push(liftExpression(context, node));
  }
}

/** Appends the operator at `index` and the operand after it. */
function appendOperation(
  context: Context,
  node: SyntaxNode,
  index: number,
  parts: ChainPart[],
): void {
  const { tree } = context;
  const operand = tree.child(node, index + 1);
  if (tree.count(node) > index + 2) {
    context.fail(operand, `expected an expression before '${tree.text(operand)}'`);
  }
  const token = tree.child(node, index);
  const part = liftOperator(context, token);
  const isSize = tree.kind(token) === "sizeof" || tree.kind(token) === "alignof";
  const size = isSize && tree.kind(operand) === "group"
    ? trySizeOfType(context, token, operand)
    : null;
  const at = parts.push(size ?? part);
  if (size) return;
  appendParts(context, operand, parts);
  if (isSize && parts[at].type === "ChainCast") {
    context.fail(parts[at + 1] ?? operand, `expected an operator after '${part.operator}(...)'`);
  }
}

export function liftOperator(context: Context, token: SyntaxNode): ChainOperator {
  const { tree } = context;
  return {
    type: "ChainOperator",
    start: tree.start(token),
    end: tree.end(token),
    operator: operatorOf(context, token),
  };
}

function operatorOf(context: Context, token: SyntaxNode): ChainOperator["operator"] {
  const kind = context.tree.kind(token);
  if (
    isBinaryOperator(kind) || kind === "!" || kind === "++" || kind === "--" || kind === "~" ||
    kind === "sizeof"
  ) return kind;
  if (kind === "caret") return "^";
  if (kind === "extension") return "__extension__";
  if (kind === "real") return "__real__";
  if (kind === "imaginary") return "__imag__";
  return context.keyword(token, ALIGNOF_KEYWORDS);
}

// sizeof ( type-name )
export function trySizeOfType(
  context: Context,
  token: SyntaxNode,
  group: SyntaxNode,
): AnyExpression | null {
  const { tree } = context;
  const found = tree.count(group) === 1 ? tryTypeName(context, tree.child(group, 0)) : null;
  if (!found) return null;
  const start = tree.start(token), end = tree.end(group);
  const keyword = tree.kind(token) === "sizeof"
    ? "sizeof"
    : context.keyword(token, ALIGNOF_KEYWORDS);
  const operand = {
    type: "AmbiguousParentheses",
    start: tree.start(group),
    end,
    typeName: found.typeName,
  } as const;
  return found.isAmbiguous
    ? { type: "AmbiguousSizeof", start, end, keyword, operand }
    : sizeofReading({ start, end, keyword, operand }, true);
}
