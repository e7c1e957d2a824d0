// The values of constants in a condition, where every integer has 64 bits (C23 6.10.2).

import { integerLiteral } from "../../lexical/numbers.ts";
import { characterLiteral, type CharacterTypes } from "../../lexical/quoted.ts";
import { characterTypesOf } from "../../target/models/characters.ts";
import type { DataModel } from "../../target/models/mod.ts";
import { PreprocessingError } from "../tokens/error.ts";
import { excerpt, type PreprocessingToken } from "../tokens/token.ts";
import type { Doubt } from "./doubt.ts";

export interface Integer {
  readonly value: bigint;
  readonly unsigned: boolean;
  readonly doubt?: Doubt;
}

const LARGEST_SIGNED = (1n << 63n) - 1n;
/** No constant of 64 bits needs more characters, even in binary with separators. */
const LONGEST = 200;

export function conditionInteger({ text, offset }: PreprocessingToken): Integer {
  const literal = text.length <= LONGEST ? integerLiteral(text) : undefined;
  if (literal === undefined || literal.imaginary) {
    const message = `'${excerpt(text)}' is not an integer, as a condition needs`;
    throw new PreprocessingError(message, offset);
  }
  const value = BigInt.asUintN(64, literal.value);
  return { value, unsigned: literal.unsigned || value > LARGEST_SIGNED };
}

/** For a compiler that does not tell its data model. */
const USUAL_TYPES: CharacterTypes = {
  charSigned: true,
  intWidth: 32,
  wcharSigned: true,
  wcharWidth: 32,
};

export function characterValue(
  { text, offset }: PreprocessingToken,
  model: DataModel | undefined,
): Integer {
  const types = model === undefined ? USUAL_TYPES : characterTypesOf(model);
  const literal = text.length <= LONGEST ? characterLiteral(text, types) : undefined;
  if (literal !== undefined) return literal;
  const message = /^\w*''$/.test(text)
    ? "a character constant is empty"
    : `the character constant ${excerpt(text)} has no value`;
  throw new PreprocessingError(message, offset);
}
