/**
 * Writes a tree as C. Each node type has a layout: a list of its tokens, marks for spacing, and its
 * children. One loop takes pieces off a stack and puts a node's layout back in the node's place, so
 * no depth of tree overflows the call stack.
 */
import type { AnyNode } from "../ast/any_phase.ts";
import type { Draft } from "../ast/draft.ts";
import type { Node, NodeType, Unresolved } from "../ast/types.ts";
import { checked } from "../ast/walk.ts";
import { DECLARATIONS } from "./declarations.ts";
import { DECLARATORS } from "./declarators.ts";
import { EXPRESSIONS } from "./expressions.ts";
import { withInnerPragmas } from "./pragmas.ts";
import { SPECIFIERS } from "./specifiers.ts";
import { STATEMENTS } from "./statements.ts";
import { VENDOR_LAYOUTS } from "./vendors.ts";
import { type Layouts, type Of, type Piece, Writer } from "./writer.ts";

/** How {@linkcode print} writes. */
export interface PrintOptions {
  /** Makes every grouping of operators explicit, as in `a + (b * c)`. Default false. */
  parenthesize?: boolean;
}

const LAYOUTS: Layouts<NodeType> = {
  ...EXPRESSIONS,
  ...SPECIFIERS,
  ...DECLARATORS,
  ...DECLARATIONS,
  ...STATEMENTS,
  ...VENDOR_LAYOUTS,
};

/**
 * Writes any node, of either phase, as indented C. It adds the parentheses, braces and spaces that
 * the tree's meaning needs, and no others. Only the text of a translation unit ends with a newline.
 * An unknown option is ignored.
 *
 * @example
 * ```ts
 * import { createParser, print } from "clearc";
 *
 * const { ast } = (await createParser()).parse("int a = 1+2*3;");
 * console.log(print(ast, { parenthesize: true })); // int a = 1 + (2 * 3);
 * ```
 */
export function print(
  node: Draft<Node> | Draft<Node<Unresolved>>,
  options: PrintOptions = {},
): string {
  return printReusing(node, () => undefined, options);
}

/** As `print`, but a node for which `textOf` has a text is written as that, and not laid out. */
export function printReusing(
  node: Draft<Node> | Draft<Node<Unresolved>>,
  textOf: (node: AnyNode) => string | undefined,
  options: PrintOptions = {},
): string {
  const parenthesize = options.parenthesize ?? false;
  const writer = new Writer();
  // A draft lacks only spans, which no layout needs.
  const pending: Piece[] = [checked(node) as AnyNode];
  while (pending.length > 0) {
    const piece = pending.pop();
    if (!piece) continue;
    if (typeof piece === "string") writer.token(piece);
    else if (typeof piece === "number") writer.mark(piece);
    else if (!Array.isArray(piece)) pending.push(textOf(piece) ?? layOut(piece, parenthesize));
    else for (let index = piece.length - 1; index >= 0; index--) pending.push(piece[index]);
  }
  const text = writer.text();
  return node.type === "TranslationUnit" && text !== "" ? `${text}\n` : text;
}

function layOut<T extends NodeType>(node: Of<T> & { type: T }, parenthesize: boolean): Piece {
  return withInnerPragmas(node, LAYOUTS[checked(node).type](node, parenthesize));
}
