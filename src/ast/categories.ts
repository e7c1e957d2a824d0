/** Tells the statements of a block from its other items. */
import type { BlockItem, Node, NodeType, Statement, Unresolved } from "./types.ts";

const DECLARATIONS: ReadonlySet<NodeType> = new Set([
  "Declaration",
  "FunctionDefinition",
  "StaticAssertDeclaration",
  "LocalLabelDeclaration",
  "AmbiguousImplicitInt",
  "AmbiguousMacros",
  "AmbiguousDeclarationOrStatement",
]);

/** Whether `node` is a declaration, or may turn out to be one. */
export function isDeclaration(node: Node<Unresolved>): boolean {
  return DECLARATIONS.has(node.type);
}

export function isStatement(item: BlockItem<Unresolved>): item is Statement<Unresolved> {
  return !isDeclaration(item) && item.type !== "PragmaDirective";
}

/** The declaration or statement that an ambiguous one holds, and any other node as it is. */
export function storedForm(node: Node<Unresolved>): Node<Unresolved> {
  if (node.type === "AmbiguousMacros") return node.reading;
  return node.type === "AmbiguousImplicitInt" ? node.declaration : node;
}
