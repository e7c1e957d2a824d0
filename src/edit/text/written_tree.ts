// A parsed tree, seen from the files: where each node was written, and whether it can be edited
// there.

import type { AnyNode } from "../../ast/any_phase.ts";
import type { Node } from "../../ast/types.ts";
import { childAt, keysOf, walk } from "../../ast/walk.ts";
import type { ParseResult } from "../../parser/parser.ts";
import type { FileRange, MacroCall } from "../../preprocess/mod.ts";
import { ASSIGNMENT } from "../../print/grouping.ts";
import type { DiagnosticCode, Span } from "../../source/diagnostic.ts";
import { lastAtOrBefore } from "../../source/lines.ts";
import type { OriginalRange } from "../../source/places.ts";
import { append } from "../lists.ts";
import { type Notice, notice } from "./notice.ts";
import { type Slot, slotOf, stricter } from "./shape.ts";
import {
  bracketStep,
  conditionalRole,
  type FilePlace,
  type WrittenDirective,
} from "./written_file.ts";
import { tokensOf, WrittenFile } from "./written_file.ts";

export function keyOf({ file, start, end }: FileRange): string {
  return `${start}:${end}:${file}`;
}

/** The index of the last of some ordered spans that starts at or before an offset, or -1. */
export function indexAt(spans: readonly Span[], offset: number): number {
  return lastAtOrBefore(spans.length, (index) => spans[index].start, offset);
}

/** Where a node stands in its parent. */
export interface PositionInParent {
  parent: AnyNode;
  key: string;
  /** The list that holds it, if one does. */
  siblings: AnyNode[] | undefined;
}

/** The problems, other than syntax errors, that keep text out of the tree. */
export const LOSES_TEXT: ReadonlySet<DiagnosticCode> = new Set<DiagnosticCode>([
  "limit-exceeded",
  "unreadable-file",
  "binary-file",
  "c-plus-plus",
  "invalid-comment",
]);

/** Looking at each token of every node of a longer text would take quadratic time. */
const LONGEST_ARGUMENT = 1000;

export class WrittenTree {
  readonly result: ParseResult;
  readonly #open: (path: string) => WrittenFile;
  readonly #files = new Map<string, WrittenFile>();
  readonly #calls: Partial<Record<keyof Span, Map<number, MacroCall[]>>> = {};
  readonly #systemFiles: ReadonlySet<string>;
  /** Both are filled for one item of the file scope at a time, when it is first asked about. */
  readonly #parents = new Map<AnyNode, AnyNode>();
  readonly #byRange = new Map<Node, Map<string, Node[]>>();

  constructor(result: ParseResult, open?: (path: string) => WrittenFile) {
    this.result = result;
    this.#open = open ??
      ((path) => new WrittenFile(path, result.originalText(path) ?? "", result.ast.std));
    const system = result.files.filter(({ kind }) => kind === "system");
    this.#systemFiles = new Set(system.map(({ path }) => path));
  }

  file(path: string): WrittenFile {
    let file = this.#files.get(path);
    if (file === undefined) this.#files.set(path, file = this.#open(path));
    return file;
  }

  isSystem(path: string): boolean {
    return this.#systemFiles.has(path);
  }

  place(range: FileRange): FilePlace {
    return this.file(range.file).place(range);
  }

  /** The text that stands for a span. One whose ends are in two files is shown by its start. */
  rangeOf({ start, end }: Span): OriginalRange {
    const { originalRange, files } = this.result;
    const whole = originalRange({ start, end });
    if (whole !== undefined) {
      return whole.exact ? whole : this.#withinArgument({ start, end }) ?? whole;
    }
    const first = originalRange({ start, end: start + 1 });
    return { file: files[0].path, start: 0, end: 0, ...first, exact: false };
  }

  /**
   * In `assert(f(ID(x)))` the tokens of `f(x)` are no one stretch of the file, since `ID(` and `)`
   * gave none. But its ends are, and if all between them belongs to it, that is its text.
   */
  #withinArgument({ start, end }: Span): OriginalRange | undefined {
    const { originalRange, text } = this.result;
    const at = (offset: number): OriginalRange | undefined =>
      originalRange({ start: offset, end: offset + 1 });
    if (end - start > LONGEST_ARGUMENT) return undefined;
    const typed = (range: OriginalRange | undefined): FileRange | undefined =>
      range?.exact && range.end === range.start + 1 ? range : undefined;
    const first = this.callsAt(start).find((call) => start < call.end && call.end < end)?.range ??
      typed(at(start));
    const last =
      this.#callsBy("end").get(end)?.find((call) => start < call.start && call.start < end)
        ?.range ?? typed(at(end - 1));
    if (first === undefined || last === undefined) return undefined;
    const range = { ...first, end: last.end, exact: true };
    const isInside = (offset: number): boolean => {
      const own = at(offset);
      return own?.file === range.file && range.start <= own.start && own.end <= range.end;
    };
    const written = tokensOf(this.file(range.file).text.slice(range.start, range.end));
    let depth = 0;
    const isWhole = written.every((token) =>
      (depth += bracketStep(token)) > 0 || (depth === 0 && token.text !== ",")
    );
    const tokens = tokensOf(text.slice(start, end));
    return isWhole && depth === 0 && tokens.every((token) => isInside(start + token.start))
      ? range
      : undefined;
  }

  /** The written calls whose expansion starts at an offset, outermost first. */
  callsAt(start: number): readonly MacroCall[] {
    return this.#callsBy("start").get(start) ?? [];
  }

  callsOf(macro: string): MacroCall[] {
    return [...this.#callsBy("start").values()].flat().filter(({ name }) => name === macro);
  }

  #callsBy(side: keyof Span): ReadonlyMap<number, MacroCall[]> {
    let calls = this.#calls[side];
    if (calls === undefined) {
      calls = this.#calls[side] = new Map();
      for (const call of this.result.macroCalls()) append(calls, call[side], call);
    }
    return calls;
  }

  /** The text of a span as it was written, unless part of it is in a macro's body. */
  textOf(span: Span): string | undefined {
    const { file, start, end, exact } = this.rangeOf(span);
    return exact ? this.file(file).text.slice(start, end) : undefined;
  }

  positionOf(node: AnyNode): PositionInParent {
    const parent = this.parentOf(node) ?? this.result.ast;
    for (const key of keysOf(parent)) {
      const held = childAt(parent, key);
      if (held === node) return { parent, key, siblings: undefined };
      if (Array.isArray(held) && held[indexAt(held, node.start)] === node) {
        return { parent, key, siblings: held };
      }
    }
    return { parent, key: "", siblings: undefined };
  }

  readonly parentOf = (node: AnyNode): AnyNode | undefined => {
    const item = this.#itemAt(node.start);
    if (item !== undefined && !this.#parents.has(item)) {
      walk(item, { enter: (each, parent) => this.#parents.set(each, parent ?? this.result.ast) });
    }
    return this.#parents.get(node);
  };

  /** The nodes that are written as just this range, outermost first, in the item at an offset. */
  nodesWrittenAs(range: FileRange, offset: number): readonly Node[] {
    const item = this.#itemAt(offset);
    if (item === undefined) return [];
    let index = this.#byRange.get(item);
    if (index === undefined) this.#byRange.set(item, index = this.#indexRanges(item));
    return index.get(keyOf(range)) ?? [];
  }

  #indexRanges(item: Node): Map<string, Node[]> {
    const index = new Map<string, Node[]>();
    const enter = (node: Node): void => {
      const range = this.rangeOf(node);
      if (!range.exact) return;
      const nodes = index.get(keyOf(range));
      if (nodes === undefined) index.set(keyOf(range), [node]);
      else nodes.push(node);
    };
    walk(item, { enter });
    return index;
  }

  #itemAt(offset: number): Node | undefined {
    const { items } = this.result.ast;
    return items[indexAt(items, offset)];
  }

  /** The macros that the text at an offset came through, innermost first. */
  macrosAt(offset: number): string[] {
    return this.result.origins(offset).flatMap((step) => step.kind === "macro" ? [step.name] : []);
  }

  /** A macro may put its argument in several places, and the new text must suit them all. */
  slotOf(node: AnyNode, range: FileRange): Slot {
    const own = slotOf(node, this.parentOf);
    if (own.kind === "other" || this.macrosAt(node.start).length === 0) return own;
    const copies = this.nodesWrittenAs(range, node.start).filter((copy) => copy.type === node.type);
    // A comma would end the macro's argument.
    const least: Slot = own.kind === "operand" ? { kind: "operand", level: ASSIGNMENT } : own;
    return copies.map((copy) => slotOf(copy, this.parentOf)).reduce(stricter, stricter(own, least));
  }

  /** Why the text of a span cannot be edited, if it cannot. */
  obstacle(span: Span, range: OriginalRange): Notice | undefined {
    if (this.isSystem(range.file)) {
      return notice("error", "system-header", "this is in a system header", this.place(range));
    }
    if (range.exact) return undefined;
    const [macro] = [...this.macrosAt(span.start), ...this.macrosAt(span.end - 1)];
    const message = macro === undefined
      ? "this starts in one file and ends in another"
      : `part of this is in the body of the macro '${macro}', which all its uses share`;
    return notice("error", "shared-text", message, this.place(range));
  }

  lostText(): Notice[] {
    return this.result.diagnostics.filter(({ code }) => LOSES_TEXT.has(code)).map((diagnostic) =>
      notice(
        "warning",
        "incomplete-search",
        diagnostic.message,
        this.place(this.rangeOf(diagnostic)),
      )
    );
  }

  directivesIn({ file, start, end }: FileRange): readonly WrittenDirective[] {
    const { directives } = this.file(file);
    return directives.slice(indexAt(directives, start - 1) + 1, indexAt(directives, end - 1) + 1);
  }

  /** Whether a range holds a part, but not all, of a chain from `#if` to `#endif`. */
  cutsConditional(range: FileRange): boolean {
    let depth = 0;
    for (const role of this.directivesIn(range).map(conditionalRole)) {
      if (role === "opens") depth++;
      else if (role !== undefined && depth === 0) return true;
      else if (role === "closes") depth--;
    }
    return depth > 0;
  }
}
