/**
 * Holds a tree to `limits.memory`, a window at a time. Counting every node would slow each parse,
 * so a window is first charged the most that it could take. Only when those charges pass the limit
 * are the nodes counted, each once.
 */
import { Footprint } from "../ast/footprint.ts";
import type { ParsedWindow } from "../cst/concrete_parser.ts";
import { RECORD_SIZE, type SyntaxTree } from "../cst/syntax_tree.ts";
import { BYTES_FOR_A_DIRECTIVE } from "../source/limits.ts";
import type { Lifted } from "./lift.ts";

/** The most bytes that a node of concrete syntax ends up as, in the tree and its symbols. */
const MOST_FOR_A_NODE = 1200;
/** What lifting one takes at most, on average over a long declaration. */
const DENSE_NODE = 400;
/** An element of an initializer is never a declaration or a statement. */
const ELEMENT = 110;
const DIAGNOSTIC = 250;

export class TreeMemory {
  readonly #footprint: Footprint;
  #room: number;
  #uncounted: Lifted["items"][] = [];
  #mostUncounted = 0;

  constructor(room: number, infers: boolean) {
    this.#room = room;
    this.#footprint = new Footprint(infers);
  }

  /** What `lift` makes of a window, or null if that does not fit. */
  within(window: ParsedWindow, lift: (window: ParsedWindow) => Lifted): Lifted | null {
    const { tree } = window;
    if (!tree) return lift(window);
    const { nodes, elements } = sizeOf(tree);
    this.#room -= BYTES_FOR_A_DIRECTIVE * tree.directives.length;
    // A window may be one declaration of any size, so the check cannot wait until it is lifted.
    if (!this.#hasRoomFor(DENSE_NODE * (nodes - elements) + ELEMENT * elements)) return null;
    const lifted = lift(window);
    this.#room -= DIAGNOSTIC * lifted.diagnostics.length;
    this.#uncounted.push(lifted.items);
    this.#mostUncounted += MOST_FOR_A_NODE * nodes;
    return this.#hasRoomFor(0) ? lifted : null;
  }

  #hasRoomFor(bytes: number): boolean {
    if (this.#mostUncounted + bytes <= this.#room) return true;
    for (const item of this.#uncounted.flat()) this.#room -= this.#footprint.of(item);
    [this.#uncounted, this.#mostUncounted] = [[], 0];
    return bytes <= this.#room;
  }
}

function sizeOf(tree: SyntaxTree): { nodes: number; elements: number } {
  let nodes = 1, elements = 0;
  for (let index = 0; index < nodes; index++) {
    const node = tree.root + index * RECORD_SIZE, children = tree.count(node);
    nodes += children;
    if (children > 2 && tree.kind(node) === "initializer_list") elements += children;
  }
  return { nodes, elements };
}
