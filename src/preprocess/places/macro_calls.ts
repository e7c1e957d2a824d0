// Lists the macro calls that are written in a file, each with the output that it gave. A piece of
// output belongs to every call whose range holds the range that the piece stands for.

import type { Span } from "../../source/diagnostic.ts";
import { lastAtOrBefore } from "../../source/lines.ts";
import type { Fragment } from "../output/fragment.ts";
import type { MacroCall } from "../result.ts";
import { WRITTEN } from "../tokens/token.ts";
import { holds, rangeOf, trimmed } from "./stretches.ts";

interface WrittenCall extends Span {
  name: string;
  /** The call in whose arguments it stands. */
  outer: WrittenCall | undefined;
  hasOutput: boolean;
}

/** A header's fragment is in many results. */
const callsOfFragments = new WeakMap<Fragment, MacroCall[]>();

/** The calls in the user's files, in the order of the output, outermost first. */
export function listMacroCalls(main: Fragment): MacroCall[] {
  const found: MacroCall[] = [];
  const visit = (fragment: Fragment, base: number): void => {
    if (fragment.kind !== "main" && fragment.kind !== "header") return;
    const calls = callsOfFragments.get(fragment) ?? callsOf(fragment);
    callsOfFragments.set(fragment, calls);
    for (const { name, range, start, end } of calls) {
      found.push({ name, range: { ...range }, start: base + start, end: base + end });
    }
    for (const event of fragment.events) {
      if (event.type === "inclusion") visit(event.fragment, base + event.start);
    }
  };
  visit(main, 0);
  return found.sort((a, b) => a.start - b.start);
}

function callsOf(fragment: Fragment): MacroCall[] {
  const calls = writtenCalls(fragment), found: MacroCall[] = [];
  if (calls.length === 0) return found;
  const { file, segments, text } = fragment;
  const add = (call: WrittenCall, offset: number): MacroCall => {
    const range = {
      file: file.path,
      start: file.originalStart(call.start),
      end: file.originalEnd(call.end),
    };
    const entry = { name: call.name, range, start: offset, end: offset };
    found.push(entry);
    return entry;
  };
  // The calls that the last piece belonged to, outermost first, and where that piece ended.
  const open: { call: WrittenCall; entry: MacroCall }[] = [];
  let end = 0;
  const close = (range: Span | undefined): void => {
    for (let top; (top = open.at(-1)) !== undefined && !holds(top.call, range); open.pop()) {
      top.entry.end = end;
    }
  };
  // For each segment, how far into the file the output has come.
  const reached = new Int32Array(segments.length);
  for (let row = 0; row < segments.length; row++) {
    const segment = fragment.segment(row);
    reached[row] = Math.max(segment.source, reached[row - 1] ?? 0);
    const piece = segment.expansion === WRITTEN
      ? undefined
      : trimmed(text, segment.start, segment.end);
    if (piece === undefined) continue;
    const range = rangeOf(fragment, segment, piece);
    close(range);
    const entered: WrittenCall[] = [];
    let call: WrittenCall | undefined = calls[
      lastAtOrBefore(calls.length, (index) => calls[index].start, range.start)
    ];
    for (; call !== undefined && call !== open.at(-1)?.call; call = call.outer) {
      if (holds(call, range)) entered.push(call);
    }
    for (const call of entered.reverse()) {
      call.hasOutput = true;
      open.push({ call, entry: add(call, piece.start) });
    }
    end = piece.end;
  }
  close(undefined);
  for (const call of calls.filter(({ hasOutput }) => !hasOutput)) {
    const row = lastAtOrBefore(reached.length, (index) => reached[index], call.start);
    add(call, row < 0 ? 0 : fragment.segment(row).end);
  }
  return found;
}

/** In the order of the file. An argument that is expanded twice gives its calls once. */
function writtenCalls({ expansions }: Fragment): WrittenCall[] {
  const all: WrittenCall[] = [];
  for (let row = 0; row < expansions.table.length; row++) {
    const name = expansions.macro(row)?.name;
    if (name === undefined || expansions.writtenCall(row) !== row) continue;
    const [start, end] = [expansions.start(row), expansions.end(row)];
    all.push({ name, start, end, outer: undefined, hasOutput: false });
  }
  const calls = all.sort((a, b) => a.start - b.start || b.end - a.end)
    .filter((call, index) => call.start !== all[index - 1]?.start);
  for (const [index, call] of calls.entries()) {
    let outer: WrittenCall | undefined = calls[index - 1];
    while (outer !== undefined && !holds(outer, call)) outer = outer.outer;
    call.outer = outer;
  }
  return calls;
}
