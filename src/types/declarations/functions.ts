/** Function definitions (6.9.2) and Apple's blocks. A body can be checked long after its head. */
import { derivations } from "../../ast/declared.ts";
import type {
  BlockExpression,
  CompoundStatement,
  Declaration,
  Declarator,
  FunctionDefinition,
  IdentifierDeclarator,
} from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { functionOf, pointerTo, UNKNOWN, VOID } from "../construct.ts";
import { findVisible } from "../expressions/names.ts";
import { type Operand, SYMBOLIC } from "../expressions/operand.ts";
import { FunctionState } from "../function_state.ts";
import { checkLabelsDefined } from "../labels.ts";
import type { VisibleEntity } from "../scopes.ts";
import { checkStatement } from "../statements.ts";
import type { Type } from "../type.ts";
import { checkSpecifiersFit } from "./declarations.ts";
import { checkDeclarator, type Declared } from "./declarators.ts";
import { declare } from "./linkage.ts";
import { adjusted } from "./parameters.ts";
import { checkSpecifiers, forbidStorage } from "./specifiers.ts";

/** Declares the function, and gives what checks its body. */
export function checkFunctionHead(checker: Checker, node: FunctionDefinition): () => void {
  const specified = checkSpecifiers(checker, node.specifiers);
  const declared = checkDeclarator(checker, specified, node.declarator, node.attributes, {
    definition: node,
  });
  const { attributes } = declared, name = declared.name ?? nameFromMacro(node.declarator);
  const mayBeMacro = declared.mayBeMacro || name !== declared.name;
  if (derivations(node.declarator)[0]?.type === "OldStyleFunctionDeclarator") {
    typeOldStyleParameters(checker, node, declared);
  }
  const type = definedType(checker, declared);
  const returns = type.kind === "function" ? type.returns : UNKNOWN;
  if (name) {
    if (specified.storage === "typedef") {
      checker.error("invalid-specifiers", name, "a function's definition cannot be 'typedef'");
    }
    if (checker.scopes.depth === 0) checkSpecifiersFit(checker, specified, type, name);
    const isExcused = mayBeMacro || attributes.overloaded ||
      (specified.source === "implicit" && returns.kind === "unknown");
    const { entity } = declare(checker, {
      name,
      type,
      specified,
      declaration: node,
      start: node.declarator.end,
      isDefinition: true,
      isExcused,
    });
    entity.alignment = Math.max(entity.alignment, attributes.aligned);
    const isGnuInline = attributes.gnuInline || entity.isGnuInline || checker.dialect.year < 1999;
    entity.isReplaceable = attributes.overloaded ||
      (specified.isInline && specified.storage === "extern" && isGnuInline);
    if (returns.kind !== "void") {
      checker.requireComplete(returns, name, `the result of '${name.name}'`);
    }
  }
  for (const { entity, type } of declared.parameters) {
    if (entity.kind === "object") {
      checker.requireComplete(type, entity.declared[0], `the parameter '${entity.name}'`);
    }
  }
  if (!checker.isInBody && declared.parameters.some(({ nameSpace }) => nameSpace === "tag")) {
    checker.urgentBodies.push(checker.scopes.item);
  }
  const state = new FunctionState(node, mayBeMacro ? undefined : name?.name, returns);
  state.type = type;
  return () => checkBody(checker, state, declared.parameters, node.body);
}

/** The real name of `LINK_NAME(f)(void)` is unknown, so the macro's call stands for it. */
function nameFromMacro(declarator: Declarator): IdentifierDeclarator | undefined {
  let part: Declarator | null = declarator;
  for (; part && part.type !== "IdentifierDeclarator"; part = part.declarator) {
    if (part.type !== "MacroDeclarator") continue;
    const { start, end, name, argumentText } = part.macro;
    const written = (argumentText ?? "").trim().replace(/\s+/g, " ");
    return { type: "IdentifierDeclarator", start, end, name: `${name}(${written})` };
  }
  return undefined;
}

/**
 * Before C23 a definition names its parameters (C17 6.9.1), so the unknown `X` of `f(X) { ... }`
 * stands for `void` or for a whole list, and is no parameter.
 */
function definedType({ dialect }: Checker, { type, mayBeMacro }: Declared): Type {
  if (type.kind !== "function") return UNKNOWN;
  const isHidden = mayBeMacro && dialect.year < 2023 && type.prototype && !type.variadic &&
    type.parameters.length === 1;
  return isHidden ? functionOf(type.returns) : type;
}

/** Reads the declarations between the `)` and the `{`, and puts the types in that of the function. */
function typeOldStyleParameters(
  checker: Checker,
  node: FunctionDefinition,
  declared: Declared,
): void {
  const listed = declared.parameters;
  checker.scopes.push(node, listed);
  for (const declaration of node.declarations) typeListed(checker, declaration);
  declared.parameters = checker.scopes.suspend();
  for (const { entity, type } of listed) checker.note(entity.declared[0], type).entity = entity;
  if (declared.type.kind !== "function") return;
  declared.type = {
    ...declared.type,
    parameters: listed.map(({ entity, type }) => ({ name: entity.name, type })),
  };
}

function typeListed(checker: Checker, declaration: Declaration): void {
  const specified = checkSpecifiers(checker, declaration.specifiers);
  forbidStorage(checker, specified, declaration, "a parameter");
  for (const { declarator, attributes } of declaration.declarators) {
    const declared = checkDeclarator(checker, specified, declarator, attributes, {
      isParameter: true,
    });
    const { name } = declared, binding = name && findVisible(checker, name.name);
    if (name === undefined) continue;
    if (binding?.depth !== checker.scopes.depth) {
      if (!checker.macrosUnknown) {
        checker.error(
          "invalid-specifiers",
          name,
          `'${name.name}' is not in the list of parameters`,
        );
      }
      continue;
    }
    const { entity } = binding;
    if (entity.declared.length > 1) {
      checker.error("redefinition", name, `the parameter '${name.name}' is declared twice`);
    }
    entity.declaredType = binding.type = adjusted(declared);
    entity.isRegister = specified.storage === "register";
    checker.noteDeclaration(name, entity, binding.type, declaration);
  }
}

/** The body's outermost block is the scope of the parameters, and not one inside it. */
function checkBody(
  checker: Checker,
  state: FunctionState,
  parameters: readonly VisibleEntity[],
  body: CompoundStatement,
): void {
  const outer = checker.function;
  checker.function = state;
  state.hidesSyntax = checker.doubts.mayHideText(body);
  checker.scopes.push(state.node, parameters);
  for (const item of body.items) checkStatement(checker, item);
  checkLabelsDefined(checker, state);
  checker.scopes.pop();
  checker.function = outer;
  if (!state.hidesSyntax) { for (const each of state.doubtful) checker.diagnostics.push(each); }
}

export function checkBlockExpression(checker: Checker, node: BlockExpression): Operand {
  const specified = checkSpecifiers(checker, node.specifiers);
  const isInferred = specified.source === "implicit" && !specified.hasMacro;
  const declared = checkDeclarator(checker, specified, node.declarator, node.attributes, {
    definition: node,
  });
  const written: Type = declared.type;
  const signature = written.kind === "function" ? written : functionOf(written);
  const state = new FunctionState(node, undefined, isInferred ? undefined : signature.returns);
  checkBody(checker, state, declared.parameters, node.body);
  const type = { ...signature, prototype: true, returns: state.returns ?? VOID };
  return checker.note(node, { ...pointerTo(type), block: true }).holding(undefined, SYMBOLIC);
}
