// What `check` prints for several files. It gathers their digests, and then tells each problem once:
// errors, missing headers with the warnings that rest on them, unknown macros, and other warnings.

import { counted, harmless } from "../text.ts";
import { type Coverage, coverageOf } from "./coverage.ts";
import type { Digest, Entry, Reading } from "./digest.ts";
import { fitted, type Item, MOST_LINES, type Section, SHOW_ALL, tally } from "./layout.ts";
import { HeaderRemedies, macroRemedy } from "./remedies.ts";

/** An entry, with the numbers of the inputs that have it. */
interface Problem extends Entry {
  inputs: Set<number>;
}

interface MissingHeader {
  name: string;
  /** Each `#include` of it. */
  includes: Problem[];
  warnings: Problem[];
  skipped: Coverage["doubtful"];
}

/** In the order of headers, so many skipped lines weigh as much as one warning or one file. */
const LINES_FOR_A_WARNING = 20;
/** Past these, a header or macro gets only its name and count. */
const MOST_EXPLAINED = 15;
const MOST_MACROS_NAMED = 5;

export class Overview {
  readonly #problems = new Map<string, Problem>();
  readonly #readings = new Map<string, Reading[]>();
  #inputs = 0;

  add({ entries, readings }: Digest): void {
    const input = this.#inputs++;
    for (const entry of entries) {
      if (typeof entry !== "string" && !this.#problems.has(entry.key)) {
        this.#problems.set(entry.key, { ...entry, inputs: new Set() });
      }
      this.#problems.get(typeof entry === "string" ? entry : entry.key)?.inputs.add(input);
    }
    for (const reading of readings) addTo(this.#readings, reading.path, reading);
  }

  /** `linesTaken` have been printed already, and count towards the most that a check prints. */
  text(linesTaken: number): string {
    const coverage = coverageOf(this.#readings.values());
    const headers = new Map<string, MissingHeader>();
    const problems = [...this.#problems.values()];
    for (const problem of problems) {
      const name = problem.header;
      if (name === undefined) continue;
      if (!headers.has(name)) headers.set(name, { name, includes: [], warnings: [], skipped: [] });
      headers.get(name)?.includes.push(problem);
    }
    for (const each of coverage.doubtful) headers.get(each.header ?? "")?.skipped.push(each);

    // A group is one problem, or all the uses of one unknown macro.
    const groups = new Map<string, Problem[]>();
    for (const problem of problems) {
      const { header, macro, severity, key } = problem;
      if (header === undefined) addTo(groups, macro ? `${severity} ${macro.name}` : key, problem);
    }
    const errors: Problem[][] = [], macros: Problem[][] = [], others: Problem[][] = [];
    const remarks: Problem[][] = [];
    for (const group of groups.values()) {
      const [{ severity, macro }] = group;
      const [[cause] = []] = tally(group.flatMap(({ cause }) => cause ? [[cause, 1]] : []));
      const header = headers.get(cause ?? "");
      if (severity === "error") errors.push(group);
      else if (severity === "note") remarks.push(group);
      else if (header !== undefined) { for (const each of group) header.warnings.push(each); }
      else (macro ? macros : others).push(group);
    }

    const ending = skippedLine(coverage);
    const sections = [
      problemSection(errors, "error", 180, ({ file }) => file),
      this.#headerSection([...headers.values()]),
      macroSection(macros),
      problemSection(others, "warning", 60, ({ code }) => code),
      problemSection(remarks, "note", 20, ({ file }) => file),
    ];
    const shown = fitted(sections, MOST_LINES - linesTaken - ending.length - 1);
    const isFolded =
      problems.some(({ inputs, header, cause }) => inputs.size > 1 || header || cause) ||
      groups.size < problems.length;
    if (isFolded) {
      ending.unshift(
        `Each problem is told once; ${SHOW_ALL} shows every diagnostic of every file.`,
      );
    }
    return [...shown, ...ending].map((line) => `${line}\n`).join("");
  }

  #headerSection(headers: MissingHeader[]): Section {
    const harms = new Map(headers.map((header) => [header, harmOf(header)]));
    headers.sort((a, b) => (harms.get(b) ?? 0) - (harms.get(a) ?? 0));
    let remedies: HeaderRemedies | undefined;
    const items = headers.map((header, rank): Item => ({
      rank,
      count: 1,
      tag: [header.name, inputsOf(header.includes)],
      lines: () => headerLines(header, remedies ??= new HeaderRemedies(this.#readings.keys())),
    }));
    const rest = (count: number): string =>
      `${counted(count, "more header is", "more headers are")} missing, from this many files:`;
    return { items, share: 100, mostItems: MOST_EXPLAINED, linesOfRest: 12, rest };
  }
}

function harmOf({ includes, warnings, skipped }: MissingHeader): number {
  return inputsOf(includes) + warnings.length + linesOf(skipped) / LINES_FOR_A_WARNING;
}

function headerLines(
  { name, includes, warnings, skipped }: MissingHeader,
  remedies: HeaderRemedies,
): string[] {
  const lines = linesOf(skipped);
  const emptied = warnings.filter(({ code }) => code === "skipped-file").length;
  const effects = [
    ...warnings.length > 0 ? [counted(warnings.length, "warning")] : [],
    ...lines > 0 ? [counted(lines, "skipped line")] : [],
  ].join(" and ");
  const unknown = tally(warnings.flatMap(({ macro }) => macro ? [[macro.name, 1]] : []));
  const assumed = tally(
    warnings.flatMap(({ restsOn = [], code }) => code === "skipped-file" ? [] : restsOn.slice(0, 1))
      .map((macro) => [macro, 1]),
  );
  const tested = tally(skipped.map(({ macros: [macro], lines }) => [macro, lines]));
  return [
    includes[0].text.split("\n", 1)[0],
    ...notes([
      `missing from ${counted(inputsOf(includes), "file")}` +
      (effects && `; it may explain ${effects}`) +
      (emptied > 0 ? `, with most of ${counted(emptied, "file")}` : ""),
      macroList("unknown macros", unknown, "use"),
      macroList("errors unless it defines", assumed, "place"),
      macroList("skipped lines depend on", tested, "line"),
      `to mend: ${remedies.remedy(name, includes[0].file)}`,
    ]),
  ];
}

function macroList(label: string, macros: readonly [string, number][], unit: string): string {
  if (macros.length === 0) return "";
  const shown = macros.slice(0, MOST_MACROS_NAMED)
    .map(([name, count], at) => `${name} (${at === 0 ? counted(count, unit) : count})`);
  if (macros.length > shown.length) shown.push(`and ${macros.length - shown.length} more`);
  return `${label}: ${shown.join(", ")}`;
}

function macroSection(groups: Problem[][]): Section {
  const items = groups.toSorted((a, b) => b.length - a.length).map((group, rank): Item => ({
    rank,
    count: 1,
    tag: [group[0].macro?.name ?? "", group.length],
    lines: () => groupLines(group),
  }));
  const rest = (count: number): string =>
    `${counted(count, "more macro is", "more macros are")} unknown, with this many uses:`;
  return { items, share: 40, mostItems: MOST_EXPLAINED, linesOfRest: 6, rest };
}

/** If not all fit, the first of each kind is shown before the second of any. */
function problemSection(
  groups: readonly Problem[][],
  noun: Entry["severity"],
  share: number,
  kindOf: (problem: Problem) => string,
): Section {
  const counts = new Map<string, number>();
  const items = groups.map((group): Item => {
    const [first] = group, rank = counts.get(kindOf(first)) ?? 0;
    counts.set(kindOf(first), rank + 1);
    const tag: Item["tag"] = [kindOf(first), group.length];
    return { rank, count: group.length, tag, lines: () => groupLines(group) };
  });
  const rest = (count: number): string =>
    `${counted(count, `more ${noun} is`, `more ${noun}s are`)} not shown; ${SHOW_ALL} shows them:`;
  return { items, share, mostItems: Infinity, linesOfRest: 6, rest };
}

function groupLines(group: readonly Problem[]): string[] {
  const [{ text, macro }] = group, inputs = inputsOf(group);
  const files = counted(inputs, "file");
  const count = group.length > 1
    ? `${counted(group.length, "use")} in ${files}`
    : inputs > 1
    ? `the same in ${files} that include this`
    : "";
  return [...text.split("\n"), ...notes([count, macro ? `to mend: ${macroRemedy(macro)}` : ""])];
}

function notes(texts: readonly string[]): string[] {
  return texts.filter((text) => text !== "").map((text) => `    ${harmless(text)}`);
}

function skippedLine({ lines, skipped, doubtful }: Coverage): string[] {
  if (skipped === 0) return [];
  const share = 100 * skipped / lines, inDoubt = linesOf(doubtful);
  const percent = share < 1 ? "under 1" : Math.floor(share);
  const doubt = inDoubt > 0 ? `; a missing header may switch on ${inDoubt} of them` : "";
  return [
    `#if skipped ${skipped} of ${lines} lines (${percent}%), which were not checked${doubt}.`,
  ];
}

function inputsOf(problems: readonly Problem[]): number {
  return new Set(problems.flatMap(({ inputs }) => [...inputs])).size;
}

function linesOf(skipped: Coverage["doubtful"]): number {
  return skipped.reduce((sum, { lines }) => sum + lines, 0);
}

function addTo<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [value]);
  else list.push(value);
}
