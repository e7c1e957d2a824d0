/** Cuts one file's text into windows, and lifts all but those that are known from other files. */
import type { ExternalDeclaration, Unresolved } from "../../ast/types.ts";
import { blankBodies } from "../../cst/bodies.ts";
import type { ConcreteParser, ParsedWindow, SyntaxOptions } from "../../cst/concrete_parser.ts";
import { nextWindow } from "../../cst/windows.ts";
import { liftEach, type Lifted } from "../../lift/lift.ts";
import type { Preprocessed } from "../../preprocess/result.ts";
import type { Span } from "../../source/diagnostic.ts";
import { hashOf, mix } from "../../source/fingerprint.ts";
import { forEachWord } from "./dictionary.ts";
import { longEnumOf } from "./long_enums.ts";
import type { PlacedItem } from "./meanings.ts";
import { outlineOf } from "./outline.ts";
import type { HeaderStore, SharedWindow } from "./store.ts";

/** A window of one file. It has its tree already, or is shared, or both if it is new. */
export interface PlacedWindow extends Span {
  lifted: Lifted | undefined;
  shared: SharedWindow | undefined;
  /** The index of its first item in `items`. The file's own text after the last header has none. */
  first: number;
}

const SETS_LAYOUT = /pack|align|ms_struct/;

export class FileItems {
  readonly windows: PlacedWindow[] = [];
  readonly items: PlacedItem[] = [];
  /** The offsets of the bodies that were not parsed. */
  readonly skippedBodies: Set<number> = new Set();
  /** The text as it was parsed, without those bodies. */
  readonly #text: string;
  readonly #store: HeaderStore;
  readonly #preprocessed: Preprocessed;
  readonly #options: SyntaxOptions;
  readonly #endOfHeaders: number;
  #previous: SharedWindow | undefined;
  #context: number;
  #packing = 0;
  #hasUnreadText = false;

  /** `keepsBody` is asked about the file's own functions. `context` is a hash of the options. */
  constructor(
    concrete: ConcreteParser,
    store: HeaderStore,
    preprocessed: Preprocessed,
    options: SyntaxOptions,
    context: number,
    keepsBody: ((body: Span) => boolean) | undefined,
  ) {
    const { text, fileEdges = [], memory } = this.#preprocessed = preprocessed;
    this.#store = store;
    this.#options = options;
    this.#context = context;
    this.#endOfHeaders = fileEdges.at(-1) ?? 0;
    const start = this.#passKnown(0);
    this.#text = keepsBody === undefined ? text : blankBodies(text, start, (body) => {
      const isSkipped = !keepsBody(body) && !this.#isIncluded(body.start);
      if (isSkipped) this.skippedBodies.add(body.start);
      return isSkipped;
    });
    const passKnown = (offset: number): number => this.#passKnown(offset);
    const windows = concrete.parse(text, options, { start, text: this.#text, passKnown });
    const lifting = { ...options, skippedBodies: this.skippedBodies };
    for (
      const [window, lifted] of liftEach(windows, text, lifting, options.limits.memory - memory)
    ) {
      this.#addLifted(window, lifted);
    }
  }

  /** Calls `visit` for the words of a window that has no outlines. */
  forEachWordOfRest(visit: (word: string) => void): void {
    const rest = this.windows.find(({ start }) => start >= this.#endOfHeaders);
    if (rest) forEachWord(this.#text, rest.start, this.#text.length, visit);
  }

  /** Takes in the known windows from `start` on, and gives the offset after them. */
  #passKnown(start: number): number {
    const { text, fileEdges } = this.#preprocessed, store = this.#store;
    while (start < this.#endOfHeaders) {
      let shared = store.predicted(text, start, this.#previous);
      if (shared === undefined) {
        const { end } = nextWindow(text, start, this.#options.limits.nesting, fileEdges);
        shared = store.find(text.slice(start, end));
        if (shared === undefined) break;
        store.noteOrder(this.#previous, shared);
      }
      shared.lastUse = store.reading;
      const end = start + shared.text.length;
      this.#add({ start, end, lifted: undefined, shared, first: this.items.length }, shared.items);
      start = end;
    }
    return start;
  }

  #addLifted({ start, end, tree, isRecovered }: ParsedWindow, lifted: Lifted): void {
    const { text } = this.#preprocessed, store = this.#store, first = this.items.length;
    if (start >= this.#endOfHeaders) {
      return this.#add({ start, end, lifted, shared: undefined, first }, []);
    }
    const items = lifted.items.filter(({ type }) => type !== "PragmaDirective");
    const outlines = items.map((item) =>
      outlineOf(item, text, start, store.dictionary, this.#options.lenient)
    );
    const pragmas = (tree?.directives ?? []).map(({ start, end }) => text.slice(start, end))
      .filter((pragma) => SETS_LAYOUT.test(pragma));
    for (const pragma of pragmas) this.#packing = mix(this.#packing, hashOf(pragma));
    const isShared = tree && !isRecovered && lifted.diagnostics.length === 0 &&
      pragmas.length === 0 && !items.some(isUnread) &&
      items.every((item) => this.#isIncluded(item.start) && this.#isIncluded(item.end - 1));
    const shared = isShared ? store.add(text.slice(start, end), tree.flat, outlines) : undefined;
    if (shared && tree) {
      store.noteOrder(this.#previous, shared);
      items.forEach((item, at) => {
        outlines[at].longEnum = longEnumOf(item, tree, tree.child(tree.root, at), store.dictionary);
      });
    }
    this.#add({ start, end, lifted, shared, first }, outlines);
    if (!this.#hasUnreadText && items.some(isUnread)) {
      this.#hasUnreadText = true;
      this.#context = mix(this.#context, 1);
    }
  }

  #add(window: PlacedWindow, outlines: SharedWindow["items"]): void {
    const base = window.start, context = this.#context, packing = this.#packing;
    this.windows.push(window);
    for (const outline of outlines) this.items.push({ outline, base, context, packing });
    this.#previous = window.shared ?? this.#previous;
  }

  #isIncluded(offset: number): boolean {
    return offset < this.#endOfHeaders && this.#preprocessed.isIncluded?.(offset) === true;
  }
}

/** After such an item, any name may have been declared. */
function isUnread({ type }: ExternalDeclaration<Unresolved>): boolean {
  return type === "ErrorNode" || type === "MacroInvocation" || type === "MacroStatement";
}
