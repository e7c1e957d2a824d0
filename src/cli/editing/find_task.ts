// The share of a search that one thread does.

import type { FileFindings } from "../../edit/find/file_search.ts";
import { Finder } from "../../edit/find/find.ts";
import type { Invocation } from "../arguments.ts";
import type { InputList } from "../inputs.ts";
import { checkJob, openProject, type UnitJob } from "./project.ts";

export interface FindSettings {
  invocation: Invocation;
  listed: InputList;
  pattern: string;
  replacement: string | undefined;
  where: Record<string, string>;
}

export async function startTask(
  { invocation, listed, pattern, replacement, where }: FindSettings,
): Promise<(job: UnitJob) => FileFindings> {
  const { assembled } = await openProject(invocation, listed);
  let finder: Finder | undefined;
  return (job) => {
    checkJob(assembled, job);
    const { workspace, units } = assembled.sources;
    finder ??= new Finder(workspace, units, pattern, replacement, { where });
    return finder.searchFile(job.index);
  };
}
