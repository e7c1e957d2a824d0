// Orders macros for evaluation, from their definitions alone.
//
// In a chain such as `#define B (A + 1)`, to expand each link in full would take quadratic time. So
// a link that lies deep in a chain is replaced, once it has been evaluated, by a constant with its
// value. That changes nothing if it is one operand wherever it stands, and if no later macro looks at
// its spelling, as `#` and `##` do: those macros come first.

import type { MacroDefinition } from "../../preprocess/mod.ts";
import { piecesOf } from "../../preprocess/tokens/pieces.ts";

/** One macro to evaluate. */
export interface MacroStep {
  name: string;
  /** Whether later macros get its value in place of its text. */
  isReplaced: boolean;
  /** How many macros its expansion goes through, at least. */
  uses: number;
}

interface MacroTraits extends Omit<MacroStep, "name"> {
  depth: number;
  /** Whether it has a string, or may make one or paste tokens, or leads back to itself. */
  isTextual: boolean;
  /** Whether it expands to one token, or to a text in parentheses. */
  isOperand: boolean;
  /** Whether it is function-like. */
  isCalled: boolean;
}

/** Far beyond what most headers have, so that those are evaluated just as a compiler would. */
const DEEP = 16;

/** Each macro comes after those that it uses. */
export function orderMacros(
  names: readonly string[],
  definitions: ReadonlyMap<string, MacroDefinition>,
): MacroStep[] {
  const wanted = new Set(names);
  const known = new Map<string, MacroTraits>();
  const opened = new Set<string>();
  // The stack is explicit, since a chain can be as long as the header.
  const stack = names.toReversed();
  for (let name = stack.pop(); name !== undefined; name = stack.pop()) {
    const macro = definitions.get(name);
    if (macro === undefined || known.has(name)) continue;
    const uses = (macro.body.match(/[\w$]+/g) ?? [])
      .filter((word) => definitions.has(word) && !macro.parameters?.includes(word));
    if (opened.has(name)) {
      const traits = traitsOf(macro, uses.map((use) => known.get(use)), known);
      known.set(name, { ...traits, isReplaced: traits.isReplaced && wanted.has(name) });
      continue;
    }
    opened.add(name);
    stack.push(name);
    for (const use of uses) if (!opened.has(use)) stack.push(use);
  }
  return [...known].filter(([name]) => wanted.has(name))
    .sort(([, a], [, b]) => Number(b.isTextual) - Number(a.isTextual))
    .map(([name, { isReplaced, uses }]) => ({ name, isReplaced, uses }));
}

/** A use with no traits yet is part of a cycle. */
function traitsOf(
  { body, parameters }: MacroDefinition,
  uses: readonly (MacroTraits | undefined)[],
  known: ReadonlyMap<string, MacroTraits>,
): MacroTraits {
  const depth = 1 + uses.reduce((deepest, use) => Math.max(deepest, use?.depth ?? 0), 0);
  const hasText = /["#]/.test(body);
  const isTextual = hasText || uses.some((use) => use?.isTextual ?? true);
  const [, head, rest] = /^([\w$]*) ?(.*)$/s.exec(body) ?? [];
  const leader = parameters?.includes(head) ? undefined : known.get(head);
  const isOperand = head === ""
    ? isParenthesized(rest)
    : leader === undefined
    ? /^\d+$/.test(body)
    : leader.isOperand && (leader.isCalled ? isParenthesized(rest) : rest === "");
  // A call may drop its arguments, and a word in a string is no use.
  const counted = uses.some((use) => use?.isCalled) || hasText
    ? []
    : uses.filter((use) => isTextual || !use?.isReplaced);
  const count = counted.reduce((sum, use) => sum + (use?.uses ?? 0), 1);
  return {
    depth,
    isCalled: parameters !== null,
    isTextual,
    isOperand,
    uses: count,
    isReplaced: depth > DEEP && isOperand && !isTextual,
  };
}

/** Whether the first parenthesis is closed by the last character. */
function isParenthesized(text: string): boolean {
  let depth = 0;
  for (const { text: mark, end } of piecesOf(text)) {
    depth += mark === "(" ? 1 : mark === ")" ? -1 : 0;
    if (depth === 0) return text.startsWith("(") && end === text.length;
  }
  return false;
}

/** The constant that holds a macro's value. */
export function holderOf(name: string): string {
  return `__clearc_value_${name}`;
}

/** The lines that follow the evaluation of a macro. */
export function replacementOf({ name, isReplaced }: MacroStep): string {
  return isReplaced
    ? `#ifdef ${name}\n#undef ${name}\n#define ${name} ${holderOf(name)}\n#endif\n`
    : "";
}
