// `#include`, `#include_next` and `#import`, and the two ways in which a header is read only once.

import { explainDoubt } from "../../source/doubt.ts";
import { BYTES, LimitPassed } from "../budget.ts";
import { isCPlusPlusHeader, notC } from "../c_plus_plus.ts";
import {
  doubtOfMacro,
  includeUnder,
  isAnyHeaderMissing,
  joinMacroDoubts,
  unlessRemote,
} from "../conditions/doubt.ts";
import type { IncludeRecord } from "../output/records.ts";
import { isGuarded } from "../conditions/guards.ts";
import type { FileReader } from "../directives/file_reader.ts";
import { type HeaderName, readHeaderName } from "./header_name.ts";
import { specialMacro } from "../macros/macro.ts";
import { isMacroInclude, withoutText } from "./preludes.ts";
import { SourceFile } from "../tokens/source_file.ts";
import { excerpt, type PreprocessingToken } from "../tokens/token.ts";
import type { Translation } from "../translation.ts";

/** `start` is the offset of the `#`. */
export function include(reader: FileReader, directive: string, start: number): void {
  const unknown = unknownHeaderName(reader);
  if (unknown !== undefined) {
    recordInclude(reader, start, { name: unknown.text, angled: false });
    const doubt = { macros: [unknown.text], headers: [] };
    const message = `the header to include is not known, but ${explainDoubt(doubt)}`;
    return reader.report("warning", "missing-header", message, unknown.offset, { doubt });
  }
  const header = readHeaderName(reader, directive);
  const found = reader.findHeader(header, directive === "include_next");
  const record = recordInclude(reader, start, header);
  if (found === undefined) return reportMissing(reader, header);
  if ("problem" in found) {
    return reader.report("error", found.problem, found.message, header.range ?? header.offset);
  }
  const { translation, output } = reader;
  record.path = found.file.path;
  if (found.tiedWith?.length) reportTie(reader, header, found.path, found.tiedWith);
  translation.partialHeaders.noteInclusion(found.file.path, reader.fragment.file.path);
  if (isMarkedOnce(translation, found.file)) return;
  if (directive === "import") markOnce(translation, found.file);
  if (isGuarded(found.file, (name) => translation.macros.isDefined(name))) return;
  if (!translation.canGoDeeper(1)) {
    throw new LimitPassed("includeDepth", "#include is nested too deeply");
  }
  output.endLine();
  includeUnder(
    translation.macros,
    joinMacroDoubts(reader.conditionals.ownDoubt, record.doubt),
    () => {
      const read = translation.include(found, found.system ? "system" : "header");
      record.fragment = isMacroInclude(reader, start) ? withoutText(read, reader, start) : read;
      record.start = output.length;
      output.include(record.fragment, start);
    },
  );
  record.end = output.length;
}

function recordInclude(
  reader: FileReader,
  start: number,
  { name, angled }: Pick<HeaderName, "name" | "angled">,
): IncludeRecord {
  const { fragment, lexer, output, conditionals, translation } = reader;
  translation.budget.allocate(BYTES.directive);
  const record: IncludeRecord = {
    type: "include",
    start: output.length,
    end: output.length,
    source: { start, end: lexer.position },
    name,
    angled,
    path: undefined,
    fragment: undefined,
    doubt: joinMacroDoubts(unlessRemote(conditionals.textDoubt), reader.takeDoubtOfUses()),
  };
  fragment.records.push(record);
  return record;
}

/** The NAME of `#include NAME`, if a missing header may define it. */
function unknownHeaderName(reader: FileReader): PreprocessingToken | undefined {
  const { fragment, lexer, translation: { macros } } = reader;
  const name = fragment.file.lexer(lexer.position).next();
  if (name?.kind !== "identifier" || macros.isDefined(name.text)) return undefined;
  return isAnyHeaderMissing(macros) && doubtOfMacro(macros, name.text, fragment) ? name : undefined;
}

function asWritten({ name, angled }: HeaderName): string {
  return angled ? `<${excerpt(name, 200)}>` : `"${excerpt(name, 200)}"`;
}

function reportTie(reader: FileReader, header: HeaderName, used: string, others: string[]): void {
  const message = `${asWritten(header)} is assumed to be '${used}', but may be ` +
    `${others.map((path) => `'${path}'`).join(" or ")}; an include path would decide`;
  reader.report("warning", "ambiguous-header", message, header.range ?? header.offset);
}

function reportMissing(reader: FileReader, header: HeaderName): void {
  const { name, angled, offset, range } = header;
  reader.translation.budget.allocate(BYTES.missingHeader);
  const place = range ?? offset;
  const written = asWritten(header);
  if (angled && isCPlusPlusHeader(name)) {
    reader.report("error", "c-plus-plus", notC(`it includes ${written}`), place);
  } else {
    const { file: { path }, kind } = reader.fragment;
    const hint = reader.translation.files.guess(header, { path, system: kind === "system" })?.hint;
    const message = `cannot find the header ${written}${hint === undefined ? "" : `; ${hint}`}`;
    reader.report("warning", "missing-header", message, place, { name });
  }
}

/** The name of the note that lists the files of this base name which are to be read once. */
function noteName(path: string): string {
  return `#pragma once ${path.replace(/^.*\//, "")}`;
}

export function markOnce({ macros, files }: Translation, file: SourceFile): void {
  const path = files.identityOf(file);
  const name = noteName(path);
  const others = macros.get(name)?.body;
  if (others?.split("\n").includes(path)) return;
  macros.set(name, specialMacro("note", name, others === undefined ? path : `${others}\n${path}`));
}

function isMarkedOnce({ macros, files, settings }: Translation, file: SourceFile): boolean {
  const identity = files.identityOf(file);
  const paths = macros.get(noteName(identity))?.body.split("\n") ?? [];
  return paths.some((path) => {
    if (path === identity) return true;
    if (settings.realPath !== undefined || !mayBeOneFile(path, identity)) return false;
    const other = files.open(path, false);
    return other instanceof SourceFile && other.original === file.original;
  });
}

/** Whether two paths, one absolute or climbing out with `..`, end alike. */
function mayBeOneFile(left: string, right: string): boolean {
  const [shorter, longer] = [left, right].sort((a, b) => a.length - b.length);
  return /^(?:\/|\.\.\/|[A-Za-z]:)/.test(longer) &&
    longer.endsWith(`/${shorter.replace(/^(?:\.\.\/)+/, "")}`);
}
