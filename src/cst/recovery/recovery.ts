/**
 * Plans how to parse a window that has errors. tree-sitter's own recovery is made for editors: it
 * invents and drops tokens by cost, and cannot say what it expected. So the window is stepped
 * through once on the parse table, and each error is turned into an override, a token that stands
 * for a broken item, an unknown macro or a missing `}`. With those the parse cannot fail.
 */
import type { Diagnostic } from "../../source/diagnostic.ts";
import { limitExceeded, type Limits } from "../../source/limits.ts";
import { macroOrMistake, unknownMacro } from "../../source/unknown_macro.ts";
import type { Engine, Token } from "../engine.ts";
import { Automaton, END, type Stack, type Step } from "./automaton.ts";
import { brokenItem, itemStart } from "./broken_item.ts";
import { misspellingHint, syntaxError } from "./expectation.ts";
import { lostOpening, LostOpenings } from "./lost_opening.ts";
import { OldStyleGuard } from "./old_style.ts";
import { rareSyntax } from "./rare_syntax.ts";
import { MacroFinder } from "./unknown_macro.ts";

export interface Plan {
  /** Where the window really ends. */
  end: number;
  overrides: Token[];
  diagnostics: Diagnostic[];
  /** The error to give if the limit on recovery was reached. The text after `end` stays unread. */
  surrender?: Diagnostic;
}

interface Repair extends Step {
  diagnostic: Diagnostic | null;
}

/** How many tokens before an error are looked at for its cause. */
const HISTORY = 64;
/** What an error counts for against the limit, in tokens, beside those that it has read again. */
const COST_OF_ERROR = 20;

export class Recovery {
  private readonly automaton: Automaton;
  private readonly guard: OldStyleGuard;
  private readonly macros: MacroFinder;
  private readonly openings: LostOpenings;
  private readonly limits: Limits;
  private readonly lenient: boolean;
  /** The tokens that were scanned for the first time, which do not count against the limit. */
  private firstScans = 0;
  private furthest = 0;

  constructor(engine: Engine, text: string, options: { limits: Limits; lenient: boolean }) {
    this.automaton = new Automaton(engine, text);
    this.guard = new OldStyleGuard(this.automaton);
    this.macros = new MacroFinder(this.automaton, this.guard, options.lenient);
    this.openings = new LostOpenings(this.automaton);
    this.limits = options.limits;
    this.lenient = options.lenient;
  }

  /** Plans from `start` to the first end of an external declaration at or after `hintedEnd`. */
  plan(start: number, hintedEnd: number): Plan {
    const { automaton } = this;
    const plan: Plan = { end: start, overrides: [], diagnostics: [] };
    while (plan.end < hintedEnd) {
      automaton.horizon = Infinity;
      if (automaton.scan(plan.end).symbol === END) return { ...plan, end: automaton.text.length };
      this.firstScans++;
      const item = this.externalItem(plan.end);
      if (!item) {
        const at = automaton.scan(plan.end);
        const what = "there are too many syntax errors, and the rest was not read";
        return { ...plan, surrender: limitExceeded(this.limits, "errorRecovery", what, at) };
      }
      for (const { token, diagnostic } of item.repairs) {
        plan.overrides.push(token);
        if (diagnostic) plan.diagnostics.push(diagnostic);
      }
      plan.end = item.end;
      // Missing braces are placed after the window, so it must end here.
      if (automaton.horizon !== Infinity) break;
    }
    return plan;
  }

  /** Steps through the external declaration after `start`. Null if the limit is reached. */
  private externalItem(start: number): { end: number; repairs: Repair[] } | null {
    const { automaton } = this;
    const repairs: Repair[] = [];
    let steps: Step[] = [];
    let stack = automaton.initialStack(start);
    const remainder = this.openings.afterEarlyEnd(start);
    if (remainder) {
      const { token } = remainder;
      return {
        end: token.end,
        repairs: [{ token, before: stack, diagnostic: lostOpening(remainder) }],
      };
    }
    let offset = start;
    do {
      const token = automaton.scan(offset, stack);
      if (token.end > this.furthest) {
        [this.furthest, this.firstScans] = [token.end, this.firstScans + 1];
      }
      if (steps.length > 2 * HISTORY) steps = steps.slice(-HISTORY);
      steps.push({ token, before: stack });
      const next = token.symbol === END ? null : this.guard.push(stack, token);
      if (next && next.depth <= this.limits.nesting) {
        [stack, offset] = [next, token.end];
        continue;
      }

      automaton.work += COST_OF_ERROR;
      if (automaton.work - this.firstScans > this.limits.errorRecovery) return null;
      if (token.symbol === END && automaton.horizon === Infinity && stack.depth > 0) {
        automaton.horizon = this.whereBraceIsMissing(start);
        if (automaton.horizon < offset) return this.externalItem(start);
      }
      if (token.symbol === END) automaton.horizon = Math.min(automaton.horizon, offset);
      const repair = this.repair(steps, offset, next !== null);
      while (repairs.length > 0 && repairs[repairs.length - 1].token.end > repair.token.start) {
        repairs.pop();
      }
      const last = repairs.at(-1);
      if (token.symbol === END && last) {
        // The blocks that the end of the text closes, and a statement that it cuts short, have one
        // cause. The first missing `}` reports it.
        if (last.token.symbol === "_close_brace") repair.diagnostic = null;
        else if (last.diagnostic?.start === repair.diagnostic?.start) last.diagnostic = null;
      }
      repairs.push(repair);
      stack = automaton.push(repair.before, repair.token) ?? failedRepair(repair);
      [offset, steps] = [repair.token.end, []];
    } while (!this.endsExternalItem(stack));
    return { end: Math.min(offset, automaton.horizon), repairs };
  }

  private endsExternalItem(stack: Stack): boolean {
    return stack.depth === 0 && this.automaton.accepts(stack, END);
  }

  private repair(steps: Step[], previousEnd: number, tooDeep: boolean): Repair {
    const { automaton } = this;
    const error = steps[steps.length - 1];
    const skip = (): Step => brokenItem(automaton, this.guard, error, previousEnd);
    if (tooDeep) {
      const what = "brackets nest too deeply";
      return { ...skip(), diagnostic: limitExceeded(this.limits, "nesting", what, error.token) };
    }

    const start = itemStart(automaton, error);
    const rare = rareSyntax(automaton, this.guard, error, start);
    if (rare) return { ...rare, diagnostic: null };
    const diagnostic = syntaxError(automaton, error, Math.min(previousEnd, automaton.horizon));
    const macro = this.macros.find(steps);
    if (macro) {
      const { name, token } = macro;
      // A built-in such as `__builtin_available(macos 10.12, *)` may have a syntax of its own.
      if (name.startsWith("__builtin_") && token.symbol === "macro_operand") {
        return { ...macro, diagnostic: null };
      }
      return {
        ...macro,
        diagnostic: this.lenient
          ? unknownMacro(name, token.start)
          : macroOrMistake(name, token.start, diagnostic.message),
      };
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
    return { before: error.before, token, diagnostic };
  }

  /** A skipped item, with the rest of the body after it, if its cause is a missing `{`. */
  private withRemainder({ token, before }: Step, diagnostic: Diagnostic): Repair {
    const remainder = before.depth === 0 ? this.openings.after(token.end) : null;
    if (!remainder) return { token, before, diagnostic };
    return {
      token: { ...token, end: remainder.token.end },
      before,
      diagnostic: lostOpening(remainder, diagnostic),
    };
  }

  /**
   * In an item that never closes its braces: the first line that starts a declaration at the left
   * margin, after indented lines or a `}`. Past the end of the text if there is none.
   */
  private whereBraceIsMissing(start: number): number {
    const { automaton } = this;
    let previous = "", seenIndented = false;
    for (
      let token = automaton.scan(start);
      token.symbol !== END;
      token = automaton.scan(token.end)
    ) {
      const indentation = automaton.indentation(token);
      if (
        indentation === 0 && (previous === "_close_brace" || (seenIndented && previous === ";"))
      ) {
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
}

function failedRepair({ token }: Repair): never {
  throw new Error(`The grammar refused ${token.symbol} at offset ${token.start}`);
}
