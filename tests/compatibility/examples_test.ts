// Programs written for release 0.1.0 (commit 7b902f8) keep working. `outputs.jsonl` is what `runs.ts`
// gave with that commit's library. Never change it or `examples/`: mend the library instead.

import assert from "node:assert/strict";
import { filesUnder, read } from "../project/repository.ts";
import { attempt, ROOT } from "../runtimes/run.ts";
import { RUNS } from "./runs.ts";

const recorded = read("tests/compatibility/outputs.jsonl").trim().split("\n").map((line) =>
  JSON.parse(line)
);

Deno.test("every recorded run is made", () => {
  assert.deepEqual(RUNS.map(([name]) => name), recorded.map(({ name }) => name));
});

for (const [index, [name, run]] of RUNS.entries()) {
  Deno.test(`as in the release: ${name}`, async () => {
    assert.deepEqual(JSON.parse(JSON.stringify(await run())), recorded[index].output);
  });
}

// A union may gain members, which only a table over all of them notices. The playground has three.
Deno.test("the release's examples type-check, but for tables over a union that grew", async () => {
  const files = filesUnder("tests/compatibility/examples", /\.ts$/);
  const { stderr } = await attempt(ROOT, [Deno.execPath(), "check", "--quiet", ...files]);
  const errors = [...stderr.matchAll(/^TS\d+ \[ERROR\]: (.*?)(?: in type .*)?\n(.*?)(?::|$)/gm)];
  assert.deepEqual(errors.map(([, message, place]) => `${place}: ${message}`), [
    `const NODE_TYPES: Property '"macro-or-name"' is missing`,
    "const KINDS: Property 'macro' is missing",
    `const TITLES: Property '"macro-or-name"' is missing`,
  ], stderr);
});
