/**
 * Cuts a preprocessed text into the sections that the index keeps. A section is what one file gives
 * between two includes. Where an include stands inside a declaration or a function, as a table of
 * X macros does, the section goes on until that has ended. A long one is cut between its items, so
 * that one item which must be read again does not bring the whole header with it.
 */
import { endOfOpaque } from "../../cst/windows.ts";
import type { Passage } from "../../preprocess/places/passages.ts";
import type { Span } from "../../source/diagnostic.ts";
import { Fingerprint } from "../../source/fingerprint.ts";

export interface Section extends Span {
  /** Equal for two sections with the same text from the same places, read with the same options. */
  key: number;
}

/** How a part of a passage fits between its neighbours. */
interface Shape {
  length: number;
  /** How many more brackets it opens than it closes. */
  depth: number;
  /** Whether it ends as a declaration or a function does. Undefined if it has no code. */
  endsItem: boolean | undefined;
}

/** Each has its own fingerprint, so that a `__COUNTER__` in one leaves the others as they were. */
type Part = Shape & { fingerprint: number };

const partsByPassage = new WeakMap<Passage, Part[]>();

/** In characters. */
const USUAL_LENGTH = 1024;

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
    const path = new Fingerprint().addText(pathOf(passage.file)).value;
    for (const part of partsOf(passage, text, end)) {
      if (key === undefined) start = end;
      end += part.length;
      if (key === undefined && part.endsItem === undefined) continue;
      key ??= new Fingerprint().addNumber(seed);
      key.addNumber(path).addNumber(part.fingerprint);
      depth = Math.max(0, depth + part.depth);
      if (depth > 0 || !part.endsItem) continue;
      sections.push({ start, end, key: key.value });
      key = undefined;
    }
  }
  if (key !== undefined) sections.push({ start, end, key: key.value });
  return sections;
}

function partsOf(passage: Passage, text: string, start: number): Part[] {
  let end = 0;
  const parts = partsByPassage.get(passage) ??
    shapesOf(text, start, start + passage.length).map((shape) => {
      const fingerprint = passage.fingerprintOf(end, end + shape.length);
      end += shape.length;
      return { ...shape, fingerprint };
    });
  partsByPassage.set(passage, parts);
  return parts;
}

function shapesOf(text: string, start: number, end: number): Shape[] {
  const parts: Shape[] = [];
  let depth = 0, last = "", isBody = false;
  const endsItem = (): boolean => last === ";" || (last === "}" && isBody);
  for (let at = start; at < end; at++) {
    const character = text[at];
    if (character === "\n" && depth === 0 && at - start >= USUAL_LENGTH && endsItem()) {
      parts.push({ length: at - start, depth, endsItem: true });
      [start, last] = [at, ""];
    }
    if (character <= " ") continue;
    if (character === '"' || character === "'" || character === "#") {
      at = Math.max(at, endOfOpaque(text, at) - 1);
      if (character === "#") continue;
    } else if (character === "{" || character === "(") {
      if (depth++ === 0) isBody = character === "{" && last === ")";
    } else if (character === "}" || character === ")") depth--;
    last = character;
  }
  return [...parts, { length: end - start, depth, endsItem: last === "" ? undefined : endsItem() }];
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
