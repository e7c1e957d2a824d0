// Finds a name in a preprocessed text and in its tree.

import type { Node } from "../../ast/types.ts";
import { walk } from "../../ast/walk.ts";
import { mayBeInName, nameEnd } from "../../lexical/names.ts";
import type { ParseResult } from "../../parser/parser.ts";
import type { Span } from "../../source/diagnostic.ts";
import { hashOf } from "../../source/fingerprint.ts";
import type { WrittenFile } from "../text/written_file.ts";
import { indexAt } from "../text/written_tree.ts";
import type { Names, SiteNameSpace, Sites } from "./occurrences.ts";

/** Where a name stands in a text as a whole word, in strings too. */
export function wordsIn(text: string, sites: Sites): Span[] {
  const words: Span[] = [];
  for (let start = text.indexOf(sites.clue); start >= 0 && start < text.length;) {
    const end = mayBeInName(text.charCodeAt(start - 1)) ? start : nameEnd(text, start);
    if (end > start && sites.is({ text: text.slice(start, end) })) words.push({ start, end });
    start = text.indexOf(sites.clue, Math.max(end, start + 1));
  }
  return words;
}

/** The offsets that a tree must cover: those of the old and the new name, and some others. */
export function focusOn(
  text: string,
  { old, fresh }: Names,
  others: readonly number[] = [],
): number[] {
  const words = [old, fresh].flatMap((sites) => wordsIn(text, sites));
  return [...words.map(({ start }) => start), ...others].sort((a, b) => a - b);
}

export function fingerprintOf(text: string): string {
  return `${text.length} ${hashOf(text)}`;
}

/** Where a name stands in the strings of a file's `_Pragma` operators. */
export function wordsInPragmas(file: WrittenFile, sites: Sites): Span[] {
  if (!file.mentions("_Pragma") || !file.mentions(sites.clue)) return [];
  return [...file.lines()].flatMap(({ tokens }) =>
    tokens.filter(({ kind }, at) => kind === "string" && tokens[at - 2]?.text === "_Pragma")
  ).flatMap(({ start, end }) =>
    wordsIn(file.text.slice(start, end), sites)
      .map((word) => ({ start: start + word.start, end: start + word.end }))
  );
}

/** Calls `visit` for every node of the items that have the old or the new name. */
export function walkMentions(
  { ast, text }: ParseResult,
  { old, fresh }: Names,
  visit: (node: Node, parent: Node | null, item: Node) => void,
): void {
  const indexes = [old, fresh].flatMap((sites) => wordsIn(text, sites)).map(({ start }) =>
    indexAt(ast.items, start)
  );
  for (const index of [...new Set(indexes)].filter((index) => index >= 0).sort((a, b) => a - b)) {
    walk(ast.items[index], { enter: (node, parent) => visit(node, parent, ast.items[index]) });
  }
}

/** The name space that its place gives a name, for one that could not be resolved. */
export function nameSpaceOf(node: Node, parent: Node | null): SiteNameSpace {
  if (parent !== null && "member" in parent && parent.member === node) return "member";
  return parent !== null && "tag" in parent && parent.tag === node
    ? "tag"
    : node.type === "Name" && parent?.type !== "Enumerator" &&
        parent?.type !== "OldStyleFunctionDeclarator"
    ? "label"
    : "ordinary";
}
