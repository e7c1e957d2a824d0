// The comments and macro definitions that a result lists on request.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { limitExceeded } from "../../source/limits.ts";
import { type Budget, BYTES } from "../budget.ts";
import { BLANK, NEWLINE, SLASH } from "../tokens/characters.ts";
import { bodyTokens, type DefinitionPlace, type Macro } from "../macros/macro.ts";
import type { Comment, FileKind, MacroDefinition, WrittenItem } from "../result.ts";
import type { FileVisit } from "../tokens/source_file.ts";
import { spell } from "../tokens/token.ts";

export function writtenAt(
  { file, lines }: FileVisit,
  kind: FileKind,
  from: number,
  to: number,
): WrittenItem {
  const [start, end] = [file.originalStart(from), file.originalEnd(to)];
  const fileKind = lines.markedKind(start) ?? kind;
  return { location: lines.locate(start), range: { file: file.path, start, end }, fileKind };
}

/** Adds every comment of a file, in active code or not. Gives an error if they do not fit. */
export function listComments(
  reading: FileVisit,
  fileKind: FileKind,
  comments: Comment[],
  budget: Budget,
): Diagnostic | undefined {
  const { file } = reading;
  const lexer = file.lexer();
  for (const { text } = lexer; lexer.position < text.length;) {
    const start = lexer.position;
    const code = text.charCodeAt(start);
    const end = code === SLASH ? lexer.commentEnd(start, true) : start;
    if (end > start) {
      if (!budget.tryAllocate(BYTES.listedItem)) {
        const what = "the comments take too much memory, and the rest are not listed";
        return limitExceeded(budget.limits, "memory", what, { start: 0, end: 0 });
      }
      const written = writtenAt(reading, fileKind, start, lexer.position = end);
      const kind = text.charCodeAt(start + 1) === SLASH ? "line" : "block";
      const { range } = written;
      comments.push({ kind, text: file.original.slice(range.start, range.end), ...written });
    } else if (code === NEWLINE || code === BLANK) {
      lexer.position++;
    } else {
      lexer.scan();
    }
  }
  return undefined;
}

export function describeMacro(
  macro: Macro,
  place: DefinitionPlace,
  kind: FileKind,
): MacroDefinition {
  const tokens = bodyTokens(macro);
  const last = tokens.at(-1);
  const end = last === undefined ? place.bodyStart : last.offset + last.text.length;
  const parameters = macro.parameters?.map((name, index, all) => {
    if (!macro.variadic || index < all.length - 1) return name;
    return name === "__VA_ARGS__" ? "..." : `${name}...`;
  });
  const written = writtenAt(place, kind, place.start, end);
  return { name: macro.name, parameters: parameters ?? null, body: spell(tokens), ...written };
}
