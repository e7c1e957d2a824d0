/** What the linter and the binding generator both need. */
import type { Declarator, IdentifierDeclarator, NodeOfType, Specifier, StorageClass } from "clearc";

/** One step from a name towards its base type: "pointer to", "array of" or "function returning". */
export type Derivation = NodeOfType<
  "PointerDeclarator" | "ArrayDeclarator" | "FunctionDeclarator" | "OldStyleFunctionDeclarator"
>;

/** The name declared, and its type as it is read aloud: `*a[3]` gives an array, then a pointer. */
export function readDeclarator(
  declarator: Declarator | null,
): { name: IdentifierDeclarator | null; derivations: Derivation[] } {
  const derivations: Derivation[] = [];
  let part = declarator;
  for (; part !== null && part.type !== "IdentifierDeclarator"; part = part.declarator) {
    if (part.type !== "ParenthesizedDeclarator" && part.type !== "AttributedDeclarator") {
      derivations.unshift(part);
    }
  }
  return { name: part, derivations };
}

/** Whether `keyword`, such as `static`, is among the specifiers. */
export function hasStorageClass(specifiers: Specifier[], keyword: StorageClass): boolean {
  return specifiers.some((each) =>
    each.type === "StorageClassSpecifier" && each.keyword === keyword
  );
}

/** A file's bytes, or undefined if there is no such file. */
export function readFile(path: string): Uint8Array | undefined {
  try {
    return Deno.readFileSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}
