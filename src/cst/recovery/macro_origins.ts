/** Looks down the parser's stack for a macro that stands before the part with the error. */
import type { Token } from "../engine.ts";
import type { Automaton, ShiftedToken } from "./automaton.ts";
import { itemStart } from "./broken_item.ts";
import type { MacroRepair } from "./macro_search.ts";

/**
 * The starts of the items in whose parentheses `error` stands, and that begin before `searched`:
 * the innermost and the outermost. A macro's arguments may hold whole statements.
 */
export function outerCalls(
  automaton: Automaton,
  error: ShiftedToken,
  searched: Token,
): ShiftedToken[] {
  const starts: ShiftedToken[] = [];
  let openDepth = error.before.depth;
  for (let stack = error.before; stack.below; stack = stack.below) {
    automaton.work++;
    openDepth = Math.min(openDepth, stack.depth);
    const isOpen = stack.symbol === "(" && stack.depth === openDepth;
    if (!isOpen || stack.first.start >= searched.start) continue;
    starts[Math.min(starts.length, 1)] = { token: stack.first, before: stack.below };
  }
  return starts.map((open) => itemStart(automaton, open));
}

/** An `else` that no `if` takes belongs to the macro that heads the statement before it. */
export function macroBeforeElse(automaton: Automaton, error: ShiftedToken): MacroRepair | null {
  if (error.token.symbol !== "else") return null;
  const { depth } = error.before;
  for (let stack = error.before; stack.below && stack.depth >= depth; stack = stack.below) {
    automaton.work++;
    const { first, below } = stack;
    const startsWithName = first.symbol === "identifier" || first.symbol === "macro";
    if (below.depth !== depth || !startsWithName || !automaton.accepts(below, "macro_if")) continue;
    const name = automaton.scan(first.from);
    const open = automaton.scan(name.end);
    const last = first.symbol === "macro"
      ? first
      : (open.symbol === "(" && automaton.closingParenthesis(open)) || name;
    if (first.symbol === "identifier" && automaton.scan(last.end).symbol !== "_open_brace") {
      continue;
    }
    const token = { ...name, symbol: "macro_if", end: last.end };
    const after = automaton.push(below, token);
    return after &&
      { macros: [{ name, tokens: [token] }], stack: after, start: name.start, end: token.end };
  }
  return null;
}
