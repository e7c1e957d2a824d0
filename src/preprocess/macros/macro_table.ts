import { canonicalName } from "../../lexical/names.ts";
import { areIdentical, type Macro } from "./macro.ts";
import { PlainNames, type Trace } from "./trace.ts";

const RARE_LETTER = /[\\\x80-\uffff]/;

/** The macros in force. While a header is read, every use of the table is traced. */
export class MacroTable {
  trace: Trace | undefined;
  readonly #macros: Map<string, Macro>;
  /** Until a name with several spellings is set, no lookup needs to search for a `\u`. */
  #hasRareNames = false;

  readonly #plainNames: PlainNames;

  /** `plainNames` must be the same for all the tables that share traces. */
  constructor(builtIns: readonly Macro[], plainNames: PlainNames = new PlainNames()) {
    this.#plainNames = plainNames;
    this.#macros = new Map(builtIns.map((macro) => [macro.name, macro]));
  }

  #keyOf(spelling: string): string {
    return this.#hasRareNames ? canonicalName(spelling) : spelling;
  }

  get(spelling: string): Macro | undefined {
    const name = this.#keyOf(spelling);
    const macro = this.#macros.get(name);
    const { trace } = this;
    if (trace === undefined) return macro;
    if (macro === undefined) this.#plainNames.read(name, trace);
    else trace.read(name, macro);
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
    this.#plainNames.willSet(name);
    this.#write(name, macro);
    if (this.trace !== undefined) this.trace.hasRareNames = this.#hasRareNames;
  }

  #write(name: string, macro: Macro | undefined): void {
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
    const { trace } = this;
    if (trace !== undefined) {
      for (const name of inner.reads.keys()) trace.read(name, this.#macros.get(this.#keyOf(name)));
    }
    this.#hasRareNames ||= inner.hasRareNames;
    inner.writes.forEach((macro, name) => this.#write(name, macro));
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
    inner.outers.push(trace);
    trace.repeatable &&= inner.repeatable;
    trace.hasRareNames ||= inner.hasRareNames;
    trace.depth = Math.max(trace.depth, inner.depth + 1);
    for (const [key, file] of inner.files) trace.files.set(key, file);
    for (const macro of inner.placed) trace.placed.add(macro);
  }
}
