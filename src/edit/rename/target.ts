// Joins the things of all readings into the one that is to be renamed. Two are the same if one
// token declares both, if they share a scope or external linkage, or if one use means the first in
// one configuration and the second in another.

import { append } from "../lists.ts";
import type { Site } from "./occurrences.ts";
import { EXTERNAL, type NameUse, type Survey, type Thing } from "./survey.ts";

/** Disjoint sets, with the paths halved. */
class Partition {
  readonly #parents = new Map<unknown, unknown>();

  find(item: unknown): unknown {
    for (let parent; (parent = this.#parents.get(item)) !== undefined;) {
      const next = this.#parents.get(parent) ?? parent;
      this.#parents.set(item, next);
      item = next;
    }
    return item;
  }

  join(a: unknown, b: unknown): void {
    const [left, right] = [this.find(a), this.find(b)];
    if (left !== right) this.#parents.set(left, right);
  }
}

export class RenameTarget {
  /** For each site, the uses that decide what it is: the resolved ones of the best rank. */
  readonly deciding = new Map<Site | undefined, NameUse[]>();
  readonly things: readonly Thing[];
  readonly keys: ReadonlySet<string>;
  /** The sites that have it for a meaning. */
  readonly sites: readonly Site[];
  readonly #things: ReadonlySet<Thing | undefined>;

  constructor(survey: Survey, seed: Site) {
    for (const use of survey.uses) {
      if (use.thing === undefined) continue;
      const best = this.deciding.get(use.site)?.[0];
      if (best && use.site && rankOf(use) < rankOf(best)) this.deciding.delete(use.site);
      if (!best || !use.site || rankOf(use) <= rankOf(best)) append(this.deciding, use.site, use);
    }
    const partition = this.#partition(survey);
    const first = this.deciding.get(seed)?.[0].thing;
    const root = first && partition.find(first.declaration ? first : EXTERNAL);
    const declared = survey.things.filter((thing) =>
      root !== undefined && partition.find(thing) === root
    );
    const keys = this.keys = new Set(
      [...declared, ...first ? [first] : []].flatMap(({ keys }) => keys),
    );
    // A function that is only called is whichever its file or the linker supplies.
    const called = survey.things.filter((thing) =>
      !thing.declaration && thing.keys.some((key) => keys.has(key))
    );
    this.things = [...declared, ...called];
    this.#things = new Set(this.things);
    this.sites = [...this.deciding].flatMap(([site, uses]) =>
      site && uses.some((use) => this.has(use)) ? [site] : []
    );
  }

  #partition({ things, uses }: Survey): Partition {
    const partition = new Partition();
    for (const thing of things) {
      for (const key of thing.declaration ? thing.keys : []) partition.join(thing, key);
    }
    const declaring = new Set(uses.filter((use) => use.isDeclaration).map(({ site }) => site));
    const siteKey = ({ site, nameSpace }: NameUse): string =>
      `${nameSpace} ${site?.start} ${site?.file.path}`;
    for (const use of uses) {
      if (use.site && use.isDeclaration) partition.join(use.thing, `declared ${siteKey(use)}`);
    }
    const byPlace = new Map<string, NameUse[]>();
    for (const use of [...this.deciding.values()].flat()) {
      const { site, thing, place, reading } = use;
      if (site === undefined || thing?.declaration === undefined) continue;
      // `struct s` declares the tag in one file, and refers to it in another that has seen more.
      if (thing.kind === "tag" && site.context === "code" && declaring.has(site)) {
        partition.join(thing, `declared ${siteKey(use)}`);
      }
      append(byPlace, `${siteKey(use)} ${place.start} ${place.file} ${reading.unit.fileName}`, use);
    }
    for (const same of byPlace.values()) {
      // Two meanings in one reading are a macro's doing, and no sign that they are one thing.
      const isSplit = same.some((use, at) =>
        use.reading === same[at - 1]?.reading && use.thing !== same[at - 1].thing
      );
      for (const { thing } of isSplit ? [] : same) partition.join(thing, same[0].thing);
    }
    return partition;
  }

  has({ thing }: Pick<NameUse, "thing">): boolean {
    return this.#things.has(thing);
  }

  get isExternal(): boolean {
    return this.keys.has(EXTERNAL);
  }

  /** Whether it is declared in a block, a function or a prototype, and nowhere else. */
  get isLocal(): boolean {
    return this.things.every(({ block }) => block !== undefined);
  }
}

/**
 * A declaration beats a call of an undeclared function, which beats a reading that no build makes.
 */
function rankOf({ isWeak, isDropped, thing }: NameUse): number {
  return isDropped ? 3 : thing?.declaration === undefined ? 2 : isWeak ? 1 : 0;
}
