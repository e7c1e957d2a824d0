/** Turns tokens and marks into text: it owns indentation, line breaks and the spaces in between. */
import type { AnyNode } from "../ast/any_phase.ts";
import type { NodeOfType, NodeType, Unresolved } from "../ast/types.ts";

export type Of<T extends NodeType> = NodeOfType<T, Unresolved>;

/** A space, unless a line starts here or closing punctuation follows. */
export const SPACE = 1;
/** A space, or once the line is full a new one, indented further. */
export const WRAP = 2;
/** A space, or once the line is full a new one, indented alike. */
export const FILL = 3;
/** What follows starts a line. */
export const LINE = 4;
/** What follows starts a line, after an empty one. */
export const BLANK_LINE = 5;
/** What follows starts a line with no indentation. */
export const MARGIN = 6;
export const INDENT = 7;
export const DEDENT = 8;

export type Mark = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** A token, a mark, a node that is still to be laid out, a list of these, or nothing. */
export type Piece = string | Mark | AnyNode | Piece[] | null | undefined | false;

/** How each of some node types is written. A layout names its children and never descends. */
export type Layouts<Types extends NodeType> = {
  [T in Types]: (node: Of<T>, parenthesize: boolean) => Piece;
};

/** `items` with `separator` between each two. */
export function joined(items: readonly Piece[], separator: Piece): Piece[] {
  return items.map((item, index) => index === 0 ? item : [separator, item]);
}

export function commaList(items: readonly Piece[]): Piece[] {
  return joined(items, [",", WRAP]);
}

/** Each of `items` after a space. */
export function spaced(items: readonly Piece[]): Piece[] {
  return items.map((item) => [SPACE, item]);
}

/** `lines` between braces, each on a line of its own. */
export function braced(lines: readonly Piece[]): Piece {
  if (lines.length === 0) return "{}";
  return ["{", INDENT, lines.map((line) => [LINE, line]), DEDENT, LINE, "}"];
}

const FULL_LINE = 80;
const INDENTATION = "    ";
/** Without a bound, the text of a deep tree would grow with the square of its depth. */
const DEEPEST_INDENTATION = 24;

export class Writer {
  #lines: string[] = [];
  #line = "";
  #previous = "";
  #depth = 0;
  /** The strongest separator asked for since the last token, or 0. */
  #separator = 0;
  #blank = false;

  mark(mark: Mark): void {
    if (mark === INDENT) this.#depth++;
    else if (mark === DEDENT) this.#depth--;
    else this.#separator = Math.max(this.#separator, mark);
    if (mark === BLANK_LINE) this.#blank = true;
  }

  token(token: string): void {
    const separator = this.#separator;
    if (this.#previous === "") {
      // The text starts at the margin, whatever its first node asks for.
    } else if (separator >= LINE) {
      this.#startLine(separator === MARGIN ? 0 : this.#depth);
    } else if (separator >= WRAP && this.#line.length + token.length >= FULL_LINE) {
      this.#startLine(separator === WRAP ? this.#depth + 1 : this.#depth);
    } else if (separator ? !",;)]".includes(token) : wouldMerge(this.#previous, token)) {
      this.#line += " ";
    }
    this.#line += token;
    this.#previous = token;
    this.#separator = 0;
    this.#blank = false;
  }

  text(): string {
    return [...this.#lines, this.#line].join("\n");
  }

  #startLine(depth: number): void {
    this.#lines.push(this.#line);
    if (this.#blank) this.#lines.push("");
    this.#line = INDENTATION.repeat(Math.max(0, Math.min(depth, DEEPEST_INDENTATION)));
  }
}

const WORD_CHARACTER = /[\w$\\\x80-\uffff]/;

/** Whether two tokens would be read as others if nothing stood between them (6.4). */
function wouldMerge(left: string, right: string): boolean {
  const last = left[left.length - 1];
  const first = right[0];
  if (first === "&") return last === first;
  // A preprocessing number takes in a following `.`, and a sign after an `E` (6.4.8).
  if (first === "+" || first === "-" || first === ".") {
    return last === first || /^-?\.?\d/.test(left);
  }
  return WORD_CHARACTER.test(first) && WORD_CHARACTER.test(last);
}
