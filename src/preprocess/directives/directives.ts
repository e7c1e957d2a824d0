// The directives other than conditionals (C23 6.10). Each starts with the lexer after the
// directive's name, and may leave it anywhere on that line.

import { BYTES } from "../budget.ts";
import { embed } from "../includes/embed.ts";
import type { FileReader } from "./file_reader.ts";
import { include } from "../includes/include.ts";
import type { Lexer } from "../tokens/lexer.ts";
import {
  areEquivalent,
  locateDefinition,
  type Macro,
  readDefinition,
  readMacroName,
} from "../macros/macro.ts";
import { PreprocessingError } from "../tokens/error.ts";
import { pragmaDirective } from "./pragmas.ts";
import { isBundled } from "../../source/paths.ts";
import type { FileVisit } from "../tokens/source_file.ts";
import { excerpt, type PreprocessingToken, spell, unquote } from "../tokens/token.ts";

/** `start` is the offset of the `#`. */
export function runDirective(reader: FileReader, name: PreprocessingToken, start: number): void {
  switch (name.text) {
    case "define":
      return define(reader, start);
    case "undef": {
      const { text } = readMacroName(reader.lexer, "undef");
      return reader.conditionals.setMacro(text, undefined);
    }
    case "include":
    case "include_next":
    case "import":
    case "embed":
      if (reader.inMacroCall) {
        throw new PreprocessingError(`#${name.text} cannot stand among a macro's arguments`, start);
      }
      if (name.text === "embed") return embed(reader, start);
      return include(reader, name.text, start);
    case "pragma":
      return pragmaDirective(reader, start);
    case "line":
      return line(reader, reader.expandedLine(), start);
    case "error":
    case "warning": {
      const message = `#${name.text} ${excerpt(spell(reader.restOfLine()), 1000)}`.trimEnd();
      return reader.reportAsAsked(name.text, message, start);
    }
    // These old extensions say nothing about the program.
    case "ident":
    case "sccs":
    case "assert":
    case "unassert":
      return;
    default:
      if (name.kind === "number") return line(reader, [name, ...reader.restOfLine()], start);
      throw new PreprocessingError(`#${excerpt(name.text)} is not a directive`, name.offset);
  }
}

function define(reader: FileReader, start: number): void {
  const { lexer, fragment, translation: { macros, budget } } = reader;
  const { file, lines } = fragment;
  // After #line, the place of a definition depends on this reading of the file.
  const known = lines.isMarked ? undefined : file.definitions;
  let macro = known?.get(start);
  if (macro === undefined) {
    macro = readDefinition(
      lexer,
      { file, lines: known ? file.plainLines : lines, start },
      budget.hold,
    );
    known?.set(start, macro);
  }
  warnOfRedefinition(reader, macros.get(macro.name), macro, start);
  const isListed = reader.translation.settings.macros;
  budget.allocate(BYTES.definition + BYTES.token * (macro.parameters?.length ?? 0));
  if (isListed) {
    budget.allocate(BYTES.listedItem + macro.body.length);
    budget.hold(macro.body.length);
  }
  reader.conditionals.setMacro(macro.name, macro);
  if (isListed) fragment.events.push({ type: "definition", macro });
}

function warnOfRedefinition(
  reader: FileReader,
  previous: Macro | undefined,
  macro: Macro,
  start: number,
): void {
  const { macros, budget } = reader.translation;
  if (previous?.place === undefined || reader.quiet) return;
  if (areEquivalent(previous, macro, budget.hold)) return;
  macros.trace?.placed.add(previous);
  // The bundled headers may spell a macro otherwise than the system's own do.
  if (isBundled(previous.place.file.path)) return;
  const { file, line } = locateDefinition(previous.place);
  const message = `the macro '${
    excerpt(macro.name)
  }' differs from its definition at ${file}:${line}`;
  reader.report("warning", "macro-redefined", message, macro.place?.nameStart ?? start);
}

function line(reader: FileReader, tokens: readonly PreprocessingToken[], start: number): void {
  if (!markLine(reader.fragment, reader.lexer, tokens)) {
    throw new PreprocessingError('#line needs a line number, and then perhaps "FILE"', start);
  }
}

// # line digit-sequence "file"?
// # digit-sequence "file"? flag*
/** Applies a directive that the lexer has read to its end. False if it is malformed. */
export function markLine(
  { file, lines }: FileVisit,
  lexer: Lexer,
  tokens: readonly PreprocessingToken[],
): boolean {
  const digits = tokens.at(0)?.text.replaceAll("'", "") ?? "";
  const name = tokens.at(1);
  const isName = name === undefined || (name.kind === "string" && name.text[0] === '"');
  if (!/^\d{1,15}$/.test(digits) || !isName) return false;
  const flags = tokens.slice(2).map(({ text }) => Number(text));
  lines.mark(file.originalStart(lexer.position), Number(digits), name && unquote(name.text), flags);
  return true;
}
