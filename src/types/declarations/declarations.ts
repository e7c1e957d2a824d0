/** Declarations of objects, functions and typedef names (6.7.1), and static assertions (6.7.12). */
import type {
  Declaration,
  IdentifierDeclarator,
  InitDeclarator,
  Initializer,
  MemberDeclaration,
  Node,
  StaticAssertDeclaration,
} from "../../ast/types.ts";
import { looksLikeMacro, styleOf } from "../../source/name_styles.ts";
import type { Checker } from "../checker.ts";
import { hasVariableSize, isRecord, isVariablyModified, restsOnUnknown } from "../classify.ts";
import { compatible, differInDetail } from "../compatible.ts";
import { isZero } from "../constants/arithmetic.ts";
import { CONST, named, qualified, qualifiersOf, UNKNOWN } from "../construct.ts";
import { isNeverNull } from "../expressions/addresses.ts";
import { checkValue, requireCondition, requireConstant } from "../expressions/conversions.ts";
import { checkString, textOf } from "../expressions/literals.ts";
import { findVisible } from "../expressions/names.ts";
import { quoted } from "../print_type.ts";
import { recordOf, taggedOf } from "../tagged.ts";
import type { Type } from "../type.ts";
import { alignmentOfType } from "./attributes.ts";
import { checkDeclarator, type Declared } from "./declarators.ts";
import { checkInitializer } from "./initializers.ts";
import { declare } from "./linkage.ts";
import { describeObject, initialize, requireDefinable } from "./objects.ts";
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
  if (name === undefined) {
    return void (initializer && checkInitializer(checker, UNKNOWN, initializer, false));
  }
  let type = specified.isConstexpr ? qualified(declared.type, CONST) : declared.type;
  if (isGuess || (declared.mayBeMacro && initializer)) type = UNKNOWN;
  if (storage === "typedef") type = typedefType(checker, name.name, declared);
  // With a label, GNU C keeps a variable at file scope in that register.
  if (!node.asmLabel) checkSpecifiersFit(checker, specified, type, name);
  if (specified.source === "inferred" && !initializer && !specified.hasMacro) {
    const message = `'${name.name}' needs an initializer to take its type from`;
    checker.error("invalid-initializer", name, message);
  }
  if (
    isVariablyModified(type) && !admitsVariableLength(checker, name, type, isStatic, initializer)
  ) type = UNKNOWN;
  const isFunction = type.kind === "function";
  if (!isFileScope && !specified.hasMacro) checkFitsBlock(checker, specified, type, name);
  else if (isFunction && storage === "auto" && !specified.hasMacro) {
    checker.error("invalid-specifiers", name, "a function at file scope cannot be 'auto'");
  }
  if (storage === "typedef") requireSameType(checker, name, type);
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
  const wasThreadLocal = entity.storage === "thread";
  if (entity.kind === "object") describeObject(entity, specified, declared, isStatic);
  if (
    entity.declared.length > 1 && wasThreadLocal !== (entity.storage === "thread") &&
    !checker.macrosUnknown
  ) {
    checker.error(
      "conflicting-linkage",
      name,
      `'${name.name}' is thread-local in only one declaration`,
    );
  }
  entity.alignment = Math.max(entity.alignment, attributes.aligned);
  if (attributes.gnuInline) entity.isGnuInline = true;
  if (initializer) initialize(checker, binding, specified, node, isStatic);
  else if (entity.kind === "object" && storage !== "extern") {
    requireDefinable(checker, entity, binding.type, name);
  }
}

/** What a declaration in a block cannot be (6.7.7.3), and one that starts a `for` (C17 6.8.5). */
function checkFitsBlock(
  checker: Checker,
  { storage }: Specified,
  type: Type,
  name: IdentifierDeclarator,
): void {
  const isFunction = type.kind === "function";
  const isLinked = storage === "extern" || (isFunction && storage === undefined);
  if (isLinked && isVariablyModified(type)) {
    checker.error(
      "invalid-type",
      name,
      `'${name.name}' has linkage, so its type cannot have a variable length`,
    );
  }
  const isLocal = !isFunction && (storage ?? "auto") === "auto" || storage === "register";
  // C23 has dropped this rule, and Microsoft's compiler never had it.
  if (
    checker.scopes.node.type === "ForStatement" && !isLocal && checker.dialect.year < 2023 &&
    !checker.isMicrosoft
  ) checker.error("invalid-specifiers", name, "a 'for' can declare only automatic variables");
}

/** 6.7.1. A typedef whose type is not even compatible is reported when it is declared. */
function requireSameType(checker: Checker, name: IdentifierDeclarator, type: Type): void {
  const earlier = findVisible(checker, name.name);
  if (earlier?.entity.kind !== "typedef" || earlier.depth !== checker.scopes.depth) return;
  const isVariable = isVariablyModified(type) || isVariablyModified(earlier.type);
  if (!compatible(earlier.type, type) || !(isVariable || differInDetail(earlier.type, type))) {
    return;
  }
  checker.error(
    "conflicting-types",
    name,
    `the typedef '${name.name}' can be repeated only with the same type, of no variable length`,
    {
      place: earlier.entity.declared[0],
      message: `it is first declared here, as ${quoted(earlier.type)}`,
    },
  );
}

/** 6.7.7.3 and 6.7.11. It also notes the scope, which no jump may enter. */
function admitsVariableLength(
  checker: Checker,
  name: IdentifierDeclarator,
  type: Type,
  isStatic: boolean,
  initializer: Initializer | null,
): boolean {
  const state = checker.function;
  if (state) {
    state.variableScope = { name, end: checker.scopes.node.end, outer: state.variableScope };
  }
  const isEmpty = initializer === null ||
    (initializer.type === "InitializerList" && initializer.elements.length === 0);
  if (!hasVariableSize(type) || (!isStatic && isEmpty)) return true;
  const what = isStatic ? "be static" : "have an initializer";
  checker.error("invalid-type", name, `'${name.name}' has a variable length, so it cannot ${what}`);
  return false;
}

/** `A * b;` and `A(b);` with an unknown `A` may be statements that use a `b` which is in scope. */
function mayBeStatement(
  checker: Checker,
  { specifiers }: Declaration,
  { name, type }: Declared,
): boolean {
  return checker.function !== undefined && specifiers.length === 1 && restsOnUnknown(type) &&
    name !== undefined &&
    findVisible(checker, name.name) !== undefined;
}

function typedefType(checker: Checker, name: string, { type, attributes }: Declared): Type {
  if ((isRecord(type) || type.kind === "enum") && checker.mayChange(type)) {
    const state = taggedOf(type);
    if (type.typedef === undefined && state.tag === undefined && qualifiersOf(type) === 0) {
      state.typedefName ??= name;
    }
    if (type.kind === "union" && attributes.transparent) recordOf(type).transparent = true;
  }
  return named(name, type, Math.max(alignmentOfType(attributes), Number(attributes.unaligned)));
}

/** 6.7.2 and 6.7.5. */
export function checkSpecifiersFit(
  checker: Checker,
  { storage, isThreadLocal, hasMacro, alignas }: Specified,
  type: Type,
  place: Node,
): void {
  const isFileScope = checker.scopes.depth === 0;
  let problem: string | undefined;
  if (storage === "typedef") {
    if (isThreadLocal) problem = "a typedef cannot be thread-local";
  } else if (type.kind === "function") {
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
  if (alignas && (storage === "typedef" || storage === "register" || type.kind === "function")) {
    problem = `a ${type.kind === "function" ? type.kind : storage} cannot have 'alignas'`;
  }
  if (problem && !hasMacro && type.kind !== "unknown") {
    checker.error("invalid-specifiers", place, problem);
  }
}

export function checkStaticAssertion(checker: Checker, node: StaticAssertDeclaration): void {
  const test = checkValue(checker, node.test), { value } = test;
  requireCondition(checker, test);
  if (!isNeverNull(test)) requireConstant(checker, test, "what is asserted");
  if (node.message) checkString(checker, node.message);
  if (value === undefined || !isZero(value)) return;
  const text = node.message && textOf(checker.scalars, node.message);
  checker.error(
    "static-assertion",
    node.test,
    `the static assertion fails${typeof text === "string" ? `: ${JSON.stringify(text)}` : ""}`,
  );
}
