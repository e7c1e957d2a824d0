/** Reads a declarator as people do: from the name outward (6.7.7). */
import type { AnyNode } from "./any_phase.ts";
import type { Declarator, IdentifierDeclarator, NodeOfType } from "./types.ts";

/** A declarator that makes a pointer, array or function type out of another type. */
export type DerivedDeclarator = NodeOfType<
  "PointerDeclarator" | "ArrayDeclarator" | "FunctionDeclarator" | "OldStyleFunctionDeclarator"
>;

/**
 * The name that a declarator declares, or null for an abstract one.
 *
 * ```ts
 * import { createParser, declaredName, walk } from "clearc";
 *
 * const { ast } = (await createParser()).parse("int (*handlers[4])(void);");
 * walk(ast, { InitDeclarator: (node) => console.log(declaredName(node.declarator)?.name) });
 * ```
 */
export function declaredName(declarator: Declarator | null): IdentifierDeclarator | null {
  let inner = declarator;
  while (inner && inner.type !== "IdentifierDeclarator") inner = inner.declarator;
  return inner;
}

/**
 * What a declarator makes its name, in the order of speech: for `(*handlers[4])(void)`, an array of
 * pointers to functions. So the first says what the name is, and holds a function's own parameters.
 *
 * ```ts
 * import { createParser, derivations, walk } from "clearc";
 *
 * const { ast } = (await createParser()).parse("int (*handlers[4])(void);");
 * walk(ast, { InitDeclarator: (node) => console.log(derivations(node.declarator)[0].type) });
 * ```
 */
export function derivations(declarator: Declarator | null): DerivedDeclarator[] {
  const steps: DerivedDeclarator[] = [];
  for (
    let inner = declarator;
    inner && inner.type !== "IdentifierDeclarator";
    inner = inner.declarator
  ) {
    if (
      inner.type !== "ParenthesizedDeclarator" && inner.type !== "AttributedDeclarator" &&
      inner.type !== "MacroDeclarator"
    ) {
      steps.push(inner);
    }
  }
  return steps.reverse();
}

/** Whether a node declares or uses a name. */
export function holdsName(
  node: AnyNode,
): node is NodeOfType<
  "Identifier" | "EnumerationConstant" | "TypedefName" | "IdentifierDeclarator" | "Name"
> {
  const { type } = node;
  return type === "Identifier" || type === "EnumerationConstant" || type === "TypedefName" ||
    type === "IdentifierDeclarator" || type === "Name";
}
