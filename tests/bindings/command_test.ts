import assert from "node:assert/strict";
import { Folder, testWith } from "../cli/run.ts";
import { blocksOf } from "../project/markdown.ts";
import { read } from "../project/repository.ts";

testWith("gcc", "the examples that open bindings.md and README.md run", () => {
  using folder = new Folder({
    "main.ts": blocksOf("bindings.md", read("docs/bindings.md"))[0].code,
    "readme.ts": blocksOf("README.md", read("README.md")).filter(({ code }) =>
      code.includes("./zlib.ts")
    )[0].code,
  });
  const { status, stdout, stderr } = folder.clearc("bindings --for deno zlib.h");
  assert.equal(status, 0, stderr);
  assert.match(stderr, /^Bound \d+ functions, .* left out\.\n$/);
  folder.write("zlib.ts", stdout);
  const run = folder.run([Deno.execPath(), "run", "--check", "-q", "--allow-ffi", "main.ts"]);
  assert.match(run.stdout + run.stderr, /^zlib 1\.\S+ made \d\d bytes of 600\n$/);
  // The check value of CRC-32.
  const readme = folder.run([Deno.execPath(), "run", "--check", "-q", "--allow-ffi", "readme.ts"]);
  assert.equal(readme.stdout + readme.stderr, "cbf43926\n");
});

Deno.test("bindings takes several headers, the flags for reading C, and a selection", () => {
  using folder = new Folder({
    "a.h": "#include <b.h>\nstruct s { long n; };\nvoid a(void), a2(void);\n#define N VALUE\n",
    "inc/b.h": "void b(void);",
    "c.h": "void c(void);",
  });
  const { status, stdout } = folder.clearc(
    "bindings --for=json --target=x86_64-windows-msvc -Iinc -DVALUE=3 --exclude a2,x --exclude-file b.h a.h c.h",
  );
  const { functions, constants, records, skipped } = JSON.parse(stdout);
  const names = (items: { name: string }[]) => items.map(({ name }) => name);
  assert.deepEqual([status, names(functions), names(skipped)], [0, ["a", "c"], ["b", "a2"]]);
  assert.deepEqual([constants[0].value, records[0].size], [3, 4]);
});

Deno.test("bindings reports errors in the C, and still writes the rest", () => {
  using folder = new Folder({ "a.h": "int broken(;\nint whole(void);\n" });
  const { status, stdout, stderr } = folder.clearc("bindings --for koffi a.h");
  assert.equal(status, 1);
  assert.doesNotMatch(stderr, /<headers>/);
  assert.match(stderr, /^a\.h:1:\d+: error/m);
  assert.match(stdout, /whole\(\): number/);
});

Deno.test("a wrong call of bindings writes nothing", () => {
  using folder = new Folder({ "a.h": "", "inc/b.h": "" });
  for (
    const [words, message] of [
      ["a.h", /say what to write/],
      ["--for python a.h", /--for must be/],
      ["--for deno absent.h", /cannot find the header 'absent.h'/],
      ["--for deno inc", /is a directory/],
      ['--for deno a".h', /no quote/],
    ] as const
  ) {
    const { status, stdout, stderr } = folder.clearc(`bindings ${words}`);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});
