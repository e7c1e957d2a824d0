import type { FileCommand } from "../file_command.ts";

export const runOnFile: FileCommand = ({ source, options }, parser) => ({
  result: parser.parse(source, options),
});
