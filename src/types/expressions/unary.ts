/** The unary operators, with `sizeof` and `alignof` (6.5.4). */
import type { NodeOfType, UnaryExpression } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { hasVariableSize, isArithmetic, isInteger, isScalar } from "../classify.ts";
import { isZero, wrapped } from "../constants/arithmetic.ts";
import { negated, type Value } from "../constants/real.ts";
import { innermostElement, pointerTo, qualified, qualifiersOf, UNKNOWN } from "../construct.ts";
import { extentOf, preferredAlignmentOf } from "../layout/sizes.ts";
import { quoted } from "../print_type.ts";
import type { Type } from "../type.ts";
import { asCondition, beyondLinker } from "./addresses.ts";
import { maskOf } from "./binary.ts";
import { isStaticLiteral } from "./casts.ts";
import { load, promote } from "./conversions.ts";
import { checkExpression, checkTypeOrExpression } from "./expressions.ts";
import { FOLDED, type Operand, RUN_TIME, STRICT } from "./operand.ts";

export function checkUnary(checker: Checker, node: UnaryExpression): Operand {
  const operand = checkExpression(checker, node.argument);
  const result = operand.type.kind === "unknown"
    ? ofUnknown(checker, node)
    : ofKnown(checker, node, operand);
  if (result) return result;
  checker.error(
    "invalid-operand",
    node,
    `'${node.operator}' cannot be applied to ${quoted(operand.converted)}`,
  );
  return checker.note(node, UNKNOWN);
}

function ofUnknown(checker: Checker, node: UnaryExpression): Operand {
  const { operator } = node;
  return checker.note(
    node,
    operator === "!" ? checker.scalars.int : operator === "&" ? pointerTo(UNKNOWN) : UNKNOWN,
  );
}

function ofKnown(checker: Checker, node: UnaryExpression, operand: Operand): Operand | undefined {
  const { operator } = node;
  switch (operator) {
    case "__extension__":
      return checker.note(node, operand.type).standingFor(operand);
    case "&":
      return checkAddress(checker, node, operand);
    case "*": {
      const type = load(checker, operand);
      return type.kind === "pointer"
        ? checker.note(node, type.pointee).at(operand.value, operand.constancy).within(operand)
        : undefined;
    }
    case "!": {
      const type = load(checker, operand), { value, constancy } = asCondition(operand);
      if (type.kind === "vector" && type.extended) return checker.note(node, maskOf(checker, type));
      if (!isScalar(type)) return undefined;
      const truth = value === undefined ? undefined : isZero(value) ? 1n : 0n;
      return checker.note(node, checker.scalars.int).holding(
        truth,
        Math.max(constancy, isInteger(type) ? STRICT : FOLDED),
      );
    }
    case "+":
    case "-":
    case "~": {
      const read = load(checker, operand);
      if (read.kind === "vector") {
        return operator === "~" && read.element.kind === "floating"
          ? undefined
          : checker.note(node, read);
      }
      if (!isArithmetic(read) || (operator === "~" && read.kind === "floating")) return undefined;
      const type = promote(checker, operand);
      if (type.kind === "unknown") return checker.note(node, type);
      return checker.note(node, type).holding(
        signed(operator, operand.value, type),
        Math.max(
          operand.constancy,
          operand.base && operator !== "+" ? beyondLinker(checker) : STRICT,
        ),
      );
    }
    case "__real__":
    case "__imag__": {
      const { type, isLvalue, constancy } = operand;
      if (!isArithmetic(type)) return undefined;
      const result = checker.note(
        node,
        type.kind === "complex" ? qualified(type.element, qualifiersOf(type)) : type,
      );
      return isLvalue ? result.at(undefined, constancy) : result.holding(undefined, constancy);
    }
  }
}

function signed(
  operator: "+" | "-" | "~",
  value: Value | undefined,
  type: Type,
): Value | undefined {
  if (value === undefined || operator === "+") return value;
  if (typeof value !== "bigint") return negated(value);
  return type.kind === "integer" ? wrapped(operator === "-" ? -value : ~value, type) : undefined;
}

function checkAddress(checker: Checker, node: UnaryExpression, operand: Operand): Operand {
  const { type, base } = operand;
  const isMember = operand.node.type === "MemberExpression" && base && "linkage" in base;
  const entity = isMember ? base : operand.entity;
  const problem = !operand.isLvalue
    ? `a value of type ${quoted(type)} that is not an lvalue`
    : operand.bitWidth > 0
    ? "a bit-field"
    : entity?.isRegister && `the register variable '${entity.name}'`;
  if (!problem) {
    // The value of such a literal may be a constant, but its address is not.
    const isAutomatic = base && !("linkage" in base) && base.type === "CompoundLiteral" &&
      !isStaticLiteral(checker, base);
    return checker.note(node, pointerTo(type))
      .holding(operand.value, isAutomatic ? RUN_TIME : operand.constancy).within(operand);
  }
  checker.error("invalid-operand", node, `'&' cannot take the address of ${problem}`);
  return checker.note(node, UNKNOWN);
}

/** Reports an operand that is a bit-field, and says whether it is one. */
export function forbidBitField(
  checker: Checker,
  { node, bitWidth, isLvalue }: Operand,
  keyword: string,
): boolean {
  if (bitWidth === 0 || !isLvalue) return false;
  checker.error("invalid-operand", node, `'${keyword}' cannot be applied to a bit-field`);
  return true;
}

/** Whether the operand of `sizeof` or `alignof` can be measured. */
function isMeasurable(
  checker: Checker,
  operand: Operand,
  keyword: string,
): boolean {
  if (forbidBitField(checker, operand, keyword)) return false;
  const { type, node } = operand;
  return type.kind === "void" || checker.requireComplete(type, node, `the operand of '${keyword}'`);
}

function measured(checker: Checker, node: Operand["node"], bytes: number): Operand {
  const result = checker.note(node, checker.scalars.size);
  return Number.isSafeInteger(bytes) ? result.holding(BigInt(bytes), STRICT) : result;
}

export function checkSizeof(
  checker: Checker,
  node: NodeOfType<"SizeofExpression" | "SizeofType">,
): Operand {
  const operand = checkTypeOrExpression(
    checker,
    node.type === "SizeofType" ? node.typeName : node.argument,
  );
  const { type } = operand;
  // MSVC gives an array with no length the size 0, unless a missing header may have given it one.
  const isEmpty = checker.scalars.compiler === "msvc" && !checker.declarationsMissing &&
    type.kind === "array" && type.bound === "incomplete";
  if (!isEmpty && !isMeasurable(checker, operand, "sizeof")) return measured(checker, node, NaN);
  if (hasVariableSize(type)) return measured(checker, node, NaN).holding(undefined, RUN_TIME);
  return measured(
    checker,
    node,
    type.kind === "void" || type.kind === "function" ? 1 : extentOf(checker.scalars, type).size,
  );
}

export function checkAlignof(
  checker: Checker,
  node: NodeOfType<"AlignofExpression" | "AlignofType">,
): Operand {
  const operand = checkTypeOrExpression(
    checker,
    node.type === "AlignofType" ? node.typeName : node.argument,
  );
  const { type, entity } = operand;
  const isFlexible = type.kind === "array" && !checker.isIncomplete(innermostElement(type));
  if (!isFlexible && !isMeasurable(checker, operand, node.keyword)) {
    return measured(checker, node, NaN);
  }
  if (entity && entity.alignment !== 0) return measured(checker, node, entity.alignment);
  if (type.kind === "void" || type.kind === "function") {
    return measured(checker, node, type.kind === "void" ? 1 : 4);
  }
  const isStandard = !entity && !node.keyword.startsWith("__");
  return measured(
    checker,
    node,
    isStandard
      ? extentOf(checker.scalars, type).alignment
      : preferredAlignmentOf(checker.scalars, type),
  );
}
