// Compares the preprocessor's tokens with a compiler's, and the time that each takes.
//
//   deno run -A bench/conformance/tokens.ts [--cc=gcc] [-std=STD] [-DNAME[=VALUE]] [-IDIR] FILE...
//
// A FILE of the form `<stdio.h>` stands for a file that includes that header. All files share one
// preprocessor, so that reused headers are compared too. `--time` repeats each file with a new
// preprocessor and with a used one, and prints the best times. Exits with 1 if any file differs.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import process from "node:process";
import { queryCompiler } from "../../src/cli/compiler.ts";
import { type PreprocessOptions, Preprocessor } from "../../src/preprocess/mod.ts";
import type { Standard } from "../../src/source/standard.ts";
import { tokensOf } from "../../tests/preprocess/tokens.ts";

const RUNS = 15;

const words = process.argv.slice(2);
const valuesOf = (flag: string): string[] =>
  words.filter((word) => word.startsWith(flag)).map((word) => word.slice(flag.length));
const [compiler = "gcc"] = valuesOf("--cc=");
const std = (valuesOf("-std=")[0] ?? "gnu17") as Standard;
const compilerFlags = words.filter((word) => /^-(?:std=|D|I)/.test(word));
const shared: PreprocessOptions = {
  std,
  target: queryCompiler(compiler, std),
  includePaths: valuesOf("-I"),
  defines: Object.fromEntries(
    valuesOf("-D").map((text) => {
      const [name, value = "1"] = text.split(/=(.*)/);
      return [name, value];
    }),
  ),
  readFile: (path) => existsSync(path) ? readFileSync(path) : undefined,
};

/** The least time of each piece of work. They take turns, so that a busy spell hits all alike. */
function bestTimes(...works: (() => unknown)[]): number[] {
  const best = works.map(() => Infinity);
  for (let run = 0; run < RUNS; run++) {
    works.forEach((work, index) => {
      const start = performance.now();
      work();
      best[index] = Math.min(best[index], performance.now() - start);
    });
  }
  return best;
}

const preprocessor = new Preprocessor();
const count = { same: 0, different: 0, rejected: 0, tokens: 0 };
for (const file of words.filter((word) => !word.startsWith("-"))) {
  const input = file.startsWith("<") ? `#include ${file}\n` : undefined;
  const runCompiler = (...flags: string[]): { status: number | null; stdout: string } =>
    spawnSync(compiler, [...compilerFlags, ...flags, "-w", "-E", "-xc", input ? "-" : file], {
      input,
      encoding: "utf8",
      maxBuffer: 1 << 30,
    });
  const options = { ...shared, fileName: input ? "<stdin>" : file };
  const run = (chosen: Preprocessor): ReturnType<Preprocessor["run"]> =>
    chosen.run(input ?? readFileSync(file), options);

  const theirs = runCompiler("-P");
  if (theirs.status !== 0) {
    count.rejected++;
    continue;
  }
  const { text, diagnostics } = run(preprocessor);
  const [ours, expected] = [tokensOf(text), tokensOf(theirs.stdout)];
  let index = 0;
  while (index < expected.length && ours[index] === expected[index]) index++;
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error === undefined && index === expected.length && index === ours.length) {
    count.same++;
    count.tokens += index;
  } else {
    count.different++;
    const around = (tokens: string[]): string =>
      tokens.slice(Math.max(0, index - 8), index + 8).join(" ");
    console.log(`${file}: ${error?.message ?? `token ${index} differs`}`);
    console.log(`  clearc: ${around(ours)}\n  ${compiler}: ${around(expected)}`);
  }
  if (words.includes("--time")) {
    const [peer, fresh, reused] = bestTimes(
      () => runCompiler("-o", devNull),
      () => run(new Preprocessor()),
      () => run(preprocessor),
    );
    console.log(
      `${file}: ${compiler} -E ${peer.toFixed(1)} ms, new preprocessor ${fresh.toFixed(1)} ms ` +
        `(${(fresh / peer).toFixed(2)}x), used one ${reused.toFixed(1)} ms`,
    );
  }
}
console.log(
  `${count.same} files have the same ${count.tokens} tokens as ${compiler} -E; ` +
    `${count.different} differ; ${count.rejected} that ${compiler} rejects were left out`,
);
process.exitCode = count.different > 0 || count.same === 0 ? 1 : 0;
