// Finds macro settings under which a group is taken. The group's needs are listed from the
// outermost inward, and the first that fails is repaired by changing one of the macros that its
// evaluation consulted. Of all the settings tried so far, the one that came furthest is worked on
// next. One solver serves many groups: the macros that one of them rests on stay as they are for
// the rest.

import { isStackOverflow } from "../../source/limits.ts";
import type { Standard } from "../../source/standard.ts";
import { OutOfSteps } from "../lists.ts";
import { tokensOf } from "../text/written_file.ts";
import { candidatesFor, type Condition, conditionOf } from "./conditions.ts";
import { type Consulted, Evaluation, type MacroSettings } from "./evaluation.ts";
import { type MacroValue, type Model, NOT_A_MACRO } from "./model.ts";
import type { Branch } from "./outline.ts";

/** The steps that one group may take, which makes the whole search linear in the groups. */
const MOST_STEPS = 20_000;

/** `__STDC_VERSION__` is changed by choosing a standard, so that the keywords agree with it. */
export const STANDARDS: ReadonlyMap<string | undefined, Standard> = new Map([
  ["202311L", "gnu23"],
  ["201710L", "gnu17"],
  ["201112L", "gnu11"],
  ["199901L", "gnu99"],
  [undefined, "gnu89"],
]);

/** Something that must be so. */
type Need = (evaluation: Evaluation) => boolean;

interface Attempt {
  /** What it changes, beyond what earlier groups have settled. */
  changes: MacroSettings;
  /** The needs that it meets before the first that fails. */
  progress: number;
  failed: Need | undefined;
}

export class Solver {
  /** The macros that differ from what is given. */
  readonly settings = new Map<string, MacroValue>();
  readonly #model: Model;
  readonly #stopsFor: (name: string) => readonly Branch[];
  readonly #settled = new Set<string>();
  readonly #budget = { steps: 0 };

  /** `stopsFor` gives the groups with an `#error` that a change of a macro might reach. */
  constructor(model: Model, stopsFor: (name: string) => readonly Branch[]) {
    this.#model = model;
    this.#stopsFor = stopsFor;
  }

  /** Adds settings that make a group taken. Undefined if it was too hard to tell whether any do. */
  reach(group: Branch): boolean | undefined {
    this.#budget.steps = MOST_STEPS;
    try {
      const needs = this.#needsOf(group);
      const changes = this.#search(needs);
      if (changes === undefined) return false;
      this.#budget.steps = MOST_STEPS;
      const { consulted } = this.#evaluated(changes, needs);
      for (const name of consulted.keys()) this.#settled.add(name);
      for (const [name, value] of changes) this.settings.set(name, value);
      return true;
    } catch (error) {
      if (error instanceof OutOfSteps || isStackOverflow(error)) return undefined;
      throw error;
    }
  }

  #needsOf(group: Branch): Need[] {
    const needs: Need[] = [];
    const add = (condition: Condition, wanted: boolean, at: Branch): void => {
      if ((this.#budget.steps -= 20) < 0) throw new OutOfSteps();
      if (condition.kind === "not") add(condition.operand, !wanted, at);
      else if (condition.kind === (wanted ? "all" : "any")) {
        for (const operand of condition.operands.toReversed()) add(operand, wanted, at);
      } else needs.push((evaluation) => evaluation.holds(condition, at) === wanted);
    };
    for (let at: Branch | undefined = group; at; at = this.#model.enclosing(at)) {
      for (let earlier = at.previous; earlier; earlier = earlier.previous) {
        add(conditionOf(earlier), false, earlier);
      }
      add(conditionOf(at), true, at);
    }
    return needs.reverse();
  }

  #evaluation(changes: MacroSettings): Evaluation {
    const get = (name: string): MacroValue | undefined =>
      changes.get(name) ?? this.settings.get(name);
    return new Evaluation(this.#model, { get }, this.#budget);
  }

  #evaluated(changes: MacroSettings, needs: readonly Need[]): Evaluation {
    const evaluation = this.#evaluation(changes);
    for (const need of needs) need(evaluation);
    return evaluation;
  }

  #attempt(changes: MacroSettings, needs: readonly Need[]): Attempt {
    const evaluation = this.#evaluation(changes);
    const stops = [...changes.keys()].flatMap(this.#stopsFor);
    const all = [...needs, ...stops.map((stop): Need => (each) => !each.isTaken(stop))];
    const progress = all.findIndex((need) => !need(evaluation));
    return { changes, progress: Math.min(progress, needs.length), failed: all[progress] };
  }

  #search(needs: readonly Need[]): MacroSettings | undefined {
    const open = [this.#attempt(new Map(), needs)];
    const seen = new Set<string>();
    for (let best; (best = open.shift()) !== undefined;) {
      if (best.failed === undefined) return best.changes;
      for (const changes of this.#neighbours(best.changes, best.failed)) {
        const key = [...changes].map(([name, { body }]) =>
          `${name} ${body?.map(({ text }) => text)}`
        ).sort().join();
        if (seen.has(key)) continue;
        seen.add(key);
        const attempt = this.#attempt(changes, needs);
        if (attempt.failed === undefined) return changes;
        // Among equals the earlier comes first, so that few changes are preferred.
        open.splice(
          open.findLastIndex(({ progress }) => progress >= attempt.progress) + 1,
          0,
          attempt,
        );
        if (attempt.progress > best.progress && attempt.progress < needs.length) {
          open.splice(1, 0, best);
          break;
        }
      }
    }
    return undefined;
  }

  /**
   * Each change of one macro that a need consults. Options come before the macros derived from
   * them.
   */
  *#neighbours(changes: MacroSettings, need: Need): Generator<MacroSettings> {
    const model = this.#model;
    const free = [...this.#evaluated(changes, [need]).consulted]
      .filter(([name]) =>
        !this.#settled.has(name) && !this.settings.has(name) && model.isSettable(name)
      )
      .sort(([a], [b]) =>
        Math.sign(model.changesOf(a).length) - Math.sign(model.changesOf(b).length)
      );
    for (const [name, consulted] of free) {
      for (const value of this.#otherValues(name, consulted)) {
        yield new Map([...changes, [name, value]]);
      }
    }
  }

  #otherValues(name: string, { uses }: Consulted): MacroValue[] {
    const asValue = (text: string | undefined): MacroValue =>
      text === undefined ? NOT_A_MACRO : { parameters: undefined, body: tokensOf(text) };
    if (name === "__STDC_VERSION__") return [...STANDARDS.keys()].map(asValue);
    // The file's own default suits the code that uses the macro better than 1 does.
    const usual = this.#model.changesOf(name).find(({ body, parameters }) =>
      parameters || body?.length
    );
    const toggled = this.#model.givenValue(name).body ? NOT_A_MACRO : usual ?? asValue("1");
    return [...[...new Set(uses.slice(0, 4).flatMap(candidatesFor))].map(asValue), toggled];
  }
}
