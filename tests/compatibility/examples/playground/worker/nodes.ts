/** Small questions about nodes and spans. */
import { type AmbiguousNode, childKeys, type Node, type Span, type Unresolved } from "clearc";

export type AnyNode = Node<Unresolved>;

/** The children in source order, each with the property that holds it, such as `items[2]`. */
export function childrenOf(parent: AnyNode): { key: string; node: AnyNode }[] {
  return childKeys[parent.type].flatMap((key) => {
    const value: AnyNode | AnyNode[] | null = Reflect.get(parent, key);
    if (Array.isArray(value)) {
      return value.map((node, index) => ({ key: `${key}[${index}]`, node }));
    }
    return value ? [{ key, node: value }] : [];
  });
}

/** `AmbiguousParentheses` is only a part of an ambiguous node, and has no readings of its own. */
export function isAmbiguous(node: AnyNode): node is AmbiguousNode {
  return node.type.startsWith("Ambiguous") && node.type !== "AmbiguousParentheses";
}

export function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function sameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

/** The operator, name, spelling or keyword that tells a node from others of its type. */
export function detailOf(node: AnyNode): string {
  for (const key of ["operator", "name", "spelling", "keyword", "text"]) {
    const value: unknown = Reflect.get(node, key);
    if (typeof value === "string") return value;
  }
  return "";
}
