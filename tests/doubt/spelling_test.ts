// No spelling of a directive may change an answer.
import assert from "node:assert/strict";
import fc from "fast-check";
import { describeLibrary } from "../../bindings.ts";
import { createProject } from "../../edit.ts";
import { analyze, printType } from "../../mod.ts";
import { parser } from "./read.ts";

/** A line of code, or the tokens of a directive after its `#`. */
type Line = string | string[];

const macro = fc.constantFrom("A", "B", "N");
const opening: fc.Arbitrary<string[]> = fc.oneof(
  fc.tuple(fc.constantFrom("ifdef", "ifndef", "if"), macro),
  fc.tuple(macro, macro).map(([a, b]) => ["if", "defined", "(", a, ")", "&&", "!", b]),
  macro.map((name) => ["if", "!", "defined", name]),
);
const simple: fc.Arbitrary<Line[]> = fc.constantFrom<Line[]>(
  [["include", '"absent.h"']],
  [["include", '"core.h"']],
  [["define", "A", "1"]],
  [["undef", "B"]],
  [["ifndef", "N"], ["define", "N", "2"], ["endif"]],
  [["pragma", "pack", "(", "1", ")"]],
  ["int v;"],
  ["double v;"],
  ["typedef long T; T get(void);"],
  ["struct s { char c;", ["ifdef", "A"], "char d;", ["endif"], "int i; } s;"],
  ["struct t { char c; int i[N]; } t;"],
  ["enum { X,", ["include", '"absent.h"'], "Y };"],
  ["int broken = ;"],
);
const { lines } = fc.letrec<{ lines: Line[]; section: Line[] }>((tie) => ({
  lines: fc.array(fc.oneof({ maxDepth: 2 }, simple, tie("section")), { maxLength: 4 })
    .map((parts) => parts.flat()),
  section: fc.tuple(opening, tie("lines"), fc.option(tie("lines"))).map((
    [first, taken, other],
  ) => [first, ...taken, ...other ? [["else"], ...other] : [], ["endif"]]),
}));

const GAPS = [" ", "\t", "      ", " /* #endif */ ", " \\\n", "/*\n#if X\n*/"];
const ENDS = ["\n", "\r\n", "     \n", " // #else\n", "\n/*\n#ifdef B\n*/\n", " \\\n\n"];

function spelled(program: Line[], choices?: fc.Stream<number>): string {
  const pick = (list: string[]) => list[(choices?.next().value ?? 0) % list.length];
  return program.map((line) => {
    if (typeof line === "string") return `${line}\n`;
    const [name, ...operands] = line;
    const word = pick([name, `${name[0]}\\\n${name.slice(1)}`]);
    const hash = pick(["#", "  #", "%:", "/**/#"]) + pick(["", ...GAPS]);
    return hash + word + operands.map((each) => pick(GAPS) + each).join("") + pick(ENDS);
  }).join("");
}

function answers(source: string) {
  const files = new Map([["lib/a.h", source], ["lib/core.h", "int core(int);\n"]]);
  const readFile = (path: string) => files.get(path);
  const result = parser.parse('#include "lib/a.h"', { fileName: "main.c", readFile });
  const program = analyze(result);
  const { description } = describeLibrary(parser, ["lib/a.h"], { readFile });
  const project = createProject(parser, { files: ["lib/a.h"], readFile });
  return {
    // Messages may hold a line's number.
    diagnostics: [...result.diagnostics, ...program.diagnostics].map((
      it,
    ) => [it.severity, it.code]),
    entities: program.entities.map((entity) => [
      entity.name,
      printType(entity.type),
      entity.value,
      program.layoutOf(entity.type)?.size,
      program.assumptionsOf(entity),
    ]),
    includes: result.includes().map(({ name, file }) => [name, file]),
    groups: result.conditionalGroups().map(({ taken, doubtfulMacros }) => [taken, doubtfulMacros]),
    bound: [description.files, description.functions.map(({ name }) => name)],
    configurations: project.configurations().files[0].configurations.map(({ flags }) => flags),
  };
}

Deno.test("no spelling of a directive changes an answer", () => {
  fc.assert(
    fc.property(lines, lines, fc.infiniteStream(fc.nat(60)), (before, after, choices) => {
      const program = [...before, ["include", '"absent.h"'], ...after];
      assert.deepEqual(answers(spelled(program, choices)), answers(spelled(program)));
    }),
    { seed: 18, numRuns: 60 },
  );
});

Deno.test("a comment in an #include does not drop its header from a library", () => {
  const { bound } = answers('#include /* the core */ "core.h"\nint top(void);');
  assert.deepEqual(bound, [["lib/a.h", "lib/core.h"], ["core", "top"]]);
});
