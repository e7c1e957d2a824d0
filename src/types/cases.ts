/** The labels of a `switch` (6.8.5.3). */
import type { CaseLabel, DefaultLabel, Expression } from "../ast/types.ts";
import type { Checker } from "./checker.ts";
import { UNKNOWN } from "./construct.ts";
import { checkIntegerConstant, convert } from "./expressions/conversions.ts";
import type { Operand } from "./expressions/operand.ts";
import type { FunctionState, SwitchState } from "./function_state.ts";
import { requireInScope } from "./labels.ts";

export function checkCase(
  checker: Checker,
  state: FunctionState,
  node: CaseLabel | DefaultLabel,
): void {
  const within = state.switch;
  if (within) requireInScope(checker, within.node, state.variableScopeAt(node), node);
  if (within === undefined) {
    checker.errorUnlessHidden(
      "misplaced-statement",
      node,
      `'${node.type === "CaseLabel" ? "case" : "default"}' must be in a 'switch'`,
    );
  }
  if (node.type === "DefaultLabel") {
    if (within?.defaultLabel) {
      checker.errorUnlessHidden("duplicate-case", node, "this 'switch' has a 'default' already", {
        place: within.defaultLabel,
        message: "that 'default' is here",
      });
    }
    if (within) within.defaultLabel ??= node;
    return;
  }
  const valueOf = (expression: Expression): Operand["value"] => {
    const operand = checkIntegerConstant(checker, expression, "the value of a 'case'"),
      { value } = operand;
    // Equal values are equal in any type.
    return convert(checker, operand, within?.type ?? UNKNOWN) ?? value;
  };
  const first = valueOf(node.value), last = node.last ? valueOf(node.last) : first;
  if (typeof first === "bigint" && typeof last === "bigint" && first <= last) {
    within?.cases.push({ first, last, node: node.value });
  }
}

export function checkCasesDiffer(checker: Checker, cases: SwitchState["cases"]): void {
  let widest: SwitchState["cases"][number] | undefined;
  for (const each of cases.sort((a, b) => Number(a.first - b.first))) {
    if (widest && each.first <= widest.last) {
      const [earlier, later] = [widest.node, each.node].sort((a, b) => a.start - b.start);
      checker.errorUnlessHidden(
        "duplicate-case",
        later,
        `the value ${each.first} has a 'case' already`,
        { place: earlier, message: "that 'case' is here" },
      );
    }
    if (!widest || each.last > widest.last) widest = each;
  }
}
