/** The conversions that happen with no cast (6.3), and what each place demands of a value. */
import type { Expression, Node } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { isArithmetic, isBool, isInteger, isPointerLike, isRecord, isScalar } from "../classify.ts";
import { compatibleUnqualified } from "../compatible.ts";
import { convertedValue } from "../constants/arithmetic.ts";
import type { Value } from "../constants/real.ts";
import { CONST, decayed, qualifiersOf, unqualified } from "../construct.ts";
import { quoted } from "../print_type.ts";
import { recordOf } from "../tagged.ts";
import type { Type } from "../type.ts";
import { beyondLinker } from "./addresses.ts";
import { checkExpression } from "./expressions.ts";
import {
  DOUBTFUL,
  FOLDED,
  IRREGULAR,
  type Operand,
  RUN_TIME,
  STRICT,
  SYMBOLIC,
  TOLERATED,
  UNDEFINED,
} from "./operand.ts";
import { convertsVector } from "./vectors.ts";

/** Reads an operand's value (6.3.2.1), and gives the type of that. */
export function load(checker: Checker, operand: Operand): Type {
  const { type, entity } = operand;
  if (!operand.isLvalue) {
    // In C89 only an array that is an lvalue becomes a pointer (3.2.2.1), so `f().array` does not.
    const { year, vendors } = checker.dialect;
    if (year < 1999 && operand.converted.kind === "array" && vendors[0] === "gnu") return type;
    return type.kind === "array" || type.const || type.volatile
      ? operand.converted = decayed(type)
      : type;
  }
  operand.isLvalue = false;
  if (type.kind !== "array" && type.kind !== "function") {
    if (type.kind === "unknown" || (type.const && operand.constancy === DOUBTFUL)) {
      operand.holding(undefined, DOUBTFUL);
    } else if (entity?.kind === "object") operand.holding(entity.constant, entity.constancy);
    else operand.holding(undefined, mayReadConstant(operand) ? SYMBOLIC : RUN_TIME);
    operand.base = undefined;
    if (isRecord(type)) checker.requireComplete(type, operand.node, "the value");
  }
  return operand.converted = decayed(type);
}

/** Compilers can read a part of a literal or of a `const` object while they translate. */
function mayReadConstant({ type, node, constancy, base }: Operand): boolean {
  if (type.const) return true;
  if (base && "linkage" in base && !(qualifiersOf(base.declaredType) & CONST)) return false;
  if (constancy === RUN_TIME) return node.type === "CompoundLiteral";
  for (let part = node;;) {
    if (part.type === "MemberExpression" || part.type === "SubscriptExpression") part = part.object;
    else if (part.type === "ParenthesizedExpression") part = part.expression;
    else return part.type !== "Identifier";
  }
}

export function checkValue(checker: Checker, node: Expression): Operand {
  const operand = checkExpression(checker, node);
  load(checker, operand);
  return operand;
}

/** Converts a value that has been read, and gives what it then is. */
export function convert(checker: Checker, operand: Operand, type: Type): Value | undefined {
  if (operand.converted === type) return operand.value;
  operand.converted = type;
  return convertedValue(operand.value, type, checker.scalars.pointerWidth);
}

export function promote(checker: Checker, operand: Operand): Type {
  return operand.converted = checker.scalars.promoted(operand.converted, operand.bitWidth);
}

/** 6.3.2.3. Undefined if that rests on something unknown. */
export function isNullPointerConstant({ type, value, constancy }: Operand): boolean | undefined {
  if (type.kind === "nullptr") return true;
  const isVoidPointer = type.kind === "pointer" && type.pointee.kind === "void" &&
    qualifiersOf(type.pointee) === 0;
  if (!isInteger(type) && !isVoidPointer) return false;
  return constancy === DOUBTFUL ? undefined : constancy === STRICT && value === 0n;
}

/** Requires a scalar of a value that has been read. */
export function requireCondition(checker: Checker, { converted, node }: Operand): void {
  if (isScalar(converted) || converted.kind === "unknown") return;
  if (converted.kind === "vector" && converted.extended) return;
  checker.error(
    "invalid-operand",
    node,
    `a condition must be a number or a pointer, not ${quoted(converted)}`,
  );
}

export function checkCondition(checker: Checker, node: Expression): void {
  requireCondition(checker, checkValue(checker, node));
}

/** Requires a constant of a value that has been read. `what` is the subject of the error. */
export function requireConstant(checker: Checker, operand: Operand, what: string): void {
  if (operand.constancy === IRREGULAR || operand.constancy === TOLERATED) {
    operand.constancy = FOLDED;
  }
  if (operand.constancy === RUN_TIME || operand.constancy === UNDEFINED) {
    checker.error("not-constant", operand.node, `${what} must be a constant`);
  }
}

export function requireInteger(
  checker: Checker,
  { converted, node }: Operand,
  what: string,
): boolean {
  if (isInteger(converted)) return true;
  if (converted.kind !== "unknown") {
    checker.error("invalid-operand", node, `${what} must be an integer, not ${quoted(converted)}`);
  }
  return false;
}

export function checkIntegerConstant(checker: Checker, node: Expression, what: string): Operand {
  const operand = checkValue(checker, node);
  if (requireInteger(checker, operand, what)) requireNumber(checker, operand, what);
  return operand;
}

/** Requires a constant that the compiler knows, and so no address that was cast to an integer. */
export function requireNumber(checker: Checker, operand: Operand, what: string): void {
  if (operand.base) operand.constancy = Math.max(operand.constancy, beyondLinker(checker));
  requireConstant(checker, operand, what);
}

export function integerValue({ value, converted }: Operand): bigint | undefined {
  return typeof value === "bigint" && isInteger(converted) ? value : undefined;
}

export type Assignment = "assign" | "initialize" | "pass" | "return";

const PHRASES: Record<Assignment, string> = {
  assign: "assigned to",
  initialize: "used to initialize",
  pass: "passed for a parameter of type",
  return: "returned as",
};

/** Converts a value that has been read as if by assignment (6.5.17.2), and gives what it then is. */
export function assign(
  checker: Checker,
  target: Type,
  operand: Operand,
  how: Assignment,
  place: Node = operand.node,
): Value | undefined {
  const source = operand.converted;
  if (source === target) return operand.value;
  // Since C23, two definitions of one tag may be compatible.
  const isSameTag = checker.dialect.year >= 2023 && isRecord(source) && isRecord(target) &&
    source.record.tag !== undefined && source.record.tag === target.record.tag;
  const fit = isSameTag ? "fits" : fitOf(checker, target, operand, how);
  if (fit !== "fits") {
    const values = `a value of type ${quoted(source)}`, use = `${PHRASES[how]} ${quoted(target)}`;
    if (fit === "needs a cast") {
      checker.warn("integer-conversion", place, `${values} is ${use} without a cast`);
    } else checker.error("incompatible-types", place, `${values} cannot be ${use}`);
  }
  return convert(checker, operand, unqualified(target));
}

function fitOf(
  checker: Checker,
  target: Type,
  operand: Operand,
  how: Assignment,
): "fits" | "needs a cast" | "never" {
  const source = operand.converted;
  if (source.kind === "unknown" || target.kind === "unknown") return "fits";
  if (source.kind === "void") return "never";
  if (isRecord(target)) {
    return compatibleUnqualified(target, source) || (how === "pass" && recordOf(target).transparent)
      ? "fits"
      : "never";
  }
  if (isRecord(source) || source.kind === "array") return "never";
  if (target.kind === "vector" || source.kind === "vector") {
    return convertsVector(checker, target, source, false) ? "fits" : "never";
  }
  if (isArithmetic(target) && isPointerLike(source)) {
    return isBool(target)
      ? "fits"
      : isInteger(target) && source.kind === "pointer"
      ? "needs a cast"
      : "never";
  }
  if (isPointerLike(target) && isArithmetic(source)) {
    if (!isInteger(source)) return "never";
    return operand.value === 0n || operand.constancy === DOUBTFUL ? "fits" : "needs a cast";
  }
  return "fits";
}
