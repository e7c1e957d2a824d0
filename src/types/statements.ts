/** Statements (6.8). */
import type {
  AsmStatement,
  BlockItem,
  Expression,
  IfStatement,
  LabeledStatement,
  Node,
  NodeOfType,
  ReturnStatement,
  Statement,
  StatementExpression,
  SwitchStatement,
} from "../ast/types.ts";
import { looksLikeMacro } from "../source/name_styles.ts";
import { checkCase, checkCasesDiffer } from "./cases.ts";
import { type Checker, unresolved } from "./checker.ts";
import { pointerTo, UNKNOWN, VOID } from "./construct.ts";
import { NO_ATTRIBUTES, withAnnotation, withAnnotations } from "./declarations/attributes.ts";
import { checkDeclaration, checkStaticAssertion } from "./declarations/declarations.ts";
import { checkFunctionHead } from "./declarations/functions.ts";
import {
  assign,
  checkCondition,
  checkValue,
  promote,
  requireInteger,
} from "./expressions/conversions.ts";
import { checkExpression } from "./expressions/expressions.ts";
import { type Operand, SYMBOLIC } from "./expressions/operand.ts";
import { FunctionState, type SwitchState } from "./function_state.ts";
import { declareLocalLabels, defineLabel, jumpTo, useLabel } from "./labels.ts";
import { quoted } from "./print_type.ts";

/** What opens or closes a block, a loop or a `switch`, or makes a label. */
const MAY_HIDE_SYNTAX = /[{}:]|<%|%>|\b(for|while|do|switch|case|default|__label__)\b/;

/** Gives the value of an expression statement, which may be that of a statement expression. */
export function checkStatement(checker: Checker, node: BlockItem): Operand | undefined {
  const state = checker.function!;
  switch (node.type) {
    case "ExpressionStatement":
      return checkDiscarded(checker, state, node.expression);
    case "IfStatement":
      checkIf(checker, node);
      break;
    case "Declaration":
      checkDeclaration(checker, node);
      break;
    case "CompoundStatement":
      checkBlock(checker, node);
      break;
    case "ReturnStatement":
      checkReturn(checker, state, node);
      break;
    case "LabeledStatement":
      return checkLabeled(checker, state, node);
    case "WhileStatement":
    case "DoStatement":
    case "ForStatement":
      checkLoop(checker, state, node);
      break;
    case "SwitchStatement":
      checkSwitch(checker, state, node);
      break;
    case "BreakStatement":
      if (state.loops === 0 && !state.switch) {
        checker.errorUnlessHidden(
          "misplaced-statement",
          node,
          "'break' must be in a loop or a 'switch'",
        );
      }
      break;
    case "ContinueStatement":
      if (state.loops === 0) {
        checker.errorUnlessHidden("misplaced-statement", node, "'continue' must be in a loop");
      }
      break;
    case "GotoStatement":
      jumpTo(checker, state, node.label);
      break;
    case "ComputedGotoStatement":
      assign(checker, pointerTo(VOID), checkValue(checker, node.target), "assign");
      break;
    case "AttributedStatement":
      for (const each of node.attributes) {
        if (each.type === "MacroInvocation") state.hidesSyntax = true;
        else if (each.type === "AttributeSpecifier") withAnnotation(checker, NO_ATTRIBUTES, each);
      }
      return checkStatement(checker, node.body);
    case "AsmStatement":
      checkAsm(checker, node);
      break;
    case "StaticAssertDeclaration":
      checkStaticAssertion(checker, node);
      break;
    case "FunctionDefinition":
      checkFunctionHead(checker, node)();
      break;
    case "LocalLabelDeclaration":
      declareLocalLabels(checker, state, node);
      break;
    case "TryStatement":
      checkStatement(checker, node.body);
      if (node.filter) checkValue(checker, node.filter);
      checkStatement(checker, node.handler);
      break;
    case "MacroStatement":
      state.hidesSyntax = true;
      if (node.body) checkSubstatement(checker, node.body);
      if (node.alternate) checkSubstatement(checker, node.alternate);
      return checker.note(node, UNKNOWN);
    case "ErrorNode":
      state.hidesSyntax ||= !node.text.endsWith(";") || MAY_HIDE_SYNTAX.test(node.text);
      return checker.note(node, UNKNOWN);
    case "AsmBlock":
      state.hidesSyntax = true;
      return checker.note(node, UNKNOWN);
    case "NullStatement":
    case "LeaveStatement":
    case "PragmaDirective":
      break;
    default:
      unresolved(node);
  }
  return undefined;
}

/** An unknown macro may declare a name that hides an outer one, so errors after it are doubtful. */
function checkBlock(checker: Checker, node: NodeOfType<"CompoundStatement">): void {
  const { quiet } = checker;
  checker.scopes.push(node);
  for (const item of node.items) {
    const isUnknown = checkStatement(checker, item)?.type.kind === "unknown";
    if (isUnknown && checker.macrosUnknown && mayDeclare(item)) checker.quiet++;
  }
  checker.scopes.pop();
  checker.quiet = quiet;
}

function mayDeclare(item: BlockItem): boolean {
  if (item.type !== "ExpressionStatement") {
    return item.type === "MacroStatement" && item.body === null;
  }
  const { expression } = item,
    head = expression.type === "CallExpression" ? expression.callee : expression;
  return head.type === "MacroExpression" ||
    (head.type === "Identifier" && looksLikeMacro(head.name));
}

function checkDiscarded(checker: Checker, state: FunctionState, node: Expression): Operand {
  const operand = checkValue(checker, node);
  const mayBeMacro = node.type === "Identifier" || node.type === "CallExpression" ||
    node.type === "MacroExpression";
  if (mayBeMacro && checker.macrosUnknown && operand.type.kind === "unknown") {
    state.hidesSyntax = true;
  }
  return operand;
}

/** Since C99, a selection or iteration statement is a block, and so is each statement in it. */
function pushStatementScope(checker: Checker, node: Node): void {
  if (checker.dialect.year >= 1999) checker.scopes.push(node);
}

function checkSubstatement(checker: Checker, node: Statement): void {
  const { depth } = checker.scopes;
  if (node.type !== "CompoundStatement") pushStatementScope(checker, node);
  checkStatement(checker, node);
  checker.scopes.popTo(depth);
}

/** An `if` with all its `else if`, in a loop. */
function checkIf(checker: Checker, outermost: IfStatement): void {
  const { depth } = checker.scopes;
  let link: Statement | null = outermost;
  for (; link?.type === "IfStatement"; link = link.alternate) {
    pushStatementScope(checker, link);
    checkCondition(checker, link.test);
    checkSubstatement(checker, link.consequent);
  }
  if (link) checkSubstatement(checker, link);
  checker.scopes.popTo(depth);
}

function checkLoop(
  checker: Checker,
  state: FunctionState,
  node: NodeOfType<"WhileStatement" | "DoStatement" | "ForStatement">,
): void {
  const { depth } = checker.scopes;
  pushStatementScope(checker, node);
  // In clang, a statement expression in the head can leave this loop.
  state.loops++;
  if (node.type === "DoStatement") checkSubstatement(checker, node.body);
  if (node.type === "ForStatement" && node.init) {
    const { init } = node;
    if (init.type === "Declaration" || init.type === "StaticAssertDeclaration") {
      checkStatement(checker, init);
    } else checkValue(checker, init);
  }
  if (node.test) checkCondition(checker, node.test);
  if (node.type === "ForStatement" && node.update) checkValue(checker, node.update);
  if (node.type !== "DoStatement") checkSubstatement(checker, node.body);
  state.loops--;
  checker.scopes.popTo(depth);
}

function checkSwitch(checker: Checker, state: FunctionState, node: SwitchStatement): void {
  const { depth } = checker.scopes, outer = state.switch;
  pushStatementScope(checker, node);
  const operand = checkValue(checker, node.discriminant);
  const type = requireInteger(checker, operand, "what is switched on")
    ? promote(checker, operand)
    : UNKNOWN;
  const cases: SwitchState["cases"] = [];
  state.switch = { node, type, cases, defaultLabel: undefined };
  checkSubstatement(checker, node.body);
  state.switch = outer;
  checker.scopes.popTo(depth);
  checkCasesDiffer(checker, cases);
}

function checkLabeled(
  checker: Checker,
  state: FunctionState,
  node: LabeledStatement,
): Operand | undefined {
  for (const label of node.labels) {
    if (label.type === "NamedLabel") {
      withAnnotations(checker, NO_ATTRIBUTES, label.attributes);
      defineLabel(checker, state, label);
    } else if (label.type === "CaseLabel" || label.type === "DefaultLabel") {
      checkCase(checker, state, label);
    } else state.hidesSyntax = true;
  }
  return node.body ? checkStatement(checker, node.body) : undefined;
}

function checkReturn(checker: Checker, state: FunctionState, node: ReturnStatement): void {
  const operand = node.argument && checkValue(checker, node.argument);
  const returns = state.returns ??= operand?.converted ?? VOID;
  if (returns.kind === "unknown") return void (operand && (operand.converted = UNKNOWN));
  if (operand && returns.kind !== "void") assign(checker, returns, operand, "return");
  else if (operand && operand.type.kind !== "void" && operand.type.kind !== "unknown") {
    checker.warn(
      "return-mismatch",
      node,
      `a value of type ${
        quoted(operand.converted)
      } is returned from a function that returns nothing`,
    );
  } else if (!operand && returns.kind !== "void" && checker.dialect.year >= 1999) {
    checker.warn(
      "return-mismatch",
      node,
      `nothing is returned from a function that returns ${quoted(returns)}`,
    );
  }
}

function checkAsm(checker: Checker, node: AsmStatement): void {
  for (const { expression } of node.outputs) checkExpression(checker, expression);
  for (const { expression } of node.inputs) checkExpression(checker, expression);
  for (const label of node.labels) useLabel(checker, label);
}

export function checkStatementExpression(checker: Checker, node: StatementExpression): Operand {
  const outer = checker.function;
  if (outer === undefined) {
    checker.error("misplaced-statement", node, "a statement expression must be in a function");
  }
  checker.function ??= new FunctionState(node, undefined, UNKNOWN);
  checker.scopes.push(node.body);
  let last: Operand | undefined;
  for (const item of node.body.items) {
    const value = checkStatement(checker, item);
    if (item.type !== "NullStatement" && item.type !== "PragmaDirective") last = value;
  }
  checker.scopes.pop();
  checker.function = outer;
  const result = checker.note(node, last?.converted ?? VOID);
  return last?.type.kind === "unknown" ? result : result.holding(undefined, SYMBOLIC);
}
