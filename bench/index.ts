/**
 * Indexes the first 3,000 files of Linux's fs, kernel, mm and net, and every tenth of those, each in
 * a new process with a heap of 1 GB. It fails unless ten times the files take at most twelve times the
 * processor time.
 *
 *     deno run -A bench/index.ts LINUX [FILES] [--generated BUILD] [--once [--step N]]
 *
 * BUILD is the output folder of `make O=BUILD defconfig prepare`, for its generated headers. `--once`
 * measures FILES files alone, every Nth one, in this process.
 */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { createParser } from "clearc";
import { createProject } from "clearc/edit";

const FOLDERS = ["fs", "kernel", "mm", "net"];
const INCLUDE_PATHS = ["arch/x86/include", "include", "arch/x86/include/uapi", "include/uapi"];
const GENERATED_PATHS = [
  "arch/x86/include/generated",
  "include",
  "arch/x86/include/generated/uapi",
  "include/generated/uapi",
];
const FORCED = ["compiler-version.h", "kconfig.h", "compiler_types.h"];
const MOST_GROWTH = 12;

interface Measurement {
  files: number;
  seconds: number;
  heapMB: number;
  arraysMB: number;
  peakResidentMB: number;
  referencesToKfree: number;
  queryMs: number;
  updateMs: number;
}

/** In the order of their paths, as a walk of the folders gives them. */
function sample(count: number, step: number): string[] {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".c")).map((path) => `${folder}/${path}`)
  ).sort().filter((_, index) => index % step === 0);
  if (files.length < count) throw new Error(`The tree has only ${files.length} files`);
  return files.slice(0, count);
}

function secondsOf(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function held(): { heapUsed: number; external: number } {
  Reflect.get(globalThis, "gc")();
  return process.memoryUsage();
}

async function measure(
  count: number,
  step: number,
  build: string | undefined,
): Promise<Measurement> {
  const files = sample(count, step);
  const { index, fileChanged } = createProject(await createParser(), {
    files,
    includePaths: [
      ...INCLUDE_PATHS,
      ...build ? GENERATED_PATHS.map((path) => `${build}/${path}`) : [],
    ],
    forcedIncludes: FORCED.map((name) => `include/linux/${name}`),
    defines: { __KERNEL__: "1", KBUILD_MODNAME: '"module"', KBUILD_MODFILE: '"module"' },
    readFile(path) {
      try {
        return readFileSync(path, "utf8");
      } catch {
        return undefined;
      }
    },
  });
  let peak = 0, referencesToKfree = 0;
  const megabytes = (bytes: number): number => Math.round(bytes / 2 ** 20);
  const seconds = secondsOf(() => {
    for (let left = count; left > 0;) {
      left = index.build(10);
      const { rss } = process.memoryUsage(), { user, system } = process.cpuUsage();
      peak = Math.max(peak, rss);
      if (left % 50 !== 0 && count >= 100) continue;
      const time = `${Math.round((user + system) / 1e6)} s`;
      console.error(
        `${count - left} files, ${time}, ${megabytes(held().heapUsed)} MB of heap held`,
      );
    }
  });
  const queryMs = 1000 * secondsOf(() => {
    for (const { references } of index.entitiesNamed("kfree")) {
      referencesToKfree += references.length;
    }
  });
  const updateMs = 1000 * secondsOf(() => (fileChanged(files[0]), index.build()));
  const { heapUsed, external } = held();
  if (index.build(0) > 0 || referencesToKfree === 0) throw new Error("The index is not whole");
  return {
    files: count,
    seconds: Math.round(seconds),
    heapMB: megabytes(heapUsed),
    arraysMB: megabytes(external),
    peakResidentMB: megabytes(peak),
    referencesToKfree,
    queryMs: Math.round(queryMs),
    updateMs: Math.round(updateMs),
  };
}

function inNewProcess(
  tree: string,
  count: number,
  step: number,
  build: string | undefined,
): Measurement {
  const flags = ["run", "-A", "--v8-flags=--max-old-space-size=1024,--expose-gc"];
  const { status, stdout } = spawnSync(
    process.execPath,
    [
      ...flags,
      import.meta.filename ?? "",
      tree,
      `${count}`,
      "--once",
      `--step=${step}`,
      ...build ? ["--generated", build] : [],
    ],
    { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] },
  );
  if (status !== 0) throw new Error(`Indexing ${count} files failed`);
  console.log(stdout.trim());
  return JSON.parse(stdout);
}

const { positionals: [tree, count = "3000"], values: { once, step = "1", generated } } = parseArgs({
  allowPositionals: true,
  options: { once: { type: "boolean" }, step: { type: "string" }, generated: { type: "string" } },
});
const build = generated && resolve(generated);
if (tree === undefined) throw new Error("Name the folder of Linux's source");
if (once) {
  process.chdir(tree);
  console.log(JSON.stringify(await measure(Number(count), Number(step), build)));
} else {
  const [few, many] = [10, 1].map((each) => inNewProcess(tree, Number(count) / each, each, build));
  const growth = many.seconds / few.seconds;
  console.log(
    `Ten times the files took ${growth.toFixed(1)} times the time (at most ${MOST_GROWTH})`,
  );
  process.exitCode = growth <= MOST_GROWTH ? 0 : 1;
}
