// Remembers the declarations and functions of headers that a search has been through, so that the
// next file which includes one is not parsed for its sake. An item counts as the same if it is
// written at the same place, expands to the same text, and has the declarations that chose its
// readings before it: `(T) - x` is searched once where `T` is a type, and once where it is not.

import type { Node } from "../../ast/types.ts";
import type { ParseResult } from "../../parser/parser.ts";
import type { FileRange, MacroCall, PreprocessResult } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import { append } from "../lists.ts";
import { conditionalRole } from "../text/written_file.ts";
import { indexAt, type WrittenTree } from "../text/written_tree.ts";

interface SearchedItem {
  /** After preprocessing. */
  text: string;
  /** The offset in `text` of the word under whose place the item is kept. */
  wordAt: number;
  /** The result of `FileView.contextOf`. */
  context: string;
  /** Where it is written, if a conditional directive stands in it. */
  branching: FileRange | undefined;
  /** The offsets in `text` of its matches, and the result of `FileView.macrosOf`. */
  hits: number[];
  macros: string;
  /** The texts of the items that declare the names which chose its readings. */
  declarations: string[];
}

/** An item that differs in every file would otherwise make each look-up slower than the last. */
const MOST_MEANINGS = 16;

/** By the place of a word in them. */
export type SearchedItems = Map<string, SearchedItem[]>;

/** The searched items, as one file sees them. */
export class FileView {
  readonly #searched: SearchedItems;
  readonly #file: PreprocessResult;
  readonly #calls: readonly MacroCall[];
  readonly #systemFiles: ReadonlySet<string>;
  readonly #firstOffsets = new Map<string, number>();
  #allCalls: readonly MacroCall[] | undefined;

  /** `calls` are those of the macros that the pattern names. */
  constructor(searched: SearchedItems, file: PreprocessResult, calls: readonly MacroCall[]) {
    this.#searched = searched;
    this.#file = file;
    this.#calls = calls;
    const system = file.files.filter(({ kind }) => kind === "system");
    this.#systemFiles = new Set(system.map(({ path }) => path));
  }

  /** The end of the item that holds the word at an offset, if that item has been searched. */
  endOfSearched(offset: number): number | undefined {
    const place = this.#placeOf(offset);
    for (const item of place === undefined ? [] : this.#searched.get(place) ?? []) {
      const start = offset - item.wordAt, end = start + item.text.length;
      const isSame = this.#file.text.slice(start, end) === item.text &&
        this.#contextOf({ start, end }, item.branching) === item.context &&
        this.#macrosOf({ start, end }, item.hits) === item.macros &&
        item.declarations.every((text) => this.#standsBefore(text, start));
      if (isSame) return end;
    }
    return undefined;
  }

  /** Notes that an item was searched. `offset` is that of the first word that led to it. */
  add(
    item: Node,
    offset: number,
    tree: WrittenTree,
    decisions: ParseResult["decisions"],
    hits: readonly Span[],
  ): void {
    const { text, ast, originalRange } = tree.result;
    const place = this.#placeOf(offset), range = originalRange(item);
    if (place === undefined || range === undefined) return;
    if ((this.#searched.get(place)?.length ?? 0) >= MOST_MEANINGS) return;
    const isBroken = tree.result.diagnostics.some(({ start, end, severity }) =>
      severity === "error" && start <= item.end && end >= item.start
    );
    if (isBroken || item.type === "ErrorNode") return;
    const hasHash = tree.file(range.file).text.slice(range.start, range.end).includes("#");
    const directives = hasHash ? tree.directivesIn(range) : [];
    if (directives.some(({ name }) => /^(?:include|import|embed)/.test(name))) return;

    const declarers = new Set<Node>();
    for (const { basis, declaration } of decisions) {
      if (basis !== "declared") return;
      const declarer = declaration && ast.items[indexAt(ast.items, declaration.start)];
      if (declarer && declarer !== item) declarers.add(declarer);
    }
    const branching = directives.some(conditionalRole) ? range : undefined;
    const starts = hits.map(({ start }) => start - item.start);
    append(this.#searched, place, {
      text: copyOf(text, item),
      wordAt: offset - item.start,
      context: this.#contextOf(item, branching),
      branching,
      hits: starts,
      macros: this.#macrosOf(item, starts),
      declarations: [...declarers].map((declarer) => copyOf(text, declarer)),
    });
  }

  /** Undefined in the main file, which no other file will share. */
  #placeOf(offset: number): string | undefined {
    const range = this.#file.originalRange({ start: offset, end: offset + 1 });
    if (range === undefined || range.file === this.#file.files[0].path) return undefined;
    return `${range.start} ${this.#systemFiles.has(range.file)} ${range.file}`;
  }

  /** What else bears on the matches in an item: the token before it, its macros and its branches. */
  #contextOf({ start, end }: Span, branching: FileRange | undefined): string {
    const { text } = this.#file, calls = this.#calls;
    let before = start - 1;
    while (text.charCodeAt(before) <= SPACE) before--;
    const opening = before < 0 || ";}".includes(text[before]) ? "" : text[before];
    const own = calls.slice(indexAt(calls, start - 1) + 1, indexAt(calls, end - 1) + 1);
    const skipped = branching &&
      this.#file.skippedRanges.filter(({ range }) =>
        range.file === branching.file && range.start < branching.end && range.end > branching.start
      );
    const starts = (list: readonly { range: Span }[] = []): string =>
      list.map(({ range }) => range.start).join();
    return `${opening} ${starts(own)} ${starts(skipped)}`;
  }

  /** The same text may come from other macros, and a match tells which macro gave it. */
  #macrosOf({ start, end }: Span, hits: readonly number[]): string {
    if (hits.length === 0) return "";
    const all = this.#allCalls ??= this.#file.macroCalls();
    const calls = all.slice(indexAt(all, start - 1) + 1, indexAt(all, end - 1) + 1);
    return JSON.stringify([
      calls.map((call) => [call.range.start, call.range.end, call.start - start, call.end - start]),
      hits.map((hit) => this.#file.spellingRange(start + hit)?.start),
      hits.map((hit) =>
        this.#file.origins(start + hit).flatMap((step) => step.kind === "macro" ? [step.name] : [])
      ),
    ]);
  }

  #standsBefore(declaration: string, offset: number): boolean {
    let first = this.#firstOffsets.get(declaration);
    if (first === undefined) {
      const { text } = this.#file;
      // `int T;` is also the end of `typedef int T;`, which says the opposite.
      first = text.indexOf(declaration);
      while (first >= 0 && /(?:^|\W)typedef\b[^;{}]*$/.test(leadOf(text, first))) {
        first = text.indexOf(declaration, first + 1);
      }
      this.#firstOffsets.set(declaration, first);
    }
    return first >= 0 && first < offset;
  }
}

const SPACE = 0x20;

/** The text from the last `;` up to an offset. */
function leadOf(text: string, offset: number): string {
  return text.slice(text.lastIndexOf(";", offset - 1) + 1, offset);
}

/** Joining copies the text, so that an item does not keep its whole file alive. */
function copyOf(text: string, { start, end }: Span): string {
  return [text[start], text.slice(start + 1, end)].join("");
}
