/** The real projects that the benchmarks read, from checkouts in the folder `CLEARC_PROJECTS`. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { env } from "node:process";

export interface Project {
  /** Where to run a compiler. The files and flags are relative to it. */
  folder: string;
  files: string[];
  flags: string[];
}

const PROJECTS = {
  lua: { sources: ".", names: /^l.*\.c$/, flags: [] },
  redis: {
    sources: "src",
    names: /\.c$/,
    flags: ["hiredis", "linenoise", "lua/src", "hdr_histogram", "fpconv", "fast_float"]
      .map((name) => `-Ideps/${name}`),
  },
  git: { sources: ".", names: /\.c$/, flags: ["-I.", "-DNO_OPENSSL", "-DNO_GETTEXT"] },
};

export type ProjectName = keyof typeof PROJECTS;

/** Nothing is built, so the files that gcc then rejects are left out. */
export function project(name: ProjectName): Project {
  const { sources, names, flags } = PROJECTS[name];
  const folder = resolve(env.CLEARC_PROJECTS ?? ".", name);
  if (!existsSync(folder)) {
    const all = Object.keys(PROJECTS).join(", ");
    throw new Error(`Set CLEARC_PROJECTS to a folder that holds checkouts named ${all}`);
  }
  const files = readdirSync(join(folder, sources)).filter((file) => names.test(file)).sort()
    .map((file) => join(sources, file))
    .filter((file) =>
      spawnSync("gcc", ["-w", "-fsyntax-only", ...flags, file], { cwd: folder }).status === 0
    );
  return { folder, files, flags };
}
