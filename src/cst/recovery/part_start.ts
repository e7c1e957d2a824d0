/** Follows where the current part of an item began: the text since the last `;`, brace or repair. */
import { END, type ShiftedToken } from "./automaton.ts";

/** The symbols that end a part. */
export const PART_ENDS: ReadonlySet<string> = new Set([";", "_open_brace", "_close_brace", END]);

/** A longer list is cut at a comma, so that an error in it is not searched for from its start. */
const LONGEST_PART = 256;

export class PartStart {
  private start: ShiftedToken | undefined;
  private length = 0;
  /** For each open `(`, by its depth: the start of the part that it is in. */
  private readonly outer = new Map<number, ShiftedToken>();

  /** The first step of the part that `step` is in. */
  of(step: ShiftedToken): ShiftedToken {
    return this.start ??= step;
  }

  /** Notes a step that the parser has taken. */
  pass(step: ShiftedToken): void {
    const { token: { symbol }, before: { depth } } = step;
    const start = this.of(step);
    this.length++;
    if (symbol === "(") this.outer.set(depth + 1, start);
    else if (symbol === ")") {
      // Whatever ended in the parentheses, the part around them goes on.
      this.start = this.outer.get(depth) ?? start;
      this.outer.delete(depth);
    } else if (
      PART_ENDS.has(symbol) ||
      (symbol === "," && this.length > LONGEST_PART && !this.outer.has(depth))
    ) [this.start, this.length] = [undefined, 0];
  }

  /** Starts anew after a repair of the text from `offset` on. */
  restart(offset: number): void {
    this.start = undefined;
    for (const [depth, { token }] of this.outer) {
      if (token.start >= offset) this.outer.delete(depth);
    }
  }
}
