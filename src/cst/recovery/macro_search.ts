/**
 * Explains a syntax error by macros whose definitions were not seen. The tokens from the start of
 * the broken part to the next `;` or brace are read once, in order. At each token the search holds
 * the few cheapest parser states that can be reached there, and each name leads on both as itself
 * and as every form that a macro could have. So the time is linear, however many macros there are.
 */
import type { Token } from "../engine.ts";
import { type Automaton, END, type ShiftedToken, type Stack } from "./automaton.ts";
import { MacroForms, type MacroSite } from "./macro_forms.ts";
import type { OldStyleGuard } from "./old_style.ts";
import { PART_ENDS } from "./part_start.ts";

/** A macro, as the tokens that stand for it. */
export interface FoundMacro {
  name: Token;
  tokens: Token[];
}

/** The macros that explain an error, and the parser's state after the text that they are in. */
export interface MacroRepair {
  macros: FoundMacro[];
  stack: Stack;
  start: number;
  end: number;
}

interface Path {
  stack: Stack;
  cost: number;
  macros: { last: FoundMacro; earlier: Path["macros"] } | null;
}

/** The tokens to search through. The last ends the part, and is only tested. */
interface SearchedTokens {
  tokens: Token[];
  /** For the index of each `(`, that of its `)`. */
  closers: Map<number, number>;
}

/** How many states are kept at one token. */
const BEAM = 16;

export class MacroSearch {
  /** The names that parse as they stand but cannot be meant so, by offset, with the form of each. */
  suspects: ReadonlyMap<number, string> = new Map();
  /** After a search that failed: the token that no path got past, with the cheapest path to it. */
  deadEnd: ShiftedToken | undefined;
  private readonly automaton: Automaton;
  private readonly guard: OldStyleGuard;
  private readonly forms: MacroForms;
  private readonly nestingLimit: number;

  constructor(automaton: Automaton, guard: OldStyleGuard, lenient: boolean, nestingLimit: number) {
    this.automaton = automaton;
    this.guard = guard;
    this.forms = new MacroForms(automaton, lenient);
    this.nestingLimit = nestingLimit;
  }

  /** The cheapest macros with which the text from `start` parses past `error`. */
  find(start: ShiftedToken, error: Token): MacroRepair | null {
    // The first token may be an earlier override, which is tried anew.
    const stretch = this.stretch(this.automaton.scan(start.token.from), error);
    const { tokens } = stretch, last = tokens.length - 1;
    const paths = new Map<number, Path[]>([[0, [{ stack: start.before, cost: 0, macros: null }]]]);
    this.deadEnd = undefined;
    for (let i = 0; i < last && paths.size > 0; i++) {
      const here = cheapest(paths.get(i));
      if (here.length > 0) this.deadEnd = { token: tokens[i], before: here[0].stack };
      for (const path of here) {
        for (const [at, next] of this.movesFrom(path, stretch, i)) {
          if (next.stack.depth > this.nestingLimit) continue;
          if (!paths.get(at)?.push(next)) paths.set(at, [next]);
        }
      }
      paths.delete(i);
    }
    const ends = cheapest(paths.get(last));
    if (ends.length > 0) this.deadEnd = { token: tokens[last], before: ends[0].stack };
    const best = ends.find(({ stack, macros }) => macros && this.canEnd(stack, tokens[last]));
    if (!best) return null;
    const macros: FoundMacro[] = [];
    for (let link = best.macros; link; link = link.earlier) macros.push(link.last);
    const span = { start: start.token.start, end: tokens[last - 1].end };
    return { macros: macros.reverse(), stack: best.stack, ...span };
  }

  /** Where `path` can go from the token at `index`: each path, with the index that it reaches. */
  private *movesFrom(
    path: Path,
    { tokens, closers }: SearchedTokens,
    index: number,
  ): Generator<[number, Path]> {
    const { stack: before, cost, macros } = path;
    const name = tokens[index];
    const forced = this.suspects.get(name.start);
    // Only the parser's state tells which token a `:` or `^` is.
    const token = /^[:^]$|caret$/.test(name.symbol) ? this.automaton.scan(name.from, before) : name;
    const stack = forced ? null : this.guard.push(before, token);
    if (stack) yield [index + 1, { stack, cost, macros }];
    if (name.symbol !== "identifier") return;

    // A pragma after a name parts it from the parentheses (6.10.5).
    const gap = this.automaton.text.slice(name.end, tokens[index + 1].from);
    const close = /^[ \t]*#/m.test(gap) ? undefined : closers.get(index + 1);
    for (const end of close === undefined ? [index] : [close, index]) {
      const site: MacroSite = {
        name,
        argumentTokens: tokens.slice(index + 1, end + 1),
        following: tokens.slice(end + 1, end + 5),
        before,
      };
      for (const form of this.forms.at(site, forced !== undefined)) {
        if (forced && form.tokens[0].symbol !== forced) continue;
        const after = form.tokens.reduce<Stack | null>(
          (top, each) => top && this.guard.push(top, each),
          before,
        );
        if (!after) continue;
        const found = { last: { name, tokens: form.tokens }, earlier: macros };
        yield [end + 1, { stack: after, cost: cost + form.cost, macros: found }];
      }
    }
  }

  private canEnd(stack: Stack, last: Token): boolean {
    // A missing `}` is an error of its own.
    return this.guard.push(stack, last) !== null ||
      (last.symbol === END && this.automaton.accepts(stack, "_close_brace"));
  }

  /** From `first` to the first `;` or brace, at or after `error`, that no parentheses enclose. */
  private stretch(first: Token, error: Token): SearchedTokens {
    const { automaton } = this;
    const tokens: Token[] = [];
    const closers = new Map<number, number>();
    const open: number[] = [];
    let braces = 0, firstEnd = -1;
    for (let token = first;; token = automaton.scan(token.end)) {
      const { symbol } = token;
      const index = tokens.push(token) - 1;
      const endsPart = PART_ENDS.has(symbol) && (token.start >= error.start || symbol === END);
      if (endsPart && open.length === 0) return { tokens, closers };
      if (endsPart && firstEnd < 0) firstEnd = index;
      if (symbol === "(") open.push(index);
      else if (symbol === ")" && open.length > 0) {
        closers.set(open.pop() ?? 0, index);
        if (open.length === 0) firstEnd = -1;
      } else if (symbol === "_open_brace") braces++;
      else if (symbol === "_close_brace") braces--;
      if (endsPart && (symbol === END || braces < 0)) break;
    }
    // A `)` is missing, so the parentheses that are still open hold no arguments.
    for (const [index, close] of closers) if (close > firstEnd) closers.delete(index);
    return { tokens: tokens.slice(0, firstEnd + 1), closers };
  }
}

/** The cheapest path to each state, in order of cost. Of equals the earlier stays. */
function cheapest(paths: Path[] = []): Path[] {
  if (paths.length < 2) return paths;
  const seen = new Set<number>();
  return paths
    .sort((a, b) => a.cost - b.cost)
    .filter(({ stack }) => !seen.has(stack.hash) && seen.add(stack.hash))
    // The state between two items is kept at any cost: all that follows may need it.
    .filter(({ stack }, rank) => rank < BEAM || stack.symbol === "macro_item");
}
