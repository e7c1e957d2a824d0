import assert from "node:assert/strict";
import type { Node, Unresolved } from "../../src/ast/types.ts";
import { walk } from "../../src/ast/walk.ts";

/** Fixed and few by default. For a longer search, set CLEARC_SEED and CLEARC_RUNS. */
export const RUNS = {
  seed: Number(Deno.env.get("CLEARC_SEED") ?? 1),
  numRuns: Number(Deno.env.get("CLEARC_RUNS") ?? 50),
};

export function nodesOf(root: Node<Unresolved>) {
  const nodes: Node<Unresolved>[] = [];
  walk(root, { enter: (node) => nodes.push(node) });
  return nodes;
}

/** Each node lies in the text and in its parent, after its earlier siblings. */
export function assertSpansNest(root: Node<Unresolved>, text: string) {
  const reached = new Map<Node<Unresolved> | null, number>();
  walk(root, {
    enter(node, parent) {
      const from = reached.get(parent) ?? parent?.start ?? 0;
      const to = parent?.end ?? text.length;
      const fits = from <= node.start && node.start <= node.end && node.end <= to;
      assert.ok(
        fits,
        `${node.type} ${node.start}-${node.end} in ${parent?.type} is not within ${from}-${to}`,
      );
      reached.set(parent, node.end);
    },
  });
}
