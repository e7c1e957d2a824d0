import { print } from "../../../mod.ts";
import { codeOutput, type FileCommand } from "../file_command.ts";

export const runOnFile: FileCommand = ({ source, options }, parser, settings) => {
  const result = parser.parse(source, options);
  const text = print(result.ast, { parenthesize: settings.switches.has("--parenthesize") });
  return { result, ...codeOutput(text, settings) };
};
