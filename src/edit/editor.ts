// Collects edits of nodes, and turns them into changes of the files in which the nodes were
// written.

import type { AnyNode } from "../ast/any_phase.ts";
import type { Draft } from "../ast/draft.ts";
import type { Node } from "../ast/types.ts";
import { checked } from "../ast/walk.ts";
import type { ParseResult } from "../parser/parser.ts";
import type { FileRange } from "../preprocess/mod.ts";
import { levelOf } from "../print/grouping.ts";
import { printReusing } from "../print/print.ts";
import type { Span } from "../source/diagnostic.ts";
import { rejectMisspelledOptions } from "../source/option_names.ts";
import {
  changeOf,
  type FileChange,
  keptApart,
  type TextEdit,
  withLineEndsOf,
} from "./text/changes.ts";
import { Claims } from "./text/claims.ts";
import { type Notice, notice, Refusal } from "./text/notice.ts";
import {
  blanksBefore,
  isAtLineStart,
  isOptional,
  merged,
  Removals,
  withItsBlanks,
} from "./text/removal.ts";
import { bracketsFor, shapeOfText, type Slot } from "./text/shape.ts";
import { commentCloser } from "./text/written_file.ts";
import { WrittenTree } from "./text/written_tree.ts";

/**
 * Edits the files of one result. Each edit gives undefined, or else the reason why it was refused;
 * a refused edit changes nothing. New code is text, or a node whose old parts keep their text.
 */
export interface Editor {
  /** Puts code in a node's place, in parentheses or braces if that place needs them. */
  replace(node: Node, code: string | Draft<Node>): Notice | undefined;
  /** Puts code before a node. Before a statement or declaration it becomes a sibling. */
  insertBefore(node: Node, code: string | Draft<Node>): Notice | undefined;
  /** Puts code after a node. After a statement or declaration it becomes a sibling. */
  insertAfter(node: Node, code: string | Draft<Node>): Notice | undefined;
  /** Removes a node, with its comma, `=` or `else`. Throws for one that its parent needs. */
  remove(node: Node): Notice | undefined;
  /** A node's text as it was written. Undefined if part of it is in a macro's body. */
  textOf(node: Node): string | undefined;
  /** One change for each edited file. Throws if a file's encoding cannot hold its new text. */
  changes(): FileChange[];
}

/** How {@linkcode createEditor} gets at the files as they were saved. */
export interface EditorOptions {
  /** Gives any file that was parsed, the main one too. Without it, files count as plain UTF-8. */
  readFile?: (path: string) => string | Uint8Array | undefined;
  /** The `encoding` that they were parsed with. */
  encoding?: string;
}

/**
 * Gives an editor for the nodes of a result.
 *
 * ```ts
 * import { createParser, walk } from "clearc";
 * import { createEditor } from "clearc/edit";
 *
 * const result = (await createParser()).parse("int n; int m = 2 * sizeof n; // stays");
 * const editor = createEditor(result);
 * walk(result.ast, { SizeofExpression: (node) => editor.replace(node, "1 + 3") });
 * console.log(editor.changes()[0].text); // int n; int m = 2 * (1 + 3); // stays
 * ```
 */
export function createEditor(result: ParseResult, options: EditorOptions = {}): Editor {
  if (result?.ast?.type !== "TranslationUnit" || typeof result.originalRange !== "function") {
    throw new TypeError("createEditor needs the result of parser.parse");
  }
  rejectMisspelledOptions(options, ["readFile", "encoding"]);
  return new NodeEditor(new WrittenTree(result), options);
}

/** All that was asked for one range. It is rendered at the end, since brackets go around it all. */
interface RangeEdits extends FileRange {
  node: AnyNode;
  slot: Slot;
  before: string[];
  after: string[];
  /** Undefined while the text stays, and null once it is removed. */
  code?: string | null;
  /** How tightly the new node binds, which its text does not show if that is a macro's name. */
  level?: number;
}

class NodeEditor implements Editor {
  readonly #tree: WrittenTree;
  readonly #options: EditorOptions;
  readonly #files = new Map<string, Claims<RangeEdits>>();

  constructor(tree: WrittenTree, options: EditorOptions) {
    this.#tree = tree;
    this.#options = options;
  }

  replace(node: Node, code: string | Draft<Node>): Notice | undefined {
    const text = this.#textFor(code);
    return this.#edit(node, (entry) => {
      const refusal = this.#claim(entry, text);
      // A draft lacks only spans, which do not bear on its level.
      if (!refusal && typeof code !== "string") entry.level = levelOf(code as Node);
      return refusal;
    });
  }

  insertBefore(node: Node, code: string | Draft<Node>): Notice | undefined {
    return this.#insert(node, "before", this.#textFor(code));
  }

  insertAfter(node: Node, code: string | Draft<Node>): Notice | undefined {
    return this.#insert(node, "after", this.#textFor(code));
  }

  remove(node: Node): Notice | undefined {
    return this.#edit(node, (entry) => {
      const position = this.#tree.positionOf(node);
      const { parent, key } = position;
      if (!isOptional(position) && entry.slot.kind !== "body") {
        throw new TypeError(`The ${key} of a ${parent.type} cannot be removed: replace it`);
      }
      if (
        entry.slot.kind === "operand" && this.#tree.obstacle(parent, this.#tree.rangeOf(parent))
      ) {
        const message = "this is an argument of a macro, whose body has the commas around it";
        return notice("error", "shared-text", message, this.#tree.place(entry));
      }
      return this.#claim(entry, null);
    });
  }

  textOf(node: Node): string | undefined {
    return this.#tree.textOf(checked(node));
  }

  changes(): FileChange[] {
    const { readFile, encoding } = this.#options;
    return [...this.#files].flatMap(([path, { entries }]) => {
      const file = this.#tree.file(path);
      const edits = this.#editsOf(path, [...entries.values()]);
      if (edits.length === 0) return [];
      try {
        return [changeOf(file, readFile?.(path) ?? file.text, edits, encoding)];
      } catch (error) {
        throw error instanceof Refusal ? new TypeError(`${path}: ${error.message}`) : error;
      }
    });
  }

  #textFor(code: string | Draft<Node>): string {
    if (typeof code === "string") return code + commentCloser(code);
    const tree = this.#tree;
    return printReusing(code, (node) => tree.parentOf(node) && tree.textOf(node));
  }

  #edit(node: Node, apply: (entry: RangeEdits) => Notice | undefined): Notice | undefined {
    const tree = this.#tree;
    if (tree.parentOf(checked(node)) === undefined) {
      throw new TypeError(`This ${node.type} is not inside the tree that the editor was made for`);
    }
    const range = tree.rangeOf(node);
    const obstacle = tree.obstacle(node, range);
    if (obstacle !== undefined) return obstacle;
    const { file, start, end } = range;
    const { entries } = this.#entriesOf(file);
    const key = `${start}:${end}`;
    const entry = entries.get(key) ??
      { file, start, end, node, slot: tree.slotOf(node, range), before: [], after: [] };
    const refusal = apply(entry);
    if (refusal === undefined) entries.set(key, entry);
    return refusal;
  }

  #entriesOf(file: string): Claims<RangeEdits> {
    let found = this.#files.get(file);
    if (found === undefined) {
      this.#files.set(file, found = new Claims(this.#tree.file(file).text.length));
    }
    return found;
  }

  #insert(node: Node, side: "before" | "after", text: string): Notice | undefined {
    return this.#edit(node, (entry) => {
      // The copies of a macro's argument are one text, which gets the insertion once.
      if (entry.node.start !== node.start && entry[side].includes(text)) return undefined;
      const other = this.#entriesOf(entry.file).markEnds(entry);
      if (other !== undefined) return this.#overlap(entry, other);
      entry[side].push(text);
      return undefined;
    });
  }

  #claim(entry: RangeEdits, code: string | null): Notice | undefined {
    if (entry.code === code) return undefined;
    if (this.#tree.cutsConditional(entry)) {
      const message = "this holds a part of an #if, which the edit would cut";
      return notice("error", "directive-in-edit", message, this.#tree.place(entry));
    }
    const other = this.#entriesOf(entry.file).claim(entry);
    if (other !== undefined) return this.#overlap(entry, other);
    entry.code = code;
    return undefined;
  }

  #overlap(entry: RangeEdits, other: RangeEdits): Notice {
    const related = [{ ...this.#tree.place(other), message: "the earlier edit" }];
    const message = "this overlaps an earlier edit";
    return notice("error", "overlapping-edits", message, this.#tree.place(entry), related);
  }

  #editsOf(path: string, entries: RangeEdits[]): TextEdit[] {
    const file = this.#tree.file(path);
    const removed = entries.filter(({ code }) => code === null).map(({ node }) => node);
    const removals = new Removals(this.#tree, new Set(removed));
    const cuts: Span[] = [];
    // At one offset, what closes an inner range comes first, and what opens an inner range last.
    const edits: (TextEdit & { rank: number })[] = [];
    for (const entry of entries) {
      const { start, end, code, before, after } = entry;
      const cut = code === null && before.length + after.length === 0 &&
        removals.cutsFor(entry.node, entry, entry.slot);
      if (cut) {
        cuts.push(...cut);
        continue;
      }
      const [opening, closing] = this.#surroundings(entry).map((t) => withLineEndsOf(file, t));
      if (code !== undefined) {
        const text = opening + withLineEndsOf(file, code ?? "") + closing;
        edits.push({ start, end, text, rank: Infinity });
      } else {
        edits.push({ start, end: start, text: opening, rank: file.text.length - end });
        edits.push({ start: end, end, text: closing, rank: -1 - start });
      }
    }
    const tidied = merged(cuts).map((cut) => ({
      ...withItsBlanks(file.text, cut),
      text: "",
      rank: Infinity,
    }));
    const all = [...edits, ...tidied].sort((a, b) => a.start - b.start || a.rank - b.rank || 0);
    return keptApart(file.text, all);
  }

  /** What goes before and after an entry's own text. */
  #surroundings(entry: RangeEdits): [string, string] {
    const { file, node, start, end, slot, code, level = Infinity, before, after } = entry;
    const { text } = this.#tree.file(file);
    const isItem = slot.kind === "body" ||
      /^(?:items|members)$/.test(this.#tree.positionOf(node).key);
    const margin = blanksBefore(text, start);
    const lineBreak = isAtLineStart(text, margin) ? `\n${text.slice(margin, start)}` : " ";
    const gap = isItem ? lineBreak : "";
    const opening = before.map((each) => /\s$/.test(each) ? each : each + gap).join("");
    const closing = after.map((each) => /^\s/.test(each) ? each : gap + each).join("");
    if (slot.kind === "other") return [opening, closing];
    const own = code === undefined ? text.slice(start, end) : code ?? "";
    const shape = shapeOfText(opening + own + closing);
    const [open, close] = bracketsFor({ ...shape, level: Math.min(shape.level, level) }, slot);
    return [open + opening, closing + close];
  }
}
