/** Checks one file of a project, paying only for what it needs of its headers. */
import { openFile } from "../parser/open_file.ts";
import type { ParseOptions } from "../parser/options.ts";
import type { CheckResult, Parser, ParseResult } from "../parser/parser.ts";
import { checkTypes, type TypeCheck } from "../types/check_types.ts";

/** What to check. */
export interface CheckOptions {
  /** Whether to check types and C's other constraints too, as `analyze` does. Default false. */
  types?: boolean;
}

/** Gives the diagnostics of `parse`, and with `types` those of `analyze` among them. */
export function checkFile(
  parser: Parser,
  source: string | Uint8Array,
  options: ParseOptions,
  { types = false }: CheckOptions = {},
): CheckResult {
  if (!types) return parser.check(source, options);
  let last: (TypeCheck & Pick<ParseResult, "ast">) | undefined;
  const typesOf = (result: ParseResult): TypeCheck =>
    last = last?.ast === result.ast
      ? last
      : { ...checkTypes(result, { limits: options.limits }), ast: result.ast };
  const { preprocessed, read } = openFile(parser, source, options);
  const result = read({ checkTypes: (each) => typesOf(each).found });
  // One error has explained all that is wrong with C++.
  const isC = result.diagnostics.every(({ code }) => code !== "c-plus-plus");
  const diagnostics = [...result.diagnostics, ...isC ? typesOf(result).diagnostics : []];
  return { ...preprocessed, diagnostics: diagnostics.sort((a, b) => a.start - b.start) };
}
