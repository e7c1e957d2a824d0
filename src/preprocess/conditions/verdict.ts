// Finds whether the condition of a directive holds, and on which macros that rests.

import { GUESSED_ENCODING, portableSpelling } from "../../source/encodings.ts";
import type { FileReader } from "../directives/file_reader.ts";
import { readCondition } from "../includes/header_name.ts";
import { readMacroName } from "../macros/macro.ts";
import { excerpt, NOT_IN_BODY, type PreprocessingToken } from "../tokens/token.ts";
import {
  type Doubt,
  doubtOfMacro,
  isAnyHeaderMissing,
  joinMacroDoubts,
  lacksSurroundings,
} from "./doubt.ts";
import { type ConditionContext, DIVISION_BY_ZERO, evaluateWithDoubt } from "./evaluate.ts";

export interface ConditionVerdict {
  holds: boolean;
  doubt: Doubt;
  /** The names that were looked up, also inside macros. */
  names: readonly string[];
}

/** Reads the rest of the directive's line. Throws `PreprocessingError` if that is malformed. */
export function testCondition(
  reader: FileReader,
  { text, offset }: PreprocessingToken,
): ConditionVerdict {
  const { macros } = reader.translation;
  if (text === "else") return { holds: true, doubt: undefined, names: [] };
  const isAlone = lacksSurroundings(reader.fragment, reader.translation.settings);
  const mayDoubt = isAlone || isAnyHeaderMissing(macros);
  if (!text.endsWith("if")) {
    const name = readMacroName(reader.lexer, text).text;
    const holds = macros.isDefined(name) !== text.endsWith("ndef");
    return {
      holds,
      doubt: mayDoubt ? doubtOfMacro(macros, name, reader.fragment, isAlone) : undefined,
      names: [name],
    };
  }
  const { tokens, stretches } = reader.expander.expandCondition(readCondition(reader));
  const doubts = new Array<Doubt>(tokens.length);
  for (const { start, end, names } of mayDoubt ? stretches : []) {
    let doubt: Doubt;
    for (const name of names) {
      doubt = joinMacroDoubts(doubt, doubtOfMacro(macros, name, reader.fragment, isAlone));
    }
    doubts.fill(doubt, start, end);
  }
  const namesAt = new Array<Iterable<string> | undefined>(tokens.length);
  for (const { start, end, names } of stretches) namesAt.fill(names, start, end);
  const encoded = tokens.map((token, index) => asBytes(token, namesAt[index] ?? [], reader));
  const { value, doubt } = evaluateWithDoubt(encoded, doubts, conditionContext(reader, offset));
  return { holds: value !== 0n, doubt, names: stretches.flatMap(({ names }) => [...names]) };
}

/** A character constant has the bytes that it has in code. It may come from the macros in `names`. */
function asBytes(
  token: PreprocessingToken,
  names: Iterable<string>,
  reader: FileReader,
): PreprocessingToken {
  // A guess starts at the first byte outside ASCII.
  const beyondAscii = token.kind === "character" ? token.text.search(/[^\0-\x7f]/) : -1;
  if (beyondAscii < 0) return token;
  const place = token.bodyOffset === NOT_IN_BODY
    ? undefined
    : Array.from(names, (name) => reader.translation.macros.get(name)?.place)
      .find((each) => each?.file.text.startsWith(token.text, token.bodyOffset));
  const isGuessed = place === undefined
    ? reader.fragment.file.isGuessedAt(token.offset + beyondAscii)
    : place.file.isGuessedAt(token.bodyOffset + beyondAscii);
  const encoding = isGuessed ? GUESSED_ENCODING : reader.translation.settings.executionEncoding;
  if (encoding === "utf-8") return token;
  return { ...token, text: portableSpelling({ spelling: token.text, encoding }) };
}

export function conditionContext(reader: FileReader, offset: number): ConditionContext {
  const { settings: { dialect, platform: { model } }, budget } = reader.translation;
  return {
    dialect,
    model,
    budget,
    offset,
    unknownCall({ text, offset }): void {
      const message = `'${excerpt(text)}' is not a function-like macro, so its call counts as 0`;
      reader.report("error", "unknown-macro", message, offset, { name: text });
    },
    doubtfulDivision({ offset }, doubt): void {
      reader.reportInDoubt("invalid-directive", DIVISION_BY_ZERO, offset, doubt);
    },
  };
}
