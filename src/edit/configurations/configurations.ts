import type { Notice } from "../text/notice.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { type Configuration, DEFAULT_LIMIT, Search, unreachedIn } from "./search.ts";

/** Macro settings that together reach the branches of a project's files and of their headers. */
export interface Configurations {
  /** For each main file, in their order. Its first configuration is the one that was given. */
  files: { file: string; configurations: Configuration[] }[];
  /** The outermost branches that none reaches, each with the reason. */
  unreached: Notice[];
}

export function findConfigurations(
  workspace: Workspace,
  units: readonly Unit[],
  limit: number = DEFAULT_LIMIT,
): Configurations {
  if (!Number.isInteger(limit) || limit < 1) {
    throw new TypeError("limit must be an integer above 0");
  }
  const files: Configurations["files"] = [];
  function* searches(): Generator<Search> {
    for (const unit of units) {
      const search = new Search(workspace, unit, limit);
      search.cover();
      search.separate();
      const configurations = search.rounds.map(({ flags, options }) => ({ flags, options }));
      files.push({ file: unit.fileName, configurations });
      yield search;
    }
  }
  return { files, unreached: unreachedIn(searches()) };
}
