/**
 * The process that runs cases. It writes a line of JSON as each one ends, so the watchdog knows which
 * case was running if the lines stop.
 */
import { writeSync } from "node:fs";
import { argv, cpuUsage } from "node:process";
import { createParser } from "clearc";
import { type Case, makeCase, samplesIn } from "./cases.ts";
import { check } from "./checks.ts";
import type { Failure, Job } from "./watchdog.ts";

/** No case has more than a few pages of text, so this much time means a cost that is not linear. */
const SLOW_SECONDS = 3;

const MOST_ATTEMPTS = 1500;

const { seed, paths, first }: Job & { first: number } = JSON.parse(argv[2]);
const samples = samplesIn(paths);
let parser = await createParser();

/** What went wrong, in words that are alike for the cases of one fault. */
function faultOf(input: Case): string | undefined {
  try {
    check(parser, input);
    return undefined;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const place = error.name === "AssertionError" ? "" : error.stack?.match(/src\/\S+\.ts/)?.[0];
    return `${error.message.split("\n")[0].replace(/\d+/g, "N").slice(0, 120)} ${place ?? ""}`;
  }
}

/** Takes out ever smaller stretches, for as long as the fault stays. */
function shrunk(input: Case, fault: string): Case {
  let best = input, attempts = 0;
  for (const key of ["header", "source", "header", "source"] as const) {
    for (let size = 512; size >= 1; size >>= 1) {
      for (let at = 0; at < best[key].length && attempts++ < MOST_ATTEMPTS;) {
        const smaller = { ...best, [key]: best[key].slice(0, at) + best[key].slice(at + size) };
        if (faultOf(smaller) === fault) best = smaller;
        else at += size;
        report({});
      }
    }
  }
  return best;
}

function report(line: { done?: true; failure?: Failure }): void {
  writeSync(1, `${JSON.stringify(line)}\n`);
}

const seen = new Set<string>();
for (let index = first;; index++) {
  const input = makeCase(samples, seed, index);
  const before = cpuUsage();
  const fault = faultOf(input);
  if (fault !== undefined) {
    const smallest = seen.has(fault) ? input : shrunk(input, fault);
    seen.add(fault);
    report({ failure: { index, fault, input: smallest } });
    parser = await createParser();
  } else if (cpuUsage(before).user > SLOW_SECONDS * 1e6) {
    report({ failure: { index, fault: "it is slow", input } });
  }
  report({ done: true });
}
