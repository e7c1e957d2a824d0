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
import { holds, hullOf, rangeOf, type Stretch, Stretches, trimmed } from "./stretches.ts";

/** `known` keeps what one question finds for the next. */
export function originalRange(
  main: Fragment,
  from: number,
  to: number,
  known: Map<Fragment, Stretches>,
): OriginalRange | undefined {
  let fragment = main;
  let span = trimmed(main.text, from, to) ??
    { start: from, end: Math.max(from, Math.min(to, from + 1)) };
  for (;;) {
    const firstRow = Math.max(0, fragment.find(span.start));
    const lastRow = Math.max(firstRow, fragment.find(span.end - 1));
    const first = fragment.segment(firstRow);
    if (first.included === undefined || firstRow !== lastRow) {
      const stretches = known.get(fragment) ?? new Stretches(fragment);
      known.set(fragment, stretches);
      return rangeWithin(fragment, stretches, span, firstRow, lastRow);
    }
    fragment = first.included;
    span = { start: span.start - first.start, end: span.end - first.start };
  }
}

function rangeWithin(
  fragment: Fragment,
  stretches: Stretches,
  span: Span,
  firstRow: number,
  lastRow: number,
): OriginalRange | undefined {
  const { file, expansions } = fragment;
  const [first, last] = [fragment.segment(firstRow), fragment.segment(lastRow)];
  if (first.included !== undefined || last.included !== undefined) return undefined;
  const [opening, closing] = [first, last].map(({ expansion }) => expansions.outermost(expansion));
  const range = opening !== WRITTEN && opening === closing
    ? rangeInCall(fragment, first, stretches.of(span, firstRow, lastRow))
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

function rangeInCall(
  { expansions }: Fragment,
  first: Segment,
  stretches: readonly Stretch[],
): Span & { copied: boolean } {
  if (stretches.length === 1 && !stretches[0].broken) return stretches[0];
  const hull = hullOf(stretches);
  let call = expansions.writtenCall(first.expansion);
  for (;; call = expansions.outer(call)) {
    const range = { start: expansions.start(call), end: expansions.end(call), copied: false };
    if (holds(range, hull) || expansions.outer(call) === WRITTEN) return range;
  }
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
