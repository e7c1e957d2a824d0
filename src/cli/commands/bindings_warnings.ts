// The warnings of `clearc bindings` about declarations that may not match the built library.

import type { BoundItem, LibraryDescription } from "../../../bindings.ts";
import { counted, harmless, warningLine } from "../text.ts";

const LINE_WIDTH = 100;

/** A set of assumptions, and the names that rest on it, by their kind. */
interface Group {
  macros: string[];
  headers: string[];
  declarations: Map<string, string[]>;
}

/** One warning for each set of assumptions, which names all that rests on that set. */
export function assumptionWarnings(description: LibraryDescription, color: boolean): string {
  const lists: [label: string, items: readonly BoundItem[]][] = [
    ["functions", description.functions],
    ["variables", description.variables],
    ["constants", description.constants],
    ["structs and unions", description.records],
    ["opaque types", description.opaqueTypes],
    ["function types", description.functionTypes],
    ["typedefs", description.typedefs],
  ];
  const groups = new Map<string, Group>();
  for (const [label, items] of lists) {
    for (const { name, assumptions } of items) {
      if (assumptions === undefined) continue;
      const [macros, headers] = ["macro", "header"].map((wanted) =>
        assumptions.filter(({ kind }) => kind === wanted).map(({ name }) => name).sort()
      );
      const key = JSON.stringify([macros, headers]);
      const group: Group = groups.get(key) ?? { macros, headers, declarations: new Map() };
      const names = group.declarations.get(label) ?? [];
      groups.set(key, group);
      group.declarations.set(label, names);
      names.push(name);
    }
  }
  return [...groups.values()].map((group) => groupWarning(group, color)).join("");
}

function groupWarning({ macros, headers, declarations }: Group, color: boolean): string {
  const count = [...declarations.values()].flat().length;
  const subject = counted(count, "declaration rests", "declarations rest");
  return [
    warningLine(`${subject} on an assumption, and may not match the library:`, color),
    wrappedList("macros taken to be undefined", macros),
    wrappedList("missing headers", headers),
    ...[...declarations].map(([label, names]) => wrappedList(label, names)),
  ].join("");
}

export function layoutWarning({ records }: LibraryDescription, color: boolean): string {
  const lines = records.flatMap(({ name, compilerDifference }) =>
    compilerDifference ? [`  ${harmless(`${name}: ${compilerDifference.summary}`)}\n`] : []
  );
  const followed = records.find((record) => record.compilerDifference)?.compilerDifference
    ?.followed;
  if (followed === undefined) return "";
  const subject = counted(lines.length, "struct or union", "structs and unions");
  const message = `gcc and clang lay out ${subject} differently; the bindings follow ${followed}:`;
  return warningLine(message, color) + lines.join("");
}

function wrappedList(label: string, names: readonly string[]): string {
  if (names.length === 0) return "";
  const lines = [`  ${label}:`];
  names.forEach((name, index) => {
    const word = ` ${harmless(name)}${index < names.length - 1 ? "," : ""}`;
    if (index > 0 && lines[lines.length - 1].length + word.length > LINE_WIDTH) lines.push("   ");
    lines[lines.length - 1] += word;
  });
  return `${lines.join("\n")}\n`;
}
