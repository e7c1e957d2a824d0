/**
 * With a header missing, some of the text is what it is only because that header is taken to define
 * nothing. The preprocessor lists that text. Later stages ask here what a span rests on, and turn
 * each error that rests on something into a warning.
 */
import type { Diagnostic, Doubt, Span } from "./diagnostic.ts";
import { lastAtOrBefore } from "./lines.ts";

export type { Doubt };

/** A span of `text` that a missing header might have changed. An empty one lies between two tokens. */
export interface DoubtfulText extends Span, Doubt {
  /**
   * - `assumed`: a group of `#if` or a macro's call that might have given other text.
   * - `unread`: a missing `#include`, or an `#if` on an undefined macro. A list that holds one has
   *   an unknown length.
   * - `packing`: a skipped group that holds `#pragma pack`.
   * - `system`: a system header. Its `headers` are those missed before it, which might have
   *   configured it.
   */
  readonly kind: "assumed" | "unread" | "packing" | "system";
}

/** A doubt names no more macros than this, so that a long chain of them costs linear time. */
const MOST_MACROS = 64;

/** The names of both lists. It is one of the two where that has them all. */
export function joinNames(
  left: readonly string[],
  right: readonly string[],
): readonly string[] {
  if (left === right || right.length === 0 || left.length >= MOST_MACROS) return left;
  if (left.length === 0) return right;
  const names = new Set([...left, ...right]);
  return names.size === left.length ? left : [...names].slice(0, MOST_MACROS);
}

export function joinDoubts(left: Doubt | undefined, right: Doubt | undefined): Doubt | undefined {
  if (!left || !right) return left ?? right;
  const macros = joinNames(left.macros, right.macros);
  const headers = joinNames(left.headers, right.headers);
  return macros === left.macros && headers === left.headers ? left : { macros, headers };
}

/** Finds the spans that overlap another, among spans that seldom overlap each other. */
export class SpanIndex<Item extends Span> {
  /** In the order of their starts. */
  protected readonly items: Item[];
  /** For each item, the greatest end of those up to it. */
  readonly #reach: number[] = [];

  constructor(items: readonly Item[] = []) {
    this.items = items.toSorted((a, b) => a.start - b.start);
    this.#updateReach(0);
  }

  /** This is quick for an item that starts near or after the last one. */
  add(item: Item): void {
    const at = this.countUpTo(item.start);
    this.items.splice(at, 0, item);
    this.#updateReach(at);
  }

  #updateReach(at: number): void {
    const { items } = this, reach = this.#reach;
    for (; at < items.length; at++) reach[at] = Math.max(reach[at - 1] ?? 0, items[at].end);
  }

  /** How many items start at an offset or before it. */
  protected countUpTo(offset: number): number {
    const { items } = this;
    return lastAtOrBefore(items.length, (index) => items[index].start, offset) + 1;
  }

  /** The last one first. An empty item counts only if it lies strictly inside. */
  *overlapping({ start, end }: Span): Generator<Item> {
    const { items } = this;
    for (let at = this.countUpTo(end - 1) - 1; at >= 0 && this.#reach[at] > start; at--) {
      if (items[at].end > start) yield items[at];
    }
  }

  overlaps(span: Span): boolean {
    return !this.overlapping(span).next().done;
  }
}

/** Gives the doubt of a span in logarithmic time, however many items lie inside it. */
export class DoubtIndex<Item extends Span & Doubt = Span & Doubt> extends SpanIndex<Item> {
  /** `#joined[level][block]` is the doubt of that block of `2 ** level` items, once it is needed. */
  readonly #joined: (Doubt | undefined)[][] = [];

  in({ start, end }: Span): Doubt | undefined {
    let doubt: Doubt | undefined;
    // Those that start before the span or with it, and then those that start inside.
    for (const item of this.overlapping({ start, end: Math.min(end, start + 1) })) {
      doubt = joinDoubts(item, doubt);
    }
    for (let at = this.countUpTo(start), last = this.countUpTo(end - 1); at < last;) {
      let level = 0;
      while (at % (2 << level) === 0 && at + (2 << level) <= last) level++;
      doubt = joinDoubts(doubt, this.#ofBlock(level, at >> level));
      at += 1 << level;
    }
    return doubt;
  }

  override add(item: Item): void {
    const at = this.countUpTo(item.start);
    this.#joined.forEach((blocks, level) => blocks.length = Math.min(blocks.length, at >> level));
    super.add(item);
  }

  #ofBlock(level: number, block: number): Doubt | undefined {
    if (level === 0) return this.items[block];
    return (this.#joined[level] ??= [])[block] ??= joinDoubts(
      this.#ofBlock(level - 1, 2 * block),
      this.#ofBlock(level - 1, 2 * block + 1),
    );
  }
}

/** The clause of a message that gives the reason for a doubt. */
export function explainDoubt({ macros, headers }: Doubt): string {
  const subject = headers.length === 0 ? "a missing header" : `the missing ${listed(headers)}`;
  return `${subject} may ${macros.length === 0 ? "change this" : `define ${listed(macros)}`}`;
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, 3).map((name) => `'${name.slice(0, 60)}'`);
  if (names.length > 3) shown.push(`one of ${names.length - 3} more`);
  const last = shown.pop();
  return shown.length === 0 ? `${last}` : `${shown.join(", ")} or ${last}`;
}

const MOST_RELATED = 5;

/**
 * Turns the errors that rest on a doubt into warnings, one for each doubt: a wrong guess often
 * causes many errors. The first is kept, and the next few become its related places.
 */
export function softened(
  diagnostics: readonly Diagnostic[],
  doubtOf: (error: Diagnostic) => Doubt | undefined,
): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  return diagnostics.toSorted((a, b) => a.start - b.start).flatMap((diagnostic) => {
    const doubt = diagnostic.severity === "error" && doubtOf(diagnostic);
    if (!doubt) return diagnostic;
    const { message, start, end } = diagnostic;
    const key = doubt.macros.toSorted().join() || message;
    const first = warnings.get(key);
    if (first) {
      const related = first.related ?? [];
      if (related.length < MOST_RELATED) first.related = [...related, { message, start, end }];
      return [];
    }
    const warning: Diagnostic = {
      ...diagnostic,
      severity: "warning",
      message: `${message} (${explainDoubt(doubt)})`,
      // The doubt may be an item of an index, which outlives the diagnostic.
      doubt: { macros: [...doubt.macros], headers: [...doubt.headers] },
    };
    warnings.set(key, warning);
    return warning;
  });
}
