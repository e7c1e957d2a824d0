// Evaluates the condition of `#if` (C23 6.10.2) after macro expansion, by precedence climbing.
// Every value is a 64-bit integer, signed or unsigned, and carries any doubt that could change it.

import type { Dialect } from "../../target/dialects/dialect.ts";
import type { DataModel } from "../../target/models/mod.ts";
import type { Budget } from "../budget.ts";
import { characterValue, conditionInteger, type Integer } from "./constants.ts";
import { type Doubt, joinMacroDoubts, type MacroDoubt, unlessRemote } from "./doubt.ts";
import { closingParenthesis } from "../macros/macro.ts";
import { PreprocessingError } from "../tokens/error.ts";
import { excerpt, type PreprocessingToken } from "../tokens/token.ts";

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"]
    .flatMap((level, index) => level.split(" ").map((operator) => [operator, index + 1] as const)),
);

export const DIVISION_BY_ZERO = "division by zero in a condition";

const TRUE: Integer = { value: 1n, unsigned: false };
const FALSE: Integer = { value: 0n, unsigned: false };

export interface ConditionContext {
  dialect: Dialect;
  model?: DataModel | undefined;
  budget: Budget;
  /** Where to report a condition that is empty or ends too soon. */
  offset: number;
  /** Hears of `NAME(...)` where NAME is no macro, which then counts as 0. */
  unknownCall(name: PreprocessingToken): void;
  /** Hears of a division by a zero that is in doubt, which then counts as 0. */
  doubtfulDivision?(operator: PreprocessingToken, doubt: MacroDoubt): void;
}

/** Throws `PreprocessingError` if the tokens are no integer constant expression. */
export function evaluate(tokens: readonly PreprocessingToken[], context: ConditionContext): bigint {
  return evaluateWithDoubt(tokens, [], context).value;
}

/** `doubts` has that of each token. */
export function evaluateWithDoubt(
  tokens: readonly PreprocessingToken[],
  doubts: readonly Doubt[],
  context: ConditionContext,
): Integer {
  return new Evaluator(tokens, doubts, context).evaluate();
}

class Evaluator {
  readonly #tokens: readonly PreprocessingToken[];
  readonly #doubts: readonly Doubt[];
  readonly #context: ConditionContext;
  #index = 0;
  #depth = 0;

  constructor(
    tokens: readonly PreprocessingToken[],
    doubts: readonly Doubt[],
    context: ConditionContext,
  ) {
    this.#tokens = tokens;
    this.#doubts = doubts;
    this.#context = context;
  }

  evaluate(): Integer {
    const value = this.#expression(true);
    return this.#index < this.#tokens.length ? this.#fail("an operator") : value;
  }

  // An operand that is not `live` is one that short-circuiting skips. It may divide by zero.
  #expression(live: boolean): Integer {
    let result = this.#conditional(live);
    while (this.#accept(",")) result = this.#conditional(live);
    return result;
  }

  // A chain `a ? b : c ? d : e` is flat code, so it is read in a loop.
  #conditional(live: boolean): Integer {
    let chosen: Integer | undefined;
    let unsigned = false;
    let doubt: Doubt;
    for (;;) {
      const open = live && chosen === undefined;
      const test = this.#binary(1, open);
      if (chosen === undefined) doubt = joinMacroDoubts(doubt, test.doubt);
      if (!this.#accept("?")) {
        const result = wrap((chosen ?? test).value, unsigned || test.unsigned);
        return doubted(result, joinMacroDoubts(doubt, chosen?.doubt));
      }
      const branch = this.#nested(() => this.#expression(open && test.value !== 0n));
      if (!this.#accept(":")) this.#fail("':'");
      unsigned ||= branch.unsigned;
      if (test.value !== 0n) chosen ??= branch;
    }
  }

  #binary(least: number, live: boolean): Integer {
    let left = this.#unary(live);
    for (;;) {
      const operator = this.#tokens.at(this.#index);
      const precedence = operator && PRECEDENCE.get(operator.text);
      if (operator === undefined || precedence === undefined || precedence < least) return left;
      this.#index++;
      const decided = operator.text === (left.value === 0n ? "&&" : "||");
      const right = this.#binary(precedence + 1, live && !decided);
      if (live && right.value === 0n && (operator.text === "/" || operator.text === "%")) {
        if (right.doubt === undefined) {
          throw new PreprocessingError(DIVISION_BY_ZERO, operator.offset);
        }
        this.#context.doubtfulDivision?.(operator, right.doubt);
      }
      left = doubted(apply(operator.text, left, right), doubtOfResult(operator.text, left, right));
    }
  }

  #unary(live: boolean): Integer {
    const doubt = this.#doubts[this.#index];
    const token = this.#tokens.at(this.#index++);
    if (token?.kind === "number") return doubted(conditionInteger(token), doubt);
    if (token?.kind === "character") {
      return doubted(characterValue(token, this.#context.model), doubt);
    }
    if (token?.kind === "identifier") return doubted(this.#identifier(token), doubt);
    if (token?.text === "(") {
      const result = this.#nested(() => this.#expression(live));
      return this.#accept(")") ? result : this.#fail("')'");
    }
    if (token === undefined || !["+", "-", "~", "!"].includes(token.text)) {
      this.#index--;
      return this.#fail("a value");
    }
    const operand = this.#nested(() => this.#unary(live));
    const { value, unsigned } = operand;
    const result = token.text === "!"
      ? truth(value === 0n)
      : wrap(token.text === "-" ? -value : token.text === "~" ? ~value : value, unsigned);
    return doubted(result, operand.doubt);
  }

  #identifier(name: PreprocessingToken): Integer {
    if (this.#tokens[this.#index]?.text === "(") {
      const close = closingParenthesis(this.#tokens, this.#index);
      if (close < 0) this.#fail("an operator");
      this.#index = close + 1;
      this.#context.unknownCall(name);
    }
    return truth(name.text === "true" && this.#context.dialect.year >= 2023);
  }

  #nested(read: () => Integer): Integer {
    this.#context.budget.nest(++this.#depth, "the condition is nested");
    const result = read();
    this.#depth--;
    return result;
  }

  #accept(text: string): boolean {
    const found = this.#tokens[this.#index]?.text === text;
    if (found) this.#index++;
    return found;
  }

  #fail(expected: string): never {
    const token = this.#tokens.at(this.#index);
    const where = token === undefined ? "at the end of" : `before '${excerpt(token.text)}' in`;
    const offset = token?.offset ?? this.#context.offset;
    throw new PreprocessingError(`expected ${expected} ${where} the condition`, offset);
  }
}

function doubted(integer: Integer, doubt: Doubt): Integer {
  return doubt === undefined ? integer : { ...integer, doubt };
}

/** An operand that is sure may give `&&` or `||` its value, whatever the other is. */
function doubtOfResult(operator: string, left: Integer, right: Integer): Doubt {
  if (left.doubt === right.doubt) return left.doubt;
  const deciding = [left, right].filter(({ value }) => operator === (value === 0n ? "&&" : "||"));
  const surest = deciding.find(({ doubt }) => doubt === undefined) ??
    deciding.find(({ doubt }) => unlessRemote(doubt) === undefined);
  return surest ? surest.doubt : joinMacroDoubts(left.doubt, right.doubt);
}

function truth(value: boolean): Integer {
  return value ? TRUE : FALSE;
}

function wrap(value: bigint, unsigned: boolean): Integer {
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

/** As in gcc, a negative count shifts the other way, and a large one shifts everything out. */
function shift({ value, unsigned }: Integer, count: bigint): Integer {
  return wrap(value << (count > 64n ? 64n : count < -64n ? -64n : count), unsigned);
}

function apply(operator: string, left: Integer, right: Integer): Integer {
  const unsigned = left.unsigned || right.unsigned;
  const [a, b] = [wrap(left.value, unsigned).value, wrap(right.value, unsigned).value];
  switch (operator) {
    case "||":
      return truth(a !== 0n || b !== 0n);
    case "&&":
      return truth(a !== 0n && b !== 0n);
    case "==":
      return truth(a === b);
    case "!=":
      return truth(a !== b);
    case "<":
      return truth(a < b);
    case ">":
      return truth(a > b);
    case "<=":
      return truth(a <= b);
    case ">=":
      return truth(a >= b);
    case "<<":
      return shift(left, right.value);
    case ">>":
      return shift(left, -right.value);
    case "|":
      return wrap(a | b, unsigned);
    case "^":
      return wrap(a ^ b, unsigned);
    case "&":
      return wrap(a & b, unsigned);
    case "+":
      return wrap(a + b, unsigned);
    case "-":
      return wrap(a - b, unsigned);
    case "*":
      return wrap(a * b, unsigned);
    case "/":
      return wrap(b === 0n ? 0n : a / b, unsigned);
    default:
      return wrap(b === 0n ? 0n : a % b, unsigned);
  }
}
