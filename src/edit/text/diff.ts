// Writes changes as a unified diff. The edits already say what changed, so nothing is searched for.
// As for git and patch, a line is the bytes up to a line feed, whatever the encoding.

import type { Span } from "../../source/diagnostic.ts";
import { lastAtOrBefore } from "../../source/lines.ts";
import type { FileChange } from "./changes.ts";

const CONTEXT = 3;

/** Lines `start` to `end` of the old file give way to `added`. */
interface ChangedLines extends Span {
  added: string[];
}

/**
 * The changes as a diff that `git apply` and `patch -p1` accept. It holds the files' own bytes:
 * decode it to show it, but save or pipe it as it is.
 */
export function unifiedDiff(changes: readonly FileChange[]): Uint8Array {
  if (!Array.isArray(changes)) throw new TypeError("unifiedDiff needs the changes of a result");
  const text = changes.map(fileDiff).join("");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Every string below has one character for each byte. */
function byteString(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += 4096) {
    pieces.push(String.fromCharCode(...bytes.subarray(start, start + 4096)));
  }
  return pieces.join("");
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function fileDiff(change: FileChange): string {
  const lines = linesOf(byteString(change.before));
  const hunks: ChangedLines[][] = [];
  for (const block of blocksOf(change, lines)) {
    const hunk = hunks.at(-1);
    if (hunk && block.start - hunk[hunk.length - 1].end <= 2 * CONTEXT) hunk.push(block);
    else hunks.push([block]);
  }
  if (hunks.length === 0) return "";
  const pieces = [`--- ${label("a", change.file)}\n+++ ${label("b", change.file)}\n`];
  let shift = 0;
  for (const hunk of hunks) {
    const start = Math.max(0, hunk[0].start - CONTEXT);
    const end = Math.min(lines.length, hunk[hunk.length - 1].end + CONTEXT);
    const growth = hunk.reduce((sum, b) => sum + b.added.length - (b.end - b.start), 0);
    pieces.push(
      `@@ -${range(start, end - start)} +${range(start + shift, end - start + growth)} @@\n`,
    );
    shift += growth;
    hunk.forEach((block, index) =>
      pieces.push(
        marked(" ", lines.slice(hunk[index - 1]?.end ?? start, block.start)),
        marked("-", lines.slice(block.start, block.end)),
        marked("+", block.added),
      )
    );
    pieces.push(marked(" ", lines.slice(hunk[hunk.length - 1].end, end)));
  }
  return pieces.join("");
}

function blocksOf({ after, replaced }: FileChange, lines: readonly string[]): ChangedLines[] {
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.length);
  const lineAt = (offset: number): number =>
    Math.max(0, lastAtOrBefore(lines.length, (line) => starts[line], offset));
  const blocks: ChangedLines[] = [];
  let shift = 0;
  for (let index = 0; index < replaced.length;) {
    const start = lineAt(replaced[index].start);
    const from = starts[start] + shift;
    let end = start;
    for (; index < replaced.length && lineAt(replaced[index].start) <= end; index++) {
      const edit = replaced[index];
      end = Math.min(lines.length, lineAt(edit.end) + 1);
      shift += edit.length - (edit.end - edit.start);
    }
    const added = linesOf(byteString(after.subarray(from, starts[end] + shift)));
    const block = withoutEqualEnds({ start, end, added }, lines);
    if (block.end > block.start || block.added.length > 0) blocks.push(block);
  }
  return blocks;
}

function withoutEqualEnds(
  { start, end, added }: ChangedLines,
  lines: readonly string[],
): ChangedLines {
  let [from, to] = [0, added.length];
  for (; start < end && from < to && lines[start] === added[from]; from++) start++;
  for (; start < end && from < to && lines[end - 1] === added[to - 1]; to--) end--;
  return { start, end, added: added.slice(from, to) };
}

function range(start: number, length: number): string {
  return `${length === 0 ? start : start + 1},${length}`;
}

function marked(mark: string, lines: readonly string[]): string {
  const ending = (line: string): string =>
    line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n";
  return lines.map((line) => mark + line + ending(line)).join("");
}

/**
 * A path as git writes it: quoted if it has unusual bytes, and ended by a tab if it has a space.
 */
function label(side: string, file: string): string {
  const path = byteString(new TextEncoder().encode(`${side}/${file.replace(/^(?:\.?\/)+/, "")}`));
  const escaped = path.replace(/["\\]/g, "\\$&")
    .replace(/[^ -~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return escaped !== path ? `"${escaped}"` : path.includes(" ") ? `${path}\t` : path;
}
