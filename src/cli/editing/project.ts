// Turns the files of a call into a project.

import { createParser, type Parser } from "../../../mod.ts";
import { type AssembledProject, assembleProject, type Project } from "../../edit/project.ts";
import type { Invocation } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { isFolder, sourcesUnder, withSlashes } from "../files.ts";
import { createInputReader, type ReadInput } from "../input_reader.ts";
import { type Input, type InputList, listInputs } from "../inputs.ts";
import { threadsFor } from "../pool.ts";

export interface OpenProject extends InputList {
  parser: Parser;
  /** Undefined if no file could be read. */
  project: Project | undefined;
  /** The same project, with its parts. */
  assembled: AssembledProject | undefined;
  /** Each input, or why it could not be read. */
  outcomes: Map<Input, ReadInput | Failure>;
}

/** Listing the inputs prints what was found, so a worker gives those that are `listed` already. */
export async function openProject(
  invocation: Invocation,
  listed?: InputList,
): Promise<OpenProject> {
  const [list, parser] = await Promise.all([listed ?? listInputs(invocation), createParser()]);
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
  if (files.length === 0) {
    return { ...list, parser, outcomes, project: undefined, assembled: undefined };
  }
  const sources = new Map(files.map(({ file, source }) => [file, source]));
  const { readFile, realPath } = files[0].options;
  const assembled = assembleProject(parser, {
    files: files.map(({ file, options }) => ({ ...options, fileName: file })),
    headers: invocation.paths.filter(isFolder).flatMap((folder) =>
      [...sourcesUnder(folder, ".h")].filter(({ failure }) => !failure).map(({ path }) =>
        withSlashes(path)
      )
    ),
    readFile: (path) => sources.get(path) ?? readFile?.(path),
    realPath,
  });
  return { ...list, parser, outcomes, project: assembled.project, assembled };
}

/** One main file, for a thread that has opened the project itself. */
export interface UnitJob {
  file: string;
  /** Among the main files of the project. */
  index: number;
}

export function checkJob(
  assembled: AssembledProject | undefined,
  { file, index }: UnitJob,
): asserts assembled is AssembledProject {
  if (assembled?.sources.units[index]?.fileName === file) return;
  throw new Failure("the files changed while they were read");
}

/** Standard input can be read only once, and so by one thread. */
export function threadsForUnits(count: number, invocation: Invocation): number {
  return invocation.paths.includes("-") ? 1 : threadsFor(count, invocation);
}
