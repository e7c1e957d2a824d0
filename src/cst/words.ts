const FIRST_SLOTS = 1024;
/** A word that is not found in so many slots stays unshared, so no choice of words is slow. */
const MOST_PROBES = 16;

/**
 * Gives one string for the many uses of a word. That saves a third of a tree's allocations, and a
 * map finds a string that it has seen before much faster than an equal one.
 */
export class Words {
  private words: string[] = new Array<string>(FIRST_SLOTS).fill("");
  private hashes: Int32Array = new Int32Array(FIRST_SLOTS);
  private count = 0;

  at(text: string, start: number, end: number): string {
    const length = end - start;
    if (length <= 1) return text.slice(start, end);
    let hash = 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    hash ^= hash >>> 15;
    const { words, hashes } = this;
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      const slot = (hash + probe) & (words.length - 1), known = words[slot];
      if (known.length === 0) return this.add(slot, hash, text.slice(start, end));
      if (hashes[slot] !== hash || known.length !== length) continue;
      let same = 0;
      while (same < length && known.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === length) return known;
    }
    return text.slice(start, end);
  }

  private add(slot: number, hash: number, word: string): string {
    this.words[slot] = word;
    this.hashes[slot] = hash;
    if (++this.count * 2 > this.words.length) this.grow();
    return word;
  }

  private grow(): void {
    const { words, hashes } = this, size = 4 * words.length;
    this.words = new Array<string>(size).fill("");
    this.hashes = new Int32Array(size);
    words.forEach((word, from) => {
      if (word.length === 0) return;
      let slot = hashes[from] & (size - 1);
      while (this.words[slot].length > 0) slot = (slot + 1) & (size - 1);
      this.words[slot] = word;
      this.hashes[slot] = hashes[from];
    });
  }
}
