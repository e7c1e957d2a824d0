import type { Diagnostic, Span } from "../source/diagnostic.ts";
import type { DoubtfulText } from "../source/doubt.ts";
import type { OriginalRange, Places, SourceLocation } from "../source/places.ts";
import type { Omissions } from "../target/headers/omissions.ts";
import type { Softener } from "./conditions/soften.ts";
import type { Passage } from "./places/passages.ts";

/**
 * The part that a file plays: the file given, one of the user's headers, or a system header (one
 * that is bundled, or found through `systemIncludePaths` or the target).
 */
export type FileKind = "main" | "header" | "system";

/** A range in `originalText(file)`. */
export type FileRange = Omit<OriginalRange, "exact">;

/** Something written in a file that leaves nothing in the preprocessed text. */
export interface WrittenItem {
  /** Where it starts. */
  location: SourceLocation;
  /** Its range in `originalText(range.file)`, to compare with a node's `originalRange`. */
  range: FileRange;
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

/** An `#include`, `#include_next` or `#import` that was carried out. */
export interface Include extends WrittenItem {
  /** The header's name, between its quotes or brackets. A macro that is not defined gives its own. */
  name: string;
  /** Whether the name is in angle brackets. */
  angled: boolean;
  /** The path of the file that it led to, as in `files`. Null if none was found. */
  file: string | null;
}

/** A group of `#if` whose directive was reached. Its range is that of the `#` and the word after it. */
export interface ConditionalGroup extends WrittenItem {
  /** Whether any reading of its file took it. */
  taken: boolean;
  /** The macros which a missing header may define, and so switch it. Empty if there is no doubt. */
  doubtfulMacros: string[];
}

/** A macro's call as it is written in a file. Its span is the text that it gave, which may be empty. */
export interface MacroCall extends Span {
  /** The macro's name. */
  name: string;
  /** The name and any arguments. */
  range: FileRange;
}

/** The result of preprocessing. */
export interface PreprocessResult extends Places {
  /** The problems found, in the order of the text. */
  diagnostics: Diagnostic[];
  /** The headers that were not found, each once, as written between the quotes or brackets. */
  missingHeaders: string[];
  /** What conditions left out of the main file and the user's headers, file by file. */
  skippedRanges: SkippedRange[];
  /** Each file that was read, once, in the order of first reading. */
  files: { path: string; kind: FileKind }[];
  /**
   * Where the token that starts at `offset` was typed: in a file's code, in a macro's argument, or in
   * a macro's body. Undefined for one that `#`, `##`, a predefined macro or `defines` made.
   */
  spellingRange(offset: number): FileRange | undefined;
  /**
   * The calls written in the code of the main file and the user's headers, in the order of `text`. A
   * call in an argument is listed for each place where the outer macro puts it.
   */
  macroCalls(): MacroCall[];
  /** The includes of every file that was read, file by file. */
  includes(): Include[];
  /** The groups of the main file and the user's headers, file by file. */
  conditionalGroups(): ConditionalGroup[];
  /** The parts of `text` that a missing header might have changed, in order. */
  doubtfulText(): DoubtfulText[];
  /** With the option `comments`: every comment of every file read, file by file. */
  comments?: Comment[];
  /** With the option `macros`: every definition in the order read, even if later undefined. */
  macros?: MacroDefinition[];
}

/** The result, with what only the parser needs. */
export interface Preprocessed extends PreprocessResult {
  /** The bytes that were allocated. */
  memory: number;
  /** The offsets at which the text goes from one file to another, in order. */
  fileEdges?: readonly number[];
  /** The text, cut at those offsets. */
  passages?: () => Passage[];
  /** Whether the text at an offset is a header's. */
  isIncluded?: (offset: number) => boolean;
  /** What each bundled header that a user's file included leaves out. */
  omissions?: readonly Omissions[];
  /** Makes warnings of the errors that rest on `doubtfulText`. Absent if none can. */
  soften?: Softener;
  /** Whether a literal was written in a guessed encoding. Absent if none can have been. */
  isGuessed?: (literal: Span) => boolean;
}
