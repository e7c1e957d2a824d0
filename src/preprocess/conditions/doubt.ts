// Which macros a missing header could have changed. Once a header is missing, any name that is not
// a macro is in doubt. So is a condition whose value rests on one, and in turn each macro that is
// set under such a condition, or would have been. A doubt is given as the name that it started from.
//
// A header that is read as the main file also lacks its includer, which may have included a missing
// header first. So its conditions are doubted from the start, in case one turns out to be missing.
// So are those of any main file whose names the caller asks to infer.
//
// A bundled header that holds only ISO C counts as missing too, but only for a C library's names.
//
// The state is kept as notes in the macro table, so a header is reused only where they are the same.

import { isPosixName } from "../../target/headers/mod.ts";
import { specialMacro } from "../macros/macro.ts";
import type { MacroTable } from "../macros/macro_table.ts";
import type { Settings } from "../options.ts";
import type { Fragment } from "../output/fragment.ts";
import { excerpt } from "../tokens/token.ts";

/** The name of a macro that a missing header may define; undefined where there is no doubt. */
export type Doubt = string | undefined;

/** This note is the same whichever header is missing, so that most headers can still be reused. */
const ANY_MISSING = specialMacro("note", "#missing");
const ONLY_PARTS_MISSING = specialMacro("note", ANY_MISSING.name, "parts");
const LAST_MISSING = "#last missing";
const AT_INCLUDE = "#doubt of the includer";
const doubtNote = (name: string): string => `#doubt ${name}`;
const undefNote = (name: string): string => `#undef ${name}`;

/** These tell which language is being compiled, and no header may define them (C23 6.10.10). */
const LANGUAGE_MACROS = /^__(?:cplusplus|OBJC__|ASSEMBLER__|STDC_(?:_|VERSION__|HOSTED__))$/;

const PLATFORM_MACROS =
  /^(?:_WIN(?:32|64)|_MSC_VER|_M_\w+|__(?:APPLE|MACH|GNUC|AVR|CYGWIN|\w+BSD|[a-z]\w*)__)$/;

function readNote(macros: MacroTable, name: string): string | undefined {
  return macros.get(name)?.body;
}

function writeNote(macros: MacroTable, name: string, text: string | undefined): void {
  if (readNote(macros, name) === text) return;
  macros.set(name, text === undefined ? undefined : specialMacro("note", name, text));
}

/** `place` tells this `#include` from the others. */
export function noteMissingHeader(macros: MacroTable, place: string): void {
  macros.set(ANY_MISSING.name, ANY_MISSING);
  macros.set(LAST_MISSING, specialMacro("note", LAST_MISSING, place));
}

/** The same for a bundled header that may leave out its library's macros. */
export function notePartialHeader(macros: MacroTable, place: string): void {
  if (!isAnyHeaderMissing(macros)) macros.set(ANY_MISSING.name, ONLY_PARTS_MISSING);
  macros.set(LAST_MISSING, specialMacro("note", LAST_MISSING, place));
}

export function isAnyHeaderMissing(macros: MacroTable): boolean {
  return macros.get(ANY_MISSING.name) !== undefined;
}

/** Whether a file's conditions are doubted from its first line. */
export function lacksSurroundings({ kind, file }: Fragment, { infersNames }: Settings): boolean {
  return kind === "main" && (infersNames || /\.h$/i.test(file.path));
}

/** The doubt of a name, given that a header is missing or that the file `lacksSurroundings`. */
export function doubtOfMacro(macros: MacroTable, name: string, isAlone = false): Doubt {
  const inherited = readNote(macros, doubtNote(name));
  if (inherited !== undefined || macros.isDefined(name)) return inherited;
  const undefinedAfter = readNote(macros, undefNote(name));
  const isSettled = undefinedAfter !== undefined &&
    undefinedAfter === readNote(macros, LAST_MISSING);
  if (isSettled || LANGUAGE_MACROS.test(name)) return undefined;
  const onlyLibrarys = !isAlone && readNote(macros, ANY_MISSING.name) === ONLY_PARTS_MISSING.body;
  return !onlyLibrarys || isLibraryMacro(name) ? name : undefined;
}

/** A compiler's account of its processor and system is whole, and no library adds to it. */
function isLibraryMacro(name: string): boolean {
  return name.startsWith("_") ? !PLATFORM_MACROS.test(name) : isPosixName(name);
}

/** Records how sure the `#define` or `#undef` of a name is. A header must be missing. */
export function setDoubtOfMacro(macros: MacroTable, name: string, doubt: Doubt): void {
  writeNote(macros, doubtNote(name), doubt);
}

/** After `#undef`, a name is surely no macro until another header is missing. */
export function noteUndefinition(macros: MacroTable, name: string): void {
  writeNote(macros, undefNote(name), readNote(macros, LAST_MISSING));
}

/** The doubt of the conditions under which the current file was included. */
export function doubtOfIncluder(macros: MacroTable): Doubt {
  return isAnyHeaderMissing(macros) ? readNote(macros, AT_INCLUDE) : undefined;
}

/** Runs `include`, for whose files `doubt` is that of the includer. */
export function includeUnder(macros: MacroTable, doubt: Doubt, include: () => void): void {
  if (doubt === undefined) return include();
  const outer = readNote(macros, AT_INCLUDE);
  writeNote(macros, AT_INCLUDE, doubt);
  try {
    include();
  } finally {
    writeNote(macros, AT_INCLUDE, outer);
  }
}

/** The clause of a message that gives the reason for a doubt. */
export function explainDoubt(doubt: string): string {
  return `a missing header may define '${excerpt(doubt)}'`;
}
