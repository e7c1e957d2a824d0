// Fits the sections of an overview into a number of lines. What does not fit is counted and named.

import { harmless } from "../text.ts";

/** With a few to spare under 400 for the summary, and for the lines on what was found or left out. */
export const MOST_LINES = 390;
export const SHOW_ALL = "--all-diagnostics";
const WIDTH = 100;
const INDENT = "    ";

export interface Item {
  /** If not all fit, those with the lowest are shown. */
  rank: number;
  /** What it adds to the number of things that are not shown. */
  count: number;
  /** The name under which it is listed if it is not shown, and what it adds to that name's count. */
  tag: [name: string, count: number];
  lines(): string[];
}

export interface Section {
  /** In the order in which they are shown. */
  items: readonly Item[];
  /** Its part of the lines, if the other sections need theirs. */
  share: number;
  mostItems: number;
  /** The heading of the list of items that are not shown. */
  rest(count: number): string;
  /** The most lines for that list, with its heading. */
  linesOfRest: number;
}

/** Each section gets its share of `room`. What some do not need goes to the others, in order. */
export function fitted(sections: readonly Section[], room: number): string[] {
  const shares = sections.reduce((sum, { share }) => sum + share, 0);
  const rooms = sections.map(({ share }) => room * share / shares);
  const shown = sections.map((section, at) => linesOf(section, rooms[at]));
  sections.forEach((section, at) => {
    const left = room - shown.flat().length + shown[at].length;
    if (left > rooms[at]) shown[at] = linesOf(section, left);
  });
  return shown.flat();
}

function linesOf(section: Section, room: number): string[] {
  const { items, mostItems, linesOfRest } = section;
  const ranked = items.toSorted((a, b) => a.rank - b.rank).slice(0, mostItems);
  const fitting: [Item, string[]][] = [];
  let taken = 0;
  for (const item of ranked) {
    const lines = item.lines();
    if (taken + lines.length > room) break;
    taken += lines.length;
    fitting.push([item, lines]);
  }
  while (fitting.length > 0 && fitting.length < items.length && taken + linesOfRest > room) {
    taken -= fitting.pop()?.[1].length ?? 0;
  }
  const chosen = new Map(fitting);
  const shown = items.flatMap((item) => chosen.get(item) ?? []);
  const hidden = items.filter((item) => !chosen.has(item));
  if (hidden.length === 0) return shown;
  const count = hidden.reduce((sum, item) => sum + item.count, 0);
  const names = tally(hidden.map(({ tag }) => tag)).map(([name, n]) => `${harmless(name)} (${n})`);
  return [...shown, section.rest(count), ...wrapped(names, linesOfRest - 1)];
}

/** The sum of the counts of each name, the greatest first. */
export function tally(counts: readonly (readonly [string, number])[]): [string, number][] {
  const sums = new Map<string, number>();
  for (const [name, count] of counts) sums.set(name, (sums.get(name) ?? 0) + count);
  return [...sums].sort((a, b) => b[1] - a[1]);
}

function wrapped(names: readonly string[], mostLines: number): string[] {
  const lines = [INDENT + names[0]];
  for (let at = 1; at < names.length; at++) {
    const last = lines.length - 1, longer = `${lines[last]}, ${names[at]}`;
    if (longer.length < WIDTH) lines[last] = longer;
    else if (lines.length < mostLines) lines.splice(last, 1, `${lines[last]},`, INDENT + names[at]);
    else return lines.with(last, `${lines[last]}, and ${names.length - at} more`);
  }
  return lines;
}
