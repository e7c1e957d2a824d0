// How the cost of find, replace and rename grows: each shape of input at one size and at ten times
// that, in a process of its own. The time is the CPU's, and the memory is above that of a tiny
// input.
//
//     deno run -A bench/editing.ts [SHAPE...]

import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { createProject, type Project } from "../edit.ts";
import { createParser } from "../mod.ts";

const times = (count: number, piece: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => piece(index)).join("");
const HEAD = "int v; int f(int);\n";

/** Each gives the texts of some files, from a count that is a multiple of 100. */
const SHAPES: Record<string, (count: number) => string[]> = {
  functions: (n) => [HEAD + times(n, (i) => `int g${i}(int a) { { int v = a; } return f(v); }\n`)],
  "one line": (n) => [`${HEAD.trim()} void g(void) { ${times(n, () => "f(v); ")}}`],
  sum: (n) => [`${HEAD}int g(void) { return ${times(n, () => "f(v) + ")}0; }`],
  macros: (
    n,
  ) => [`${HEAD}#define M(x) (f(x) + v)\nvoid g(void) {\n${times(n, () => "M(f(v));\n")}}`],
  branches: (n) => [`${HEAD}void g(void) {\n${times(n, (i) => `#ifdef O${i}\nf(v);\n#endif\n`)}}`],
  files: (n) =>
    Array.from({ length: n / 100 }, (_, i) => `${HEAD}int g${i}(void) { return f(v); }`),
};

const OPERATIONS: Record<string, (project: Project) => number> = {
  find: (project) => project.find("f($x)", { allConfigurations: true }).matches.length,
  replace: (project) =>
    project.replace("f($x)", "f($x) + 1", { allConfigurations: true }).changes.length,
  rename: (project) => project.rename({ file: "0.c", line: 1, column: 5 }, "value").changes.length,
};

const SMALL = 2000;

async function measure(shape: string, operation: string, count: number): Promise<number[]> {
  const parser = await createParser();
  const run = (count: number): void => {
    const texts = new Map(SHAPES[shape](count).map((text, index) => [`${index}.c`, text]));
    const project = createProject(parser, {
      files: [...texts.keys()],
      readFile: (path) => texts.get(path),
    });
    if (OPERATIONS[operation](project) === 0) throw new Error(`${operation} did nothing`);
  };
  run(100);
  const [time, memory] = [process.cpuUsage(), process.memoryUsage().rss];
  run(count);
  const { user, system } = process.cpuUsage(time);
  return [(user + system) / 1000, (process.memoryUsage().rss - memory) / 2 ** 20];
}

if (Deno.args[0] === "--one") {
  console.log(JSON.stringify(await measure(Deno.args[1], Deno.args[2], Number(Deno.args[3]))));
} else {
  for (const shape of Deno.args.length > 0 ? Deno.args : Object.keys(SHAPES)) {
    for (const operation of Object.keys(OPERATIONS)) {
      const [small, large] = [SMALL, 10 * SMALL].map((count): number[] => {
        const words = [
          "run",
          "-A",
          fileURLToPath(import.meta.url),
          "--one",
          shape,
          operation,
          `${count}`,
        ];
        const { stdout, stderr, status } = spawnSync(Deno.execPath(), words, { encoding: "utf8" });
        if (status !== 0) throw new Error(stderr);
        return JSON.parse(stdout);
      });
      const growth = ["ms", "MiB"].map((unit, at) =>
        `${small[at].toFixed(0)} to ${large[at].toFixed(0)} ${unit} (x${
          (large[at] / small[at]).toFixed(1)
        })`
      );
      console.log(`${shape}, ${operation}: ${growth.join(", ")}`);
    }
  }
}
