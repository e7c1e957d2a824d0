/**
 * Damages pieces of C and reads them under every option, to find hangs, crashes and broken trees.
 * The first case of each fault is shrunk and shown. A seed gives the same cases from the same files.
 *
 *     npm run fuzz -- [--seconds 600] [--seed 1] [FILE | FOLDER]...
 */
import { parseArgs } from "node:util";
import { fuzz } from "./watchdog.ts";

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { seconds: { type: "string", default: "600" }, seed: { type: "string", default: "1" } },
});
const [seconds, seed] = [Number(values.seconds), Number(values.seed)];
if (!(seconds > 0) || !Number.isInteger(seed)) throw new Error("--seconds and --seed take numbers");

const counts = new Map<string, number>();
const paths = positionals.length > 0 ? positionals : ["tests"];
const cases = await fuzz({ seed, paths, seconds, cases: Number.MAX_SAFE_INTEGER }, (failure) => {
  const { index, fault, input } = failure;
  // Cases that hang or are slow share their words, but not always their cause.
  if (!counts.has(fault) || /^(it|the process) /.test(fault)) {
    console.log(`case ${index}: ${fault}\n  ${JSON.stringify(input)}`);
  }
  counts.set(fault, (counts.get(fault) ?? 0) + 1);
});
for (const [fault, count] of counts) console.log(`${String(count).padStart(6)} ${fault}`);
const failed = [...counts.values()].reduce((sum, count) => sum + count, 0);
console.log(`${cases - failed} passed, ${failed} failed`);
Deno.exitCode = failed > 0 ? 1 : 0;
