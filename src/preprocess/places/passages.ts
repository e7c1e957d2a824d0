// Cuts the output wherever it goes from one file to another.

import type { Span } from "../../source/diagnostic.ts";
import { Fingerprint } from "../../source/fingerprint.ts";
import type { Fragment } from "../output/fragment.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import { rangeOf } from "./stretches.ts";

/** The output of one file between two includes. Runs that reuse a header share this object. */
export interface Passage {
  file: string;
  length: number;
  /**
   * Equal for two parts with the same text, from the same places of the same content. The offsets
   * count from the passage's start.
   */
  fingerprintOf(start: number, end: number): number;
}

const partsByFragment = new WeakMap<Fragment, (Passage | Fragment)[]>();
const contentFingerprints = new WeakMap<SourceFile, number>();

/** In order. Together they are the whole text. */
export function listPassages(fragment: Fragment, found: Passage[] = []): Passage[] {
  let parts = partsByFragment.get(fragment);
  if (parts === undefined) partsByFragment.set(fragment, parts = partsOf(fragment));
  for (const part of parts) {
    if ("fingerprintOf" in part) found.push(part);
    else listPassages(part, found);
  }
  return found;
}

function partsOf(fragment: Fragment): (Passage | Fragment)[] {
  const parts: (Passage | Fragment)[] = [];
  let start = 0;
  for (let row = 0; row < fragment.segments.length; row++) {
    const { start: end, included } = fragment.segment(row);
    if (included === undefined) continue;
    if (end > start) parts.push(passageOf(fragment, start, end));
    parts.push(included);
    start = end + included.text.length;
  }
  if (fragment.text.length > start) parts.push(passageOf(fragment, start, fragment.text.length));
  return parts;
}

function passageOf(fragment: Fragment, base: number, end: number): Passage {
  return {
    file: fragment.file.path,
    length: end - base,
    fingerprintOf: (start, end) =>
      fingerprintOf(fragment, { start: base + start, end: base + end }),
  };
}

function fingerprintOf(fragment: Fragment, span: Span): number {
  const { file, text, segments } = fragment, { start, end } = span;
  const content = contentFingerprints.get(file) ?? new Fingerprint().addText(file.original).value;
  contentFingerprints.set(file, content);
  const hash = new Fingerprint().addNumber(content).addText(text, start, end);
  for (let row = Math.max(0, fragment.find(start)); row < segments.length; row++) {
    const segment = fragment.segment(row);
    if (segment.start >= end) break;
    const range = rangeOf(fragment, segment, span);
    hash.addNumber(Math.max(0, segment.start - start)).addNumber(range.start).addNumber(range.end);
  }
  return hash.value;
}
