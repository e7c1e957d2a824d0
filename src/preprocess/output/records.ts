// What a reading of a file notes about its directives, so that no later stage reads them again.
// Each record has the span of the fragment's text that it gave, which may be empty.

import type { Span } from "../../source/diagnostic.ts";
import type { Doubt, MacroDoubt } from "../conditions/doubt.ts";
import type { Directive, Group } from "../conditions/groups.ts";
import type { SkippedRange } from "../result.ts";
import type { Fragment } from "./fragment.ts";

/** A group of `#if` whose directive was reached. */
export interface GroupRecord extends Span {
  type: "group";
  directive: Directive;
  /** Its lines, if it was not taken. */
  skipped: Group | undefined;
  /** For a taken group, this includes the doubt of the groups around it in its file. */
  doubt: Doubt;
  /** Whether it was skipped for want of a macro, or taken because one is not defined. */
  lacksMacro: boolean;
  /** What a result says of it, if it is a skipped group of a user's file. */
  listed: SkippedRange | undefined;
}

/** An `#include` that was carried out. */
export interface IncludeRecord extends Span {
  type: "include";
  /** The logical range from its `#` to its last token. */
  source: Span;
  name: string;
  angled: boolean;
  /** Undefined if the header is missing. */
  path: string | undefined;
  /** Undefined too if the header was not read again, as for its guard. */
  fragment: Fragment | undefined;
  /** That of the groups around it in its file, and of the macros that name the header. */
  doubt: Doubt;
}

/** A written call, or a name, that met a macro whose definition is in doubt. */
export interface CallRecord extends Span {
  type: "call";
  doubt: MacroDoubt;
}

export type FragmentRecord = GroupRecord | IncludeRecord | CallRecord;
