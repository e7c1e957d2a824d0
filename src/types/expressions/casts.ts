/** The expressions that a type name steers: casts (6.5.5), compound literals and `_Generic`. */
import type { CastExpression, CompoundLiteral, GenericSelection } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import {
  hasVariableSize,
  isArithmetic,
  isInteger,
  isPointerLike,
  isRecord,
  isScalar,
} from "../classify.ts";
import { compatible, compatibleUnqualified } from "../compatible.ts";
import { convertedValue } from "../constants/arithmetic.ts";
import { UNKNOWN, unqualified } from "../construct.ts";
import { checkTypeName } from "../declarations/declarators.ts";
import { checkInitializer } from "../declarations/initializers.ts";
import { quoted } from "../print_type.ts";
import type { Type } from "../type.ts";
import { checkValue } from "./conversions.ts";
import { checkExpression } from "./expressions.ts";
import { FOLDED, type Operand, RUN_TIME, STRICT, SYMBOLIC } from "./operand.ts";

export function checkCast(checker: Checker, node: CastExpression): Operand {
  const type = unqualified(checkTypeName(checker, node.typeName).type);
  // `(T) * p` with an unknown `T` may be no cast at all.
  const isGuess = type.kind === "unknown" && node.argument.type === "UnaryExpression" ? 1 : 0;
  checker.quiet += isGuess;
  const operand = checkValue(checker, node.argument);
  checker.quiet -= isGuess;
  const source = operand.converted;
  if (!canCast(type, source)) {
    checker.error(
      "invalid-cast",
      node,
      `a value of type ${quoted(source)} cannot be cast to ${quoted(type)}`,
    );
    return checker.note(node, UNKNOWN);
  }
  const result = checker.note(node, type);
  if (type.kind === "unknown") return result;
  // The second kind is a null pointer constant.
  const staysStrict = isInteger(type)
    ? isArithmetic(source)
    : type.kind === "pointer" && isInteger(source);
  const { pointerWidth } = checker.scalars;
  const value = convertedValue(operand.value, type, pointerWidth);
  return result.holding(value, Math.max(operand.constancy, staysStrict ? STRICT : FOLDED));
}

function canCast(target: Type, source: Type): boolean {
  if (target.kind === "void" || target.kind === "unknown" || source.kind === "unknown") return true;
  if (isRecord(target)) {
    // GNU C casts to a union from the type of any member.
    const members = target.kind === "union" ? target.record.members ?? [] : [];
    return [target, ...members.map(({ type }) => type)].some((type) =>
      compatibleUnqualified(type, source) !== false
    );
  }
  if (target.kind === "vector" || source.kind === "vector") {
    return !isRecord(source) && source.kind !== "void";
  }
  if (!isScalar(target) || !isScalar(source)) return false;
  if (isPointerLike(target) === isPointerLike(source)) return true;
  return isInteger(target) || isInteger(source);
}

export function checkCompoundLiteral(checker: Checker, node: CompoundLiteral): Operand {
  let { type } = checkTypeName(checker, node.typeName, true);
  if (type.kind === "function" || hasVariableSize(type)) {
    checker.error(
      "invalid-type",
      node.typeName,
      `a compound literal cannot have the type ${quoted(type)}`,
    );
    type = UNKNOWN;
  } else if (
    type.kind !== "array" && !checker.requireComplete(type, node.typeName, "the compound literal")
  ) type = UNKNOWN;
  const isStatic = checker.function === undefined ||
    node.typeName.specifiers.some((each) =>
      each.type === "StorageClassSpecifier" && each.keyword !== "register"
    );
  const initialized = checkInitializer(checker, type, node.initializer, checker.scopes.depth === 0);
  return checker.note(node, initialized.type).at(
    undefined,
    isStatic || type.kind !== "array" ? SYMBOLIC : RUN_TIME,
  );
}

export function checkGenericSelection(checker: Checker, node: GenericSelection): Operand {
  const { controlling } = node;
  const type = controlling.type === "TypeName"
    ? checkTypeName(checker, controlling).type
    : checkValue(checker, controlling).converted;
  const seen: Type[] = [];
  let chosen: Operand | undefined, fallback: Operand | undefined, isSure = true;
  for (const association of node.associations) {
    const { typeName } = association;
    const listed = typeName && checkTypeName(checker, typeName).type;
    const operand = checkExpression(checker, association.expression);
    if (listed ? seen.some((earlier) => compatible(earlier, listed)) : fallback) {
      checker.error(
        "invalid-selection",
        typeName ?? association,
        `${listed ? quoted(listed) : "'default'"} is listed twice`,
      );
    }
    if (listed && controlling.type !== "TypeName") {
      checker.requireComplete(listed, association, "the association");
    }
    const matches = listed && compatible(type, listed);
    if (listed === null) fallback = operand;
    else if (seen.length < MOST_COMPARED) seen.push(listed);
    if (matches) chosen = operand;
    if (matches === undefined) isSure = false;
  }
  if (isSure) chosen ??= fallback;
  if (chosen) return checker.note(node, chosen.type).standingFor(chosen);
  if (isSure) {
    checker.error(
      "invalid-selection",
      controlling,
      `no association of '_Generic' matches ${quoted(type)}`,
    );
  }
  return checker.note(node, UNKNOWN);
}

/** Looking for duplicates takes quadratic time, so each type is compared with so many at most. */
const MOST_COMPARED = 200;
