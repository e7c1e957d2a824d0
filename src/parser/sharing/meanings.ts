/**
 * Tells whether a header's item means in this file what it meant in one where it had no diagnostic.
 *
 * Going down the file, each word has a hash of all that has declared it so far: of each such item's
 * text, and of the hashes that its own words had. Two items with the same text whose words have the
 * same hashes therefore rest on the same declarations, however deep.
 *
 * Headers come in many orders, so a struct is often defined before a pointer to it in one file and
 * after it in the next. Its definition therefore counts only for the items that need it whole.
 */
import type { DoubtfulText } from "../../source/doubt.ts";
import { mix } from "../../source/fingerprint.ts";
import type { WordId } from "./dictionary.ts";
import type { Clearance, Outline } from "./outline.ts";

/** An item at its place in one file. */
export interface PlacedItem {
  outline: Outline;
  /** The offset of its window. */
  base: number;
  /** A hash of what before it bears on all items, such as the options and any unread text. */
  context: number;
  /** A hash of the pragmas before it that bear on layout. */
  packing: number;
}

const ENUM = 3;

export class Meanings {
  readonly #ofNames: Int32Array;
  /** Only a definition counts. */
  readonly #ofTags: Int32Array;
  /** The keyword that each tag was declared with, or 0. */
  readonly #keywords: Uint8Array;

  constructor(wordCount: number) {
    this.#ofNames = new Int32Array(wordCount);
    this.#ofTags = new Int32Array(wordCount);
    this.#keywords = new Uint8Array(wordCount);
  }

  /**
   * Visits the items in order, each while the hashes are those from just before it. `gaps` are the
   * places where text may be missing, which keep a type from being checked in full.
   */
  forEach(
    items: readonly PlacedItem[],
    gaps: readonly DoubtfulText[],
    visit: (index: number, meaning: number) => void,
  ): void {
    const ofNames = this.#ofNames, ofTags = this.#ofTags, keywords = this.#keywords;
    let gap = 0, hiddenPacking = 0;
    for (let index = 0; index < items.length; index++) {
      const { outline, base, context, packing } = items[index];
      let meaning = mix(context, outline.hash);
      for (; gap < gaps.length && gaps[gap].start < base + outline.end; gap++) {
        const offset = gaps[gap].start - base - outline.start;
        if (gaps[gap].kind === "packing") hiddenPacking = 1;
        else if (offset > 0) meaning = mix(meaning, offset);
      }
      if (outline.hasLayout) meaning = mix(mix(meaning, packing), hiddenPacking);
      const { ordinary, names, tags } = outline;
      meaning = hashOfWords(ofNames, ordinary, meaning);
      for (const { word, keyword, role } of tags) {
        const known = keywords[word];
        // At file scope, it is all one whether this is the tag's first mention.
        meaning = mix(meaning, role === "inner" ? known : Number(known !== 0 && known !== keyword));
        // An enum's constants decide which integer type it is compatible with (6.7.3.3).
        if (role === "definition" || keyword === ENUM) meaning = mix(meaning, ofTags[word]);
      }
      visit(index, meaning);
      for (const word of names) ofNames[word] = meaning;
      for (const { word, keyword, role } of tags) {
        if (role !== "inner") keywords[word] ||= keyword;
        if (role === "definition") ofTags[word] = meaning;
      }
    }
  }

  /** A hash of the definitions that some tags have so far. */
  ofTags(words: readonly WordId[]): number {
    return hashOfWords(this.#ofTags, words, 1);
  }

  isTag(word: WordId): boolean {
    return this.#keywords[word] > 0;
  }

  isCleared({ clearances }: Outline, meaning: number, needsTypes: boolean): boolean {
    for (let at = 0; at < clearances.length; at++) {
      const clearance: Clearance = clearances[at];
      if (clearance.meaning !== meaning) continue;
      if (!needsTypes) return true;
      if (clearance.isTyped && clearance.meaningOfTags === this.ofTags(clearance.tags)) return true;
    }
    return false;
  }
}

function hashOfWords(hashes: Int32Array, words: readonly WordId[], hash: number): number {
  for (let at = 0; at < words.length; at++) hash = mix(hash, hashes[words[at]]) + 1 | 0;
  return hash;
}
