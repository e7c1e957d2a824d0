/** Declarations of objects, functions and typedef names (6.7.1), and static assertions (6.7.12). */
import type {
  Declaration,
  InitDeclarator,
  MemberDeclaration,
  Node,
  StaticAssertDeclaration,
} from "../../ast/types.ts";
import { looksLikeMacro, styleOf } from "../../source/name_styles.ts";
import type { Checker } from "../checker.ts";
import {
  hasVariableSize,
  isRecord,
  isScalar,
  isVariablyModified,
  restsOnUnknown,
} from "../classify.ts";
import { CONST, innermostElement, named, qualified, qualifiersOf, UNKNOWN } from "../construct.ts";
import type { EntityState } from "../entity.ts";
import { checkValue, requireCondition, requireConstant } from "../expressions/conversions.ts";
import { checkString, stringIn, textOf } from "../expressions/literals.ts";
import { lookUp } from "../expressions/names.ts";
import { DOUBTFUL, STRICT, SYMBOLIC, TOLERATED } from "../expressions/operand.ts";
import type { VisibleEntity } from "../scopes.ts";
import { recordOf, taggedOf } from "../tagged.ts";
import type { Type } from "../type.ts";
import { checkDeclarator, type Declared } from "./declarators.ts";
import { checkInitializer, inferFromInitializer } from "./initializers.ts";
import { declare } from "./linkage.ts";
import { checkSpecifiers, type Specified } from "./specifiers.ts";
import { definesTag } from "./tags.ts";

export function checkDeclaration(checker: Checker, node: Declaration): void {
  const specified = checkSpecifiers(checker, node.specifiers, node.declarators.length === 0);
  if (specified.hasMacro && checker.function) checker.function.hidesSyntax = true;
  for (const declarator of node.declarators) {
    checkInitDeclarator(checker, node, specified, declarator);
  }
}

/**
 * Whether the declared name may be an unknown macro, as in `struct s { ... } PACKED;`. If so, the
 * type's layout is forgotten.
 */
export function mayBeAttributeOfTag(
  checker: Checker,
  node: Declaration | MemberDeclaration,
  { name, type }: Declared,
): boolean {
  const tagged = type.kind === "function" ? type.returns : type;
  if (
    !checker.macrosUnknown || !name || !looksLikeMacro(name.name) || node.declarators.length > 1
  ) return false;
  if (!definesTag(node.specifiers) || !(isRecord(tagged) || tagged.kind === "enum")) return false;
  const state = taggedOf(tagged);
  // An untagged type at file scope would be of no use without the name.
  if (state.tag === undefined && node.type === "Declaration" && isRecord(tagged)) return false;
  if (node.type === "MemberDeclaration" && styleOf(name.name) !== "annotation") return false;
  if ("layout" in state) state.layout = undefined;
  else state.underlying = undefined;
  return true;
}

function checkInitDeclarator(
  checker: Checker,
  declaration: Declaration,
  specified: Specified,
  node: InitDeclarator,
): void {
  const { storage } = specified, { initializer } = node, isFileScope = checker.scopes.depth === 0;
  const isStatic = storage !== "typedef" &&
    (isFileScope || storage === "static" || storage === "extern");
  const declared = checkDeclarator(checker, specified, node.declarator, node.attributes, {
    needsConstants: isFileScope,
    triesConstants: isStatic || initializer !== null,
  });
  const { name, attributes } = declared;
  const isGuess = storage !== "typedef" && !initializer &&
    (mayBeAttributeOfTag(checker, declaration, declared) ||
      mayBeStatement(checker, declaration, declared));
  let type = isGuess
    ? UNKNOWN
    : specified.isConstexpr
    ? qualified(declared.type, CONST)
    : declared.type;
  if (name === undefined) {
    return void (initializer && checkInitializer(checker, UNKNOWN, initializer, false));
  }
  if (declared.mayBeMacro && initializer) type = UNKNOWN;
  if (storage === "typedef" && specified.hasAlignas) {
    checker.error("invalid-specifiers", name, "a typedef cannot have 'alignas'");
  }
  if (specified.source === "inferred" && !initializer && !specified.hasMacro) {
    checker.error(
      "invalid-initializer",
      name,
      `'${name.name}' needs an initializer to take its type from`,
    );
  }
  if (checker.function && isVariablyModified(type)) {
    checker.function.variableScope = {
      name,
      end: checker.scopes.node.end,
      outer: checker.function.variableScope,
    };
  }
  if (storage === "typedef") type = typedefType(name.name, declared);
  // With a label, GNU C keeps a variable at file scope in that register.
  else if (!node.asmLabel) checkSpecifiersFit(checker, specified, type, name);
  if (
    hasVariableSize(type) &&
    (isStatic ||
      (initializer &&
        !(initializer.type === "InitializerList" && initializer.elements.length === 0)))
  ) {
    checker.error(
      "invalid-type",
      name,
      `'${name.name}' has a variable length, so it cannot ${
        isStatic ? "be static" : "have an initializer"
      }`,
    );
    type = UNKNOWN;
  }
  const isFunction = type.kind === "function";
  const binding = declare(checker, {
    name,
    type,
    specified,
    declaration,
    start: node.declarator.end,
    isDefinition: storage === "typedef" || initializer !== null ||
      (!isFileScope && storage !== "extern" && !isFunction),
    isExcused: isGuess || (specified.hasMacro && restsOnUnknown(type)) || declared.mayBeMacro ||
      attributes.overloaded ||
      (specified.source === "implicit" && type.kind === "unknown"),
  });
  const { entity } = binding;
  if (node.asmLabel) {
    const label = textOf(checker.scalars, node.asmLabel.symbol);
    if (typeof label === "string") entity.asmLabel = label;
  }
  if (entity.kind === "object") describeObject(entity, specified, declared, isStatic);
  if (attributes.gnuInline) entity.isGnuInline = true;
  if (initializer) initialize(checker, binding, specified, node, isStatic);
  else if (entity.kind === "object" && storage !== "extern") {
    requireDefinable(checker, entity, binding.type, name);
  }
}

/** `A * b;` and `A(b);` with an unknown `A` may be statements that use a `b` which is in scope. */
function mayBeStatement(
  checker: Checker,
  { specifiers }: Declaration,
  { name, type }: Declared,
): boolean {
  return checker.function !== undefined && specifiers.length === 1 && restsOnUnknown(type) &&
    name !== undefined &&
    lookUp(checker, name.name) !== undefined;
}

function typedefType(name: string, { type, attributes }: Declared): Type {
  if ((isRecord(type) || type.kind === "enum") && type.typedef === undefined) {
    const state = taggedOf(type);
    if (state.tag === undefined && qualifiersOf(type) === 0) state.typedefName ??= name;
  }
  if (type.kind === "union" && attributes.transparent) recordOf(type).transparent = true;
  return named(name, type, attributes.aligned);
}

/** 6.7.2 and 6.7.5. */
export function checkSpecifiersFit(
  checker: Checker,
  { storage, isThreadLocal, hasMacro }: Specified,
  type: Type,
  place: Node,
): void {
  const isFileScope = checker.scopes.depth === 0;
  let problem: string | undefined;
  if (type.kind === "function") {
    if (storage === "register" || isThreadLocal) {
      problem = `a function cannot be ${isThreadLocal ? "thread-local" : "'register'"}`;
    } else if (storage === "static" && !isFileScope && !checker.isMicrosoft) {
      problem = "a function that is declared in a block cannot be 'static'";
    }
  } else if (isFileScope) {
    if (storage === "auto" || storage === "register") {
      problem = `a variable at file scope cannot be '${storage}'`;
    }
  } else if (isThreadLocal && storage !== "static" && storage !== "extern") {
    problem = "a thread-local variable in a block must be 'static' or 'extern'";
  }
  if (problem && !hasMacro && type.kind !== "unknown") {
    checker.error("invalid-specifiers", place, problem);
  }
}

function describeObject(
  entity: EntityState,
  specified: Specified,
  { attributes }: Declared,
  isStatic: boolean,
): void {
  const mayBeStatic = specified.hasMacro && specified.storage === undefined;
  entity.storage = specified.isThreadLocal || attributes.thread
    ? "thread"
    : isStatic
    ? "static"
    : mayBeStatic
    ? undefined
    : "automatic";
  entity.isRegister = specified.storage === "register";
  entity.alignment = Math.max(entity.alignment, attributes.aligned);
}

/** At file scope the definition is tentative, and its type may be completed later (6.9.3). */
function requireDefinable(
  checker: Checker,
  entity: EntityState,
  type: Type,
  name: NonNullable<Declared["name"]>,
): void {
  const check = (): void => void checker.requireComplete(type, name, `'${name.name}'`);
  entity.definition ??= name;
  if (!checker.isIncomplete(type)) return;
  if (checker.scopes.depth > 0) check();
  else if (type.kind !== "array") checker.atEndOfFile?.push(check);
}

function initialize(
  checker: Checker,
  binding: VisibleEntity,
  specified: Specified,
  { initializer, declarator }: InitDeclarator,
  isStatic: boolean,
): void {
  if (initializer === null) return;
  const { entity } = binding, name = entity.declared[entity.declared.length - 1];
  const isExternInBlock = specified.storage === "extern" && checker.scopes.depth > 0;
  let { type } = binding;
  if (entity.kind !== "object" || isExternInBlock) {
    const what = isExternInBlock ? "is 'extern' in a block" : `is a ${entity.kind}`;
    if (!specified.hasMacro && type.kind !== "unknown") {
      checker.error(
        "invalid-initializer",
        name,
        `'${name.name}' ${what}, so it cannot have an initializer`,
      );
    }
    return void checkInitializer(checker, UNKNOWN, initializer, false);
  }
  if (type.kind !== "array" && !checker.requireComplete(type, name, `'${name.name}'`)) {
    type = UNKNOWN;
  }
  const needsConstants = isStatic || specified.isConstexpr;
  const result = specified.source === "inferred"
    ? inferFromInitializer(
      checker,
      initializer,
      declarator.type === "IdentifierDeclarator"
        ? specified.qualifiers | (specified.isConstexpr ? CONST : 0)
        : 0,
      needsConstants,
    )
    : checkInitializer(checker, type, initializer, needsConstants);
  if (result.type !== type) {
    // Bodies further up must still see the type that was declared before.
    if (binding.item === checker.scopes.item) binding.type = result.type;
    else checker.scopes.bind(entity, result.type, "ordinary", initializer.end);
    checker.note(name, entity.declaredType = result.type).entity = entity;
  }
  const element = innermostElement(
    result.type.kind === "pointer" && result.type.const ? result.type.pointee : result.type,
  );
  const literal = element.const && (result.type.kind === "array" || result.type.const)
    ? stringIn(initializer)
    : undefined;
  if (literal) entity.text = textOf(checker.scalars, literal);
  if (!result.type.const || result.type.volatile) return;
  const { value, constancy } = result;
  entity.constant = isScalar(result.type) && constancy <= TOLERATED ? value : undefined;
  entity.constancy = entity.constant === undefined
    ? Math.max(constancy, SYMBOLIC)
    : specified.isConstexpr
    ? STRICT
    : TOLERATED;
  if (specified.isConstexpr && entity.constant === undefined) entity.constancy = DOUBTFUL;
}

export function checkStaticAssertion(checker: Checker, node: StaticAssertDeclaration): void {
  const test = checkValue(checker, node.test), { value } = test;
  requireCondition(checker, test);
  requireConstant(checker, test, "what is asserted");
  if (node.message) checkString(checker, node.message);
  if (value !== 0n) return;
  const text = node.message && textOf(checker.scalars, node.message);
  checker.error(
    "static-assertion",
    node.test,
    `the static assertion fails${typeof text === "string" ? `: ${JSON.stringify(text)}` : ""}`,
  );
}
