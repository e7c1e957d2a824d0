// Finds the text to edit in order to change a span of the output.
//
// Each segment of the span stands for a range of the file: a copy for its own characters, and text
// that a macro made for that macro's call. Where the span lies within one call, and its ranges fit
// together as one stretch of the file, that stretch is the answer: it is part of an argument.
// Otherwise the answer grows to the smallest call that holds them all.

import type { Span } from "../../source/diagnostic.ts";
import type { OriginalRange } from "../../source/places.ts";
import { BLANK } from "../tokens/characters.ts";
import type { Fragment, Segment } from "../output/fragment.ts";
import { WRITTEN } from "../tokens/token.ts";

export function originalRange(main: Fragment, from: number, to: number): OriginalRange | undefined {
  let fragment = main;
  let span = trimmed(main.text, from, to) ??
    { start: from, end: Math.max(from, Math.min(to, from + 1)) };
  for (;;) {
    const firstRow = Math.max(0, fragment.find(span.start));
    const lastRow = Math.max(firstRow, fragment.find(span.end - 1));
    const first = fragment.segment(firstRow);
    if (first.included === undefined || firstRow !== lastRow) {
      return rangeWithin(fragment, span, firstRow, lastRow);
    }
    fragment = first.included;
    span = { start: span.start - first.start, end: span.end - first.start };
  }
}

/** The span without white space at its ends; undefined if that leaves nothing. */
function trimmed(text: string, start: number, end: number): Span | undefined {
  while (start < end && text.charCodeAt(start) <= BLANK) start++;
  while (start < end && text.charCodeAt(end - 1) <= BLANK) end--;
  return start < end ? { start, end } : undefined;
}

function rangeWithin(
  fragment: Fragment,
  span: Span,
  firstRow: number,
  lastRow: number,
): OriginalRange | undefined {
  const { file, expansions } = fragment;
  const [first, last] = [fragment.segment(firstRow), fragment.segment(lastRow)];
  if (first.included !== undefined || last.included !== undefined) return undefined;
  const [opening, closing] = [first, last].map(({ expansion }) => expansions.outermost(expansion));
  const range = opening !== WRITTEN && opening === closing
    ? rangeInCall(fragment, span, firstRow, lastRow)
    : {
      start: opening === WRITTEN ? rangeOf(fragment, first, span).start : expansions.start(opening),
      end: closing === WRITTEN ? rangeOf(fragment, last, span).end : expansions.end(closing),
      copied: false,
    };
  const start = file.originalStart(range.start);
  const end = range.end > range.start ? file.originalEnd(range.end) : start;
  const exact = range.copied ||
    !(madeMore(fragment, range, span.start - 1, -1) || madeMore(fragment, range, span.end, 1));
  return { file: file.path, start, end, exact };
}

/** The range of the file for the part of a segment that lies in the span. */
function rangeOf({ expansions }: Fragment, segment: Segment, span: Span): Span {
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

function rangeInCall(
  fragment: Fragment,
  span: Span,
  firstRow: number,
  lastRow: number,
): Span & { copied: boolean } {
  const { file, expansions, text } = fragment;
  // The ranges in the order of the output, without those that a call among them holds.
  const ranges: (Span & { copied: boolean })[] = [];
  const hull = { start: Infinity, end: 0 };
  for (let row = firstRow; row <= lastRow; row++) {
    const segment = fragment.segment(row);
    const part = trimmed(
      text,
      Math.max(span.start, segment.start),
      Math.min(span.end, segment.end),
    );
    if (part === undefined && firstRow < lastRow) continue;
    const range = { ...rangeOf(fragment, segment, part ?? span), copied: segment.copied };
    hull.start = Math.min(hull.start, range.start);
    hull.end = Math.max(hull.end, range.end);
    while (!range.copied && ranges.length > 0 && holds(range, ranges[ranges.length - 1])) {
      ranges.pop();
    }
    const previous = ranges.at(-1);
    if (previous === undefined || previous.copied || !holds(previous, range)) ranges.push(range);
  }
  const fits = ranges.every((range, index) =>
    index === 0 || file.isBlankBetween(ranges[index - 1].end, range.start)
  );
  if (fits) return { ...hull, copied: ranges.every(({ copied }) => copied) };
  let call = expansions.writtenCall(fragment.segment(firstRow).expansion);
  for (;; call = expansions.outer(call)) {
    const range = { start: expansions.start(call), end: expansions.end(call), copied: false };
    if (holds(range, hull) || expansions.outer(call) === WRITTEN) return range;
  }
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether the nearest token, from `offset` on in a direction, came from a call within the range. */
function madeMore(fragment: Fragment, range: Span, offset: number, step: 1 | -1): boolean {
  const { text } = fragment;
  while (text.charCodeAt(offset) <= BLANK) offset += step;
  if (offset < 0 || offset >= text.length) return false;
  const segment = fragment.segment(fragment.find(offset));
  return segment.expansion !== WRITTEN &&
    holds(range, rangeOf(fragment, segment, { start: offset, end: offset + 1 }));
}
