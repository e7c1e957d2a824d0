/** A range of UTF-16 offsets into a result's `text`; `end` is exclusive. */
export interface Span {
  /** The offset of the first character. */
  start: number;
  /** The offset after the last character. */
  end: number;
}

/** The stable name of a kind of diagnostic. `docs/diagnostics.md` explains each. */
export type DiagnosticCode =
  // Input
  | "limit-exceeded"
  | "unreadable-file"
  | "binary-file"
  | "c-plus-plus"
  | "unknown-encoding"
  | "invalid-character"
  | "unknown-target-flag"
  // Preprocessing
  | "invalid-comment"
  | "invalid-directive"
  | "invalid-macro-call"
  | "macro-redefined"
  | "error-directive"
  | "warning-directive"
  | "missing-header"
  | "ambiguous-header"
  | "partial-header"
  | "skipped-file"
  // Syntax
  | "syntax-error"
  | "invalid-literal"
  | "ignored-directive"
  | "unknown-macro"
  // Names
  | "undeclared-name"
  | "typedef-as-value"
  | "value-as-type"
  | "no-valid-reading"
  | "conflicting-declaration"
  | "implicit-function"
  | "implicit-int"
  | "untyped-parameters"
  // Types
  | "invalid-specifiers"
  | "invalid-type"
  | "incomplete-type"
  | "conflicting-types"
  | "conflicting-linkage"
  | "redefinition"
  | "unknown-member"
  | "invalid-operand"
  | "invalid-cast"
  | "invalid-selection"
  | "invalid-initializer"
  | "incompatible-types"
  | "argument-count"
  | "not-assignable"
  | "not-constant"
  | "static-assertion"
  | "duplicate-case"
  | "misplaced-statement"
  | "undefined-label"
  | "integer-conversion"
  | "return-mismatch"
  | "unknown-data-model";

/** Another place that explains a diagnostic, such as the conflicting declaration. */
export interface RelatedPlace extends Span {
  /** What stands at this place. */
  message: string;
}

/** What was assumed: that none of these headers defines any of these macros. */
export interface Doubt {
  /** The macros that were taken to be undefined. */
  readonly macros: readonly string[];
  /** The missing headers, as they were written. */
  readonly headers: readonly string[];
}

/** A problem in the C. */
export interface Diagnostic extends Span {
  /** An error means that a compiler would reject the code, or that part of it was not read. */
  severity: "error" | "warning";
  /** The kind of problem. Codes are stable; messages are not. */
  code: DiagnosticCode;
  /** One line for a person to read. */
  message: string;
  /** Other places that explain the problem. */
  related?: RelatedPlace[];
  /** The header of a `missing-header`, or the macro of an `unknown-macro`. */
  name?: string;
  /** What a warning rests on that a missing header may explain. Empty `headers` stand for any. */
  doubt?: Doubt;
}
