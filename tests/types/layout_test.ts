import assert from "node:assert/strict";
import { walk } from "../../mod.ts";
import { compilerDifferences } from "../../src/types/layout/compiler_differences.ts";
import { compile, toolTest } from "../differential/tools.ts";
import { analyzed } from "./analyzed.ts";
import { GCC_COMMANDS } from "./generated_gcc.ts";

const read = (name: string) => Deno.readTextFileSync(new URL(`layouts/${name}`, import.meta.url));

function assertHolds(name: string, target: string) {
  const { result, program } = analyzed(read(name), { target });
  const unproved: string[] = [];
  walk(result.ast, {
    StaticAssertDeclaration({ test }) {
      if (program.evaluate(test) !== 1n) unproved.push(result.text.slice(test.start, test.end));
    },
  });
  assert.deepEqual([unproved, program.diagnostics], [[], []]);
}

for (const [target, [command, ...flags]] of GCC_COMMANDS) {
  Deno.test(`layouts on ${target} are gcc's`, () => assertHolds("gcc.c", target));
  toolTest(command, `gcc accepts layouts/gcc.c on ${target}`, () => {
    compile(command, [...flags, "-std=gnu11", "-w", "-fsyntax-only", "-xc", "-"], read("gcc.c"));
  });
}

for (const target of ["x86_64-windows-msvc", "i686-windows-msvc"]) {
  Deno.test(`layouts on ${target} are MSVC's`, () => assertHolds("msvc.c", target));
}

Deno.test("a layout has the alignment by which gcc places a wide vector, not that of _Alignof", () => {
  const { layoutOf, valueOf } = analyzed(`typedef char Wide __attribute__((vector_size(32)));
    struct s { char c; Wide wide; }; int least = _Alignof(struct s);`);
  assert.equal(valueOf("_Alignof(struct s)"), 16n);
  assert.deepEqual([layoutOf("s")?.alignment, layoutOf("s")?.members[1].bitOffset], [32, 256]);
});

function differenceIn(source: string, target?: string, targetFlags?: string[]) {
  const { result, program } = analyzed(source, { target, targetFlags });
  const type = program.lookup("s", Infinity, "tag")?.type;
  assert.ok(type?.kind === "struct");
  const difference = compilerDifferences(result, program)(type);
  return difference && `${difference.followed}: ${difference.summary}`;
}

Deno.test("a record that gcc and clang lay out differently is told, however that comes about", () => {
  const flags = `typedef unsigned Wide __attribute__((aligned(8)));
    struct flags { unsigned on : 2; Wide off : 2; };`;
  const larger = "gcc: its size is 16 bytes with gcc and 8 with clang";
  assert.equal(differenceIn(`${flags} struct s { struct flags inner; };`), larger);
  assert.equal(differenceIn(`${flags} struct s { char room[sizeof(struct flags)]; };`), larger);
  assert.equal(differenceIn(`${flags} struct s { struct flags *pointer; };`), undefined);
  assert.equal(
    differenceIn("struct s { char a; short b; char c; } __attribute__((aligned(8)));", "avr"),
    "gcc: 'b' starts at bit 8 with gcc and 16 with clang",
  );
  assert.equal(
    differenceIn("struct s { short only; };", "avr"),
    "gcc: its alignment is 1 with gcc and 2 with clang",
  );
  assert.equal(
    differenceIn("#define N 1\n#pragma pack(N)\nstruct s { char a; int b; };"),
    "gcc: its size is 8 bytes with gcc and 5 with clang",
  );
});

Deno.test("enumerations make a difference on arm-none-eabi, and none is told where gcc is absent", () => {
  const source = "struct s { enum { OFF, ON } state, next; };";
  assert.equal(
    differenceIn(source, "arm-none-eabi"),
    "clang: its size is 2 bytes with gcc and 8 with clang",
  );
  assert.equal(differenceIn(source, "arm-none-eabi", ["-fshort-enums"]), undefined);
  const atomic = "struct s { _Atomic struct { char bytes[3]; } odd; };";
  assert.match(differenceIn(atomic)!, /size is 3 bytes with gcc and 4/);
  for (const target of ["aarch64-apple-darwin", "x86_64-windows-msvc", "wasm32-wasi"]) {
    assert.equal(differenceIn(atomic, target), undefined);
  }
});

Deno.test("a member's type is not inferred, and a vector holds whole elements", () => {
  const codesOf = (source: string) => analyzed(source).program.diagnostics.map(({ code }) => code);
  assert.deepEqual(codesOf("struct s { __auto_type member; };"), ["invalid-specifiers"]);
  const vector = (size: number) => codesOf(`typedef int V __attribute__((vector_size(${size})));`);
  for (const size of [6, 2, 0]) assert.deepEqual(vector(size), ["invalid-type"]);
  // Only gcc rejects three elements.
  for (const size of [4, 12, 16]) assert.deepEqual(vector(size), []);
});
