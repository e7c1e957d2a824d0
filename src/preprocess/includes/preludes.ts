// What is read before a file's first line, in gcc's order: the predefined macros, `-D` and `-U`,
// `-imacros`, and `-include`.

import type { FileReader } from "../directives/file_reader.ts";
import type { Settings } from "../options.ts";
import { Fragment } from "../output/fragment.ts";
import { placesOf } from "../places/places.ts";
import { COMMAND_LINE } from "./search_path.ts";

const STANDARD_MACRO = /^__STDC_/;
/** The macros from which the bundled headers make their types and limits. */
const DESCRIBES_A_TYPE =
  /^__(?:SIZEOF_|FLT|L?DBL_|DEC|CHAR_BIT|ATOMIC_|GCC_ATOMIC_|\w+_(?:TYPE|MAX|MIN|WIDTH|SUFFIX)__$|\w+_C$)/;

/** Each prelude's name and text. */
export function preludesOf(settings: Settings, predefined: string): [string, string][] {
  const { predefinedMacros, macroIncludes, forcedIncludes } = settings;
  const includes = inclusions([...macroIncludes, ...forcedIncludes]);
  return [
    ["<built-in>", predefinedMacros ? predefined : fewestMacros(predefined, settings)],
    [COMMAND_LINE, definitions(settings) + includes],
  ];
}

/** Whether the `#include` at `offset` stands for one of the option `macroIncludes`. */
export function isMacroInclude(reader: FileReader, offset: number): boolean {
  if (reader.fragment.file.path !== COMMAND_LINE) return false;
  const { defines, macroIncludes } = reader.translation.settings;
  return reader.locate(offset).line <= Object.keys(defines).length + macroIncludes.length;
}

function fewestMacros(predefined: string, { compiler, standardHeaders }: Settings): string {
  const usesBundled = compiler === undefined && standardHeaders !== "none";
  const stays = (name: string): boolean =>
    STANDARD_MACRO.test(name) || (usesBundled && DESCRIBES_A_TYPE.test(name));
  return predefined.replace(/^#define (\w+).*\n?/gm, (line, name) => stays(name) ? line : "");
}

function definitions({ defines }: Settings): string {
  return Object.entries(defines).map(([head, value]) => {
    if (value === false || value === null || value === undefined) return `#undef ${head}\n`;
    const body = value === true ? "1" : String(value).replace(/[\r\n]/g, " ");
    // The comment keeps a last backslash from joining the next line to this one.
    return `#define ${head} ${body}${/\\\s*$/.test(body) ? "/**/" : ""}\n`;
  }).join("");
}

function inclusions(paths: readonly string[]): string {
  return paths.map((path) => `#include "${path.replace(/[\r\n]/g, " ")}"\n`).join("");
}

/**
 * What `-imacros` keeps of a file: its definitions. With the text gone its diagnostics have no place,
 * so they move to the directive at `offset`, and name their line.
 */
export function withoutText(read: Fragment, reader: FileReader, offset: number): Fragment {
  const kept = new Fragment(read.file, read.kind);
  const { locate } = placesOf(read, new Map());
  for (const event of read.events) {
    if (event.type === "diagnostic") {
      const { severity, code, message, start, end: _, ...facts } = event.diagnostic;
      const { file, line } = locate(start);
      reader.report(severity, code, `${file}:${line}: ${message}`, offset, facts);
    } else if (event.type === "inclusion") {
      kept.addIncluded(0, 0, withoutText(event.fragment, reader, offset));
    } else {
      kept.events.push(event);
    }
  }
  return kept;
}
