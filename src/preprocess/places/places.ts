// Leads from offsets in the preprocessed text back to the files, by descending through fragments.

import type { Origin, Places, SourceLocation } from "../../source/places.ts";
import type { Fragment, Segment } from "../output/fragment.ts";
import { locateDefinition } from "../macros/macro.ts";
import { originalRange } from "./original_range.ts";
import type { Stretches } from "./stretches.ts";
import { WRITTEN } from "../tokens/token.ts";

/** A place in a fragment. */
export interface FragmentPlace {
  fragment: Fragment;
  /** The offset in the fragment's text. */
  offset: number;
  segment: Segment;
  /** The logical offset in the fragment's file. */
  source: number;
}

/** Throws unless the offset is an integer, and brings it within the text. */
export function checkOffset(offset: number, text: string): number {
  if (!Number.isInteger(offset)) {
    throw new TypeError("An offset must be an integer, such as node.start");
  }
  return Math.min(Math.max(offset, 0), text.length);
}

export function placesOf(main: Fragment, texts: ReadonlyMap<string, string>): Places {
  const { text } = main;
  const stretches = new Map<Fragment, Stretches>();
  return {
    text,
    locate: (offset) => locate(descend(main, checkOffset(offset, text))[0]),
    origins: (offset) => origins(descend(main, checkOffset(offset, text))),
    originalText: (file) => texts.get(file),
    originalRange: ({ start, end }) =>
      originalRange(main, checkOffset(start, text), checkOffset(end, text), stretches),
  };
}

/** The place of an offset in each fragment that holds it, innermost first. */
export function descend(main: Fragment, offset: number): FragmentPlace[] {
  const steps: FragmentPlace[] = [];
  for (let fragment: Fragment | undefined = main; fragment !== undefined;) {
    const segment: Segment = fragment.segment(Math.max(0, fragment.find(offset)));
    const inSegment = Math.max(0, offset - segment.start);
    const source = segment.source + (segment.copied ? inSegment : 0);
    steps.push({ fragment, offset, segment, source });
    offset = inSegment;
    fragment = segment.included;
  }
  return steps.reverse();
}

function locate({ fragment: { file, lines }, source }: FragmentPlace): SourceLocation {
  return lines.locate(file.originalStart(source));
}

function origins(steps: readonly FragmentPlace[]): Origin[] {
  const found: Origin[] = [];
  const { fragment: { expansions }, segment } = steps[0];
  for (let call = segment.expansion; call !== WRITTEN; call = expansions.parent(call)) {
    const macro = expansions.macro(call);
    if (macro?.place === undefined) continue;
    found.push({ kind: "macro", name: macro.name, location: locateDefinition(macro.place) });
  }
  for (const [index, step] of steps.entries()) {
    const { file, lines, kind } = step.fragment;
    const locations = lines.includes(file.originalStart(step.source));
    if (index > 0) found.push({ kind: "include", location: locate(step) });
    for (const location of locations) found.push({ kind: "include", location });
    if (kind === "prelude") break;
  }
  return found;
}
