import { type Kind, KINDS } from "./kinds.ts";
import { Words } from "./words.ts";

/** A node of a {@linkcode SyntaxTree}: the index of its record. */
export type SyntaxNode = number;

/** The child that is not there. Its kind is `"none"`. */
export const NONE: SyntaxNode = 0;

/** A record is: kind, start, end, first child, number of children. Children are adjacent. */
export const RECORD_SIZE = 5;

/** The concrete syntax of a piece of text, with offsets from the start of that piece. */
export interface FlatTree {
  /** The record of `NONE`, then that of the root, then the rest. */
  records: Int32Array;
  /** The start and end of each `#` line, in order. */
  directives: number[];
}

/** Ends every node of `flat` at or before `end`. */
export function cutOffAt({ records }: FlatTree, end: number): void {
  for (let node = 0; node < records.length; node += RECORD_SIZE) {
    records[node + 2] = Math.min(records[node + 2], end);
  }
}

/** A copy of `flat` in which a node has only the children at some indexes. */
export function withOnlyChildren(
  flat: FlatTree,
  node: SyntaxNode,
  indexes: readonly number[],
): FlatTree {
  const { length } = flat.records, first = flat.records[node + 3];
  const records = new Int32Array(length + RECORD_SIZE * indexes.length);
  records.set(flat.records);
  indexes.forEach((index, at) => {
    const child = first + RECORD_SIZE * index;
    records.copyWithin(length + RECORD_SIZE * at, child, child + RECORD_SIZE);
  });
  records.set([length, indexes.length], node + 3);
  return { ...flat, records };
}

/** Concrete syntax without comments, brackets, commas, and keywords that the parent implies. */
export class SyntaxTree {
  readonly root: SyntaxNode = RECORD_SIZE;
  readonly directives: readonly { start: number; end: number }[];
  readonly source: string;
  readonly flat: FlatTree;
  private readonly records: Int32Array;
  private readonly base: number;
  private readonly words: Words;

  /** `flat` describes the text of `source` from offset `base`. */
  constructor(flat: FlatTree, source: string, base: number, words: Words) {
    this.flat = flat;
    this.records = flat.records;
    this.source = source;
    this.base = base;
    this.words = words;
    const directives = [];
    for (let i = 0; i < flat.directives.length; i += 2) {
      directives.push({ start: base + flat.directives[i], end: base + flat.directives[i + 1] });
    }
    this.directives = directives.sort((a, b) => a.start - b.start);
  }

  static empty(): SyntaxTree {
    return new SyntaxTree(
      { records: new Int32Array(2 * RECORD_SIZE), directives: [] },
      "",
      0,
      new Words(),
    );
  }

  kind(node: SyntaxNode): Kind {
    return KINDS[this.records[node]];
  }

  start(node: SyntaxNode): number {
    return this.base + this.records[node + 1];
  }

  end(node: SyntaxNode): number {
    return this.base + this.records[node + 2];
  }

  text(node: SyntaxNode): string {
    return this.source.slice(this.start(node), this.end(node));
  }

  /** The text of a name, keyword or number. */
  word(node: SyntaxNode): string {
    return this.words.at(this.source, this.start(node), this.end(node));
  }

  count(node: SyntaxNode): number {
    return this.records[node + 4];
  }

  child(node: SyntaxNode, index: number): SyntaxNode {
    return index >= 0 && index < this.records[node + 4]
      ? this.records[node + 3] + index * RECORD_SIZE
      : NONE;
  }

  last(node: SyntaxNode): SyntaxNode {
    return this.child(node, this.count(node) - 1);
  }

  /** Calls `visit` for every node, in no particular order. */
  forEach(visit: (node: SyntaxNode) => void): void {
    for (let node = this.root; node < this.records.length; node += RECORD_SIZE) visit(node);
  }

  /** `lift` applied to the children from index `from` up to `to`, in an array of just that size. */
  map<T>(
    node: SyntaxNode,
    lift: (child: SyntaxNode) => T,
    from = 0,
    to: number = this.count(node),
  ): T[] {
    if (to <= from) return [];
    if (to === from + 1) return [lift(this.child(node, from))];
    const results = new Array<T>(to - from);
    for (let i = from; i < to; i++) results[i - from] = lift(this.child(node, i));
    return results;
  }
}
