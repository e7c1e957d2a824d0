// Renders a diagnostic as compilers do: a heading, the user's line, and a caret under the place.
// The heading's location is what `#line` and line markers claim, but the line shown is always the
// one that was read. Only a window around the caret is looked at, so a call costs the same in a
// file of any size.

import type { RelatedPlace, Span } from "./diagnostic.ts";
import { lastAtOrBefore, LineIndex } from "./lines.ts";
import type { Origin, Places, SourceLocation } from "./places.ts";

/** What {@linkcode formatDiagnostic} shows: a `Diagnostic`, or a finding of your own tool. */
export interface Finding extends Span {
  /** One line for a person to read. */
  message: string;
  /** Shown before the message. */
  severity?: "error" | "warning" | "note";
  /** Shown in brackets after the message. */
  code?: string;
  /** Other places, each shown as a note. */
  related?: readonly RelatedPlace[];
}

/** How {@linkcode formatDiagnostic} writes. */
export interface FormatOptions {
  /** Whether to use a terminal's colour codes. Default false. */
  color?: boolean;
}

/** A range of some text, whose start gets the caret. */
interface Excerpt extends Span {
  text: string;
}

const STYLES = { error: "1;31", warning: "1;35", note: "1;36", bold: "1", caret: "1;32" };
type Paint = (style: keyof typeof STYLES, text: string) => string;

const TAB_WIDTH = 8;
/** A longer line, in UTF-16 units, is cut around the caret. */
const LONGEST_LINE = 140;
const KEPT_BEFORE_CARET = 40;
const KEPT_AFTER_CARET = 60;
/** How many steps are kept at each end of a long chain of macros and includes. */
const KEPT_ORIGINS = 4;

/** Controls, bidirectional and other invisible marks, line separators and lone surrogates. */
const HARMFUL = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\u1160-\u11ff]/u;
/** The blocks that Unicode's annex 11 calls wide or fullwidth, and emoji other than flags. */
const DOUBLE_WIDTH = new RegExp(
  "[\\u1100-\\u115f\\u2329\\u232a\\u2e80-\\u303e\\u3041-\\ua4cf\\ua960-\\ua97f\\uac00-\\ud7a3" +
    "\\uf900-\\ufaff\\ufe10-\\ufe19\\ufe30-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6" +
    "\\u{16fe0}-\\u{1b2ff}\\u{1f200}-\\u{1f265}\\u{20000}-\\u{3fffd}]" +
    "|(?!\\p{Regional_Indicator})\\p{Emoji_Presentation}",
  "u",
);

/**
 * Renders a diagnostic for a person: `file:line:column: error: message [code]`, the user's line
 * with a caret, then notes for the macros and includes that led there and for related places.
 * Control characters appear as `<U+001B>`. The result has no final newline.
 *
 * @example
 * ```ts
 * import { createParser, formatDiagnostic } from "clearc";
 *
 * const result = (await createParser()).parse("int x = y;", { fileName: "a.c" });
 * for (const diagnostic of result.diagnostics) console.log(formatDiagnostic(diagnostic, result));
 * ```
 */
export function formatDiagnostic(
  diagnostic: Finding,
  places: Places,
  options: FormatOptions = {},
): string {
  if (typeof diagnostic?.message !== "string" || typeof places?.locate !== "function") {
    throw new TypeError("formatDiagnostic takes a diagnostic and the result that it came from");
  }
  const paint: Paint = options.color
    ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`
    : (_, text) => text;
  const show = (finding: Finding): string => {
    const location = places.locate(finding.start);
    return block(location, finding, excerptOf(finding, location, places), paint);
  };
  return [
    show(diagnostic),
    ...originNotes(places.origins(diagnostic.start), places, paint),
    ...(diagnostic.related ?? []).map((place) => show({ ...place, severity: "note" })),
  ].join("\n");
}

function originNotes(origins: Origin[], places: Places, paint: Paint): string[] {
  const note = (origin: Origin): string => {
    const [message, excerpt] = origin.kind === "macro"
      ? [`from the macro '${origin.name}'`, macroExcerpt(origin.name, origin.location, places)]
      : ["included from here", undefined];
    return block(origin.location, { severity: "note", message }, excerpt, paint);
  };
  const hidden = origins.length - 2 * KEPT_ORIGINS;
  if (hidden < 2) return origins.map(note);
  return [
    ...origins.slice(0, KEPT_ORIGINS).map(note),
    `${paint("note", "note:")} ${hidden} more macros and includes are not shown`,
    ...origins.slice(-KEPT_ORIGINS).map(note),
  ];
}

function block(
  { file, line, column }: SourceLocation,
  { severity, message, code }: Omit<Finding, keyof Span>,
  excerpt: Excerpt | undefined,
  paint: Paint,
): string {
  const words = [paint("bold", `${harmless(file)}:${line}:${column}:`)];
  if (severity !== undefined) words.push(paint(severity, `${severity}:`));
  words.push(severity === "note" ? harmless(message) : paint("bold", harmless(message)));
  if (code !== undefined) words.push(`[${harmless(code)}]`);
  const heading = words.join(" ");
  if (excerpt === undefined) return heading;
  const { shown, indent, width } = layOut(excerpt);
  const number = String(line).padStart(5);
  const caret = paint("caret", "^".padEnd(width, "~"));
  return [
    heading,
    `${number} | ${shown}`.trimEnd(),
    `${" ".repeat(number.length)} | ${" ".repeat(indent)}${caret}`,
  ].join("\n");
}

function excerptOf(span: Span, location: SourceLocation, places: Places): Excerpt | undefined {
  const { start, end } = span;
  const first = places.originalRange({ start, end: Math.min(end, start + 1) });
  const text = first && places.originalText(first.file);
  if (first === undefined || !text) return undefined;
  // A range may be a whole macro call where the location points into one of its arguments.
  const located = first.file === location.file ? offsetOf(location, text, places) : -1;
  const caret = located > first.start && located < first.end ? located : first.start;
  const whole = places.originalRange({ start, end });
  return { text, start: caret, end: whole?.file === first.file ? whole.end : first.end };
}

/** A macro's name in its definition. After `#line` the location may lead elsewhere: check it. */
function macroExcerpt(name: string, location: SourceLocation, places: Places): Excerpt | undefined {
  const text = places.originalText(location.file);
  if (text === undefined) return undefined;
  const start = offsetOf(location, text, places);
  return text.startsWith(name, start) ? { text, start, end: start + name.length } : undefined;
}

/** The line indexes of each result's files, for as long as the result lives. */
const lineIndexes = new WeakMap<Places["originalText"], Map<string, LineIndex>>();

function offsetOf({ line, column }: SourceLocation, text: string, places: Places): number {
  const indexes = lineIndexes.get(places.originalText) ?? new Map<string, LineIndex>();
  const index = indexes.get(text) ?? new LineIndex(text);
  lineIndexes.set(places.originalText, indexes.set(text, index));
  return lastAtOrBefore(text.length + 1, (offset) => index.position(offset).line, line - 1) +
    column;
}

/** The caret's line as it is shown, the columns before the caret, and the columns to underline. */
function layOut(excerpt: Excerpt): { shown: string; indent: number; width: number } {
  const { text, start, end } = excerpt;
  const window = windowOf(excerpt);
  let shown = isLineEnd(text, window.start - 1) ? "" : "...";
  let columns = shown.length;
  let indent = columns;
  let underlineEnd = 0;
  let offset = window.start;
  for (const character of text.slice(window.start, window.end)) {
    const form = character === "\t"
      ? " ".repeat(TAB_WIDTH - columns % TAB_WIDTH)
      : harmless(character);
    shown += form;
    columns += form === character ? widthOf(character) : form.length;
    if (offset < start) indent = columns;
    if (offset < end) underlineEnd = columns;
    offset += character.length;
  }
  if (!isLineEnd(text, window.end)) shown += "...";
  return { shown, indent, width: underlineEnd - indent };
}

/** The caret's whole line, or the part of a long one that lies around the caret. */
function windowOf({ text, start: caret }: Excerpt): Span {
  let start = caret;
  let end = caret;
  while (caret - start <= LONGEST_LINE && !isLineEnd(text, start - 1)) start--;
  while (end - caret <= LONGEST_LINE && !isLineEnd(text, end)) end++;
  if (end - start <= LONGEST_LINE) return { start, end };
  const onCharacter = (offset: number): number =>
    (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
  return {
    start: onCharacter(Math.max(start, caret - KEPT_BEFORE_CARET)),
    end: onCharacter(Math.min(end, caret + KEPT_AFTER_CARET)),
  };
}

function isLineEnd(text: string, offset: number): boolean {
  return offset < 0 || offset >= text.length || text[offset] === "\n" || text[offset] === "\r";
}

function widthOf(character: string): number {
  if (character < "\u0300") return 1;
  return ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
}

function harmless(text: string): string {
  return text.replace(HARMFUL, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return character === "\t" ? " " : `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
  });
}
