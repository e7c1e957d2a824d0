// What each unit may read, and which of those files bear on one rename.

import { type Closure, type GraphFile, IncludeGraph } from "../configurations/include_graph.ts";
import { type Branch, outlineOf } from "../configurations/outline.ts";
import { DEFAULT_LIMIT, Search } from "../configurations/search.ts";
import type { WrittenFile } from "../text/written_file.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { groupsWithIncludes, isInsideDeclaration } from "./interest.ts";
import type { Sites } from "./occurrences.ts";
import { Relevance } from "./relevance.ts";

/** The files that each main file may read in any configuration. No name matters to that. */
export class Reach {
  readonly #workspace: Workspace;
  readonly #graph: IncludeGraph;
  readonly #files = new Map<Unit, readonly WrittenFile[]>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#graph = new IncludeGraph(workspace);
  }

  closureOf(unit: Unit): Closure {
    return this.#graph.closureOf(unit);
  }

  /** The user's files among them. */
  of(unit: Unit): readonly WrittenFile[] {
    let files = this.#files.get(unit);
    if (files === undefined) {
      const { files: all, isPartial } = this.closureOf(unit);
      const known = all.filter(({ isUsers }) => isUsers).map(({ file }) => file);
      files = [...new Set([...known, ...isPartial ? this.#preprocessed(unit) : []])];
      this.#files.set(unit, files);
    }
    return files;
  }

  /** Whether a unit may lack a header, and so read more than is known. */
  isIncomplete(unit: Unit): boolean {
    return this.closureOf(unit).files.some(({ isUsers, lacksHeader }) => isUsers && lacksHeader);
  }

  #preprocessed(unit: Unit): Iterable<WrittenFile> {
    const search = new Search(this.#workspace, unit, DEFAULT_LIMIT);
    search.cover((groups) => {
      const including = this.including(unit, search.model.files.keys());
      return groups.filter((group) => including.has(group));
    });
    return search.model.files.keys();
  }

  /** The groups of some files that include what may be a file of the user's. */
  including(unit: Unit, files: Iterable<WrittenFile>): Set<Branch | undefined> {
    const found = groupsWithIncludes(files);
    for (const { edges } of this.closureOf(unit).files) {
      for (const { include, header } of edges) if (header.isUsers) found.add(include.parent);
    }
    return found;
  }
}

/** The part of one unit that bears on a rename. */
export interface Bearing {
  /** The user's files that hold the old or the new name. */
  holders: WrittenFile[];
  /**
   * Units with one key get the names from the same headers, under the same macros and options, so
   * one of them can stand for all. Undefined for a unit that must be read itself.
   */
  key: string | undefined;
}

export class Bearings {
  readonly #reach: Reach;
  readonly #relevance: Relevance;
  readonly #bearings = new Map<Unit, Bearing>();
  readonly #numbers = new Map<WrittenFile, number>();

  constructor(reach: Reach, units: readonly Unit[], names: readonly Sites[]) {
    const files = new Set<WrittenFile>();
    for (const unit of units) {
      for (const { file } of reach.closureOf(unit).files) files.add(file);
      for (const file of reach.of(unit)) files.add(file);
    }
    this.#reach = reach;
    this.#relevance = new Relevance([...files], names);
    for (const file of files) this.#numbers.set(file, this.#numbers.size);
  }

  of(unit: Unit): Bearing {
    let bearing = this.#bearings.get(unit);
    if (bearing === undefined) this.#bearings.set(unit, bearing = this.#bearingOf(unit));
    return bearing;
  }

  #bearingOf(unit: Unit): Bearing {
    const relevance = this.#relevance;
    const { family, files: all, isPartial } = this.#reach.closureOf(unit);
    const holders = this.#reach.of(unit).filter((file) => relevance.holdingOf(file));
    const holdings = holders.flatMap((file) => relevance.holdingOf(file) ?? []);
    const definers = holdings.map((holding) => relevance.definersOf(holding).all);
    const bears = ({ file, isUsers, lacksOwnHeader }: GraphFile): boolean =>
      relevance.holdingOf(file) !== undefined ||
      (isUsers && (lacksOwnHeader || definers.some((files) => files.has(file))));
    const files = new Set([...holders, ...all.filter(bears).map(({ file }) => file)]);
    const isOwn = isPartial || files.has(all[0].file) || holdings.some(({ pastes }) => pastes) ||
      embedsAny(all, holders);
    const numbers = [...files].map((file) => this.#numbers.get(file)).sort();
    return { holders, key: isOwn ? undefined : `${family} ${numbers}` };
  }

  /**
   * The groups whose `#include` may lead to a file that holds a name, or that defines a macro near
   * one outside the files `left`. A file that was `read` and has a guard gives nothing more.
   */
  including(
    unit: Unit,
    read: ReadonlyMap<WrittenFile, unknown>,
    left: readonly WrittenFile[],
  ): Set<Branch | undefined> {
    const { files: all, isPartial } = this.#reach.closureOf(unit);
    if (isPartial) return this.#reach.including(unit, read.keys());
    const { holders } = this.of(unit);
    const definers = holders.filter((file) => !left.includes(file))
      .flatMap((file) => this.#relevance.holdingOf(file) ?? [])
      .map((holding) => this.#relevance.definersOf(holding).direct);
    const bears = (file: WrittenFile): boolean =>
      holders.includes(file) || definers.some((files) => files.has(file));
    const isSpent = (file: WrittenFile): boolean =>
      read.has(file) && (outlineOf(file).guard !== undefined || !holders.includes(file));
    const leading = new Set(
      all.filter(({ file, isUsers }) => isUsers && bears(file) && !isSpent(file)),
    );
    const groups = new Set<Branch | undefined>();
    for (let known = 0; known < leading.size;) {
      known = leading.size;
      for (const each of all) {
        for (const { include, header } of each.edges) {
          if (!leading.has(header)) continue;
          groups.add(include.parent);
          if (!isSpent(each.file)) leading.add(each);
        }
      }
    }
    return groups;
  }
}

/** Whether one of the `holders` may be read inside a declaration or a function of another file. */
function embedsAny(all: readonly GraphFile[], holders: readonly WrittenFile[]): boolean {
  if (holders.length === 0) return false;
  const edges = all.filter(({ isUsers }) => isUsers).flatMap(({ edges }) => edges);
  const embedded = new Set(
    edges.filter(({ include, header }) => header.isUsers && isInsideDeclaration(include))
      .map(({ header }) => header),
  );
  for (const { edges } of embedded) for (const { header } of edges) embedded.add(header);
  return [...embedded].some(({ file }) => holders.includes(file));
}
