// What lies around a file by accident must not change how it is read.

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { createProject } from "../../edit.ts";
import { createParser } from "../../mod.ts";
import { Folder } from "../cli/run.ts";

const parser = await createParser();

function projectOf(files: Record<string, string>) {
  return createProject(parser, { paths: Object.keys(files), readFile: (path) => files[path] });
}

Deno.test("a comment, or another file of its name, does not make a source file a part", () => {
  const codesBeside = (other: string) =>
    projectOf({ "src/a.c": "int f(void) { return nope; }", "src/b.c": other })
      .check("src/a.c").diagnostics.map(({ code }) => code);
  for (
    const other of [
      '// #include "a.c"',
      '/*\n#include "a.c"\n*/',
      '#if 0\n#include "win/a.c"\n#endif',
    ]
  ) {
    assert.deepEqual(codesBeside(other), ["undeclared-name"], other);
  }
  for (const name of ["a.c", "./a.c", "../src/a.c"]) {
    assert.deepEqual(codesBeside(`char nope = '"', *s = "/*";\n#include "${name}"\n`), [], name);
  }
});

Deno.test("a database is followed to a folder with a space or a quote in its name", () => {
  for (const folder of ["/new/my work", "/new/it's"]) {
    const entry = { directory: "/old", file: "/old/a.c", command: "cc -I/old/z -c /old/a.c" };
    const { text, diagnostics } = projectOf({
      [`${folder}/compile_commands.json`]: JSON.stringify([entry]),
      [`${folder}/a.c`]: "#include <x.h>\n",
      [`${folder}/include/x.h`]: "int wrong;",
      [`${folder}/z/x.h`]: "int right;",
    }).check(`${folder}/a.c`);
    assert.deepEqual([text.trim(), diagnostics], ["int right;", []], folder);
  }
});

Deno.test("a dangling link does not hide a header of its name", () => {
  using folder = new Folder({ "a.c": "#include <q.h>\nQ q;", "lib/deep/q.h": "typedef int Q;" });
  symlinkSync("gone", `${folder.path}/lib/q.h`);
  assert.match(folder.clearc("check .").stdout, /no errors, no warnings/);
});

Deno.test("one named file that is sound by itself is checked by itself", () => {
  using folder = new Folder({ "a.c": "int a;\n", "b.c": '#include "a.c"\nint b = ;\n' });
  const { status, stdout } = folder.clearc("check --format json a.c");
  assert.deepEqual([status, JSON.parse(stdout).files], [0, [{ file: "a.c", diagnostics: [] }]]);
});

Deno.test("compile_flags.txt may have any line ending", () => {
  for (const ending of ["\n", "\r\n", "\r"]) {
    const flags = `-DM=1${ending}-DN=2${ending}`;
    const { text } = projectOf({ "compile_flags.txt": flags, "a.c": "int a[M][N];" }).check("a.c");
    assert.equal(text.replace(/\s/g, ""), "inta[1][2];");
  }
});

Deno.test("a broken database is not called absent", () => {
  using folder = new Folder({ "compile_commands.json": "[{", "a.c": "int a;" });
  const { stderr } = folder.clearc("check .");
  assert.match(stderr, /is not a compilation database/);
  assert.doesNotMatch(stderr, /no compile_commands/);
});
