// Reads only those parts of a file in which a pattern may have a match that is not yet known.

import type { Node } from "../../ast/types.ts";
import type { OpenFile } from "../../parser/open_file.ts";
import type { ParseResult } from "../../parser/parser.ts";
import type { MacroCall } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import { append } from "../lists.ts";
import { indexAt, type WrittenTree } from "../text/written_tree.ts";
import type { Query, SearchArea, TreeSearch } from "./query.ts";
import { FileView, type SearchedItems } from "./searched_items.ts";
import { mayHold, nextWord } from "./words.ts";

export class Focus {
  readonly #query: Query;
  readonly #file: OpenFile;
  readonly #view: FileView;
  /** The calls of the macros that the pattern names, less those in items that were searched. */
  readonly #calls: readonly MacroCall[];
  /** Where the rarest word stands, outside the items that were searched. */
  readonly #offsets: readonly number[];

  /** `calls` are those of the macros that the pattern names. */
  constructor(query: Query, file: OpenFile, calls: readonly MacroCall[], searched: SearchedItems) {
    this.#query = query;
    this.#file = file;
    this.#view = new FileView(searched, file.preprocessed, calls);
    let rarest: number[] | undefined;
    for (const word of query.words.all) {
      const offsets = this.#offsetsOf(word, calls, rarest?.length ?? Infinity);
      if (offsets !== undefined) rarest = offsets;
      if (rarest?.length === 0) break;
    }
    const offsets = this.#offsets = rarest ?? [];
    const spans = offsets.map((start) => ({ start, end: start }));
    this.#calls = calls.filter(({ start, end }) =>
      offsets[indexAt(spans, Math.max(start, end - 1))] >= start
    );
  }

  /** Whether the file can have no new match, and so need not be parsed. */
  get isEmpty(): boolean {
    return this.#offsets.length === 0;
  }

  /** Undefined if there are more than `most`. */
  #offsetsOf(word: string, calls: readonly MacroCall[], most: number): number[] | undefined {
    const { preprocessed } = this.#file, { text } = preprocessed;
    const written = calls.filter((call) => mayHold(call, word, preprocessed));
    const offsets: number[] = [];
    let inText = nextWord(text, word, 0), index = 0;
    while (inText >= 0 || index < written.length) {
      const isCall = index < written.length && (inText < 0 || written[index].start <= inText);
      const offset = isCall ? written[index].start : inText;
      const end = this.#view.endOfSearched(offset);
      if (end === undefined && offsets.push(offset) > most) return undefined;
      const next = end ?? offset + 1;
      while (written[index]?.start < next) index++;
      if (inText >= 0 && inText < next) inText = nextWord(text, word, next);
    }
    return offsets;
  }

  /** The tree also has the declarations of `typeNames`. */
  read(typeNames: readonly string[]): ParseResult {
    const { text } = this.#file.preprocessed;
    const focus = [
      ...this.#offsets,
      ...this.#calls.map(({ start }) => start),
      ...typeNames.map((name) => nextWord(text, name, 0)).filter((offset) => offset >= 0),
    ];
    const read = (): ParseResult => this.#file.read({ focus: focus.sort((a, b) => a - b) });
    const result = read();
    if (this.#query.pattern.kind === "expression" && this.#calls.length === 0) return result;
    // A match that starts in the head of a function may take in its body.
    const bodies = [...this.#itemsIn(result).keys()].flatMap((item) =>
      item.type === "FunctionDefinition" && item.body.skippedText !== undefined ? [item.body] : []
    );
    for (const { start } of bodies) focus.push(start);
    return bodies.length > 0 ? read() : result;
  }

  areaIn(result: ParseResult): SearchArea {
    return { items: [...this.#itemsIn(result).keys()], calls: this.#calls };
  }

  /** Notes that the area was searched, but for the items whose types may differ by file. */
  remember(tree: WrittenTree, { hits, typedItems }: TreeSearch): void {
    const { ast: { items }, decisions } = tree.result;
    const byItem = <Part extends Span>(parts: readonly Part[]): Map<Node, Part[]> => {
      const groups = new Map<Node, Part[]>();
      for (const part of parts) append(groups, items[indexAt(items, part.start)], part);
      return groups;
    };
    const [decisionsIn, hitsIn] = [byItem(decisions), byItem(hits)];
    for (const [item, offset] of this.#itemsIn(tree.result)) {
      if (typedItems.has(item)) continue;
      this.#view.add(item, offset, tree, decisionsIn.get(item) ?? [], hitsIn.get(item) ?? []);
    }
  }

  /** The items that hold an offset, each with the first of those. */
  #itemsIn({ ast: { items } }: ParseResult): Map<Node, number> {
    const found = new Map<Node, number>();
    for (const offset of this.#offsets) {
      const item = items[indexAt(items, offset)];
      if (item !== undefined && offset < item.end && !found.has(item)) found.set(item, offset);
    }
    return found;
  }
}
