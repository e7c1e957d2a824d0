/**
 * Cuts a preprocessed text into the sections that the index keeps. A section is what one file gives
 * between two includes. Where an include stands inside a declaration or a function, as a table of
 * X macros does, the section goes on until that has ended.
 */
import { endOfOpaque } from "../../cst/windows.ts";
import type { Passage } from "../../preprocess/places/passages.ts";
import type { Span } from "../../source/diagnostic.ts";
import { Fingerprint } from "../../source/fingerprint.ts";

export interface Section extends Span {
  /** Equal for two sections with the same text from the same places, read with the same options. */
  key: number;
}

interface Shape {
  /** How many more brackets it opens than it closes. */
  depth: number;
  /** Whether it ends as a declaration or a function does. Undefined if it has no code. */
  endsItem: boolean | undefined;
}

const shapes = new WeakMap<Passage, Shape>();

/** `seed` stands for the options, and `pathOf` gives the one name of a file. */
export function sectionsOf(
  text: string,
  passages: readonly Passage[],
  seed: number,
  pathOf: (path: string) => string,
): Section[] {
  const sections: Section[] = [];
  let start = 0, end = 0, depth = 0, key: Fingerprint | undefined;
  for (const passage of passages) {
    const shape = shapes.get(passage) ?? shapeOf(text, end, end + passage.length);
    shapes.set(passage, shape);
    if (key === undefined) start = end;
    end += passage.length;
    if (key === undefined && shape.endsItem === undefined) continue;
    key ??= new Fingerprint().addNumber(seed);
    key.addNumber(passage.fingerprint).addText(pathOf(passage.file));
    depth = Math.max(0, depth + shape.depth);
    if (depth > 0 || !shape.endsItem) continue;
    sections.push({ start, end, key: key.value });
    key = undefined;
  }
  if (key !== undefined) sections.push({ start, end, key: key.value });
  return sections;
}

function shapeOf(text: string, start: number, end: number): Shape {
  let depth = 0, last = "", isBody = false;
  for (let at = start; at < end; at++) {
    const character = text[at];
    if (character <= " ") continue;
    if (character === '"' || character === "'" || character === "#") {
      at = Math.max(at, endOfOpaque(text, at) - 1);
      if (character === "#") continue;
    } else if (character === "{" || character === "(") {
      if (depth++ === 0) isBody = character === "{" && last === ")";
    } else if (character === "}" || character === ")") depth--;
    last = character;
  }
  return { depth, endsItem: last === "" ? undefined : last === ";" || (last === "}" && isBody) };
}

/** Offsets, in order, of which one at least is in each item and each body of some sections. */
export function focusOn(text: string, sections: readonly Span[]): number[] {
  const offsets: number[] = [];
  for (const { start, end } of sections) {
    let last = start;
    for (let at = start; at < end; at++) {
      const character = text[at];
      if (character > " ") last = at;
      if (character === ";" || character === "{" || character === "}" || character === "(") {
        offsets.push(at);
      }
    }
    offsets.push(last);
  }
  return offsets;
}
