import { canonicalName } from "../../lexical/names.ts";
import { areIdentical, type Macro } from "./macro.ts";
import type { SourceFile } from "../tokens/source_file.ts";

const RARE_LETTER = /[\\\x80-\uffff]/;

/** All that the reading of one file learned from outside it, and all that it changed. */
export class Trace {
  /** The names looked up before the file set them, with what was found. */
  readonly reads: Map<string, Macro | undefined> = new Map();
  readonly writes: Map<string, Macro | undefined> = new Map();
  /** The macros whose place of definition shows in the result. */
  readonly placed: Set<Macro> = new Set();
  /** The files looked for, with what was found. */
  readonly files: Map<string, SourceFile | undefined> = new Map();
  /** How deep its own includes went. */
  depth = 0;
  /** False once it used something that is not traced, such as `__COUNTER__`. */
  repeatable = true;

  read(name: string, macro: Macro | undefined): void {
    if (!this.writes.has(name)) this.reads.set(name, macro);
  }
}

/** The macros in force. While a header is read, every use of the table is traced. */
export class MacroTable {
  trace: Trace | undefined;
  readonly #macros: Map<string, Macro>;
  /** Until a name with several spellings is set, no lookup needs to search for a `\u`. */
  #hasRareNames = false;

  constructor(builtIns: readonly Macro[]) {
    this.#macros = new Map(builtIns.map((macro) => [macro.name, macro]));
  }

  #keyOf(spelling: string): string {
    return this.#hasRareNames ? canonicalName(spelling) : spelling;
  }

  get(spelling: string): Macro | undefined {
    const name = this.#keyOf(spelling);
    const macro = this.#macros.get(name);
    this.trace?.read(name, macro);
    return macro;
  }

  isDefined(name: string): boolean {
    const kind = this.get(name)?.kind;
    return kind === "defined" || kind === "built-in";
  }

  /** Defines a name, or undefines it. */
  set(spelling: string, macro: Macro | undefined): void {
    this.#hasRareNames ||= RARE_LETTER.test(spelling);
    const name = this.#keyOf(spelling);
    if (macro === undefined) this.#macros.delete(name);
    else this.#macros.set(name, macro);
    this.trace?.writes.set(name, macro);
  }

  /** Keeps the file being read, and those that include it, from being reused. */
  forbidReuse(): void {
    if (this.trace !== undefined) this.trace.repeatable = false;
  }

  /** Whether every name that the trace looked up would give the same answer now. */
  agreesWith({ reads, placed }: Trace): boolean {
    for (const [name, then] of reads) {
      const now = this.#macros.get(this.#keyOf(name));
      if (now === then) continue;
      if (now === undefined || then === undefined) return false;
      if (placed.has(then) || !areIdentical(now, then)) return false;
    }
    return true;
  }

  /** Does again what a trace recorded, as the file that was included would. */
  repeat(inner: Trace): void {
    this.#merge(inner);
    // A macro may be a twin of the one that was traced, and the outer trace needs the real one.
    if (this.trace !== undefined) { for (const name of inner.reads.keys()) this.get(name); }
    for (const [name, macro] of inner.writes) this.set(name, macro);
  }

  /** Adds the trace of a file that was just read to that of the file that included it. */
  absorb(inner: Trace): void {
    this.#merge(inner);
    const { trace } = this;
    if (!trace?.repeatable) return;
    for (const [name, macro] of inner.reads) trace.read(name, macro);
    for (const [name, macro] of inner.writes) trace.writes.set(name, macro);
  }

  #merge(inner: Trace): void {
    const { trace } = this;
    if (trace === undefined) return;
    trace.repeatable &&= inner.repeatable;
    trace.depth = Math.max(trace.depth, inner.depth + 1);
    for (const [key, file] of inner.files) trace.files.set(key, file);
    for (const macro of inner.placed) trace.placed.add(macro);
  }
}
