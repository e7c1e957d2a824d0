/** Reads a declarator as a call of an unknown macro that takes a type. */
import type { AnyDeclarator, AnyExpression } from "../../any_phase.ts";
import { storedForm } from "../../categories.ts";
import type { Declaration, NodeBase, Statement, TypeName, Unresolved } from "../../types.ts";
import { asAbstract, coreOf } from "../declarator_forms.ts";
import { expressionOfType, identifier } from "../expression_form.ts";

/**
 * The call that `f(*list_entry(p, struct item, link));` is if the inner name is an unknown macro,
 * for a declaration that is no statement otherwise.
 */
export function callOfMacro(
  { specifiers, declarators, start, end }: Declaration<Unresolved>,
): Statement<Unresolved> | null {
  const [word] = specifiers, [first] = declarators;
  if (word?.type !== "TypedefName" || specifiers.length > 1 || declarators.length !== 1) {
    return null;
  }
  const { declarator, initializer, asmLabel, attributes } = first;
  if (
    declarator.type !== "ParenthesizedDeclarator" || initializer || asmLabel ||
    attributes.length > 0
  ) return null;
  const argument = withMacroCalls(null, declarator.declarator);
  const callee = identifier(word);
  return argument && {
    type: "ExpressionStatement",
    start,
    end,
    expression: {
      type: "CallExpression",
      start,
      end: declarator.end,
      callee,
      arguments: [argument],
    },
  };
}

/** `*name(a, int)`, where `word` is the name if the declarator has none. */
function withMacroCalls(
  word: (NodeBase & { name: string }) | null,
  declarator: AnyDeclarator,
): AnyExpression | null {
  const { start, end } = declarator;
  if (declarator.type === "PointerDeclarator" && !word && declarator.qualifiers.length === 0) {
    const argument = declarator.declarator && withMacroCalls(null, declarator.declarator);
    return argument && { type: "UnaryExpression", start, end, operator: "*", argument };
  }
  if (declarator.type !== "FunctionDeclarator" || declarator.variadic) return null;
  const inner = declarator.declarator;
  const name = inner ? !word && inner.type === "IdentifierDeclarator" && inner : word;
  if (!name) return null;
  const operands: (AnyExpression | TypeName<Unresolved>)[] = [];
  for (const parameter of declarator.parameters.map(storedForm)) {
    if (parameter.type !== "ParameterDeclaration") return null;
    const { start, end, specifiers, declarator } = parameter, [callee] = specifiers;
    const operand = expressionOfType(parameter) ??
      (callee.type === "TypedefName" && declarator &&
        withMacroCalls(callee, asAbstract(declarator)));
    if (!operand && coreOf(declarator)) return null;
    operands.push(operand || { type: "TypeName", start, end, specifiers, declarator });
  }
  const span = { start: name.start, end };
  return operands.every((operand) => operand.type !== "TypeName")
    ? { type: "CallExpression", ...span, callee: identifier(name), arguments: operands }
    : { type: "MacroExpression", ...span, name: name.name, arguments: operands };
}
