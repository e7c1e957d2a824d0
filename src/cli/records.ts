// The shapes that `--format json` gives to diagnostics and decisions: the library's own, with each
// place also located in the user's files, since a tool that reads them cannot call `locate`.

import type { Decision, Diagnostic, Places, SourceLocation, Span } from "../../mod.ts";

function located<T extends Span>(span: T, places: Places): T & SourceLocation {
  return { ...places.locate(span.start), ...span };
}

export function diagnosticRecord(diagnostic: Diagnostic, places: Places): object {
  // The record keeps its released fields.
  const { name: _name, doubt: _doubt, ...fields } = diagnostic;
  return {
    ...located(fields, places),
    related: (diagnostic.related ?? []).map((place) => located(place, places)),
    origins: places.origins(diagnostic.start),
  };
}

export function decisionRecord(decision: Decision, places: Places): object {
  const { declaration } = decision;
  return { ...located(decision, places), declaration: declaration && located(declaration, places) };
}
