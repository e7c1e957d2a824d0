import type { AnyNode } from "../ast/any_phase.ts";
import { childKeys } from "../ast/child_keys.ts";

/** A map gives a faster lookup than an object does for a key that differs from call to call. */
const KEYS: ReadonlyMap<string, readonly string[]> = new Map(Object.entries(childKeys));

/**
 * `node` with each child replaced by what `visit` gives, in source order. Nothing is changed in
 * place: a node is copied if one of its children differs, and is returned as it is otherwise.
 */
export function mapChildren<N extends AnyNode>(
  node: N,
  visit: (child: AnyNode, key: string) => AnyNode,
): N {
  const keys = KEYS.get(node.type);
  if (!keys) throw new TypeError(`Not a node of a clearc tree: ${JSON.stringify(node.type)}`);
  let result = node;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    // `childKeys` is checked against the node types to hold just the keys of this type.
    const child = node[key as keyof N] as AnyNode | AnyNode[] | null;
    if (!child) continue;
    const mapped = Array.isArray(child) ? mapList(child, visit, key) : visit(child, key);
    if (mapped === child) continue;
    if (result === node) result = { ...node };
    result[key as keyof N] = mapped as N[keyof N];
  }
  return result;
}

/** As `list.map(visit)`, but gives `list` itself if no item differs. */
export function mapList<Item>(
  list: Item[],
  visit: (item: Item, key: string) => Item,
  key = "",
): Item[] {
  let result = list;
  for (let i = 0; i < list.length; i++) {
    const item = visit(list[i], key);
    if (item === list[i]) continue;
    if (result === list) result = list.slice();
    result[i] = item;
  }
  return result;
}
