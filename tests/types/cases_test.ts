// The files in cases/ state what must hold, and the compilers confirm that the files are right.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { analyze, walk } from "../../mod.ts";
import { TARGET_NAMES } from "../../src/target/triple.ts";
import { CLANG, clangTest, compile, LENIENT, standardOf } from "../differential/tools.ts";
import { analyzed, parser } from "./analyzed.ts";

const read = (name: string) => Deno.readTextFileSync(new URL(`cases/${name}`, import.meta.url));

for (const name of ["assertions.c", "assertions.c23.c"]) {
  const source = read(name), std = standardOf(name);

  Deno.test(`each assertion of ${name} is known to hold, on every target`, () => {
    for (const target of TARGET_NAMES) {
      const { result, program } = analyzed(source, { std, target });
      const unproved: string[] = [];
      walk(result.ast, {
        StaticAssertDeclaration({ test }) {
          if (program.evaluate(test) !== 1n) unproved.push(result.text.slice(test.start, test.end));
        },
      });
      assert.deepEqual([target, unproved, program.diagnostics], [target, [], []]);
    }
  });

  clangTest(`clang accepts ${name} on every target`, () => {
    for (const target of TARGET_NAMES) {
      const flags = [
        `--target=${target}`,
        `-std=${std}`,
        "-ffreestanding",
        "-nostdlibinc",
        ...LENIENT,
      ];
      compile(CLANG, [...flags, "-fsyntax-only", "-x", "c", "-"], source);
    }
  });
}

const ERRORS = read("errors.c");
const MARKED = ERRORS.split("\n").flatMap((line, index) => {
  const code = /[;}] \/\/ ([a-z-]+)$/.exec(line)?.[1];
  return code ? [{ line: index + 1, code }] : [];
});

Deno.test("each line of errors.c gets its one error", () => {
  const result = parser.parse(ERRORS);
  const found = analyze(result).diagnostics.map(({ start, code }) => ({
    line: result.locate(start).line,
    code,
  }));
  assert.deepEqual(found, MARKED);
});

clangTest("gcc and clang reject those lines of errors.c, and no others", () => {
  for (const [compiler, ...flags] of [[CLANG, "-ferror-limit=0", ...LENIENT], ["gcc", "-w"]]) {
    const { stderr } = spawnSync(compiler, [...flags, "-fsyntax-only", "-x", "c", "-"], {
      input: ERRORS,
      encoding: "utf8",
    });
    const lines = new Set(
      [...stderr.matchAll(/^<stdin>:(\d+):\d+: error/gm)].map(([, line]) => Number(line)),
    );
    assert.deepEqual([compiler, [...lines].sort((a, b) => a - b)], [
      compiler,
      MARKED.map(({ line }) => line),
    ]);
  }
});
