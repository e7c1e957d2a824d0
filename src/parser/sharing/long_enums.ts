/**
 * An enum of thousands of constants, such as a list of keys or opcodes, is reached by any file that
 * uses one of them. It is lifted with only those that are needed, each told how many it follows.
 */
import type { AfterOmitted } from "../../ast/omissions.ts";
import type { EnumSpecifier, ExternalDeclaration, Unresolved } from "../../ast/types.ts";
import { type SyntaxNode, type SyntaxTree, withOnlyChildren } from "../../cst/syntax_tree.ts";
import type { FlatTree } from "../../cst/syntax_tree.ts";
import type { Dictionary, WordId } from "./dictionary.ts";

const LEAST_ENUMERATORS = 200;

export interface LongEnum {
  list: SyntaxNode;
  /** The name of each enumerator that may be left out, and -1 for each that may not. */
  words: Int32Array;
}

/** The long enum that an item's specifiers define, if any. `node` is the item in `tree`. */
export function longEnumOf(
  item: ExternalDeclaration<Unresolved>,
  tree: SyntaxTree,
  node: SyntaxNode,
  dictionary: Dictionary,
): LongEnum | undefined {
  const enumerators = enumeratorsOf(item);
  if (enumerators.length < LEAST_ENUMERATORS) return undefined;
  const { start } = enumerators[0];
  let list = node;
  while (tree.count(list) > 0 && tree.kind(list) !== "enumerator_list") {
    list = tree.map(list, (child) => child).findLast((child) => tree.start(child) <= start) ?? 0;
  }
  const isPlain = (at: number): boolean => {
    const each = enumerators[at];
    return each?.type === "Enumerator" && !each.value && each.attributes.length === 0;
  };
  // The first and the last of each run stay, since they bound the values that the type must hold.
  const words = Int32Array.from(
    enumerators,
    (each, at) =>
      each.type === "Enumerator" && at > 0 && isPlain(at) && isPlain(at + 1)
        ? dictionary.add(each.name.name)
        : -1,
  );
  return tree.count(list) === words.length ? { list, words } : undefined;
}

export function thinned(
  flat: FlatTree,
  { list, words }: LongEnum,
  isNeeded: (word: WordId) => boolean,
): { flat: FlatTree; kept: number[] } {
  const kept: number[] = [];
  for (let at = 0; at < words.length; at++) if (words[at] < 0 || isNeeded(words[at])) kept.push(at);
  return { flat: withOnlyChildren(flat, list, kept), kept };
}

/** `item` was lifted from a thinned tree. */
export function markGaps(item: ExternalDeclaration<Unresolved>, kept: readonly number[]): void {
  enumeratorsOf(item).forEach((each, at) => {
    const gap = kept[at] - kept[at - 1] - 1;
    if (gap > 0) Object.assign(each, { afterOmitted: gap } satisfies AfterOmitted);
  });
}

function enumeratorsOf(
  item: ExternalDeclaration<Unresolved>,
): NonNullable<EnumSpecifier<Unresolved>["enumerators"]> {
  const node = item.type === "AmbiguousMacros" ? item.reading : item;
  const specifiers = node.type === "Declaration" ? node.specifiers : [];
  return specifiers.find((each) => each.type === "EnumSpecifier")?.enumerators ?? [];
}
