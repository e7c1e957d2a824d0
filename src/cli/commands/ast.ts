import type { FileCommand } from "../file_command.ts";
import { jsonPieces } from "../json.ts";

export const runOnFile: FileCommand = ({ source, options }, parser, settings) => {
  const result = settings.switches.has("--ambiguous")
    ? parser.parseAmbiguous(source, options)
    : parser.parse(source, options);
  return {
    result,
    *text(): Generator<string> {
      yield* jsonPieces(result.ast, settings.standardOutput.terminal);
      yield "\n";
    },
    fields: () => ({ text: result.text, ast: result.ast }),
  };
};
