// Turns the files of a call into a project.

import { createProject, type Project } from "../../../edit.ts";
import { createParser, type Parser } from "../../../mod.ts";
import type { Invocation } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { isFolder, sourcesUnder, withSlashes } from "../files.ts";
import { createInputReader, type ReadInput } from "../input_reader.ts";
import { type Input, type InputList, listInputs } from "../inputs.ts";

export interface OpenProject extends InputList {
  parser: Parser;
  /** Undefined if no file could be read. */
  project: Project | undefined;
  /** Each input, or why it could not be read. */
  outcomes: Map<Input, ReadInput | Failure>;
}

export async function openProject(invocation: Invocation): Promise<OpenProject> {
  const [list, parser] = await Promise.all([listInputs(invocation), createParser()]);
  const read = createInputReader(invocation);
  const outcomes = new Map(list.inputs.map((input): [Input, ReadInput | Failure] => {
    try {
      return [input, read(input)];
    } catch (error) {
      if (error instanceof Failure) return [input, error];
      throw error;
    }
  }));
  const files = [...outcomes.values()].filter((each): each is ReadInput =>
    !(each instanceof Failure)
  );
  if (files.length === 0) return { ...list, parser, outcomes, project: undefined };
  const sources = new Map(files.map(({ file, source }) => [file, source]));
  const { readFile, realPath } = files[0].options;
  const project = createProject(parser, {
    files: files.map(({ file, options }) => ({ ...options, fileName: file })),
    headers: invocation.paths.filter(isFolder).flatMap((folder) =>
      [...sourcesUnder(folder, ".h")].filter(({ failure }) => !failure).map(({ path }) =>
        withSlashes(path)
      )
    ),
    readFile: (path) => sources.get(path) ?? readFile?.(path),
    realPath,
  });
  return { ...list, parser, outcomes, project };
}
