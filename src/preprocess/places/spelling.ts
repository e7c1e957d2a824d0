// Finds where a token of the output was typed, which may be in the body of a macro.

import type { Fragment } from "../output/fragment.ts";
import type { FileRange } from "../result.ts";
import { BLANK } from "../tokens/characters.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import { NOT_IN_BODY } from "../tokens/token.ts";
import { descend } from "./places.ts";

/** `preludes` are the texts of the predefined macros and of the options, which nobody typed. */
export function spellingRange(
  main: Fragment,
  offset: number,
  preludes: ReadonlySet<string>,
): FileRange | undefined {
  if (!(main.text.charCodeAt(offset) > BLANK)) return undefined;
  const [{ fragment, segment, source, offset: inFragment }] = descend(main, offset);
  if (segment.copied) return tokenRange(fragment.file, source);
  const file = fragment.expansions.macro(segment.expansion)?.place?.file;
  if (file === undefined || preludes.has(file.path)) return undefined;
  const inBody = fragment.bodyOffset(inFragment);
  return inBody === NOT_IN_BODY ? undefined : tokenRange(file, inBody);
}

/** The range of the token that starts at a logical offset. */
export function tokenRange(file: SourceFile, start: number): FileRange {
  const lexer = file.lexer(start);
  lexer.scan();
  return {
    file: file.path,
    start: file.originalStart(start),
    end: file.originalEnd(lexer.position),
  };
}
