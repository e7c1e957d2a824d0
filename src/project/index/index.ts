/** The index of a project: which records each main file holds, and which files they depend on. */
import { detached } from "../../source/detached.ts";
import { canonicalName } from "../../lexical/names.ts";
import type { Parser } from "../../parser/parser.ts";
import { rejectUnknownOptions } from "../../source/option_names.ts";
import type { SourceLocation } from "../../source/places.ts";
import type { ProjectFiles, Source, Unit } from "../files.ts";
import type { IndexedEntity, IndexOptions, ProjectIndex } from "./answers.ts";
import { entitiesOf, symbolOf } from "./identity.ts";
import { readUnit } from "./read_unit.ts";
import { type Reading, ReadingStore } from "./store.ts";

interface IndexedUnit {
  readings: readonly Reading[];
  /** The number of each path that was looked for, whether or not a file was there. */
  lookups: Int32Array;
  isComplete: boolean;
}

export class Index implements ProjectIndex {
  readonly #parser: Parser;
  readonly #files: ProjectFiles;
  readonly #store = new ReadingStore();
  readonly #pathNumbers = new Map<string, number>();
  /** A unit that is out of date holds its readings until it is read again, as most will still fit. */
  readonly #indexed = new Map<Unit, IndexedUnit>();
  readonly #pending: Set<Unit>;

  constructor(parser: Parser, files: ProjectFiles, units: readonly Unit[]) {
    this.#parser = parser;
    this.#files = files;
    this.#pending = new Set(units);
  }

  add(unit: Unit): void {
    this.#pending.add(unit);
  }

  remove(unit: Unit): void {
    for (const reading of this.#indexed.get(unit)?.readings ?? []) this.#store.release(reading);
    this.#indexed.delete(unit);
    this.#pending.delete(unit);
  }

  /** Marks as out of date the units that looked for a path which `hasChanged`. */
  invalidate(hasChanged: (path: string) => boolean): void {
    const changed: number[] = [];
    for (const [path, number] of this.#pathNumbers) if (hasChanged(path)) changed.push(number);
    for (const [unit, { lookups }] of this.#indexed) {
      if (changed.some((number) => lookups.includes(number))) this.#pending.add(unit);
    }
  }

  build(limit: number = Infinity): number {
    if (typeof limit !== "number" || !(limit >= 0)) {
      throw new TypeError("build takes the most files to read, such as 10");
    }
    for (const unit of this.#pending) {
      if (limit-- < 1) break;
      const indexed = this.#read(unit);
      this.remove(unit);
      this.#indexed.set(unit, indexed);
    }
    return this.#pending.size;
  }

  #read(unit: Unit): IndexedUnit {
    const lookups = new Set<number>(), numbers = this.#pathNumbers;
    const readFile = (path: string): Source | undefined => {
      lookups.add(numbers.get(path) ?? numbers.set(detached(path), numbers.size).size - 1);
      return this.#files.borrow(path);
    };
    let source: Source | undefined;
    try {
      source = readFile(unit.fileName);
    } catch {
      // `incompleteFiles` names it, and the other files are still indexed.
    }
    const pathOf = (path: string): string => this.#files.pathOf(path);
    const { readings, isComplete } = source === undefined
      ? { readings: [], isComplete: false }
      : readUnit(this.#parser, source, { ...unit, readFile }, this.#store, pathOf);
    return {
      readings: readings.map((reading) => this.#store.hold(reading)),
      lookups: Int32Array.from(lookups),
      isComplete,
    };
  }

  /** The units that an answer is drawn from. */
  #current(options: IndexOptions): [Unit, IndexedUnit][] {
    rejectUnknownOptions(options, ["partial"]);
    if (!options.partial) this.build();
    return [...this.#indexed].filter(([unit]) => !this.#pending.has(unit));
  }

  entitiesNamed(given: string, options: IndexOptions = {}): IndexedEntity[] {
    if (typeof given !== "string") throw new TypeError("entitiesNamed takes a name");
    const units = this.#current(options).map(([, { readings }]) => readings);
    const name = canonicalName(given);
    return entitiesOf(name, this.#store.byName.get(name), units);
  }

  entitiesAt(at: SourceLocation, options: IndexOptions = {}): IndexedEntity[] {
    if (
      typeof at?.file !== "string" || !Number.isInteger(at.line) || !Number.isInteger(at.column)
    ) {
      throw new TypeError("entitiesAt takes a place: { file, line, column }");
    }
    const units = this.#current(options).map(([, { readings }]) => readings);
    const file = this.#files.pathOf(at.file), { line, column } = at;
    const mentions = this.#store.byFile.get(file).flatMap((table) => table.at(file, line, column));
    const symbols = new Set(mentions.map(symbolOf));
    return [...new Set(mentions.map(({ name }) => name))].sort()
      .flatMap((name) => entitiesOf(name, this.#store.byName.get(name), units, symbols))
      .filter(({ declarations, references }) =>
        [...declarations, ...references].some((place) =>
          place.file === file && place.line === line && !place.inMacro &&
          place.column <= column && column <= place.column + place.end - place.start
        )
      );
  }

  incompleteFiles(options: IndexOptions = {}): string[] {
    const incomplete = this.#current(options).filter(([, { isComplete }]) => !isComplete);
    return [...new Set(incomplete.map(([{ fileName }]) => fileName))].sort();
  }
}
