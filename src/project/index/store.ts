/** Keeps each distinct record once, for as long as a main file holds it. */
import { detached } from "../../source/detached.ts";
import type { Slots } from "./file_scope.ts";
import type { MentionTable } from "./mentions.ts";

/** What one section gave in some surroundings. */
export interface Reading {
  /** The section's key. */
  key: number;
  mentions: MentionTable;
  /** Undefined if it rests on a guess, which any other part of an includer may change. */
  needs: Slots | undefined;
  fills: Slots;
  /** The slots of its undeclared names, which would denote what the rest of a file declared. */
  undeclared: Slots;
  /** Whether it has a syntax error, or a name that was not resolved. */
  hasGaps: boolean;
}

/** Lists of tables by a name or a path. The keys are copies, and so keep no text alive. */
class Postings {
  readonly #entries = new Map<string, { key: string; tables: MentionTable[] }>();

  get(key: string): readonly MentionTable[] {
    return this.#entries.get(key)?.tables ?? [];
  }

  /** Replaces each of `keys` with the copy. */
  add(keys: string[], table: MentionTable): void {
    keys.forEach((key, index) => {
      let entry = this.#entries.get(key);
      if (entry) entry.tables.push(table);
      else {
        entry = { key: detached(key), tables: [table] };
        this.#entries.set(entry.key, entry);
      }
      keys[index] = entry.key;
    });
  }

  delete(keys: readonly string[], table: MentionTable): void {
    for (const key of keys) {
      const tables = this.#entries.get(key)?.tables ?? [];
      tables.splice(tables.lastIndexOf(table), 1);
      if (tables.length === 0) this.#entries.delete(key);
    }
  }
}

export class ReadingStore {
  readonly byName: Postings = new Postings();
  readonly byFile: Postings = new Postings();
  readonly #readings = new Map<number, Reading[]>();
  readonly #holders = new Map<Reading, number>();
  readonly #tables = new Map<number, { first: Reading; readings: number }>();

  readingsOf(key: number): readonly Reading[] {
    return this.#readings.get(key) ?? [];
  }

  /** Gives the stored reading that equals this one, which stays until each holder has released it. */
  hold(reading: Reading): Reading {
    const stored = this.#holders.has(reading)
      ? reading
      : this.readingsOf(reading.key).find((other) => areEqual(other, reading)) ??
        this.#add(reading);
    this.#holders.set(stored, (this.#holders.get(stored) ?? 0) + 1);
    return stored;
  }

  #add(reading: Reading): Reading {
    const { key, mentions } = reading;
    let entry = this.#tables.get(mentions.fingerprint);
    if (entry === undefined) {
      this.#tables.set(mentions.fingerprint, entry = { first: reading, readings: 0 });
      this.byName.add(mentions.names, mentions);
      this.byFile.add(mentions.files, mentions);
    }
    entry.readings++;
    // Sections that differ only in a macro's temporaries, as with `__COUNTER__`, share all but the key.
    const stored = areEqual(entry.first, reading)
      ? { ...entry.first, key }
      : { ...reading, mentions: entry.first.mentions };
    this.#readings.set(key, [...this.readingsOf(key), stored]);
    return stored;
  }

  release(reading: Reading): void {
    const holders = (this.#holders.get(reading) ?? 0) - 1;
    if (holders > 0) return void this.#holders.set(reading, holders);
    this.#holders.delete(reading);
    const { key, mentions } = reading;
    const others = this.readingsOf(key).filter((other) => other !== reading);
    if (others.length > 0) this.#readings.set(key, others);
    else this.#readings.delete(key);
    const entry = this.#tables.get(mentions.fingerprint);
    if (entry === undefined || --entry.readings > 0) return;
    this.#tables.delete(mentions.fingerprint);
    this.byName.delete(mentions.names, mentions);
    this.byFile.delete(mentions.files, mentions);
  }
}

function areEqual(a: Reading, b: Reading): boolean {
  return a.mentions.fingerprint === b.mentions.fingerprint && a.hasGaps === b.hasGaps &&
    areSame(a.needs, b.needs) && areSame(a.fills, b.fills) && areSame(a.undeclared, b.undeclared);
}

function areSame(a: Slots | undefined, b: Slots | undefined): boolean {
  return a && b ? a.length === b.length && a.every((value, at) => value === b[at]) : a === b;
}
