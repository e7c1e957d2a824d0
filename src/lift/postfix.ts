/**
 * Lifts parentheses and suffixes into the parts of a chain. The grammar does not know a cast from
 * other parentheses; this finds those that can only be casts, and marks those that may be.
 */
import type { AnyExpression } from "../ast/any_phase.ts";
import { ambiguousParentheses } from "../ast/readings/chain.ts";
import type { ChainPart } from "../ast/types.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { liftCall } from "./calls.ts";
import { liftOperator } from "./chains.ts";
import type { Context } from "./context.ts";
import { liftExpression, liftExpressions, liftGroupContent, liftSubscript } from "./expressions.ts";
import { liftInitializerList } from "./initializers.ts";
import { liftCastType, liftGroupType } from "./type_names.ts";

/** The parentheses, `++` and `--` of a `group` or `groups`, in order. */
export function groupsOf({ tree }: Context, node: SyntaxNode): SyntaxNode[] {
  const pieces: SyntaxNode[] = [];
  let first = node;
  for (; tree.kind(first) === "groups"; first = tree.child(first, 0)) {
    pieces.push(tree.child(first, 1));
  }
  pieces.push(first);
  return pieces.reverse();
}

/** Appends groups that an operand follows, so that each must be a cast. */
export function appendCasts(context: Context, pieces: SyntaxNode[], parts: ChainPart[]): void {
  const { tree } = context;
  if (pieces.length > 0) context.checkDepth(pieces[0], pieces.length);
  for (const piece of pieces) {
    parts.push(
      tree.kind(piece) === "group"
        ? {
          type: "ChainCast",
          start: tree.start(piece),
          end: tree.end(piece),
          typeName: liftGroupType(context, piece),
        }
        : liftOperator(context, piece),
    );
  }
}

export function appendPostfix(context: Context, node: SyntaxNode, parts: ChainPart[]): void {
  const { tree } = context;
  const links: SyntaxNode[] = [];
  let first = node, kind = tree.kind(first);
  for (; kind === "member_access" || kind === "postfix"; kind = tree.kind(first)) {
    links.push(first);
    first = tree.child(first, 0);
  }
  if (kind !== "group" && kind !== "groups" && kind !== "compound_literal") {
    let operand = liftExpression(context, first);
    for (let i = links.length - 1; i >= 0; i--) operand = liftSuffixed(context, operand, links[i]);
    parts.push(operand);
    return;
  }
  if (kind === "compound_literal") appendCompoundLiteral(context, first, parts);
  else appendGroups(context, groupsOf(context, first), parts);
  for (let i = links.length - 1; i >= 0; i--) parts.push(liftSuffix(context, links[i]));
}

// ( type-name ) braced-initializer, after any casts
function appendCompoundLiteral(context: Context, node: SyntaxNode, parts: ChainPart[]): void {
  const { tree } = context;
  const pieces = groupsOf(context, tree.child(node, 0));
  const group = pieces.pop() ?? NONE;
  if (tree.kind(group) !== "group") context.fail(tree.child(node, 1), "expected an expression");
  appendCasts(context, pieces, parts);
  const typeName = liftGroupType(context, group);
  const initializer = liftInitializerList(context, tree.child(node, 1));
  parts.push({
    type: "CompoundLiteral",
    start: tree.start(group),
    end: tree.end(node),
    typeName,
    initializer,
  });
}

/** Appends groups that no operand follows. All are casts up to the last that cannot be arguments. */
function appendGroups(context: Context, pieces: SyntaxNode[], parts: ChainPart[]): void {
  const { tree } = context;
  const holdsBlock = (piece: SyntaxNode): boolean =>
    tree.kind(tree.child(piece, 0)) === "compound_statement";
  let next = pieces.length;
  while (next > 0 && !holdsBlock(pieces[next - 1]) && !liftCastType(context, pieces[next - 1])) {
    next--;
  }
  if (next > 0) {
    const endsWithBlock = holdsBlock(pieces[next - 1]);
    appendCasts(context, pieces.slice(0, endsWithBlock ? next - 1 : next), parts);
    if (endsWithBlock) parts.push(liftGroupContent(context, pieces[next - 1]));
  }
  for (; next < pieces.length; next++) {
    const piece = pieces[next];
    const only = tree.count(piece) === 1 ? tree.child(piece, 0) : NONE;
    if (tree.kind(piece) !== "group") parts.push(liftOperator(context, piece));
    else if (tree.kind(only) === "identifier") {
      parts.push(ambiguousParentheses(tree.start(piece), tree.end(piece), context.name(only)));
    } else parts.push(liftArguments(context, piece));
  }
}

function liftArguments(context: Context, group: SyntaxNode): ChainPart {
  const { tree } = context;
  return {
    type: "ChainArguments",
    start: tree.start(group),
    end: tree.end(group),
    expressions: liftExpressions(context, group),
  };
}

/** The suffix of a `postfix` or `member_access`, as a part. */
function liftSuffix(context: Context, link: SyntaxNode): ChainPart {
  const { tree } = context;
  const suffix = tree.child(link, 1);
  const start = tree.start(suffix), end = tree.end(link), kind = tree.kind(suffix);
  if (kind === "->" || kind === ".") {
    return {
      type: "ChainSuffix",
      start,
      end,
      operator: kind,
      operand: context.name(tree.child(link, 2)),
    };
  }
  if (kind === "group") return liftArguments(context, suffix);
  if (kind === "++" || kind === "--") return liftOperator(context, suffix);
  return { type: "ChainSuffix", start, end, operator: "[]", operand: liftIndex(context, suffix) };
}

/** The same for an operand that no cast can take apart, which needs no chain. */
export function liftSuffixed(
  context: Context,
  operand: AnyExpression,
  link: SyntaxNode,
): AnyExpression {
  const { tree } = context;
  const suffix = tree.child(link, 1);
  const { start } = operand, end = tree.end(link), kind = tree.kind(suffix);
  if (kind === "->" || kind === ".") {
    return {
      type: "MemberExpression",
      start,
      end,
      operator: kind,
      object: operand,
      member: context.name(tree.child(link, 2)),
    };
  }
  if (kind === "group") return liftCall(context, operand, suffix);
  if (kind === "++" || kind === "--") {
    return {
      type: "UpdateExpression",
      start,
      end,
      operator: kind,
      prefix: false,
      argument: operand,
    };
  }
  return {
    type: "SubscriptExpression",
    start,
    end,
    object: operand,
    index: liftIndex(context, suffix),
  };
}

function liftIndex(context: Context, suffix: SyntaxNode): AnyExpression {
  const { tree } = context;
  if (tree.kind(suffix) !== "brackets") {
    return context.fail(suffix, "an attribute cannot follow an expression");
  }
  if (tree.count(suffix) !== 1) {
    return context.fail(suffix, "expected an expression between '[' and ']'");
  }
  return liftSubscript(context, suffix);
}
