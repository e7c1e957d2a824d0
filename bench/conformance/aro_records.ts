/**
 * Runs the layout tests of Aro (github.com/Vexu/arocc), which hold the answers of gcc, clang and MSVC
 * as static assertions. A file passes if it gets no error and each assertion is known to hold.
 *
 *     deno run -A bench/conformance/aro_records.ts arocc/test/records [TARGET...]
 */
import { analyze, createParser, walk } from "../../mod.ts";
import { TARGET_NAMES, type TargetName } from "../../src/target/triple.ts";

const ARO_NAMES: Record<TargetName, string> = {
  "x86_64-linux-gnu": "x86_64-x86_64-linux-gnu",
  "i686-linux-gnu": "x86-i686-linux-gnu",
  "aarch64-linux-gnu": "aarch64-generic-linux-gnu",
  "x86_64-windows-msvc": "x86_64-x86_64-windows-msvc",
  "i686-windows-msvc": "x86-i686-windows-msvc",
  "x86_64-windows-gnu": "x86_64-x86_64-windows-gnu",
  "aarch64-apple-darwin": "aarch64-generic-macos-none",
  "x86_64-apple-darwin": "x86_64-x86_64-macos-none",
  "arm-none-eabi": "arm-baseline-other-eabi",
  "riscv32-none-elf": "riscv32-baseline_rv32-other-eabi",
  avr: "avr-avr2-other-eabi",
  "wasm32-wasi": "wasm32-generic-wasi-musl",
};

const [folder, ...chosen] = Deno.args;
if (folder === undefined) throw new Error("name the folder test/records of Aro");
const parser = await createParser();
const files = [...Deno.readDirSync(folder)].map(({ name }) => name)
  .filter((name) => name.endsWith("_test.c")).sort()
  .map((name) => ({ name, source: Deno.readTextFileSync(`${folder}/${name}`) }));

/** The macros that select a target's answers, by a line `// MAPPING|MACRO|target:Compiler|...`. */
function macrosFor(source: string, target: TargetName): string[] | undefined {
  for (const [, macro, list] of source.matchAll(/^\/\/ MAPPING\|(\w+)(.*)/gm)) {
    if (!list.includes(`|${ARO_NAMES[target]}:`)) continue;
    return [macro, "SKIP_OFFSETS", ...target.endsWith("msvc") ? ["MSVC"] : []];
  }
  return undefined;
}

function failuresOf(source: string, target: TargetName, macros: string[]): string[] {
  const defines = Object.fromEntries(macros.map((name) => [name, "1"]));
  const result = parser.parse(source, { target, defines }), program = analyze(result);
  const failures: string[] = [];
  walk(result.ast, {
    StaticAssertDeclaration({ test }) {
      if (program.evaluate(test) === 1n) return;
      const ours = test.type === "BinaryExpression" ? program.evaluate(test.left) : undefined;
      failures.push(`${result.text.slice(test.start, test.end)}, but it is ${ours}`);
    },
  });
  const errors = [...result.diagnostics, ...program.diagnostics]
    .filter(({ severity }) => severity === "error");
  return [...failures, ...errors.map(({ message }) => message)];
}

for (const target of TARGET_NAMES) {
  if (chosen.length > 0 && !chosen.includes(target)) continue;
  let tried = 0, passed = 0;
  for (const { name, source } of files) {
    const macros = macrosFor(source, target);
    if (macros === undefined) continue;
    const [first] = failuresOf(source, target, macros);
    tried++;
    if (first === undefined) passed++;
    else console.log(`  ${name}: ${first}`);
  }
  console.log(`${target}: ${passed} of ${tried} files pass`);
  if (passed < tried || tried === 0) Deno.exitCode = 1;
}
