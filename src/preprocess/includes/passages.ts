// A header is read afresh whenever one of its own includes gives something else, as when a file has
// included `<stdio.h>` first. Its own text seldom expands differently for that. So the passages between
// its directives that cost much to read are remembered too, in the same way as whole inclusions.

import type { Spending } from "../budget.ts";
import type { FileReader } from "../directives/file_reader.ts";
import { Trace } from "../macros/trace.ts";
import type { Fragment, FragmentMark } from "../output/fragment.ts";
import type { SourceFile } from "../tokens/source_file.ts";

/** The part of an earlier fragment that a passage gave. */
interface Passage {
  fragment: Fragment;
  from: FragmentMark;
  to: FragmentMark;
  /** Where it ends in the file. */
  end: number;
  trace: Trace;
  cost: Spending;
}

/** A passage with fewer characters and made tokens is read about as fast as it could be checked. */
const LEAST_WORK = 500;
const MOST_READINGS = 4;

/** By where they start. An empty list marks one that is worth tracing when it is read next. */
const passages = new WeakMap<SourceFile, Map<number, Passage[]>>();

/** `read` goes from the start of a line to the next directive. */
export function readPassage(reader: FileReader, read: () => void): void {
  const { fragment, lexer, output, translation: { budget, macros } } = reader;
  const start = lexer.position, spent = budget.spent.expansion;
  const known = passages.get(fragment.file)?.get(start);
  if (known === undefined || fragment.lines.isMarked || !output.isAtLineStart) {
    read();
    if (
      known !== undefined || budget.spent.expansion - spent + lexer.position - start < LEAST_WORK
    ) return;
    passages.set(fragment.file, (passages.get(fragment.file) ?? new Map()).set(start, []));
    return;
  }
  const same = known.find(({ fragment, to, trace, cost }) =>
    fragment.text.length >= to.text && macros.agreesWith(trace) && budget.trySpend(cost)
  );
  if (same === undefined) return trace(reader, read, known);
  macros.repeat(same.trace);
  output.repeat(same.fragment, same.from, same.to);
  lexer.position = same.end;
}

function trace(reader: FileReader, read: () => void, known: Passage[]): void {
  const { fragment, lexer, output, translation } = reader, { budget, macros } = translation;
  const [outer, trace, before] = [macros.trace, new Trace(), { ...budget.spent }];
  const from = fragment.mark(output.length), events = fragment.events.length;
  macros.trace = trace;
  try {
    read();
  } finally {
    macros.trace = outer;
    macros.absorb(trace);
  }
  const to = fragment.mark(output.length), cost = budget.since(before);
  // A directive among a macro's arguments costs reading, and a diagnostic is an event.
  const isPlain = cost.reading === 0 && fragment.events.length === events && trace.files.size === 0;
  if (!isPlain || !trace.repeatable || !output.isAtLineStart || translation.halt) return;
  if (lexer.openComment >= 0 || lexer.openRawString >= 0) return;
  for (let call = from.calls; call < to.calls; call++) {
    const macro = fragment.expansions.macro(call);
    if (macro !== undefined) trace.placed.add(macro);
  }
  const passage = { fragment, from, to, end: lexer.position, trace, cost };
  if (known.unshift(passage) > MOST_READINGS) known.pop();
}
