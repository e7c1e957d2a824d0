import type { Span } from "./diagnostic.ts";

/** A place in one of the user's files. */
export interface SourceLocation {
  /** The file's name, as `#line` and line markers give it. */
  file: string;
  /** The line, from 1. */
  line: number;
  /** The column in UTF-16 units, from 1. */
  column: number;
}

/** A range of one of the user's files, in UTF-16 offsets into its decoded text. */
export interface OriginalRange {
  /** The file that was read, whatever `#line` calls it. */
  file: string;
  /** The offset of the first character. */
  start: number;
  /** The offset after the last character. */
  end: number;
  /** False when the range is a whole macro call that also produced text outside the span. */
  exact: boolean;
}

/** One step on the way from the main file to a piece of text. */
export type Origin =
  | {
    /** The text is in a file that was included. */
    kind: "include";
    /** Where the `#include` stands. */
    location: SourceLocation;
  }
  | {
    /** The text came out of a macro. */
    kind: "macro";
    /** The macro's name. */
    name: string;
    /** Where the macro is defined. */
    location: SourceLocation;
  };

/** Leads from offsets in `text` back to the user's files. The functions need no `this`. */
export interface Places {
  /** The text that every `start` and `end` indexes: the input after preprocessing. */
  text: string;
  /** Where the text at `offset` was written: in a macro's argument, or else at the macro's call. */
  locate(offset: number): SourceLocation;
  /** The range to edit in order to change `span`; undefined when it does not lie in one file. */
  originalRange(span: Span): OriginalRange | undefined;
  /** The decoded text of a file that was read, which `originalRange` indexes. */
  originalText(file: string): string | undefined;
  /** The includes and macros that led to `offset`, innermost first. */
  origins(offset: number): Origin[];
}
