import { analyze, type ParseResult } from "../../../mod.ts";
import type { Diagnosed, FileCommand } from "../file_command.ts";
import type { RunSettings } from "../file_report.ts";

export const runOnFile: FileCommand = ({ source, options }, parser, settings) => ({
  result: settings.switches.has("--types")
    ? withTypesChecked(parser.parse(source, options), settings)
    : parser.check(source, options),
});

function withTypesChecked(result: ParseResult, { limits }: RunSettings): Diagnosed {
  // One error has explained all that is wrong with C++.
  if (result.diagnostics.some(({ code }) => code === "c-plus-plus")) return result;
  const diagnostics = [...result.diagnostics, ...analyze(result, { limits }).diagnostics];
  return { ...result, diagnostics: diagnostics.sort((a, b) => a.start - b.start) };
}
