/** What a declaration says about an object: its storage, its definition and its first value. */
import type { InitDeclarator, Initializer } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { isScalar } from "../classify.ts";
import { UNKNOWN } from "../construct.ts";
import type { EntityState } from "../entity.ts";
import { stringIn, textOf } from "../expressions/literals.ts";
import { DOUBTFUL, STRICT, SYMBOLIC, TOLERATED } from "../expressions/operand.ts";
import type { VisibleEntity } from "../scopes.ts";
import type { Type } from "../type.ts";
import type { Declared } from "./declarators.ts";
import { checkInitializer, inferFromInitializer, type Initialized } from "./initializers.ts";
import type { Specified } from "./specifiers.ts";

export function describeObject(
  entity: EntityState,
  specified: Specified,
  { attributes }: Declared,
  isStatic: boolean,
): void {
  const mayBeStatic = specified.hasMacro && specified.storage === undefined;
  if (specified.isThreadLocal || attributes.thread) entity.storage = "thread";
  else if (isStatic) entity.storage = "static";
  else if (!mayBeStatic) entity.storage = "automatic";
  entity.isRegister = specified.storage === "register";
}

/** At file scope the definition is tentative, and its type may be completed later (6.9.3). */
export function requireDefinable(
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

export function initialize(
  checker: Checker,
  binding: VisibleEntity,
  specified: Specified,
  { initializer }: InitDeclarator,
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
      type,
      needsConstants,
    )
    : checkInitializer(checker, type, initializer, needsConstants, entity.storage !== "automatic");
  if (specified.source === "inferred" && result.type.kind === "void") {
    checker.requireComplete(result.type, name, `'${name.name}'`);
  }
  if (result.type !== type) {
    // Bodies further up must still see the type that was declared before.
    if (binding.item === checker.scopes.item) binding.type = result.type;
    else checker.scopes.bind(entity, result.type, "ordinary", initializer.end);
    checker.note(name, entity.declaredType = result.type).entity = entity;
  }
  rememberValue(checker, entity, result, specified.isConstexpr, initializer);
}

/** Keeps the value of an object that cannot change. */
function rememberValue(
  checker: Checker,
  entity: EntityState,
  { type, value, constancy }: Initialized,
  isConstexpr: boolean,
  initializer: Initializer,
): void {
  const characters = type.kind === "array"
    ? type.element
    : type.kind === "pointer" && type.const
    ? type.pointee
    : undefined;
  const literal = characters?.const ? stringIn(initializer) : undefined;
  if (literal) entity.text = textOf(checker.scalars, literal);
  if (!type.const || type.volatile) return;
  entity.constant = isScalar(type) && constancy <= TOLERATED ? value : undefined;
  if (entity.constant !== undefined) entity.constancy = isConstexpr ? STRICT : TOLERATED;
  else entity.constancy = isConstexpr ? DOUBTFUL : Math.max(constancy, SYMBOLIC);
}
