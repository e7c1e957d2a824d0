const SLOTS = 4096;

/**
 * Gives one string for the many uses of a word. That saves a third of a tree's allocations, and a
 * map finds a string that it has seen before much faster than an equal one.
 */
export class Words {
  private readonly slots: string[] = new Array<string>(SLOTS).fill("");

  at(text: string, start: number, end: number): string {
    const length = end - start;
    if (length === 1) return text[start];
    let hash = 0;
    for (let i = start; i < end; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
    const slot = (hash ^ (hash >> 12)) & (SLOTS - 1);
    const known = this.slots[slot];
    let same = known.length === length ? 0 : length + 1;
    while (same < length && known.charCodeAt(same) === text.charCodeAt(start + same)) same++;
    return same === length ? known : this.slots[slot] = text.slice(start, end);
  }
}
