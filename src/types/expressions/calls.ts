/** Function calls (6.5.3.3). */
import type { CallExpression, Identifier } from "../../ast/types.ts";
import { builtinResultOf, libraryResultOf } from "../../target/dialects/builtin_results.ts";
import type { Checker } from "../checker.ts";
import { isRecord } from "../classify.ts";
import { functionOf, UNKNOWN, unqualified } from "../construct.ts";
import { declareImplicitly } from "../declarations/linkage.ts";
import { quoted } from "../print_type.ts";
import type { FunctionType } from "../type.ts";
import { checkBuiltinCall, spelledType } from "./builtins.ts";
import { assign, checkValue, convert, load } from "./conversions.ts";
import { checkMacroArguments } from "./expressions.ts";
import { checkUndeclared, findVisible, useBinding } from "./names.ts";
import { type Operand, RUN_TIME, SYMBOLIC } from "./operand.ts";

export function checkNamedCall(
  checker: Checker,
  node: CallExpression,
  callee: Identifier,
): Operand {
  const binding = findVisible(checker, callee.name);
  if (binding) return checkCall(checker, node, useBinding(checker, callee, binding));
  if (mayBeBuiltIn(checker, callee.name)) return checkBuiltinCall(checker, node, callee.name);
  if (checker.mayBeHidden(callee.name) || checker.dialect.year >= 2023) {
    return checkCall(checker, node, checkUndeclared(checker, callee));
  }
  // C89 declares it to return `int`, but compilers know what the library's functions return.
  const type = functionOf(spelledType(checker, libraryResultOf(callee.name) ?? "int"));
  const entity = declareImplicitly(checker, callee, type);
  return checkCall(checker, node, checker.noteUse(callee, entity, type).at(undefined, SYMBOLIC));
}

/** A compiler has more built-ins than any table lists, so no reserved name is taken to return `int`. */
function mayBeBuiltIn({ linked, isMicrosoft, macrosUnknown }: Checker, name: string): boolean {
  if (name[0] !== "_" || linked.has(name)) return false;
  return builtinResultOf(name) !== undefined ||
    (!macrosUnknown && (name[1] === "_" || isMicrosoft));
}

export function checkCall(checker: Checker, node: CallExpression, callee: Operand): Operand {
  const pointer = load(checker, callee);
  const type = pointer.kind === "pointer" ? pointer.pointee : pointer;
  if (type.kind !== "function") {
    // A macro with parameters may share its name with a variable.
    const mayBeMacro = checker.macrosUnknown && node.callee.type === "Identifier";
    if (type.kind !== "unknown" && !mayBeMacro) {
      checker.error(
        "invalid-operand",
        node.callee,
        `${quoted(callee.type)} is no function, so it cannot be called`,
      );
    }
    checkMacroArguments(checker, node.arguments);
    return checker.note(node, UNKNOWN);
  }
  const parameters = type.prototype ? type.parameters : [];
  let areConstant = true, isCountSure = true;
  const operands = node.arguments.map((argument) => checkValue(checker, argument));
  for (const { type, constancy } of operands) {
    if (constancy === RUN_TIME) areConstant = false;
    if (type.kind === "unknown") isCountSure = false;
  }
  const isCountRight = !type.prototype || operands.length === parameters.length ||
    (type.variadic && operands.length > parameters.length);
  if (!isCountRight && (isCountSure || !checker.macrosUnknown)) {
    reportCount(checker, node, callee, type);
  }
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    if (
      !isCountRight ||
      (type.variadic && !isCountSure && index >= parameters.length &&
        operand.type.kind === "unknown")
    ) operand.converted = UNKNOWN;
    else if (index < parameters.length) assign(checker, parameters[index].type, operand, "pass");
    else passUntyped(checker, operand);
  }
  const returns = unqualified(type.returns);
  if (isRecord(returns)) checker.requireComplete(returns, node, "the result of the call");
  // Compilers work out calls such as `strlen("text")` while they translate.
  const mayFold = areConstant && callee.entity !== undefined &&
    libraryResultOf(callee.entity.name) !== undefined;
  return checker.note(node, returns).holding(undefined, mayFold ? SYMBOLIC : RUN_TIME);
}

function passUntyped(checker: Checker, operand: Operand): void {
  const { converted, bitWidth, node } = operand;
  if (converted.kind === "void") checker.requireComplete(converted, node, "the argument");
  convert(checker, operand, checker.scalars.promotedArgument(converted, bitWidth));
}

function reportCount(
  checker: Checker,
  node: CallExpression,
  { entity }: Operand,
  type: FunctionType,
): void {
  // An unknown parameter may be a macro that stands for none, or for several.
  if (
    type.parameters.some(({ name, type }) =>
      type.kind === "unknown" && (name === undefined || !type.typedef)
    )
  ) return;
  if (node.arguments.some((each) => each.type === "AnnotatedExpression")) return;
  const { length } = type.parameters, subject = entity ? `'${entity.name}'` : "the function";
  const expected = `${type.variadic ? "at least " : ""}${length} argument${
    length === 1 ? "" : "s"
  }`;
  checker.error(
    "argument-count",
    node.arguments[length] ?? node,
    `${subject} takes ${expected}, not ${node.arguments.length}: its type is ${quoted(type)}`,
    { place: entity?.declared[0], message: `${subject} is declared here` },
  );
}
