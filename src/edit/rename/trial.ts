// Makes the edits of a rename and checks them. Where a macro pastes the renamed token into a label
// or a local name, as `case_##op:` does, that name is renamed along with it: no other code can see
// it.

import { append } from "../lists.ts";
import type { FileChange, TextEdit } from "../text/changes.ts";
import type { Notice } from "../text/notice.ts";
import type { FilePlace, WrittenFile } from "../text/written_file.ts";
import type { Workspace } from "../workspace.ts";
import { needsParsing, RenameCheck, type RenamePlan } from "./check_rename.ts";
import { checkMacros } from "./objections.ts";
import { type Site, Sites } from "./occurrences.ts";
import type { Survey } from "./survey.ts";

const MOST_PASTED_NAMES = 8;

/** Hears how many steps of a stage are done, and the main file of the next. */
export type OnProgress = (done: number, total: number, file: string) => void;

export interface Trial extends RenamePlan {
  /** An error among them refuses the rename. */
  notices: Notice[];
}

export function tryRename(
  workspace: Workspace,
  survey: Survey,
  sites: ReadonlySet<Site>,
  newName: string,
  place: FilePlace,
  onProgress: OnProgress,
): Trial {
  const pasted = new Map<string, string>();
  const texts = new Map([...sites].map((site) => [site, newName]));
  for (;;) {
    const changes = changesOf(workspace, texts);
    const plan = { sites, newName, pasted, changes };
    const changed = new Set([...texts.keys()].map(({ file }) => file));
    const inDirectives = [...texts.keys()].filter(({ context }) => context !== "code");
    const withMacros = new Set(inDirectives.map(({ file }) => file));
    const notices: Notice[] = [];
    let further: { from: string; to: string; files: readonly WrittenFile[] } | undefined;
    const readings = survey.readings.filter(({ files }) => files.some((file) => changed.has(file)));
    for (const each of readings) if (!each.forcing) checkMacros(workspace, survey, each, place);
    for (const [index, reading] of readings.entries()) {
      onProgress(index, readings.length, reading.unit.fileName);
      // Where no macro touches either name, the preprocessor can only copy the new one.
      const meetsMacro = pasted.size > 0 || reading.isInCall || reading.mentionsNewName ||
        reading.files.some((file) => withMacros.has(file));
      if (!meetsMacro && !needsParsing(reading)) continue;
      const check = new RenameCheck(workspace, survey, reading, plan);
      const found = check.run();
      for (const each of found) notices.push(each);
      if (found.every(({ severity }) => severity !== "error")) continue;
      further = check.localPaste && { ...check.localPaste, files: reading.files };
      break;
    }
    if (!further || pasted.has(further.from) || pasted.size === MOST_PASTED_NAMES) {
      return { ...plan, notices };
    }
    pasted.set(further.from, further.to);
    const typed = new Sites(further.from);
    for (const site of further.files.flatMap((file) => typed.in(file).sites)) {
      texts.set(site, further.to);
    }
  }
}

function changesOf(workspace: Workspace, texts: ReadonlyMap<Site, string>): FileChange[] {
  const byFile = new Map<WrittenFile, TextEdit[]>();
  for (const [{ file, start, end }, text] of texts) append(byFile, file, { start, end, text });
  return [...byFile].sort(([a], [b]) => a.path < b.path ? -1 : 1)
    .map(([file, edits]) => workspace.change(file, edits.sort((a, b) => a.start - b.start)));
}
