// Takes the condition of an `#if` apart, for the solver.

import { Budget } from "../../preprocess/budget.ts";
import { evaluate } from "../../preprocess/conditions/evaluate.ts";
import { PreprocessingError } from "../../preprocess/tokens/error.ts";
import { makeToken, WRITTEN } from "../../preprocess/tokens/token.ts";
import { resolveLimits } from "../../source/limits.ts";
import { DEFAULT_STANDARD } from "../../source/standard.ts";
import { resolveDialect } from "../../target/dialects/dialect.ts";
import { bracketStep, splitAt, tokensOf, type WrittenToken } from "../text/written_file.ts";
import type { MacroValue } from "./model.ts";
import type { Branch } from "./outline.ts";

export type Tokens = readonly WrittenToken[];

export const [ZERO, ONE] = tokensOf("0 1");

/** The index after the bracket that closes the one at `open`. */
export function afterBrackets(tokens: Tokens, open: number): number {
  let index = open + 1;
  for (let depth = 1; index < tokens.length && depth > 0; index++) {
    depth += bracketStep(tokens[index]);
  }
  return index;
}

/** A condition, parsed as far as its logical operators. */
export type Condition =
  | { kind: "not"; operand: Condition }
  | { kind: "all"; operands: Condition[] }
  | { kind: "any"; operands: Condition[] }
  | { kind: "arithmetic"; tokens: Tokens };

/** Parts that nest deeper stay arithmetic, which gives the same value. */
const DEEPEST = 16;
const conditions = new WeakMap<Branch, Condition>();

export function conditionOf(group: Branch): Condition {
  let condition = conditions.get(group);
  if (condition === undefined) conditions.set(group, condition = parsed(group.condition, 0));
  return condition;
}

function parsed(tokens: Tokens, depth: number): Condition {
  const has = (operator: RegExp): boolean =>
    splitAt(tokens, (text) => operator.test(text)).length > 1;
  if (depth > DEEPEST || has(/^\?$/)) return { kind: "arithmetic", tokens };
  for (const [operator, kind] of [["||", "any"], ["&&", "all"]] as const) {
    const parts = splitAt(tokens, (text) => text === operator);
    if (parts.length > 1) return { kind, operands: parts.map((part) => parsed(part, depth + 1)) };
  }
  if (tokens[0]?.text === "(" && afterBrackets(tokens, 0) === tokens.length) {
    return parsed(tokens.slice(1, -1), depth + 1);
  }
  return tokens[0]?.text === "!" && !has(/^[-+*/%<>=&|^]|^!=/)
    ? { kind: "not", operand: parsed(tokens.slice(1), depth + 1) }
    : { kind: "arithmetic", tokens };
}

/** What the name at `index` becomes under a value, and the index after the tokens that it takes. */
export function expansionOf(
  tokens: Tokens,
  index: number,
  value: MacroValue,
): [Tokens, end: number] {
  const { parameters, body } = value;
  const isCalled = tokens[index + 1]?.text === "(";
  const end = isCalled && (parameters || !body) ? afterBrackets(tokens, index + 1) : index + 1;
  if (body === undefined || (parameters && !isCalled)) return [[ZERO], end];
  const actuals = splitAt(tokens.slice(index + 2, end - 1), (text) => text === ",");
  const substituted = body.flatMap((token, at) =>
    token.text === tokens[index].text && body[at - 1]?.text !== "defined"
      ? [ZERO]
      : actuals[parameters?.indexOf(token.text) ?? -1] ?? [token]
  );
  return [substituted, end];
}

const CONTEXT = {
  dialect: resolveDialect(DEFAULT_STANDARD, undefined, undefined),
  budget: new Budget(resolveLimits({})),
  offset: 0,
  unknownCall: (): void => {},
};

/** The value of tokens that hold no name. Undefined if they are no expression. */
export function valueOfTokens(tokens: Tokens): bigint | undefined {
  if (tokens.length === 1 && /^[01]$/.test(tokens[0].text)) return BigInt(tokens[0].text);
  try {
    return evaluate(tokens.map(({ kind, text }) => makeToken(kind, text, 0, 0, WRITTEN)), CONTEXT);
  } catch (error) {
    if (error instanceof PreprocessingError) return undefined;
    throw error;
  }
}

/** Values for a macro in some arithmetic that are likely to tip it either way. */
export function candidatesFor(tokens: Tokens): string[] {
  const sides = splitAt(tokens, (text) => /^(?:[<>]=?|[=!]=|&)$/.test(text));
  const constants = tokens.filter(({ kind }) => kind === "number" || kind === "character");
  const values = [...sides.slice(0, 3), ...constants.slice(-4).map((token) => [token])]
    .flatMap((side) => valueOfTokens(side) ?? []).filter((value) => value !== 0n)
    .flatMap((value) => [value, value + 1n, value - 1n]);
  return [...new Set([...values, 1n, 0n, -1n, 2n ** 31n - 1n].map(String))];
}
