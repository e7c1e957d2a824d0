// Tells which characters of the output were written in a guessed encoding. Files in UTF-8 and in a
// legacy code page may meet in one translation unit, and macros carry literals between them.

import type { Span } from "../../source/diagnostic.ts";
import type { Fragment } from "../output/fragment.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import { WRITTEN } from "../tokens/token.ts";
import { descend } from "./places.ts";

/** Whether the first characters outside ASCII in a span of the output were guessed. */
export type GuessTest = (span: Span) => boolean;

const BEYOND_ASCII = /[^\0-\x7f]+/;

/** `files` are all that hold a guess. Gives undefined if there are none. */
export function guessTestOf(main: Fragment, files: readonly SourceFile[]): GuessTest | undefined {
  if (files.length === 0) return undefined;
  return ({ start, end }) => {
    const found = BEYOND_ASCII.exec(main.text.slice(start, end));
    if (found === null) return false;
    const [characters] = found;
    const [{ fragment: { file, expansions }, segment, source }] = descend(
      main,
      start + found.index,
    );
    if (segment.copied) return file.isGuessedAt(source);

    for (let call = segment.expansion; call !== WRITTEN; call = expansions.parent(call)) {
      const { body = "", place } = expansions.macro(call) ?? {};
      const inBody = body.indexOf(characters);
      if (place !== undefined && inBody >= 0) {
        return place.file.isGuessedAt(place.bodyStart + inBody);
      }
    }
    // What `#` makes comes from an argument, which is in the call or else in another macro.
    const call = expansions.outermost(segment.expansion);
    if (call !== WRITTEN) {
      const inCall = file.text.slice(expansions.start(call), expansions.end(call))
        .indexOf(characters);
      if (inCall >= 0) return file.isGuessedAt(expansions.start(call) + inCall);
    }
    return files.some((file) => {
      const index = file.text.indexOf(characters);
      return index >= 0 && file.isGuessedAt(index);
    });
  };
}

/** The same for a file that is its own output. */
export function guessTestOfText(file: () => SourceFile): GuessTest {
  return ({ start, end }) => {
    const index = file().original.slice(start, end).search(BEYOND_ASCII);
    return index >= 0 && file().isGuessedInOriginal(start + index);
  };
}
