/**
 * Valid C that an LR(1) grammar cannot hold beside the common forms. The parse fails on it, and one
 * override, with no diagnostic, then steers the parser the right way.
 */
import type { Token } from "../engine.ts";
import { type Automaton, END, type ShiftedToken, type Stack } from "./automaton.ts";
import type { OldStyleGuard } from "./old_style.ts";

/** The override that makes `error` no error, if there is one. `itemStart` starts the item that it breaks. */
export function rareSyntax(
  automaton: Automaton,
  guard: OldStyleGuard,
  error: ShiftedToken,
  itemStart: ShiftedToken,
): ShiftedToken | null {
  return keywordAsAttribute(automaton, error) ?? attributedLabelAtEnd(automaton, error) ??
    attributeArguments(automaton, error.before, itemStart.before) ??
    declarationOnly(automaton, guard, itemStart, error.token);
}

/** Any keyword may name an attribute (6.7.13.2). */
function keywordAsAttribute(
  automaton: Automaton,
  { token, before }: ShiftedToken,
): ShiftedToken | null {
  const accepts = (symbol: string): boolean => automaton.accepts(before, symbol);
  const isNameDue = accepts("identifier") && accepts("storage_class") && !accepts("struct") &&
    !accepts("*");
  return isNameDue && /^[a-z_]\w*$/i.test(automaton.spelling(token))
    ? { token: { ...token, symbol: "identifier" }, before }
    : null;
}

/**
 * `done: __attribute__((unused)) }`. The grammar gives attributes to the item after them, so the
 * blank before the brace stands for an empty statement, which lifting drops.
 */
function attributedLabelAtEnd(
  automaton: Automaton,
  { token, before }: ShiftedToken,
): ShiftedToken | null {
  if (token.symbol !== "_close_brace" || token.from === token.start) return null;
  const blank = { symbol: ";", from: token.from, start: token.from, end: token.from + 1 };
  const top = automaton.push(before, blank)?.below;
  let stack = top;
  while (stack?.first.symbol === "_attribute_keyword" && stack.symbol.includes("attribute")) {
    stack = stack.below;
  }
  const isAfterLabel = stack !== top && stack?.symbol === ":" &&
    stack.below?.symbol === "identifier";
  return isAfterLabel ? { token: blank, before } : null;
}

/** An attribute's arguments may be any balanced tokens (6.7.13.2). */
function attributeArguments(automaton: Automaton, top: Stack, item: Stack): ShiftedToken | null {
  let openDepth = top.depth;
  for (let stack = top; stack.below && stack !== item; stack = stack.below) {
    automaton.work++;
    openDepth = Math.min(openDepth, stack.depth);
    if (
      stack.symbol !== "(" || stack.depth > openDepth ||
      !automaton.accepts(stack.below, "balanced_tokens")
    ) continue;
    const close = automaton.closingParenthesis(stack.first);
    return close &&
      { token: { ...stack.first, symbol: "balanced_tokens", end: close.end }, before: stack.below };
  }
  return null;
}

/**
 * `T *...` or `T (*...` with a part that no expression covers: the body or old-style parameters of
 * a nested function, or forward parameters. As an `optional_type` the name can only be a type.
 */
function declarationOnly(
  automaton: Automaton,
  guard: OldStyleGuard,
  { token: name, before }: ShiftedToken,
  error: Token,
): ShiftedToken | null {
  if (name.symbol !== "identifier" || !automaton.accepts(before, "return")) return null;
  const second = automaton.scan(name.end);
  if ((second.symbol === "(" ? automaton.scan(second.end) : second).symbol !== "*") return null;
  const typeName = { ...name, symbol: "optional_type" };
  let stack = automaton.push(before, typeName);
  for (let token = typeName; stack && token.symbol !== END;) {
    token = automaton.scan(token.end, stack);
    stack = guard.push(stack, token);
    if (stack && token.start >= error.start && automaton.accepts(stack, "return")) {
      return { token: typeName, before };
    }
  }
  return null;
}
