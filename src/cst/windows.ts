/**
 * Cuts the text between external declarations, so that WASM memory follows the largest declaration
 * and not the file. A cut is only a hint: a window that ends too early fails to parse, and recovery
 * then finds its true end. Where to cut depends on the declaration just passed and not on its
 * offset, and there is a cut at the edge of each file, so a header falls into the same windows in every file that includes it.
 */
import { lastAtOrBefore } from "../source/lines.ts";
import { CharacterSearch } from "./units.ts";

export interface Window {
  end: number;
  /** Whether brackets nest deeper than the limit, which only recovery may look into. */
  tooDeep: boolean;
}

const SMALLEST = 1024;
const LARGE_ENOUGH = 16384;

const RAW_STRING = /(?<=\b(?:u8|[uUL])?R)"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)/y;

const OPEN = 1, OPEN_BRACE = 2, CLOSE = 3, CLOSE_BRACE = 4, SEMICOLON = 5, OPAQUE = 6;
const CLASSES = new Uint8Array(128);
for (
  const [characters, characterClass] of [
    ["([", OPEN],
    ["{", OPEN_BRACE],
    [")]", CLOSE],
    ["}", CLOSE_BRACE],
    [";", SEMICOLON],
    ["\"'/#", OPAQUE],
  ] as const
) {
  for (const character of characters) CLASSES[character.charCodeAt(0)] = characterClass;
}
const marks = new CharacterSearch("([{)]};\"'/#");

/** The window that begins at `start`. `fileEdges` are in order. */
export function nextWindow(
  text: string,
  start: number,
  nestingLimit: number,
  fileEdges: readonly number[] = [],
): Window {
  marks.open(text);
  const window = findWindow(text, start, nestingLimit, fileEdges);
  marks.open("");
  return window;
}

function findWindow(
  text: string,
  start: number,
  nestingLimit: number,
  fileEdges: readonly number[],
): Window {
  let edge = lastAtOrBefore(fileEdges.length, (index) => fileEdges[index], start) + 1;
  let depth = 0, itemStart = start, inFunctionBody = false;
  for (let i = start; (i = marks.next(i)) < text.length; i++) {
    const characterClass = CLASSES[marks.codeAt(i)];
    if (characterClass === OPAQUE) {
      i = endOfOpaque(text, i) - 1;
    } else if (characterClass <= OPEN_BRACE) {
      if (depth === 0) {
        inFunctionBody = characterClass === OPEN_BRACE && opensFunctionBody(text, itemStart, i);
      }
      if (++depth > nestingLimit) return { end: i, tooDeep: true };
    } else {
      if (characterClass !== SEMICOLON && depth > 0) depth--;
      if (
        depth > 0 ||
        !(characterClass === SEMICOLON || (characterClass === CLOSE_BRACE && inFunctionBody))
      ) continue;
      const size = i - start;
      if (size >= LARGE_ENOUGH || (size >= SMALLEST && (i - itemStart) % 8 === 0)) {
        return { end: i + 1, tooDeep: false };
      }
      itemStart = i + 1;
      while (edge < fileEdges.length && fileEdges[edge] < itemStart) edge++;
      if (edge < fileEdges.length && isBlank(text, itemStart, fileEdges[edge])) {
        return { end: itemStart, tooDeep: false };
      }
    }
  }
  return { end: text.length, tooDeep: false };
}

function isBlank(text: string, start: number, end: number): boolean {
  let at = start;
  while (at < end && text.charCodeAt(at) <= 32) at++;
  return at === end;
}

function opensFunctionBody(text: string, itemStart: number, brace: number): boolean {
  let before = brace - 1;
  while (before >= itemStart && text.charCodeAt(before) <= 32) before--;
  return before < itemStart || text[before] === ")";
}

/** The end of the literal, comment or directive at `start`, or the next offset if there is none. */
export function endOfOpaque(text: string, start: number): number {
  const opener = text[start];
  if (opener === "/" && text[start + 1] !== "/") {
    if (text[start + 1] !== "*") return start + 1;
    const close = text.indexOf("*/", start + 2);
    return close < 0 ? text.length : close + 2;
  }
  if (opener === '"' && text[start - 1] === "R") {
    RAW_STRING.lastIndex = start;
    if (RAW_STRING.test(text)) return RAW_STRING.lastIndex;
  }
  if (opener === "'" && isDigitSeparator(text, start)) return start + 1;
  const closer = opener === '"' || opener === "'" ? opener.charCodeAt(0) : 10;
  let i = start + 1;
  for (; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === closer || code === 10 || code === 13) break;
    if (code === 92) i += text.charCodeAt(i + 1) === 13 ? 2 : 1;
  }
  return i + 1;
}

function isDigitSeparator(text: string, quote: number): boolean {
  return /[\da-f]/i.test(text[quote - 1] ?? "") &&
    !/(\bcase|\belse|\bu8|sizeof)$/.test(text.slice(Math.max(0, quote - 7), quote));
}
