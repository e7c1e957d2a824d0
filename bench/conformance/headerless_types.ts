/**
 * Reads valid C files alone, with only the bundled headers, and prints what `analyze` reports. Each
 * report is a false one, unless a missing macro has chosen a branch that is really wrong.
 *
 *     deno run -A bench/conformance/headerless_types.ts FILE...
 */
import { analyze, createParser, formatDiagnostic } from "../../mod.ts";

const parser = await createParser();
let files = 0, failed = 0;
for (const fileName of Deno.args) {
  const result = parser.parse(Deno.readFileSync(fileName), { fileName, undeclared: "infer" });
  // An `#error` says that this configuration is not meant to compile.
  if (result.diagnostics.some(({ code }) => code === "error-directive")) continue;
  const errors = analyze(result).diagnostics.filter(({ severity }) => severity === "error");
  for (const error of errors.slice(0, 2)) console.log(formatDiagnostic(error, result));
  files++;
  if (errors.length > 0) failed++;
}
console.log(`${failed} of ${files} files have an error`);
Deno.exitCode = failed > 0 ? 1 : 0;
