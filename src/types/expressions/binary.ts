/** The binary operators (6.5.6 to 6.5.15). */
import type { BinaryExpression, BinaryOperator, Node } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { isArithmetic, isInteger, isPointerLike, isScalar } from "../classify.ts";
import { compatibleUnqualified } from "../compatible.ts";
import { isComparison, isZero, operate, wrapped } from "../constants/arithmetic.ts";
import { UNKNOWN, vectorOf } from "../construct.ts";
import { extentOf } from "../layout/sizes.ts";
import { quoted } from "../print_type.ts";
import type { PointerType, Type, VectorType } from "../type.ts";
import {
  areApart,
  asCondition,
  beyondLinker,
  distance,
  isNeverNull,
  operateOnAddress,
} from "./addresses.ts";
import { checkValue, convert, isNullPointerConstant, load, promote } from "./conversions.ts";
import {
  type Constancy,
  DOUBTFUL,
  FOLDED,
  IRREGULAR,
  type Operand,
  STRICT,
  SYMBOLIC,
  TOLERATED,
  UNDEFINED,
} from "./operand.ts";
import { combinesWith } from "./vectors.ts";

export function checkBinary(checker: Checker, node: BinaryExpression, left: Operand): Operand {
  load(checker, left);
  // `(T) - a * b` with an unknown `T` may be a cast, which would group what follows in another way.
  const isGuess = checker.declarationsMissing && endsWithUnknownName(left) ? 1 : 0;
  checker.quiet += isGuess;
  const right = checkValue(checker, node.right);
  const result = node.operator === "&&" || node.operator === "||"
    ? checkLogical(checker, node, left, right)
    : checkOperation(checker, node, node.operator, left, right);
  checker.quiet -= isGuess;
  return result;
}

function endsWithUnknownName({ node, constancy, type }: Operand): boolean {
  if (type.kind !== "unknown" && constancy !== DOUBTFUL) return false;
  for (;;) {
    if (node.type === "BinaryExpression") node = node.right;
    else if (node.type === "UnaryExpression" || node.type === "CastExpression") {
      node = node.argument;
    } else return node.type === "ParenthesizedExpression" && node.expression.type === "Identifier";
  }
}

/** The constancy of a result, where `skipped` is an operand that is not evaluated. */
export function constancyWithout(skipped: Operand, evaluated: Constancy): Constancy {
  const { constancy } = skipped;
  return constancy === STRICT || constancy === IRREGULAR || constancy === UNDEFINED
    ? evaluated
    : Math.max(evaluated, FOLDED);
}

function checkLogical(
  checker: Checker,
  node: BinaryExpression,
  left: Operand,
  right: Operand,
): Operand {
  const a = left.converted, b = right.converted;
  if ((a.kind === "vector" && a.extended) || (b.kind === "vector" && b.extended)) {
    return checkVectors(checker, node, "==", left, right);
  }
  if (a.kind !== "unknown" && b.kind !== "unknown" && !(isScalar(a) && isScalar(b))) {
    return invalidOperands(checker, node, node.operator, a, b);
  }
  const result = checker.note(node, checker.scalars.int);
  const first = asCondition(left), second = asCondition(right);
  if (first.value === undefined) return result.holding(undefined, first.constancy);
  if (isZero(first.value) === (node.operator === "&&")) {
    return result.holding(
      node.operator === "&&" ? 0n : 1n,
      constancyWithout(right, first.constancy),
    );
  }
  const value = second.value === undefined ? undefined : isZero(second.value) ? 0n : 1n;
  return result.holding(value, Math.max(first.constancy, second.constancy));
}

/** Any other operation on two values that have been read. A compound assignment is one too. */
export function checkOperation(
  checker: Checker,
  node: Node,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
): Operand {
  const a = left.converted, b = right.converted;
  if (isArithmetic(a) && isArithmetic(b)) {
    return checkArithmetic(checker, node, operator, left, right);
  }
  if (a.kind === "unknown" || b.kind === "unknown") {
    left.converted = right.converted = UNKNOWN;
    return checker.note(node, isComparison(operator) ? checker.scalars.int : UNKNOWN);
  }
  if (a.kind === "vector" || b.kind === "vector") {
    return checkVectors(checker, node, operator, left, right);
  }
  const result = isComparison(operator)
    ? comparePointers(checker, node, operator, left, right)
    : checkPointerArithmetic(checker, node, operator, left, right);
  return result ?? invalidOperands(checker, node, operator, a, b);
}

function invalidOperands(
  checker: Checker,
  node: Node,
  operator: string,
  a: Type,
  b: Type,
): Operand {
  checker.error(
    "invalid-operand",
    node,
    `'${operator}' cannot be applied to ${quoted(a)} and ${quoted(b)}`,
  );
  return checker.note(node, UNKNOWN);
}

function accepts(operator: BinaryOperator, type: Type): boolean {
  if (isInteger(type) || operator === "==" || operator === "!=") return true;
  if (isComparison(operator)) return type.kind === "floating";
  return operator === "+" || operator === "-" || operator === "*" || operator === "/";
}

function checkArithmetic(
  checker: Checker,
  node: Node,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
): Operand {
  if (!accepts(operator, left.converted) || !accepts(operator, right.converted)) {
    return invalidOperands(checker, node, operator, left.converted, right.converted);
  }
  const { scalars } = checker;
  const first = promote(checker, left), second = promote(checker, right);
  const isShift = operator === "<<" || operator === ">>";
  const type = isShift ? first : scalars.common(first, second);
  const a = convert(checker, left, type), b = isShift ? right.value : convert(checker, right, type);
  const result = checker.note(node, isComparison(operator) ? scalars.int : type);
  let constancy = Math.max(left.constancy, right.constancy);
  if (a === undefined || b === undefined) {
    if (type.kind === "unknown") return result.holding(undefined, DOUBTFUL);
    result.holding(undefined, constancy);
    return left.base || right.base
      ? operateOnAddress(checker, result, operator, left, right)
      : result;
  }
  if (type.kind !== "integer") constancy = Math.max(constancy, FOLDED);
  else if (b === 0n && (operator === "/" || operator === "%")) constancy = UNDEFINED;
  else if (isShift && typeof b === "bigint" && (b < 0n || b >= type.width)) {
    constancy = Math.max(constancy, IRREGULAR);
  }
  return result.holding(operate(operator, a, b, type), constancy);
}

function checkVectors(
  checker: Checker,
  node: Node,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
): Operand {
  const a = left.converted, b = right.converted;
  const vector = a.kind === "vector" ? a : b, other = vector === a ? right : left;
  const isAccepted = (type: Type): boolean =>
    accepts(operator, type.kind === "vector" ? type.element : type);
  if (
    vector.kind !== "vector" || !combinesWith(checker, operator, vector, other) ||
    !isAccepted(vector) || !(vector.extended || isAccepted(other.converted))
  ) {
    return invalidOperands(checker, node, operator, a, b);
  }
  return checker.note(node, isComparison(operator) ? maskOf(checker, vector) : vector);
}

/** Comparing vectors gives one of signed integers as wide as their elements. */
export function maskOf({ scalars }: Checker, vector: VectorType): Type {
  const width = 8 * extentOf(scalars, vector.element).size;
  const element = width === 8
    ? scalars.char
    : width === 64 && !vector.extended
    ? scalars.sized("long long", true)
    : width === scalars.integer("long").width && !vector.extended
    ? scalars.integer("long")
    : scalars.ofWidth(width, true);
  return element
    ? { ...vectorOf(element, vector.length), ...(vector.extended && { extended: true }) }
    : UNKNOWN;
}

function comparePointers(
  checker: Checker,
  node: Node,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
): Operand | undefined {
  const a = left.converted, b = right.converted;
  if (!(isPointerLike(a) || isInteger(a)) || !(isPointerLike(b) || isInteger(b))) return undefined;
  const isEquality = operator === "==" || operator === "!=";
  // A `nullptr_t` has no order, and the only integer that it can equal is a null pointer constant.
  const other = a.kind === "nullptr" ? right : b.kind === "nullptr" ? left : undefined;
  if (
    other && (!isEquality || (isInteger(other.converted) && isNullPointerConstant(other) === false))
  ) return undefined;
  const isVoidPointer = b.kind === "pointer" && b.pointee.kind === "void" && right.value !== 0n;
  const type = a.kind !== "pointer" || isVoidPointer || (left.value === 0n && b.kind === "pointer")
    ? b
    : a;
  const isBesideNull = (isNeverNull(left) && right.value === 0n) ||
    (isNeverNull(right) && left.value === 0n);
  const gap = isEquality && isBesideNull ? 1n : distance(left, right);
  const first = convert(checker, left, type), second = convert(checker, right, type);
  const result = checker.note(node, checker.scalars.int);
  if (gap !== undefined) return result.holding(operate(operator, gap, 0n, type), TOLERATED);
  const constancy = Math.max(left.constancy, right.constancy, FOLDED);
  if (areApart(left, right)) {
    // Two names may be aliases, and the end of one object may be the start of the next.
    return result.holding(
      undefined,
      isEquality ? SYMBOLIC : Math.max(constancy, beyondLinker(checker)),
    );
  }
  const value = first === undefined || second === undefined
    ? undefined
    : operate(operator, first, second, type);
  return result.holding(value, constancy);
}

/** The bytes between one element and the next, or NaN. In GNU C that is 1 for `void` and functions. */
export function strideOf(checker: Checker, { pointee }: PointerType, place: Node): number {
  if (pointee.kind === "void" || pointee.kind === "function") return 1;
  return checker.requireComplete(pointee, place, "what the pointer steps over")
    ? extentOf(checker.scalars, pointee).size
    : NaN;
}

/** The address `count` elements after a known one. */
export function stepped(
  checker: Checker,
  node: Node,
  type: PointerType,
  pointer: Operand,
  count: Operand,
  sign: bigint,
): bigint | undefined {
  if (typeof pointer.value !== "bigint" || typeof count.value !== "bigint") {
    if (checker.isIncomplete(type.pointee)) strideOf(checker, type, node);
    return undefined;
  }
  const stride = strideOf(checker, type, node);
  if (!Number.isSafeInteger(stride)) return undefined;
  return BigInt.asUintN(
    checker.scalars.pointerWidth,
    pointer.value + sign * count.value * BigInt(stride),
  );
}

/** Places `result` in the object that `pointer` points into, `count` elements further on. */
export function steppedWithin(
  { scalars }: Checker,
  result: Operand,
  { pointee }: PointerType,
  pointer: Operand,
  { value }: Operand,
  sign: number,
): Operand {
  if (pointer.base === undefined || typeof value !== "bigint") return result;
  const stride = pointee.kind === "void" ? 1 : extentOf(scalars, pointee).size;
  return result.within(pointer, sign * Number(value) * stride);
}

function checkPointerArithmetic(
  checker: Checker,
  node: Node,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
): Operand | undefined {
  const a = left.converted, b = right.converted;
  const constancy = Math.max(left.constancy, right.constancy, FOLDED);
  if (operator === "-" && a.kind === "pointer" && b.kind === "pointer") {
    if (compatibleUnqualified(a.pointee, b.pointee) === false) return undefined;
    const stride = strideOf(checker, a, node), type = checker.scalars.pointerDifference;
    const bytes = typeof left.value === "bigint" && typeof right.value === "bigint"
      ? wrapped(left.value - right.value, type)
      : distance(left, right);
    const value = bytes !== undefined && stride > 0 && Number.isSafeInteger(stride)
      ? bytes / BigInt(stride)
      : undefined;
    return checker.note(node, type).holding(
      value,
      left.base && left.base === right.base
        ? TOLERATED
        : Math.max(constancy, areApart(left, right) ? beyondLinker(checker) : STRICT),
    );
  }
  const isSwapped = operator === "+" && b.kind === "pointer";
  const pointer = isSwapped ? right : left,
    count = isSwapped ? left : right,
    type = pointer.converted;
  if (
    (operator !== "+" && operator !== "-") || type.kind !== "pointer" || !isInteger(count.converted)
  ) return undefined;
  promote(checker, count);
  const result = checker.note(node, type).holding(
    stepped(checker, node, type, pointer, count, operator === "+" ? 1n : -1n),
    constancy,
  );
  return steppedWithin(checker, result, type, pointer, count, operator === "+" ? 1 : -1);
}
