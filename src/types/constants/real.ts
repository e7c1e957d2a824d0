/**
 * Floating arithmetic in any binary format. A value is a number wherever one is exact, and else a
 * ratio, so that `long double` is rounded as the target rounds it.
 */
import { type BinaryFormat, type Exact, nearestUnits } from "../../lexical/rounding.ts";

/** A nonzero finite value. The denominator is positive. */
export interface Ratio {
  numerator: bigint;
  denominator: bigint;
}

export type Real = number | Ratio;

/** An integer or an address is a bigint. */
export type Value = bigint | Real;

const DOUBLE = 53;

/** No two formats of C's types have the same precision. */
function formatOf(precision: number): BinaryFormat {
  const isWide = precision === 64 || precision === 113;
  const largestExponent = precision === 11 ? 15 : precision <= 24 ? 127 : isWide ? 16383 : 1023;
  return { precision, largestExponent };
}

function scaled(numerator: bigint, denominator: bigint, exponent: number): Ratio {
  return exponent >= 0
    ? { numerator: numerator << BigInt(exponent), denominator }
    : { numerator, denominator: denominator << BigInt(-exponent) };
}

function toRatio(value: Value): Ratio {
  if (typeof value === "bigint") return { numerator: value, denominator: 1n };
  if (typeof value !== "number") return value;
  let exponent = 0;
  for (; !Number.isInteger(value); exponent -= 32) value *= 2 ** 32;
  return scaled(BigInt(value), 1n, exponent);
}

/** Zero, an infinity or NaN. */
function isSpecial(value: Value): value is number {
  return typeof value === "number" && (value === 0 || !Number.isFinite(value));
}

/** The nearest value of a format; of two that are as near, the even one. */
export function rounded(value: Value, precision: number): Real {
  if (typeof value === "number") {
    if (precision >= DOUBLE || isSpecial(value)) return value;
    if (precision === 24) return Math.fround(value);
  }
  const { numerator, denominator } = toRatio(value);
  return numerator < 0n
    ? negated(nearest([-numerator, denominator, 0], precision))
    : nearest([numerator, denominator, 0], precision);
}

export function nearest(exact: Exact, precision: number): Real {
  const result = nearestUnits(exact, formatOf(precision));
  if (result === undefined) return Infinity;
  const { units, twos } = result;
  const fits = precision <= DOUBLE || (BigInt(Number(units)) === units && Math.abs(twos) < 900);
  return fits ? Number(units) * 2 ** twos : scaled(units, 1n, twos);
}

export function toNumber(value: Real): number {
  return typeof value === "number" ? value : Number(rounded(value, DOUBLE));
}

/** The integer part (6.3.1.4), unless the value is not finite. */
export function truncated(value: Real): bigint | undefined {
  if (typeof value !== "number") return value.numerator / value.denominator;
  return Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined;
}

export function negated(value: Real): Real {
  return typeof value === "number" ? -value : { ...value, numerator: -value.numerator };
}

/** Beside zero, an infinity or NaN, only the sign of a ratio matters. */
function signOrNumber(value: Real): number {
  return typeof value === "number" ? value : value.numerator < 0n ? -1 : 1;
}

export function operateOnReals(
  operator: "+" | "-" | "*" | "/",
  left: Real,
  right: Real,
  precision: number,
): Real {
  if (operator === "-") return operateOnReals("+", left, negated(right), precision);
  if (precision <= DOUBLE || isSpecial(left) || isSpecial(right)) {
    if (operator === "+" && typeof (left || right) !== "number" && (left === 0 || right === 0)) {
      return left || right;
    }
    const a = signOrNumber(left), b = signOrNumber(right);
    return rounded(operator === "+" ? a + b : operator === "*" ? a * b : a / b, precision);
  }
  const { numerator: a, denominator: b } = toRatio(left),
    { numerator: c, denominator: d } = toRatio(right);
  if (operator === "+") return rounded({ numerator: a * d + c * b, denominator: b * d }, precision);
  if (operator === "*") return rounded({ numerator: a * c, denominator: b * d }, precision);
  const sign = c < 0n ? -1n : 1n;
  return rounded({ numerator: sign * a * d, denominator: sign * b * c }, precision);
}

/** Two primitives that are ordered as the values are. */
export function comparable(left: Value, right: Value): [bigint | number, bigint | number] {
  if (typeof left !== "object" && typeof right !== "object") return [left, right];
  if (
    typeof left !== "bigint" && typeof right !== "bigint" && (isSpecial(left) || isSpecial(right))
  ) {
    return [signOrNumber(left), signOrNumber(right)];
  }
  const a = toRatio(left), b = toRatio(right);
  return [a.numerator * b.denominator, b.numerator * a.denominator];
}
