/** The flat records of the index: one row of integers for each mention of an entity's name. */
import type { Entity } from "../../../types.ts";
import { Fingerprint } from "../../source/fingerprint.ts";
import type { IndexedPlace } from "./answers.ts";

const KINDS = ["object", "function", "typedef", "enumerator", "tag", "member", "label"] as const;
const ROLES = ["reference", "declaration", "definition"] as const;

/** The `owner` of a name that is declared at file scope or has linkage. */
export const FILE_SCOPE = 0;

/** What a section says of a name at one place. Nothing in it depends on the text that follows. */
export interface Mention {
  name: string;
  kind: Entity["kind"];
  /**
   * Tells apart the entities that share a name in one translation unit: a hash of a member's struct,
   * or of the place where a block or a prototype declares the name.
   */
  owner: number;
  role: typeof ROLES[number];
  /** Whether this declaration gives internal linkage (6.2.2). */
  isStatic: boolean;
  place: IndexedPlace;
}

const NAME = 0, OWNER = 1, FLAGS = 2, FILE = 3, START = 4, END = 5, LINE = 6, COLUMN = 7;
const WIDTH = 8;
/** The flags are the kind in three bits, the role in two, and these. */
const IS_STATIC = 32, IN_MACRO = 64;

/** The mentions of one section. */
export class MentionTable {
  /** Each once. The store replaces them with its own copies. */
  readonly names: string[];
  readonly files: string[];
  /** Equal for two tables with the same rows. */
  readonly fingerprint: number;
  readonly #cells: Int32Array;

  constructor(mentions: readonly Mention[]) {
    const names = new Map<string, number>(), files = new Map<string, number>();
    const numberIn = (known: Map<string, number>, text: string): number =>
      known.get(text) ?? known.set(text, known.size).size - 1;
    const cells = this.#cells = new Int32Array(WIDTH * mentions.length);
    mentions.forEach(({ name, kind, owner, role, isStatic, place }, index) => {
      const row = WIDTH * index;
      cells[row + NAME] = numberIn(names, name);
      cells[row + OWNER] = owner;
      cells[row + FLAGS] = KINDS.indexOf(kind) | ROLES.indexOf(role) << 3 |
        (isStatic ? IS_STATIC : 0) | (place.inMacro ? IN_MACRO : 0);
      cells[row + FILE] = numberIn(files, place.file);
      cells[row + START] = place.start;
      cells[row + END] = place.end;
      cells[row + LINE] = place.line;
      cells[row + COLUMN] = place.column;
    });
    this.names = [...names.keys()];
    this.files = [...files.keys()];
    const hash = new Fingerprint();
    for (const text of [...this.names, ...this.files]) hash.addText(text);
    for (const cell of cells) hash.addNumber(cell);
    this.fingerprint = hash.value;
  }

  named(name: string): Mention[] {
    const number = this.names.indexOf(name);
    return this.#where((row) => this.#cells[row + NAME] === number);
  }

  /** The names that are typed at a place, or end just before it. */
  at(file: string, line: number, column: number): Mention[] {
    const number = this.files.indexOf(file), cells = this.#cells;
    return this.#where((row) => {
      const into = column - cells[row + COLUMN];
      return cells[row + LINE] === line && cells[row + FILE] === number &&
        !(cells[row + FLAGS] & IN_MACRO) && into >= 0 &&
        into <= cells[row + END] - cells[row + START];
    });
  }

  #where(test: (row: number) => boolean): Mention[] {
    const found: Mention[] = [], cells = this.#cells;
    for (let row = 0; row < cells.length; row += WIDTH) {
      if (!test(row)) continue;
      const flags = cells[row + FLAGS];
      found.push({
        name: this.names[cells[row + NAME]],
        kind: KINDS[flags & 7],
        owner: cells[row + OWNER],
        role: ROLES[flags >> 3 & 3],
        isStatic: (flags & IS_STATIC) !== 0,
        place: {
          file: this.files[cells[row + FILE]],
          line: cells[row + LINE],
          column: cells[row + COLUMN],
          start: cells[row + START],
          end: cells[row + END],
          inMacro: (flags & IN_MACRO) !== 0,
        },
      });
    }
    return found;
  }
}
