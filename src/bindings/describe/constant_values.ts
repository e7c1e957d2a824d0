// Turns a constant expression into a value that JSON holds exactly.

import type { Expression } from "../../ast/types.ts";
import type { ConstantValue, Program, Type } from "../../../types.ts";
import type { BoundConstant } from "../description.ts";

export type DescribedValue = Pick<BoundConstant, "kind" | "size" | "value">;

/** The value of an expression, which may also be an integer or a string that is cast to a pointer. */
export function valueOfExpression(
  program: Program,
  expression: Expression,
  type: Type | undefined = program.typeOf(expression),
): DescribedValue | undefined {
  if (type?.kind !== "pointer" && type?.kind !== "nullptr") {
    return describeValue(program, program.evaluate(expression), type);
  }
  const inner = pointedValue(program, expression);
  const value = program.typeOf(inner)?.kind === "nullptr" ? 0n : program.evaluate(inner);
  const size = program.layoutOf(type)?.size;
  if (typeof value !== "bigint") return describeValue(program, value, type);
  return size === undefined
    ? undefined
    : { kind: "pointer", value: exact(BigInt.asUintN(8 * size, value)) };
}

/** What is left of a pointer without its parentheses, casts and constant conditions. */
function pointedValue(program: Program, expression: Expression): Expression {
  for (let node = expression;;) {
    if (node.type === "ParenthesizedExpression") node = node.expression;
    else if (node.type === "CastExpression" && program.typeOf(node)?.kind === "pointer") {
      node = node.argument;
    } else if (node.type === "ConditionalExpression" && program.typeOf(node)?.kind === "pointer") {
      const test = program.evaluate(node.test);
      if (typeof test !== "bigint") return node;
      node = test === 0n ? node.alternate : node.consequent ?? node.test;
    } else return node;
  }
}

export function describeValue(
  program: Program,
  value: ConstantValue | undefined,
  type: Type | undefined,
): DescribedValue | undefined {
  if (value === undefined || type === undefined) return undefined;
  if (typeof value === "string") return { kind: "string", value };
  if (typeof value === "object") {
    return { kind: "bytes", size: value.BYTES_PER_ELEMENT, value: [...value] };
  }
  if (typeof value === "number") {
    const text = Object.is(value, -0) ? "-0" : String(value);
    return { kind: "floating", value: Number.isFinite(value) && text !== "-0" ? value : text };
  }
  if (type.kind === "integer" && type.name === "_Bool") {
    return { kind: "boolean", value: Number(value) };
  }
  const size = program.layoutOf(type)?.size;
  return size === undefined ? undefined : { kind: "integer", size, value: exact(value) };
}

function exact(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
