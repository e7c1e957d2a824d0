import assert from "node:assert/strict";
import {
  type PreprocessOptions,
  Preprocessor,
  type PreprocessResult,
} from "../../src/preprocess/mod.ts";
import { tokensOf } from "./tokens.ts";

export interface Options extends PreprocessOptions {
  files?: Record<string, string | Uint8Array>;
}

export function run(
  source: string | Uint8Array,
  { files = {}, ...options }: Options = {},
  preprocessor = new Preprocessor(),
) {
  const readFile = (path: string) => Object.hasOwn(files, path) ? files[path] : undefined;
  return preprocessor.run(source, { fileName: "main.c", readFile, ...options });
}

export function assertTokens({ text }: PreprocessResult, expected: string) {
  assert.deepEqual(tokensOf(text), tokensOf(expected));
}

/** Asserts that the source gives these tokens and no diagnostic. */
export function gives(source: string | Uint8Array, expected: string, options?: Options) {
  const result = run(source, options);
  assert.deepEqual(result.diagnostics, []);
  assertTokens(result, expected);
}

export function place({ locate }: PreprocessResult, offset: number) {
  const { file, line, column } = locate(offset);
  return `${file}:${line}:${column}`;
}

/** Each diagnostic as `file:line:column severity code`. */
export function problems(result: PreprocessResult) {
  return result.diagnostics.map(({ start, severity, code }) =>
    `${place(result, start)} ${severity} ${code}`
  );
}
