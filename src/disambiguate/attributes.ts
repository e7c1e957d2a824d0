import { plainAttributeName } from "../ast/keywords.ts";
import type { Attribute, Unresolved } from "../ast/types.ts";
import { mapChildren } from "./children.ts";
import { resolveWord } from "./expressions.ts";
import type { Resolver } from "./resolver.ts";
import type { DeclaredSymbol } from "./result.ts";

/** The attributes of gcc and clang whose arguments are expressions, so must be declared. */
const TAKES_EXPRESSIONS = new Set([
  "aligned",
  "align",
  "align_value",
  "alloc_align",
  "alloc_size",
  "assume",
  "assume_aligned",
  "cleanup",
  "constructor",
  "copy",
  "destructor",
  "ext_vector_type",
  "format",
  "format_arg",
  "malloc",
  "nonnull",
  "regparm",
  "sentinel",
  "vector_size",
  "warn_if_not_aligned",
]);

/**
 * In any other attribute a name is bound if it is declared, and is only a word if it is not. After
 * a function's declarator it may be one of the `parameters`, as in clang's `enable_if`.
 */
export function resolveAttribute(
  resolver: Resolver,
  node: Attribute<Unresolved>,
  parameters: readonly DeclaredSymbol[] | undefined,
): Attribute<Unresolved> {
  if (!node.arguments) return node;
  if (TAKES_EXPRESSIONS.has(plainAttributeName(node.name))) {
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
