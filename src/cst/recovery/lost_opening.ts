/**
 * A forgotten `{` leaves the rest of a body at file scope, where each statement would be an error of
 * its own. The layout shows that rest: indented lines, then a `}` at the margin that closes nothing.
 */
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Token } from "../engine.ts";
import { type Automaton, END } from "./automaton.ts";

/** The rest of a body whose `{` is missing. */
export interface Remainder {
  /** All of it, as one `skipped_item`. */
  token: Token;
  brace: Token;
}

export class LostOpenings {
  private readonly automaton: Automaton;
  /** No remainder starts before this offset, so that no text is searched twice. */
  private searchedTo = 0;

  constructor(automaton: Automaton) {
    this.automaton = automaton;
  }

  /** The remainder after a function that an indented `}` has ended at `offset`. */
  afterEarlyEnd(offset: number): Remainder | null {
    const { automaton } = this;
    const closer = { symbol: "_close_brace", from: offset - 1, start: offset - 1, end: offset };
    const endsEarly = automaton.spelling(closer) === "}" && automaton.indentation(closer) > 0;
    return endsEarly ? this.after(offset) : null;
  }

  /** The remainder that starts at `offset`, if one does. */
  after(offset: number): Remainder | null {
    if (offset < this.searchedTo) return null;
    const { automaton } = this;
    const first = automaton.scan(offset);
    let token = first;
    for (let depth = 0; token.symbol !== END; token = automaton.scan(token.end)) {
      if (token.symbol === "_open_brace") depth++;
      if (token.symbol === "_close_brace") depth--;
      if (automaton.indentation(token) !== 0 || automaton.scan(token.end).symbol === ":") continue;
      if (token.symbol !== "_close_brace" || depth >= 0) break;
      const end = this.endOfDeclarators(token);
      return { token: { ...first, symbol: "skipped_item", end }, brace: token };
    }
    this.searchedTo = token.start;
    return null;
  }

  /** The `}` of a list takes the rest of its line with it, up to a `;`. */
  private endOfDeclarators(brace: Token): number {
    const { automaton } = this;
    let token = automaton.scan(brace.end);
    for (
      ;
      token.symbol !== END && !automaton.startsLine(token);
      token = automaton.scan(token.end)
    ) {
      if (token.symbol === ";") return token.end;
      if (token.symbol === "_open_brace") break;
    }
    return brace.end;
  }
}

/** The one error for `remainder`. `earlier` is the error that the missing `{` has already caused. */
export function lostOpening({ token, brace }: Remainder, earlier?: Diagnostic): Diagnostic {
  const { start, end, message } = earlier ??
    { start: token.start, end: token.start + 1, message: "this is outside any function" };
  return {
    severity: "error",
    code: "syntax-error",
    message: `${message}; is a '{' missing?`,
    start,
    end,
    related: [{ start: brace.start, end: brace.end, message: "this '}' closes nothing" }],
  };
}

/**
 * In the item after `start`, which never closes its braces: the first line that starts a
 * declaration at the left margin, after indented lines or a `}`. Past the end if there is none.
 */
export function whereBraceIsMissing(automaton: Automaton, start: number): number {
  let previous = "", seenIndented = false;
  for (let token = automaton.scan(start); token.symbol !== END; token = automaton.scan(token.end)) {
    const indentation = automaton.indentation(token);
    if (indentation === 0 && (previous === "_close_brace" || (seenIndented && previous === ";"))) {
      const isLabel = automaton.scan(token.end).symbol === ":";
      if (
        !isLabel && token.symbol !== ";" &&
        automaton.accepts(automaton.initialStack(start), token.symbol)
      ) return token.start;
    }
    seenIndented ||= indentation > 0 || previous === "_open_brace" && indentation < 0;
    previous = token.symbol;
  }
  return automaton.text.length + 1;
}
