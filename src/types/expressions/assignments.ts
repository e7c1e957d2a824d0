/** What changes an object: assignments (6.5.17), `++` and `--` (6.5.3.5). */
import type {
  AssignmentExpression,
  AssignmentOperator,
  BinaryOperator,
  UpdateExpression,
} from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { isArithmetic, isRecord } from "../classify.ts";
import { UNKNOWN, unqualified } from "../construct.ts";
import { quoted } from "../print_type.ts";
import { recordOf } from "../tagged.ts";
import { checkOperation, strideOf } from "./binary.ts";
import { assign } from "./conversions.ts";
import { Operand, RUN_TIME } from "./operand.ts";

const OPERATIONS: Record<Exclude<AssignmentOperator, "=">, BinaryOperator> = {
  "*=": "*",
  "/=": "/",
  "%=": "%",
  "+=": "+",
  "-=": "-",
  "<<=": "<<",
  ">>=": ">>",
  "&=": "&",
  "^=": "^",
  "|=": "|",
};

export function checkAssignment(
  checker: Checker,
  node: AssignmentExpression,
  left: Operand,
  right: Operand,
): Operand {
  const isModifiable = requireModifiable(checker, left);
  const type = isModifiable ? unqualified(left.type) : UNKNOWN;
  if (node.operator === "=") assign(checker, type, right, "assign", node);
  else {
    const current = new Operand(node.left, type).holding(undefined, RUN_TIME);
    current.bitWidth = left.bitWidth;
    // What is noted about the node below replaces what this notes.
    assign(
      checker,
      type,
      checkOperation(checker, node, OPERATIONS[node.operator], current, right),
      "assign",
    );
    // The type in which the operation reads the left operand, which clang calls `ComputeLHSTy`.
    left.converted = current.converted;
  }
  const result = checker.note(node, type).holding(undefined, RUN_TIME);
  result.bitWidth = left.bitWidth;
  return result;
}

export function checkUpdate(checker: Checker, node: UpdateExpression, operand: Operand): Operand {
  let type = requireModifiable(checker, operand) ? unqualified(operand.type) : UNKNOWN;
  if (type.kind === "pointer") {
    if (checker.isIncomplete(type.pointee)) strideOf(checker, type, node);
  } else if (!isArithmetic(type) && type.kind !== "unknown" && type.kind !== "vector") {
    checker.error(
      "invalid-operand",
      node,
      `'${node.operator}' cannot be applied to ${quoted(type)}`,
    );
    type = UNKNOWN;
  }
  const result = checker.note(node, type).holding(undefined, RUN_TIME);
  if (node.prefix) result.bitWidth = operand.bitWidth;
  return result;
}

/** 6.3.2.1. */
function requireModifiable(checker: Checker, { type, node, isLvalue, entity }: Operand): boolean {
  if (type.kind === "unknown") return false;
  let problem: string;
  if (type.kind === "array" || type.kind === "function") {
    problem = `is ${type.kind === "array" ? "an array" : "a function"}`;
  } else if (!isLvalue) {
    // Microsoft's compiler lets a cast of an lvalue be one.
    if (
      checker.isMicrosoft && entity?.kind !== "enumerator" &&
      node.type === "ParenthesizedExpression"
    ) return true;
    problem = "is not an lvalue";
  } else if (type.const) problem = "is constant";
  else if (isRecord(type) && recordOf(type).hasConstMember) problem = "has a constant member";
  else return checker.requireComplete(type, node, "what is changed");
  const subject = entity ? `'${entity.name}'` : "this";
  checker.error(
    "not-assignable",
    node,
    `${subject} cannot be changed: it ${problem}, of type ${quoted(type)}`,
    {
      place: entity?.declared[0],
      message: `${subject} is declared here`,
    },
  );
  return false;
}
