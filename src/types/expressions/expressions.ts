/**
 * Gives each expression its type and, in the same step, its value. Chains that can be thousands
 * long, as `a + b + c` and `a = b = c` can, are followed in loops.
 */
import { firstOperand, isLeftNested, type LeftNested } from "../../ast/chains.ts";
import type { Expression, NodeOfType, TypeOrExpression } from "../../ast/types.ts";
import { type Checker, unresolved } from "../checker.ts";
import { pointerTo, UNKNOWN, VOID } from "../construct.ts";
import { checkTypeName } from "../declarations/declarators.ts";
import { checkBlockExpression } from "../declarations/functions.ts";
import { useLabel } from "../labels.ts";
import { checkStatementExpression } from "../statements.ts";
import { checkAssignment, checkUpdate } from "./assignments.ts";
import { checkBinary } from "./binary.ts";
import { checkBuiltinExpression } from "./builtins.ts";
import { checkCall, checkNamedCall } from "./calls.ts";
import { checkCast, checkCompoundLiteral, checkGenericSelection } from "./casts.ts";
import { checkConditional } from "./conditional.ts";
import { checkValue, load } from "./conversions.ts";
import {
  checkCharacter,
  checkFloating,
  checkInteger,
  checkPredefined,
  checkString,
} from "./literals.ts";
import { checkMember, checkOffsetof, checkSubscript } from "./members.ts";
import { checkName } from "./names.ts";
import { FOLDED, IRREGULAR, type Operand, RUN_TIME, SYMBOLIC, TOLERATED } from "./operand.ts";
import { checkAlignof, checkSizeof, checkUnary } from "./unary.ts";

type RightNested = NodeOfType<"AssignmentExpression" | "ConditionalExpression">;

export function checkExpression(checker: Checker, node: Expression): Operand {
  switch (node.type) {
    case "Identifier":
    case "EnumerationConstant": {
      const operand = checkName(checker, node);
      if (operand.isLvalue && operand.type.kind !== "unknown") operand.base = operand.entity;
      return operand;
    }
    case "MemberExpression":
    case "BinaryExpression":
    case "CallExpression":
    case "SubscriptExpression":
    case "UpdateExpression":
      return checkLeftNested(checker, node);
    case "IntegerConstant":
      return checkInteger(checker, node);
    case "ParenthesizedExpression": {
      const inner = checkExpression(checker, node.expression);
      return checker.note(node, inner.type).standingFor(inner);
    }
    case "AssignmentExpression":
      if (isRightNested(node.right)) return checkRightNested(checker, node);
      return checkAssignment(
        checker,
        node,
        checkExpression(checker, node.left),
        checkValue(checker, node.right),
      );
    case "ConditionalExpression":
      return checkRightNested(checker, node);
    case "UnaryExpression":
      return checkUnary(checker, node);
    case "CastExpression":
      return checkCast(checker, node);
    case "StringLiteral":
    case "ConcatenatedString":
      return checkString(checker, node).within({ base: node, offset: 0 });
    case "CharacterConstant":
      return checkCharacter(checker, node);
    case "FloatingConstant":
      return checkFloating(checker, node);
    case "PredefinedConstant":
      return checkPredefined(checker, node);
    case "SizeofExpression":
    case "SizeofType":
      return checkSizeof(checker, node);
    case "AlignofExpression":
    case "AlignofType":
      return checkAlignof(checker, node);
    case "CommaExpression":
      return checkComma(checker, node);
    case "CompoundLiteral":
      return checkCompoundLiteral(checker, node);
    case "GenericSelection":
      return checkGenericSelection(checker, node);
    case "StatementExpression":
      return checkStatementExpression(checker, node);
    case "BlockExpression":
      return checkBlockExpression(checker, node);
    case "LabelAddress":
      useLabel(checker, node.label);
      return checker.note(node, pointerTo(VOID)).holding(undefined, SYMBOLIC);
    case "OffsetofExpression":
      return checkOffsetof(checker, node);
    case "BuiltinExpression":
      return checkBuiltinExpression(checker, node);
    case "AnnotatedExpression":
      checkMacroArguments(checker, [node.expression]);
      return checker.note(node, UNKNOWN);
    case "MacroExpression":
      checkMacroArguments(checker, node.arguments);
      return checker.note(node, UNKNOWN);
    default:
      return unresolved(node);
  }
}

export function checkTypeOrExpression(checker: Checker, node: TypeOrExpression): Operand {
  return node.type === "TypeName" ? checkTypeName(checker, node) : checkExpression(checker, node);
}

/** A macro may make anything of its arguments, so their names are bound but nothing is reported. */
export function checkMacroArguments(
  checker: Checker,
  list: NodeOfType<"MacroExpression">["arguments"],
): void {
  checker.quiet++;
  for (const argument of list) {
    if (argument.type !== "BalancedTokens") {
      checkTypeOrExpression(checker, argument).converted = UNKNOWN;
    }
  }
  checker.quiet--;
}

function checkComma(checker: Checker, node: NodeOfType<"CommaExpression">): Operand {
  const operands = node.expressions.map((each) => checkValue(checker, each));
  const last = operands[operands.length - 1];
  let greatest = IRREGULAR;
  for (const { node, constancy } of operands) {
    const hasEffect = node.type === "AssignmentExpression" || node.type === "UpdateExpression" ||
      node.type === "CallExpression";
    // clang drops an operand that has no effect, even if it is no constant.
    const counted = hasEffect && constancy === RUN_TIME ? RUN_TIME : Math.min(constancy, SYMBOLIC);
    greatest = Math.max(greatest, counted === FOLDED ? TOLERATED : counted);
  }
  const result = checker.note(node, last.converted);
  result.bitWidth = last.bitWidth;
  return result.holding(last.value, Math.max(last.constancy, greatest));
}

function checkLeftNested(checker: Checker, outermost: LeftNested): Operand {
  let innermost = outermost, first = firstOperand(outermost);
  let outer: LeftNested[] | undefined;
  while (isLeftNested(first)) {
    if (outer) outer.push(innermost);
    else outer = [innermost];
    innermost = first;
    first = firstOperand(first);
  }
  let result = innermost.type === "CallExpression" && first.type === "Identifier"
    ? checkNamedCall(checker, innermost, first)
    : checkLink(checker, innermost, checkExpression(checker, first));
  for (let link = outer?.pop(); link; link = outer?.pop()) {
    result = checkLink(checker, link, result);
  }
  return result;
}

function checkLink(checker: Checker, node: LeftNested, first: Operand): Operand {
  switch (node.type) {
    case "MemberExpression":
      return checkMember(checker, node, first);
    case "BinaryExpression":
      return checkBinary(checker, node, first);
    case "CallExpression":
      return checkCall(checker, node, first);
    case "SubscriptExpression":
      return checkSubscript(checker, node, first);
    case "UpdateExpression":
      return checkUpdate(checker, node, first);
  }
}

function isRightNested(node: Expression): node is RightNested {
  const { type } = node;
  return type === "AssignmentExpression" || type === "ConditionalExpression";
}

function checkRightNested(checker: Checker, outermost: RightNested): Operand {
  const links: [node: RightNested, first: Operand, second: Operand][] = [];
  let last: Expression = outermost;
  while (isRightNested(last)) {
    if (last.type === "AssignmentExpression") {
      const left = checkExpression(checker, last.left);
      links.push([last, left, left]);
      last = last.right;
    } else {
      const test = checkValue(checker, last.test);
      links.push([last, test, last.consequent ? checkValue(checker, last.consequent) : test]);
      last = last.alternate;
    }
  }
  let result = checkExpression(checker, last);
  for (let link = links.pop(); link; link = links.pop()) {
    const [node, first, second] = link;
    load(checker, result);
    result = node.type === "AssignmentExpression"
      ? checkAssignment(checker, node, first, result)
      : checkConditional(checker, node, first, second, result);
  }
  return result;
}
