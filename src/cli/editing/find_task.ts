// The share of a search that one thread does.

import type { FileFindings } from "../../../edit.ts";
import type { Invocation } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { openProject } from "./project.ts";

export interface FindSettings {
  invocation: Invocation;
  pattern: string;
  replacement: string | undefined;
  where: Record<string, string>;
}

export interface FindJob {
  file: string;
  /** Among the main files of the project. */
  index: number;
}

export async function startTask(
  { invocation, pattern, replacement, where }: FindSettings,
): Promise<(job: FindJob) => FileFindings> {
  const { project } = await openProject(invocation);
  const search = project?.startSearch(pattern, replacement, { where });
  return ({ file, index }) => {
    if (search?.files[index] !== file) throw new Failure("the files changed during the search");
    return search.searchFile(index);
  };
}
