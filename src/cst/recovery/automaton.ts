/**
 * Steps through the grammar's own parse table, a token at a time, building no tree. A stack is an
 * immutable list, so trying a token and going back to an earlier point both cost nothing.
 */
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
}

export const END = "end";
/** A character that starts no token, or a literal or comment with no end. */
export const STRAY = "stray";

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
  /** The number of tokens scanned so far. */
  work = 0;
  /** From this offset on, `scan` sees the end of the text. */
  horizon = Infinity;
  private readonly engine: Engine;

  constructor(engine: Engine, text: string) {
    this.engine = engine;
    this.text = text;
  }

  initialStack(offset: number): Stack {
    const first = { symbol: END, from: offset, start: offset, end: offset };
    return { state: INITIAL_STATE, symbol: "", first, depth: 0, below: null };
  }

  /** The first token at or after `offset`, as the parser with this stack would see it. */
  scan(offset: number, stack?: Stack): Token {
    const { grammar, symbolNames } = this.engine;
    this.work++;
    for (let from = offset;;) {
      const id = grammar.scan_token(from, stack?.state ?? INITIAL_STATE);
      const start = grammar.token_start();
      const symbol = symbolNames[id] ?? STRAY;
      if (symbol === END || start >= this.horizon) {
        return { symbol: END, from, start: from, end: from };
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
    for (let top = stack;;) {
      const action = grammar.parse_action(top.state, id);
      if (action === ACCEPT) return top;
      if ((action & 3) === SHIFT) {
        const depth = top.depth + (DEPTH_CHANGES.get(token.symbol) ?? 0);
        return { state: action >> 2, symbol: token.symbol, first: token, depth, below: top };
      }
      if ((action & 3) !== REDUCE) return null;
      let first = token;
      for (let length = (action >> 2) & 0xff; length > 0 && top.below; length--) {
        first = top.first;
        top = top.below;
      }
      const rule = action >> 10;
      top = {
        state: grammar.state_after(top.state, rule),
        symbol: symbolNames[rule],
        first,
        depth: top.depth,
        below: top,
      };
    }
  }

  accepts(stack: Stack, symbol: string): boolean {
    return this.push(stack, { ...stack.first, symbol }) !== null;
  }

  spelling(token: Token): string {
    return this.text.slice(token.start, token.end);
  }

  startsLine(token: Token): boolean {
    return this.indentation(token) >= 0;
  }

  /** The number of blanks before `token` on its line, or -1 if it is not the first there. */
  indentation(token: Token): number {
    let i = token.start;
    while (this.text[i - 1] === " " || this.text[i - 1] === "\t") i--;
    return i === 0 || this.text[i - 1] === "\n" || this.text[i - 1] === "\r" ? token.start - i : -1;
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

/** A token, with the stack as it was before it. */
export interface Step {
  token: Token;
  before: Stack;
}
