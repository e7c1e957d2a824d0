/**
 * Compares layouts and constants with clang's on every target, and with gcc's where it decides,
 * for more seeds than the tests try.
 *
 *     deno run -A bench/conformance/generated_types.ts FIRST_SEED SEEDS [TARGET...]
 */
import { createParser } from "../../mod.ts";
import { TARGET_NAMES } from "../../src/target/triple.ts";
import { compareGenerated } from "../../tests/types/generated.ts";
import { compareWithGcc, GCC_COMMANDS } from "../../tests/types/generated_gcc.ts";

const [first = 1, seeds = 20] = Deno.args.slice(0, 2).map(Number);
const parser = await createParser();
for (const target of Deno.args.length > 2 ? Deno.args.slice(2) : TARGET_NAMES) {
  report(target, "clang", (seed) => compareGenerated(parser, seed, target, 100));
  const gcc = GCC_COMMANDS.get(target);
  if (gcc) report(target, gcc.join(" "), (seed) => compareWithGcc(parser, seed, target, 100));
}

function report(
  target: string,
  compiler: string,
  compare: (seed: number) => { records: number; values: number; differences: string[] },
): void {
  let records = 0, values = 0, wrong = 0;
  for (let seed = first; seed < first + seeds; seed++) {
    const outcome = compare(seed);
    records += outcome.records;
    values += outcome.values;
    wrong += outcome.differences.length;
    for (const line of outcome.differences.slice(0, 4)) console.log(`  seed ${seed}: ${line}`);
  }
  console.log(
    `${target}, ${compiler}: ${wrong} differences in ${records} records and ${values} values`,
  );
  if (wrong > 0) Deno.exitCode = 1;
}
