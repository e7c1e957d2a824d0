/** The conditional operator (6.5.16). */
import type { ConditionalExpression } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { isArithmetic, isInteger, isPointerLike } from "../classify.ts";
import { compatibleUnqualified, composite } from "../compatible.ts";
import { isZero } from "../constants/arithmetic.ts";
import {
  ATOMIC,
  changed,
  pointerTo,
  qualified,
  qualifiersOf,
  UNKNOWN,
  VOID,
} from "../construct.ts";
import { quoted } from "../print_type.ts";
import type { PointerType, Type } from "../type.ts";
import { asCondition } from "./addresses.ts";
import { constancyWithout } from "./binary.ts";
import { convert, isNullPointerConstant, promote, requireCondition } from "./conversions.ts";
import { FOLDED, type Operand } from "./operand.ts";
import { convertsVector } from "./vectors.ts";

export function checkConditional(
  checker: Checker,
  node: ConditionalExpression,
  test: Operand,
  first: Operand,
  second: Operand,
): Operand {
  requireCondition(checker, test);
  const condition = asCondition(test);
  let type = commonType(checker, first, second);
  if (type === undefined) {
    const types = `${quoted(first.converted)} and ${quoted(second.converted)}`;
    checker.error(
      "invalid-operand",
      node,
      `the branches of '?:' have the incompatible types ${types}`,
    );
    type = UNKNOWN;
  }
  const a = convert(checker, first, type), b = convert(checker, second, type);
  const result = checker.note(node, type);
  if (type.kind === "unknown") return result;
  if (condition.value === undefined) return result.holding(undefined, condition.constancy);
  const isFirst = !isZero(condition.value);
  const constancy = Math.max(
    condition.constancy,
    (isFirst ? first : second).constancy,
    isInteger(type) ? 0 : FOLDED,
  );
  return result.holding(isFirst ? a : b, constancyWithout(isFirst ? second : first, constancy));
}

function commonType(checker: Checker, first: Operand, second: Operand): Type | undefined {
  const a = first.converted, b = second.converted;
  if (a.kind === "unknown" || b.kind === "unknown") return UNKNOWN;
  if (isArithmetic(a) && isArithmetic(b)) {
    return checker.scalars.common(promote(checker, first), promote(checker, second));
  }
  if (a.kind === "void" || b.kind === "void") return VOID;
  if (a.kind === "vector" || b.kind === "vector") {
    // clang copies a scalar to each element.
    const matches = isArithmetic(a) || isArithmetic(b) || convertsVector(checker, a, b, false);
    return matches ? a.kind === "vector" ? a : b : undefined;
  }
  if (a.kind === "pointer" && b.kind === "pointer") {
    if (a === b) return a;
    const isFirstNull = isNullPointerConstant(first), isSecondNull = isNullPointerConstant(second);
    if (isFirstNull || isSecondNull) return isSecondNull ? a : b;
    return isFirstNull === undefined || isSecondNull === undefined
      ? pointerTo(UNKNOWN)
      : commonPointer(a, b);
  }
  if (isPointerLike(a) && (isInteger(b) || b.kind === "nullptr")) return a;
  if (isPointerLike(b) && (isInteger(a) || a.kind === "nullptr")) return b;
  return compatibleUnqualified(a, b) ? a : undefined;
}

function commonPointer(a: PointerType, b: PointerType): Type {
  const matches = compatibleUnqualified(a.pointee, b.pointee);
  if (matches === undefined) return pointerTo(UNKNOWN);
  const isVoid = a.pointee.kind === "void" || b.pointee.kind === "void";
  // C forbids any other mismatch, and compilers make a plain `void *` of it.
  if (!isVoid && !(matches && a.pointee.atomic === b.pointee.atomic)) return pointerTo(VOID);
  const merged = matches ? composite(a.pointee, b.pointee) : VOID;
  const pointee = qualified(merged, (qualifiersOf(a.pointee) | qualifiersOf(b.pointee)) & ~ATOMIC);
  return pointee === a.pointee ? a : changed(a, { pointee });
}
