/** Which names the unread items of a file may declare: its syntax errors and unknown macros. */
import type { ExternalDeclaration } from "../ast/types.ts";
import { canonicalName } from "../lexical/names.ts";

export interface HiddenNames {
  /** The index of the first item that was not read, or `Infinity`. */
  firstItem: number;
  /** Whether an item up to this index may declare the name. */
  mayDeclare(name: string, item: number): boolean;
}

const WORD = /[\w$\\\x80-\uffff]+/g;

/** A syntax error can declare only the words in its text, but a macro can declare any. */
export function hiddenNamesOf(items: readonly ExternalDeclaration[]): HiddenNames {
  const firstItemWith = new Map<string, number>();
  let firstItem = Infinity, firstWithAny = Infinity, scanned = 0;
  items.forEach((node, at) => {
    const hidesAny = node.type === "ErrorNode"
      ? node.text === ""
      : node.type === "MacroInvocation" || node.type === "MacroStatement";
    if (hidesAny) firstWithAny = Math.min(firstWithAny, at);
    if (hidesAny || node.type === "ErrorNode") firstItem = Math.min(firstItem, at);
  });
  return {
    firstItem,
    mayDeclare(name, item) {
      if (item < firstItem) return false;
      for (; scanned <= item; scanned++) {
        const node = items[scanned];
        if (node.type !== "ErrorNode") continue;
        for (const [spelling] of node.text.matchAll(WORD)) {
          const word = canonicalName(spelling);
          if (!firstItemWith.has(word)) firstItemWith.set(word, scanned);
        }
      }
      return Math.min(firstWithAny, firstItemWith.get(canonicalName(name)) ?? Infinity) <= item;
    },
  };
}
