/**
 * The way in for the layers that read many files. It preprocesses a file first, so that the caller
 * can look at the text, and then gives a tree that lacks the headers' declarations which the file
 * does not reach. This module loads none of the stages.
 */
import type { PreprocessResult } from "../preprocess/mod.ts";
import type { Preprocessed } from "../preprocess/result.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { ParseOptions } from "./options.ts";
import type { Parser } from "./parser.ts";
import type { ParseResult } from "./results.ts";

/** What a reading is for, and so what its tree must hold beside the file's own declarations. */
export interface Purpose<Result> {
  /**
   * Offsets in the text, in order. With them, only the items and the bodies that hold one are sure to
   * be in the tree, and only their diagnostics count. Other bodies have `skippedText`.
   */
  focus?: readonly number[];
  /** Checks the types of a tree, and gives every diagnostic before any is merged or dropped. */
  checkTypes?(result: Result): readonly Diagnostic[];
}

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
