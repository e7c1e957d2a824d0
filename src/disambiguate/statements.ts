/** Resolves the statements that open scopes (6.8.3 to 6.8.6). */
import type { AnyNode } from "../ast/any_phase.ts";
import type {
  AsmBlock,
  CompoundStatement,
  IfStatement,
  NodeOfType,
  Unresolved,
} from "../ast/types.ts";
import { mapChildren, mapList } from "./children.ts";
import { resolveItemsWithMacros } from "./macros/resolve.ts";
import type { Resolver } from "./resolver.ts";

export function resolveBlock(resolver: Resolver, node: CompoundStatement<Unresolved>): AnyNode {
  resolver.names.scopes.push();
  const resolved = resolveItems(resolver, node);
  resolver.names.scopes.pop();
  return resolved;
}

/** The items of a block, in the scope that is open. */
export function resolveItems(resolver: Resolver, node: CompoundStatement<Unresolved>): AnyNode {
  if (resolver.names.rules.infer) return resolveItemsWithMacros(resolver, node);
  const items = mapList(node.items, (item) => resolver.resolve(item));
  return items === node.items ? node : { ...node, items };
}

/** A word of assembler text is a C name if one is in scope. Any other is the assembler's. */
export function resolveAsmBlock(resolver: Resolver, node: AsmBlock): AnyNode {
  const names = node.names.filter(({ name }) => {
    const kind = resolver.names.scopes.lookup(name)?.symbol.kind;
    return kind === "object" || kind === "enumerator";
  });
  return mapChildren({ ...node, names }, resolver.visit);
}

/** Since C99, a selection or iteration statement is a block, and so is each statement in it. */
function pushStatementScope({ names, dialect }: Resolver): void {
  if (dialect.year >= 1999) names.scopes.push();
}

function resolveSubstatement(resolver: Resolver, node: AnyNode): AnyNode {
  const { depth } = resolver.names.scopes;
  pushStatementScope(resolver);
  const resolved = resolver.resolve(node);
  resolver.names.scopes.popTo(depth);
  return resolved;
}

export function resolveControl(
  resolver: Resolver,
  node: NodeOfType<
    "ForStatement" | "WhileStatement" | "DoStatement" | "SwitchStatement" | "MacroStatement",
    Unresolved
  >,
): AnyNode {
  const { depth } = resolver.names.scopes;
  pushStatementScope(resolver);
  const resolved = mapChildren(node, (child, key) => {
    const result = key === "body" || key === "alternate"
      ? resolveSubstatement(resolver, child)
      : resolver.resolve(child);
    // The first clause of `for` holds the expression of a statement reading, without its `;`.
    return key === "init" && result.type === "ExpressionStatement" ? result.expression : result;
  });
  resolver.names.scopes.popTo(depth);
  return resolved;
}

/** An `if` with all its `else if`, in a loop. Each sees what the tests before it declared. */
export function resolveIf(resolver: Resolver, outermost: IfStatement<Unresolved>): AnyNode {
  const { depth } = resolver.names.scopes;
  const visit = (child: AnyNode, key: string): AnyNode => {
    if (key === "test") return resolver.resolve(child);
    return key === "alternate" && child.type === "IfStatement"
      ? child
      : resolveSubstatement(resolver, child);
  };
  const links: IfStatement<Unresolved>[] = [];
  for (let link: AnyNode | null = outermost; link?.type === "IfStatement"; link = link.alternate) {
    pushStatementScope(resolver);
    links.push(mapChildren(link, visit));
  }
  resolver.names.scopes.popTo(depth);
  return links.reduceRight((alternate, link) =>
    link.alternate === alternate ? link : { ...link, alternate }
  );
}
