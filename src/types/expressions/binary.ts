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
import { checkValue, convert, load, promote } from "./conversions.ts";
import {
  type Constancy,
  DOUBTFUL,
  FOLDED,
  type Operand,
  STRICT,
  TOLERATED,
  UNDEFINED,
} from "./operand.ts";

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
  return skipped.constancy === STRICT || skipped.constancy === UNDEFINED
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
  if (a.kind === "vector" || b.kind === "vector") return checkVectors(checker, node, "==", a, b);
  if (a.kind !== "unknown" && b.kind !== "unknown" && !(isScalar(a) && isScalar(b))) {
    return invalidOperands(checker, node, node.operator, a, b);
  }
  const result = checker.note(node, checker.scalars.int);
  if (left.value === undefined) return result.holding(undefined, left.constancy);
  if (isZero(left.value) === (node.operator === "&&")) {
    return result.holding(
      node.operator === "&&" ? 0n : 1n,
      constancyWithout(right, left.constancy),
    );
  }
  const value = right.value === undefined ? undefined : isZero(right.value) ? 0n : 1n;
  return result.holding(value, Math.max(left.constancy, right.constancy));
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
    return checkVectors(checker, node, operator, a, b);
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
    return result.holding(undefined, type.kind === "unknown" ? DOUBTFUL : constancy);
  }
  if (type.kind !== "integer") constancy = Math.max(constancy, FOLDED);
  else if (b === 0n && (operator === "/" || operator === "%")) constancy = UNDEFINED;
  else if (isShift && typeof b === "bigint" && (b < 0n || b >= type.width)) constancy = TOLERATED;
  return result.holding(operate(operator, a, b, type), constancy);
}

function checkVectors(
  checker: Checker,
  node: Node,
  operator: BinaryOperator,
  a: Type,
  b: Type,
): Operand {
  const [vector, other] = a.kind === "vector" ? [a, b] : [b, a];
  const gap = extentOf(checker.scalars, a).size - extentOf(checker.scalars, b).size;
  // clang shifts an extended vector by one of any element. An unknown gap is NaN.
  const matches = other.kind === "vector" ? other.extended || !gap : isArithmetic(other);
  if (vector.kind !== "vector" || !matches || !accepts(operator, vector.element)) {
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
  const isVoidPointer = b.kind === "pointer" && b.pointee.kind === "void" && right.value !== 0n;
  const type = a.kind !== "pointer" || isVoidPointer || (left.value === 0n && b.kind === "pointer")
    ? b
    : a;
  const first = convert(checker, left, type), second = convert(checker, right, type);
  const value = first === undefined || second === undefined
    ? undefined
    : operate(operator, first, second, type);
  return checker.note(node, checker.scalars.int).holding(
    value,
    Math.max(left.constancy, right.constancy, FOLDED),
  );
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
      : undefined;
    const value = bytes !== undefined && stride > 0 && Number.isSafeInteger(stride)
      ? bytes / BigInt(stride)
      : undefined;
    return checker.note(node, type).holding(value, constancy);
  }
  const isSwapped = operator === "+" && b.kind === "pointer";
  const pointer = isSwapped ? right : left,
    count = isSwapped ? left : right,
    type = pointer.converted;
  if (
    (operator !== "+" && operator !== "-") || type.kind !== "pointer" || !isInteger(count.converted)
  ) return undefined;
  promote(checker, count);
  return checker.note(node, type).holding(
    stepped(checker, node, type, pointer, count, operator === "+" ? 1n : -1n),
    constancy,
  );
}
