/** The layouts of expressions, the ambiguous ones included. */
import type { AnyNode } from "../ast/any_phase.ts";
import { BINARY_PRECEDENCE } from "../ast/precedence.ts";
import type { ChainPart, Expression, Unresolved } from "../ast/types.ts";
import { portableSpelling } from "../source/encodings.ts";
import {
  ASSIGNMENT,
  CAST,
  COMMA,
  CONDITIONAL,
  grouped,
  listed,
  LOGICAL_OR,
  POSTFIX,
  UNARY,
} from "./grouping.ts";
import { commaList, joined, type Layouts, type Piece, SPACE, WRAP } from "./writer.ts";

export const EXPRESSIONS: Layouts<
  | Exclude<(Expression<Unresolved> | ChainPart)["type"], "BlockExpression">
  | "GenericAssociation"
  | "AmbiguousTypeOrExpression"
> = {
  Identifier: (node) => node.name,
  EnumerationConstant: (node) => node.name,
  IntegerConstant: (node) => node.spelling,
  FloatingConstant: (node) => node.spelling,
  CharacterConstant: portableSpelling,
  PredefinedConstant: (node) => node.spelling,
  StringLiteral: portableSpelling,
  ConcatenatedString: (node) => joined(node.parts, WRAP),
  ParenthesizedExpression: (node) => ["(", node.expression, ")"],
  GenericSelection: (node) => ["_Generic", argumentList([node.controlling, ...node.associations])],
  GenericAssociation: (node) => [node.typeName ?? "default", ":", SPACE, listed(node.expression)],
  SubscriptExpression: (node, all) => [suffixed(node.object, all), "[", node.index, "]"],
  CallExpression: (node, all) => [suffixed(node.callee, all), argumentList(node.arguments)],
  MemberExpression: (node, all) => [suffixed(node.object, all), node.operator, node.member],
  UpdateExpression: (node, all) =>
    node.prefix
      ? [node.operator, grouped(node.argument, UNARY, all)]
      : [grouped(node.argument, POSTFIX, all), node.operator],
  CompoundLiteral: (node) => ["(", node.typeName, ")", node.initializer],
  UnaryExpression: (node, all) => [
    node.operator,
    node.operator.length > 1 && SPACE,
    grouped(node.argument, CAST, all),
  ],
  SizeofExpression: (node, all) => measured("sizeof", node.argument, all),
  SizeofType: (node) => ["sizeof", "(", node.typeName, ")"],
  AlignofExpression: (node, all) => measured(node.keyword, node.argument, all),
  AlignofType: (node) => [node.keyword, "(", node.typeName, ")"],
  CastExpression: (node, all) => ["(", node.typeName, ")", grouped(node.argument, CAST, all)],
  BinaryExpression: (node, all) => [
    grouped(node.left, BINARY_PRECEDENCE[node.operator], all || isChain(node.left)),
    infix(node.operator),
    grouped(node.right, BINARY_PRECEDENCE[node.operator] + 1, all),
  ],
  ConditionalExpression: (node, all) => [
    grouped(node.test, LOGICAL_OR, all),
    node.consequent ? [infix("?"), grouped(node.consequent, COMMA, all), infix(":")] : infix("?:"),
    grouped(node.alternate, CONDITIONAL, all),
  ],
  AssignmentExpression: (node, all) => [
    // A chain that is assigned to, such as `*(X)(p)`, is a unary expression in valid code.
    grouped(node.left, isChain(node.left) ? LOGICAL_OR : UNARY, all),
    infix(node.operator),
    grouped(node.right, ASSIGNMENT, all),
  ],
  CommaExpression: (node, all) =>
    commaList(node.expressions.map((item) => grouped(item, ASSIGNMENT, all))),
  StatementExpression: (node) => ["(", node.body, ")"],
  LabelAddress: (node) => ["&&", node.label],
  OffsetofExpression: (node) => [
    ["__builtin_offsetof", "("],
    [node.typeName, ",", SPACE, node.member, node.designators, ")"],
  ],
  BuiltinExpression: (node) => [node.name, argumentList(node.arguments)],
  MacroExpression: (node) => [node.name, argumentList(node.arguments)],
  AnnotatedExpression: ({ position, macro, expression }) =>
    position === "before" ? [macro, SPACE, listed(expression)] : [listed(expression), SPACE, macro],
  AmbiguousTypeOrExpression: (node) => node.typeName,
  AmbiguousParentheses: (node) => ["(", node.typeName, ")"],
  AmbiguousSizeof: (node) => [node.keyword, node.operand],
  AmbiguousOperatorChain: (node) => chain(node.parts),
  ChainOperator: (node) => node.operator,
  ChainCast: (node) => ["(", node.typeName, ")"],
  ChainArguments: (node) => argumentList(node.expressions),
  ChainSuffix: (node) =>
    node.operator === "[]" ? ["[", node.operand, "]"] : [node.operator, node.operand],
};

export function argumentList(items: readonly AnyNode[]): Piece {
  return ["(", commaList(items.map(listed)), ")"];
}

export function infix(operator: string): Piece {
  return [SPACE, operator, WRAP];
}

function isChain(node: AnyNode): boolean {
  return node.type === "AmbiguousOperatorChain";
}

/** What a suffix applies to. `a.b[1](2)` can group in one way only, so it is never wrapped. */
function suffixed(node: AnyNode, parenthesize: boolean): Piece {
  return grouped(node, POSTFIX, parenthesize && node.type === "UpdateExpression");
}

function measured(keyword: string, argument: AnyNode, parenthesize: boolean): Piece {
  const operand = grouped(argument, UNARY, parenthesize);
  const bare = operand === argument && argument.type !== "ParenthesizedExpression";
  return [keyword, bare && SPACE, operand];
}

/** The parts of a chain in their order. An operator after an operand or a `(X)` is spaced. */
function chain(parts: readonly ChainPart[]): Piece {
  let afterOperand = false;
  return parts.map((part, index) => {
    if (part.type !== "ChainOperator") {
      afterOperand = part.type !== "ChainCast";
      const next = parts[index + 1]?.type;
      return grouped(part, next === "ChainSuffix" || next === "ChainArguments" ? POSTFIX : CAST);
    }
    if (part.operator === "++" || part.operator === "--") return part;
    const isInfix = afterOperand && Object.hasOwn(BINARY_PRECEDENCE, part.operator);
    afterOperand = false;
    return isInfix ? infix(part.operator) : part;
  });
}
