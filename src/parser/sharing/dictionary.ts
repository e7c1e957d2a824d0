/** Numbers the words of headers, so that what a file needs can be worked out in typed arrays. */
import { detached } from "../../source/detached.ts";
import { endOfOpaque } from "../../cst/windows.ts";
import { canonicalName, isDigit, nameEnd } from "../../lexical/names.ts";

/** A word's number in a {@linkcode Dictionary}. */
export type WordId = number;

const QUOTE = 0x22, APOSTROPHE = 0x27, SPACE = 0x20;

export class Dictionary {
  readonly words: string[] = [];
  readonly #ids = new Map<string, WordId>();

  find(word: string): WordId | undefined {
    return this.#ids.get(canonicalName(word));
  }

  add(word: string): WordId {
    let id = this.find(word);
    if (id === undefined) {
      const name = detached(canonicalName(word));
      this.#ids.set(name, id = this.words.push(name) - 1);
    }
    return id;
  }
}

/** Calls `visit` for each name or keyword in a part of preprocessed text, outside literals. */
export function forEachWord(
  text: string,
  start: number,
  end: number,
  visit: (word: string) => void,
): void {
  for (let at = start; at < end;) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) at++;
    else if (code === QUOTE || code === APOSTROPHE) at = endOfOpaque(text, at);
    else {
      const wordEnd = nameEnd(text, at);
      if (wordEnd > at && !isDigit(code)) visit(text.slice(at, wordEnd));
      at = Math.max(wordEnd, at + 1);
    }
  }
}
