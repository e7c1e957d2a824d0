import type { NodeBase } from "./base.ts";

/**
 * A node that may leave out `start` and `end`, at any depth: what to call one that is built by
 * hand. `print` takes drafts, and `transform` gives them the place of the node that they replace.
 */
export type Draft<N> = N extends NodeBase
  ? { [Key in keyof N as Exclude<Key, keyof NodeBase>]: Draft<N[Key]> } & Partial<NodeBase>
  : N extends (infer Item)[] ? Draft<Item>[]
  : N;
