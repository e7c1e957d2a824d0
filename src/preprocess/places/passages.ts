// Cuts the output wherever it goes from one file to another.

import { Fingerprint } from "../../source/fingerprint.ts";
import type { Fragment } from "../output/fragment.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import { rangeOf } from "./stretches.ts";

/** The output of one file between two includes. Runs that reuse a header share this object. */
export interface Passage {
  file: string;
  length: number;
  /** Equal for two passages with the same text, from the same places of the same content. */
  fingerprint: number;
}

const partsByFragment = new WeakMap<Fragment, (Passage | Fragment)[]>();
const contentFingerprints = new WeakMap<SourceFile, number>();

/** In order. Together they are the whole text. */
export function listPassages(fragment: Fragment, found: Passage[] = []): Passage[] {
  let parts = partsByFragment.get(fragment);
  if (parts === undefined) partsByFragment.set(fragment, parts = partsOf(fragment));
  for (const part of parts) {
    if ("fingerprint" in part) found.push(part);
    else listPassages(part, found);
  }
  return found;
}

function partsOf(fragment: Fragment): (Passage | Fragment)[] {
  const { file, text, segments } = fragment, parts: (Passage | Fragment)[] = [];
  const content = contentFingerprints.get(file) ?? new Fingerprint().addText(file.original).value;
  contentFingerprints.set(file, content);
  let start = 0, hash = new Fingerprint();
  const close = (end: number): void => {
    if (end <= start) return;
    const fingerprint = hash.addNumber(content).addText(text, start, end).value;
    parts.push({ file: file.path, length: end - start, fingerprint });
  };
  for (let row = 0; row < segments.length; row++) {
    const segment = fragment.segment(row);
    if (segment.included === undefined) {
      const range = rangeOf(fragment, segment, segment);
      hash.addNumber(segment.start - start).addNumber(range.start).addNumber(range.end);
    } else {
      close(segment.start);
      parts.push(segment.included);
      start = segment.start + segment.included.text.length;
      hash = new Fingerprint();
    }
  }
  close(text.length);
  return parts;
}
