import { codeOutput, type FileCommand } from "../file_command.ts";

export const runOnFile: FileCommand = ({ source, options }, parser, settings) => {
  const result = parser.preprocess(source, options);
  return { result, ...codeOutput(result.text, settings) };
};
