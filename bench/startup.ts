/**
 * Times a Node process that imports the built package and parses ten lines, beside the same with
 * stock web-tree-sitter and tree-sitter-c. The programs take turns, so that load on the machine
 * falls on all alike.
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const ROUNDS = 41;
const root = new URL("..", import.meta.url);
const source = JSON.stringify(readFileSync(new URL("examples/ambiguous.c", root), "utf8"));

const PROGRAMS = {
  stock: `import { Language, Parser } from "web-tree-sitter";
    await Parser.init();
    const language = await Language.load("node_modules/tree-sitter-c/tree-sitter-c.wasm");
    new Parser().setLanguage(language).parse(${source});`,
  clearc: `import { createParser } from "clearc";
    (await createParser()).parse(${source});`,
  "empty program": "",
};

/** V8 goes on optimizing WASM in the background, and Node waits for that before it exits. */
interface Times {
  toResult: number;
  toExit: number;
}

function time(program: string): Times {
  const words = ["--input-type=module", "--eval", `${program}\nconsole.log(performance.now())`];
  const start = performance.now();
  const output = execFileSync("node", words, { cwd: root, encoding: "utf8" });
  return { toResult: parseFloat(output), toExit: performance.now() - start };
}

const rounds = Array.from({ length: ROUNDS }, () => Object.values(PROGRAMS).map(time));

function median(program: number, measure: keyof Times): number {
  return rounds.map((round) => round[program][measure]).sort((a, b) => a - b)[ROUNDS >> 1];
}

function cell(program: number, measure: keyof Times): string {
  const milliseconds = median(program, measure);
  return `${milliseconds.toFixed(0)} ms (${(milliseconds / median(0, measure)).toFixed(2)}x)`;
}

console.table(Object.fromEntries(
  Object.keys(PROGRAMS).map((name, program) => [
    name,
    { "to the result": cell(program, "toResult"), "to the exit": cell(program, "toExit") },
  ]),
));
