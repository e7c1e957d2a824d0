/**
 * Finds the header items that some words need, and those that these need in turn. A struct that is
 * only pointed to by a member stays out until that member's name is used, which keeps a file that
 * touches one struct from reaching all of a project's types.
 */
import type { WordId } from "./dictionary.ts";
import type { Outline } from "./outline.ts";

const POINTED_TO = 1, WHOLE = 2;
type Depth = typeof POINTED_TO | typeof WHOLE;

/** Which of one file's items declare each word. */
export class Declarers {
  readonly items: readonly Outline[];
  /** For each word, 1 more than the first item that has it as a tag. */
  readonly firstTag: Int32Array;
  /** For each word, 1 more than its last link. A link is an item, a tag flag, and the link before. */
  readonly lastLink: Int32Array;
  readonly links: number[] = [];

  constructor(items: readonly Outline[], wordCount: number) {
    this.items = items;
    const firstTag = this.firstTag = new Int32Array(wordCount);
    const lastLink = this.lastLink = new Int32Array(wordCount), { links } = this;
    const isDeclared = new Uint8Array(wordCount);
    const link = (word: WordId, item: number, isTag: number): void => {
      lastLink[word] = links.push(item, isTag, lastLink[word]) - 2;
    };
    for (let item = 0; item < items.length; item++) {
      const { names, tags } = items[item];
      for (const word of names) link(word, item, 0);
      for (const { word, role } of tags) {
        // A later `struct s;` adds nothing to the first.
        if (role === "definition" || (role === "declaration" && !isDeclared[word])) {
          link(word, item, 1);
        }
        if (role === "definition" || role === "declaration") isDeclared[word] = 1;
        if (role !== "inner") firstTag[word] ||= item + 1;
      }
    }
  }
}

export class Reach {
  readonly #declarers: Declarers;
  readonly #keepsScopes: boolean;
  readonly #items: Uint8Array;
  readonly #words: Uint8Array;
  /** All that was reached, so that `clear` need not go through the arrays. */
  readonly #reachedItems: number[] = [];
  readonly reachedWords: WordId[] = [];
  /** By a member's name, the words that its use will need. */
  readonly #waiting = new Map<WordId, WordId[]>();
  /** Pairs of a word and a depth. */
  readonly #pending: number[] = [];

  /** Without `keepsScopes`, the item that first mentions a tag is not taken for that alone. */
  constructor(declarers: Declarers, keepsScopes: boolean) {
    this.#keepsScopes = keepsScopes;
    this.#declarers = declarers;
    this.#items = new Uint8Array(declarers.items.length);
    this.#words = new Uint8Array(declarers.firstTag.length);
  }

  has(item: number): boolean {
    return this.#items[item] !== 0;
  }

  isWhole(word: WordId): boolean {
    return this.#words[word] === WHOLE;
  }

  /** Words count too, since each may bring one more constant of a long enum. */
  get size(): number {
    return this.#reachedItems.length + this.reachedWords.length;
  }

  clear(): void {
    for (const item of this.#reachedItems.splice(0)) this.#items[item] = 0;
    for (const word of this.reachedWords.splice(0)) this.#words[word] = 0;
    this.#waiting.clear();
  }

  addWord(word: WordId): void {
    if (this.#words[word] === WHOLE) return;
    this.#pending.push(word, WHOLE);
    this.#settle();
  }

  /** Takes an item, with all that any word of its text needs. */
  addRoot(item: number): void {
    if (this.#items[item] === 0) this.#reachedItems.push(item);
    this.#items[item] = WHOLE;
    for (const word of this.#declarers.items[item].words) this.addWord(word);
  }

  #settle(): void {
    const pending = this.#pending, words = this.#words;
    const { firstTag, lastLink, links } = this.#declarers;
    while (pending.length > 0) {
      const depth = pending.pop() === WHOLE ? WHOLE : POINTED_TO, word = pending.pop() ?? 0;
      // A word that was numbered after the file's items were listed is declared by none of them.
      if (word >= words.length || words[word] >= depth) continue;
      if (words[word] === 0) this.reachedWords.push(word);
      words[word] = depth;
      if (this.#keepsScopes && firstTag[word] > 0) this.#addItem(firstTag[word] - 1, POINTED_TO);
      for (let link = lastLink[word]; link > 0; link = links[link + 1]) {
        if (depth === WHOLE || links[link] === 0) this.#addItem(links[link - 1], depth);
      }
      for (const next of depth === WHOLE && this.#waiting.get(word) || []) {
        pending.push(next, WHOLE);
      }
    }
  }

  #addItem(item: number, asked: Depth): void {
    const { needs, words } = this.#declarers.items[item], pending = this.#pending;
    const depth = needs?.isAlias ? asked : WHOLE;
    if (this.#items[item] >= depth) return;
    if (this.#items[item] === 0) this.#reachedItems.push(item);
    this.#items[item] = depth;
    for (const word of needs?.whole ?? words) pending.push(word, depth);
    if (needs === undefined) return;
    for (const word of needs.pointedTo) pending.push(word, POINTED_TO);
    const { behindMembers } = needs;
    for (let at = 0; at < behindMembers.length; at += 2) {
      const member = behindMembers[at], word = behindMembers[at + 1];
      if (this.#words[member] === WHOLE) pending.push(word, WHOLE);
      else if (this.#waiting.has(member)) this.#waiting.get(member)?.push(word);
      else this.#waiting.set(member, [word]);
    }
  }
}
