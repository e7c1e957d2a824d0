/** Parses the editor's text, and leads the results back from the preprocessed text to it. */
import {
  type AmbiguousParseResult,
  type Diagnostic,
  disambiguate,
  type DisambiguateResult,
  type Parser,
  type Span,
} from "clearc";
import type { Analysis, Input, Problem, Range } from "../protocol.ts";
import { shorten, type TypeDecision } from "./wording.ts";

const FILE_NAME = "playground.c";

export interface Parsed {
  source: string;
  ambiguous: AmbiguousParseResult;
  resolved: DisambiguateResult;
  /** The decisions outside headers. */
  decisions: TypeDecision[];
  /** Where a span was written in the editor; null if it is in a header. */
  rangeOf(span: Span): Range | null;
}

/** Runs the two stages apart, since the losing readings exist only in the first one's tree. */
export function analyze(parser: Parser, input: Input): { parsed: Parsed; analysis: Analysis } {
  const { source, std, infer } = input;
  const started = performance.now();
  const ambiguous = parser.parseAmbiguous(source, {
    fileName: FILE_NAME,
    // There are no files here, only the bundled headers.
    readFile: () => undefined,
    std,
    ...(infer && { undeclared: "infer" }),
  });
  const resolved = disambiguate(ambiguous.ast);
  const milliseconds = performance.now() - started;

  // Decoding drops a byte order mark, which the editor keeps.
  const shift = source.length - (ambiguous.originalText(FILE_NAME) ?? source).length;
  function rangeOf(span: Span): Range | null {
    const range = ambiguous.originalRange(span) ??
      ambiguous.originalRange({ start: span.start, end: span.start + 1 });
    return range?.file === FILE_NAME ? { from: range.start + shift, to: range.end + shift } : null;
  }

  const parsed: Parsed = { source, ambiguous, resolved, decisions: [], rangeOf };
  const analysis: Analysis = {
    ambiguities: [],
    problems: [...ambiguous.diagnostics, ...resolved.diagnostics]
      .map((diagnostic) => problemOf(diagnostic, parsed))
      .sort((a, b) => a.from - b.from),
    typeNames: typeNamesOf(parsed),
    milliseconds,
  };
  for (const decision of resolved.decisions) {
    const range = rangeOf(decision);
    const { ambiguity } = decision;
    // Only the option `preprocess: false`, which the page does not offer, gives the second kind.
    if (!range || ambiguity === "identifier-or-constant") continue;
    parsed.decisions.push({ ...decision, ambiguity });
    analysis.ambiguities.push({
      ...range,
      code: shorten(ambiguous.text.slice(decision.start, decision.end), 24),
      isType: decision.kind === "typedef",
      basis: decision.basis,
    });
  }
  return { parsed, analysis };
}

/** A problem inside a header is shown on the `#include` that led to it. */
function problemOf(diagnostic: Diagnostic, { source, ambiguous, rangeOf }: Parsed): Problem {
  const { severity, code, message, start } = diagnostic;
  const range = rangeOf(diagnostic);
  if (range) return { ...range, severity, code, message };
  const { file, line } = ambiguous.locate(start);
  const include = ambiguous.origins(start).findLast(({ kind }) => kind === "include");
  const lines = source.split("\n", include?.location.line ?? 1);
  const to = lines.join("\n").length;
  const from = to - lines[lines.length - 1].length;
  return { from, to, severity, code, message: `${file}:${line}: ${message}` };
}

function typeNamesOf({ source, resolved, rangeOf }: Parsed): Range[] {
  return resolved.symbols
    .filter(({ kind }) => kind === "typedef")
    .flatMap(({ name, declarations, references }) =>
      [...declarations, ...references].flatMap((span) => {
        // A name that a macro made leads to the macro's call, which is no type.
        const range = rangeOf(span);
        return range && source.slice(range.from, range.to) === name ? [range] : [];
      })
    );
}
