import type { Span } from "../../source/diagnostic.ts";

/** Knows which entry has each character of a file, so that an overlap is found with no search. */
export class Claims<Entry extends Span> {
  readonly entries = new Map<string, Entry>();
  readonly #owners: Entry[] = [];
  /** Both hold numbers of owners, from 1: of each character, and of an insertion's two ends. */
  readonly #claimed: Int32Array;
  readonly #ends: Int32Array;

  constructor(length: number) {
    this.#claimed = new Int32Array(length + 1);
    this.#ends = new Int32Array(length + 1);
  }

  /** Takes an entry's text, or gives the entry that is in the way. */
  claim(entry: Entry): Entry | undefined {
    for (let offset = entry.start; offset < entry.end; offset++) {
      const owner = this.#claimed[offset] || (offset > entry.start ? this.#ends[offset] : 0);
      if (owner > 0) return this.#owners[owner - 1];
    }
    this.#claimed.fill(this.#owners.push(entry), entry.start, entry.end);
    return undefined;
  }

  /** Notes insertions at an entry's ends, or gives the entry that has replaced what holds it. */
  markEnds(entry: Entry): Entry | undefined {
    const owner: Entry | undefined = this.#owners[this.#claimed[entry.start] - 1];
    if (owner !== undefined && owner !== entry && owner.end >= entry.end) return owner;
    this.#ends[entry.start] = this.#ends[entry.end] = this.#owners.push(entry);
    return undefined;
  }
}
