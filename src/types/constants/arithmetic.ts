/** Arithmetic on constants, with the target's widths. Undefined stands for "no value". */
import type { BinaryOperator } from "../../ast/types.ts";
import { integerOf } from "../classify.ts";
import type { IntegerType, Type } from "../type.ts";
import { comparable, operateOnReals, rounded, truncated, type Value } from "./real.ts";

/** A `_BitInt` may have millions of bits. A value that needs more than these is not computed. */
const WIDEST = 4096;

export function wrapped(value: bigint, { width, signed }: IntegerType): bigint | undefined {
  const bits = Math.min(width, WIDEST);
  const result = signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  return bits === width || result === value ? result : undefined;
}

export function fits(value: bigint, type: IntegerType): boolean {
  return wrapped(value, type) === value;
}

export function isZero(value: Value): boolean {
  return value === 0n || value === 0;
}

/** 6.3.1.2 to 6.3.1.5. */
export function convertedValue(
  value: Value | undefined,
  type: Type,
  pointerWidth: number,
): Value | undefined {
  if (value === undefined) return undefined;
  if (type.kind === "floating") return rounded(value, type.precision);
  if (type.kind === "pointer" || type.kind === "nullptr") {
    return typeof value === "bigint" ? BigInt.asUintN(pointerWidth, value) : undefined;
  }
  const integer = integerOf(type);
  if (integer === undefined) return undefined;
  if (integer.name === "_Bool") return isZero(value) ? 0n : 1n;
  if (typeof value === "bigint") return wrapped(value, integer);
  const whole = truncated(value);
  return whole !== undefined && fits(whole, integer) ? whole : undefined;
}

/** An operation on two values that have been converted to `type`, or a shift of one that has. */
export function operate(
  operator: BinaryOperator,
  left: Value,
  right: Value,
  type: Type,
): Value | undefined {
  if (isComparison(operator)) return compare(operator, left, right) ? 1n : 0n;
  if (typeof left === "bigint" && typeof right === "bigint" && type.kind === "integer") {
    const exact = operateOnIntegers(operator, left, right, type.width);
    return exact === undefined ? undefined : wrapped(exact, type);
  }
  if (typeof left === "bigint" || typeof right === "bigint" || type.kind !== "floating") {
    return undefined;
  }
  const isArithmetic = operator === "+" || operator === "-" || operator === "*" || operator === "/";
  return isArithmetic ? operateOnReals(operator, left, right, type.precision) : undefined;
}

type Comparison = "<" | ">" | "<=" | ">=" | "==" | "!=";

export function isComparison(operator: BinaryOperator): operator is Comparison {
  return operator === "==" || operator === "!=" || operator === "<" || operator === ">" ||
    operator === "<=" || operator === ">=";
}

function compare(operator: Comparison, left: Value, right: Value): boolean {
  const [a, b] = comparable(left, right);
  switch (operator) {
    case "<":
      return a < b;
    case ">":
      return a > b;
    case "<=":
      return a <= b;
    case ">=":
      return a >= b;
    case "==":
      return a === b;
    case "!=":
      return a !== b;
  }
}

function operateOnIntegers(
  operator: Exclude<BinaryOperator, Comparison>,
  a: bigint,
  b: bigint,
  width: number,
): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? undefined : a / b;
    case "%":
      return b === 0n ? undefined : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "&&":
      return a && b ? 1n : 0n;
    case "||":
      return a || b ? 1n : 0n;
    case "<<":
    case ">>": {
      // Where C leaves it undefined, clang shifts the other way or by one less than the width.
      const count = Math.min(Math.abs(Number(b)), width - 1);
      if ((operator === ">>") === (b >= 0n)) return a >> BigInt(count);
      return count > WIDEST ? undefined : a << BigInt(count);
    }
  }
}
