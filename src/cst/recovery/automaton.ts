/**
 * Steps through the grammar's own parse table, a token at a time, building no tree. A stack is an
 * immutable list, so trying a token and going back to an earlier point both cost nothing.
 */
import { indentationAt, indentationOfLine } from "../../source/layout.ts";
import type { Engine, Token } from "../engine.ts";

export interface Stack {
  state: number;
  /** The name of the token or rule on top. */
  symbol: string;
  /** The first token of that symbol. */
  first: Token;
  /** How many brackets are open. */
  depth: number;
  below: Stack | null;
  /** Of all its states, so that stacks that go on alike can be told cheaply. */
  hash: number;
}

/** Thrown when more tokens were read again than the limit allows. */
export class BudgetSpent extends Error {}

export const END = "end";
/** A character that starts no token, or a literal or comment with no end. */
export const STRAY = "stray";

/** So many reductions in a row count as one token against the budget. */
const REDUCTIONS_FOR_A_TOKEN = 16;
const INITIAL_STATE = 1;
const ACCEPT = 1, SHIFT = 2, REDUCE = 3;
const DEPTH_CHANGES = new Map([
  ["(", 1],
  ["_open_brace", 1],
  ["_open_bracket", 1],
  ["_open_attribute", 2],
  [")", -1],
  ["_close_brace", -1],
  ["_close_bracket", -1],
]);

export class Automaton {
  readonly text: string;
  /** The number of tokens scanned so far, less those that recovery has let off. */
  work = 0;
  /** From this offset on, `scan` sees the end of the text. */
  horizon = Infinity;
  private readonly engine: Engine;
  private readonly budget: number;

  constructor(engine: Engine, text: string, budget: number) {
    this.budget = budget;
    this.engine = engine;
    this.text = text;
  }

  initialStack(offset: number): Stack {
    const first = { symbol: END, from: offset, start: offset, end: offset };
    return { state: INITIAL_STATE, symbol: "", first, depth: 0, below: null, hash: 0 };
  }

  /** The first token at or after `offset`, as the parser with this stack would see it. */
  scan(offset: number, stack?: Stack): Token {
    const { grammar, symbolNames } = this.engine;
    this.spend();
    for (let from = offset;;) {
      const id = grammar.scan_token(from, stack?.state ?? INITIAL_STATE);
      const start = grammar.token_start();
      const symbol = symbolNames[id] ?? STRAY;
      if (symbol === END || start >= this.horizon) {
        return { symbol: END, from, start: from, end: from };
      }
      if (
        symbol === "directive" && this.indentation({ start }) < 0 && !this.followsComment(start)
      ) {
        return { symbol: STRAY, from, start, end: start + 1 };
      }
      const end = symbol === STRAY ? this.endOfStray(start) : grammar.token_end();
      if (symbol !== "comment" && symbol !== "directive") return { symbol, from, start, end };
      from = end;
    }
  }

  /** Whether no token follows `offset`, even past the horizon. */
  isAtEnd(offset: number): boolean {
    const { horizon } = this;
    this.horizon = Infinity;
    const { symbol } = this.scan(Math.min(offset, horizon));
    this.horizon = horizon;
    return symbol === END;
  }

  /** The stack after `token`, or null if the grammar does not allow it here. */
  push(stack: Stack, token: Token): Stack | null {
    const { grammar, symbolIds, symbolNames } = this.engine;
    const id = symbolIds.get(token.symbol);
    if (id === undefined) return null;
    for (let top = stack, reductions = 1;; reductions++) {
      // Trying a token at the end of `* * * ... a` unwinds the whole chain, each time.
      if (reductions % REDUCTIONS_FOR_A_TOKEN === 0) this.spend();
      const action = grammar.parse_action(top.state, id);
      if (action === ACCEPT) return top;
      if ((action & 3) === SHIFT) {
        const depth = top.depth + (DEPTH_CHANGES.get(token.symbol) ?? 0);
        return pushed(top, action >> 2, token.symbol, token, depth);
      }
      if ((action & 3) !== REDUCE) return null;
      let first = token;
      for (let length = (action >> 2) & 0xff; length > 0 && top.below; length--) {
        first = top.first;
        top = top.below;
      }
      const rule = action >> 10;
      top = pushed(top, grammar.state_after(top.state, rule), symbolNames[rule], first, top.depth);
    }
  }

  private spend(): void {
    if (++this.work > this.budget) throw new BudgetSpent();
  }

  accepts(stack: Stack, symbol: string): boolean {
    return this.push(stack, { symbol, from: 0, start: 0, end: 0 }) !== null;
  }

  spelling(token: Token): string {
    return this.text.slice(token.start, token.end);
  }

  startsLine(token: Token): boolean {
    return this.indentation(token) >= 0;
  }

  /** The width of the blanks before `token` on its line, or -1 if it is not the first there. */
  indentation({ start }: Pick<Token, "start">): number {
    return indentationAt(this.text, start);
  }

  indentationOfLine({ start }: Token): number {
    return indentationOfLine(this.text, start);
  }

  private followsComment(offset: number): boolean {
    return /\*\/\s*$|[\f\v\uFEFF]\s*$/.test(this.text.slice(Math.max(0, offset - 80), offset));
  }

  /** The `)` that closes the `(` token `open`, or null if the statement ends first. */
  closingParenthesis(open: Token): Token | null {
    for (
      let token = open, depth = 0, braces = 0;
      token.symbol !== END;
      token = this.scan(token.end)
    ) {
      if (token.symbol === "_open_brace") braces++;
      if (token.symbol === "_close_brace" && --braces < 0) break;
      if (token.symbol === ";" && braces === 0 && this.startsLine(this.scan(token.end))) break;
      if (token.symbol === "(") depth++;
      if (token.symbol === ")" && --depth === 0) return token;
    }
    return null;
  }

  private endOfStray(start: number): number {
    const pattern = /["'][^\r\n]*|\/\*[^]*|[^]/uy;
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }
}

function pushed(below: Stack, state: number, symbol: string, first: Token, depth: number): Stack {
  return { state, symbol, first, depth, below, hash: (Math.imul(below.hash, 8191) + state) | 0 };
}

/** A token, with the stack as it was before it. */
export interface ShiftedToken {
  token: Token;
  before: Stack;
}
