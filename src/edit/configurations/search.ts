// Chooses the configurations of one main file. Each round packs as many unreached groups as agree
// into one set of settings, and then lets the preprocessor show what those really reach.

import type { OpenFile } from "../../parser/open_file.ts";
import type { ParseOptions } from "../../parser/options.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Places } from "../../source/places.ts";
import { append } from "../lists.ts";
import { inOrder, type Notice, notice } from "../text/notice.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { type MacroValue, Model } from "./model.ts";
import { type Branch, isEmpty, outlineOf } from "./outline.ts";
import { Solver, STANDARDS } from "./solver.ts";

/** One way to read a file. */
export interface Configuration {
  /** How it differs from the options given, as a compiler's flags: `-DDEBUG=1`, `-U__linux__`. */
  flags: string[];
  /** All the options to parse with. */
  options: ParseOptions;
}

/** A configuration, with the groups that it was made for. */
export interface Round extends Configuration {
  options: Unit;
  aims: Branch[];
}

type OnReading = (file: OpenFile, round: Round, taken: ReadonlySet<Branch>) => void;

export const DEFAULT_LIMIT = 32;
/** How often a group is aimed at before the model counts as wrong about it. */
const MOST_ATTEMPTS = 2;
/** How many macros and groups are followed to find what may lead to an `#error`. */
const LARGEST_CONE = 500;

const REASONS = {
  impossible: "no setting of macros makes its condition true",
  stops: "it stops with #error",
  hard: "no setting of macros was found for it",
  limit: "the limit of configurations was reached",
};

export class Search {
  readonly model: Model;
  readonly rounds: Round[] = [];
  readonly reached = new Set<Branch>();
  readonly #workspace: Workspace;
  readonly #unit: Unit;
  readonly #onReading: OnReading;
  readonly #limit: number;
  readonly #givenUp = new Map<Branch, "impossible" | "hard">();
  readonly #attempts = new Map<Branch, number>();
  #stops = new Map<string, Branch[]>();
  #filesInStops = 0;
  #readings = 0;

  constructor(
    workspace: Workspace,
    unit: Unit,
    limit: number = DEFAULT_LIMIT,
    onReading: OnReading = () => {},
  ) {
    this.#workspace = workspace;
    this.#unit = unit;
    this.#limit = limit;
    this.#onReading = onReading;
    this.model = new Model(workspace, unit);
    const file = workspace.open(unit);
    this.#keep({ flags: [], options: unit, aims: [] }, file, this.model.add(file.preprocessed));
  }

  #keep(round: Round, file: OpenFile, taken: Set<Branch>): void {
    for (const group of taken) this.reached.add(group);
    this.rounds.push(round);
    this.#onReading(file, round, taken);
  }

  #groups(): Branch[] {
    return [...this.model.files.keys()].flatMap((file) => outlineOf(file).groups);
  }

  /** Adds configurations until the groups are reached. `choose` is asked anew for each round. */
  cover(
    choose: (groups: Branch[]) => Branch[] = (groups) => groups.filter((g) => !isEmpty(g)),
  ): void {
    if (this.#unit.preprocess === false) return;
    while (this.rounds.length < this.#limit && this.#readings++ < 2 * this.#limit) {
      const open = this.#groups().filter((group) =>
        !this.reached.has(group) && !this.#givenUp.has(group) && !group.stops
      );
      const chosen = choose(open);
      if (chosen.length === 0) return;
      const round = this.#pack(chosen);
      if (round.aims.length === 0) return;
      const file = this.#workspace.open(round.options);
      const taken = this.model.add(file.preprocessed);
      for (const group of round.aims.filter((group) => !taken.has(group))) {
        const attempts = (this.#attempts.get(group) ?? 0) + 1;
        this.#attempts.set(group, attempts);
        if (attempts >= MOST_ATTEMPTS) this.#givenUp.set(group, "hard");
      }
      round.aims = round.aims.filter((group) => taken.has(group));
      if (round.aims.length > 0) this.#keep(round, file, taken);
    }
  }

  /**
   * Adds one configuration that takes as many of some groups together as it can, the first ones
   * first.
   */
  combine(groups: readonly Branch[]): void {
    const round = this.#pack(groups);
    if (this.rounds.some(({ flags }) => flags.join() === round.flags.join())) return;
    const file = this.#workspace.open(round.options);
    this.#keep(round, file, this.model.add(file.preprocessed));
  }

  #pack(groups: readonly Branch[]): Round {
    const solver = this.#solver();
    const aims = groups.filter((group) => {
      const outer = group.parent && this.#givenUp.get(group.parent);
      if (outer === undefined && solver.reach(group)) return true;
      if (this.#attempts.has(group)) return false;
      // Whether it failed only beside the others is worked out once.
      const alone = outer === undefined ? this.#solver().reach(group) : false;
      if (alone) this.#attempts.set(group, 0);
      else this.#givenUp.set(group, outer ?? (alone === false ? "impossible" : "hard"));
      return false;
    });
    return { ...configured(this.#unit, solver.settings), aims };
  }

  #solver(): Solver {
    if (this.#filesInStops !== this.model.files.size) {
      this.#filesInStops = this.model.files.size;
      this.#stops = new Map();
      for (const group of this.#groups()) {
        if (!group.stops || (this.reached.has(group) && this.rounds.length === 1)) continue;
        for (const name of this.#macrosBehind(group)) append(this.#stops, name, group);
      }
    }
    return new Solver(this.model, (name) => this.#stops.get(name) ?? []);
  }

  /** The macros on which it may depend whether a group is taken. */
  #macrosBehind(group: Branch): string[] {
    const cone = new Set<Branch | string | undefined>([group]);
    for (const each of cone) {
      if (each === undefined || cone.size > LARGEST_CONE) continue;
      const sources = typeof each === "string" ? this.model.changesOf(each) : [each];
      for (const source of sources) {
        cone.add(this.model.enclosing(source));
        if ("previous" in source) cone.add(source.previous);
        for (const { kind, text } of "condition" in source ? source.condition : source.body ?? []) {
          if (kind === "identifier") cone.add(text);
        }
      }
    }
    return [...cone].filter((each) => typeof each === "string");
  }

  /**
   * Options that were never meant to go together give errors that no real build has. So this halves
   * each configuration that has an error of its own, for as long as the limit leaves room.
   */
  separate(): void {
    const errorsOf = ({ options }: Round): string[] => {
      const result = this.#workspace.parse(options);
      const errors = result.diagnostics.filter(({ severity }) => severity === "error");
      return errors.map((error) => findingKey(error, result));
    };
    if (this.rounds.every(({ flags }) => flags.length < 2)) return;
    const given = new Set(errorsOf(this.rounds[0]));
    const { rounds } = this;
    for (let index = 1; index < rounds.length && rounds.length < this.#limit; index++) {
      const { flags, aims } = rounds[index];
      if (flags.length < 2 || aims.length < 2) continue;
      if (errorsOf(rounds[index]).every((key) => given.has(key))) continue;
      const middle = aims.length >> 1;
      const parts = this.#packApart([aims.slice(0, middle), aims.slice(middle)]);
      if (parts === undefined || rounds.length - 1 + parts.length > this.#limit) continue;
      rounds.splice(index--, 1);
      const others = new Set(rounds.map(({ flags }) => flags.join()));
      rounds.push(...parts.filter(({ flags }) => !others.has(flags.join())));
    }
  }

  /**
   * Configurations that reach all the groups, and never join two lists. Undefined if none are
   * found.
   */
  #packApart(lists: Branch[][]): Round[] | undefined {
    const parts: Round[] = [];
    const reached = new Set<Branch>();
    for (const list of lists) {
      for (let left; (left = list.filter((group) => !reached.has(group))).length > 0;) {
        const round = this.#pack(left);
        const taken = this.model.add(this.#workspace.preprocess(round.options));
        const aims = left.filter((group) => taken.has(group));
        if (aims.length === 0 || parts.length === this.#limit) return undefined;
        for (const group of aims) reached.add(group);
        parts.push({ ...round, aims });
      }
    }
    return parts;
  }

  /** The outermost groups that no configuration took. */
  unreached(): Map<Branch, Notice> {
    const found = this.#groups().filter((group) =>
      !this.reached.has(group) && (!group.parent || this.reached.has(group.parent)) &&
      !isEmpty(group)
    );
    return new Map(found.map((group) => {
      const reason = REASONS[group.stops ? "stops" : this.#givenUp.get(group) ?? "limit"];
      const message = `this branch was not reached: ${reason}`;
      return [
        group,
        notice("note", "unreached-branch", message, group.file.place(group.directive)),
      ];
    }));
  }
}

/** The branches that none of several files' searches reached. It keeps no search alive. */
export function unreachedIn(searches: Iterable<Search>): Notice[] {
  const reached = new Set<Branch>();
  const unreached = new Map<Branch, Notice>();
  for (const search of searches) {
    for (const group of search.reached) reached.add(group);
    for (const [group, found] of search.unreached()) unreached.set(group, found);
  }
  return inOrder([...unreached].filter(([group]) => !reached.has(group)).map(([, found]) => found));
}

/** What makes a diagnostic the same one in two configurations. */
function findingKey({ code, message, start }: Diagnostic, places: Places): string {
  const range = places.originalRange({ start, end: start + 1 });
  return `${code}:${range?.start}:${range?.file}:${message}`;
}

function configured(unit: Unit, settings: ReadonlyMap<string, MacroValue>): Omit<Round, "aims"> {
  const kept = Object.entries(unit.defines ?? {})
    .filter(([head]) => !settings.has(head.split("(")[0]));
  const options = { ...unit };
  const flags = [...settings].map(([name, { parameters, body }]) => {
    const text = body?.map((token) => token.text).join(" ");
    if (name === "__STDC_VERSION__") return `-std=${options.std = STANDARDS.get(text)}`;
    const head = parameters === undefined ? name : `${name}(${parameters.join(",")})`;
    kept.push([head, text ?? false]);
    return text === undefined ? `-U${name}` : text === "1" ? `-D${head}` : `-D${head}=${text}`;
  });
  return { flags, options: { ...options, defines: Object.fromEntries(kept) } };
}
