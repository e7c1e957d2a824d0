import assert from "node:assert/strict";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Folder, headings, testWith } from "./run.ts";

const placesIn = (report: string) => headings(report).map((line) => line.split(": ")[0]);

Deno.test("a folder stands for its .c files, in order, and a bad one stops nothing", () => {
  using folder = new Folder({
    "src/b.c": "int b = y;",
    "src/a/z.c": "int z = ;",
    "src/c.c": "#warning c\n",
    "src/d.h": "not C",
    "src/.hidden/e.c": "not C",
  });
  symlinkSync("..", join(folder.path, "src/a/loop"));
  symlinkSync("gone.c", join(folder.path, "src/broken.c"));
  const { status, stdout, stderr } = folder.clearc("check src src/b.c");
  assert.equal(status, 1);
  const files = placesIn(stderr).map((place) => place.split(":")[0]);
  assert.deepEqual(files, ["clearc", "src/a/z.c", "src/b.c", "src/broken.c", "src/c.c"]);
  assert.equal(stdout, "Checked 4 files: 3 errors in 3 files, 1 warning.\n");
});

Deno.test("threads change nothing in the output", () => {
  using folder = new Folder({ "src/00.c": `int slow[] = {${"1,".repeat(50_000)}}; int a = y;` });
  for (let n = 10; n < 30; n++) folder.write(`src/${n}.c`, `int a, b = sizeof(a) + y${n};`);
  for (const command of ["check", "explain", "check --format json"]) {
    const alone = folder.clearc(`${command} -j1 src gone.c`);
    assert.equal(alone.status, 2);
    assert.match(alone.stdout + alone.stderr, /y29[^]*gone\.c/);
    assert.deepEqual(folder.clearc(`${command} -j3 src gone.c`), alone);
  }
});

function projectWithDatabase(): Folder {
  const folder = new Folder({
    "src/a.c": "#include <a.h>\n_Static_assert(1, TEXT); A a = TWO;\n",
    "src/b.c": "B inline;\n#ifdef TWO\n#error a.c's flags\n#endif\n",
    "src/other.c": "int other;",
    "include dir/a.h": "typedef int A;\n",
    "build/deep/b.h": "typedef int B;\n",
  });
  const a = {
    directory: join(folder.path, "build"),
    file: "../src/a.c",
    command: String.raw`cc -I"../include dir" '-DTWO=1 + 1' -DTEXT=\"x\" -c ../src/a.c; touch ran`,
  };
  const entries = [a, a, {
    directory: "deep",
    file: join(folder.path, "src/b.c"),
    arguments: ["touch", "ran", "-include", "b.h", "-std=c89", "-o", "-DTWO", "../../src/b.c"],
  }, { directory: folder.path, file: "src/c.cpp", command: "c++ -std=c++20 -c src/c.cpp" }];
  folder.write("build/compile_commands.json", JSON.stringify(entries));
  return folder;
}

Deno.test("each entry of a database has its own directory and flags, and is never run", () => {
  using folder = projectWithDatabase();
  for (const database of ["build", "build/compile_commands.json -j2"]) {
    assert.deepEqual(folder.clearc(`check -p ${database}`), {
      status: 0,
      stdout: "Checked 2 files: no errors, no warnings.\n",
      stderr: "#if skipped 1 of 8 lines (12%), which were not checked.\n" +
        "clearc: left out 1 file that is not C: src/c.cpp (C++)\n",
    });
  }
  for (const directory of [".", "build", "build/deep"]) {
    assert(!existsSync(join(folder.path, directory, "ran")));
  }
});

Deno.test("paths pick among a database's entries, and flags are added to theirs", () => {
  using folder = projectWithDatabase();
  assert.match(folder.clearc("print -p build -DTWO=7 ./src/a.c").stdout, /A a = 7;\n$/);
  assert.match(folder.clearc("check -p build src").stdout, /^Checked 2 files: no errors/);
  const absent = folder.clearc("check -p build src/other.c");
  assert.equal(absent.status, 2);
  assert.match(absent.stderr, /^src\/other\.c: error: the compilation database has no entry/);
  const onlyOthers = folder.clearc("check -p build src/c.cpp");
  assert.equal(onlyOthers.status, 2);
  assert.match(onlyOthers.stderr, /lists no C files, only C\+\+/);
});

Deno.test("a bad entry is reported, and the others are still checked", () => {
  const entries = [
    null,
    { file: "gone.c", command: "cc gone.c" },
    { file: "a.c", command: "cc 'a.c" },
    { file: "a.c", command: "cc -std=c77 a.c" },
    { file: "a.c" },
    { file: "a.c", command: "cc a.c" },
  ];
  using folder = new Folder({ "a.c": "int a;", "compile_commands.json": JSON.stringify(entries) });
  const { status, stdout, stderr } = folder.clearc("check -p .");
  assert.equal(status, 1);
  assert.match(stderr, /entry 1 .*\n.*no such file.*\n.*unclosed.*\n.*'c77'.*\n.*"arguments"\n$/);
  assert.match(stdout, /^Checked 6 files: 5 errors/);
});

Deno.test("--format json is one document, with nothing on standard error", () => {
  using folder = projectWithDatabase();
  folder.write("include dir/a.h", "typedef int A;\nint h = A;\n");
  const { status, stdout, stderr } = folder.clearc("check -p build --format json");
  assert.deepEqual([status, stderr], [1, ""]);
  const { files, leftOut, summary } = JSON.parse(stdout);
  assert.deepEqual(files[1], { file: "src/b.c", diagnostics: [] });
  const [{ file, line, column, severity, code, related, origins }] = files[0].diagnostics;
  assert.deepEqual(
    [file, line, column, severity, code],
    ["include dir/a.h", 2, 9, "error", "typedef-as-value"],
  );
  assert.equal(related[0].line, 1);
  assert.equal(origins[0].location.file, "src/a.c");
  assert.deepEqual(leftOut, [{ file: "src/c.cpp", language: "C++" }]);
  assert.deepEqual(summary, { files: 2, filesWithErrors: 1, errors: 1, warnings: 0 });
});

Deno.test("no job is lost while the threads are slow to start", () => {
  using folder = new Folder({ "a.c": "int a;", "b.c": "int b;", "c.c": "int c;" });
  // With an empty cache, Deno first has to translate every module.
  const { stdout } = folder.clearc("check -j2 .", {
    env: { DENO_DIR: join(folder.path, ".deno") },
  });
  assert.equal(stdout, "Checked 3 files: no errors, no warnings.\n");
});

testWith("gcc", "--cc is given each entry's target flags, less those that it rejects", () => {
  const entries = ["", "-O2 -march=no-such-machine -pthread"]
    .map((flags) => ({ file: "a.c", command: `cc ${flags} a.c` }));
  using folder = new Folder({
    "a.c": "__OPTIMIZE__ _REENTRANT\n",
    "compile_commands.json": JSON.stringify(entries),
  });
  assert.equal(folder.clearc("preprocess -p . --cc gcc").stdout, "__OPTIMIZE__ _REENTRANT\n1 1\n");
});
