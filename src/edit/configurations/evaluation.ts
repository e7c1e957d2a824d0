// Predicts which groups some settings take, without reading any text. A macro's value at a place
// comes from the last `#define` or `#undef` before it whose own group is taken, or else from the
// settings.

import { OutOfSteps } from "../lists.ts";
import { afterBrackets, type Condition, conditionOf, expansionOf } from "./conditions.ts";
import { ONE, type Tokens, valueOfTokens, ZERO } from "./conditions.ts";
import type { MacroValue, Model } from "./model.ts";
import type { Branch, DirectivePosition } from "./outline.ts";

export type MacroSettings = ReadonlyMap<string, MacroValue>;

/** A macro whose setting an answer rests on. */
export interface Consulted {
  /** The arithmetic that used its value, fully expanded. */
  uses: Tokens[];
}

export class Evaluation {
  /** Only a change to one of these can change an answer that was given. */
  readonly consulted = new Map<string, Consulted>();
  readonly #model: Model;
  readonly #settings: Pick<MacroSettings, "get">;
  readonly #budget: { steps: number };
  readonly #taken = new Map<Branch, boolean>();

  constructor(model: Model, settings: Pick<MacroSettings, "get">, budget: { steps: number }) {
    this.#model = model;
    this.#settings = settings;
    this.#budget = budget;
  }

  #step(): void {
    if (--this.#budget.steps < 0) throw new OutOfSteps();
  }

  isTaken(group: Branch | undefined): boolean {
    this.#step();
    if (group === undefined) return true;
    let taken = this.#taken.get(group);
    if (taken === undefined) {
      taken = this.isTaken(this.#model.enclosing(group)) && this.holds(conditionOf(group), group);
      for (let earlier = group.previous; earlier && taken; earlier = earlier.previous) {
        taken = !this.holds(conditionOf(earlier), earlier);
      }
      this.#taken.set(group, taken);
    }
    return taken;
  }

  holds(condition: Condition, at: DirectivePosition): boolean {
    this.#step();
    switch (condition.kind) {
      case "not":
        return !this.holds(condition.operand, at);
      case "all":
        return condition.operands.every((operand) => this.holds(operand, at));
      case "any":
        return condition.operands.some((operand) => this.holds(operand, at));
      case "arithmetic":
        return this.#arithmetic(condition.tokens, at);
    }
  }

  #arithmetic(condition: Tokens, at: DirectivePosition): boolean {
    const tokens = [...condition];
    const used: Consulted[] = [];
    for (let index = 0; index < tokens.length;) {
      const { kind, text } = tokens[index];
      if (kind !== "identifier") {
        index++;
        continue;
      }
      this.#step();
      const isCall = tokens[index + 1]?.text === "(";
      const callEnd = isCall ? afterBrackets(tokens, index + 1) : index + 2;
      if (text === "defined") {
        const { body } = this.#valueOf(tokens[index + (isCall ? 2 : 1)]?.text ?? "", at, []);
        tokens.splice(index, callEnd - index, body ? ONE : ZERO);
        continue;
      }
      const value = this.#valueOf(text, at, isCall ? [] : used);
      // What expands to its own name is an operator of the preprocessor, or function-like.
      const [replacement, end] = isCall && value.body?.length === 1 && value.body[0].text === text
        ? [[this.#model.answer(tokens.slice(index, callEnd)) ? ONE : ZERO], callEnd]
        : expansionOf(tokens, index, value);
      if ((this.#budget.steps -= replacement.length >> 2) < 0) throw new OutOfSteps();
      tokens.splice(index, end - index, ...replacement);
    }
    for (const { uses } of used) uses.push(tokens);
    return Boolean(valueOfTokens(tokens));
  }

  #valueOf(name: string, at: DirectivePosition, used: Consulted[]): MacroValue {
    const model = this.#model;
    const change = model.changesBefore(name, at).find((each) =>
      this.isTaken(model.enclosing(each))
    );
    if (change !== undefined) return change;
    const consulted = this.consulted.get(name) ?? { uses: [] };
    this.consulted.set(name, consulted);
    used.push(consulted);
    return this.#settings.get(name) ?? model.givenValue(name);
  }
}
