import type { Diagnostic, Span } from "./diagnostic.ts";

/** Bounds on the work that one call may do. Passing one gives a `limit-exceeded` error. */
export interface Limits {
  /** The size of one file, in bytes or UTF-16 units as it was given. Default 64 MiB. */
  inputSize: number;
  /** The size of the preprocessed text, in UTF-16 units. Default 64 MiB. */
  expandedSize: number;
  /** How deep brackets, statements, prefix operators and macro arguments may nest. Default 800. */
  nesting: number;
  /** How deep `#include` may nest. Default 200. */
  includeDepth: number;
  /** The tokens that macro expansion may produce or rescan. Default 50 million. */
  macroExpansion: number;
  /** The tokens that may be read again to recover from syntax errors. Default 2 million. */
  errorRecovery: number;
  /** The bytes of WASM memory, which follow the largest declaration. Default 512 MiB. */
  wasmMemory: number;
  /**
   * The bytes of JavaScript heap that one call may allocate for text, tokens and nodes. Default 85%
   * of the heap less 20 MiB. The heap is taken to be 1 GiB where the runtime does not tell.
   */
  memory: number;
  /** The number of diagnostics reported. Default 1,000. */
  diagnostics: number;
}

/** What a directive in preprocessed text may take, as a pragma or a line marker. */
export const BYTES_FOR_A_DIRECTIVE = 450;

const DEFAULT_LIMITS: Readonly<Limits> = {
  inputSize: 64 * 1024 * 1024,
  expandedSize: 64 * 1024 * 1024,
  nesting: 800,
  includeDepth: 200,
  macroExpansion: 50_000_000,
  errorRecovery: 2_000_000,
  wasmMemory: 512 * 1024 * 1024,
  memory: memoryLimitFor(1024 * 1024 * 1024),
  diagnostics: 1000,
};

/** The rest of the heap is for the program, the parser's caches, and the collector's work. */
export function memoryLimitFor(heapSize: number): number {
  return Math.floor(Math.max(0.85 * heapSize - 20 * 1024 * 1024, heapSize / 4));
}

/** Fills in the defaults. Throws on an unknown limit or one that is not a positive number. */
export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (!isLimitName(name)) {
      const known = Object.keys(limits).join(", ");
      throw new TypeError(`Unknown limit "${name}": the limits are ${known}`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value > 0)) {
      throw new TypeError(`limits.${name} must be a positive number`);
    }
    limits[name] = value;
  }
  return limits;
}

function isLimitName(name: string): name is keyof Limits {
  return Object.hasOwn(DEFAULT_LIMITS, name);
}

/** The error for a limit that was passed. `what` is a clause such as "the file is too large". */
export function limitExceeded(
  limits: Limits,
  name: keyof Limits,
  what: string,
  { start, end }: Span,
): Diagnostic {
  const message = `${what} (limits.${name} is ${limits[name]})`;
  return { severity: "error", code: "limit-exceeded", message, start, end };
}

/** Whether `error` is the engine's report of a full call stack. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|recursion|stack overflow/i.test(error.message);
}

/** Whether an error says that the rest of the text was not read, which must never go unsaid. */
function endsReading({ code, message }: Diagnostic): boolean {
  return code === "limit-exceeded" && !/limits\.(diagnostics|nesting) /.test(message);
}

/** The diagnostics in source order, cut to the limit with one that says so. */
export function orderDiagnostics(diagnostics: Diagnostic[], limits: Limits): Diagnostic[] {
  const sorted = diagnostics.toSorted((a, b) => a.start - b.start);
  const dropped = sorted.splice(Math.ceil(limits.diagnostics));
  if (dropped.length === 0) return sorted;
  const severity = dropped.some((each) => each.severity === "error") ? "error" : "warning";
  const what = "there are more diagnostics than are shown";
  const cut = { ...limitExceeded(limits, "diagnostics", what, dropped[0]), severity } as const;
  return [...sorted, cut, ...dropped.filter(endsReading).slice(-1)];
}

/** Collects any number of diagnostics, and holds only those that can show in the end. */
export class DiagnosticList {
  readonly #limits: Limits;
  #held: Diagnostic[] = [];

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get isEmpty(): boolean {
    return this.#held.length === 0;
  }

  push(diagnostic: Diagnostic): void {
    if (this.#held.push(diagnostic) > 2 * this.#limits.diagnostics + 100) {
      this.#held = this.ordered();
    }
  }

  ordered(): Diagnostic[] {
    return orderDiagnostics(this.#held, this.#limits);
  }
}
