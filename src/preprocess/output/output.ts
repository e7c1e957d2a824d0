import { isDigit, mayBeInName } from "../../lexical/names.ts";
import { isSignedExponent } from "../../lexical/numbers.ts";
import type { Span } from "../../source/diagnostic.ts";
import type { Budget } from "../budget.ts";
import { mayBeCPlusPlus } from "../c_plus_plus.ts";
import { APOSTROPHE, BACKSLASH, BLANK, DOT, DOUBLE_QUOTE, NEWLINE } from "../tokens/characters.ts";
import type { Fragment, FragmentMark } from "./fragment.ts";
import { LINE_BREAK, type PreprocessingToken, SPACE, WRITTEN } from "../tokens/token.ts";

/** The pairs of characters that, side by side, are or start a longer punctuator or a comment. */
const JOINING_PAIRS = new Set(
  "++ -- -> << >> <= >= == != && || += -= *= /= %= &= |= ^= ## :: .. // /* <: :> <% %> %: :%"
    .split(" ").map((pair) => pair.charCodeAt(0) << 16 | pair.charCodeAt(1)),
);
const INDENTATION = /[ \t]{0,200}/y;
const NO_EXPANSION = -2;
/** A sign of C++ may lie across two batches of pieces. */
const LONGEST_SIGN = 200;

/** Writes a fragment's text and its map, and keeps tokens from running together. */
export class Output {
  readonly #fragment: Fragment;
  readonly #source: string;
  readonly #budget: Budget;
  readonly #pieces: string[] = [];
  #length = 0;
  #lastFlushed = "";
  #lastCode = NEWLINE;
  #afterNumber = false;
  /** The last segment, as far as is needed to tell whether the next token extends it. */
  #lastExpansion = NO_EXPANSION;
  #lastCopied = false;
  #lastSource = 0;

  constructor(fragment: Fragment, budget: Budget) {
    this.#fragment = fragment;
    this.#source = fragment.file.text;
    this.#budget = budget;
  }

  get length(): number {
    return this.#length;
  }

  get isAtLineStart(): boolean {
    return this.#lastCode === NEWLINE;
  }

  /** Writes again some whole lines that another reading of the file gave, and that are paid for. */
  repeat(other: Fragment, from: FragmentMark, to: FragmentMark): void {
    this.#flush();
    this.#fragment.appendMap(this.#length, other, from, to);
    this.#fragment.text += other.text.slice(from.text, to.text);
    this.#fragment.mayBeCPlusPlus ||= other.mayBeCPlusPlus;
    this.#length += to.text - from.text;
    this.#lastExpansion = NO_EXPANSION;
  }

  /** Copies a stretch of the file. */
  copy(start: number, end: number): void {
    end = Math.min(end, this.#fragment.file.length);
    if (start >= end) return;
    if (this.#joins(this.#source.charCodeAt(start))) this.#write(" ");
    const at = this.#length;
    this.#write(this.#source.slice(start, end));
    this.#fragment.addCopy(at, start, WRITTEN);
    this.#lastExpansion = NO_EXPANSION;
  }

  /** Writes a token. `through` is the expansion that a token of an argument came through. */
  token(
    { kind, text, flags, offset, expansion, bodyOffset }: PreprocessingToken,
    through: number,
  ): void {
    const copied = expansion === WRITTEN;
    const owner = copied ? through : expansion;
    const sameOwner = owner === this.#lastExpansion && copied === this.#lastCopied;
    const before = this.#length;
    if (flags & LINE_BREAK) this.#breakLine(offset);
    else if (flags & SPACE) this.space();
    else if (!(sameOwner && copied && offset === this.#lastSource)) {
      if (this.#joins(text.charCodeAt(0))) this.#write(" ");
    }
    const at = this.#length;
    this.#write(text);
    if (copied) {
      const gap = offset - this.#lastSource;
      const continues = sameOwner && gap === at - before &&
        (gap === 0 || (gap === 1 && this.#source.charCodeAt(offset - 1) === BLANK));
      if (!continues) this.#fragment.addCopy(at, offset, owner);
    } else if (!sameOwner || offset !== this.#lastSource) {
      this.#fragment.addMade(at, offset, owner);
    }
    if (!copied) this.#fragment.addBodyOffset(at, bodyOffset);
    this.#afterNumber = kind === "number";
    this.#lastExpansion = owner;
    this.#lastCopied = copied;
    this.#lastSource = copied ? offset + text.length : offset;
  }

  space(): void {
    if (this.#lastCode > BLANK) this.#write(" ");
  }

  /** Ends the current line, if it holds anything. */
  endLine(): void {
    if (this.#lastCode !== NEWLINE) this.#write("\n");
  }

  /** Writes one blank that stands for a range of the file, for a diagnostic to point at. */
  placeholder(source: Span, ownLine: boolean): Span {
    const start = this.#length;
    const text = ownLine && this.#lastCode === NEWLINE ? " \n" : " ";
    this.#lead(start, source);
    // A limit on the output must not keep its own diagnostic from being placed.
    this.#budget.spent.output += text.length;
    this.#append(text);
    return { start, end: start + 1 };
  }

  /**
   * A placeholder at the end of a file, which is its last line break if it has one. A warning then
   * moves no offset, and the tree is the same with it as without.
   */
  finalPlaceholder(source: Span): Span {
    if (this.#length === 0 || this.#lastCode !== NEWLINE) return this.placeholder(source, true);
    this.#lead(this.#length - 1, source);
    return { start: this.#length - 1, end: this.#length };
  }

  /** Where the character at an offset of the file was copied to, if it was. */
  findCopy(offset: number): Span | undefined {
    const fragment = this.#fragment;
    this.#flush();
    for (let row = 0; row < fragment.segments.length; row++) {
      const segment = fragment.segment(row);
      const start = segment.start + offset - segment.source;
      const isCopy = segment.copied && start >= segment.start && start < segment.end &&
        fragment.text[start] === this.#source[offset];
      if (isCopy) return { start, end: start + 1 };
    }
    return undefined;
  }

  /** Adds an included file, whose output has been paid for. The line must have been ended. */
  include(fragment: Fragment, source: number): void {
    this.#flush();
    this.#fragment.addIncluded(this.#length, source, fragment);
    this.#fragment.text += fragment.text;
    this.#length += fragment.text.length;
    this.#lastExpansion = NO_EXPANSION;
  }

  /** Takes back what was written from `length` on, which must hold no included file. */
  truncate(length: number): void {
    if (length >= this.#length) return;
    const fragment = this.#fragment;
    this.#flush();
    this.#budget.spent.output -= this.#length - length;
    this.#length = length;
    fragment.truncate(length);
    const { events } = fragment;
    for (let last = events.at(-1); last?.type === "diagnostic"; last = events.at(-1)) {
      if (last.diagnostic.start < length) break;
      events.pop();
    }
    this.#lastCode = length > 0 ? fragment.text.charCodeAt(length - 1) : NEWLINE;
    this.#lastExpansion = NO_EXPANSION;
  }

  /** Completes the fragment. The end of its text leads to the end of the file. */
  finish(): void {
    const fragment = this.#fragment;
    if (fragment.kind !== "main" && this.#lastCode !== NEWLINE) {
      this.#budget.spent.output++;
      this.#append("\n");
    }
    this.#flush();
    fragment.addCopy(this.#length, fragment.file.length, WRITTEN);
  }

  /** Makes the text from `start` on lead back to a range of the file. */
  #lead(start: number, source: Span): void {
    const { expansions } = this.#fragment;
    const range = expansions.addWritten(undefined, WRITTEN, source.start, source.end);
    this.#fragment.addMade(start, source.start, range);
    this.#lastExpansion = NO_EXPANSION;
  }

  #breakLine(offset: number): void {
    this.endLine();
    INDENTATION.lastIndex = this.#source.lastIndexOf("\n", offset) + 1;
    const indentation = INDENTATION.exec(this.#source)?.[0];
    if (indentation) this.#write(indentation);
  }

  /** Whether a character, written next, could be read as part of the last token. */
  #joins(next: number): boolean {
    const last = this.#lastCode;
    if (last <= BLANK || next <= BLANK) return false;
    if (this.#afterNumber) {
      if (next === DOT || next === APOSTROPHE || mayBeInName(next)) return true;
      if (isSignedExponent(last, next)) return true;
    }
    if (mayBeInName(last)) {
      return mayBeInName(next) || next === DOUBLE_QUOTE || next === APOSTROPHE ||
        next === BACKSLASH;
    }
    return last === BACKSLASH || (last === DOT && isDigit(next)) ||
      JOINING_PAIRS.has(last << 16 | next);
  }

  #write(text: string): void {
    this.#budget.write(text.length);
    this.#append(text);
  }

  #append(text: string): void {
    this.#length += text.length;
    this.#lastCode = text.charCodeAt(text.length - 1);
    this.#afterNumber = false;
    if (this.#pieces.push(text) >= 8192) this.#flush();
  }

  #flush(): void {
    const text = this.#pieces.join("");
    this.#fragment.text += text;
    this.#fragment.mayBeCPlusPlus ||= mayBeCPlusPlus(this.#lastFlushed + text);
    this.#lastFlushed = text.slice(-LONGEST_SIGN);
    this.#pieces.length = 0;
  }
}
