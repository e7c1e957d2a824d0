import type { Diagnostic, Span } from "../source/diagnostic.ts";
import type { OriginalRange, Places, SourceLocation } from "../source/places.ts";

/**
 * The part that a file plays: the file given, one of the user's headers, or a system header (one
 * that is bundled, or found through `systemIncludePaths` or the target).
 */
export type FileKind = "main" | "header" | "system";

/** Something written in a file that leaves nothing in the preprocessed text. */
export interface WrittenItem {
  /** Where it starts. */
  location: SourceLocation;
  /** Its range in `originalText(range.file)`, to compare with a node's `originalRange`. */
  range: Omit<OriginalRange, "exact">;
  /** The kind of file that holds it. */
  fileKind: FileKind;
}

/** A comment. */
export interface Comment extends WrittenItem {
  /** Whether it opens with two slashes, or with a slash and a star. */
  kind: "line" | "block";
  /** The comment as written, with its delimiters. */
  text: string;
}

/** A `#define` that took effect. */
export interface MacroDefinition extends WrittenItem {
  /** The macro's name. */
  name: string;
  /** A function-like macro's parameters; the last may be `...` or `name...`. Otherwise null. */
  parameters: string[] | null;
  /** The replacement, unexpanded, with one space for each run of white space and comments. */
  body: string;
}

/** The lines of an `#if` group that was not taken. Its `location` is that of its directive. */
export interface SkippedRange extends WrittenItem {
  /**
   * When the group is taken, as an expression for `#if` with its macros unexpanded. It includes that
   * the groups before it in the section are not, so the `#else` of `#ifdef A` has `!defined(A)`.
   */
  condition: string;
  /** The names in the condition, or in the macros that it used, which are not macros there. */
  undefinedMacros: string[];
}

/** The result of preprocessing. */
export interface PreprocessResult extends Places {
  /** The problems found, in the order of the text. */
  diagnostics: Diagnostic[];
  /** The headers that were not found, each once, as written between the quotes or brackets. */
  missingHeaders: string[];
  /** What conditions left out of the main file and the user's headers, file by file. */
  skippedRanges: SkippedRange[];
  /** With the option `comments`: every comment of every file read, file by file. */
  comments?: Comment[];
  /** With the option `macros`: every definition in the order read, even if later undefined. */
  macros?: MacroDefinition[];
}

/** The result, with what only the parser needs. */
export interface Preprocessed extends PreprocessResult {
  /** The bytes that were allocated. */
  memory: number;
  /** Whether a literal was written in a guessed encoding. Absent if none can have been. */
  isGuessed?: (literal: Span) => boolean;
}
