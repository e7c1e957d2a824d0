/** The windows of headers that earlier files had, found again by their text. */
import type { FlatTree } from "../../cst/syntax_tree.ts";
import { copyOf, Dictionary } from "./dictionary.ts";
import type { Outline } from "./outline.ts";

/** A stretch of a header that parses with no recovery, and so is the same in any file. */
export interface SharedWindow {
  text: string;
  flat: FlatTree;
  /** One for each child of the tree's root. */
  items: Outline[];
  /** The windows that have come straight after it. Trying these spares cutting the text anew. */
  successors: SharedWindow[];
}

const MOST_SUCCESSORS = 4;
/** Estimates of memory, in bytes. */
const PER_ITEM = 900;
const PER_CHARACTER = 4;

/** Those of one dialect. It only grows, so its owner drops it whole when it is too large. */
export class HeaderStore {
  readonly dictionary: Dictionary = new Dictionary();
  /** An estimate of the bytes held. */
  weight = 0;
  readonly #windows = new Map<string, SharedWindow>();
  readonly #first: SharedWindow[] = [];

  /** The window at `start`, if it is one that has followed `previous` before. */
  predicted(
    text: string,
    start: number,
    previous: SharedWindow | undefined,
  ): SharedWindow | undefined {
    return (previous?.successors ?? this.#first)
      .find((window) => text.slice(start, start + window.text.length) === window.text);
  }

  find(text: string): SharedWindow | undefined {
    return this.#windows.get(text);
  }

  add(text: string, flat: FlatTree, items: Outline[]): SharedWindow {
    const window = { text: copyOf(text), flat, items, successors: [] };
    this.#windows.set(window.text, window);
    this.weight += PER_CHARACTER * text.length + flat.records.byteLength + PER_ITEM * items.length;
    return window;
  }

  noteOrder(previous: SharedWindow | undefined, next: SharedWindow): void {
    const successors = previous?.successors ?? this.#first;
    if (successors.unshift(next) > MOST_SUCCESSORS) successors.pop();
  }
}
