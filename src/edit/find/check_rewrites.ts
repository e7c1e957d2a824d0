// Parses the rewritten files again, and reports new diagnostics and names that now mean something
// else.

import { analyze, type Program } from "../../../types.ts";
import type { Node } from "../../ast/types.ts";
import type { ParseResult } from "../../parser/parser.ts";
import type { FileRange } from "../../preprocess/mod.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { FileChange } from "../text/changes.ts";
import { type Notice, notice } from "../text/notice.ts";
import { indexAt } from "../text/written_tree.ts";
import { allDiagnostics, Correspondence, forEachName, type Meaning, newOnes } from "../verify.ts";
import type { Unit, Workspace } from "../workspace.ts";
import type { Copy } from "./render.ts";

export type Rewritten = FileChange & { copies: Copy[] };

/**
 * Leads from a place in the text that was read to the same place in the old files, if it has one.
 */
type WayBack = (range: FileRange) => number | undefined;

export function checkRewrites(
  workspace: Workspace,
  unit: Unit,
  files: ReadonlyMap<string, Rewritten>,
): Notice[] {
  const tree = workspace.tree(unit);
  const overlay = new Map([...files].map(([path, { after }]) => [path, after]));
  const [before, after] = [tree.result, workspace.parse(unit, overlay)];
  const [oldProgram, newProgram] = [analyze(before), analyze(after)];
  const changeOf = (file: string): Rewritten | undefined => files.get(workspace.pathOf(file));
  const unmoved: WayBack = ({ start }) => start;
  const moved: WayBack = ({ file, start }) => {
    const copies = changeOf(file)?.copies;
    if (copies === undefined) return start;
    const copy = copies[indexAt(copies, start)];
    return start < copy.end ? copy.from + start - copy.start : undefined;
  };

  /** All of an edit, old or new, counts as one place. */
  const placeOf = ({ start }: Diagnostic, result: ParseResult, wayBack: WayBack): FileRange => {
    const range = result.originalRange({ start, end: start + 1 }) ??
      { file: unit.fileName, start: 0, end: 0 };
    const { edits = [], copies = [] } = changeOf(range.file) ?? {};
    const copy = copies[indexAt(copies, range.start)];
    const offset = wayBack(range) ?? copy.from + copy.end - copy.start;
    const edit = edits[indexAt(edits, offset)];
    const span = edit !== undefined && offset <= edit.end
      ? edit
      : { start: offset, end: offset + 1 };
    return { file: range.file, start: span.start, end: span.end };
  };
  const keyOf = ({ code, severity }: Diagnostic, { file, start }: FileRange): string =>
    `${severity}:${code}:${start}:${file}`;
  const notices = newOnes(
    allDiagnostics(before, oldProgram).map((each) => keyOf(each, placeOf(each, before, unmoved))),
    allDiagnostics(after, newProgram).map((each): [string, Notice] => {
      const range = placeOf(each, after, moved);
      const message = `the result would have this ${each.severity}: ${each.message}`;
      const place = workspace.file(range.file, unit, after).place(range);
      return [keyOf(each, range), notice(each.severity, "new-diagnostic", message, place)];
    }),
  );

  // A name in a macro may have several meanings at one place, and then proves nothing.
  const old = new Map<string, { node: Node; meaning: Meaning } | undefined>();
  forEachUse(before, oldProgram, unmoved, (key, node, meaning) => {
    old.set(key, old.has(key) && old.get(key)?.meaning !== meaning ? undefined : { node, meaning });
  });
  const correspondence = new Correspondence<Node>();
  forEachUse(after, newProgram, moved, (key, { name }, meaning) => {
    const use = old.get(key);
    const other = use && correspondence.add(use.node, use.meaning, meaning);
    if (use === undefined || other === undefined) return;
    const message = `this '${name}' would mean something else in the result`;
    const related = [{ ...tree.place(tree.rangeOf(other)), message: "compare this one" }];
    notices.push(
      notice("error", "changed-binding", message, tree.place(tree.rangeOf(use.node)), related),
    );
  });
  return notices;
}

/**
 * Visits the names that the old files have too. A key tells where one is typed and where it is
 * used.
 */
function forEachUse(
  result: ParseResult,
  program: Program,
  wayBack: WayBack,
  visit: (key: string, node: Node & { name: string }, meaning: Meaning) => void,
): void {
  forEachName(result.ast, (node) => {
    const used = result.originalRange({ start: node.start, end: node.end });
    const typed = result.spellingRange(node.start) ?? used;
    const offsets = [used && wayBack(used), typed && wayBack(typed)];
    if (offsets.includes(undefined)) return;
    visit(`${offsets}:${node.name}:${used?.file}`, node, program.entityOf(node) ?? node.name);
  });
}
