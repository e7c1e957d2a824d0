// A bundled header holds less than the real one, and must not be worse than a missing one. So where
// a file may use what was left out, names are inferred, and a warning says why.
//
// Which were included is kept as notes in the macro table, so that it survives the reuse of headers.

import type { Diagnostic, Span } from "../../source/diagnostic.ts";
import type { Places } from "../../source/places.ts";
import { wordsWhere } from "../../target/dialects/keywords.ts";
import type { BundledHeaders } from "../../target/headers/mod.ts";
import { noteMissingHeader } from "../conditions/doubt.ts";
import { specialMacro } from "../macros/macro.ts";
import type { MacroTable } from "../macros/macro_table.ts";
import { excerpt } from "../tokens/token.ts";
import { BUNDLED, isBundled } from "./search_path.ts";

const ANY_NAME = specialMacro("note", "#bundled");
const noteName = (header: string): string => `#bundled ${header}`;

/** How far from a syntax error, on its line, a name may be and still explain it. */
const REACH = 200;
/** Each suspect costs a search of the text. */
const MOST_SUSPECTS = 100;
const KEYWORDS = wordsWhere(() => true);

/** What the later stages make of the text. */
interface Reading extends Places {
  diagnostics: Diagnostic[];
  symbols?: readonly { name: string; declarations: Span[]; references: Span[] }[];
}

/** The bundled headers that one run included, and what they may leave out. */
export class PartialHeaders {
  readonly #macros: MacroTable;
  readonly #bundled: BundledHeaders | undefined;

  constructor(macros: MacroTable, bundled: BundledHeaders | undefined) {
    this.#macros = macros;
    this.#bundled = bundled;
  }

  /** Records an `#include`, if it is of a bundled header and stands in a file that is not one. */
  noteInclusion(path: string, includer: string): void {
    if (!isBundled(path) || isBundled(includer)) return;
    const name = path.slice(BUNDLED.length);
    const omissions = this.#bundled?.omissions(name);
    if (omissions === "any") {
      this.#macros.set(ANY_NAME.name, ANY_NAME);
      noteMissingHeader(this.#macros, noteName(name));
    } else if (omissions !== undefined) {
      this.#macros.set(noteName(name), specialMacro("note", noteName(name)));
    }
  }

  /** Whether one may leave out any name at all, so that names are inferred from the start. */
  get omitAnyName(): boolean {
    return this.#macros.get(ANY_NAME.name) !== undefined;
  }

  /**
   * Gives the `reading` of the text that allows for what was left out. A file that is right without
   * inference keeps the tree that it has without.
   */
  choose<Result extends Reading>(
    reading: (infer: boolean) => Result,
    given: Iterable<string> = [],
  ): Result {
    if (this.omitAnyName) {
      const result = reading(true);
      return withWarning(result, explainInferred(result, new Set(given)));
    }
    // Each tree is let go before the next is built, so that together they stay within the limit.
    let result: Result | undefined = reading(false);
    const reason = this.#explain(result);
    if (reason === undefined) return result;
    result = undefined;
    result = reading(true);
    const isMended = !result.diagnostics
      .some(({ severity, start }) => severity === "error" && start === reason.start);
    if (isMended) return withWarning(result, reason);
    result = undefined;
    return reading(false);
  }

  /** A warning at the first error that a name which was left out would explain. */
  #explain(reading: Reading): Diagnostic | undefined {
    const suspects = reading.diagnostics.flatMap((error) =>
      suspectsOf(error, reading.text).map((name) => ({ name, error }))
    );
    if (suspects.length === 0) return undefined;
    const included = this.#bundled?.names.filter((name) => this.#macros.get(noteName(name))) ?? [];
    let searches = 0;
    for (const { name, error } of suspects) {
      const header = included.find((each) => {
        const omissions = this.#bundled?.omissions(each);
        return typeof omissions === "function" && omissions(name);
      });
      if (header === undefined) continue;
      if (++searches > MOST_SUSPECTS) break;
      const first = reading.text.search(new RegExp(`\\b${name}\\b`));
      // A name that `REACH` cut short is not found. One that a bundled header has is no omission.
      if (first < 0 || isBundled(reading.locate(first).file)) continue;
      return warning(`the bundled <${header}> may lack '${excerpt(name)}'`, error);
    }
    return undefined;
  }
}

/** A warning at the first name that nothing declares. Built-in names start with two underscores. */
function explainInferred({ symbols = [] }: Reading, given: Set<string>): Diagnostic | undefined {
  const inferred = symbols.find(({ name, declarations, references }) =>
    declarations.length === 0 && references.length > 0 && !name.startsWith("__") && !given.has(name)
  );
  return inferred && warning(
    `'${
      excerpt(inferred.name)
    }' is not declared, but this target's bundled headers hold only ISO C`,
    inferred.references[0],
  );
}

function withWarning<Result extends Reading>(
  result: Result,
  added: Diagnostic | undefined,
): Result {
  if (added === undefined) return result;
  const diagnostics = [added, ...result.diagnostics].sort((a, b) => a.start - b.start);
  return { ...result, diagnostics };
}

/** The names whose absence could cause an error. For a syntax error, those that look like macros. */
function suspectsOf({ code, severity, start, end }: Diagnostic, text: string): string[] {
  if (severity !== "error") return [];
  if (code === "undeclared-name" || code === "no-valid-reading") {
    return [...text.slice(start, end).match(/^\w+$/) ?? []];
  }
  if (code !== "syntax-error" && code !== "unknown-macro") return [];
  const before = text.slice(Math.max(0, start - REACH), start).split("\n").at(-1);
  const after = text.slice(start, start + REACH).split("\n")[0];
  return (`${before}${after}`.match(/\b[A-Z_]\w*/g) ?? [])
    .filter((name) => !KEYWORDS.has(name) && !name.startsWith("__builtin_"));
}

function warning(reason: string, { start, end }: Span): Diagnostic {
  const message = `${reason}, so names are inferred from their use`;
  return { severity: "warning", code: "partial-header", message, start, end };
}
