import type { TranslationUnit, Unresolved } from "../ast/types.ts";
import type { DisambiguateResult } from "../disambiguate/result.ts";
import type { PreprocessResult } from "../preprocess/mod.ts";

/** What `parse` returns. */
export interface ParseResult extends PreprocessResult, DisambiguateResult {}

/** What `check` returns. Its diagnostics are those of `parse`, not only the preprocessor's. */
export interface CheckResult extends PreprocessResult {}

/** What `parseAmbiguous` returns. */
export interface AmbiguousParseResult extends PreprocessResult {
  /** The tree, with an ambiguous node wherever the reading depends on what a name is. */
  ast: TranslationUnit<Unresolved>;
}
