// Which macros a missing header could have changed. Once a header is missing, any name that is not
// a macro is in doubt. So is a condition whose value rests on one, and in turn each macro that is
// set under such a condition, or would have been. A doubt lists the names that it started from.
//
// A header that is read as the main file also lacks its includer, which may have included a missing
// header first. So its conditions are doubted from the start, in case one turns out to be missing.
// So are those of any main file whose names the caller asks to infer.
//
// A bundled header that holds only ISO C counts as missing too, but only for a C library's names.
//
// The state is kept in the macro table, so a header is reused only where it is the same.

import { joinNames } from "../../source/doubt.ts";
import { isBundled } from "../../source/paths.ts";
import { isPosixName } from "../../target/headers/mod.ts";
import { keyOfDoubt, type Macro, specialMacro } from "../macros/macro.ts";
import type { MacroTable } from "../macros/macro_table.ts";
import type { Settings } from "../options.ts";
import type { Fragment } from "../output/fragment.ts";

/** The undefined macros on which a value rests. */
export interface MacroDoubt {
  readonly macros: readonly string[];
  /**
   * True if headers do not usually define them, as with `_WIN32`. Such a doubt still excuses an
   * `#error`, but the text that follows from it counts as sure.
   */
  readonly isRemote: boolean;
}

/** Undefined where there is no doubt. */
export type Doubt = MacroDoubt | undefined;

/** This note is the same whichever header is missing, so that most headers can still be reused. */
const ANY_MISSING = specialMacro("note", "#missing");
const ONLY_PARTS_MISSING = specialMacro("note", ANY_MISSING.name, "parts");
const MISSING_IN_SYSTEM = specialMacro("note", "#missing in a system header");
const LAST_MISSING = "#last missing";
const AT_INCLUDE = "#doubt of the includer";
const undefNote = (name: string): string => `#undef ${name}`;

/** These tell which language is being compiled, and no header may define them (C23 6.10.10). */
const LANGUAGE_MACROS = /^__(?:cplusplus|OBJC__|ASSEMBLER__|STDC_(?:_|VERSION__|HOSTED__))$/;

const PLATFORM_MACROS =
  /^(?:_WIN(?:32|64)|_MSC_VER|_M_\w+|__(?:APPLE|MACH|GNUC|AVR|CYGWIN|\w+BSD|[a-z]\w*)__)$/;

/** How compilers name their own macros. Headers define other reserved names, as for byte order. */
const COMPILER_MACROS =
  /^(?:__\w+__|__cplusplus|__(?:STDC|ARM|riscv)\w*|_(?:WIN\d+|MSC_\w+|M_\w+))$/;

/** The macros by which a program configures its system's headers. */
const FEATURE_MACROS =
  /^(?:_[A-Z]\w*_SOURCE|_(?:FILE_OFFSET|TIME)_BITS|NDEBUG|_?UNICODE|_WIN32_WINNT|WINVER)$/;

function readNote(macros: MacroTable, name: string): string | undefined {
  return macros.get(name)?.body;
}

/** `place` tells this `#include` from the others. */
export function noteMissingHeader(macros: MacroTable, place: string, includer: Fragment): void {
  macros.set(ANY_MISSING.name, ANY_MISSING);
  macros.set(LAST_MISSING, specialMacro("note", LAST_MISSING, place));
  if (includer.kind === "system") macros.set(MISSING_IN_SYSTEM.name, MISSING_IN_SYSTEM);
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

/** The doubt of a name in a file's condition, if a header is missing or it `lacksSurroundings`. */
export function doubtOfMacro(
  macros: MacroTable,
  name: string,
  { kind, file }: Fragment,
  isAlone = false,
): Doubt {
  const inherited = macros.get(name)?.doubt;
  if (macros.isDefined(name) || LANGUAGE_MACROS.test(name)) return inherited;
  const undefinedAfter = readNote(macros, undefNote(name));
  if (undefinedAfter !== undefined && undefinedAfter === readNote(macros, LAST_MISSING)) {
    return inherited;
  }
  const onlyLibrarys = !isAlone && readNote(macros, ANY_MISSING.name) === ONLY_PARTS_MISSING.body;
  if (onlyLibrarys && !isLibraryMacro(name)) return inherited;
  // A library that lacks a header of its own is in the same state as a user's code.
  const isSettable = kind !== "system" ||
    (!isBundled(file.path) && name[0] !== "_" && macros.get(MISSING_IN_SYSTEM.name) !== undefined);
  const isRemote = !FEATURE_MACROS.test(name) && (!isSettable || isCompilerMacro(name));
  return joinMacroDoubts(inherited, { macros: [name], isRemote });
}

export function isCompilerMacro(name: string): boolean {
  return COMPILER_MACROS.test(name);
}

/** A compiler's account of its processor and system is whole, and no library adds to it. */
function isLibraryMacro(name: string): boolean {
  return name.startsWith("_") ? !PLATFORM_MACROS.test(name) : isPosixName(name);
}

/** The doubt of what rests on both. A remote one adds nothing to one that is not. */
export function joinMacroDoubts(left: Doubt, right: Doubt): Doubt {
  if (left === undefined || right === undefined) return left ?? right;
  if (left.isRemote !== right.isRemote) return left.isRemote ? right : left;
  const macros = joinNames(left.macros, right.macros);
  return macros === left.macros ? left : { macros, isRemote: left.isRemote };
}

export function unlessRemote(doubt: Doubt): Doubt {
  return doubt?.isRemote ? undefined : doubt;
}

/** A header is reused only where its macros are the same objects, so each copy is made once. */
const doubtedCopies = new WeakMap<Macro, Map<string, Macro>>();

export function withDoubt(macro: Macro, doubt: Doubt): Macro {
  if (doubt === undefined || doubt === macro.doubt) return macro;
  const copies = doubtedCopies.get(macro) ?? new Map<string, Macro>();
  const key = keyOfDoubt(doubt);
  const copy = copies.get(key) ?? { ...macro, active: false, doubt };
  doubtedCopies.set(macro, copies.set(key, copy));
  return copy;
}

/** Records that a skipped group would have defined or undefined a name. */
export function doubtMacro(macros: MacroTable, name: string, doubt: MacroDoubt): void {
  const macro = macros.get(name) ?? specialMacro("absent", name);
  macros.set(name, withDoubt(macro, joinMacroDoubts(macro.doubt, doubt)));
}

/** After `#undef`, a name is surely no macro until another header is missing. */
export function noteUndefinition(macros: MacroTable, name: string): void {
  const note = undefNote(name), place = readNote(macros, LAST_MISSING);
  if (readNote(macros, note) !== place) macros.set(note, specialMacro("note", note, place));
}

/** The doubt of the conditions under which the current file was included. */
export function doubtOfIncluder(macros: MacroTable): Doubt {
  return isAnyHeaderMissing(macros) ? macros.get(AT_INCLUDE)?.doubt : undefined;
}

/** Runs `include`, for whose files `doubt` is added to that of the includer. */
export function includeUnder(macros: MacroTable, doubt: Doubt, include: () => void): void {
  if (doubt === undefined) return include();
  const outer = macros.get(AT_INCLUDE);
  const note = specialMacro("note", AT_INCLUDE);
  macros.set(note.name, withDoubt(note, joinMacroDoubts(outer?.doubt, doubt)));
  try {
    include();
  } finally {
    macros.set(note.name, outer);
  }
}
