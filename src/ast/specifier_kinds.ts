/** Questions about specifiers that every stage asks. */
import type { Specifier, Unresolved } from "./types.ts";

/** Whether a specifier defines a struct, union or enum, and does not only name one. */
export function hasBraces(specifier: Specifier<Unresolved>): boolean {
  return (specifier.type === "StructOrUnionSpecifier" && Boolean(specifier.members)) ||
    (specifier.type === "EnumSpecifier" && Boolean(specifier.enumerators));
}

export function isTypedefKeyword(specifier: Specifier<Unresolved>): boolean {
  return specifier.type === "StorageClassSpecifier" && specifier.keyword === "typedef";
}
