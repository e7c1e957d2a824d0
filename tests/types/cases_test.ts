// The files in cases/ state what must hold, and the compilers confirm that the files are right.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { analyze, type Node, printType, walk } from "../../mod.ts";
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

const WITH_ERRORS = [
  "errors.c",
  "addresses.c",
  "declarations.c",
  "vectors.c",
  "arrays.c89.c",
  "literals.c23.c",
];

for (const name of WITH_ERRORS) {
  const source = read(name), std = standardOf(name);
  const marked = source.split("\n").flatMap((line, index) => {
    const code = /[;}] \/\/ ([a-z-]+)$/.exec(line)?.[1];
    return code ? [{ line: index + 1, code }] : [];
  });

  Deno.test(`each marked line of ${name} gets its one error`, () => {
    const result = parser.parse(source, { std });
    const found = [
      ...result.diagnostics.filter(({ code }) => code === "invalid-literal"),
      ...analyze(result).diagnostics,
    ].map(({ start, code }) => ({ line: result.locate(start).line, code }));
    assert.deepEqual(found.sort((a, b) => a.line - b.line), marked);
  });

  clangTest(`gcc and clang reject those lines of ${name}, and no others`, () => {
    for (const [compiler, ...flags] of [[CLANG, "-ferror-limit=0", ...LENIENT], ["gcc", "-w"]]) {
      flags.push(`-std=${std.replace("23", "2x")}`, "-fsyntax-only", "-x", "c", "-");
      const { stderr } = spawnSync(compiler, flags, { input: source, encoding: "utf8" });
      const lines = new Set(
        [...stderr.matchAll(/^<stdin>:(\d+):\d+: error/gm)].map(([, line]) => Number(line)),
      );
      assert.deepEqual([compiler, [...lines].sort((a, b) => a - b)], [
        compiler,
        marked.map(({ line }) => line),
      ]);
    }
  });
}

Deno.test("an address may be cut short where the compiler or the pointers' width is in doubt", () => {
  const source = "int x; unsigned char high = (unsigned char)((unsigned long)&x >> 8);";
  const codes = (...input: Parameters<typeof analyzed>) =>
    analyzed(...input).program.diagnostics.map(({ code }) => code);
  assert.deepEqual(codes(source), ["not-constant"]);
  assert.deepEqual(codes(source, { dialect: "iar", target: "arm-none-eabi" }), []);
  assert.deepEqual(codes(`#include "absent.h"\n${source}`), []);
});

clangTest(
  "nullptr is compared only for equality, and with no integer but zero, as in clang",
  () => {
    for (
      const test of ["nullptr == 0", "p != nullptr", "nullptr != 1", "n == nullptr", "p < nullptr"]
    ) {
      const source = `int f(int n, int *p) { return ${test}; }`;
      const flags = ["-std=c2x", ...LENIENT, "-fsyntax-only", "-x", "c", "-"];
      const isValid = spawnSync(CLANG, flags, { input: source }).status === 0;
      const codes = analyzed(source, { std: "c23" }).program.diagnostics.map(({ code }) => code);
      assert.deepEqual([test, codes], [test, isValid ? [] : ["invalid-operand"]]);
    }
  },
);

const OPERANDS = `
struct { unsigned small : 3, full : 32; long brief : 3; unsigned long wide : 40; _Bool flag : 1; } s;
char c; short h; unsigned u; long l; float f; double d; int *p;`;

clangTest("convertedTypeOf agrees with clang on compound assignments and bit-fields", () => {
  const integers = ["c", "h", "u", "l", "s.small", "s.full", "s.brief", "s.wide", "(s.flag)"];
  const pairs = (lefts: string[], operators: string[], rights: string[]) =>
    lefts.flatMap((a) => operators.flatMap((op) => rights.map((b) => `${a} ${op} ${b};`)));
  const statements = [
    ...pairs(integers, ["+=", "<<=", "&=", "=", "+", "<", ">>"], integers),
    ...pairs(integers, ["*="], ["f", "d"]),
    ...pairs(["f", "d", "p"], ["-="], integers),
  ];
  const source = `${OPERANDS} void all(void) { ${statements.join("\n")} }`;
  type Dumped = Record<"type" | "computeLHSType", { qualType: string }> & { inner: Dumped[] };
  const flags = ["-fsyntax-only", "-Xclang", "-ast-dump=json", ...LENIENT, "-x", "c", "-"];
  const dumped: Dumped = JSON.parse(compile(CLANG, flags, source));
  const expected = dumped.inner.at(-1)!.inner[0].inner.map((
    { computeLHSType, inner: [left, right] },
    index,
  ) => [statements[index], (computeLHSType ?? left.type).qualType, right.type.qualType]);
  const { result, program } = analyzed(source), found: unknown[] = [];
  const add = ({ left, right }: { left: Node; right: Node }) =>
    void found.push([
      statements[found.length],
      ...[left, right].map((each) => printType(program.convertedTypeOf(each))),
    ]);
  walk(result.ast, { AssignmentExpression: add, BinaryExpression: add });
  assert.deepEqual(found, expected);
});
