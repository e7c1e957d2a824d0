// Compares a reading of the files before a change with the same reading after it.

import type { Entity, Program } from "../../types.ts";
import { holdsName } from "../ast/declared.ts";
import type { Node } from "../ast/types.ts";
import { walk } from "../ast/walk.ts";
import type { ParseResult } from "../parser/parser.ts";
import type { Diagnostic } from "../source/diagnostic.ts";

/** What a name is bound to. Names that could not be resolved count as bound by their spelling. */
export type Meaning = Entity | number | string;

/**
 * Checks that names mean the same after a change as before: those that shared a meaning still do,
 * and those that did not still do not. That finds a capture and a clash alike.
 */
export class Correspondence<Use> {
  readonly #forward = new Map<Meaning, { meaning: Meaning; use: Use }>();
  readonly #backward = new Map<Meaning, { meaning: Meaning; use: Use }>();

  /** Adds one use of a name. Gives the earlier use with which it is at odds, if there is one. */
  add(use: Use, before: Meaning, after: Meaning): Use | undefined {
    const forward = this.#forward.get(before) ?? { meaning: after, use };
    const backward = this.#backward.get(after) ?? { meaning: before, use };
    this.#forward.set(before, forward);
    this.#backward.set(after, backward);
    if (backward.meaning !== before) return backward.use;
    return forward.meaning !== after ? forward.use : undefined;
  }
}

/** Calls `visit` for each node that holds a name. */
export function forEachName(root: Node, visit: (node: Node & { name: string }) => void): void {
  walk(root, { enter: (node) => holdsName(node) && visit(node) });
}

/** The diagnostics of both the parser and the type checker. */
export function allDiagnostics(result: ParseResult, program: Program): Diagnostic[] {
  return [...result.diagnostics, ...program.diagnostics];
}

/** Those of `after` for which `before` has no counterpart with the same key. */
export function newOnes<Item>(before: readonly string[], after: readonly [string, Item][]): Item[] {
  const counts = new Map<string, number>();
  for (const key of before) counts.set(key, (counts.get(key) ?? 0) + 1);
  return after.filter(([key]) => {
    const count = counts.get(key) ?? 0;
    counts.set(key, count - 1);
    return count <= 0;
  }).map(([, item]) => item);
}
