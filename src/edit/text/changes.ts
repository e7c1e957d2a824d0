// Applies edits to a file. They are made on its bytes, so that nothing outside them is encoded
// anew.

import type { Span } from "../../source/diagnostic.ts";
import { encodeEdits, spliceBytes } from "../../source/encode.ts";
import { Refusal } from "./notice.ts";
import { tailOf, wouldJoin } from "./shape.ts";
import type { WrittenFile } from "./written_file.ts";

/** New text for a range of a decoded file. */
export interface TextEdit extends Span {
  /** What takes the range's place. */
  text: string;
}

/** What becomes of one file. */
export interface FileChange {
  /** Its path. */
  file: string;
  /** The edits, in order and apart, with offsets in the decoded text. */
  edits: TextEdit[];
  /** The new text, decoded: it has no byte-order mark. */
  text: string;
  /** The file as it was saved. */
  before: Uint8Array;
  /** The file to save, in the same encoding. */
  after: Uint8Array;
  /** The ranges of `before` that were replaced, each with the number of bytes now in its place. */
  replaced: (Span & { length: number })[];
}

/** `edits` must be in order and apart. */
export function edited(text: string, edits: readonly TextEdit[]): string {
  const pieces = edits.map((edit, index) =>
    text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text
  );
  return pieces.join("") + text.slice(edits.at(-1)?.end ?? 0);
}

/** Throws a {@linkcode Refusal} if the file's encoding cannot hold the new text. */
export function changeOf(
  file: WrittenFile,
  saved: string | Uint8Array,
  edits: TextEdit[],
  encoding?: string,
): FileChange {
  const before = typeof saved === "string" ? new TextEncoder().encode(saved) : saved;
  const encoded = encodeEdits(before, edits, typeof saved === "string" ? undefined : encoding);
  if (encoded === undefined) {
    const message = "the new text has a character that the file's encoding cannot hold";
    const edit = edits.find(({ text }) => /[^\0-\x7f]/.test(text)) ?? edits[0];
    throw new Refusal("unencodable-text", message, file.place(edit));
  }
  const after = spliceBytes(before, encoded);
  const replaced = encoded.map(({ start, end, bytes }) => ({ start, end, length: bytes.length }));
  return { file: file.path, edits, text: edited(file.text, edits), before, after, replaced };
}

/** New text with the line ends that a file has. */
export function withLineEndsOf(file: WrittenFile, text: string): string {
  return text.replace(/\r\n?|\n/g, file.lineEnd);
}

/** Makes edits that touch one, and puts a space wherever new text would run into its neighbour. */
export function keptApart(text: string, edits: readonly TextEdit[]): TextEdit[] {
  const result: TextEdit[] = [];
  let tail = "";
  for (const { start, end, text: added } of edits) {
    let edit = result.at(-1);
    if (edit === undefined || start > edit.end) {
      result.push(edit = { start, end, text: "" });
      tail = tailOf(text, start);
    }
    edit.text += (wouldJoin(tail, added[0]) ? " " : "") + added;
    edit.end = Math.max(edit.end, end);
    tail = tailOf(added) || tail;
  }
  for (const edit of result) {
    if (wouldJoin(tailOf(edit.text) || tailOf(text, edit.start), text[edit.end])) edit.text += " ";
  }
  return result.filter(({ start, end, text: added }) => added !== text.slice(start, end));
}
