import type { Token } from "../engine.ts";
import { type Automaton, END, type Stack } from "./automaton.ts";

/**
 * To the grammar, whatever follows a declarator may be an old-style parameter declaration, so after
 * `int f(void) int g(void);` it would go on to the next `{`. This looks ahead to stop it at once.
 */
export class OldStyleGuard {
  private readonly automaton: Automaton;
  private searched = { from: 0, to: 0, foundBody: false };

  constructor(automaton: Automaton) {
    this.automaton = automaton;
  }

  /**
   * As `Automaton.push`, but refuses a token that starts parameter declarations with no body, and a
   * body after a bare name.
   */
  push(stack: Stack, token: Token): Stack | null {
    const next = this.automaton.push(stack, token);
    // GNU's forward declarations need parameters after them; only a `for` may end so.
    if (token.symbol === ")" && stack.symbol === ";" && !this.automaton.accepts(stack, "number")) {
      return null;
    }
    if (!next?.below?.symbol.endsWith("_head")) return next;
    if (token.symbol === "_open_brace") return stack.symbol === "identifier" ? null : next;
    const followsFunction = stack.symbol === ")" || stack.symbol === "_close_bracket";
    return followsFunction && this.bodyFollows(token) ? next : null;
  }

  /** Whether the next `{` that opens no struct, union or enum comes directly after a `;`. */
  bodyFollows(first: Token): boolean {
    if (first.start >= this.searched.from && first.start < this.searched.to) {
      return this.searched.foundBody;
    }
    let token = first, previous = "", beforePrevious = "", depth = 0;
    for (; token.symbol !== END; token = this.automaton.scan(token.end)) {
      if (token.symbol === "_open_brace") {
        if (depth === 0 && !opensMembers(beforePrevious, previous)) break;
        depth++;
      } else if (
        (token.symbol === "_close_brace" && --depth < 0) || (token.symbol === "=" && depth === 0)
      ) break;
      [beforePrevious, previous] = [previous, token.symbol];
    }
    const foundBody = token.symbol === "_open_brace" && previous === ";";
    this.searched = { from: first.start, to: token.start, foundBody };
    return foundBody;
  }
}

/** Whether a `{` after these two tokens opens a struct, union or enum. */
export function opensMembers(beforePrevious: string, previous: string): boolean {
  const keyword = previous === "identifier" ? beforePrevious : previous;
  return keyword === "struct" || keyword === "union" || keyword === "enum";
}
