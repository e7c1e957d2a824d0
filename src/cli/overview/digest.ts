// Reduces a checked file to the plain data that an overview needs. It runs in the thread that read
// the file, since only there can a diagnostic be located. A header's diagnostics and skipped lines
// come again with each file that includes it, so a thread describes each only once.

import { type CheckResult, type Diagnostic, formatDiagnostic } from "../../../mod.ts";
import { LineIndex } from "../../source/lines.ts";
import { realPath } from "../files.ts";
import { likeliestHeader } from "./blame.ts";

/** A diagnostic, as the first file that has it saw it. */
export interface Entry {
  /** The same for the same diagnostic of a header, whichever file included it. */
  key: string;
  severity: "error" | "warning" | "note";
  code: string;
  /** The file in which it stands. */
  file: string;
  /** As a compiler shows it, with no final newline. */
  text: string;
  /** The header of a `missing-header`. */
  header?: string;
  /** The macro of an `unknown-macro`. */
  macro?: { name: string; isCalled: boolean };
  /** The missing header that most likely caused this warning. */
  cause?: string;
  /** The undefined macros that it rests on. */
  restsOn?: readonly string[];
}

/** Lines that `#if` left out, counted from 0; `end` is exclusive. */
export interface SkippedLines {
  start: number;
  end: number;
  /** Present if a missing header may define one of `macros`, and so switch the lines on. */
  doubt?: { header: string | undefined; macros: readonly string[] };
}

/** What one input skipped of one file. */
export interface Reading {
  /** The file's real path. */
  path: string;
  lines: number;
  skipped: SkippedLines[];
}

export interface Digest {
  /** A key stands for an entry that an earlier digest has given. */
  entries: (Entry | string)[];
  /** Those that no earlier digest of this thread has given. */
  readings: Reading[];
}

/** A long span is told from another at the same place by its start. */
const KEPT_OF_A_SPAN = 60;

export class Digester {
  readonly #color: boolean;
  readonly #keys = new Set<string>();
  readonly #readings = new Set<string>();
  readonly #realPaths = new Map<string, string>();

  constructor(color: boolean) {
    this.#color = color;
  }

  digest(result: CheckResult): Digest {
    // A name is often a slice of the whole preprocessed text, which a copy does not keep alive.
    return structuredClone({ entries: this.#entries(result), readings: this.#newReadings(result) });
  }

  #entries(result: CheckResult): Digest["entries"] {
    const missed: string[] = [];
    const messagesAt = new Map<string, string[]>();
    return result.diagnostics.map((diagnostic) => {
      const { code, name, message } = diagnostic;
      if (code === "missing-header" && name !== undefined) missed.push(name);
      // A message may vary with the including file, as a suggestion does, so it is no part of the
      // key. But one call of a macro can have several diagnostics of a kind, which are numbered.
      const place = this.#placeOf(diagnostic, result);
      const messages = messagesAt.get(place) ?? [];
      messagesAt.set(place, messages);
      if (!messages.includes(message)) messages.push(message);
      const key = `${messages.indexOf(message)} ${place}`;
      if (this.#keys.has(key)) return key;
      this.#keys.add(key);
      return {
        ...entryOf(key, diagnostic, result, this.#color),
        ...factsOf(diagnostic, result, missed),
      };
    });
  }

  #placeOf({ severity, code, name, start, end }: Diagnostic, result: CheckResult): string {
    const { file, line, column } = result.locate(start);
    const range = result.originalRange({ start, end: Math.min(end, start + 1) });
    const subject = name ?? result.text.slice(start, Math.min(end, start + KEPT_OF_A_SPAN));
    // Joining copies the text, so that a key does not keep its whole file alive.
    return [severity, code, this.#real(range?.file ?? file), range?.start, line, column, subject]
      .join(" ");
  }

  #newReadings(result: CheckResult): Reading[] {
    const skipped = skippedRangesByFile(result);
    let headersOf: ReturnType<typeof headersByMacro> | undefined;
    return result.files.flatMap(({ path: file, kind }) => {
      if (kind === "system") return [];
      const path = this.#real(file), ranges = skipped.get(file) ?? [];
      const key = [path, ...ranges.map(({ start, macros }) => macros ? -start : start)].join(" ");
      if (this.#readings.has(key)) return [];
      this.#readings.add(key);
      const text = result.originalText(file) ?? "", index = new LineIndex(text);
      const linesBefore = (offset: number): number => {
        const { line, column } = index.position(offset);
        return column === 1 ? line - 1 : line;
      };
      const linesOf = ({ start, end, macros }: SkippedText): SkippedLines => {
        const lines = { start: linesBefore(start), end: index.position(end).line - 1 };
        if (macros === undefined) return lines;
        const headers = (headersOf ??= headersByMacro(result)).get(macros[0]);
        const header = likeliestHeader(macros, headers ?? result.missingHeaders);
        return { ...lines, doubt: { header, macros } };
      };
      return { path, lines: linesBefore(text.length), skipped: ranges.map(linesOf) };
    });
  }

  #real(file: string): string {
    const path = this.#realPaths.get(file) ?? realPath(file);
    this.#realPaths.set(file, path);
    return path;
  }
}

function entryOf(key: string, finding: Diagnostic, result: CheckResult, color: boolean): Entry {
  const { severity, code, start } = finding;
  const text = formatDiagnostic(finding, result, { color });
  return { key, severity, code, file: result.locate(start).file, text };
}

/** `missed` are the headers that were missing when the diagnostic's text was read. */
function factsOf(
  { severity, code, name, doubt, start, end }: Diagnostic,
  { text, missingHeaders }: CheckResult,
  missed: readonly string[],
): Partial<Entry> {
  if (code === "missing-header" && name !== undefined) return { header: name };
  if (code === "unknown-macro" && name !== undefined) {
    // A directive leaves no text, and in `#if` only a call is reported.
    const isCalled = !text.startsWith(name, start) ||
      text.slice(end, end + KEPT_OF_A_SPAN).trimStart().startsWith("(");
    const macro = { name, isCalled };
    return { macro, cause: severity === "warning" ? likeliestHeader([name], missed) : undefined };
  }
  if (doubt === undefined) return {};
  const headers = [doubt.headers, missed, missingHeaders].find(({ length }) => length > 0) ?? [];
  return { cause: likeliestHeader(doubt.macros, headers), restsOn: doubt.macros };
}

/** Offsets in a file's own text. `macros` are those by which a missing header may switch it on. */
interface SkippedText {
  start: number;
  end: number;
  macros: string[] | undefined;
}

function skippedRangesByFile(result: CheckResult): Map<string, SkippedText[]> {
  const doubts = new Map<string, string[]>();
  const groups = result.missingHeaders.length > 0 ? result.conditionalGroups() : [];
  for (const { range, location, taken, doubtfulMacros } of groups) {
    if (!taken && doubtfulMacros.length > 0) {
      doubts.set(`${location.line} ${range.file}`, doubtfulMacros);
    }
  }
  const files = new Map<string, SkippedText[]>();
  for (const { range: { file, start, end }, location, undefinedMacros } of result.skippedRanges) {
    const ranges = files.get(file) ?? [];
    files.set(file, ranges);
    // The condition's own macros say more than those which may in turn have defined them.
    const all = doubts.get(`${location.line} ${file}`);
    const own = all?.filter((macro) => undefinedMacros.includes(macro));
    ranges.push({ start, end, macros: own?.length ? own : all });
  }
  return files;
}

/** For each macro in doubt, the headers that were missing when it was first tested. */
function headersByMacro(result: CheckResult): Map<string, readonly string[]> {
  const found = new Map<string, readonly string[]>();
  for (const { macros, headers } of result.doubtfulText()) {
    if (headers.length === 0) continue;
    for (const macro of macros) if (!found.has(macro)) found.set(macro, headers);
  }
  return found;
}
