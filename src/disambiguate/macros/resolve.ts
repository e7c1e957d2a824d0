/** Resolves the nodes whose words may be unknown macros. */
import type { AnyNode } from "../../ast/any_phase.ts";
import { coreOf } from "../../ast/readings/declarator_forms.ts";
import { asMacro } from "../../ast/readings/macros/open_head.ts";
import type {
  AmbiguousMacros,
  AnnotatedExpression,
  BlockItem,
  CompoundStatement,
  ParameterDeclaration,
  TypeName,
  Unresolved,
} from "../../ast/types.ts";
import { mapChildren } from "../children.ts";
import { resolveImplicitInt, resolveParameter } from "../declarations.ts";
import type { Resolver } from "../resolver.ts";
import { isMacro } from "./objections.ts";

export function resolveMacros(resolver: Resolver, node: AmbiguousMacros): AnyNode {
  const { node: chosen, words, head } = resolver.macros.choose(node);
  const { start, end, reading: declaration } = node;
  // Only `T (f)(void)` must have a type, since no function returns a function.
  const needsType = head?.declarator?.type !== "ParenthesizedDeclarator" && head?.declarator &&
    words.some(({ role, name }) => role === "type" && !resolver.names.lookup(name));
  const isOpen = node.mayOmitInt && !words.some(isMacro) && !needsType;
  // With no macro in it, the text has the two readings that it has in any file.
  if (isOpen && declaration.type !== "ExpressionStatement") {
    return resolveImplicitInt(resolver, { type: "AmbiguousImplicitInt", start, end, declaration });
  }
  return chosen.type === "ParameterDeclaration"
    ? resolveParameter(resolver, chosen)
    : resolver.resolve(chosen);
}

export function resolveTypeName(
  resolver: Resolver,
  node: TypeName<Unresolved>,
): TypeName<Unresolved> {
  const mayDiffer = node.specifiers.length > 1 &&
    node.specifiers.some(({ type }) => type === "MacroInvocation");
  const chosen = mayDiffer ? resolver.macros.chooseHead(node) : node;
  return mapChildren(chosen.type === "TypeName" ? chosen : node, resolver.visit);
}

/** The parameter `A b`, in which `A` may be a macro before a type, or `b` one after it. */
export function withLikeliestType(
  { names, macros }: Resolver,
  node: ParameterDeclaration<Unresolved>,
): ParameterDeclaration<Unresolved> {
  const core = coreOf(node.declarator);
  if (core?.type !== "IdentifierDeclarator") return node;
  const word = node.specifiers.find((each) => each.type === "TypedefName");
  const isOpen = (word && core === node.declarator && !names.lookup(word.name)) ||
    macros.isMacroElsewhere(core.name);
  const chosen = isOpen ? macros.chooseHead(node) : node;
  return chosen.type === "ParameterDeclaration" ? chosen : node;
}

/** Of two lone words, the one that is declared is the expression. */
export function resolveAnnotated(
  resolver: Resolver,
  node: AnnotatedExpression<Unresolved>,
): AnyNode {
  const { expression, macro: { start, end, name, argumentText }, position } = node;
  const isSwapped = expression.type === "Identifier" && argumentText === null &&
    resolver.names.lookup(name) !== undefined;
  const chosen: AnnotatedExpression<Unresolved> = isSwapped
    ? {
      ...node,
      position: position === "before" ? "after" : "before",
      expression: { type: "Identifier", start, end, name },
      macro: asMacro(expression),
    }
    : node;
  return mapChildren(chosen, resolver.visit);
}

/**
 * Resolves a block's items. Recovery takes a word alone on its line for a statement, so where it is
 * a typedef name it is joined to the declaration after it.
 */
export function resolveItemsWithMacros(
  resolver: Resolver,
  block: CompoundStatement<Unresolved>,
): AnyNode {
  const items: BlockItem<Unresolved>[] = [];
  for (let i = 0; i < block.items.length; i++) {
    const item = block.items[i], next = block.items.at(i + 1);
    const rest = next?.type === "AmbiguousMacros" ? next.reading : next;
    const isType = item.type === "MacroStatement" && !item.body &&
      item.macro.argumentText === null &&
      resolver.names.lookup(item.macro.name)?.kind === "typedef";
    const joined = isType && rest?.type === "Declaration" &&
      resolver.macros.chooseHead({
        ...rest,
        start: item.start,
        specifiers: [item.macro, ...rest.specifiers],
      });
    const isJoined = joined && joined.type === "Declaration";
    items.push(resolver.resolve(isJoined ? joined : item));
    if (isJoined) i++;
  }
  return items.every((item, i) => item === block.items[i]) ? block : { ...block, items };
}
