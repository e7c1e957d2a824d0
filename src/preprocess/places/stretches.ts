// Joins the ranges of the file that a run of segments stands for, where they follow one another.
//
// The nodes of `a + b + c + ...` each span most of its segments. So the answer for each aligned
// block of segments is kept, and any run is put together from a logarithmic number of blocks.

import type { Span } from "../../source/diagnostic.ts";
import type { Fragment, Segment } from "../output/fragment.ts";
import { BLANK } from "../tokens/characters.ts";

/** Ranges of the file, in the order of the output, with only white space between them. */
export interface Stretch extends Span {
  /** Whether it holds no macro call. */
  copied: boolean;
  /** The macro calls at its two ends. A call takes in the neighbours that came from its arguments. */
  firstCall: Span | undefined;
  lastCall: Span | undefined;
  /** Whether it only stands for several stretches, between which there is other text. */
  broken: boolean;
}

const SMALLEST_BLOCK = 8;
/** A call can take in only the stretches near a block's ends, so those between them become one. */
const KEPT_AT_EACH_END = 16;

export function holds(outer: Span | undefined, inner: Span | undefined): boolean {
  return outer !== undefined && inner !== undefined && outer.start <= inner.start &&
    inner.end <= outer.end;
}

export function hullOf(spans: readonly Span[]): Span {
  const hull = { start: Infinity, end: 0 };
  for (const { start, end } of spans) {
    hull.start = Math.min(hull.start, start);
    hull.end = Math.max(hull.end, end);
  }
  return hull;
}

/** The span without white space at its ends; undefined if that leaves nothing. */
export function trimmed(text: string, start: number, end: number): Span | undefined {
  while (start < end && text.charCodeAt(start) <= BLANK) start++;
  while (start < end && text.charCodeAt(end - 1) <= BLANK) end--;
  return start < end ? { start, end } : undefined;
}

/** The range of the file for the part of a segment that lies in the span. */
export function rangeOf({ expansions }: Fragment, segment: Segment, span: Span): Span {
  if (!segment.copied) {
    const call = expansions.writtenCall(segment.expansion);
    return { start: expansions.start(call), end: expansions.end(call) };
  }
  const shift = segment.source - segment.start;
  return {
    start: Math.max(span.start, segment.start) + shift,
    end: Math.min(span.end, segment.end) + shift,
  };
}

export class Stretches {
  readonly #fragment: Fragment;
  /** By the row in the middle of the block, which no other block has there. */
  readonly #blocks = new Map<number, readonly Stretch[]>();

  constructor(fragment: Fragment) {
    this.#fragment = fragment;
  }

  /** Those of a span that runs from one row of the segments to another. */
  of(span: Span, firstRow: number, lastRow: number): Stretch[] {
    const stretches: Stretch[] = [];
    for (let row = firstRow, size; row <= lastRow; row += size) {
      // The span may cut its first and last segments, so those are in no block.
      size = row === firstRow ? 1 : row & -row;
      while (size > 1 && row + size > lastRow) size /= 2;
      if (size < SMALLEST_BLOCK) size = 1;
      if (size === 1) this.#addRow(stretches, row, span, firstRow === lastRow);
      else for (const stretch of this.#block(row, size)) this.#add(stretches, stretch);
    }
    return stretches;
  }

  #block(firstRow: number, size: number): readonly Stretch[] {
    const half = size / 2;
    const known = this.#blocks.get(firstRow + half);
    if (known !== undefined) return known;
    const stretches: Stretch[] = [];
    if (size === SMALLEST_BLOCK) {
      const everything = { start: 0, end: Infinity };
      for (let row = firstRow; row < firstRow + size; row++) {
        this.#addRow(stretches, row, everything);
      }
    } else {
      stretches.push(...this.#block(firstRow, half));
      for (const stretch of this.#block(firstRow + half, half)) this.#add(stretches, stretch);
    }
    if (stretches.length > 2 * KEPT_AT_EACH_END + 1) {
      const middle = stretches.slice(KEPT_AT_EACH_END, -KEPT_AT_EACH_END);
      const ends = { firstCall: undefined, lastCall: undefined };
      stretches.splice(KEPT_AT_EACH_END, middle.length, {
        ...hullOf(middle),
        ...ends,
        copied: false,
        broken: true,
      });
    }
    this.#blocks.set(firstRow + half, stretches);
    return stretches;
  }

  #addRow(stretches: Stretch[], row: number, span: Span, evenIfBlank = false): void {
    const fragment = this.#fragment;
    const segment = fragment.segment(row);
    const [from, to] = [Math.max(span.start, segment.start), Math.min(span.end, segment.end)];
    const part = trimmed(fragment.text, from, to);
    if (part === undefined && !evenIfBlank) return;
    const { start, end } = rangeOf(fragment, segment, part ?? span);
    const { copied } = segment;
    const call = copied ? undefined : { start, end };
    this.#add(stretches, { start, end, copied, firstCall: call, lastCall: call, broken: false });
  }

  #add(stretches: Stretch[], next: Stretch): void {
    while (holds(next.firstCall, stretches.at(-1))) stretches.pop();
    const last = stretches.at(-1);
    if (holds(last?.lastCall, next)) return;
    const follows = last !== undefined && !last.broken && !next.broken &&
      (holds(last.lastCall, next.firstCall) ||
        this.#fragment.file.isBlankBetween(last.end, next.start));
    if (!follows) return void stretches.push(next);
    stretches[stretches.length - 1] = {
      start: last.start,
      end: next.end,
      copied: last.copied && next.copied,
      firstCall: last.firstCall,
      lastCall: next.lastCall,
      broken: false,
    };
  }
}
