import type { SourceLocation } from "./places.ts";

/** The last index below `count` whose key is at most `wanted`, or -1. Keys must ascend. */
export function lastAtOrBefore(
  count: number,
  keyAt: (index: number) => number,
  wanted: number,
): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) <= wanted) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Finds the physical line and column of an offset. LF, CRLF and CR each end a line. */
export class LineIndex {
  readonly #text: string;
  #starts: Int32Array | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  position(offset: number): { line: number; column: number } {
    const starts = this.#starts ??= lineStarts(this.#text);
    const index = lastAtOrBefore(starts.length, (line) => starts[line], offset);
    return { line: index + 1, column: offset - starts[index] + 1 };
  }
}

/** A typed array is outside the heap, which a file of nothing but line breaks could fill. */
function lineStarts(text: string): Int32Array {
  let starts = new Int32Array(16 + (text.length >> 5));
  let count = 1;
  const add = (start: number): void => {
    if (count === starts.length) {
      const full = starts;
      (starts = new Int32Array(2 * count)).set(full);
    }
    starts[count++] = start;
  };
  if (text.includes("\r")) {
    for (const match of text.matchAll(/\r\n?|\n/g)) add(match.index + match[0].length);
  } else {
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) add(end + 1);
  }
  return starts.subarray(0, count);
}

/** An `#include` that line markers tell of. */
interface MarkedInclude {
  location: SourceLocation;
  outer: MarkedInclude | undefined;
}

interface LineMark {
  /** The first physical line that the mark governs. */
  from: number;
  line: number;
  file: string;
  system: boolean;
  include: MarkedInclude | undefined;
}

/** The flags of a line marker, as gcc numbers them. */
const ENTER = 1;
const RETURN = 2;
const SYSTEM = 3;

/** The lines of one reading of a file, as `#line` and line markers name them. */
export class LineMap {
  readonly #index: LineIndex;
  readonly #marks: LineMark[];

  constructor(file: string, index: LineIndex) {
    this.#index = index;
    this.#marks = [{ from: 1, line: 1, file, system: false, include: undefined }];
  }

  get isMarked(): boolean {
    return this.#marks.length > 1;
  }

  /** Records a directive that ends at `offset`: the next line is `line` of `file`. */
  mark(offset: number, line: number, file: string | undefined, flags: readonly number[]): void {
    const previous = this.#marks[this.#marks.length - 1];
    let include = previous.include;
    if (flags.includes(RETURN)) include = include?.outer;
    if (flags.includes(ENTER)) {
      include = { location: { ...this.locate(offset), column: 1 }, outer: include };
    }
    const from = this.#index.position(offset).line + 1;
    const system = flags.includes(SYSTEM);
    this.#marks.push({ from, line, file: file ?? previous.file, system, include });
  }

  locate(offset: number): SourceLocation {
    const { line, column } = this.#index.position(offset);
    const mark = this.#markOf(line);
    // gcc numbers its own preamble from 0.
    return { file: mark.file, line: Math.max(1, mark.line + line - mark.from), column };
  }

  /** The includes that line markers give for an offset, innermost first. */
  includes(offset: number): SourceLocation[] {
    const locations: SourceLocation[] = [];
    let { include } = this.#markOf(this.#index.position(offset).line);
    for (; include !== undefined; include = include.outer) locations.push({ ...include.location });
    return locations;
  }

  /** What line markers say of the file that holds an offset, if it was included. */
  markedKind(offset: number): "header" | "system" | undefined {
    const { include, system } = this.#markOf(this.#index.position(offset).line);
    return include === undefined ? undefined : system ? "system" : "header";
  }

  #markOf(line: number): LineMark {
    const marks = this.#marks;
    return marks[lastAtOrBefore(marks.length, (index) => marks[index].from, line)];
  }
}
