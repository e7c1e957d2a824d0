import type { Attribute, Unresolved } from "../ast/types.ts";
import { attributeArguments } from "../target/dialects/attributes.ts";
import { mapChildren } from "./children.ts";
import { resolveWord } from "./expressions.ts";
import type { Resolver } from "./resolver.ts";
import type { DeclaredSymbol } from "./result.ts";

/**
 * Unless an attribute is known to take expressions, a name in it is bound if it is declared, and is
 * only a word if it is not. After a function's declarator it may be one of the `parameters`, as in
 * clang's `enable_if`.
 */
export function resolveAttribute(
  resolver: Resolver,
  node: Attribute<Unresolved>,
  parameters: readonly DeclaredSymbol[] | undefined,
): Attribute<Unresolved> {
  if (!node.arguments) return node;
  if (node.bare || attributeArguments(node.name).expressions) {
    return mapChildren(node, resolver.visit);
  }
  const { names } = resolver;
  names.undeclared.quiet++;
  names.scopes.push(parameters);
  const resolved = mapChildren(node, (argument) => {
    if (argument.type !== "Identifier") return resolver.resolve(argument);
    return names.lookup(argument.name)
      ? resolveWord(resolver, argument)
      : { ...argument, type: "Name" };
  });
  names.scopes.pop();
  names.undeclared.quiet--;
  return resolved;
}
