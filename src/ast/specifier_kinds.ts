/** Questions about specifiers that every stage asks. */
import type { Node, Specifier, Unresolved } from "./types.ts";

/** Whether a specifier defines a struct, union or enum, and does not only name one. */
export function hasBraces(specifier: Specifier<Unresolved>): boolean {
  return (specifier.type === "StructOrUnionSpecifier" && Boolean(specifier.members)) ||
    (specifier.type === "EnumSpecifier" && Boolean(specifier.enumerators));
}

/** Whether a node is a declaration or a function with one of some storage classes. */
export function hasStorage(node: Node, ...classes: string[]): boolean {
  return (node.type === "Declaration" || node.type === "FunctionDefinition") &&
    node.specifiers.some((each) =>
      each.type === "StorageClassSpecifier" && classes.includes(each.keyword)
    );
}

export function isTypedefKeyword(specifier: Specifier<Unresolved>): boolean {
  return specifier.type === "StorageClassSpecifier" && specifier.keyword === "typedef";
}
