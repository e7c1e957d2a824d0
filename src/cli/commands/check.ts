import { createProject } from "../../../edit.ts";
import type { FileCommand } from "../file_command.ts";

/**
 * A project keeps the text of every file that it has read, so each input gets one of its own. What
 * the inputs' headers declare is still read once, since the parser keeps that.
 */
export const runOnFile: FileCommand = ({ file, source, options }, parser, { switches }) => {
  const project = createProject(parser, {
    files: [{ ...options, fileName: file }],
    readFile: (path) => path === file ? source : options.readFile?.(path),
    realPath: options.realPath,
  });
  return { result: project.check(file, { types: switches.has("--types") }) };
};
