import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { limitExceeded, type Limits } from "../source/limits.ts";
import { type Dialect, dialectKey } from "../target/dialects/dialect.ts";
import { blankBodies } from "./bodies.ts";
import { Engine } from "./engine.ts";
import { OutOfWasmMemory, type WasmModules } from "./link.ts";
import { findAccidents, type Suspects } from "./recovery/accidents.ts";
import { Recovery, type RecoveryPlan } from "./recovery/recovery.ts";
import { SyntaxTree } from "./syntax_tree.ts";
import { WindowCache } from "./window_cache.ts";
import { nextWindow } from "./windows.ts";
import { Words } from "./words.ts";

export interface SyntaxOptions {
  dialect: Dialect;
  limits: Limits;
  /** Whether definitions may be missing, so that an unknown macro is no error. */
  lenient: boolean;
  /** False to step over the bodies of functions. */
  bodies?: boolean;
  /** The offsets at which the text goes from one file to another, in order. */
  fileEdges?: readonly number[];
}

/** A stretch of the text, with its syntax errors. */
export interface ParsedWindow extends Span {
  /** Null for text that had to be left unread. */
  tree: SyntaxTree | null;
  diagnostics: Diagnostic[];
  /** The offsets of macros that stand for a declared name, and were parsed as `NAME()`. */
  macroNames?: ReadonlySet<number>;
  /** Whether recovery had a part in the tree, which may then depend on the text after it. */
  isRecovered?: boolean;
}

/** For a caller that has no use for some of the text. */
export interface PartialReading {
  /** Where the first window starts. */
  start: number;
  /** The text to parse: the source, perhaps with some bodies blanked. */
  text: string;
  /** Gives the offset after any windows at `start` that the caller has already. */
  passKnown(start: number): number;
}

/** How often recovery may go through one window. */
const MOST_ROUNDS = 3;

/** An instance whose memory grew past this is dropped, since WASM memory cannot shrink. */
const LARGEST_KEPT_MEMORY = 64 * 1024 * 1024;

/** Turns text into concrete syntax, a window at a time. */
export class ConcreteParser {
  private readonly modules: WasmModules;
  private readonly cache = new WindowCache();
  private engine: Engine | null;
  /** The most WASM memory in use so far, in bytes. */
  peakMemory = 0;

  constructor(modules: WasmModules) {
    this.modules = modules;
    this.engine = new Engine(modules);
  }

  /** The windows of `source`, in order. */
  *parse(
    source: string,
    options: SyntaxOptions,
    partial?: PartialReading,
  ): Generator<ParsedWindow> {
    const { dialect, limits, lenient } = options;
    const text = partial?.text ?? (options.bodies === false ? blankBodies(source) : source);
    const engine = this.engine ?? new Engine(this.modules);
    // The instance is in use until the caller stops, and after an exception it may be in any state.
    this.engine = null;
    let isSound = true;
    engine.open(text, dialect, limits.wasmMemory);
    this.cache.fitWithin(limits.memory);
    const words = new Words();
    let recovery: Recovery | undefined;
    let start = partial?.start ?? 0;
    const unread = (diagnostic: Diagnostic): ParsedWindow => ({
      start,
      end: text.length,
      tree: null,
      diagnostics: [diagnostic],
    });
    try {
      while (start < text.length) {
        const { end: hint, tooDeep } = nextWindow(text, start, limits.nesting, options.fileEdges);
        const window = text.slice(start, hint);
        let flat = tooDeep
          ? null
          : this.cache.treeOf(dialectKey(dialect), window, () => engine.parse(start, hint));
        let plan: RecoveryPlan | undefined;
        const suspects: Suspects = new Map();
        // A repair can uncover an accident, but few need more than one further round.
        for (let round = 0; round < MOST_ROUNDS; round++) {
          const known = suspects.size;
          if (flat) findAccidents(new SyntaxTree(flat, text, start, words), lenient, suspects);
          if (suspects.size === known && (flat || plan)) break;
          plan = (recovery ??= new Recovery(engine, text, options)).plan(start, hint, suspects);
          flat = engine.parse(start, plan.end, plan.overrides);
          if (plan.surrender) break;
        }
        const end = plan?.end ?? hint;
        if (!flat) {
          const message =
            "clearc could not recover from an error after this point; please report this input";
          yield unread({ severity: "error", code: "syntax-error", message, start, end: start });
          break;
        }
        yield {
          start,
          end,
          tree: new SyntaxTree(flat, source, start, words),
          diagnostics: plan?.diagnostics ?? [],
          macroNames: plan?.macroNames,
          isRecovered: plan !== undefined,
        };
        start = end;
        if (plan?.surrender) {
          yield unread(plan.surrender);
          break;
        }
        start = partial?.passKnown(start) ?? start;
      }
    } catch (error) {
      isSound = false;
      if (!(error instanceof OutOfWasmMemory)) throw error;
      const what =
        "a declaration after this point is too large to parse, and the rest was not read";
      yield unread(limitExceeded(limits, "wasmMemory", what, { start, end: start }));
    } finally {
      engine.close();
      if (isSound && engine.memorySize <= LARGEST_KEPT_MEMORY) this.engine = engine;
      this.peakMemory = Math.max(this.peakMemory, engine.memorySize);
    }
  }
}
