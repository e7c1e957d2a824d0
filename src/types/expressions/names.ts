/** Names in expressions (6.5.2). */
import type { EnumerationConstant, Identifier } from "../../ast/types.ts";
import { canonicalName } from "../../lexical/names.ts";
import type { Checker } from "../checker.ts";
import { arrayOf, CONST, qualified, UNKNOWN } from "../construct.ts";
import { printType } from "../print_type.ts";
import type { VisibleEntity } from "../scopes.ts";
import { type Operand, RUN_TIME, SYMBOLIC } from "./operand.ts";

export function findVisible({ scopes }: Checker, name: string): VisibleEntity | undefined {
  return scopes.lookup(name) ?? scopes.lookup(canonicalName(name));
}

export function checkName(checker: Checker, node: Identifier | EnumerationConstant): Operand {
  const binding = findVisible(checker, node.name);
  return binding ? useBinding(checker, node, binding) : checkUndeclared(checker, node);
}

export function useBinding(
  checker: Checker,
  node: Identifier | EnumerationConstant,
  { entity, type }: VisibleEntity,
): Operand {
  if (entity.kind === "enumerator") {
    return checker.noteUse(node, entity, entity.declaredType).holding(
      entity.constant,
      entity.constancy,
    );
  }
  const operand = checker.noteUse(node, entity, entity.kind === "typedef" ? UNKNOWN : type);
  // A function has no storage, and that of an object is undefined if a macro may say `static`.
  const isStatic = (entity.storage ?? "static") === "static";
  return operand.at(undefined, isStatic || type.kind === "unknown" ? SYMBOLIC : RUN_TIME);
}

export function checkUndeclared(checker: Checker, node: Identifier | EnumerationConstant): Operand {
  if (/^__(func|FUNCTION|PRETTY_FUNCTION|FUNCSIG|FUNCDNAME)__$/.test(node.name)) {
    const name = nameOfFunction(checker, node.name);
    const length = name === undefined ? "unknown" : new TextEncoder().encode(name).length + 1;
    return checker.note(node, arrayOf(qualified(checker.scalars.char, CONST), length)).at(
      undefined,
      SYMBOLIC,
    );
  }
  const operand = checker.note(node, UNKNOWN);
  if (checker.mayBeHidden(node.name)) linkToLaterDeclaration(checker, operand, node);
  return operand;
}

/** What `__func__` or one of its relatives holds. In clang, the pretty one is a whole declaration. */
function nameOfFunction({ function: state, dialect }: Checker, word: string): string | undefined {
  if (state?.name === undefined || word === "__FUNCSIG__" || word === "__FUNCDNAME__") {
    return undefined;
  }
  if (word !== "__PRETTY_FUNCTION__") return state.name;
  const declaration = state.declaration ??= printType(state.type, { name: state.name });
  if (/\?|\[\*]|\{/.test(declaration)) return undefined;
  return dialect.year >= 2023 ? declaration.replaceAll("_Bool", "bool") : declaration;
}

/** What the file declares further down is what a missing header would have declared first. */
function linkToLaterDeclaration(
  checker: Checker,
  operand: Operand,
  node: Identifier | EnumerationConstant,
): void {
  const link = (): void => {
    const entity = checker.scopes.latest(canonicalName(node.name))?.entity;
    if (entity?.kind !== "object" && entity?.kind !== "function") return;
    operand.entity = entity;
    entity.used.push(node);
  };
  if (checker.atEndOfFile) checker.atEndOfFile.push(link);
  else link();
}
