/**
 * Tries to explain a syntax error by a macro whose definition was not seen. Each name of the broken
 * item is tried as one token, with or without the parentheses after it, and the parse goes on from
 * there. Of the tries that get past the error, the name that looks most like a macro wins.
 */
import { looksLikeMacro } from "../../source/unknown_macro.ts";
import type { Token } from "../engine.ts";
import { type Automaton, END, type Stack, type Step } from "./automaton.ts";
import type { OldStyleGuard } from "./old_style.ts";

export interface MacroRepair extends Step {
  name: string;
}

const ANNOTATION_WORDS =
  /API|EXPORT|EXTERN|IMPORT|CALL|DECL|INLINE|ATTR|UNUSED|DEPRECATED|STATIC|PUBLIC|PRIVATE|RETURN|CONST|RESTRICT|PACKED|NULL|^__|^(IN|OUT|FAR)$/i;
const SPECIFIER_KEYWORDS = new Set([
  "basic_type",
  "storage_class",
  "qualifier",
  "struct",
  "union",
  "enum",
  "inline",
  "bool",
]);
const ITEM_ENDS = new Set([";", "_open_brace", "_close_brace", END]);
/** How many tokens past the error a try is followed. */
const LOOKAHEAD = 200;

export class MacroFinder {
  private readonly automaton: Automaton;
  private readonly guard: OldStyleGuard;
  /** Whether a name in lower case may be taken for a macro too. */
  private readonly lenient: boolean;

  constructor(automaton: Automaton, guard: OldStyleGuard, lenient: boolean) {
    this.automaton = automaton;
    this.guard = guard;
    this.lenient = lenient;
  }

  /** `steps` are the latest, in order, and end with the one that failed. */
  find(steps: readonly Step[]): MacroRepair | null {
    const error = steps[steps.length - 1].token;
    let best: MacroRepair | null = null, bestScore = 0;
    for (let i = steps.length - 1; i >= 0; i--) {
      const step = steps[i];
      if (step.token !== error && ITEM_ENDS.has(step.token.symbol)) break;
      if (step.token.symbol !== "identifier") continue;
      const name = this.automaton.spelling(step.token);
      for (const [rank, token] of this.formsOf(step).entries()) {
        const score = this.score(name, step, token, error, rank === 0);
        // On a tie the earlier name wins, and of one name's forms the first.
        if (
          score > bestScore ||
          (score > 0 && score === bestScore && best?.token.start !== token.start)
        ) {
          [best, bestScore] = [{ name, token, before: step.before }, score];
        }
      }
    }
    return best;
  }

  /** The tokens that a name could stand for, the likeliest first. */
  private formsOf({ token, before }: Step): Token[] {
    const { automaton } = this;
    const open = automaton.scan(token.end);
    const close = open.symbol === "(" ? automaton.closingParenthesis(open) : null;
    return (close ? [close.end, token.end] : [token.end]).flatMap((end) => {
      const hasArguments = end !== token.end;
      const next = automaton.scan(end);
      const symbols = ["macro"];
      if (before.symbol === "string" || (next.symbol === "string" && !hasArguments)) {
        symbols.unshift("string");
      }
      const inBlock = automaton.accepts(before, "return");
      const headsNextLine = inBlock && automaton.indentation(next) > automaton.indentation(token) &&
        automaton.startsLine(token);
      const endsLine = automaton.startsLine(next) && next.symbol !== "_open_brace" &&
        !headsNextLine;
      if (endsLine && (hasArguments || inBlock)) symbols.unshift("macro_item");
      else symbols.push("macro_item");
      if (hasArguments && !endsLine) symbols.unshift("macro_operand");
      return symbols.map((symbol) => ({ ...token, symbol, end }));
    });
  }

  /** How well `token` explains the error; 0 if it does not. */
  private score(
    name: string,
    step: Step,
    token: Token,
    error: Token,
    isLikeliestForm: boolean,
  ): number {
    const hasMacroStyle = looksLikeMacro(name);
    if (!hasMacroStyle && !(this.lenient && this.standsLikeMacro(step, token))) return 0;
    const start = this.automaton.push(step.before, token);
    const reach = start ? this.reach(start, token, error) : "nowhere";
    // A name in lower case that leaves an error counts only if it is named like an annotation.
    const isLikely = hasMacroStyle || ANNOTATION_WORDS.test(name);
    if (reach === "nowhere" || (reach === "further" && !isLikely)) return 0;
    const hasArguments = token.end !== step.token.end;
    const isAloneOnLine = token.symbol === "macro_item" && this.automaton.startsLine(token) &&
      this.automaton.startsLine(this.automaton.scan(token.end)) && isLikeliestForm;
    return 1 + (isAloneOnLine ? 3 : 0) + (isLikely ? 8 : 0) +
      (name.endsWith("_t") ? -0.9 : ANNOTATION_WORDS.test(name) ? 4 : 0) +
      (reach === "end" ? 2 : 0) + (hasArguments ? 0.5 : 0);
  }

  /** For a name in lower case: `for_each(x) y();` and `noinline T f();`, but not a lost `;`. */
  private standsLikeMacro(step: Step, token: Token): boolean {
    const { automaton } = this;
    const next = automaton.scan(token.end);
    const atFileScope = step.before.depth === 0;
    if (token.end === step.token.end) {
      // A function's name may start a line of its own, but after any other line a `;` was lost.
      const precedesName = next.symbol === "identifier" &&
        (!automaton.startsLine(next) || (atFileScope && automaton.scan(next.end).symbol === "("));
      return token.symbol === "macro" && (precedesName || this.precedesKeyword(token));
    }
    if (!automaton.accepts(step.before, "skipped_item")) return false;
    if (atFileScope) return true;
    const isHead = !automaton.startsLine(next) ||
      automaton.indentation(next) > automaton.indentation(token);
    return token.symbol === "macro" && isHead && next.symbol !== "_close_brace";
  }

  /** How far the parse gets after `macro`: to the item's end, towards it, or not past the error. */
  private reach(start: Stack, macro: Token, error: Token): "end" | "further" | "nowhere" {
    const { automaton } = this;
    let stack = start, passed = 0, anotherMacroIsDue = false;
    for (let token = macro; passed < LOOKAHEAD;) {
      token = automaton.scan(token.end, stack);
      if (token.symbol === "identifier") {
        anotherMacroIsDue ||= looksLikeMacro(automaton.spelling(token)) ||
          (this.lenient && this.precedesKeyword(token));
      }
      const next = this.guard.push(stack, token);
      if (!next) {
        return passed > 0 || (anotherMacroIsDue && token.start >= error.start)
          ? "further"
          : "nowhere";
      }
      if (token.start >= error.start && ITEM_ENDS.has(token.symbol)) break;
      if (token.start >= error.start) passed++;
      stack = next;
    }
    return "end";
  }

  private precedesKeyword(name: Token): boolean {
    const next = this.automaton.scan(name.end);
    // An attribute follows a declared name as often as it follows a macro.
    const isSpecifier = SPECIFIER_KEYWORDS.has(next.symbol) ||
      (next.symbol === "_attribute_keyword" &&
        ANNOTATION_WORDS.test(this.automaton.spelling(name)));
    return isSpecifier && !this.automaton.startsLine(next);
  }
}
