/** The layouts of statements and labels, and the braces that an edited tree needs. */
import type { AnyNode } from "../ast/any_phase.ts";
import { isDeclaration } from "../ast/categories.ts";
import type { Label, Statement } from "../ast/types.ts";
import { range } from "./declarations.ts";
import { infix } from "./expressions.ts";
import { withInnerPragmas } from "./pragmas.ts";
import type { VENDOR_LAYOUTS } from "./vendors.ts";
import {
  braced,
  commaList,
  DEDENT,
  INDENT,
  type Layouts,
  LINE,
  type Of,
  type Piece,
  SPACE,
  spaced,
} from "./writer.ts";

export const STATEMENTS: Layouts<
  | Exclude<Statement["type"], "ErrorNode" | keyof typeof VENDOR_LAYOUTS>
  | Label["type"]
  | "AsmOperand"
  | "LocalLabelDeclaration"
> = {
  CompoundStatement: ({ items, skippedText }) =>
    skippedText ??
      braced(items.map((item, index) => index === items.length - 1 ? lastInBlock(item) : item)),
  ExpressionStatement: (node) => [node.expression, ";"],
  NullStatement: () => ";",
  LabeledStatement: (node) => [
    labels(node),
    node.body?.type === "CompoundStatement"
      ? [DEDENT, SPACE, node.body, INDENT]
      : [LINE, node.body ?? ";"],
  ],
  NamedLabel: (node) => [node.name, ":", spaced(node.attributes)],
  CaseLabel: (node) => ["case", SPACE, range(node.value, node.last), ":"],
  DefaultLabel: () => ["default", ":"],
  AttributedStatement: (node) => [attributes(node), node.body],
  IfStatement: ({ test, consequent, alternate }) => {
    if (!alternate) return [head("if", test), body(consequent)];
    return [
      [head("if", test), bodyBefore("else", consequent, endsInOpenIf(consequent))],
      alternate.type === "IfStatement" ? [SPACE, alternate] : body(alternate),
    ];
  },
  SwitchStatement: (node) => [head("switch", node.discriminant), body(node.body)],
  WhileStatement: (node) => [head("while", node.test), body(node.body)],
  DoStatement: (node) =>
    node.withoutWhile
      ? ["do", body(node.body), SPACE, node.test, ";"]
      : ["do", bodyBefore("while", node.body), SPACE, "(", node.test, ")", ";"],
  ForStatement: ({ init, test, update, body: statement }) => [
    head("for", [init, !(init && isDeclaration(init)) && ";", SPACE, test, ";", SPACE, update]),
    body(statement),
  ],
  GotoStatement: (node) => ["goto", node.label, ";"],
  ComputedGotoStatement: (node) => ["goto", SPACE, "*", node.target, ";"],
  ContinueStatement: () => ["continue", ";"],
  BreakStatement: () => ["break", ";"],
  ReturnStatement: (node) => ["return", SPACE, node.argument, ";"],
  AsmStatement: asmStatement,
  AsmOperand: (node) => [
    node.name && ["[", node.name, "]", SPACE],
    [node.constraint, "(", node.expression, ")"],
  ],
  LocalLabelDeclaration: (node) => ["__label__", commaList(node.labels), ";"],
  MacroStatement: ({ macro, body: statement, alternate }) => {
    if (!alternate) return [macro, statement && body(statement)];
    const first: Piece = statement
      ? bodyBefore("else", statement, endsInOpenIf(statement))
      : [LINE, "else"];
    return [macro, first, body(alternate)];
  },
  MacroLabel: (node) => [node.macro, ":"],
};

function head(keyword: string, contents: Piece): Piece {
  return [keyword, SPACE, "(", contents, ")"];
}

function labels(node: Of<"LabeledStatement">): Piece {
  return [DEDENT, node.labels.map((label) => [LINE, label]), INDENT];
}

function attributes(node: Of<"AttributedStatement">): Piece {
  return node.attributes.map((attribute) => [attribute, SPACE]);
}

/** Only at the end of a block can labels stand with nothing after them (6.8.3). */
function lastInBlock(item: AnyNode): Piece {
  const prefixes: Piece[] = [];
  let node: AnyNode | null = item;
  for (; node && isPrefixed(node); node = node.body) {
    const prefix: Piece = node.type === "LabeledStatement"
      ? [labels(node), LINE]
      : attributes(node);
    prefixes.push(withInnerPragmas(node, prefix));
  }
  return node ? item : prefixes;
}

function isPrefixed(node: AnyNode): node is Of<"LabeledStatement" | "AttributedStatement"> {
  return node.type === "LabeledStatement" || node.type === "AttributedStatement";
}

/** The statement that another one governs. */
function body(node: AnyNode, needsBraces = false): Piece {
  if (node.type === "CompoundStatement") return [SPACE, node];
  if (needsBraces || !isStatement(node)) return [SPACE, braced([node])];
  return [INDENT, LINE, node, DEDENT];
}

function bodyBefore(keyword: string, node: AnyNode, needsBraces = false): Piece {
  const isBlock = needsBraces || node.type === "CompoundStatement" || !isStatement(node);
  return [body(node, needsBraces), isBlock ? SPACE : LINE, keyword];
}

/** False for what may stand only directly in a block, with labels or without (6.8.3). */
function isStatement(node: AnyNode): boolean {
  while (isPrefixed(node) && node.body) {
    node = node.body;
    // The parser gives this after any label, with braces or without.
    if (node.type === "AmbiguousDeclarationOrStatement" || node.type === "AmbiguousMacros") {
      return true;
    }
  }
  return !isDeclaration(node) && node.type !== "PragmaDirective";
}

/** Whether an `else` after `statement` would go to an `if` inside it (6.8.5.2). */
export function endsInOpenIf(statement: AnyNode): boolean {
  let node: AnyNode | null = statement;
  while (node) {
    if (node.type === "IfStatement") {
      if (!node.alternate) return true;
      node = node.alternate;
    } else node = "body" in node && node.type !== "DoStatement" ? node.body : null;
  }
  return false;
}

function asmStatement(node: Of<"AsmStatement">): Piece {
  const sections = [node.outputs, node.inputs, node.clobbers, node.labels];
  const isGoto = node.qualifiers.includes("goto");
  const used = isGoto ? 4 : sections.findLastIndex((section) => section.length > 0) + 1;
  const shown = sections.slice(0, Math.max(used, node.extended ? 1 : 0));
  return [
    [node.keyword, spaced(node.qualifiers), "(", node.template],
    [shown.map((section) => [section.length > 0 ? infix(":") : [SPACE, ":"], commaList(section)])],
    [")", ";"],
  ];
}
