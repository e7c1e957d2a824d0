import type { NodeBase } from "./base.ts";

/** @ignore */
type Offsets = Pick<NodeBase, "start" | "end">;

/**
 * A node that may leave out `start` and `end`, at any depth: the type of one that is built by hand.
 * `print` takes drafts, and `transform` gives them the span of the node that they replace.
 */
export type Draft<N> = N extends NodeBase ? N | (Fields<N> & Partial<Offsets>)
  : N extends (infer Item)[] ? Draft<Item>[]
  : N;

// The `N |` above and the `out` here each spare TypeScript a structural comparison, which would go
// through every node type and overflow the compiler's stack.
/** @ignore */
type Fields<out N> = { [Key in keyof N as Exclude<Key, keyof Offsets>]: Draft<N[Key]> };
