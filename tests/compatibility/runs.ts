// Runs the examples of release 0.1.0, which `examples/` holds unchanged, on the files of `inputs/`.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createParser } from "clearc";
import { DENO_RUN } from "../project/repository.ts";
import { attempt } from "../runtimes/run.ts";
import { EXAMPLES } from "./examples/playground/page/examples.ts";
import { analyze } from "./examples/playground/worker/analysis.ts";
import { explain } from "./examples/playground/worker/explanation.ts";
import { Outline } from "./examples/playground/worker/outline.ts";
import worker from "./examples/worker/worker.ts";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

async function script(name: string, input: string) {
  const command = [...DENO_RUN, here(`examples/${name}.ts`), input];
  const { code, stdout, stderr } = await attempt(here("inputs"), command);
  return { status: code, stdout, stderr };
}

async function post(path: string) {
  const request = new Request("http://localhost/", {
    method: "POST",
    body: readFileSync(here(path)),
  });
  return await (await worker.fetch(request)).json();
}

const parser = await createParser();

function playground(example: (typeof EXAMPLES)[number]) {
  const { parsed, analysis: { milliseconds: _, ...analysis } } = analyze(parser, example);
  const explanations = parsed.decisions.map((decision) => explain(parsed, decision));
  return { analysis, explanations, outline: new Outline(parsed).reveal(analysis.ambiguities[0]) };
}

const SCRIPTS = {
  bindings: ["shapes.h"],
  list_functions: ["shapes.h", "headerless.c", "broken.c"],
  lint: ["shapes.c", "headerless.c", "broken.c"],
  codemod: ["shapes.c", "headerless.c"],
};

/** Each run's name, and the function that gives its output. */
export const RUNS: (readonly [string, () => unknown])[] = [
  ...Object.entries(SCRIPTS).flatMap(([name, inputs]) =>
    inputs.map((input) => [`${name} ${input}`, () => script(name, input)] as const)
  ),
  ...["examples/ambiguous.c", "inputs/broken.c"]
    .map((path) => [`worker ${path}`, () => post(path)] as const),
  ...EXAMPLES.map((each) => [`playground ${each.title}`, () => playground(each)] as const),
];
