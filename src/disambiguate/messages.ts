/** The diagnostics about names. */
import type { Diagnostic, DiagnosticCode, Span } from "../source/diagnostic.ts";
import type { DeclaredSymbol, TypeAmbiguity } from "./result.ts";

export type Word = Span & { name: string };

const KIND_PHRASES = {
  typedef: "a type",
  object: "a variable or function",
  enumerator: "an enumeration constant",
};

const READING_PHRASES: Record<TypeAmbiguity, [asType: string, asValue: string]> = {
  "type-or-expression": ["a type name", "an expression"],
  "cast-or-operator": ["a cast", "an operand"],
  "cast-or-call": ["a cast", "a call"],
  "declaration-or-statement": ["a declaration", "a statement"],
  "parameter-declarator": ["a parameter list", "a parameter's name"],
  "parameter-list": ["parameter types", "parameter names"],
  "implicit-int": ["a type", "a declared name"],
};

export function warning(code: DiagnosticCode, { start, end }: Span, message: string): Diagnostic {
  return { severity: "warning", code, message, start, end };
}

function error(
  code: DiagnosticCode,
  word: Word,
  message: string,
  symbol?: DeclaredSymbol,
): Diagnostic {
  const diagnostic: Diagnostic = {
    severity: "error",
    code,
    message,
    start: word.start,
    end: word.end,
  };
  const declaration = symbol?.declarations.at(-1);
  if (symbol && declaration) {
    diagnostic.related = [{
      message: `'${symbol.name}' is declared here, as ${KIND_PHRASES[symbol.kind]}`,
      ...declaration,
    }];
  }
  return diagnostic;
}

/** What is known near an undeclared name: a close name in scope, or its own ended scope. */
export interface Nearby {
  suggestion?: string;
  header?: string;
  /** The suggested symbol, or one of the same name that is out of scope. */
  symbol?: DeclaredSymbol;
}

function hint({ suggestion, header, symbol }: Nearby): string {
  if (header) return `; did you forget to include <${header}>?`;
  return suggestion
    ? `; did you mean '${suggestion}'?`
    : symbol
    ? "; the scope of its declaration has ended"
    : "";
}

export function undeclaredName(word: Word, asType: boolean, nearby: Nearby): Diagnostic {
  const problem = asType ? `unknown type name '${word.name}'` : `'${word.name}' is not declared`;
  return error("undeclared-name", word, problem + hint(nearby), nearby.symbol);
}

export function noValidReading(word: Word, ambiguity: TypeAmbiguity, nearby: Nearby): Diagnostic {
  const [asType, asValue] = READING_PHRASES[ambiguity];
  const message =
    `'${word.name}' is not declared, so neither reading is valid: ${asType} needs it to be a typedef, ` +
    `and ${asValue} needs it to be a variable, function or enumeration constant`;
  return error("no-valid-reading", word, message + hint(nearby), nearby.symbol);
}

export function implicitFunction(word: Word, { suggestion, header }: Nearby): Diagnostic {
  return warning(
    "implicit-function",
    word,
    `'${word.name}' is called without a declaration${hint({ suggestion, header })}`,
  );
}

export function typedefAsValue(word: Word, symbol: DeclaredSymbol): Diagnostic {
  return error(
    "typedef-as-value",
    word,
    `'${word.name}' is a type, but it is used as a value`,
    symbol,
  );
}

export function valueAsType(word: Word, symbol: DeclaredSymbol): Diagnostic {
  return error(
    "value-as-type",
    word,
    `'${word.name}' is ${KIND_PHRASES[symbol.kind]}, but it is used as a type`,
    symbol,
  );
}

export function conflictingDeclaration(
  word: Word,
  kind: DeclaredSymbol["kind"],
  earlier: DeclaredSymbol,
): Diagnostic {
  const message = `'${word.name}' is declared as ${KIND_PHRASES[kind]}, but it is ${
    KIND_PHRASES[earlier.kind]
  } in the same scope`;
  return error("conflicting-declaration", word, message, earlier);
}

export function declaredAsMacro(word: Word, symbol: DeclaredSymbol): Diagnostic {
  const message = `this is C only if '${word.name}' is a macro, but it is ${
    KIND_PHRASES[symbol.kind]
  }; is a ';' or ',' missing?`;
  return error("syntax-error", word, message, symbol);
}

/** Adds one note, to the first error that a definition from elsewhere is the likely cure for. */
export function withInferenceNote(diagnostics: Diagnostic[]): Diagnostic[] {
  const at = diagnostics.findIndex(({ code, message, related }) =>
    (code === "undeclared-name" || code === "no-valid-reading" || code === "unknown-macro") &&
    !related && !/; did you /.test(message)
  );
  if (at < 0) return diagnostics;
  const message = `${diagnostics[at].message} (note: if another file defines it, pass ` +
    '--undeclared infer or the option undeclared: "infer")';
  return diagnostics.with(at, { ...diagnostics[at], message });
}
