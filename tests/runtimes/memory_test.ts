// Each program runs under a capped heap, where passing it would end the process.

import assert from "node:assert/strict";
import { createParser } from "../../mod.ts";
import { ROOT, run } from "./run.ts";

async function underHeap(mebibytes: number, program: string) {
  const { stdout } = await run(ROOT, [
    Deno.execPath(),
    "eval",
    `--v8-flags=--max-old-space-size=${mebibytes}`,
    `import { DENSE_INPUTS } from "./bench/dense_inputs.ts";
     const limitOf = ({ diagnostics }) =>
       diagnostics.map(({ message }) => /limits\\.(\\w+)/.exec(message)?.[1]).find(Boolean) ?? "fits";
     ${program}`,
  ]);
  return stdout.trim().split("\n");
}

const PARSE = `const parser = await (await import("./mod.ts")).createParser();
  const parse = (name, size) => {
    const [write, options] = DENSE_INPUTS[name];
    console.log(limitOf(parser.parse(write(size), options)));
  };`;

Deno.test("the default limit follows the heap: what one refuses, a larger one reads", async () => {
  const program = `${PARSE} parse("operators", 1e6); parse("operators", 1e3);`;
  assert.deepEqual(await underHeap(64, program), ["memory", "fits"]);
  assert.deepEqual(await underHeap(256, program), ["fits", "fits"]);
});

Deno.test("nodes, tokens, text and lists each count against the limit", async () => {
  const names = [
    "lone names",
    "new names",
    "one function",
    "pragmas",
    "definitions",
    "skipped ranges",
    "comments as is",
    "one macro call",
    "doubled names",
  ];
  const program = `${PARSE} for (const name of ${JSON.stringify(names)}) parse(name, 1.5e6);`;
  assert.deepEqual(await underHeap(48, program), names.map(() => "memory"));
});

// The heap gets what the worker's limit on WASM memory leaves of 128 MB.
Deno.test("the example worker answers dense input within 128 MB", async () => {
  const names = ["operators", "numbers", "one sum", "doubled tokens", "doubled strings"];
  const program = `const { default: worker } = await import("./examples/worker/worker.ts");
    const ask = async (body) => {
      const response = await worker.fetch(new Request("http://localhost/", { method: "POST", body }));
      const text = await response.text();
      console.log(/limits\\.(\\w+)/.exec(text)?.[1] ?? response.status);
    };
    for (const name of ${JSON.stringify(names)}) await ask(DENSE_INPUTS[name][0](480_000));
    await ask("#define D(x) x x\\nint a; void f(void) {" + "D(".repeat(17) + "a-a;" + ")".repeat(17) + "}");
    await ask("int a;");`;
  const answers = await underHeap(128 - 40, program);
  assert.equal(answers.pop(), "200");
  assert.equal(answers.length, names.length + 1);
  for (const answer of answers) assert.match(answer, /^(memory|wasmMemory|macroExpansion|200)$/);
});

Deno.test("past the limit, what came before is kept and the rest is one error node", async () => {
  const parser = await createParser();
  const source = `int a;\n${"void f(void) { a - a; }\n".repeat(20_000)}`;
  const { ast, diagnostics, text } = parser.parse(source, { limits: { memory: 8e6 } });
  const rest = ast.items.at(-1);
  assert.deepEqual(diagnostics.map(({ code, start }) => [code, start]), [
    ["limit-exceeded", rest.start],
  ]);
  assert.equal(rest.text, text.slice(ast.items.at(-2).end));
  assert.ok(ast.items.length > 1000);
  assert.deepEqual(parser.parse(source).diagnostics, []);
});
