// The includes and conditional groups that a result lists.

import { joinNames } from "../../source/doubt.ts";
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
  const files = new Map<string, Map<number, ConditionalGroup>>();
  for (const fragment of fragments) {
    const { kind, file, records } = fragment;
    if (kind !== "main" && kind !== "header") continue;
    const groups = files.get(file.path) ?? new Map<number, ConditionalGroup>();
    files.set(file.path, groups);
    for (const record of records) {
      if (record.type !== "group") continue;
      const { directive: { start, name }, skipped, doubt } = record;
      let group = groups.get(start);
      if (group === undefined) {
        const { location, range, fileKind } = writtenAt(
          fragment,
          kind,
          start,
          name.offset + name.text.length,
        );
        groups.set(start, group = { location, range, fileKind, taken: false, doubtfulMacros: [] });
      }
      group.taken ||= skipped === undefined;
      if (doubt) group.doubtfulMacros = [...joinNames(group.doubtfulMacros, doubt.macros)];
    }
  }
  return [...files.values()].flatMap((groups) => [...groups.values()]);
}
