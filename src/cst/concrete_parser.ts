import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { limitExceeded, type Limits } from "../source/limits.ts";
import { dialectOf } from "../source/standard.ts";
import { Engine } from "./engine.ts";
import { OutOfWasmMemory, type WasmModules } from "./link.ts";
import { Recovery } from "./recovery/recovery.ts";
import { SyntaxTree } from "./syntax_tree.ts";
import { WindowCache } from "./window_cache.ts";
import { nextWindow } from "./windows.ts";
import { Words } from "./words.ts";

export interface SyntaxOptions {
  std: string;
  limits: Limits;
  /** Whether definitions may be missing, so that an unknown macro is no error. */
  lenient: boolean;
  report(diagnostic: Diagnostic): void;
}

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

  /** The trees of the text's windows, in order; or the span of text that had to be left unread. */
  *parse(text: string, options: SyntaxOptions): Generator<SyntaxTree | Span> {
    const { std, limits } = options;
    const engine = this.engine ?? new Engine(this.modules);
    // Until the parse has ended in order, the instance may be in any state.
    this.engine = null;
    engine.open(text, dialectOf(std), limits.wasmMemory);
    let recovery: Recovery | undefined;
    const words = new Words();
    let start = 0;
    try {
      while (start < text.length) {
        const window = nextWindow(text, start, limits.nesting);
        let { end } = window;
        let flat = window.tooDeep
          ? null
          : this.cache.treeOf(std, text.slice(start, end), () => engine.parse(start, end));
        if (!flat) {
          recovery ??= new Recovery(engine, text, options);
          const plan = recovery.plan(start, end);
          end = plan.end;
          flat = engine.parse(start, end, plan.overrides);
          if (!flat) {
            throw new Error(
              `clearc's recovery failed at offset ${start}; please report this input`,
            );
          }
          plan.diagnostics.forEach(options.report);
          if (plan.gaveUp) {
            yield new SyntaxTree(flat, text, start, words);
            yield { start: end, end: text.length };
            break;
          }
        }
        yield new SyntaxTree(flat, text, start, words);
        start = end;
      }
      engine.close();
      if (engine.memorySize <= LARGEST_KEPT_MEMORY) this.engine = engine;
    } catch (error) {
      if (!(error instanceof OutOfWasmMemory)) throw error;
      const what =
        "a declaration after this point is too large to parse, and the rest was not read";
      options.report(limitExceeded(limits, "wasmMemory", what, { start, end: start }));
      yield { start, end: text.length };
    } finally {
      this.peakMemory = Math.max(this.peakMemory, engine.memorySize);
    }
  }
}
