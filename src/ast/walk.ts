/** Visits a tree in source order. The path is kept in a list, so no depth overflows the stack. */
import type { AnyNode } from "./any_phase.ts";
import type { Resolved, Unresolved } from "./ambiguous.ts";
import { childKeys } from "./child_keys.ts";
import type { Node, NodeType } from "./node.ts";

/** Handles one node. `parent` is null for the node that the visit started from. */
export type NodeHandler<N, P extends Unresolved, Result> = (
  node: N,
  parent: Node<P> | null,
) => Result;

/** What {@linkcode walk} calls. A key such as `CallExpression` handles the nodes of that type. */
export type Visitor<P extends Unresolved = Resolved> =
  & {
    /** Called first, before the children. Return `"skip"` to leave the children out. */
    enter?: NodeHandler<Node<P>, P, unknown>;
    /** Called last, for every node that was entered, even if its children were skipped. */
    leave?: NodeHandler<Node<P>, P, unknown>;
  }
  & { [N in Node<P> as N["type"]]?: NodeHandler<N, P, unknown> };

/** A visitor as the traversal sees it: it only ever gives a handler the nodes of its own type. */
export type Handlers = {
  [Key in NodeType | "enter" | "leave"]?: (node: AnyNode, parent: AnyNode | null) => unknown;
};

/**
 * Visits `node` and everything in it, in source order. For each node it calls `enter`, then the
 * handler for the node's type, then visits the children unless either returned `"skip"`, then calls
 * `leave`.
 *
 * @example
 * ```ts
 * import { createParser, walk } from "clearc";
 *
 * const { ast } = (await createParser()).parse("int f(int n) { return f(n - 1); }");
 * walk(ast, { CallExpression: (call) => console.log(call.arguments.length) });
 * ```
 */
export function walk(node: Node, visitor: Visitor): void;
/** Visits a tree that may hold ambiguous nodes. */
export function walk(node: Node<Unresolved>, visitor: Visitor<Unresolved>): void;
export function walk(root: AnyNode, visitor: object): void {
  const handlers = handlersOf(visitor);
  const ancestors: (AnyNode | null)[] = [];
  let parent: AnyNode | null = null;
  // Null stands for the end of the parent's children.
  const pending: (AnyNode | null)[] = [checked(root)];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node === null) {
      const finished = parent!;
      parent = ancestors.pop() ?? null;
      handlers.leave?.(finished, parent);
      continue;
    }
    const entered = handlers.enter?.(node, parent);
    const handled = handlers[node.type]?.(node, parent);
    ancestors.push(parent);
    parent = node;
    pending.push(null);
    if (entered === "skip" || handled === "skip") continue;
    if (node.pragmas) {
      for (const child of withPragmasInOrder(node, node.pragmas).reverse()) pending.push(child);
      continue;
    }
    const keys = keysOf(node);
    for (let key = keys.length - 1; key >= 0; key--) {
      const child = childAt(node, keys[key]);
      if (Array.isArray(child)) {
        for (let index = child.length - 1; index >= 0; index--) pending.push(child[index]);
      } else if (child) pending.push(child);
    }
  }
}

function withPragmasInOrder(node: AnyNode, pragmas: AnyNode[]): AnyNode[] {
  const merged: AnyNode[] = [];
  let next = 0;
  for (const child of keysOf(node).flatMap((key) => childAt(node, key) ?? [])) {
    while (next < pragmas.length && pragmas[next].start < child.start) merged.push(pragmas[next++]);
    merged.push(child);
  }
  return merged.concat(pragmas.slice(next));
}

/** Throws on a handler for a type that does not exist, which would otherwise never be called. */
export function handlersOf(visitor: object): Handlers {
  if (typeof visitor !== "object" || visitor === null) {
    throw new TypeError("The visitor must be an object, such as { enter(node) {} }");
  }
  for (const key of Object.keys(visitor)) {
    if (key === "exit") throw new TypeError('The visitor has "exit", which is called "leave" here');
    if (key === "enter" || key === "leave" || Object.hasOwn(childKeys, key)) continue;
    if (/^[A-Z]/.test(key) && typeof Reflect.get(visitor, key) === "function") {
      throw new TypeError(`The visitor handles "${key}", which is not a node type`);
    }
  }
  return visitor;
}

/** Returns its argument, or throws if that is not a node. */
export function checked<N extends { type: string }>(node: N): N {
  if (Object.hasOwn(childKeys, node?.type)) return node;
  const found = typeof node?.type === "string" ? `the type "${node.type}"` : "no type";
  throw new TypeError(`Expected a node, such as the ast of a result, but this value has ${found}`);
}

/** The keys that hold the children of `node`, in source order. */
export function keysOf(node: AnyNode): readonly string[] {
  const { type } = node;
  if (type === "AttributedDeclarator" && node.position === "before") {
    return ["attributes", "declarator"];
  }
  if (type === "AnnotatedExpression" && node.position === "before") return ["macro", "expression"];
  return childKeys[type] ?? childKeys[checked(node).type];
}

/** What `node` holds under one of its child keys. */
export function childAt(node: AnyNode, key: string): AnyNode | AnyNode[] | null | undefined {
  // An engine caches where this finds a key, which it does not for `Reflect.get`.
  return (node as object as Record<string, AnyNode | AnyNode[] | null | undefined>)[key];
}
