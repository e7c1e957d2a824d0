/** Copies text into an array of UTF-16 units, which loops read far faster than a string. */

/** The most units that one call copies. */
export const BLOCK = 4096;

const encoder = new TextEncoder();
const bytes = new Uint8Array(BLOCK);

/** Copies `size` units of `text`, from `offset`, to the start of `units`. */
export function copyUnits(text: string, offset: number, size: number, units: Uint16Array): void {
  // ASCII is its own UTF-8, and the engine encodes and widens it with no loop of ours.
  const { read, written } = encoder.encodeInto(text.slice(offset, offset + size), bytes);
  if (read === size && written === size) units.set(bytes.subarray(0, size));
  else for (let i = 0; i < size; i++) units[i] = text.charCodeAt(offset + i);
}

/** Finds the next of some characters in a text, a block at a time. */
export class CharacterSearch {
  readonly #isWanted = new Uint8Array(128);
  readonly #units = new Uint16Array(BLOCK);
  #text = "";
  #start = 0;
  #end = 0;

  /** The characters must be ASCII. */
  constructor(characters: string) {
    for (const character of characters) this.#isWanted[character.charCodeAt(0)] = 1;
  }

  /** Sets the text to search. An empty one lets go of the last. */
  open(text: string): void {
    this.#text = text;
    this.#start = this.#end = 0;
  }

  /** The offset of the first wanted character at or after `from`, or the length of the text. */
  next(from: number): number {
    const isWanted = this.#isWanted, units = this.#units;
    for (let at = from; at < this.#text.length; at = this.#end) {
      if (at < this.#start || at >= this.#end) {
        this.#start = at;
        this.#end = Math.min(at + BLOCK, this.#text.length);
        copyUnits(this.#text, at, this.#end - at, units);
      }
      const start = this.#start, size = this.#end - start;
      for (let i = at - start; i < size; i++) {
        const code = units[i];
        if (code < 128 && isWanted[code] !== 0) return start + i;
      }
    }
    return this.#text.length;
  }

  /** The code of the character that `next` has just found. */
  codeAt(offset: number): number {
    return this.#units[offset - this.#start];
  }
}
