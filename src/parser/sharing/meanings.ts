/**
 * Tells whether a header's item means in this file what it meant in one where it had no diagnostic.
 *
 * Going down the file, each word has a hash of all that has declared it so far: of each such item's
 * text, and of the hashes that its own words had. Two items with the same text whose words have the
 * same hashes therefore rest on the same declarations, however deep.
 */
import type { DoubtfulText } from "../../source/doubt.ts";
import { mix, type WordId } from "./dictionary.ts";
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

/** The lowest bit of a word's hash says whether it has been seen as a tag. */
const IS_TAG = 1;

export class Meanings {
  readonly #ofWords: Int32Array;

  constructor(wordCount: number) {
    this.#ofWords = new Int32Array(wordCount);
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
    const ofWords = this.#ofWords.fill(0);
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
      meaning = this.hashOf(outline.words, meaning);
      visit(index, meaning);
      for (const word of outline.names) ofWords[word] = meaning & ~IS_TAG | ofWords[word] & IS_TAG;
      for (const word of outline.definedTags) ofWords[word] = meaning | IS_TAG;
      for (const word of outline.mentionedTags) ofWords[word] |= IS_TAG;
    }
  }

  hashOf(words: readonly WordId[], hash = 1): number {
    for (let at = 0; at < words.length; at++) hash = mix(hash, this.#ofWords[words[at]]) + 1 | 0;
    return hash;
  }

  isTag(word: WordId): boolean {
    return (this.#ofWords[word] & IS_TAG) !== 0;
  }

  isCleared({ clearances }: Outline, meaning: number, needsTypes: boolean): boolean {
    for (let at = 0; at < clearances.length; at++) {
      const clearance: Clearance = clearances[at];
      if (clearance.meaning !== meaning) continue;
      if (!needsTypes) return true;
      if (clearance.isTyped && clearance.meaningOfTags === this.hashOf(clearance.tags)) return true;
    }
    return false;
  }
}
