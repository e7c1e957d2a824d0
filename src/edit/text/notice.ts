// What find, rename and the editor tell the user. A notice stands in a file as it was written,
// since it may be about text that no tree holds, such as a macro's body or an inactive branch.

import type { Span } from "../../source/diagnostic.ts";
import { formatDiagnostic, type FormatOptions } from "../../source/format_diagnostic.ts";
import type { Places } from "../../source/places.ts";
import type { FilePlace } from "./written_file.ts";

/** The stable name of a kind of notice. `docs/editing.md` explains each. */
export type NoticeCode =
  | "overlapping-edits"
  | "shared-text"
  | "directive-in-edit"
  | "misplaced-replacement"
  | "system-header"
  | "unencodable-text"
  | "no-entity"
  | "invalid-name"
  | "name-clash"
  | "pasted-name"
  | "stringified-name"
  | "undecided-name"
  | "no-definition"
  | "new-diagnostic"
  | "changed-binding"
  | "unknown-type"
  | "incomplete-search"
  | "ambiguous-header"
  | "unreached-branch";

/** A message about a place in a file. */
export interface Notice extends FilePlace {
  /** An error means that something was refused. */
  severity: "error" | "warning" | "note";
  /** The kind of notice. Codes are stable; messages are not. */
  code: NoticeCode;
  /** One line for a person to read. */
  message: string;
  /** Other places that explain it. */
  related: (FilePlace & { message: string })[];
}

export function notice(
  severity: Notice["severity"],
  code: NoticeCode,
  message: string,
  { file, line, column, start, end }: FilePlace,
  related: Notice["related"] = [],
): Notice {
  return { severity, code, message, file, line, column, start, end, related };
}

/** Thrown to give up on a whole operation. It is caught, and its notice returned. */
export class Refusal extends Error {
  readonly notice: Notice;

  constructor(code: NoticeCode, message: string, place: FilePlace, related?: Notice["related"]) {
    super(message);
    this.notice = notice("error", code, message, place, related);
  }
}

/** The notices without repetitions, by file and offset. */
export function inOrder(notices: readonly Notice[]): Notice[] {
  const byKey = new Map(notices.map((n) => [`${n.file}:${n.start}:${n.code}:${n.message}`, n]));
  return [...byKey.values()].sort(byPlace);
}

export function byPlace(a: Span & { file: string }, b: Span & { file: string }): number {
  return a.file === b.file ? a.start - b.start || b.end - a.end : a.file < b.file ? -1 : 1;
}

/**
 * Renders a notice, or any message with a place, as `formatDiagnostic` does a diagnostic. `files`
 * is a project or a result.
 */
export function formatNotice(
  { related = [], ...shown }: FilePlace & { message: string } & Partial<Notice>,
  files: Pick<Places, "originalText">,
  options: FormatOptions = {},
): string {
  if (typeof shown.message !== "string" || typeof files?.originalText !== "function") {
    throw new TypeError("formatNotice takes a place with a message, and its project or result");
  }
  const notes = related.map((place) => ({ ...place, severity: "note" as const }));
  return [shown, ...notes].map((each) => {
    const { file, line, column } = each;
    const places: Places = {
      text: "",
      locate: () => ({ file, line, column }),
      origins: () => [],
      originalRange: ({ start, end }) => ({ file, start, end, exact: true }),
      originalText: files.originalText,
    };
    return formatDiagnostic(each, places, options);
  }).join("\n");
}
