// Reads the files that a rename may touch, in the configurations that can matter to it.

import { force, type Forcing, overwritten } from "../configurations/forcing.ts";
import type { Model } from "../configurations/model.ts";
import { type Branch, groupAt, isEmpty } from "../configurations/outline.ts";
import { DEFAULT_LIMIT, type Round, Search } from "../configurations/search.ts";
import { append } from "../lists.ts";
import { edited, type TextEdit } from "../text/changes.ts";
import type { WrittenFile } from "../text/written_file.ts";
import { LOSES_TEXT } from "../text/written_tree.ts";
import type { Overlay, Unit, Workspace } from "../workspace.ts";
import { groupsThatKeepArguments, groupsThatMatter, groupsWith } from "./interest.ts";
import { groupsWithIncludes } from "./interest.ts";
import type { Survey } from "./survey.ts";

/** How many readings of each further kind one main file may get. */
const MOST_FORCED = 16;
const MOST_COMBINED = 8;

/** The user's files that each main file reads in any configuration. No name matters to that. */
export class Reach {
  readonly #workspace: Workspace;
  readonly #files = new Map<Unit, ReadonlySet<WrittenFile>>();
  /**
   * The units that lack a header or other text in the configuration given, and so may read more
   * than is known.
   */
  readonly incomplete = new Set<Unit>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  of(unit: Unit): ReadonlySet<WrittenFile> {
    let files = this.#files.get(unit);
    if (files === undefined) {
      const search = new Search(this.#workspace, unit, DEFAULT_LIMIT, (result, { flags }) => {
        const lacksText = result.diagnostics.some(({ code }) =>
          code === "missing-header" || LOSES_TEXT.has(code)
        );
        if (flags.length === 0 && lacksText) this.incomplete.add(unit);
      });
      search.cover((groups) => {
        const including = this.including(unit, search.model);
        return groups.filter((group) => including.has(group));
      });
      this.#files.set(unit, files = new Set(search.model.files.keys()));
    }
    return files;
  }

  including({ includePaths = [] }: Unit, model: Model): Set<Branch | undefined> {
    const exists = (path: string): boolean => {
      try {
        return this.#workspace.saved(path) !== undefined;
      } catch {
        return false;
      }
    };
    return groupsWithIncludes(
      model,
      (header) => includePaths.some((folder) => exists(`${folder}/${header}`)),
    );
  }
}

export class Explorer {
  readonly explored = new Set<Unit>();
  readonly #workspace: Workspace;
  readonly #reach: Reach;
  readonly #survey: Survey;
  /** The groups that some reading has taken, or that were forced. */
  readonly #entered = new Set<Branch>();
  readonly #retried = new Set<Branch>();

  constructor(workspace: Workspace, reach: Reach, survey: Survey) {
    this.#workspace = workspace;
    this.#reach = reach;
    this.#survey = survey;
  }

  /**
   * `isAlone` is for a header that nothing includes: what it shows counts only for its own text.
   */
  explore(unit: Unit, isAlone = false): void {
    this.explored.add(unit);
    const files = this.#read(unit, [], isAlone);
    // A release build's flags hide every assertion, and no branch of the user's files shows that.
    const { NDEBUG = false } = unit.defines ?? {};
    if (NDEBUG !== false && NDEBUG !== null && files.some((file) => file.mentions("assert"))) {
      this.#read({ ...unit, defines: { ...unit.defines, NDEBUG: false } }, ["-UNDEBUG"], isAlone);
    }
  }

  /**
   * Gives the user's files that were read. `flags` tell how the unit differs from the one given.
   */
  #read(unit: Unit, flags: readonly string[], isAlone: boolean): WrittenFile[] {
    const [workspace, survey] = [this.#workspace, this.#survey];
    const firstRounds = new Map<Branch | WrittenFile, Round>();
    const search = new Search(workspace, unit, DEFAULT_LIMIT, (result, round, taken) => {
      survey.add(result, {
        unit: round.options,
        flags: [...flags, ...round.flags],
        forcing: isAlone ? new Map() : undefined,
      });
      for (const each of [...taken, ...workspace.userFiles(unit, result)]) {
        if (!firstRounds.has(each)) firstRounds.set(each, round);
      }
    });
    const main = workspace.file(unit.fileName, unit);
    search.cover((groups) => {
      const including = this.#reach.including(unit, search.model);
      const others = [survey.fresh.name, ...survey.typeNames];
      const matter = groupsThatMatter(search.model, survey.old, others);
      return groups.filter((group) =>
        matter.has(group) || including.has(group) || (group.file === main && !isEmpty(group))
      );
    });
    this.#combine(search);
    for (const group of search.reached) this.#entered.add(group);
    const left = [...groupsWith(search.model, [survey.old.name]).groups];
    this.#readForced(left.filter((group) => !this.#entered.has(group)), firstRounds);
    const files = [...search.model.files.keys()];
    this.#retry(files, new Map([...firstRounds].filter(([, round]) => round === search.rounds[0])));
    return files;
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
      const overlay = forcedTexts(forcing);
      this.#survey.add(
        this.#workspace.preprocess(unit, overlay),
        { unit, flags, forcing },
        overlay,
      );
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
