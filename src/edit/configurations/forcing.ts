// Reaches a group that no setting does, such as that of `#if 0`, by reading a copy of the file in
// which its condition and those before it are overwritten. The copy has the same offsets.

import type { TextEdit } from "../text/changes.ts";
import type { Branch } from "./outline.ts";

/** What some groups' conditions are made to give. */
export type Forcing = Map<Branch, boolean>;

/**
 * Adds what it takes to enter some groups. False, with nothing added, if that is at odds with it.
 */
export function force(forcing: Forcing, groups: readonly Branch[]): boolean {
  const needs: [Branch, boolean][] = [];
  for (const group of groups) {
    needs.push([group, true]);
    for (let earlier = group.previous; earlier; earlier = earlier.previous) {
      needs.push([earlier, false]);
    }
  }
  if (needs.some(([group, holds]) => forcing.get(group) === !holds)) return false;
  for (const [group, holds] of needs) forcing.set(group, holds);
  return true;
}

/** The edit that gives a group's condition a value, unless it has none. */
export function overwritten({ file, directive, previous }: Branch, holds: boolean): TextEdit[] {
  const { name, start, end } = directive;
  const text = `#${previous ? "elif" : "if"} ${holds ? 1 : 0}`;
  const rest = file.text.slice(start + text.length, end).replace(/[^\r\n]/g, " ");
  return name === "else" || end - start < text.length ? [] : [{ start, end, text: text + rest }];
}
