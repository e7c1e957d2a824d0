/**
 * The other readings of an expression statement that starts like `name(a) * p` or `name(a) (p)`:
 * the call may be a macro that heads a statement, or one that gives a declaration its type.
 */
import type { AnyExpression } from "../../any_phase.ts";
import type {
  Declaration,
  Declarator,
  ExpressionStatement,
  InitDeclarator,
  MacroInvocation,
  Statement,
  Unresolved,
} from "../../types.ts";
import { commaSeparated } from "../chain.ts";
import { type TextOf, withArguments } from "./heads.ts";

/** A statement without the call that it starts with. */
export interface SplitStatement {
  macro: MacroInvocation;
  rest: ExpressionStatement<Unresolved>;
}

/** A longer chain of operators is not looked into. */
const DEEPEST = 16;

export function splitAfterCall(
  statement: ExpressionStatement<Unresolved>,
  textOf: TextOf,
): SplitStatement | null {
  const found: MacroInvocation[] = [];
  const takesCall = (call: AnyExpression): boolean => {
    const macro = call.type === "CallExpression" && call.callee.type === "Identifier" &&
      withArguments(call.callee, call.end, textOf);
    return Boolean(macro && found.push(macro));
  };
  const startAfter = (call: AnyExpression, end: number, mark: string): number =>
    call.end + (textOf({ start: call.end, end })?.indexOf(mark) ?? 0);

  const without = (node: AnyExpression, depth: number): AnyExpression | null => {
    if (depth > DEEPEST) return null;
    const first = leadingOperand(node);
    if (!first) return null;
    if (node.type === "BinaryExpression" && node.operator === "*" && takesCall(first)) {
      const start = startAfter(first, node.right.start, "*");
      return { type: "UnaryExpression", start, end: node.end, operator: "*", argument: node.right };
    }
    if (node.type === "CallExpression" && node.arguments.length > 0 && takesCall(first)) {
      const start = startAfter(first, node.arguments[0].start, "(");
      const expression = commaSeparated(node.arguments);
      return { type: "ParenthesizedExpression", start, end: node.end, expression };
    }
    const rest = without(first, depth + 1);
    return rest && withFirstOperand(node, rest);
  };
  const expression = without(statement.expression, 0);
  return expression &&
    { macro: found[0], rest: { ...statement, start: expression.start, expression } };
}

/** The operand that an expression starts with, if it starts with one. */
export function leadingOperand(node: AnyExpression): AnyExpression | null {
  if (node.type === "BinaryExpression" || node.type === "AssignmentExpression") return node.left;
  if (node.type === "MemberExpression" || node.type === "SubscriptExpression") return node.object;
  if (node.type === "UpdateExpression") return node.prefix ? null : node.argument;
  if (node.type === "CommaExpression") return node.expressions[0];
  return node.type === "CallExpression" ? node.callee : null;
}

function withFirstOperand(node: AnyExpression, first: AnyExpression): AnyExpression {
  const { start } = first;
  if (node.type === "BinaryExpression" || node.type === "AssignmentExpression") {
    return { ...node, start, left: first };
  }
  if (node.type === "MemberExpression" || node.type === "SubscriptExpression") {
    return { ...node, start, object: first };
  }
  if (node.type === "UpdateExpression") return { ...node, start, argument: first };
  if (node.type === "CallExpression") return { ...node, start, callee: first };
  return node.type === "CommaExpression"
    ? { ...node, start, expressions: node.expressions.with(0, first) }
    : node;
}

export function asMacroStatement({ macro, rest }: SplitStatement): Statement<Unresolved> {
  return { type: "MacroStatement", start: macro.start, end: rest.end, macro, body: rest };
}

/** The declaration `macro *p, *q = 0;`, if the rest has only pointers and arrays. */
export function asDeclaration({ macro, rest }: SplitStatement): Declaration<Unresolved> | null {
  const { expression, end } = rest;
  const declarators: InitDeclarator<Unresolved>[] = [];
  for (
    const item of expression.type === "CommaExpression" ? expression.expressions : [expression]
  ) {
    const isAssignment = item.type === "AssignmentExpression" && item.operator === "=";
    const declarator = asDeclarator(isAssignment ? item.left : item, 0);
    if (!declarator) return null;
    declarators.push({
      type: "InitDeclarator",
      start: item.start,
      end: item.end,
      declarator,
      asmLabel: null,
      attributes: [],
      initializer: isAssignment ? item.right : null,
    });
  }
  return { type: "Declaration", start: macro.start, end, specifiers: [macro], declarators };
}

function asDeclarator(node: AnyExpression, depth: number): Declarator<Unresolved> | null {
  const { start, end } = node;
  if (node.type === "Identifier") return { ...node, type: "IdentifierDeclarator" };
  if (depth > DEEPEST) return null;
  if (node.type === "UnaryExpression" && node.operator === "*") {
    const declarator = asDeclarator(node.argument, depth + 1);
    return declarator && { type: "PointerDeclarator", start, end, qualifiers: [], declarator };
  }
  if (node.type !== "SubscriptExpression") return null;
  const declarator = asDeclarator(node.object, depth + 1);
  return declarator && {
    type: "ArrayDeclarator",
    start,
    end,
    declarator,
    static: false,
    qualifiers: [],
    size: node.index,
    star: false,
  };
}
