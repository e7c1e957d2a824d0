// Applies the user's choice of names and files.

import { matchesWildcards } from "./wildcards.ts";

/** Which names and files to bind. In a pattern, `*` is any text and `?` is one character. */
export interface SelectionOptions {
  /** Bind only the names that match one of these, and the types that they need. */
  include?: readonly string[];
  /** Leave out the names that match one of these. A type that is needed stays. */
  exclude?: readonly string[];
  /** Bind only from the files whose path ends with one of these, the library's or not. */
  includeFiles?: readonly string[];
  /** Leave out the files whose path ends with one of these. */
  excludeFiles?: readonly string[];
}

export interface Selection {
  /** Whether what a file declares is either bound, or listed as skipped. */
  covers(file: string): boolean;
  /** Why the user's choice leaves out a name in a covered file, if it does. */
  objection(name: string, file: string): string | undefined;
}

export function createSelection(options: SelectionOptions, files: ReadonlySet<string>): Selection {
  const [include, exclude] = (["include", "exclude"] as const)
    .map((option) => matcherOf(option, options[option], [""]));
  const [includeFiles, excludeFiles] = (["includeFiles", "excludeFiles"] as const)
    .map((option) => matcherOf(option, options[option], ["", "*/"]));
  return {
    covers: (file) => files.has(file) || (includeFiles?.(file) ?? false),
    objection(name, file) {
      if (excludeFiles?.(file)) return "its file is excluded";
      if (includeFiles?.(file) === false) return "its file is not among those included";
      if (exclude?.(name)) return "its name is excluded";
      return include?.(name) === false ? "its name is not among those included" : undefined;
    },
  };
}

/** A text matches if all of it is one of `starts` and then one of `patterns`. */
function matcherOf(
  option: string,
  patterns: readonly string[] | undefined = [],
  starts: readonly string[],
): ((text: string) => boolean) | undefined {
  if (!Array.isArray(patterns) || patterns.some((pattern) => typeof pattern !== "string")) {
    throw new TypeError(`${option} must be an array of strings`);
  }
  if (patterns.length === 0) return undefined;
  const whole = patterns.flatMap((pattern: string) => starts.map((start) => start + pattern));
  return (text) => whole.some((pattern) => matchesWildcards(pattern, text));
}
