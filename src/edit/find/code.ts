// The code that a pattern is tried on: a tree, and beside it the macro calls as they were written.

import type { AnyNode } from "../../ast/any_phase.ts";
import { declaredName, holdsName } from "../../ast/declared.ts";
import type { Node } from "../../ast/types.ts";
import { childAt, keysOf, walk } from "../../ast/walk.ts";
import { canonicalName } from "../../lexical/names.ts";
import type { FileRange, MacroCall } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import type { OriginalRange } from "../../source/places.ts";
import { splitAt, tokensOf } from "../text/written_file.ts";
import type { WrittenTree } from "../text/written_tree.ts";
import type { SnippetReader } from "./pattern.ts";

/** What a variable stands for. */
export interface Captured {
  /** A `"type"` is some specifiers, perhaps with the `*`s after them. */
  kind: "node" | "run" | "type";
  /** The nodes are those from `from` up to `to`, so that trying a run copies nothing. */
  list: readonly Node[];
  from: number;
  to: number;
}

export function nodesOf({ list, from, to }: Captured): Node[] {
  return list.slice(from, to);
}

/** The fields that tell how a node was written, and not what it is. */
const LAYOUT_FIELDS = new Set(["type", "start", "end", "listStart", "pragmas"]);

/** All that a node says, apart from its children. */
export function labelOf(node: AnyNode): string {
  if (holdsName(node)) return canonicalName(node.name);
  const children = keysOf(node);
  const fields = Object.entries(node).filter(([key]) =>
    !LAYOUT_FIELDS.has(key) && !children.includes(key) && !(key === "spelling" && "keyword" in node)
  );
  return `${node.type}${JSON.stringify(fields.sort(([a], [b]) => a < b ? -1 : 1))}`;
}

export class Code {
  readonly tree: WrittenTree;
  readonly #reader: SnippetReader;
  readonly #arguments = new Map<Span, Node[] | undefined>();
  /** The nodes made for macros' arguments. One with no `original` has offsets that mean nothing. */
  readonly #standIns = new Map<Node, { range: FileRange; original?: Node }>();
  readonly #numbers = new Map<string, number>();
  readonly #identities = new Map<AnyNode, number>();

  constructor(tree: WrittenTree, reader: SnippetReader) {
    this.tree = tree;
    this.#reader = reader;
  }

  /** The node of the tree that a node is or stands for. */
  original(node: Node): Node | undefined {
    const standIn = this.#standIns.get(node);
    return standIn === undefined ? node : standIn.original;
  }

  /** The written calls whose expansion starts where a node does. */
  callsAt(node: Node): readonly MacroCall[] {
    return this.original(node) ? this.tree.callsAt(node.start) : [];
  }

  /** A node for each argument of a written call. Undefined if the call has no parentheses. */
  argumentsOf(call: Span & { range: FileRange }): Node[] | undefined {
    if (this.#arguments.has(call)) return this.#arguments.get(call);
    const { file, start, end } = call.range;
    const tokens = tokensOf(this.tree.file(file).text.slice(start, end));
    const parts = tokens.length === 3 ? [] : splitAt(tokens.slice(2, -1), (text) => text === ",");
    const nodes = tokens.length < 3 ? undefined : parts.map((part) => {
      const [from, to] = [part[0]?.start ?? 0, part.at(-1)?.end ?? 0];
      return this.#argument({ file, start: start + from, end: start + to }, call);
    });
    this.#arguments.set(call, nodes);
    return nodes;
  }

  #argument(range: FileRange, call: Span): Node {
    const original = this.tree.nodesWrittenAs(range, call.start)
      .find(({ start, end }) => start >= call.start && end <= call.end);
    const text = this.tree.file(range.file).text.slice(range.start, range.end);
    const snippet = original === undefined ? this.#reader.expression(text) : undefined;
    if (snippet === undefined) {
      const node: Node = { ...original ?? { type: "BalancedTokens", start: 0, end: 0, text } };
      this.#standIns.set(node, { range, original });
      return node;
    }
    const shift = range.start - snippet.start;
    const enter = (node: Node): void =>
      void this.#standIns.set(node, {
        range: { file: range.file, start: node.start + shift, end: node.end + shift },
      });
    // The reader resolved this snippet, so it holds no ambiguous node.
    const root = snippet.roots[0] as Node;
    walk(root, { enter });
    return root;
  }

  /**
   * Where the nodes from `first` to `last` were written. A macro's call within `match` counts
   * whole.
   */
  rangeOf(first: Node, last: Node, match: FileRange): OriginalRange {
    const [opening, closing] = [this.#standIns.get(first), this.#standIns.get(last)];
    if (opening && closing) return { ...opening.range, end: closing.range.end, exact: true };
    const { start, end } = { start: first.start, end: last.end };
    const whole =
      this.callsAt(first).filter(({ end: callEnd, range }) =>
        callEnd === end && range.start >= match.start && range.end <= match.end &&
        range.end - range.start < match.end - match.start
      ).sort((a, b) => a.range.start - b.range.start)[0];
    return whole ? { ...whole.range, exact: true } : this.tree.rangeOf({ start, end });
  }

  /** A node's text with its macros expanded, where it has one. */
  expandedText(node: Node): string {
    const standIn = this.#standIns.get(node);
    return standIn && !standIn.original
      ? this.#writtenText(standIn.range)
      : this.tree.result.text.slice(node.start, node.end);
  }

  #writtenText({ file, start, end }: FileRange): string {
    return this.tree.file(file).text.slice(start, end);
  }

  /** Whether two variables stand for equal code. Parentheses and layout do not count. */
  areEqual(a: Captured, b: Captured): boolean {
    const [left, right] = [nodesOf(a), nodesOf(b)];
    const isType = (binding: Captured): boolean =>
      binding.kind === "type" || binding.list[binding.from]?.type === "TypeName";
    if (isType(a) || isType(b)) {
      const spell = (nodes: Node[]): string =>
        spelled(nodes.map((n) => this.expandedText(n)).join(" "));
      return spell(left) === spell(right);
    }
    return left.length === right.length &&
      left.every((node, index) => this.#areEqual(node, right[index]));
  }

  #areEqual(a: Node, b: Node): boolean {
    if (this.#identity(declared(a)) === this.#identity(declared(b))) return true;
    if (this.original(a) && this.original(b)) return false;
    // An argument that left no node has its macros unexpanded, so only the written text can agree.
    const [left, right] = [a, b].map((node) =>
      this.#standIns.get(node)?.range ?? this.tree.rangeOf(node)
    );
    return spelled(this.#writtenText(left)) === spelled(this.#writtenText(right));
  }

  /**
   * A number that equal nodes share. Each node gets it once, so a comparison costs nothing more.
   */
  #identity(root: Node): number {
    const identities = this.#identities;
    walk(root, {
      enter: (node) => identities.has(node) ? "skip" : undefined,
      leave: (node) => identities.has(node) || identities.set(node, this.#numberOf(node)),
    });
    return identities.get(root) ?? -1;
  }

  #numberOf(node: Node): number {
    const known = (child: AnyNode | null | undefined): number =>
      child && this.#identities.get(child) || 0;
    if (node.type === "ParenthesizedExpression") return known(node.expression);
    const children = keysOf(node).map((key) => [childAt(node, key)].flat().map(known).join());
    const key = `${labelOf(node)}(${children.join(";")})`;
    const number = this.#numbers.get(key) ?? this.#numbers.size + 1;
    this.#numbers.set(key, number);
    return number;
  }
}

/** A declarator stands for its name, so that `$x` may be declared and then used. */
export function declared(node: Node): Node {
  const isDeclarator = node.type === "PointerDeclarator" || node.type === "ArrayDeclarator" ||
    node.type === "FunctionDeclarator" || node.type === "ParenthesizedDeclarator";
  return isDeclarator && declaredName(node) || node;
}

function spelled(text: string): string {
  return tokensOf(text).map((token) => token.text).join(" ");
}
