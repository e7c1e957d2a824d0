/** Function declarators and their parameters (6.7.7.4). */
import { derivations } from "../../ast/declared.ts";
import type { FunctionDeclarator, Node, OldStyleFunctionDeclarator } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { restsOnUnknown } from "../classify.ts";
import { functionOf, pointerTo, qualified, UNKNOWN } from "../construct.ts";
import { findVisible } from "../expressions/names.ts";
import { quoted } from "../print_type.ts";
import type { NameNode } from "../program.ts";
import type { Parameter, Type } from "../type.ts";
import { checkDeclarator, type Declared } from "./declarators.ts";
import { checkSpecifiers, forbidStorage } from "./specifiers.ts";

/** The type of a function that returns `declared.type`. A `definition` keeps its parameters' scope. */
export function deriveFunction(
  checker: Checker,
  declared: Declared,
  node: FunctionDeclarator | OldStyleFunctionDeclarator,
  definition: Node | undefined,
): Type {
  const { scopes } = checker, returns = declared.type;
  const owner = definition && derivations(node.declarator).length === 0 ? definition : undefined;
  scopes.push(owner ?? node);
  let type: Type;
  if (node.type === "FunctionDeclarator") {
    const parameters = checkParameters(checker, node);
    type = functionOf(
      returns,
      parameters,
      node.parameters.length > 0 || node.variadic || checker.dialect.year >= 2023,
      node.variadic,
    );
    declared.mayBeMacro ||= checker.macrosUnknown && parameters.length > 0 &&
      parameters.every(({ name, type }) => name === undefined && type.kind === "unknown");
  } else {
    const isDeclared = owner?.type === "FunctionDefinition" && owner.declarations.length > 0;
    declared.mayBeMacro ||= checker.macrosUnknown && !isDeclared;
    const implied = checker.macrosUnknown ? UNKNOWN : checker.scalars.int;
    if (owner) {
      for (const name of node.names) {
        declareParameter(checker, name, implied, owner, declared.mayBeMacro);
      }
    }
    type = functionOf(returns);
  }
  if (owner) declared.parameters = scopes.suspend();
  else scopes.pop();
  if (returns.kind !== "array" && returns.kind !== "function") return type;
  if (!declared.mayBeMacro) {
    checker.error("invalid-type", node, `a function cannot return ${quoted(returns)}`);
  }
  return UNKNOWN;
}

function checkParameters(checker: Checker, node: FunctionDeclarator): Parameter[] {
  const parameters: Parameter[] = [];
  const hasForward = node.parameters[0]?.forward === true;
  for (const parameter of node.parameters) {
    const specified = checkSpecifiers(checker, parameter.specifiers);
    const declared = checkDeclarator(
      checker,
      specified,
      parameter.declarator,
      parameter.attributes,
      { isParameter: true },
    );
    const { name } = declared;
    let type = declared.mayBeMacro ? UNKNOWN : adjusted(declared);
    forbidStorage(checker, specified, parameter, "a parameter");
    if (type.kind === "void" && name === undefined) {
      if (node.parameters.length === 1 && !node.variadic && !type.const && !type.volatile) break;
      if (!specified.hasMacro) {
        checker.error(
          "invalid-type",
          parameter,
          "'void' must be the only parameter, with no qualifier",
        );
      }
      type = UNKNOWN;
    }
    checker.note(parameter, type);
    if (name) {
      declareParameter(
        checker,
        name,
        type,
        parameter,
        hasForward || declared.mayBeMacro,
        specified.storage === "register",
      );
    }
    if (!parameter.forward) parameters.push({ name: name?.name, type });
  }
  return parameters;
}

/** An array or function parameter is a pointer. */
export function adjusted({ type, bracketed }: Declared): Type {
  if (type.kind === "array") return qualified(pointerTo(type.element), bracketed);
  return type.kind === "function" ? pointerTo(type) : type;
}

function declareParameter(
  checker: Checker,
  name: NameNode,
  type: Type,
  declaration: Node,
  mayRepeat: boolean,
  isRegister = false,
): void {
  const earlier = findVisible(checker, name.name);
  const isRepeated = earlier?.depth === checker.scopes.depth && earlier.entity.kind === "object";
  if (isRepeated && !mayRepeat && !restsOnUnknown(type)) {
    checker.error("redefinition", name, `the parameter '${name.name}' is declared twice`, {
      place: earlier.entity.definition,
      message: "it is first declared here",
    });
  }
  const entity = isRepeated && mayRepeat
    ? earlier.entity
    : checker.newEntity("object", name.name, type);
  entity.storage = "automatic";
  entity.definition = name;
  entity.isRegister = isRegister;
  checker.scopes.bind(
    entity,
    type,
    "ordinary",
    declaration.type === "ParameterDeclaration" ? declaration.end : name.end,
  );
  checker.noteDeclaration(name, entity, type, declaration);
}
