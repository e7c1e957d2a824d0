/**
 * Chooses the header items that one file is read with, and learns from how that reading went.
 *
 * An item is left out if the file's own words do not reach it, and it has been cleared: it had no
 * diagnostic, and told inference nothing, where its words meant the same. Every other item is a
 * root, and is read in full. So no diagnostic is ever stored or replayed, and the messages of a
 * reading with fewer items are those of the whole.
 */
import type { ExternalDeclaration, Unresolved } from "../../ast/types.ts";
import type { SyntaxOptions } from "../../cst/concrete_parser.ts";
import { SyntaxTree } from "../../cst/syntax_tree.ts";
import { Words } from "../../cst/words.ts";
import { type UsesElsewhere, usesIn } from "../../disambiguate/macros/uses.ts";
import type { DisambiguateResult } from "../../disambiguate/result.ts";
import { type Lifted, liftSome } from "../../lift/lift.ts";
import type { Preprocessed } from "../../preprocess/result.ts";
import type { Diagnostic, Span } from "../../source/diagnostic.ts";
import type { DoubtfulText } from "../../source/doubt.ts";
import { lastAtOrBefore } from "../../source/lines.ts";
import { closestName } from "../../source/suggest.ts";
import type { Dictionary } from "./dictionary.ts";
import type { FileItems, PlacedWindow } from "./file_items.ts";
import { markGaps, thinned } from "./long_enums.ts";
import { Meanings } from "./meanings.ts";
import { declaredNames, isOpenEnded, joinedNeeds, needsOf } from "./outline.ts";
import { Declarers, Reach } from "./reach.ts";

const MOST_CLEARANCES = 32;
/** Only so many undeclared names get a suggestion. */
const MOST_UNDECLARED = 50;

export class Selection {
  readonly #file: FileItems;
  readonly #dictionary: Dictionary;
  readonly #text: string;
  readonly #checksTypes: boolean;
  readonly #gaps: readonly DoubtfulText[];
  readonly #declarers: Declarers;
  readonly #reach: Reach;
  /** For each item, whether it is read in full, and whether it may earn a clearance by that. */
  readonly #isRoot: Uint8Array;
  readonly #isOnTrial: Uint8Array;

  /** `focus` are offsets whose items are wanted whether or not they are reached. */
  constructor(
    file: FileItems,
    dictionary: Dictionary,
    preprocessed: Preprocessed,
    checksTypes: boolean,
    focus: readonly number[],
  ) {
    const { items, windows } = this.#file = file;
    this.#dictionary = dictionary;
    this.#text = preprocessed.text;
    this.#checksTypes = checksTypes;
    this.#gaps = checksTypes
      ? preprocessed.doubtfulText().filter(({ kind }) => kind === "unread" || kind === "packing")
      : [];
    this.#declarers = new Declarers(items.map(({ outline }) => outline), dictionary.words.length);
    this.#reach = new Reach(this.#declarers, true);
    this.#isRoot = new Uint8Array(items.length);
    const isOnTrial = this.#isOnTrial = new Uint8Array(items.length);

    const meanings = new Meanings(dictionary.words.length);
    meanings.forEach(items, this.#gaps, (index, meaning) => {
      if (!meanings.isCleared(items[index].outline, meaning, checksTypes)) isOnTrial[index] = 1;
    });
    windows.forEach(({ shared, first }, at) => {
      if (shared) return;
      const end = windows[at + 1]?.first ?? items.length;
      isOnTrial.fill(0, first, end);
      // The message of a syntax error may depend on the item before it.
      for (let index = Math.max(0, first - 1); index < end; index++) this.#addRoot(index);
    });
    for (let index = 0; index < items.length; index++) if (isOnTrial[index]) this.#addRoot(index);
    for (const offset of focus) this.#addRoot(this.#itemAt(offset));
    file.forEachWordOfRest((word) => {
      const id = dictionary.find(word);
      if (id !== undefined) this.#reach.addWord(id);
    });
  }

  #addRoot(index: number): boolean {
    if (index < 0 || this.#isRoot[index]) return false;
    this.#isRoot[index] = 1;
    this.#reach.addRoot(index);
    return true;
  }

  /** The item that holds an offset, or -1. */
  #itemAt(offset: number): number {
    const { items } = this.#file;
    const index = lastAtOrBefore(
      items.length,
      (at) => items[at].base + items[at].outline.start,
      offset,
    );
    return index >= 0 && offset < items[index].base + items[index].outline.end ? index : -1;
  }

  /** The items that were chosen. */
  lift(options: SyntaxOptions): Lifted {
    const all: Lifted = { items: [], diagnostics: [] }, words = new Words();
    for (const window of this.#file.windows) {
      for (
        const part of window.lifted ? [window.lifted] : this.#liftChosen(window, options, words)
      ) {
        for (const item of part.items) all.items.push(item);
        for (const diagnostic of part.diagnostics) all.diagnostics.push(diagnostic);
      }
    }
    all.items.sort((a, b) => a.start - b.start);
    return all;
  }

  /** An item that is no root has no unknown macro to look for, and its function needs no body. */
  *#liftChosen(
    { start, shared, first }: PlacedWindow,
    options: SyntaxOptions,
    words: Words,
  ): Generator<Lifted> {
    if (shared === undefined) return;
    const roots: number[] = [], others: number[] = [], skippedBodies = new Set<number>();
    const gaps = new Map<number, number[]>();
    let { flat } = shared;
    shared.items.forEach(({ body, longEnum, start: offset }, at) => {
      if (!this.#reach.has(first + at)) return;
      const isRoot = this.#isRoot[first + at];
      // The pragmas of a window are placed among all of its items at once.
      (isRoot || flat.directives.length > 0 ? roots : others).push(at);
      if (!isRoot && body >= 0) skippedBodies.add(start + body);
      if (isRoot || !longEnum) return;
      const thin = thinned(flat, longEnum, (word) => this.#reach.isWhole(word));
      flat = thin.flat;
      gaps.set(start + offset, thin.kept);
    });
    for (const chosen of [roots, others].filter(({ length }) => length > 0)) {
      const tree = new SyntaxTree(flat, this.#text, start, words);
      const lenient = options.lenient && chosen === roots;
      const lifted = liftSome(tree, chosen, { ...options, lenient, skippedBodies });
      for (const item of gaps.size > 0 ? lifted.items : []) {
        markGaps(item, gaps.get(item.start) ?? []);
      }
      yield lifted;
    }
  }

  /** What the items that are not read in full say about the words of those that are. */
  usesElsewhere(): UsesElsewhere {
    let all: Map<string, number> | undefined;
    const gather = (): Map<string, number> => {
      const found = new Map<string, number>();
      this.#file.items.forEach(({ outline: { uses } }, index) => {
        if (this.#isRoot[index] || uses === undefined) return;
        for (const [name, bits] of uses) found.set(name, bits | (found.get(name) ?? 0));
      });
      return found;
    };
    return (name) => (all ??= gather()).get(name) ?? 0;
  }

  /**
   * Adds the items that the outcome of a reading turns out to depend on. If there are any, the file
   * must be read again. `found` has every diagnostic, also those that will be merged or dropped.
   */
  widen({ ast, decisions }: DisambiguateResult, found: readonly Diagnostic[]): boolean {
    const { items } = this.#file, size = this.#reach.size;
    let isWider = false;
    const mentioned = new Set<string>(), undeclared = new Set<string>();
    for (const { code, start, end } of found) {
      // An item that was cleared can only get a diagnostic from being read with too little.
      isWider = this.#addRoot(this.#itemAt(start)) || isWider;
      const hasSuggestion = code === "undeclared-name" || code === "no-valid-reading";
      if (hasSuggestion) mentioned.add(this.#text.slice(start, end));
      if (hasSuggestion || code === "implicit-function") {
        undeclared.add(this.#text.slice(start, end));
      }
    }
    // A word that is a macro in one place is taken for one in others.
    for (const { kind, name } of decisions) if (kind === "macro") mentioned.add(name);
    const ids = new Set([...mentioned].flatMap((word) => this.#dictionary.find(word) ?? []));
    for (let index = 0; ids.size > 0 && index < items.length; index++) {
      if (this.#isRoot[index] || !items[index].outline.words.some((id) => ids.has(id))) continue;
      isWider = this.#addRoot(index);
    }
    this.#addSuggestions([...undeclared].slice(0, MOST_UNDECLARED));
    return this.#addUnexpectedNames(ast.items) || isWider || this.#reach.size > size;
  }

  #addSuggestions(undeclared: readonly string[]): void {
    if (undeclared.length === 0) return;
    const { words } = this.#dictionary;
    for (const { outline } of this.#file.items) {
      for (const id of outline.names) {
        const candidate = [words[id]];
        if (undeclared.some((name) => closestName(name, candidate))) this.#reach.addWord(id);
      }
    }
  }

  /** An ambiguous item may declare another name than its first reading does. */
  #addUnexpectedNames(resolved: readonly ExternalDeclaration[]): boolean {
    const { items } = this.#file;
    const ids = new Set<number>();
    for (const item of resolved) {
      const index = this.#itemAt(item.start);
      if (index < 0 || !this.#isRoot[index]) continue;
      const { names } = items[index].outline;
      for (const id of declaredNames(item).flatMap((name) => this.#dictionary.find(name) ?? [])) {
        if (names.includes(id)) continue;
        ids.add(id);
        if (this.#isOnTrial[index]) names.push(id);
        this.#isOnTrial[index] = 0;
      }
    }
    let isWider = false;
    for (let index = 0; ids.size > 0 && index < items.length; index++) {
      if (!items[index].outline.words.some((id) => ids.has(id))) continue;
      this.#isOnTrial[index] = 0;
      isWider = this.#addRoot(index) || isWider;
    }
    return isWider;
  }

  /** Clears the items on trial that none of the `troubled` places is in. */
  learn(
    ambiguous: readonly ExternalDeclaration<Unresolved>[],
    resolved: readonly ExternalDeclaration[],
    troubled: readonly Span[],
    infers: boolean,
  ): void {
    const { items } = this.#file, isOnTrial = this.#isOnTrial;
    for (const { start } of troubled) isOnTrial[this.#itemAt(start)] = 0;
    if (!isOnTrial.includes(1)) return;
    resolved.forEach((item, at) => {
      const index = item.type === "PragmaDirective" ? -1 : this.#itemAt(item.start);
      if (index < 0 || !isOnTrial[index]) return;
      const { outline } = items[index];
      if (infers) {
        outline.uses ??= usesIn(
          ambiguous[at],
          (name) => this.#dictionary.words[this.#dictionary.add(name)],
        );
      }
      // An ambiguous item may be read in another way than when it was last cleared.
      outline.isOpenEnded ||= isOpenEnded(item);
      outline.needs = joinedNeeds(outline.needs, needsOf(item, this.#dictionary));
      if (outline.isOpenEnded) isOnTrial[index] = 0;
    });
    const meanings = new Meanings(this.#dictionary.words.length);
    const reach = new Reach(this.#declarers, false);
    meanings.forEach(items, this.#gaps, (index, meaning) => {
      if (!isOnTrial[index]) return;
      const { outline } = items[index], isTyped = this.#checksTypes;
      // A tag that is new in a body may be taken for one that comes later in the file.
      if (outline.tags.some(({ word, role }) => role === "inner" && !meanings.isTag(word))) return;
      // A typedef's hash does not change when its struct is completed, so such tags are listed.
      if (isTyped && outline.hasLayout) {
        // Its own names count too, since a tag or a member may be spelled like one.
        const { body, words, needs } = outline;
        for (const word of body < 0 && needs ? needs.whole : words) reach.addWord(word);
      }
      // The item may itself be a tag's first mention.
      const own = new Set(outline.tags.map(({ word }) => word));
      const tags = reach.reachedWords.filter((word) =>
        reach.isWhole(word) && (meanings.isTag(word) || own.has(word))
      );
      reach.clear();
      const clearance = { meaning, isTyped, tags, meaningOfTags: meanings.ofTags(tags) };
      if (outline.clearances.unshift(clearance) > MOST_CLEARANCES) outline.clearances.pop();
    });
  }
}
