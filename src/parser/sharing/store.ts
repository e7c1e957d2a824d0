/** The windows of headers that earlier files had, found again by their text. */
import { detached } from "../../source/detached.ts";
import type { FlatTree } from "../../cst/syntax_tree.ts";
import { Dictionary } from "./dictionary.ts";
import type { Outline } from "./outline.ts";

/** A stretch of a header that parses with no recovery, and so is the same in any file. */
export interface SharedWindow {
  text: string;
  flat: FlatTree;
  /** One for each child of the tree's root. */
  items: Outline[];
  /** The windows that have come straight after it. Trying these spares cutting the text anew. */
  successors: SharedWindow[];
  /** The number of the last reading of a file that had it. */
  lastUse: number;
}

const MOST_SUCCESSORS = 4;
/** Estimates of memory, in bytes. */
const PER_ITEM = 900;
const PER_CHARACTER = 4;
const PER_WORD = 100;
/** The share of the capacity that a trim leaves in use, so that the next is some way off. */
const SHARE_KEPT = 3 / 4;
/** A dictionary cannot shrink, so all is dropped when the words take this share of the capacity. */
const SHARE_OF_WORDS = 1 / 4;

/** The stores of a parser, which share one capacity. */
export class HeaderStores {
  readonly #stores = new Map<string, HeaderStore>();
  #readings = 0;

  /** The store for the next reading of a file. `capacity` is in estimated bytes. */
  open(key: string, capacity: number): HeaderStore {
    this.#trim(capacity);
    const store = this.#stores.get(key) ?? new HeaderStore();
    this.#stores.set(key, store);
    store.reading = ++this.#readings;
    return store;
  }

  /** Drops the windows unused for longest. Those that most files include therefore stay. */
  #trim(capacity: number): void {
    const stores = [...this.#stores.values()];
    const ofWords = stores.reduce((sum, it) => sum + PER_WORD * it.dictionary.words.length, 0);
    let weight = stores.reduce((sum, it) => sum + it.weight, ofWords);
    if (weight <= capacity) return;
    if (ofWords > SHARE_OF_WORDS * capacity) return this.#stores.clear();
    const windows = stores.flatMap((it) => [...it.windows()]).sort((a, b) => a.lastUse - b.lastUse);
    const dropped = new Set<SharedWindow>();
    for (const window of windows) {
      if (weight <= SHARE_KEPT * capacity) break;
      dropped.add(window);
      weight -= weightOf(window);
    }
    for (const store of stores) store.drop(dropped);
  }
}

function weightOf({ text, flat, items }: SharedWindow): number {
  return PER_CHARACTER * text.length + flat.records.byteLength + PER_ITEM * items.length;
}

/** The windows of one dialect. */
export class HeaderStore {
  readonly dictionary: Dictionary = new Dictionary();
  /** An estimate of the bytes that the windows hold. */
  weight = 0;
  /** The number of the reading under way. */
  reading = 0;
  readonly #windows = new Map<string, SharedWindow>();
  #first: SharedWindow[] = [];

  windows(): Iterable<SharedWindow> {
    return this.#windows.values();
  }

  drop(dropped: ReadonlySet<SharedWindow>): void {
    const isKept = (window: SharedWindow): boolean =>
      !dropped.has(window) && this.#windows.get(window.text) === window;
    this.#first = this.#first.filter(isKept);
    this.weight = 0;
    for (const window of this.#windows.values()) {
      if (dropped.has(window)) this.#windows.delete(window.text);
      else {
        window.successors = window.successors.filter(isKept);
        this.weight += weightOf(window);
      }
    }
  }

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
    const window = { text: detached(text), flat, items, successors: [], lastUse: this.reading };
    this.#windows.set(window.text, window);
    this.weight += weightOf(window);
    return window;
  }

  noteOrder(previous: SharedWindow | undefined, next: SharedWindow): void {
    const successors = previous?.successors ?? this.#first;
    if (successors.unshift(next) > MOST_SUCCESSORS) successors.pop();
  }
}
