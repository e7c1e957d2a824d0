// Fits new text into the place of a node. A *slot* says what the place takes, a *shape* says what
// the text is, and where they differ the text gets parentheses or braces.

import type { AnyNode } from "../../ast/any_phase.ts";
import { BINARY_PRECEDENCE } from "../../ast/precedence.ts";
import { mayBeInName } from "../../lexical/names.ts";
import { ASSIGNMENT, CAST, COMMA, CONDITIONAL, levelOf } from "../../print/grouping.ts";
import { LOGICAL_OR, POSTFIX, UNARY } from "../../print/grouping.ts";
import { endsInOpenIf } from "../../print/statements.ts";
import { bracketStep, tokensOf, type WrittenToken } from "./written_file.ts";

export type Slot =
  /** Takes an expression that binds at least this tightly. */
  | { kind: "operand"; level: number }
  /** Takes exactly one statement. */
  | { kind: "body"; beforeElse: boolean }
  | { kind: "other" };

export interface CodeShape {
  /** How tightly it binds, if it is an expression. */
  level: number;
  /** As block items: nothing, one statement, or else several or a declaration. */
  items: "none" | "statement" | "block";
  /** Whether an `else` after it would go to an `if` inside it. */
  openIf: boolean;
}

const OTHER: Slot = { kind: "other" };

/** The place that `node` has in its tree. */
export function slotOf(node: AnyNode, parentOf: (node: AnyNode) => AnyNode | undefined): Slot {
  const parent = parentOf(node);
  if (parent === undefined) return OTHER;
  if (isBodyOf(parent, node)) return { kind: "body", beforeElse: isBeforeElse(node, parentOf) };
  return isExpression(node) ? { kind: "operand", level: levelIn(parent, node) } : OTHER;
}

function isBodyOf(parent: AnyNode, node: AnyNode): boolean {
  if (parent.type === "IfStatement") return node !== parent.test;
  const isBlockOnly = parent.type === "FunctionDefinition" || parent.type === "StatementExpression";
  return "body" in parent && parent.body === node && !isBlockOnly;
}

function isBeforeElse(node: AnyNode, parentOf: (node: AnyNode) => AnyNode | undefined): boolean {
  for (let parent; (parent = parentOf(node)) !== undefined; node = parent) {
    if (parent.end !== node.end) return parent.type === "IfStatement";
  }
  return false;
}

function levelIn(parent: AnyNode, node: AnyNode): number {
  if (parent.type === "BinaryExpression") {
    return BINARY_PRECEDENCE[parent.operator] + (node === parent.left ? 0 : 1);
  }
  if (parent.type === "ConditionalExpression") {
    return node === parent.test ? LOGICAL_OR : node === parent.alternate ? CONDITIONAL : COMMA;
  }
  if (parent.type === "AssignmentExpression") return node === parent.left ? UNARY : ASSIGNMENT;
  if (parent.type === "UpdateExpression") return parent.prefix ? UNARY : POSTFIX;
  if (parent.type === "CallExpression") return node === parent.callee ? POSTFIX : ASSIGNMENT;
  if (parent.type === "SubscriptExpression") return node === parent.object ? POSTFIX : COMMA;
  return OPERAND_LEVELS[parent.type] ?? ASSIGNMENT;
}

/** The level of all operands of a node. Those that are not listed stand in lists or after `=`. */
const OPERAND_LEVELS: { [Type in AnyNode["type"]]?: number } = {
  MemberExpression: POSTFIX,
  SizeofExpression: UNARY,
  AlignofExpression: UNARY,
  UnaryExpression: CAST,
  CastExpression: CAST,
  ComputedGotoStatement: CAST,
  CaseLabel: CONDITIONAL,
  Enumerator: CONDITIONAL,
  MemberDeclarator: CONDITIONAL,
  SubscriptDesignator: CONDITIONAL,
  StaticAssertDeclaration: CONDITIONAL,
  BitIntSpecifier: CONDITIONAL,
  AlignmentSpecifier: CONDITIONAL,
  ParenthesizedExpression: COMMA,
  ExpressionStatement: COMMA,
  ReturnStatement: COMMA,
  IfStatement: COMMA,
  SwitchStatement: COMMA,
  WhileStatement: COMMA,
  DoStatement: COMMA,
  ForStatement: COMMA,
};

const EXPRESSIONS: ReadonlySet<AnyNode["type"]> = new Set<AnyNode["type"]>([
  "Identifier",
  "EnumerationConstant",
  "IntegerConstant",
  "FloatingConstant",
  "CharacterConstant",
  "PredefinedConstant",
  "StringLiteral",
  "ConcatenatedString",
  "ParenthesizedExpression",
  "GenericSelection",
  "SubscriptExpression",
  "CallExpression",
  "MemberExpression",
  "UpdateExpression",
  "CompoundLiteral",
  "UnaryExpression",
  "SizeofExpression",
  "SizeofType",
  "AlignofExpression",
  "AlignofType",
  "CastExpression",
  "BinaryExpression",
  "ConditionalExpression",
  "AssignmentExpression",
  "CommaExpression",
  "StatementExpression",
  "LabelAddress",
  "OffsetofExpression",
  "BuiltinExpression",
  "MacroExpression",
  "BlockExpression",
  "AnnotatedExpression",
]);

export function isExpression(node: AnyNode): boolean {
  return EXPRESSIONS.has(node.type);
}

/** The slot that satisfies both, for text that stands in two places at once. */
export function stricter(a: Slot, b: Slot): Slot {
  if (a.kind === "operand" && b.kind === "operand") return a.level >= b.level ? a : b;
  return a.kind === "other" || (b.kind === "body" && b.beforeElse) ? b : a;
}

/** What must stand around text of a shape for it to fill a slot. */
export function bracketsFor(shape: CodeShape, slot: Slot): [open: string, close: string] {
  if (slot.kind === "operand" && shape.level < slot.level) return ["(", ")"];
  if (slot.kind !== "body") return ["", ""];
  if (shape.items === "none") return ["", ";"];
  return shape.items === "block" || (slot.beforeElse && shape.openIf) ? ["{ ", " }"] : ["", ""];
}

export function shapeOfNodes(nodes: readonly AnyNode[]): CodeShape {
  const last = nodes.at(-1);
  if (last === undefined) return { level: POSTFIX, items: "none", openIf: false };
  const isDeclaration = last.type === "Declaration" || last.type === "StaticAssertDeclaration";
  return {
    level: nodes.length > 1 ? COMMA : levelOf(last),
    items: nodes.length > 1 || isDeclaration ? "block" : "statement",
    openIf: endsInOpenIf(last),
  };
}

/** With no names known, this errs towards a shape that gets brackets. */
export function shapeOfText(text: string): CodeShape {
  const outer: WrittenToken[] = [];
  let depth = 0;
  for (const token of tokensOf(text)) {
    const step = bracketStep(token);
    if (Math.min(depth, depth += step) === 0) outer.push(token);
  }
  const words = outer.map(({ text }) => text);
  const count = (word: string): number => words.filter((each) => each === word).length;
  return {
    level: levelOfTokens(outer),
    items: itemsOf(outer),
    openIf: count("if") > count("else"),
  };
}

const PREFIX_WORD = /^(?:sizeof|_Alignof|alignof|__alignof(?:__)?|__(?:extension|real|imag)__)$/;
const STATEMENT_WORD = /^(?:if|else|do|while|for|switch|return|goto|case|asm|__asm(?:__)?)$/;
const INFIX_LEVELS: ReadonlyMap<string, number> = new Map([
  ...Object.entries(BINARY_PRECEDENCE),
  ..."= *= /= %= += -= <<= >>= &= ^= |=".split(" ").map((text) => [text, ASSIGNMENT] as const),
  ["?", CONDITIONAL],
  [",", COMMA],
]);

/** `outer` holds the tokens outside all brackets, and the outermost brackets. */
function levelOfTokens(outer: readonly WrittenToken[]): number {
  let level = POSTFIX;
  let afterOperand = false;
  for (const [index, { kind, text }] of outer.entries()) {
    const infix = afterOperand ? INFIX_LEVELS.get(text) : undefined;
    const isUpdate = text === "++" || text === "--";
    if (infix !== undefined) level = Math.min(level, infix);
    else if (index === 0 && text !== "(" && text !== "{") {
      if (kind === "punctuator" || PREFIX_WORD.test(text)) level = UNARY;
    } else if (index === 2 && outer[0].text === "(" && !/^(?:\.|->|\[|\{)$/.test(text)) {
      level = Math.min(level, CAST);
    }
    if (isUpdate) continue;
    afterOperand = kind === "punctuator" ? bracketStep({ text }) < 0 : !PREFIX_WORD.test(text);
  }
  return level;
}

function itemsOf(outer: readonly WrittenToken[]): CodeShape["items"] {
  if (outer.length === 0) return "none";
  const [first, second, third, fourth] = outer;
  const isDeclaration = first.kind === "identifier" && !STATEMENT_WORD.test(first.text) &&
    !PREFIX_WORD.test(first.text) && (second?.kind === "identifier" ||
      (second?.text === "*" && (third?.text === "*" || /^[=;,[]$/.test(fourth?.text))));
  let openDos = 0;
  const continues = (next: string, end: string): boolean =>
    next === "else" || (next === "while" && openDos-- > 0) || (end === "}" && next === ",");
  const isSeveral = outer.some(({ text }, index) => {
    if (text === "do") openDos++;
    const next = outer[index + 1];
    return (text === ";" || text === "}") && next !== undefined && !continues(next.text, text);
  });
  return isDeclaration || isSeveral ? "block" : "statement";
}

const JOINING = /^(?:([-+&|<>#:.])\1|[-+*/%&|^<>=!]=|->|\/[*/]|<[:%]|[:%]>|%:|\.\d)$/;

/** A preprocessing number goes on over a sign after `e` or `p`, even in `0xFE+1` (6.4.8). */
const OPEN_NUMBER = /(?<![\w$])\d[\w.']*(?:[eEpP][-+]|\.)$/;

/** As much of the text before an offset as `wouldJoin` needs. */
export function tailOf(text: string, end = text.length): string {
  return text.slice(Math.max(0, end - 40), end);
}

/** Whether a character after some text could be read as a part of its last token. */
export function wouldJoin(tail: string, first: string | undefined): boolean {
  const last = tail.at(-1);
  if (!last || !first) return false;
  if (OPEN_NUMBER.test(tail + first)) return true;
  const isWord = mayBeInName(last.charCodeAt(0)) &&
    (mayBeInName(first.charCodeAt(0)) || first === '"' || first === "'");
  return isWord || JOINING.test(last + first);
}
