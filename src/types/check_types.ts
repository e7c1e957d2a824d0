/** The diagnostics of `analyze`, for a caller that must also know where there were none at all. */
import type { Diagnostic } from "../source/diagnostic.ts";
import { orderDiagnostics } from "../source/limits.ts";
import { type AnalyzeInput, type AnalyzeOptions, NO_MODEL, prepared } from "./analyze.ts";
import { weighedDiagnostics } from "./doubtful_errors.ts";

export interface TypeCheck {
  /** As `analyze` gives them. */
  diagnostics: Diagnostic[];
  /** All that were found, before those in doubt were merged or dropped. */
  found: readonly Diagnostic[];
}

export function checkTypes(input: AnalyzeInput, options: AnalyzeOptions): TypeCheck {
  const { model, limits, start } = prepared(input, options);
  if (model === undefined) return { diagnostics: [NO_MODEL], found: [] };
  const checker = start(false).checkBodies();
  return {
    diagnostics: orderDiagnostics(weighedDiagnostics(checker), limits),
    found: checker.diagnostics,
  };
}
