/**
 * Guesses the roles of words from the company that they keep. In `A B f(void)` one of `A` and `B` is
 * the type and the other a macro, and a word has the same role throughout a file. So pairs that
 * share a word form a group with two sides, one of types and one of macros, and what is known about
 * any word speaks for its whole side: `UINT32 CONV f(void)` shows how to read `MY_LIST CONV g(void)`.
 */
import type { MacroReading } from "../../ast/readings/macros/readings.ts";
import { type NameStyle, styleAsSpecifier, styleOf } from "../../source/name_styles.ts";

export type PairedRole = "type" | "macro";

/**
 * How much each word speaks for its side being the types. A file has more types than annotations,
 * so even a word in a macro's style counts a little, and two of them outweigh one in capitals.
 * A plain word counts far more, so that a few annotations beside `Widget` do not make it the macro.
 */
const WEIGHTS: Record<NameStyle, number> = {
  type: 240,
  plain: 120,
  capitals: 4,
  macro: 3,
  annotation: -240,
};
/** For a name that is reserved for the implementation, such as `__init` (7.1.3). */
const RESERVED = -4;
/** For a word whose role some other place in the file settles. */
const SETTLED = 10_000;

/** The lone words among the specifiers of a declaration, if exactly one must be its type. */
export function typeCandidates({ head, words }: MacroReading): string[] {
  const at = words.findIndex(({ role }) => role === "declared");
  if (!head || at < 0 || !words.some(({ role }) => role === "type")) return [];
  // In `T x UNUSED`, the last word is not the name and the one before it is no candidate.
  const isBare = head.declarator?.type === "IdentifierDeclarator";
  const lone = words.filter(({ argumentText }) => argumentText === null);
  if (isBare && (lone.at(-1) !== words[at] || styleOf(words[at].name) !== "plain")) return [];
  const end = head.specifiers.at(-1)?.end ?? 0;
  return lone.filter((word) => word.end <= end).map(({ name }) => name);
}

/** The role of each word in a group of three or more. Spelling alone decides a single pair. */
export function rolesOfPairs(
  candidates: readonly (readonly string[])[],
  settled: (name: string) => PairedRole | undefined,
): Map<string, PairedRole> {
  const partners = new Map<string, Set<string>>();
  const link = (word: string, partner: string): void => {
    partners.set(word, (partners.get(word) ?? new Set<string>()).add(partner));
  };
  for (const words of candidates) {
    // Of more than two words, the plain annotations are set aside.
    const likely = words.length > 2 ? words.filter((name) => weightOf(name, settled) > 0) : words;
    const pair = likely.length === 1 ? [likely[0], words[words[0] === likely[0] ? 1 : 0]] : likely;
    if (pair.length !== 2) continue;
    link(pair[0], pair[1]);
    link(pair[1], pair[0]);
  }

  const roles = new Map<string, PairedRole>();
  const seen = new Set<string>();
  for (const first of partners.keys()) {
    if (seen.has(first)) continue;
    // The sides are 1 and -1. The loop also visits the words that it adds.
    const sides = new Map([[first, 1]]);
    let balance = 0, isConsistent = true;
    for (const [word, side] of sides) {
      seen.add(word);
      balance += side * weightOf(word, settled);
      for (const partner of partners.get(word) ?? []) {
        if (sides.get(partner) === side) isConsistent = false;
        else sides.set(partner, -side);
      }
    }
    if (!isConsistent || balance === 0 || sides.size < 3) continue;
    for (const [word, side] of sides) roles.set(word, side * balance > 0 ? "type" : "macro");
  }
  return roles;
}

function weightOf(name: string, settled: (name: string) => PairedRole | undefined): number {
  const role = settled(name);
  if (role) return role === "type" ? SETTLED : -SETTLED;
  const style = styleAsSpecifier(name);
  return style === "macro" && name.startsWith("_") ? RESERVED : WEIGHTS[style];
}
