// The share of a rename that one thread does.

import type { TreeFindings } from "../../edit/rename/findings.ts";
import { Sites } from "../../edit/rename/occurrences.ts";
import { UnitReading } from "../../edit/rename/unit_reading.ts";
import type { Invocation } from "../arguments.ts";
import type { InputList } from "../inputs.ts";
import { checkJob, openProject, type UnitJob } from "./project.ts";

export interface RenameSettings {
  invocation: Invocation;
  listed: InputList;
  oldName: string;
  newName: string;
}

export async function startTask(
  { invocation, listed, oldName, newName }: RenameSettings,
): Promise<(job: UnitJob) => TreeFindings | undefined> {
  const { assembled } = await openProject(invocation, listed);
  const names = { old: new Sites(oldName), fresh: new Sites(newName) };
  return (job) => {
    checkJob(assembled, job);
    const { workspace, units } = assembled.sources;
    return new UnitReading(workspace, names, units[job.index]).parse(false);
  };
}
