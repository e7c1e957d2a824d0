import assert from "node:assert/strict";
import { fuzz } from "../../bench/fuzz/watchdog.ts";
import { pathOf } from "../project/repository.ts";
import { RUNS } from "./invariants.ts";

Deno.test("damaged C never hangs, throws or gives a broken tree, under any option", async () => {
  const failures = [];
  const job = {
    seed: RUNS.seed,
    paths: [pathOf("tests")],
    cases: 12 * RUNS.numRuns,
    seconds: 3600,
  };
  const cases = await fuzz(job, (failure) => failures.push(failure));
  assert.deepEqual(failures, []);
  assert.equal(cases, job.cases);
});
