// What the reading of a header learned from outside it. Most of that is that an ordinary name is no
// macro, which stays true until some file defines it. So such names are not listed in a trace, where
// they would be checked at each reuse and copied to each includer. They are added if that ever happens.

import { detached } from "../../source/detached.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import type { Macro } from "./macro.ts";

/** All that the reading of one file learned from outside it, and all that it changed. */
export class Trace {
  /** The names looked up before the file set them, with what was found. */
  readonly reads: Map<string, Macro | undefined> = new Map();
  readonly writes: Map<string, Macro | undefined> = new Map();
  /** The macros whose place of definition shows in the result. */
  readonly placed: Set<Macro> = new Set();
  /** The files looked for, with what was found. */
  readonly files: Map<string, SourceFile | undefined> = new Map();
  /** The traces that have taken this one in. */
  readonly outers: Trace[] = [];
  /** Whether it writes a name that has several spellings. */
  hasRareNames = false;
  /** How deep its own includes went. */
  depth = 0;
  /** False once it used something that is not traced, such as `__COUNTER__`. */
  repeatable = true;

  read(name: string, macro: Macro | undefined): void {
    if (!this.writes.has(name)) this.reads.set(name, macro);
  }
}

/** For each name that no file has defined yet, the traces that rest on that. */
export class PlainNames {
  /** How many entries were made, for an estimate of memory. */
  count = 0;
  /** Null for a name that has been set. */
  readonly #readers = new Map<string, Trace[] | null>();

  /** Notes that a trace found no macro of this name. */
  read(name: string, trace: Trace): void {
    const readers = this.#readers.get(name);
    if (readers === null) return trace.read(name, undefined);
    if (readers === undefined) this.#readers.set(name, [trace]);
    else if (readers[readers.length - 1] === trace) return;
    else readers.push(trace);
    this.count++;
  }

  /** Must be called before a name is first set. */
  willSet(name: string): void {
    const readers = this.#readers.get(name);
    if (readers === null) return;
    this.#readers.set(detached(name), null);
    this.count++;
    const traces = new Set(readers);
    for (const trace of traces) {
      trace.reads.set(name, undefined);
      for (const outer of trace.outers) traces.add(outer);
    }
  }
}
