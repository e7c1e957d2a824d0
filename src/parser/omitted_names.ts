// A bundled header holds less than the real one, and must not be worse than a missing one. So where
// a file may use what was left out, it is read again with names inferred, and a warning says why.

import { excerpt } from "../preprocess/tokens/token.ts";
import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { isBundled } from "../source/paths.ts";
import type { Places } from "../source/places.ts";
import { wordsWhere } from "../target/dialects/keywords.ts";
import { isPosixName } from "../target/headers/mod.ts";
import type { Omissions } from "../target/headers/omissions.ts";

/** How far from an error, on its line or in its statement, a name may be and still explain it. */
const REACH = 200;
/** Each suspect costs a search of the text. */
const MOST_SUSPECTS = 100;
const KEYWORDS = wordsWhere(() => true);

/** What the later stages make of the text. */
interface ParsedTranslation extends Places {
  diagnostics: Diagnostic[];
}

interface ResolvedReading extends ParsedTranslation {
  symbols: readonly { name: string; declarations: Span[] }[];
}

/** What the bundled headers of one file may leave out. */
export class OmittedNames {
  readonly #included: readonly Omissions[];

  constructor(included: readonly Omissions[]) {
    this.#included = included;
  }

  /** Whether one of them may leave out any name of a C library. */
  get #areOpen(): boolean {
    return this.#included.some(({ isOpen }) => isOpen);
  }

  /** A warning at the first tag that only a real header would define. No error shows its lack. */
  omittedTag({ text, locate }: Places): Diagnostic | undefined {
    if (!this.#areOpen) return undefined;
    const firstUses = new Map<string, Span | undefined>();
    for (const use of text.matchAll(/\b(struct|union)\s+(\w+)(?=\s*(\{)?)/g)) {
      const [{ length }, keyword, name, brace] = use, tag = `${keyword} ${name}`;
      if (brace !== undefined) firstUses.set(tag, undefined);
      else if (!firstUses.has(tag) && isPosixName(tag) && !isBundled(locate(use.index).file)) {
        firstUses.set(tag, { start: use.index, end: use.index + length });
      }
    }
    for (const [tag, use] of firstUses) {
      if (use !== undefined) return warning(tag, use);
    }
    return undefined;
  }

  /**
   * Gives the `reading` of the text that allows for what was left out. A file that is right without
   * inference keeps the tree that it has without, and a plain mistake stays an error with it.
   */
  choose<Result extends ParsedTranslation>(
    reading: (infer: boolean) => Result,
    resolve: (result: Result) => ResolvedReading,
  ): Result {
    // Each tree is let go before the next is built, so that together they stay within the limit.
    let result: Result | undefined = reading(false);
    if (this.#included.length === 0) return result;
    const reason = this.#explain(resolve(result)) ?? this.omittedTag(result);
    if (reason === undefined) return result;
    const mistakes = this.#mistakesIn(result);
    result = undefined;
    result = reading(true);
    const isMended = !result.diagnostics
      .some(({ severity, start }) => severity === "error" && start === reason.start);
    if (isMended) return withDiagnostics(result, [reason, ...mistakes]);
    result = undefined;
    return reading(false);
  }

  #mayLack(name: string): boolean {
    return this.#included.some((omissions) => omissions.mayInclude(name));
  }

  /** A warning at the first diagnostic that a name which was left out would explain. */
  #explain(reading: ResolvedReading): Diagnostic | undefined {
    let declared: ReadonlySet<string> | undefined;
    let searches = 0;
    for (const diagnostic of reading.diagnostics) {
      const isCall = diagnostic.code === "implicit-function";
      for (const name of suspectsOf(diagnostic, reading.text)) {
        // The call of a function that glibc lacks is a warning already, and hides no error.
        const mayLack = isCall ? this.#areOpen : this.#mayLack(name);
        if (!mayLack || isSlip(name, diagnostic, reading)) continue;
        declared ??= new Set(
          reading.symbols.flatMap(({ name, declarations }) => declarations.length > 0 ? name : []),
        );
        if (declared.has(name)) continue;
        if (++searches > MOST_SUSPECTS) return undefined;
        const first = firstUse(name, reading.text);
        // A name that `REACH` cut short is not found. One that a bundled header has is no omission.
        if (first < 0 || isBundled(reading.locate(first).file)) continue;
        return warning(name, diagnostic);
      }
    }
    return undefined;
  }

  /** The undeclared names that no header has, and that no macro of one may have declared. */
  #mistakesIn(reading: ParsedTranslation): Diagnostic[] {
    const { diagnostics, text } = reading;
    const errors = diagnostics.filter(({ code }) =>
      code === "undeclared-name" || code === "no-valid-reading"
    );
    return errors.slice(0, MOST_SUSPECTS).filter((error) => {
      const [name] = suspectsOf(error, text);
      if (name === undefined) return false;
      if (this.#mayLack(name) && !isSlip(name, error, reading)) return false;
      const first = firstUse(name, text);
      const statement = /[^;{}]*$/.exec(text.slice(Math.max(0, first - REACH), first))?.[0];
      return !statement?.match(/\b[A-Z_]\w*(?=\s*\()/g)?.some((each) => this.#mayLack(each));
    });
  }
}

function firstUse(name: string, text: string): number {
  return text.search(new RegExp(`\\b${name}\\b`));
}

/** Whether a name is nearly one of the program's own, and not one that libraries are known to have. */
function isSlip(name: string, { related }: Diagnostic, reading: ParsedTranslation): boolean {
  return related !== undefined && !isBundled(reading.locate(related[0].start).file) &&
    !/^_|_t$/.test(name) && !isPosixName(name);
}

function withDiagnostics<Result extends ParsedTranslation>(
  result: Result,
  added: Diagnostic[],
): Result {
  const diagnostics = [...added, ...result.diagnostics].sort((a, b) => a.start - b.start);
  return { ...result, diagnostics };
}

/** The names whose absence could cause a diagnostic. For a syntax error, those that look like macros. */
function suspectsOf({ code, severity, start, end }: Diagnostic, text: string): string[] {
  if (code === "undeclared-name" || code === "no-valid-reading" || code === "implicit-function") {
    return [...text.slice(start, end).match(/^\w+$/) ?? []];
  }
  if (severity !== "error" || (code !== "syntax-error" && code !== "unknown-macro")) return [];
  const before = text.slice(Math.max(0, start - REACH), start).split("\n").at(-1);
  const after = text.slice(start, start + REACH).split("\n")[0];
  const line = `${before}${after}`.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, " ");
  return (line.match(/\b[A-Z_]\w*/g) ?? [])
    .filter((name) => !KEYWORDS.has(name) && !name.startsWith("__builtin_"));
}

function warning(name: string, { start, end }: Span): Diagnostic {
  const message = `the bundled headers may lack '${excerpt(name)}', ` +
    "so names are inferred from their use";
  return { severity: "warning", code: "partial-header", message, start, end };
}
