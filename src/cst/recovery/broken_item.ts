/** Finds the smallest declaration or statement around a syntax error. */
import type { Token } from "../engine.ts";
import { type Automaton, END, type ShiftedToken, type Stack } from "./automaton.ts";
import { type OldStyleGuard, opensMembers } from "./old_style.ts";

const STATEMENT_KEYWORDS = new Set([
  "if",
  "switch",
  "while",
  "do",
  "for",
  "return",
  "break",
  "continue",
  "goto",
  "case",
]);
const DECLARATION_KEYWORDS = new Set(["storage_class", "basic_type", "struct", "union", "enum"]);

/** The first token of the innermost item that is open at `error`, with the stack before it. */
export function itemStart(automaton: Automaton, error: ShiftedToken): ShiftedToken {
  let token = error.token, openDepth = error.before.depth, before = error.before;
  while (
    before.below && !(before.depth === openDepth && automaton.accepts(before, "skipped_item"))
  ) {
    [token, before] = [before.first, before.below];
    openDepth = Math.min(openDepth, before.depth);
  }
  return { token, before };
}

/** The broken item as one `skipped_item` token, with the stack that takes it. */
export function brokenItem(
  automaton: Automaton,
  guard: OldStyleGuard,
  error: ShiftedToken,
  previousEnd: number,
): ShiftedToken {
  const lacksOnlySemicolon = automaton.accepts(error.before, ";") &&
    !automaton.accepts(error.before, ")") &&
    (error.token.symbol === "_close_brace" ||
      (automaton.startsLine(error.token) && startsItem(error.token)));
  const endsBlock = error.token.symbol === "_close_brace" || error.token.symbol === END;
  const lacksBrace = error.token.symbol === END &&
    automaton.accepts(error.before, "_close_brace") &&
    automaton.accepts(error.before, "skipped_item");
  let first = error.token;
  let hasParameterDeclarations = false;
  // The stack still holds the inside of brackets that closed just before the error.
  let openDepth = error.before.depth;
  for (let stack = error.before;; first = stack.first, stack = stack.below) {
    openDepth = Math.min(openDepth, stack.depth);
    const isAtError = stack.depth === error.before.depth;
    const wouldBeEmpty = first === error.token && endsBlock && stack.depth > 0;
    const isCandidate = stack.depth === openDepth && !wouldBeEmpty && !(lacksBrace && isAtError);
    if (isCandidate && automaton.accepts(stack, "skipped_item")) {
      const endsWithBody = hasParameterDeclarations && guard.bodyFollows(error.token);
      const endsAtError = lacksOnlySemicolon && isAtError && first !== error.token && !endsWithBody;
      const end = endsAtError
        ? previousEnd
        : endOfItem(automaton, first, error.token, stack, endsWithBody);
      const orphansWhile = stack.symbol === "do" && automaton.scan(end).symbol !== "while";
      const changesNothing = first.symbol === "skipped_item" && end <= first.end;
      if (!orphansWhile && !changesNothing) {
        return { token: { ...first, symbol: "skipped_item", end }, before: stack };
      }
    }
    hasParameterDeclarations ||= stack.symbol.endsWith("_head");
    if (!stack.below) throw new Error("The grammar must accept a skipped item at file scope");
  }
}

function continuesAfterBody(first: Token, { symbol }: Token): boolean {
  return (symbol === "else" && first.symbol === "if") || symbol === "except_word" ||
    symbol === "finally_word";
}

function startsItem({ symbol }: Token): boolean {
  return symbol === "identifier" || symbol === "else" || symbol === "qualifier" ||
    symbol === "default" ||
    symbol === "inline" || STATEMENT_KEYWORDS.has(symbol) || DECLARATION_KEYWORDS.has(symbol);
}

/**
 * Reads on from `first`, past `error`, to a `;` or the `}` of a body. It stops before the `}` of
 * the enclosing block, and before a line that plainly starts another item.
 */
function endOfItem(
  automaton: Automaton,
  first: Token,
  error: Token,
  stack: Stack,
  endsWithBody: boolean,
): number {
  const braces: ("body" | "members" | "initializer")[] = [];
  let end = first.start, parentheses = 0, previous = "", beforePrevious = "";
  let inForHeader = false, openDo = 0;
  for (let token = first; token.symbol !== END;) {
    const { symbol } = token;
    const next = automaton.scan(token.end);
    const passed = token.start >= error.start;
    if (passed && token !== first && braces.length === 0 && !endsWithBody && !inForHeader) {
      const continuesStatement = previous === "else" || previous === "do" ||
        (symbol === "while" && openDo > 0) ||
        (previous === ")" && STATEMENT_KEYWORDS.has(first.symbol) && parentheses === 0);
      const indentation = continuesStatement ? -1 : automaton.indentation(token);
      if (indentation >= 0 && STATEMENT_KEYWORDS.has(symbol)) break;
      if (
        DECLARATION_KEYWORDS.has(symbol) &&
        (indentation === 0 || (indentation > 0 && parentheses <= 0))
      ) break;
    }
    let endsItem = false;
    if (symbol === "(") parentheses++;
    else if (symbol === ")") inForHeader = --parentheses > 0 && inForHeader;
    else if (symbol === "for" && braces.length === 0) inForHeader = true;
    else if (symbol === "do" && braces.length === 0) openDo++;
    else if (symbol === "_open_brace") {
      const isList = previous === "=" || (braces.at(-1) === "initializer" && previous !== "(");
      braces.push(
        isList
          ? "initializer"
          : previous === "(" || opensMembers(beforePrevious, previous)
          ? "members"
          : "body",
      );
    } else if (symbol === "_close_brace") {
      if (braces.length === 0) return stack.depth === 0 ? token.end : end;
      endsItem = braces.pop() === "body" && braces.length === 0 && next.symbol !== ";" &&
        next.symbol !== "," && next.symbol !== ")";
    } else if (symbol === ";") {
      const listIsUnclosed = braces[0] === "initializer" && braces.at(-1) === "initializer" &&
        automaton.startsLine(next) &&
        !(next.symbol === "_close_brace" && automaton.scan(next.end).symbol === ";");
      const isInsideBrackets = (next.symbol === ")" || next.symbol === "_close_bracket") &&
        !automaton.startsLine(next);
      endsItem = listIsUnclosed ||
        (braces.length === 0 && !endsWithBody && !isInsideBrackets &&
          (!inForHeader || automaton.startsLine(next) && next.symbol === "_close_brace"));
    }
    end = token.end;
    if (endsItem && next.symbol === "while" && openDo > 0) openDo--;
    else if (endsItem && passed && !continuesAfterBody(first, next)) break;
    [beforePrevious, previous, token] = [previous, symbol, next];
  }
  return end;
}
