/** Lifts GNU's inline assembly. */
import type { AsmKeyword, AsmLabel, AsmOperand, AsmStatement, Unresolved } from "../ast/types.ts";
import type { Kind } from "../cst/kinds.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import type { Context } from "./context.ts";
import { liftString } from "./literals.ts";
import { liftCondition } from "./control_statements.ts";

const ASM_KEYWORDS: readonly AsmKeyword[] = ["__asm__", "asm", "__asm"];

export function liftAsmLabel(context: Context, node: SyntaxNode): AsmLabel {
  const { tree } = context;
  const keyword = context.keyword(tree.child(node, 0), ASM_KEYWORDS);
  return {
    type: "AsmLabel",
    ...context.span(node),
    keyword,
    symbol: liftString(context, tree.child(node, 1)),
  };
}

// asm qualifiers ( template : outputs : inputs : clobbers : labels ) ;
export function liftAsmStatement(context: Context, node: SyntaxNode): AsmStatement<Unresolved> {
  const { tree } = context;
  // `__extension__` only silences warnings, and is not kept here.
  const first = tree.kind(tree.child(node, 0)) === "extension" ? 1 : 0;
  let at = first + 1;
  while (!tree.kind(tree.child(node, at)).startsWith("string")) at++;
  const sections = tree.map(node, (section) => section, at + 1, tree.count(node) - 1);
  if (sections.length > 4) context.fail(sections[4], "expected ')' before ':'");
  const section = <T>(
    index: number,
    kinds: Kind[],
    what: string,
    lift: (context: Context, entry: SyntaxNode) => T,
  ): T[] =>
    index >= sections.length ? [] : tree.map(sections[index], (entry) => {
      return kinds.includes(tree.kind(entry))
        ? lift(context, entry)
        : context.fail(entry, `expected ${what}`);
    }, 1);
  const operand = 'an operand such as "r" (x)';
  return {
    type: "AsmStatement",
    ...context.span(node),
    keyword: context.keyword(tree.child(node, first), ASM_KEYWORDS),
    qualifiers: tree.map(node, (qualifier) => tree.text(qualifier), first + 1, at),
    template: liftString(context, tree.child(node, at)),
    extended: sections.length > 0,
    outputs: section(0, ["asm_operand"], operand, liftOperand),
    inputs: section(1, ["asm_operand"], operand, liftOperand),
    clobbers: section(2, ["string", "strings"], "a string", liftString),
    labels: section(3, ["identifier"], "a label", (_, label) => context.name(label)),
  };
}

function liftOperand(context: Context, node: SyntaxNode): AsmOperand<Unresolved> {
  const { tree } = context;
  const name = tree.count(node) === 3 ? context.name(tree.child(node, 0)) : null;
  const constraint = liftString(context, tree.child(node, name ? 1 : 0));
  return {
    type: "AsmOperand",
    ...context.span(node),
    name,
    constraint,
    expression: liftCondition(context, tree.last(node)),
  };
}
