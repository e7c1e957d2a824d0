import { checkNameOptions, type DisambiguateOptions } from "../disambiguate/disambiguate.ts";
import type { PreprocessOptions } from "../preprocess/mod.ts";
import { rejectUnknownOptions } from "../source/option_names.ts";

/** How to read a file. */
export interface ParseOptions extends PreprocessOptions, DisambiguateOptions {
  /** False steps over the body of each function, which then has `skippedText`. Default true. */
  bodies?: boolean;
}

const KNOWN: Record<keyof ParseOptions, true> = {
  fileName: true,
  std: true,
  dialect: true,
  encoding: true,
  executionEncoding: true,
  preprocess: true,
  defines: true,
  includePaths: true,
  quoteIncludePaths: true,
  systemIncludePaths: true,
  frameworkPaths: true,
  lastIncludePaths: true,
  standardHeaders: true,
  predefinedMacros: true,
  macroIncludes: true,
  forcedIncludeDirectory: true,
  forcedIncludes: true,
  readFile: true,
  realPath: true,
  target: true,
  targetFlags: true,
  comments: true,
  macros: true,
  limits: true,
  typedefs: true,
  undeclared: true,
  bodies: true,
};

/** Throws on an unknown option, which would otherwise give a tree of other code than was meant. */
export function checkOptions(options: ParseOptions): void {
  checkNameOptions(options);
  if (typeof (options.bodies ?? true) !== "boolean") {
    throw new TypeError("bodies must be a boolean");
  }
  rejectUnknownOptions(options, Object.keys(KNOWN));
}
