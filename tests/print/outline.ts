import { childKeys } from "../../src/ast/child_keys.ts";
import type { Node, Unresolved } from "../../src/ast/types.ts";
import { walk } from "../../src/ast/walk.ts";

const OFFSETS = ["start", "end", "listStart"];

/** A line for each node, with all but its offsets: equal for equal trees, however deep they are. */
export function outline(root: Node<Unresolved>) {
  const lines: string[] = [];
  walk(root, {
    enter(node) {
      const keys = childKeys[node.type];
      const fields = Object.entries(node).filter(([key]) => !OFFSETS.includes(key));
      const entries = fields.map(([key, value]) => {
        const children = Array.isArray(value) ? value.length : value && "node";
        return `${key}=${JSON.stringify(keys.includes(key) ? children : value)}`;
      });
      lines.push(entries.sort().join(" "));
    },
  });
  return lines;
}
