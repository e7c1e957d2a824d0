// `#embed` and `__has_embed` (C23 6.10.4).

import type { FileReader } from "../directives/file_reader.ts";
import { type HeaderName, readHeaderName } from "./header_name.ts";
import { closingParenthesis } from "../macros/macro.ts";
import { PreprocessingError } from "../tokens/error.ts";
import { excerpt, makeToken, type PreprocessingToken, SPACE, WRITTEN } from "../tokens/token.ts";

type EmbedParameters = ReadonlyMap<string, PreprocessingToken[]>;

const KNOWN_PARAMETERS = ["limit", "prefix", "suffix", "if_empty", "gnu::offset", "clang::offset"];
const BYTES_PER_LINE = 4096;

const NOT_FOUND = 0;
const FOUND = 1;
const EMPTY = 2;

/** The names for the values of `__has_embed`. */
export const EMBED_MACROS: string = Object.entries({ NOT_FOUND, FOUND, EMPTY })
  .map(([name, value]) => `#define __STDC_EMBED_${name}__ ${value}\n`).join("");

export function embed(reader: FileReader, start: number): void {
  const { output, translation } = reader;
  const header = readHeaderName(reader, "embed");
  const parameters = parametersOf(header);
  const unknown = unknownParameter(parameters);
  if (unknown !== undefined) {
    throw new PreprocessingError(`#embed has no parameter '${excerpt(unknown)}'`, header.offset);
  }
  const found = translation.files.findResource(header, reader.fragment.file.path);
  if (found === undefined || "problem" in found) {
    const message = found?.message ?? `cannot find '${excerpt(header.name, 200)}' to embed`;
    return reader.report(
      "error",
      found?.problem ?? "unreadable-file",
      message,
      header.range ?? header.offset,
    );
  }
  const bytes = selectBytes(reader, found, parameters, header.offset);
  const call = reader.fragment.expansions.addWritten(
    undefined,
    WRITTEN,
    start,
    reader.lexer.position,
  );
  const write = (tokens: readonly PreprocessingToken[] = []): void => {
    for (const { kind, text } of tokens) {
      output.token(makeToken(kind, text, SPACE, start, call), call);
    }
  };
  // Fail before any of it is written, since half of a list is of no use.
  translation.budget.expectRoom(
    bytes.reduce((size, byte) => size + (byte < 10 ? 2 : byte < 100 ? 3 : 4), 0),
  );
  write(parameters.get(bytes.length === 0 ? "if_empty" : "prefix"));
  for (let index = 0; index < bytes.length; index += BYTES_PER_LINE) {
    const end = index + BYTES_PER_LINE;
    const text = bytes.subarray(index, end).join() + (end < bytes.length ? ",\n" : "");
    write([makeToken("number", text, 0, start, call)]);
  }
  if (bytes.length > 0) write(parameters.get("suffix"));
  output.endLine();
}

export function hasEmbed(reader: FileReader, header: HeaderName): number {
  const parameters = parametersOf(header);
  if (unknownParameter(parameters) !== undefined) return NOT_FOUND;
  const found = reader.translation.files.findResource(header, reader.fragment.file.path);
  if (found === undefined || "problem" in found) return NOT_FOUND;
  return selectBytes(reader, found, parameters, header.offset).length > 0 ? FOUND : EMPTY;
}

function unknownParameter(parameters: EmbedParameters): string | undefined {
  return [...parameters.keys()].find((name) => !KNOWN_PARAMETERS.includes(name));
}

// embed-parameter: (identifier ::)? identifier (( balanced-tokens ))?
function parametersOf({ rest, offset }: HeaderName): EmbedParameters {
  const parameters = new Map<string, PreprocessingToken[]>();
  for (let index = 0; index < rest.length;) {
    const words = rest.slice(index, index + (rest[index + 1]?.text === "::" ? 3 : 1));
    const name = words.map(({ text }) => text.replace(/^__(.+)__$/, "$1")).join("");
    index += words.length;
    const close = closingParenthesis(rest, index);
    const lacksOperand = close < 0 && KNOWN_PARAMETERS.includes(name);
    if (words[0].kind !== "identifier" || lacksOperand || parameters.has(name)) {
      throw new PreprocessingError(
        `the embed parameter '${excerpt(name)}' is malformed or repeated`,
        offset,
      );
    }
    parameters.set(name, close < 0 ? [] : rest.slice(index + 1, close));
    index = Math.max(index, close + 1);
  }
  return parameters;
}

function selectBytes(
  reader: FileReader,
  bytes: Uint8Array,
  parameters: EmbedParameters,
  offset: number,
): Uint8Array {
  const count = (name: string): number | undefined => {
    const tokens = parameters.get(name);
    const value = tokens && Number(reader.evaluate(tokens, offset));
    if (value !== undefined && value < 0) {
      throw new PreprocessingError(`${name} cannot be negative`, offset);
    }
    return value;
  };
  return bytes.subarray(count("gnu::offset") ?? count("clang::offset")).subarray(0, count("limit"));
}
