/**
 * The way in for the layers that read many files. It preprocesses a file first, so that the caller
 * can look at the text, and then gives a tree that lacks the headers' declarations which the file
 * does not reach. This module loads none of the stages.
 */
import type { PreprocessResult } from "../preprocess/mod.ts";
import type { Preprocessed } from "../preprocess/result.ts";
import type { ParseOptions } from "./options.ts";
import type { Parser } from "./parser.ts";
import type { ParseResult } from "./results.ts";
import type { Purpose } from "./sharing/shared_headers.ts";

export interface OpenFile {
  preprocessed: PreprocessResult;
  passages?: Preprocessed["passages"];
  /** Its `symbols` and `decisions`, like its tree, cover only what was read. */
  read(purpose?: Purpose<ParseResult>): ParseResult;
}

type Opener = (source: string | Uint8Array, options: ParseOptions) => OpenFile;

/** By a parser's `parse`, so that a copy of the parser counts and a wrapper of it does not. */
const openers = new WeakMap<Parser["parse"], Opener>();

export function registerOpener({ parse }: Parser, open: Opener): void {
  openers.set(parse, open);
}

/** A parser that the user made or wrapped gives whole trees. */
export function openFile(
  parser: Parser,
  source: string | Uint8Array,
  options: ParseOptions,
): OpenFile {
  return openers.get(parser.parse)?.(source, options) ?? {
    preprocessed: parser.preprocess(source, options),
    read: () => parser.parse(source, options),
  };
}
