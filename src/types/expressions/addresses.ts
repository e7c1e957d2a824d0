/**
 * What compilers know about an address before it is linked: the object that it lies in, and how far.
 * That decides `&a[1] - a` and `!"text"`, and shows that no linker can supply `(char)&a`.
 */
import type { BinaryOperator } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { integerOf, isArithmetic, isBool } from "../classify.ts";
import type { Type } from "../type.ts";
import { type Constancy, type Operand, RUN_TIME, SYMBOLIC, TOLERATED } from "./operand.ts";

type Computed = Pick<Operand, "value" | "constancy">;

const NOT_NULL: Computed = { value: 1n, constancy: TOLERATED };

/** What is only declared may be a weak symbol, whose address is null if nothing defines it. */
export function isNeverNull({ base, offset, converted }: Operand): boolean {
  if (base === undefined || converted.kind !== "pointer" || Number.isNaN(offset)) return false;
  return !("linkage" in base) || base.linkage === "none" || base.isDefined ||
    (base.linkage === "external" && base.definition !== undefined);
}

/** A value that has been read, as far as a comparison with zero needs it. */
export function asCondition(operand: Operand): Computed {
  return isNeverNull(operand) ? NOT_NULL : operand;
}

/** The bytes from `b` to `a`, if they are known to lie in one object. */
export function distance(a: Operand, b: Operand): bigint | undefined {
  const bytes = (a.offset ?? 0) - (b.offset ?? 0);
  return a.base && a.base === b.base && Number.isSafeInteger(bytes) ? BigInt(bytes) : undefined;
}

/** Whether both lie in named objects, and not in the same one. */
export function areApart({ base: a }: Operand, { base: b }: Operand): boolean {
  return a !== b && a !== undefined && b !== undefined && "linkage" in a && "linkage" in b;
}

/**
 * The constancy of something that the linkers of gcc and clang cannot compute. Those of other
 * compilers can, and code whose headers are missing may be meant for narrower pointers.
 */
export function beyondLinker(checker: Checker): Constancy {
  return checker.dialect.vendors[0] === "gnu" && !checker.declarationsMissing ? RUN_TIME : SYMBOLIC;
}

/** Whether converting to `type` changes the size of an address, or makes it a floating number. */
export function distorts({ scalars }: Checker, { base }: Operand, type: Type): boolean {
  return base !== undefined && isArithmetic(type) && !isBool(type) &&
    integerOf(type)?.width !== scalars.pointerWidth;
}

/** Completes `result`, of an arithmetic operation in which an address was cast to an integer. */
export function operateOnAddress(
  checker: Checker,
  result: Operand,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
): Operand {
  const address = left.base ? left : right, { value } = left.base ? right : left;
  const isSum = operator === "+" || operator === "-";
  if (operator === "-" && left.base === right.base) return result.holding(undefined, SYMBOLIC);
  if (isSum && value !== undefined && (operator === "+" || left.base)) {
    return result.within(address, NaN);
  }
  // gcc simplifies `* 1` and `| 0`, and works out `&` and `%` from the object's alignment.
  const least = operator === "*" || operator === "/" ? 2n : /^(<<|>>|[|^])$/.test(operator) && 1n;
  const isBeyond = isSum
    ? value !== undefined || areApart(left, right)
    : least && typeof value === "bigint" && value >= least && value < 1n << 31n;
  return isBeyond
    ? result.holding(undefined, Math.max(result.constancy, beyondLinker(checker)))
    : result;
}
