// Lists the text that a missing header might have changed, from the records of all the fragments.
//
// A header's text has the doubt of its own groups and of those around its `#include`. That second
// part depends on the whole run, and so cannot be kept with a fragment: a header that is first
// included under `#ifndef A`, and later under no condition, is read whatever `A` is.

import type { Span } from "../../source/diagnostic.ts";
import { type Doubt, type DoubtfulText, joinNames } from "../../source/doubt.ts";
import type { Fragment } from "../output/fragment.ts";
import { Lexer } from "../tokens/lexer.ts";
import type { GroupRecord, IncludeRecord } from "../output/records.ts";
import { BLANK } from "../tokens/characters.ts";
import { guardOf } from "./guards.ts";
import { type CodeShape, shapeOfCode } from "./code_shape.ts";
import {
  bracesOpened,
  declaredNames,
  shadowedUses,
  type SkippedDeclarations,
} from "./shadowed_names.ts";

type Macros = readonly string[];

const NONE: Macros = [];
const MOST_HEADERS = 64;
/** How far a neighbouring token is looked for, so that many empty macros cost linear time. */
const MOST_BLANKS = 1000;

export interface DoubtList {
  text: DoubtfulText[];
  /** The places of the doubtful skipped groups that open or close a bracket. */
  unbalanced: (Span & Doubt)[];
}

/** `fragments` are all that `main` holds, and `missing` the headers in the order of the text. */
export function listDoubts(
  main: Fragment,
  fragments: Iterable<Fragment>,
  missing: readonly string[],
): DoubtList {
  if (missing.length === 0) return { text: [], unbalanced: [] };
  const output = new Lexer(
    main.text.endsWith("\n") ? main.text : `${main.text}\n`,
    main.file.syntax,
  );
  const lister = new DoubtLister(main.text, output, missing, surelyIncluded(main, fragments));
  lister.visit(main, 0, NONE);
  for (const use of shadowedUses(output, lister.declarations)) {
    lister.text.push({ kind: "assumed", ...use });
  }
  lister.text.sort((a, b) => a.start - b.start);
  return { text: lister.text, unbalanced: lister.unbalanced };
}

/** The paths to which a chain of includes leads, none of them in doubt. */
function surelyIncluded(main: Fragment, fragments: Iterable<Fragment>): Set<string> {
  const includes = new Map<string, Set<string>>();
  const sure = new Set([main.file.path]);
  for (const { file: { path }, kind, records } of fragments) {
    if (kind === "prelude") sure.add(path);
    const included = includes.get(path) ?? new Set();
    includes.set(path, included);
    for (const record of records) {
      if (record.type === "include" && record.path && !record.doubt) included.add(record.path);
    }
  }
  for (const path of sure) for (const included of includes.get(path) ?? []) sure.add(included);
  return sure;
}

const shapes = new WeakMap<GroupRecord, CodeShape & { names: string[] }>();

class DoubtLister {
  readonly text: DoubtfulText[] = [];
  readonly unbalanced: DoubtList["unbalanced"] = [];
  readonly declarations: SkippedDeclarations[] = [];
  readonly #output: string;
  readonly #lexer: Lexer;
  readonly #missing: ReadonlySet<string>;
  readonly #sure: ReadonlySet<string>;
  readonly #seen = new Set<string>();
  /** Those that were missed so far. In a header that is read alone, any may have come first. */
  #headers: readonly string[];

  constructor(output: string, lexer: Lexer, missing: readonly string[], sure: ReadonlySet<string>) {
    this.#output = output;
    this.#lexer = lexer;
    this.#missing = new Set(missing);
    this.#sure = sure;
    this.#headers = missing.slice(0, MOST_HEADERS);
  }

  /** `inherited` is the doubt of the fragment's `#include`. */
  visit(fragment: Fragment, base: number, inherited: Macros): void {
    const open: GroupRecord[] = [];
    let done = 0;
    // The file's own text is searched for braces only as far as a skipped declaration calls for.
    const unsearched: number[] = [base];
    let depth = 0;
    const isInBlock = (at: number): boolean => {
      const edges = [...unsearched.splice(0, Infinity, at), at];
      for (let index = 0; index < edges.length; index += 2) {
        depth += bracesOpened(this.#lexer, edges[index], edges[index + 1]);
      }
      return depth > 0;
    };
    const reach = (offset: number): void => {
      while (done < offset) {
        while (open.length > 0 && open[open.length - 1].end <= done) open.pop();
        const group = open.at(-1), end = Math.min(offset, group?.end ?? offset);
        const macros = joinNames(inherited, group?.doubt?.macros ?? NONE);
        if (macros.length > 0) this.#add("assumed", base + done, base + end, macros);
        if (fragment.kind === "system") {
          const headers = this.#seen.size > 0 ? this.#headers : NONE;
          this.text.push({
            kind: "system",
            start: base + done,
            end: base + end,
            macros: NONE,
            headers,
          });
        }
        done = end;
      }
    };
    for (const event of fragment.events) {
      if (event.type === "inclusion" && event.fragment.kind === "prelude") {
        this.visit(event.fragment, base + event.start, NONE);
      }
    }
    for (const record of fragment.records) {
      const start = base + record.start;
      reach(record.start);
      if (record.type === "include") {
        this.#include(record, start, inherited);
        done = Math.max(done, record.end);
        unsearched.push(start, base + record.end);
      } else if (record.type === "call") {
        this.#call(start, base + record.end, record.doubt.macros);
        reach(record.end);
      } else if (record.doubt !== undefined) {
        this.#group(fragment, record, start, record.doubt.macros, isInBlock);
        if (record.skipped === undefined) open.push(record);
      }
    }
    reach(fragment.text.length);
  }

  #include({ name, path, fragment, doubt }: IncludeRecord, at: number, inherited: Macros): void {
    if (path === undefined) {
      const isKnown = this.#missing.has(name);
      if (isKnown && !this.#seen.has(name)) {
        this.#seen.add(name);
        if (this.#seen.size <= MOST_HEADERS) this.#headers = [...this.#seen];
      }
      const lack = isKnown
        ? { macros: NONE, headers: [name] }
        : { macros: [name], headers: this.#headers };
      this.text.push({ kind: "unread", start: at, end: at, ...lack });
    } else if (fragment !== undefined) {
      // A file with no guard is read again wherever it is included, and so is in doubt there.
      const isSure = this.#sure.has(path) && guardOf(fragment.file) !== undefined;
      this.visit(fragment, at, isSure ? NONE : joinNames(inherited, doubt?.macros ?? NONE));
    }
  }

  #call(start: number, end: number, macros: Macros): void {
    if (this.#nextToken(start) < end) this.#add("assumed", start, end, macros);
    else this.#addNeighbours(start, macros);
  }

  /** What is missing at a place may be an attribute or a specifier, for the code on either side. */
  #addNeighbours(at: number, macros: Macros): void {
    const before = this.#previousToken(at);
    const isAfterEnd = before < 0 || ";{".includes(this.#output[before]);
    this.#add("assumed", isAfterEnd ? at : before, this.#nextToken(at) + 1, macros);
  }

  #group(
    { file, kind }: Fragment,
    record: GroupRecord,
    at: number,
    macros: Macros,
    isInBlock: (at: number) => boolean,
  ): void {
    if (record.lacksMacro) this.#add("unread", at, at, macros);
    const { skipped } = record;
    if (skipped === undefined) return;
    const shape = shapes.get(record) ?? {
      ...shapeOfCode(file.lexer(skipped.start), skipped.end),
      names: kind === "system" ? [] : declaredNames(file.lexer(skipped.start), skipped.end),
    };
    shapes.set(record, shape);
    if (shape.names.length > 0 && isInBlock(at)) {
      this.declarations.push({ at, names: shape.names, doubt: { macros, headers: this.#headers } });
    }
    if (shape.setsPacking) this.#add("packing", at, at, macros);
    if (!shape.isBalanced) {
      this.unbalanced.push({ start: at, end: at + 1, macros, headers: this.#headers });
    }
    if (!shape.isFinished) this.#addNeighbours(at, macros);
    else if (shape.hasCode) this.#add("assumed", at, at, macros);
  }

  #nextToken(offset: number): number {
    const last = offset + MOST_BLANKS;
    while (offset < last && this.#output.charCodeAt(offset) <= BLANK) offset++;
    return offset;
  }

  #previousToken(offset: number): number {
    const first = offset - MOST_BLANKS;
    do offset--; while (offset > first && this.#output.charCodeAt(offset) <= BLANK);
    return offset;
  }

  #add(kind: DoubtfulText["kind"], start: number, end: number, macros: Macros): void {
    const { length } = this.#output;
    this.text.push({ kind, start, end: Math.min(end, length), macros, headers: this.#headers });
  }
}
