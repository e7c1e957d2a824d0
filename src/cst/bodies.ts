/**
 * Finds the bodies of functions without parsing, and blanks them. The parser then reads each as
 * `{ }`, and every offset stays as it was. Only a block that can be nothing but a body is blanked,
 * so a doubtful one costs time and never hides a struct or an initializer.
 */
import type { Span } from "../source/diagnostic.ts";
import { CharacterSearch } from "./units.ts";
import { endOfOpaque } from "./windows.ts";

/** What matters outside bodies, and inside them. `<%` and `%>` are braces too (6.4.6). */
const OUTSIDE = new CharacterSearch("()[]{};=\"'/#%");
const INSIDE = new CharacterSearch("{}\"'/#%");

/** A tag's keyword with nothing after it that only a declarator can have. */
const MAY_BE_TYPE = /\b(?:struct|union|enum)\b[^*{]*$/;
/** But `struct s f()`, with a name that is no attribute's or macro's, is a function's head. */
const RETURNS_TAGGED =
  /\b(?:struct|union|enum)\s+\w+\s[\w\s]*\b(?!_|aligna?s?\b)\w*[a-z]\w*\s*\(\s*$/;
/** The patterns above backtrack, so a longer head is taken for a doubtful one. */
const LONGEST_HEAD = 500;

/**
 * `text` with spaces in place of all but the pragmas in each function's body that `isUnwanted`.
 * `start` must lie between two declarations.
 */
export function blankBodies(
  text: string,
  start = 0,
  isUnwanted: (body: Span) => boolean = () => true,
): string {
  for (const search of [OUTSIDE, INSIDE]) search.open(text);
  const blanked = blankFrom(text, start, isUnwanted);
  for (const search of [OUTSIDE, INSIDE]) search.open("");
  return blanked;
}

function blankFrom(text: string, start: number, isUnwanted: (body: Span) => boolean): string {
  const pieces: string[] = [];
  let copied = 0, depth = 0;
  // The declaration so far, up to `from`, without what brackets hold and without their ends.
  let head = "", from = start;
  for (let at = start; (at = OUTSIDE.next(at)) < text.length;) {
    const mark = markAt(text, at);
    if (mark === "" || mark === "=") {
      const end = mark === "=" ? at + 1 : skip(text, at);
      if (depth === 0) [head, from] = [`${head}${text.slice(from, at)} ${mark}`, end];
      at = end;
      continue;
    }
    if (depth === 0 && mark !== ";") head += text.slice(from, text[at] === "%" ? at - 1 : at);
    const body = mark === "{" && depth === 0 && opensBody(head) ? readBody(text, at + 1) : null;
    if (body) {
      // After a body with no end, only recovery can tell where the next declaration starts.
      if (body.end === text.length) break;
      if (isUnwanted({ start: text[at] === "%" ? at - 1 : at, end: body.end })) {
        pieces.push(text.slice(copied, at + 1), body.blanked);
        copied = body.end;
      }
      [at, head] = [body.end, ""];
    } else if (mark === ";") {
      if (depth === 0) head = "";
    } else if ("([{".includes(mark)) {
      if (depth++ === 0) head += mark;
    } else if (depth > 0) depth--;
    from = at += text[at] === "%" && text[at + 1] === ">" ? 2 : 1;
  }
  return copied === 0 ? text : [...pieces, text.slice(copied)].join("");
}

function opensBody(head: string): boolean {
  if (head.length > LONGEST_HEAD || /=|\btypedef\b/.test(head)) return false;
  // An old-style definition has a `;` just before its body.
  if (head.trim() === "") return true;
  return head.includes("(") && (!MAY_BE_TYPE.test(head) || RETURNS_TAGGED.test(head));
}

/** The offset of the `}` that closes a body, and the blank form of the text from `start` to it. */
function readBody(text: string, start: number): { end: number; blanked: string } {
  let blanked = "", at = start;
  for (let depth = 1; (at = INSIDE.next(at)) < text.length;) {
    const mark = markAt(text, at);
    if (mark === "}" && --depth === 0) break;
    if (mark === "{") depth++;
    const end = mark === "" ? skip(text, at) : at + 1;
    if (text[at] === "#" && /^#\s*pragma\b/.test(text.slice(at, end))) {
      blanked = `${blanked.padEnd(at - start - 1)}\n${text.slice(at, end)}`;
    }
    at = end;
  }
  // Recovery goes by whether a `}` starts its line.
  const lineBreak = text[at - 1] === "\n" && blanked.length < at - start ? "\n" : "";
  return { end: at, blanked: blanked.padEnd(at - start - lineBreak.length) + lineBreak };
}

/** The bracket, `;` or `=` at `at`, or "" for the start of anything else. */
function markAt(text: string, at: number): string {
  const character = text[at];
  if (character === "%") return text[at - 1] === "<" ? "{" : text[at + 1] === ">" ? "}" : "";
  return "\"'/#".includes(character) ? "" : character;
}

/** Steps over a literal, comment or directive. A `#` that starts no line is one character. */
function skip(text: string, at: number): number {
  if (text[at] === "%") return at + 1;
  if (text[at] === "#") {
    let before = at - 1;
    while (text[before] === " " || text[before] === "\t") before--;
    if (before >= 0 && text[before] !== "\n" && text[before] !== "\r") return at + 1;
  }
  return endOfOpaque(text, at);
}
