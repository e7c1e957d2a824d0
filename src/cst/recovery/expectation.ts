import type { Diagnostic } from "../../source/diagnostic.ts";
import { keywordHint } from "../../source/suggest.ts";
import type { Token } from "../engine.ts";
import { type Automaton, END, type ShiftedToken, STRAY } from "./automaton.ts";

const CLOSERS = [[";", "';'"], [")", "')'"], ["_close_bracket", "']'"], ["_close_brace", "'}'"]];
const OTHERS = [["(", "'('"], ["_open_brace", "'{'"], [":", "':'"], ["=", "'='"], [
  "while",
  "'while'",
], ["string", "a string"]];

/** The error for a token that the grammar does not allow. `previousEnd` ends the token before it. */
export function syntaxError(
  automaton: Automaton,
  step: ShiftedToken,
  previousEnd: number,
): Diagnostic {
  const { token } = step;
  const spelling = automaton.spelling(token);
  const at = (start: number, end: number, message: string): Diagnostic => ({
    severity: "error",
    code: "syntax-error",
    message,
    start,
    end,
  });
  if (automaton.text.startsWith("/*", token.start)) {
    return at(token.start, token.start + 2, "this comment has no closing */");
  }
  if (token.symbol === STRAY) return at(token.start, token.end, describeStray(spelling));

  const expected = expectation(automaton, step);
  const isLast = token.symbol === END && automaton.isAtEnd(token.start);
  const ending = isLast ? "at the end of the input" : "before the next declaration";
  const shown = spelling.length > 40 ? `${spelling.slice(0, 37)}...` : spelling;
  const message = `expected ${expected} ${token.symbol === END ? ending : `before '${shown}'`}`;
  // What is missing at the end of a line is shown there, and not at the start of the next.
  const belongsBefore = token.symbol === END ||
    (expected.includes("';'") && automaton.startsLine(token));
  return belongsBefore
    ? at(previousEnd - 1, previousEnd, message)
    : at(token.start, token.end, message);
}

/** What to add to the message if the item's `first` word looks like a misspelt keyword. */
export function misspellingHint(automaton: Automaton, first: Token, error: Token): string {
  if (first.symbol === "_open_brace" && first === error) {
    return "; is there a stray ';' before this body?";
  }
  const isNear = first.symbol === "identifier" &&
    automaton.scan(automaton.scan(first.end).end).start >= error.start;
  return isNear && first !== error ? keywordHint(automaton.spelling(first)) : "";
}

function describeStray(spelling: string): string {
  if (spelling[0] === '"' || spelling[0] === "'") {
    return `this literal has no closing ${spelling[0]}`;
  }
  if (/^[!-~]$/.test(spelling)) return `'${spelling}' is not part of C here`;
  const code = (spelling.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return `the character U+${code} is not part of C here`;
}

function expectation(automaton: Automaton, { token, before }: ShiftedToken): string {
  const accepts = (symbol: string): boolean => automaton.accepts(before, symbol);
  const accepted = (choices: string[][]): string[] =>
    choices.filter(([symbol]) => accepts(symbol)).map(([, shown]) => shown);
  if (accepts(END)) return "a declaration";
  if (token.symbol === END && accepts("_close_brace")) return "'}'";
  if (accepts("return")) return "a statement";
  if (accepts("skipped_item")) return "a member declaration";
  // The grammar allows this body, and only `OldStyleGuard` has refused it.
  if (token.symbol === "_open_brace" && accepts("_open_brace")) return "a function's parameters";
  const afterOperand = accepts("->");
  if (accepts("number") && !afterOperand) return "an expression";
  if (
    accepts("identifier") && !accepts("->") && before.symbol !== "identifier" &&
    !(accepts(";") && before.symbol === ")")
  ) {
    const startsType = accepts("basic_type") && !accepts(";") &&
      (before.symbol === "(" || before.symbol === ",");
    if (startsType) return "a type";
    if (!accepts(")") && !(accepts(";") && automaton.startsLine(token))) return "a name";
  }
  const closers = accepted(CLOSERS);
  if (closers.length === 0 && afterOperand && accepts(":")) return "':'";
  if (closers.length === 0 && afterOperand && accepts(",")) return "','";
  const mayStartElement = token.symbol !== ";" && token.symbol !== "_open_brace";
  if (
    closers.length > 0 && closers[0] !== "';'" && closers[0] !== "']'" && mayStartElement &&
    accepts(",")
  ) {
    closers.unshift("','");
  }
  // GNU's forward declarations make `;` possible in a parameter list, but it is never meant.
  if (closers.includes("')'") && closers[0] === "';'") {
    closers.splice(0, 1, ...mayStartElement ? ["','"] : []);
  }
  const choices = closers[0] === "';'" ? ["';'"] : closers.length > 0 ? closers : accepted(OTHERS);
  return choices.join(" or ") || "','";
}
