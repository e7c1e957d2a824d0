/**
 * What GNU's vectors can be converted to and combined with. Only what gcc and clang both refuse is
 * refused, so nothing is said against clang's extended vectors, which gcc lacks.
 */
import type { BinaryOperator } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { integerOf, isArithmetic, isInteger } from "../classify.ts";
import { comparable, rounded } from "../constants/real.ts";
import { extentOf } from "../layout/sizes.ts";
import type { Type, VectorType } from "../type.ts";
import { type Operand, RUN_TIME } from "./operand.ts";

function isExtended(type: Type): boolean {
  return type.kind === "vector" && type.extended === true;
}

/** False where a size is unknown. */
function differInSize({ scalars }: Checker, a: Type, b: Type): boolean {
  return Math.abs(extentOf(scalars, a).size - extentOf(scalars, b).size) > 0;
}

/** Whether a value can be converted from one of two types to the other, where one is a vector. */
export function convertsVector(checker: Checker, a: Type, b: Type, isCast: boolean): boolean {
  const [vector, other] = a.kind === "vector" ? [a, b] : [b, a];
  if (other.kind !== "vector" && !isArithmetic(other)) return false;
  if (isExtended(a) || isExtended(b)) return true;
  // clang takes a vector of one element for a scalar.
  const isLoose = vector.kind === "vector" && vector.length === 1;
  return (other.kind === "vector" || isLoose || (isCast && isInteger(other))) &&
    !differInSize(checker, a, b);
}

/** Whether `other`, which has been read, can be the second operand beside a vector. */
export function combinesWith(
  checker: Checker,
  operator: BinaryOperator,
  vector: VectorType,
  other: Operand,
): boolean {
  const type = other.converted, isShift = operator === "<<" || operator === ">>";
  if (type.kind === "vector") {
    // clang shifts an extended vector by one of any element.
    return type.extended === true ||
      (!differInSize(checker, vector, type) && (!isShift || vector.length === type.length));
  }
  return isArithmetic(type) &&
    (vector.extended || isShift || vector.length === 1 || !losesBits(other, vector.element));
}

/** A scalar is copied to each element, and must fit there. */
function losesBits({ converted, value, node, constancy }: Operand, element: Type): boolean {
  const bits = bitsOf(element);
  if (converted.kind === "floating" && isInteger(element)) return true;
  // gcc sees that a value such as `i & 1` is narrower than its type.
  if (value === undefined) {
    return node.type === "Identifier" && constancy === RUN_TIME && bitsOf(converted) > bits;
  }
  if (element.kind !== "floating") {
    return typeof value === "bigint" && (value >= 2 ** bits || value < -(2 ** bits));
  }
  const [before, after] = comparable(value, rounded(value, bits));
  return before < after || before > after;
}

function bitsOf(type: Type): number {
  return type.kind === "floating" ? type.precision : integerOf(type)?.width ?? NaN;
}
