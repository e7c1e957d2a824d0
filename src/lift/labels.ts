/** Lifts labels (6.8.2). */
import type { Label, LabeledStatement, Unresolved } from "../ast/types.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { liftAttributeSpecifier } from "./attributes.ts";
import type { Context } from "./context.ts";
import { liftExpression } from "./expressions.ts";
import { liftMacro } from "./literals.ts";
import { liftItem } from "./statements.ts";

/** Gathers labels that stand together into one node, in a loop, since there may be thousands. */
export function liftLabeled(context: Context, first: SyntaxNode): LabeledStatement<Unresolved> {
  const { tree } = context;
  const labels: Label<Unresolved>[] = [];
  let node = first;
  while (tree.kind(node) === "labeled_statement") {
    const hasBody = tree.kind(tree.last(node)) !== ":";
    const label = liftLabel(context, node, tree.count(node) - (hasBody ? 2 : 1));
    node = hasBody ? tree.last(node) : NONE;
    // As in gcc, GNU attributes after a name and its colon belong to the label.
    while (
      label.type === "NamedLabel" && tree.kind(node) === "prefixed_item" &&
      tree.kind(tree.child(node, 0)) === "gnu_attributes"
    ) {
      label.attributes.push(liftAttributeSpecifier(context, tree.child(node, 0)));
      label.end = tree.end(tree.child(node, 0));
      node = tree.child(node, 1);
    }
    labels.push(label);
  }
  // After attributes that end a block, recovery makes an empty statement of a blank.
  const isBlank = tree.kind(node) === "null_statement" && tree.text(node) !== ";";
  const body = node === NONE || isBlank ? null : context.item(node, liftItem);
  const end = isBlank ? labels[labels.length - 1].end : tree.end(first);
  return { type: "LabeledStatement", start: tree.start(first), end, labels, body };
}

function liftLabel(context: Context, node: SyntaxNode, colon: number): Label<Unresolved> {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(tree.child(node, colon));
  const word = tree.child(node, 0);
  if (tree.kind(word) === "identifier") {
    return { type: "NamedLabel", start, end, name: context.name(word), attributes: [] };
  }
  if (tree.kind(word) === "macro_label") {
    return { type: "MacroLabel", start, end, macro: liftMacro(context, word) };
  }
  if (tree.kind(word) === "default") return { type: "DefaultLabel", start, end };
  const value = liftExpression(context, tree.child(node, 1));
  return {
    type: "CaseLabel",
    start,
    end,
    value,
    last: colon > 2 ? liftExpression(context, tree.child(node, 3)) : null,
  };
}
