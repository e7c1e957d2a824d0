/**
 * Finds, replaces and renames C by its meaning, and leaves the rest of each file as it was written.
 * Nothing here writes a file.
 *
 * @module
 */
export type { Configurations } from "./src/edit/configurations/configurations.ts";
export type { Configuration } from "./src/edit/configurations/search.ts";
export { createEditor, type Editor, type EditorOptions } from "./src/edit/editor.ts";
export type { FindOptions, FindResult, ReplaceResult } from "./src/edit/find/find.ts";
export type { Capture, Match } from "./src/edit/find/match.ts";
export type { CheckOptions } from "./src/project/check.ts";
export type { Discovery } from "./src/project/discovery/discover.ts";
export {
  type CheckoutOptions,
  createProject,
  type Project,
  type ProjectOptions,
} from "./src/edit/project.ts";
export type { RenameOptions, RenameResult } from "./src/edit/rename/rename.ts";
export type { FileChange, TextEdit } from "./src/edit/text/changes.ts";
export { unifiedDiff } from "./src/edit/text/diff.ts";
export { formatNotice, type Notice, type NoticeCode } from "./src/edit/text/notice.ts";
export type { FilePlace } from "./src/edit/text/written_file.ts";
export type * from "./src/project/index/answers.ts";
