/**
 * Decides whether the records of a section hold in another includer, without reading it there.
 *
 * The same text means the same if the names that it takes from outside do. So what is declared at
 * file scope is summed up in slots: one for each ordinary name, with its kind and type, one for each
 * tag, and one for the members of each struct. A section needs some slots to hold what they held
 * when it was read, and fills others. The order of unrelated headers does not matter.
 */
import { hashOf, mix } from "../../source/fingerprint.ts";

/** Pairs of a slot and its value. */
export type Slots = Int32Array;

const NO_SLOTS: Slots = new Int32Array(0);

/** An empty typed array costs some 200 bytes, so all share one. */
export function slotsOf(pairs: Iterable<readonly [slot: number, value: number]>): Slots {
  const cells: number[] = [];
  for (const [slot, value] of pairs) cells.push(slot, value);
  return cells.length === 0 ? NO_SLOTS : new Int32Array(cells);
}

const ORDINARY = 0, TAG = 1, MEMBERS = 2;

/** A slot has 31 bits, which engines keep in a `Map` without allocating. */
function slot(hash: number, space: number): number {
  return (hash >> 3) << 2 | space;
}

export const ordinarySlot = (name: string): number => slot(hashOf(name), ORDINARY);
export const tagSlot = (name: string): number => slot(hashOf(name), TAG);
export const membersSlot = (owner: number): number => slot(mix(1, owner), MEMBERS);

/** The slots at some point of a translation unit. One that nothing filled holds 0. */
export class FileScope {
  #values = new Map<number, number>();

  copy(): FileScope {
    const copy = new FileScope();
    copy.#values = new Map(this.#values);
    return copy;
  }

  valuesOf(slots: Iterable<number>): Slots {
    return slotsOf([...slots].map((slot) => [slot, this.#values.get(slot) ?? 0]));
  }

  satisfies(needs: Slots): boolean {
    for (let at = 0; at < needs.length; at += 2) {
      if ((this.#values.get(needs[at]) ?? 0) !== needs[at + 1]) return false;
    }
    return true;
  }

  fill(fills: Slots): void {
    for (let at = 0; at < fills.length; at += 2) {
      // A header that is included twice, as a template, gives two structs at one place.
      const earlier = (fills[at] & 3) === MEMBERS ? this.#values.get(fills[at]) ?? 0 : 0;
      this.#values.set(fills[at], earlier === 0 ? fills[at + 1] : mix(earlier, fills[at + 1]) >> 1);
    }
  }
}
