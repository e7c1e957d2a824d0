import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { statSync, symlinkSync } from "node:fs";
import { writeFiles } from "../../src/cli/editing/write_files.ts";
import { CLEARC, Folder, headings, testWith } from "../cli/run.ts";

const project = (name: string) => ({
  "src/n.h": `int ${name}(int);\n`,
  "src/a.c": `#include "n.h"\nint ${name}(int n) { return n; }\n`,
  "src/b.c":
    `#include "../src/n.h"\nint b(void) {\n#ifdef X\n  ${name}(2);\n#endif\n  return ${name}(1);\n}\n`,
});

function assertHolds(folder: Folder, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    assert.equal(readFileSync(`${folder.path}/${name}`, "utf8"), text);
  }
}

testWith("git", "rename prints a diff that git applies, and changes nothing itself", () => {
  using folder = new Folder(project("old"));
  symlinkSync("src", `${folder.path}/link`);
  const { status, stdout, stderr } = folder.clearc("rename ./link/n.h:1:6 fresh src");
  assert.deepEqual([status, stderr], [
    0,
    "--write would rename the function 'old' to 'fresh': 4 places in 3 files.\n",
  ]);
  assertHolds(folder, project("old"));
  assert.equal(folder.run(["git", "apply"], { input: stdout }).status, 0);
  assertHolds(folder, project("fresh"));
});

Deno.test("--write keeps modes and links, and a refusal writes nothing", () => {
  const { "src/a.c": linked, ...rest } = project("old");
  using folder = new Folder({ ...rest, "real.txt": linked });
  const at = (name: string) => `${folder.path}/${name}`;
  symlinkSync("../real.txt", at("src/a.c"));
  linkSync(at("src/n.h"), at("twin.txt"));
  chmodSync(at("src/b.c"), 0o754);

  const refused = folder.clearc("rename --write src/n.h:1:5 b src");
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /^src\/b\.c:2:5: error: 'b' is already declared .* \[name-clash\]/);
  assertHolds(folder, project("old"));

  const { status, stdout } = folder.clearc("rename --write --format json src/n.h:1:5 fresh src");
  assert.deepEqual([status, JSON.parse(stdout).written, JSON.parse(stdout).occurrences.length], [
    0,
    true,
    4,
  ]);
  assertHolds(folder, { ...project("fresh"), "twin.txt": project("fresh")["src/n.h"] });
  assert(lstatSync(at("src/a.c")).isSymbolicLink());
  assert.equal(statSync(at("src/b.c")).mode & 0o777, 0o754);
  assert.deepEqual(readdirSync(at("src")).sort(), ["a.c", "b.c", "n.h"]);
});

Deno.test("nothing is written if one file has changed since it was read, or is read-only", () => {
  using folder = new Folder({ a: "old", b: "edited meanwhile", c: "old" });
  chmodSync(`${folder.path}/c`, 0o444);
  const change = (name: string) => ({
    file: `${folder.path}/${name}`,
    before: Buffer.from("old"),
    after: Buffer.from("new"),
  });
  assert.throws(
    () => writeFiles([change("a"), change("b")]),
    /b': it has changed since it was read; nothing was written/,
  );
  assert.throws(() => writeFiles([change("a"), change("c")]), /read-only/);
  assertHolds(folder, { a: "old", b: "edited meanwhile", c: "old" });
  assert.deepEqual(readdirSync(folder.path).sort(), ["a", "b", "c"]);
});

Deno.test("find shows its matches as diagnostics, or as JSON", () => {
  using folder = new Folder(project("f"));
  const { status, stdout, stderr } = folder.clearc([
    "find",
    "f($x)",
    "--all-configurations",
    "src",
  ]);
  assert.deepEqual([status, stderr], [0, "Found 2 matches in 1 file.\n"]);
  assert.deepEqual(headings(stdout), [
    "src/b.c:4:3: match: f(2) (with -DX)",
    "src/b.c:6:10: match: f(1)",
  ]);
  const json = folder.clearc(["find", "f($x)", "--where", "$x: int", "--format", "json", "src"]);
  const place = { file: "src/b.c", line: 6 };
  assert.deepEqual(JSON.parse(json.stdout), {
    matches: [{
      ...place,
      column: 10,
      start: 69,
      end: 73,
      text: "f(1)",
      captures: { x: { ...place, column: 12, start: 71, end: 72, text: "1", exact: true } },
      flags: [],
    }],
    notices: [],
  });
});

Deno.test("find --write writes only a result with no new error", () => {
  using folder = new Folder(project("f"));
  const replace = (text: string) =>
    folder.clearc(["find", "f($x)", "--replace", text, "--write", "src"]);
  const broken = replace("f($x, 0)");
  assert.equal(broken.status, 1);
  assert.match(broken.stderr, /\[new-diagnostic\][^]*nothing was written/);
  assertHolds(folder, project("f"));
  assert.equal(replace("-f($x)").status, 0);
  assertHolds(folder, { "src/b.c": project("f")["src/b.c"].replace("f(1)", "-f(1)") });
});

Deno.test("a wrong call of find or rename exits with 2", () => {
  using folder = new Folder(project("f"));
  const calls: [string, RegExp][] = [
    ["find f( src", /pattern is not/],
    ["find f($x) --where x src", /--where needs/],
    ["find f($x) --write src", /needs --replace/],
    ["rename src/a.c:2 g src", /FILE:LINE:COLUMN/],
    ["rename src/a.c:2:5 g src absent.c", /absent\.c: cannot read/],
  ];
  for (const [call, message] of calls) {
    const { status, stderr } = folder.clearc(call);
    assert.equal(status, 2, call);
    assert.match(stderr, message);
  }
});

Deno.test("check --all-configurations tells each finding once, and what it did not reach", () => {
  using folder = new Folder({
    "h.h": "int a = everywhere;\n#ifdef FROM_B\nint b;\n#endif\n#if 0\nint c;\n#endif\n",
    "a.c": '#undef FROM_B\n#include "h.h"\n#if LEVEL > 1\nint d = hidden;\n#endif\n',
    "b.c": '#define FROM_B\n#include "h.h"\n',
  });
  const { status, stdout, stderr } = folder.clearc("check --all-configurations a.c b.c");
  assert.deepEqual([status, stdout], [1, "Checked 2 files: 2 errors in 1 file, no warnings.\n"]);
  const told = headings(stderr).filter((line) => line.endsWith("]"));
  assert.deepEqual(told.map((line) => line.replace(/: .*?( \(with .*\))? \[/, "$1 [")), [
    "h.h:1:9 [undeclared-name]",
    "a.c:4:9 (with -DLEVEL=2) [undeclared-name]",
    "h.h:5:1 [unreached-branch]",
  ]);
});

testWith("git", "a diff for files outside the working folder says where it applies", () => {
  using folder = new Folder({ ...project("old"), "build/log": "" });
  const renamed = () =>
    folder.run(["env", "-C", "build", ...CLEARC, "rename", "../src/n.h:1:5", "fresh", "../src"]);
  const loose = renamed();
  assert(loose.stderr.startsWith(`Apply this diff in '${folder.path}/src'.\n`));
  assert.equal(
    folder.run(["git", "-C", "src", "apply", "--check"], { input: loose.stdout }).status,
    0,
  );

  folder.run(["git", "init", "-q"]);
  const { stdout, stderr } = renamed();
  assert(stderr.startsWith(`Apply this diff in '${folder.path}'.\n`));
  assert.equal(folder.run(["git", "apply"], { input: stdout }).status, 0);
  assertHolds(folder, project("fresh"));
});
