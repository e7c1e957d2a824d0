import type { TranslationUnit } from "../ast/types.ts";
import type { Diagnostic, Span } from "../source/diagnostic.ts";

/** An ordinary identifier (6.2.3) in one scope, with all its declarations and uses. */
export interface DeclaredSymbol {
  /** The name, with universal character names decoded. */
  name: string;
  /** What the name denotes; `"object"` covers functions too. */
  kind: "typedef" | "object" | "enumerator";
  /** The name in each declaration. Empty for a name that is built in, given, implicit or inferred. */
  declarations: Span[];
  /** The name in each use. */
  references: Span[];
}

/** The kinds of ambiguity, each with its reading if the name is a type, and if it is not. */
export interface Readings {
  /** `sizeof(X)`, `typeof(X)`, `alignas(X)`. */
  "type-or-expression": "type" | "expression";
  /** `(X) - a`. */
  "cast-or-operator": "cast" | "operator";
  /** `(X)(a)`. */
  "cast-or-call": "cast" | "call";
  /** `X * y;`. */
  "declaration-or-statement": "declaration" | "statement";
  /** The parameter `int (X)`. */
  "parameter-declarator": "abstract-declarator" | "declarator";
  /** `int f(X, Y)`. */
  "parameter-list": "parameter-types" | "identifier-list";
  /** `static X(y);`. */
  "implicit-int": "typedef-name" | "implicit-int";
  /** A name with no declaration that is taken for an enumerator. A declared one has no decision. */
  "identifier-or-constant": "enumeration-constant";
  /** A word that is taken for an unknown macro, or that might have been. */
  "macro-or-name": "macro" | "no-macro";
}

/** The ambiguities that depend on whether a name is a type. */
export type TypeAmbiguity = Exclude<keyof Readings, "identifier-or-constant" | "macro-or-name">;

/** One ambiguity, and how it was resolved. */
export interface Decision extends Span {
  /** The kind of ambiguity. */
  ambiguity: keyof Readings;
  /** The reading that was chosen. */
  reading: Readings[keyof Readings];
  /** The name that decided. */
  name: string;
  /** What that name was found or taken to be. */
  kind: DeclaredSymbol["kind"] | "macro";
  /**
   * The name in the declaration that was in scope; null where there is none in the text. For a
   * macro it is that of the name that ruled out the other readings.
   */
  declaration: Span | null;
  /** Whether C's scope rules decided, or other uses of the name did, or only shape and convention. */
  basis: "declared" | "inferred" | "guessed";
}

/** What `disambiguate` returns. */
export interface DisambiguateResult {
  /** The tree that a compiler would build. */
  ast: TranslationUnit;
  /** Errors and warnings, in source order. */
  diagnostics: Diagnostic[];
  /** Every ordinary identifier that is declared or used. */
  symbols: DeclaredSymbol[];
  /** Every ambiguity, in source order. */
  decisions: Decision[];
}

export type SymbolKind = DeclaredSymbol["kind"];
