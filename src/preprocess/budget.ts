import type { Limits } from "../source/limits.ts";

/** Thrown to abandon work that passed a limit. It becomes a diagnostic. */
export class LimitPassed extends Error {
  readonly limit: keyof Limits;

  constructor(limit: keyof Limits, what: string) {
    super(what);
    this.limit = limit;
  }

  /** Rethrows anything else, but counts the engine's own bounds, which a raised limit can reach. */
  static from(error: unknown): LimitPassed {
    if (error instanceof LimitPassed) return error;
    if (!(error instanceof Error) || !/^(?:Range|Internal)Error$/.test(error.name)) throw error;
    return /stack|recursion/i.test(error.message)
      ? new LimitPassed("nesting", "the nesting is deeper than the JavaScript stack allows")
      : new LimitPassed("expandedSize", "the text is larger than JavaScript allows");
  }
}

/** Amounts of each kind of work. */
export interface Spending {
  /** Characters of output. */
  output: number;
  /** Tokens made or read again by macro expansion. */
  expansion: number;
  /** Characters of included files, with a charge for each directive and each inclusion. */
  reading: number;
  diagnostics: number;
  /** Bytes that stay allocated, beside the output. */
  memory: number;
}

/** What things take on the heap, in bytes. */
export const BYTES = {
  /** The output is in pieces before it is one string, and may take two bytes for a character. */
  outputCharacter: 3,
  /** With its text, and its place in a few lists. */
  token: 110,
  /** Its rows in the map. */
  macroCall: 40,
  /** What any directive may leave: a line mark, an open conditional, an entry in a trace. */
  directive: 120,
  definition: 330,
  inclusion: 7000,
  /** Its diagnostic, and each path at which it was looked for. */
  missingHeader: 2000,
  /** A comment, definition or skipped range that the result lists. */
  listedItem: 300,
} as const;

/** The share of `limits.macroExpansion` that may be in memory at once: some 500 MB by default. */
const HELD_SHARE = 1 / 6;
/** Below this many tokens memory is of no concern, however low the limit is. */
const HELD_FLOOR = 1_000_000;

/** Counts the work of one run against the limits. */
export class Budget {
  readonly limits: Limits;
  readonly spent: Spending = { output: 0, expansion: 0, reading: 0, diagnostics: 0, memory: 0 };
  readonly #mostHeld: number;
  readonly #mostReading: number;

  constructor(limits: Limits) {
    this.limits = limits;
    this.#mostHeld = Math.max(limits.macroExpansion * HELD_SHARE, HELD_FLOOR);
    this.#mostReading = 2 * Math.max(limits.inputSize, limits.expandedSize, 1 << 24);
  }

  write(characters: number): void {
    this.expectRoom(characters);
    this.spent.output += characters;
  }

  expectRoom(characters: number): void {
    if (this.spent.output + characters > this.limits.expandedSize) {
      throw new LimitPassed("expandedSize", "the preprocessed text is too large");
    }
    this.#expectMemory(BYTES.outputCharacter * characters);
  }

  /** The bytes allocated so far. */
  get memory(): number {
    return memoryOf(this.spent);
  }

  allocate(bytes: number): void {
    this.#expectMemory(bytes);
    this.spent.memory += bytes;
  }

  /** Allocates, unless that would pass the limit. */
  tryAllocate(bytes: number): boolean {
    const fits = this.memory + bytes <= this.limits.memory;
    if (fits) this.spent.memory += bytes;
    return fits;
  }

  /** Counts a text that is kept. V8 stores one in Latin-1 if it can, and knows if it did. */
  keep(text: string): void {
    this.allocate(text.length * (/[^\0-\xff]/.test(text) ? 2 : 1));
  }

  #expectMemory(bytes: number): void {
    if (this.memory + bytes > this.limits.memory) {
      throw new LimitPassed("memory", "preprocessing takes too much memory");
    }
  }

  expand(tokens: number): void {
    if ((this.spent.expansion += tokens) > this.limits.macroExpansion) {
      throw new LimitPassed("macroExpansion", "macro expansion takes too much work");
    }
  }

  /** Files that include each other can take exponential time and yet write nothing. */
  read(characters: number): void {
    if ((this.spent.reading += characters) > this.#mostReading) {
      throw new LimitPassed("expandedSize", "the directives and included files are too many");
    }
  }

  /** Checks a number of tokens that must be in memory together. */
  readonly hold = (tokens: number): void => {
    if (tokens > this.#mostHeld) {
      throw new LimitPassed("macroExpansion", "a macro call or directive holds too many tokens");
    }
    this.#expectMemory(BYTES.token * tokens);
  };

  nest(depth: number, what: string): void {
    if (depth > this.limits.nesting) throw new LimitPassed("nesting", `${what} too deeply`);
  }

  /** What was spent after `spent` stood at `before`. */
  since(before: Spending): Spending {
    return combine(this.spent, before, -1);
  }

  /** Spends the whole cost, unless that would pass a limit. */
  trySpend(cost: Spending): boolean {
    const { limits } = this;
    const total = combine(this.spent, cost, 1);
    const fits = total.output <= limits.expandedSize && total.expansion <= limits.macroExpansion &&
      total.reading <= this.#mostReading && memoryOf(total) <= limits.memory &&
      (cost.diagnostics === 0 || total.diagnostics <= limits.diagnostics);
    if (fits) Object.assign(this.spent, total);
    return fits;
  }
}

function memoryOf({ memory, output }: Spending): number {
  return memory + BYTES.outputCharacter * output;
}

function combine(left: Spending, right: Spending, sign: 1 | -1): Spending {
  return {
    output: left.output + sign * right.output,
    expansion: left.expansion + sign * right.expansion,
    reading: left.reading + sign * right.reading,
    diagnostics: left.diagnostics + sign * right.diagnostics,
    memory: left.memory + sign * right.memory,
  };
}
