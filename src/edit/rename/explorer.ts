// Reads the files that a rename may touch, in the configurations that can matter to it.

import { force, type Forcing, overwritten } from "../configurations/forcing.ts";
import type { Model } from "../configurations/model.ts";
import { type Branch, groupAt, isEmpty } from "../configurations/outline.ts";
import { DEFAULT_LIMIT, type Round, Search } from "../configurations/search.ts";
import { append } from "../lists.ts";
import { edited, type TextEdit } from "../text/changes.ts";
import type { WrittenFile } from "../text/written_file.ts";
import type { Overlay, Unit, Workspace } from "../workspace.ts";
import { groupsThatKeepArguments, groupsThatMatter, groupsWith } from "./interest.ts";
import { movesScopes } from "./interest.ts";
import type { Bearings, Reach } from "./reach.ts";
import type { Survey } from "./survey.ts";

/** How many readings of each further kind one main file may get. */
const MOST_FORCED = 16;
const MOST_COMBINED = 8;

export class Explorer {
  readonly explored = new Set<Unit>();
  readonly #workspace: Workspace;
  readonly #reach: Reach;
  readonly #bearings: Bearings;
  readonly #survey: Survey;
  /** The keys of the units whose readings can stand for others. */
  readonly #shown = new Set<string | undefined>();
  /** The groups that some reading has taken, or that were forced. */
  readonly #entered = new Set<Branch>();
  /** The groups that the search of an earlier unit aimed at. */
  readonly #asked = new Set<Branch>();
  readonly #retried = new Set<Branch>();

  constructor(workspace: Workspace, reach: Reach, bearings: Bearings, survey: Survey) {
    this.#bearings = bearings;
    this.#workspace = workspace;
    this.#reach = reach;
    this.#survey = survey;
  }

  /** Whether a unit was explored, or can show nothing that another has not. */
  isCovered(unit: Unit): boolean {
    if (this.explored.has(unit)) return true;
    const { key, holders } = this.#bearings.of(unit);
    return key !== undefined && this.#shown.has(key) && !this.#dependsOnTypes(holders);
  }

  /** A type chooses among members, and any file or branch may have a say in that type. */
  #dependsOnTypes(files: readonly WrittenFile[]): boolean {
    const { old, things, declaring } = this.#survey;
    const hasMember = things.some(({ kind }) => kind === "member");
    return files.some((file) =>
      old.in(file).sites.some((site) =>
        site.nameSpace === "member" || (hasMember && !declaring.has(site))
      )
    );
  }

  /**
   * `isAlone` is for a header that nothing includes: what it shows counts only for its own text.
   */
  explore(unit: Unit, isAlone = false): void {
    this.explored.add(unit);
    const files = this.#read(unit, unit, [], isAlone);
    const { key, holders } = this.#bearings.of(unit);
    if (!isAlone && holders.every((file) => files.includes(file))) this.#shown.add(key);
    // A release build's flags hide every assertion, and no branch of the user's files shows that.
    const { NDEBUG = false } = unit.defines ?? {};
    if (NDEBUG !== false && NDEBUG !== null && files.some((file) => file.mentions("assert"))) {
      const checked = { ...unit, defines: { ...unit.defines, NDEBUG: false } };
      this.#read(unit, checked, ["-UNDEBUG"], isAlone);
    }
  }

  /**
   * Gives the user's files that were read. `flags` tell how `unit` differs from `given`.
   */
  #read(given: Unit, unit: Unit, flags: readonly string[], isAlone: boolean): WrittenFile[] {
    const [workspace, survey] = [this.#workspace, this.#survey];
    const declaringOnly = this.#bearings.of(given).holders.filter((file) => {
      const { sites } = survey.old.in(file);
      return sites.length > 0 && sites.every((site) => survey.declaring.has(site));
    });
    const firstRounds = new Map<Branch | WrittenFile, Round>();
    const search = new Search(workspace, unit, DEFAULT_LIMIT, (file, round, taken) => {
      survey.add(file, {
        unit: round.options,
        flags: [...flags, ...round.flags],
        forcing: isAlone ? new Map() : undefined,
      });
      for (const each of [...taken, ...workspace.userFiles(unit, file.preprocessed)]) {
        if (!firstRounds.has(each)) firstRounds.set(each, round);
      }
    });
    const asked = new Set<Branch>();
    search.cover((groups) => {
      const chosen = this.#choose(groups, given, search.model, declaringOnly, isAlone);
      for (const group of chosen) asked.add(group);
      return chosen;
    });
    for (const group of asked) this.#asked.add(group);
    this.#combine(search);
    for (const group of search.reached) this.#entered.add(group);
    const left = [...groupsWith(search.model, [survey.old.name]).groups];
    this.#readForced(left.filter((group) => !this.#entered.has(group)), firstRounds);
    const files = [...search.model.files.keys()];
    this.#retry(files, new Map([...firstRounds].filter(([, round]) => round === search.rounds[0])));
    return files;
  }

  /**
   * The groups that bear on the names. `declaringOnly` are the files in which earlier readings found
   * nothing but declarations: what matters only to those is not tried again for each unit.
   */
  #choose(
    groups: readonly Branch[],
    unit: Unit,
    model: Model,
    declaringOnly: readonly WrittenFile[],
    isAlone: boolean,
  ): Branch[] {
    const { old, fresh, typeNames, unresolved } = this.#survey;
    const main = this.#workspace.file(unit.fileName, unit);
    // What is unresolved may need a declaration from any branch.
    const isWide = isAlone || this.#dependsOnTypes(this.#bearings.of(unit).holders) ||
      old.in(main).sites.some((site) => unresolved.get(site));
    const matteringWithout = (left: readonly WrittenFile[]): Set<Branch | undefined> => {
      const files = [...model.files.keys()].filter((file) => !left.includes(file));
      return new Set([
        ...groupsThatMatter(model, old, [fresh.name, ...typeNames], files),
        ...isWide
          ? this.#reach.including(unit, model.files.keys())
          : this.#bearings.including(unit, model.files, left),
      ]);
    };
    const toAll = matteringWithout([]);
    const toUses = declaringOnly.length > 0 ? matteringWithout(declaringOnly) : toAll;
    return groups.filter((group) =>
      toUses.has(group) || (toAll.has(group) && !this.#asked.has(group)) ||
      (group.file === main && (isWide ? !isEmpty(group) : movesScopes(group)))
    );
  }

  /**
   * A `CHECK(x)` inside an `#if` shows its `x` only if that branch and the macro's are taken at
   * once.
   */
  #combine(search: Search): void {
    const { old, unresolved } = this.#survey;
    for (let count = 0, before = Infinity; count < MOST_COMBINED; count++) {
      const hidden = [...search.model.files.keys()].flatMap((file) => old.in(file).sites)
        .filter((site) => site.context === "code" && !unresolved.has(site));
      const groups = new Set(hidden.flatMap(({ file, start }) => groupAt(file, start) ?? []));
      const open = [...groups].filter((group) => search.reached.has(group));
      const keeping = open.length > 0 ? groupsThatKeepArguments(search.model, old) : [];
      if (keeping.length === 0 || hidden.length >= before) return;
      before = hidden.length;
      search.combine([...open, ...keeping]);
    }
  }

  /** A guessed setting may break the code that it reaches. Then its group is forced without it. */
  #retry(files: readonly WrittenFile[], given: ReadonlyMap<Branch | WrittenFile, Round>): void {
    const { old, unresolved } = this.#survey;
    const sites = files.flatMap((file) => old.in(file).sites).filter((site) =>
      unresolved.get(site)
    );
    const groups = new Set(sites.flatMap(({ file, start }) => groupAt(file, start) ?? []));
    const fresh = [...groups].filter((group) => !given.has(group) && !this.#retried.has(group));
    for (const group of fresh) this.#retried.add(group);
    this.#readForced(fresh, given);
  }

  /** Each group is forced within the first configuration that came as far as its `#if`. */
  #readForced(
    groups: readonly Branch[],
    firstRounds: ReadonlyMap<Branch | WrittenFile, Round>,
  ): void {
    const batches: { round: Round; forcing: Forcing }[] = [];
    for (const group of groups) {
      const path = [group];
      for (let outer = group.parent; outer && !firstRounds.has(outer); outer = outer.parent) {
        path.push(outer);
      }
      const round = firstRounds.get(path[path.length - 1].parent ?? group.file);
      if (round === undefined || path.length > 100) continue;
      if (!batches.some((batch) => batch.round === round && force(batch.forcing, path))) {
        if (batches.length === MOST_FORCED) continue;
        batches.push({ round, forcing: new Map() });
        force(batches[batches.length - 1].forcing, path);
      }
      this.#entered.add(group);
    }
    for (const { round: { options, flags }, forcing } of batches) {
      // The macros that a forced branch tests for are not defined.
      const unit: Unit = { ...options, undeclared: "infer" };
      this.#survey.add(this.#workspace.open(unit, forcedTexts(forcing)), { unit, flags, forcing });
    }
  }
}

/** The files with their conditions forced, and with some other edits. */
export function forcedTexts(
  forcing: Forcing,
  others: ReadonlyMap<WrittenFile, TextEdit[]> = new Map(),
): Overlay {
  const edits = new Map<WrittenFile, TextEdit[]>(
    [...others].map(([file, list]) => [file, [...list]]),
  );
  for (const [group, holds] of forcing) {
    for (const edit of overwritten(group, holds)) append(edits, group.file, edit);
  }
  return new Map([...edits].map(([file, list]) => {
    let end = 0;
    const apart = list.sort((a, b) => a.start - b.start).filter((edit) =>
      edit.start >= end && (end = edit.end)
    );
    return [file.path, edited(file.text, apart)];
  }));
}
