/** The types and values of constants (6.4.4) and string literals (6.4.5). */
import type { NodeOfType } from "../../ast/types.ts";
import {
  exactFloating,
  floatingLiteral,
  type IntegerLiteral,
  integerLiteral,
} from "../../lexical/numbers.ts";
import {
  characterLiteral,
  type EncodingPrefix,
  prefixOf,
  type StringValue,
  stringValue,
} from "../../lexical/quoted.ts";
import { portableSpelling } from "../../source/encodings.ts";
import { characterTypesOf } from "../../target/models/characters.ts";
import type { Checker } from "../checker.ts";
import { fits, wrapped } from "../constants/arithmetic.ts";
import { nearest } from "../constants/real.ts";
import { arrayOf, complexOf, NULLPTR, UNKNOWN } from "../construct.ts";
import type { ConstantValue } from "../program.ts";
import type { IntegerSize, Scalars } from "../scalars.ts";
import type { IntegerType } from "../type.ts";
import { type Operand, STRICT, SYMBOLIC } from "./operand.ts";

export type StringNode = NodeOfType<"StringLiteral" | "ConcatenatedString">;

export function checkInteger(checker: Checker, node: NodeOfType<"IntegerConstant">): Operand {
  const earlier = checker.integers.get(node.spelling);
  if (earlier) return checker.note(node, earlier.type).holding(earlier.value, STRICT);
  const literal = integerLiteral(node.spelling);
  const type = literal && typeOfInteger(checker, literal);
  if (!literal || !type) return checker.note(node, UNKNOWN);
  if (literal.imaginary) return checker.note(node, complexOf(type)).holding(undefined, SYMBOLIC);
  const value = wrapped(literal.value, type);
  checker.integers.set(node.spelling, { type, value });
  return checker.note(node, type).holding(value, STRICT);
}

const CANDIDATES: readonly IntegerSize[] = ["int", "long", "long long"];

function typeOfInteger(
  { scalars, dialect }: Checker,
  { value, size, unsigned, decimal }: IntegerLiteral,
): IntegerType | undefined {
  if (size === "wb") {
    return scalars.bitInt(value.toString(2).length + (unsigned ? 0 : 1), !unsigned);
  }
  if (size === "i8" && !unsigned) return scalars.char;
  if (size === "i64") return scalars.sized("long long", !unsigned);
  if (size?.startsWith("i")) return scalars.ofWidth(Number(size.slice(1)), !unsigned);
  for (const candidate of CANDIDATES.slice(size?.length ?? 0)) {
    const signed = scalars.sized(candidate, true), twin = scalars.sized(candidate, false);
    if (!fits(value, twin)) continue;
    if (
      !unsigned && (fits(value, signed) || (dialect.vendors[0] === "microsoft" && size === "ll"))
    ) return signed;
    // With no signed type left, compilers take the unsigned one for a decimal constant too.
    const isLast = candidate === "long long" || (candidate === "long" && dialect.year < 1999);
    if (unsigned || !decimal || isLast) return twin;
  }
  return undefined;
}

const FLOATING_SUFFIXES: ReadonlyMap<string, string> = new Map([
  ["", "double"],
  ["d", "double"],
  ["f", "float"],
  ["l", "long double"],
  ["q", "__float128"],
  ["w", "__float80"],
  ["bf16", "__bf16"],
]);

export function checkFloating(checker: Checker, node: NodeOfType<"FloatingConstant">): Operand {
  const literal = floatingLiteral(node.spelling);
  const name = literal &&
    (FLOATING_SUFFIXES.get(literal.suffix) ?? literal.suffix.replace(/^f/, "_Float"));
  const type = checker.scalars.floating(name ?? "");
  if (!literal || !type) return checker.note(node, UNKNOWN);
  if (literal.imaginary) return checker.note(node, complexOf(type)).holding(undefined, SYMBOLIC);
  const value = type.precision === 53
    ? literal.value
    : nearest(exactFloating(node.spelling)!, type.precision);
  return checker.note(node, type).holding(value, STRICT);
}

function unitOf(scalars: Scalars, prefix: EncodingPrefix, year: number): IntegerType {
  if (prefix === "") return scalars.char;
  if (prefix === "u8") return year >= 2023 ? scalars.sized("char", false) : scalars.char;
  return scalars.integer(
    scalars.model.typedefs[prefix === "L" ? "wchar_t" : prefix === "u" ? "char16_t" : "char32_t"],
  );
}

export function checkCharacter(checker: Checker, node: NodeOfType<"CharacterConstant">): Operand {
  const { scalars } = checker, prefix = prefixOf(node.spelling);
  const literal = characterLiteral(portableSpelling(node), characterTypesOf(scalars.model));
  const operand = checker.note(node, prefix === "" ? scalars.int : unitOf(scalars, prefix, 2023));
  return literal ? operand.holding(literal.value, STRICT) : operand;
}

export function checkPredefined(checker: Checker, node: NodeOfType<"PredefinedConstant">): Operand {
  const type = node.spelling === "nullptr" ? NULLPTR : checker.scalars.bool;
  return checker.note(node, type).holding(node.spelling === "true" ? 1n : 0n, STRICT);
}

/** A literal with no prefix, in ASCII, and with nothing escaped. */
const PLAIN_STRING = /^"[ -[\]-~]*"$/;

export function checkString(checker: Checker, node: StringNode): Operand {
  const { scalars, dialect } = checker;
  if (node.type === "StringLiteral" && PLAIN_STRING.test(node.spelling)) {
    return checker.note(node, arrayOf(scalars.char, node.spelling.length - 1)).at(
      undefined,
      SYMBOLIC,
    );
  }
  const value = unitsOf(scalars, node);
  const prefix = value?.prefix ??
    spellingsOf(node).map((each) => prefixOf(each ?? "")).find((each) => each !== "") ?? "";
  const type = arrayOf(
    unitOf(scalars, prefix, dialect.year),
    value ? value.units.length + 1 : "unknown",
  );
  return checker.note(node, type).at(undefined, SYMBOLIC);
}

/** Undefined stands for an unknown macro. */
function spellingsOf(node: StringNode): (string | undefined)[] {
  const parts = node.type === "StringLiteral" ? [node] : node.parts;
  return parts.map((part) => part.type === "StringLiteral" ? portableSpelling(part) : undefined);
}

function unitsOf(scalars: Scalars, node: StringNode): StringValue | undefined {
  const spellings = spellingsOf(node);
  if (!spellings.every((each) => each !== undefined)) return undefined;
  return stringValue(spellings, characterTypesOf(scalars.model).wcharWidth);
}

export function textOf(scalars: Scalars, node: StringNode): ConstantValue | undefined {
  const value = unitsOf(scalars, node);
  if (value === undefined) return undefined;
  const { units, unitWidth } = value;
  if (unitWidth === 8) {
    const bytes = Uint8Array.from(units);
    try {
      return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      return bytes;
    }
  }
  const isCharacter = (unit: number): boolean =>
    unit <= 0x10ffff && (unitWidth === 16 || unit >> 11 !== 0x1b);
  const text = units.every(isCharacter)
    ? units.map((unit) => String.fromCodePoint(unit)).join("")
    : undefined;
  if (text !== undefined && !/\p{Surrogate}/u.test(text)) return text;
  return unitWidth === 16 ? Uint16Array.from(units) : Uint32Array.from(units);
}

/** The string literal that an expression is, inside any parentheses. */
export function stringIn(node: Operand["node"]): StringNode | undefined {
  for (;;) {
    if (node.type === "StringLiteral" || node.type === "ConcatenatedString") return node;
    if (node.type === "ParenthesizedExpression") node = node.expression;
    else if (node.type === "UnaryExpression" && node.operator === "__extension__") {
      node = node.argument;
    } else return undefined;
  }
}
