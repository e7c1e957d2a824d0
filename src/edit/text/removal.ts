// Widens the range of something that is removed, so that what stays is still C and still tidy.

import type { AnyNode } from "../../ast/any_phase.ts";
import type { FileRange } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import type { Slot } from "./shape.ts";
import { tokensOf } from "./written_file.ts";
import { indexAt, type PositionInParent, type WrittenTree } from "./written_tree.ts";

/** The lists whose items commas separate. */
const COMMA_LISTS = /^(?:arguments|parameters|names|elements|expressions|declarators|enumerators)$/;
/** The parts that a node may lack, with the token that then goes too. */
const OPTIONAL: { [Type in AnyNode["type"]]?: Record<string, string> } = {
  IfStatement: { alternate: "else" },
  InitDeclarator: { initializer: "=", asmLabel: "" },
  Enumerator: { value: "=" },
  MemberDeclarator: { width: ":" },
  ReturnStatement: { argument: "" },
  ForStatement: { init: "", test: "", update: "" },
  ArrayDeclarator: { size: "" },
};

export function isOptional({ parent, key, siblings }: PositionInParent): boolean {
  return siblings !== undefined || OPTIONAL[parent.type]?.[key] !== undefined;
}

/** The nodes that are removed from one file. Which commas go depends on them all. */
export class Removals {
  readonly #tree: WrittenTree;
  readonly #removed: ReadonlySet<AnyNode>;
  readonly #lastKept = new Map<AnyNode[], number>();

  constructor(tree: WrittenTree, removed: ReadonlySet<AnyNode>) {
    this.#tree = tree;
    this.#removed = removed;
  }

  /** The ranges that go with a node. Undefined if an empty statement must take its place. */
  cutsFor(node: AnyNode, range: FileRange, slot: Slot): Span[] | undefined {
    const { parent, key, siblings } = this.#tree.positionOf(node);
    if (siblings !== undefined) {
      const comma = COMMA_LISTS.test(key) ? this.#commaOf(node, range, siblings) : undefined;
      return comma === undefined ? [range] : [range, comma];
    }
    const word = OPTIONAL[parent.type]?.[key];
    // With this `else` gone, its `if` would take a later one.
    if (word === undefined || (slot.kind === "body" && slot.beforeElse)) return undefined;
    // The declaration of a `for` holds its `;`.
    if (node.type === "Declaration") return [{ start: range.start, end: range.end - 1 }];
    if (word === "") return [range];
    const token = this.#lastToken(word, range.file, this.#tree.rangeOf(parent).start, range.start);
    return token && [token, range];
  }

  /** An item takes the comma after it, or the one before it if no later item stays. */
  #commaOf(node: AnyNode, range: FileRange, siblings: AnyNode[]): Span | undefined {
    const kept = this.#lastKept.get(siblings) ??
      siblings.findLastIndex((each) => !this.#removed.has(each));
    this.#lastKept.set(siblings, kept);
    const index = indexAt(siblings, node.start);
    const rangeAt = (at: number): Span => this.#tree.rangeOf(siblings[at]);
    if (index >= kept && index > 0) {
      return this.#lastToken(",", range.file, rangeAt(index - 1).end, range.start);
    }
    // A list with no item left cannot keep a last comma either.
    const isLast = index === siblings.length - 1;
    const limit = isLast
      ? this.#tree.rangeOf(this.#tree.positionOf(node).parent).end
      : rangeAt(index + 1).start;
    const comma = index < kept || isLast
      ? this.#lastToken(",", range.file, range.end, limit)
      : undefined;
    return comma && { start: comma.start, end: comma.start + 1 };
  }

  /** The last such token between two offsets, with what follows it there if that is blank. */
  #lastToken(wanted: string, file: string, from: number, to: number): Span | undefined {
    const between = this.#tree.file(file).text.slice(from, to);
    const token = tokensOf(between).findLast(({ text }) => text === wanted);
    if (token === undefined) return undefined;
    const isBlankAfter = between.slice(token.end).trim() === "";
    return { start: from + token.start, end: isBlankAfter ? to : from + token.end };
  }
}

const TRAILING_BLANKS = /[ \t]*/y;
const LINE_END = /\r\n?|\n|$/y;

function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Where the spaces and tabs before an offset start. */
export function blanksBefore(text: string, offset: number): number {
  while (text[offset - 1] === " " || text[offset - 1] === "\t") offset--;
  return offset;
}

export function isAtLineStart(text: string, offset: number): boolean {
  return offset === 0 || text[offset - 1] === "\n" || text[offset - 1] === "\r";
}

/** The range with its lines, if it has them to itself, or else with the blanks on one side. */
export function withItsBlanks(text: string, { start, end }: Span): Span {
  const before = blanksBefore(text, start);
  const after = endOf(TRAILING_BLANKS, text, end) ?? end;
  const lineEnd = endOf(LINE_END, text, after);
  if (isAtLineStart(text, before) && lineEnd !== undefined) return { start: before, end: lineEnd };
  return lineEnd !== undefined || /[,;)]/.test(text[after])
    ? { start: isAtLineStart(text, before) ? start : before, end: after }
    : { start, end: after };
}

/** Ranges in order, with those that touch or overlap made one. */
export function merged(ranges: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last !== undefined && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}
