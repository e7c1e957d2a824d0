// The output of one reading of one file, with the map that leads back from it. A fragment holds the
// fragments of the files that it includes, and its offsets start at its own first character, so the
// same fragment can stand anywhere in any number of results.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { lastAtOrBefore, LineMap } from "../../source/lines.ts";
import { IntegerTable } from "../places/integer_table.ts";
import type { MacroDoubt } from "../conditions/doubt.ts";
import type { Macro } from "../macros/macro.ts";
import type { FileKind } from "../result.ts";
import type { FragmentRecord } from "./records.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import { NOT_IN_BODY, WRITTEN } from "../tokens/token.ts";

/** Something that happened while the file was read. */
export type FragmentEvent =
  | { type: "definition"; macro: Macro }
  | { type: "inclusion"; start: number; fragment: Fragment }
  | {
    type: "diagnostic";
    diagnostic: Diagnostic;
    missingHeader: string | undefined;
    doubt?: MacroDoubt;
  };

/** A stretch of output with one origin. */
export interface Segment {
  start: number;
  end: number;
  /** The logical offset in the file that the stretch comes from. */
  source: number;
  /** Whether the stretch is a copy, so that each character has its own place. */
  copied: boolean;
  /** The innermost expansion that it came through, or `WRITTEN`. */
  expansion: number;
  /** The included file that the stretch is. */
  included: Fragment | undefined;
}

/** How far a fragment's text and each of its tables had come at some time. */
export interface FragmentMark {
  text: number;
  segments: number;
  calls: number;
  bodyOffsets: number;
  records: number;
}

/** The columns of `Expansions`. */
const MACRO = 0;
const PARENT = 1;
const START = 2;
const END = 3;

/**
 * The macro calls of a fragment. A call is *written* when its name and parentheses stand in the
 * file, and then it has a range there. Any other call belongs to the written one that led to it.
 */
class Expansions {
  /** A call that is not written has the complement of its written call in place of a start. */
  readonly table: IntegerTable = new IntegerTable(4);
  readonly macros: Macro[] = [];
  readonly #numbers = new Map<Macro, number>();

  addWritten(macro: Macro | undefined, parent: number, start: number, end: number): number {
    return this.table.add(this.#numberOf(macro), parent, start, end);
  }

  /**
   * `holder` is the expansion in whose tokens the call starts. `end` is where the call ends if that
   * is in the file: it may reach past the outer calls.
   */
  addInner(macro: Macro | undefined, parent: number, holder: number, end: number): number {
    const written = this.writtenCall(holder);
    if (this.end(written) < end) this.#extend(written, end);
    return this.table.add(this.#numberOf(macro), parent, ~written, 0);
  }

  /** Appends some calls of another fragment, which must lead to none outside them. */
  append(other: Expansions, from: number, to: number): void {
    const shift = this.table.length - from;
    for (let call = from; call < to; call++) {
      const parent = other.parent(call), start = other.start(call);
      this.table.add(
        this.#numberOf(other.macro(call)),
        parent < 0 ? parent : parent + shift,
        start < 0 ? ~(~start + shift) : start,
        other.end(call),
      );
    }
  }

  macro(call: number): Macro | undefined {
    return this.macros[this.table.get(call, MACRO)];
  }

  parent(call: number): number {
    return this.table.get(call, PARENT);
  }

  /** The call itself if it is written, or else the written call that it belongs to. */
  writtenCall(call: number): number {
    if (call === WRITTEN) return WRITTEN;
    const start = this.table.get(call, START);
    return start < 0 ? ~start : call;
  }

  /** The written call in whose arguments a written call stands. */
  outer(call: number): number {
    return this.writtenCall(this.parent(call));
  }

  outermost(call: number): number {
    let found = WRITTEN;
    for (let next = this.writtenCall(call); next !== WRITTEN; next = this.outer(next)) found = next;
    return found;
  }

  start(written: number): number {
    return this.table.get(written, START);
  }

  end(written: number): number {
    return this.table.get(written, END);
  }

  /** In `ID(F)(1)` the call of `F` ends outside `ID(...)`, so both get the whole range. */
  #extend(written: number, end: number): void {
    const calls: number[] = [];
    for (let call = written; call !== WRITTEN && this.end(call) < end; call = this.outer(call)) {
      calls.push(call);
    }
    const start = this.start(calls[calls.length - 1]);
    for (const call of calls) {
      this.table.set(call, START, start);
      this.table.set(call, END, end);
    }
  }

  #numberOf(macro: Macro | undefined): number {
    if (macro === undefined) return -1;
    let number = this.#numbers.get(macro);
    if (number === undefined) this.#numbers.set(macro, number = this.macros.push(macro) - 1);
    return number;
  }
}

/** The last row that starts at or before an offset, or -1. */
function rowAt(table: IntegerTable, offset: number): number {
  return lastAtOrBefore(table.length, (row) => table.get(row, 0), offset);
}

export class Fragment {
  readonly file: SourceFile;
  /** A prelude is the predefined macros, or those of the options. */
  readonly kind: FileKind | "prelude";
  readonly lines: LineMap;
  readonly events: FragmentEvent[] = [];
  /** In the order in which they were met. */
  readonly records: FragmentRecord[] = [];
  readonly expansions: Expansions = new Expansions();
  /**
   * Rows of start, source and expansion. The source is complemented unless the stretch is a copy.
   * Expansions below `WRITTEN` number the included fragments.
   */
  readonly segments: IntegerTable = new IntegerTable(3);
  /** Rows of a start and its offset in a macro's body, wherever the two stop running in step. */
  readonly bodyOffsets: IntegerTable = new IntegerTable(2);
  readonly #included: Fragment[] = [];
  text = "";
  /** False if no text of its own has a sign of C++, which spares searching it in each result. */
  mayBeCPlusPlus = false;

  constructor(file: SourceFile, kind: FileKind | "prelude") {
    this.file = file;
    this.kind = kind;
    this.lines = new LineMap(file.path, file.lineIndex);
  }

  addCopy(start: number, source: number, expansion: number): void {
    this.segments.add(start, source, expansion);
  }

  addMade(start: number, source: number, expansion: number): void {
    this.segments.add(start, ~source, expansion);
  }

  /** Records where the token that a macro made at `start` stands in its body. */
  addBodyOffset(start: number, bodyOffset: number): void {
    const { bodyOffsets } = this;
    if (this.#bodyOffsetBy(bodyOffsets.length - 1, start) !== bodyOffset) {
      bodyOffsets.add(start, bodyOffset);
    }
  }

  /** For an offset in text that a macro made, the logical offset in its body, or `NOT_IN_BODY`. */
  bodyOffset(offset: number): number {
    return this.#bodyOffsetBy(rowAt(this.bodyOffsets, offset), offset);
  }

  #bodyOffsetBy(row: number, offset: number): number {
    const first = row < 0 ? NOT_IN_BODY : this.bodyOffsets.get(row, 1);
    return first === NOT_IN_BODY ? first : first + offset - this.bodyOffsets.get(row, 0);
  }

  mark(text: number): FragmentMark {
    return {
      text,
      segments: this.segments.length,
      calls: this.expansions.table.length,
      bodyOffsets: this.bodyOffsets.length,
      records: this.records.length,
    };
  }

  /** Appends the map of a stretch of another reading of this file, in which nothing was included. */
  appendMap(start: number, other: Fragment, from: FragmentMark, to: FragmentMark): void {
    const shift = start - from.text, callShift = this.expansions.table.length - from.calls;
    this.expansions.append(other.expansions, from.calls, to.calls);
    for (let row = from.segments; row < to.segments; row++) {
      const { segments } = other, call = segments.get(row, 2);
      const owner = call < 0 ? call : call + callShift;
      this.segments.add(segments.get(row, 0) + shift, segments.get(row, 1), owner);
    }
    this.bodyOffsets.add(start, other.#bodyOffsetBy(from.bodyOffsets - 1, from.text));
    for (let row = from.bodyOffsets; row < to.bodyOffsets; row++) {
      this.bodyOffsets.add(other.bodyOffsets.get(row, 0) + shift, other.bodyOffsets.get(row, 1));
    }
    for (const record of other.records.slice(from.records, to.records)) {
      this.records.push({ ...record, start: record.start + shift, end: record.end + shift });
    }
  }

  /** Drops the text from `length` on, with its map. */
  truncate(length: number): void {
    this.text = this.text.slice(0, length);
    for (const table of [this.segments, this.bodyOffsets]) {
      table.length = rowAt(table, length - 1) + 1;
    }
  }

  addIncluded(start: number, source: number, fragment: Fragment): void {
    this.events.push({ type: "inclusion", start, fragment });
    if (fragment.text === "") return;
    this.segments.add(start, ~source, WRITTEN - this.#included.push(fragment));
  }

  /** Adds to `edges` the offsets at which each included file's text starts and ends. */
  fileEdges(base = 0, edges: number[] = []): number[] {
    for (const event of this.events) {
      if (event.type !== "inclusion" || event.fragment.text === "") continue;
      const start = base + event.start;
      edges.push(start);
      event.fragment.fileEdges(start, edges).push(start + event.fragment.text.length);
    }
    return edges;
  }

  /** The number of the segment that holds an offset of `text`. */
  find(offset: number): number {
    return rowAt(this.segments, offset);
  }

  segment(row: number): Segment {
    const { segments } = this;
    const [source, owner] = [segments.get(row, 1), segments.get(row, 2)];
    return {
      start: segments.get(row, 0),
      end: row + 1 < segments.length ? segments.get(row + 1, 0) : this.text.length,
      source: source < 0 ? ~source : source,
      copied: source >= 0,
      expansion: Math.max(owner, WRITTEN),
      included: owner < WRITTEN ? this.#included[WRITTEN - owner - 1] : undefined,
    };
  }
}
