/**
 * Flattens prefix, binary and postfix operators into the parts of a chain. The grammar gives them
 * no precedence and does not know a cast from parentheses; this finds the parentheses that can only
 * be casts, marks those that may be, and leaves the grouping to `chainOf`.
 */
import {
  ambiguousParentheses,
  chainOf,
  isBinaryOperator,
  MalformedChain,
} from "../ast/readings/chain.ts";
import { sizeofReading } from "../ast/readings/readings.ts";
import type {
  AlignofKeyword,
  ChainOperator,
  ChainPart,
  Expression,
  Unresolved,
} from "../ast/types.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { liftCall } from "./calls.ts";
import type { Context } from "./context.ts";
import { liftExpression, liftExpressions, liftGroupContent, liftSubscript } from "./expressions.ts";
import { liftInitializerList } from "./initializers.ts";
import { liftCastType, liftGroupType, tryTypeName } from "./type_names.ts";

type AnyExpression = Expression<Unresolved>;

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

/** The commonest shapes, `a->b`, `f(x)` and `(a + b)`, without the cost of a list of parts. */
function trySimple(context: Context, node: SyntaxNode): AnyExpression | null {
  const { tree } = context;
  const kind = tree.kind(node), first = tree.child(node, 0), firstKind = tree.kind(first);
  if (kind === "member_access" || kind === "postfix") {
    return firstKind === "identifier"
      ? liftSuffixed(context, liftExpression(context, first), node)
      : null;
  }
  if (
    kind !== "group" || tree.count(node) !== 1 || firstKind === "compound_statement" ||
    liftCastType(context, node)
  ) return null;
  return {
    type: "ParenthesizedExpression",
    start: tree.start(node),
    end: tree.end(node),
    expression: liftExpression(context, first),
  };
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

function liftOperator(context: Context, token: SyntaxNode): ChainOperator {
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
  if (kind === "extension") return "__extension__";
  if (kind === "real") return "__real__";
  if (kind === "imaginary") return "__imag__";
  return context.word(token, ALIGNOF_KEYWORDS);
}

// sizeof ( type-name )
function trySizeOfType(
  context: Context,
  token: SyntaxNode,
  group: SyntaxNode,
): AnyExpression | null {
  const { tree } = context;
  const found = tree.count(group) === 1 ? tryTypeName(context, tree.child(group, 0)) : null;
  if (!found) return null;
  const start = tree.start(token), end = tree.end(group);
  const keyword = tree.kind(token) === "sizeof" ? "sizeof" : context.word(token, ALIGNOF_KEYWORDS);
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
function appendCasts(context: Context, pieces: SyntaxNode[], parts: ChainPart[]): void {
  const { tree } = context;
  if (pieces.length > 0) context.leave(context.enter(pieces[0], pieces.length), pieces.length);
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

function appendPostfix(context: Context, node: SyntaxNode, parts: ChainPart[]): void {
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
function liftSuffixed(context: Context, operand: AnyExpression, link: SyntaxNode): AnyExpression {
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
