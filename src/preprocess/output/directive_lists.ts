// The includes and conditional groups that a result lists.

import type { ConditionalGroup, Include } from "../result.ts";
import { writtenAt } from "./comments_and_macros.ts";
import type { Fragment } from "./fragment.ts";

/** `fragments` are in the order of first reading. */
export function listIncludes(fragments: Iterable<Fragment>): Include[] {
  const found = new Map<string, Include>();
  for (const fragment of fragments) {
    const { kind, file, records } = fragment;
    if (kind === "prelude") continue;
    for (const record of records) {
      if (record.type !== "include") continue;
      const { source: { start, end }, name, angled, path = null } = record;
      const key = JSON.stringify([file.path, start, name, path]);
      if (!found.has(key)) {
        found.set(key, { ...writtenAt(fragment, kind, start, end), name, angled, file: path });
      }
    }
  }
  return [...found.values()];
}

export function listConditionalGroups(fragments: Iterable<Fragment>): ConditionalGroup[] {
  const found = new Map<string, ConditionalGroup>();
  for (const fragment of fragments) {
    const { kind, file, records } = fragment;
    if (kind !== "main" && kind !== "header") continue;
    for (const record of records) {
      if (record.type !== "group") continue;
      const { directive: { start, name }, skipped, doubt } = record;
      const key = `${start} ${file.path}`;
      const group = found.get(key) ?? {
        ...writtenAt(fragment, kind, start, name.offset + name.text.length),
        taken: false,
        doubtfulMacros: [],
      };
      group.taken ||= skipped === undefined;
      group.doubtfulMacros = [...new Set([...group.doubtfulMacros, ...doubt?.macros ?? []])];
      found.set(key, group);
    }
  }
  return [...found.values()];
}
