/** The values of built-in functions on constants. */
import type { ConstantValue } from "../program.ts";
import type { Scalars } from "../scalars.ts";
import { comparable, negated, type Value } from "./real.ts";

export function foldBuiltin(
  scalars: Scalars,
  builtin: string,
  inputs: (Value | ConstantValue | undefined)[],
): Value | undefined {
  const name = builtin.replace(/^__builtin_/, ""), [input] = inputs;
  if (/^(inf|huge_val)(f|l|f\d+)?$/.test(name)) return Infinity;
  if (/^nans?(f|l|f\d+)?$/.test(name)) return NaN;
  if (typeof input === "string") {
    return name === "strlen"
      ? BigInt(new TextEncoder().encode(input.split("\0")[0]).length)
      : undefined;
  }
  if (input === undefined || ArrayBuffer.isView(input)) return undefined;
  if (name === "expect" || name === "expect_with_probability") return input;
  if (typeof input === "bigint") return foldInteger(scalars, name, input);
  const [value, zero] = comparable(input, 0);
  return /^fabs[fl]?$/.test(name)
    ? value < zero || Object.is(value, -0) ? negated(input) : input
    : undefined;
}

function foldInteger(scalars: Scalars, name: string, input: bigint): bigint | undefined {
  const [, swapped] = /^bswap(16|32|64)$/.exec(name) ?? [];
  if (swapped) {
    const digits = BigInt.asUintN(Number(swapped), input).toString(16).padStart(
      Number(swapped) / 4,
      "0",
    );
    return BigInt(`0x${digits.match(/../g)!.reverse().join("")}`);
  }
  const [, operation, longs] = /^(clz|ctz|ffs|popcount|parity|clrsb)(l{0,2})$/.exec(name) ?? [];
  if (!operation) return undefined;
  const { width } = scalars.sized(
    longs === "" ? "int" : longs === "l" ? "long" : "long long",
    true,
  );
  const bits = BigInt.asUintN(width, input).toString(2).padStart(width, "0");
  const ones = bits.replaceAll("0", "").length, trailing = width - 1 - bits.lastIndexOf("1");
  if (operation === "popcount" || operation === "parity") {
    return BigInt(operation === "parity" ? ones % 2 : ones);
  }
  if (operation === "clrsb") return BigInt(/^(0+|1+)/.exec(bits)![0].length - 1);
  if (operation === "ffs") return BigInt(ones === 0 ? 0 : trailing + 1);
  return ones === 0 ? undefined : BigInt(operation === "clz" ? bits.indexOf("1") : trailing);
}
