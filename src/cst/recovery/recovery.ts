/**
 * Plans how to parse a window that has errors. tree-sitter's own recovery is made for editors: it
 * invents and drops tokens by cost, and cannot say what it expected. So the window is stepped
 * through once on the parse table, and each error is turned into an override, a token that stands
 * for a broken item, an unknown macro or a missing `}`. With those the parse cannot fail.
 *
 * It always ends. Every loop here and in this folder scans a token or walks down a stack, and the
 * automaton stops scanning when its budget is spent. Only text that is passed for good adds to it.
 */
import type { Diagnostic } from "../../source/diagnostic.ts";
import { limitExceeded, type Limits } from "../../source/limits.ts";
import { macroOrMistake } from "../../source/unknown_macro.ts";
import { isBuiltinFunction } from "../../target/dialects/builtins.ts";
import type { Engine, Token } from "../engine.ts";
import type { Suspects } from "./accidents.ts";
import { Automaton, BudgetSpent, END, type ShiftedToken, type Stack } from "./automaton.ts";
import { brokenItem, itemStart } from "./broken_item.ts";
import { misspellingHint, syntaxError } from "./expectation.ts";
import { lostOpening, LostOpenings, whereBraceIsMissing } from "./lost_opening.ts";
import { macroBeforeElse, outerCalls } from "./macro_origins.ts";
import { type MacroRepair, MacroSearch } from "./macro_search.ts";
import { OldStyleGuard } from "./old_style.ts";
import { PartStart } from "./part_start.ts";
import { rareSyntax } from "./rare_syntax.ts";

export interface RecoveryPlan {
  /** Where the window really ends. */
  end: number;
  overrides: Token[];
  diagnostics: Diagnostic[];
  /** The offsets of macros that stand for a declared name. */
  macroNames: Set<number>;
  /** The error to give if the limit on recovery was reached. The text after `end` stays unread. */
  surrender?: Diagnostic;
}

interface Override {
  token: Token;
  diagnostic: Diagnostic | null;
}

/** The overrides for the text `from` one offset to its `end`, and the parser's state there. */
interface Repair {
  overrides: Override[];
  stack: Stack;
  from: number;
  end: number;
}

/** What an error counts for against the limit, in tokens, beside those that it has read again. */
const COST_OF_ERROR = 20;
/** How many tokens may be read again, for each character passed, where the text has no error. */
const FREE_READINGS = 4;

export class Recovery {
  private readonly automaton: Automaton;
  private readonly guard: OldStyleGuard;
  private readonly macros: MacroSearch;
  private readonly limits: Limits;
  private readonly lenient: boolean;
  private openings: LostOpenings;
  /** The end of the text whose first reading was not counted, and of that whose repairs were not. */
  private scannedTo = 0;
  private repairedTo = 0;

  constructor(engine: Engine, text: string, options: { limits: Limits; lenient: boolean }) {
    const { limits, lenient } = options;
    // Between two errors the text ahead may be looked through before the limit is tested again.
    this.automaton = new Automaton(
      engine,
      text,
      limits.errorRecovery + FREE_READINGS * text.length,
    );
    this.guard = new OldStyleGuard(this.automaton);
    this.macros = new MacroSearch(this.automaton, this.guard, lenient, limits.nesting);
    this.openings = new LostOpenings(this.automaton);
    this.limits = limits;
    this.lenient = lenient;
  }

  /** Plans from `start` to the first end of an external declaration at or after `hintedEnd`. */
  plan(start: number, hintedEnd: number, suspects: Suspects): RecoveryPlan {
    const { automaton } = this;
    if (start < this.scannedTo) this.openings = new LostOpenings(automaton);
    this.scannedTo = this.repairedTo = start;
    this.macros.suspects = suspects;
    const plan: RecoveryPlan = {
      end: start,
      overrides: [],
      diagnostics: [],
      macroNames: new Set(),
    };
    let at = { start, end: start };
    try {
      while (plan.end < hintedEnd) {
        automaton.horizon = Infinity;
        const first = at = automaton.scan(plan.end);
        if (first.symbol === END) return { ...plan, end: automaton.text.length };
        automaton.work--;
        const { overrides, end } = this.externalItem(plan.end);
        for (const { token, diagnostic } of overrides) {
          if (token.symbol === "(") {
            plan.macroNames.add(plan.overrides[plan.overrides.length - 1].start);
          }
          plan.overrides.push(token);
          if (diagnostic) plan.diagnostics.push(diagnostic);
        }
        plan.end = Math.max(end, first.end);
        // Missing braces are placed after the window, so it must end here.
        if (automaton.horizon !== Infinity) break;
      }
      return plan;
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
      const what = "there are too many syntax errors, and the rest was not read";
      return { ...plan, surrender: limitExceeded(this.limits, "errorRecovery", what, at) };
    }
  }

  /** Steps through the external declaration after `start`. */
  private externalItem(start: number): { end: number; overrides: Override[] } {
    const { automaton } = this;
    const remainder = this.openings.afterEarlyEnd(start);
    if (remainder) {
      const { token } = remainder;
      return { end: token.end, overrides: [{ token, diagnostic: lostOpening(remainder) }] };
    }
    const overrides: Override[] = [];
    const part = new PartStart();
    let stack = automaton.initialStack(start), offset = start;
    do {
      const token = automaton.scan(offset, stack);
      if (token.end > this.scannedTo) {
        [this.scannedTo, automaton.work] = [token.end, automaton.work - 1];
      }
      const step = { token, before: stack };
      const next = token.symbol === END ? null : this.guard.push(stack, token);
      const fits = next !== null && next.depth <= this.limits.nesting;
      const workBefore = automaton.work;
      let repair = fits && this.macros.suspects.has(token.start)
        ? this.withMacros(part.of(step), step)
        : null;
      if (fits && !repair) {
        [stack, offset] = [next, token.end];
        part.pass(step);
        continue;
      }

      if (token.symbol === END && automaton.horizon === Infinity && stack.depth > 0) {
        automaton.horizon = whereBraceIsMissing(automaton, start);
        // With the horizon set, this happens at most once for an item.
        if (automaton.horizon < offset) return this.externalItem(start);
      }
      if (token.symbol === END) automaton.horizon = Math.min(automaton.horizon, offset);
      repair ??= this.repair(part.of(step), step, offset, next !== null);
      this.charge(repair, workBefore);
      replaceFrom(overrides, repair, token.symbol === END);
      [stack, offset] = [repair.stack, repair.end];
      part.restart(repair.from);
    } while (stack.depth > 0 || !automaton.accepts(stack, END));
    return { end: Math.min(offset, automaton.horizon), overrides };
  }

  /** Errors count against the limit. Rare syntax and macros do not, as far as they get on. */
  private charge({ overrides, end }: Repair, workBefore: number): void {
    const { automaton } = this;
    if (overrides.some(({ diagnostic }) => diagnostic?.severity === "error")) {
      automaton.work += COST_OF_ERROR;
      if (automaton.work > this.limits.errorRecovery) throw new BudgetSpent();
    } else if (end > this.repairedTo) {
      const free = COST_OF_ERROR + FREE_READINGS * (end - this.repairedTo);
      automaton.work = Math.max(workBefore, automaton.work - free);
    }
    this.repairedTo = Math.max(this.repairedTo, end);
  }

  private repair(
    partStart: ShiftedToken,
    error: ShiftedToken,
    previousEnd: number,
    tooDeep: boolean,
  ): Repair {
    const { automaton } = this;
    const skip = (): ShiftedToken => brokenItem(automaton, this.guard, error, previousEnd);
    if (tooDeep) {
      const what = "brackets nest too deeply";
      return this.single(skip(), limitExceeded(this.limits, "nesting", what, error.token));
    }

    const start = itemStart(automaton, error);
    const rare = rareSyntax(automaton, this.guard, error, start);
    if (rare) return this.single(rare, null);
    let diagnostic = syntaxError(automaton, error, Math.min(previousEnd, automaton.horizon));
    const explained = this.withMacros(partStart, error, diagnostic.message);
    // At the end of the text, one that gets no further than the last repair would only undo it.
    if (explained && (error.token.symbol !== END || explained.end > this.repairedTo)) {
      return explained;
    }

    // Where macros explain the first error, the one to mend is further on.
    const { deadEnd } = this.macros;
    if (
      this.lenient && deadEnd && deadEnd.token.start > automaton.scan(error.token.end).start &&
      deadEnd.token.symbol !== END
    ) {
      diagnostic = syntaxError(automaton, deadEnd, endBefore(automaton.text, deadEnd.token));
    }
    diagnostic.message += misspellingHint(automaton, start.token, error.token);
    const endsInBlock = error.token.symbol === END && automaton.accepts(error.before, "return") &&
      automaton.accepts(error.before, "_close_brace");
    if (!endsInBlock) return this.withRemainder(skip(), diagnostic);
    // One unit wide, since tree-sitter would use a token of no width again and again.
    const token = {
      symbol: "_close_brace",
      from: previousEnd,
      start: previousEnd,
      end: previousEnd + 1,
    };
    return this.single({ before: error.before, token }, diagnostic);
  }

  /** The repair by unknown macros, if there is one. `problem` is the error without them. */
  private withMacros(
    partStart: ShiftedToken,
    error: ShiftedToken,
    problem = "expected a declaration",
  ): Repair | null {
    const { automaton, lenient } = this;
    let found: MacroRepair | null = lenient ? macroBeforeElse(automaton, error) : null;
    found ??= this.macros.find(partStart, error.token);
    for (const start of found ? [] : outerCalls(automaton, error, partStart.token)) {
      found ??= this.macros.find(start, error.token);
    }
    if (!found) return null;
    const overrides = found.macros.flatMap(({ name, tokens }) => {
      const spelling = automaton.spelling(name);
      // A built-in such as `__builtin_available(macos 10.12, *)` may have a syntax of its own.
      const isBuiltin = isBuiltinFunction(spelling) && tokens[0].symbol === "macro_operand";
      // Where definitions may be missing, `disambiguate` reports the macros that it settles on.
      const diagnostic = lenient || isBuiltin
        ? null
        : macroOrMistake(spelling, name.start, problem);
      return tokens.map((token, i) => ({ token, diagnostic: i === 0 ? diagnostic : null }));
    });
    return { overrides, stack: found.stack, end: found.end, from: found.start };
  }

  /** A skipped item, with the rest of the body after it, if its cause is a missing `{`. */
  private withRemainder({ token, before }: ShiftedToken, diagnostic: Diagnostic): Repair {
    const remainder = before.depth === 0 ? this.openings.after(token.end) : null;
    if (!remainder) return this.single({ token, before }, diagnostic);
    return this.single(
      { token: { ...token, end: remainder.token.end }, before },
      lostOpening(remainder, diagnostic),
    );
  }

  private single({ token, before }: ShiftedToken, diagnostic: Diagnostic | null): Repair {
    const stack = this.automaton.push(before, token);
    if (!stack) throw new Error(`The grammar refused ${token.symbol} at offset ${token.start}`);
    return { overrides: [{ token, diagnostic }], stack, from: token.start, end: token.end };
  }
}

/** The end of the text before `token`, without blanks. */
function endBefore(text: string, { start }: Token): number {
  let end = start;
  while (text.charCodeAt(end - 1) <= 32) end--;
  return end;
}

/** Adds the overrides of `repair`, in place of those in the text that it has read again. */
function replaceFrom(overrides: Override[], repair: Repair, isAtEnd: boolean): void {
  while (overrides.length > 0 && overrides[overrides.length - 1].token.end > repair.from) {
    overrides.pop();
  }
  const last = overrides.at(-1), [first] = repair.overrides;
  if (isAtEnd && last) {
    // The blocks that the end of the text closes, and a statement that it cuts short, have one
    // cause. The first missing `}` reports it.
    if (last.token.symbol === "_close_brace") first.diagnostic = null;
    else if (last.diagnostic?.start === first.diagnostic?.start) last.diagnostic = null;
  }
  for (const override of repair.overrides) overrides.push(override);
}
