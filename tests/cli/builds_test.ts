// Each case is a small build. gcc and clang preprocess it in its directory, and clearc must give the
// same tokens from a database, while it runs in another directory.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { analyze, createParser, walk } from "../../mod.ts";
import { readArguments } from "../../src/cli/arguments.ts";
import { createInputReader } from "../../src/cli/input_reader.ts";
import { listInputs } from "../../src/cli/inputs.ts";
import { tokensOf } from "../preprocess/tokens.ts";
import { Folder, testWith } from "./run.ts";

interface Case {
  flags?: string;
  /** The text of `a.c`, with `;` for each line break. */
  source: string;
  files?: Record<string, string | Uint8Array>;
  links?: Record<string, string>;
  /** Where the two compilers differ, the one that clearc follows. */
  only?: string;
}

const has = (name: string) => `#if __has_include(${name});found;#else;absent;#endif`;
/** A header that names itself and leads on to the next of its name. The last is in `end`. */
const chain = (...folders: string[]) =>
  Object.fromEntries(folders.map((folder) => [
    `${folder}/h.h`,
    `${folder.replace(/\W/g, "_")}\n#include_next <h.h>\n`,
  ]));
const LINKED = {
  files: { "real/in/h.h": '#include "../x.h"', "real/x.h": "real", "x.h": "top" },
  links: { link: "real/in" },
};

const CASES: Record<string, Case> = {
  "`..` from a linked folder": { ...LINKED, source: '#include "link/h.h"' },
  "`..` from a linked search path": { ...LINKED, flags: "-Ilink", source: "#include <h.h>" },
  "`..` in a search path": { ...LINKED, flags: "-Ilink/..", source: "#include <x.h>" },
  "`..` in a forced include": { ...LINKED, flags: "-include link/../x.h", source: "" },
  "`..` from a linked file": {
    ...LINKED,
    links: { "sub/h.h": "../real/in/h.h" },
    source: '#include "sub/h.h"',
  },
  "`..` after no folder": { ...LINKED, source: `${has('"none/../x.h"')};${has('"x.h/../x.h"')}` },
  "a search path through no folder": { ...LINKED, flags: "-Inone/..", source: has("<x.h>") },
  "#pragma once through links": {
    files: { "i/h.h": "#pragma once\nonce" },
    links: { j: "i", "other.h": "i/h.h" },
    source: '#include "i/h.h";#include "j/h.h";#include "other.h"',
  },
  "one folder under several names": {
    flags: "-Ii -Ij -I$PWD/i -Ik/../i -Ik",
    files: chain("i", "k"),
    links: { j: "i" },
    source: "#include <h.h>",
  },
  "a system folder keeps its place": {
    flags: "-Ij -Ik -isystem i -isystem $PWD/j",
    files: chain("i", "k"),
    links: { j: "i" },
    source: "#include <h.h>",
  },
  "the last -iquote is the first -I": {
    flags: "-iquote i -I./i -Ik",
    files: chain("i", "k"),
    source: '#include "h.h"',
    only: "gcc",
  },
  "-idirafter": {
    flags: "-idirafter last -isystem s -Ii",
    files: { ...chain("last", "s", "i"), "last/iso646.h": "wrong" },
    source: "#include <h.h>;#include <iso646.h>;bitand",
  },
  "-iprefix": {
    flags: "-iprefix p/ -iwithprefix a -iprefix p/x -iwithprefixbefore b",
    files: chain("p/a", "p/xb"),
    source: "#include <h.h>",
  },
  // gcc's manual says the same, but gcc 12 takes it for an -isystem.
  "-iwithprefix is an -idirafter": {
    flags: "-iprefix p/ -iwithprefix a -isystem s",
    files: chain("p/a", "s"),
    source: "#include <h.h>",
    only: "clang-19",
  },
  "--sysroot": {
    flags: "--sysroot root -I=/opt",
    files: {
      ...chain("root/opt", "root/usr/local/include", "root/usr/include"),
      "root/usr/include/stdio.h": "theirs",
    },
    source: `#include <h.h>;#include <stdio.h>;${has("<threads.h>")};${has("<stdarg.h>")}`,
  },
  "-isysroot before --sysroot": {
    flags: "-isysroot one --sysroot=two -isystem $SYSROOT/opt",
    files: chain("one/opt", "two/opt", "one/usr/include"),
    source: "#include <h.h>",
    only: "gcc",
  },
  "-nostdinc": {
    flags: "-nostdinc -isystem s",
    files: chain("s"),
    source: `#include <h.h>;${has("<stddef.h>")};${has("<stdio.h>")}`,
  },
  "-nostdlibinc": {
    flags: "-nostdlibinc",
    source: `${has("<stddef.h>")};${has("<stdio.h>")}`,
    only: "clang-19",
  },
  "frameworks": {
    flags: "-F f",
    files: {
      "f/A.framework/Headers/a.h": "outer\n#include <B/b.h>",
      "f/A.framework/Frameworks/B.framework/Headers/b.h": "inner",
    },
    source: `#include <A/a.h>;${has("<B/b.h>")}`,
    only: "clang-19",
  },
  "-undef": { flags: "-undef", source: "__GNUC__ linux __x86_64__ __STDC__ __STDC_VERSION__" },
  "-imacros gives only macros, and first": {
    flags: "-include i.h -imacros m.h -DD=3",
    files: {
      "i.h": "M N",
      "m.h": '#define M D\ndropped\n#include "n.h"',
      "n.h": "#define N 2\nno",
    },
    source: "M",
  },
  "-include is not looked for where clearc runs": {
    flags: "-include decoy.h -include own.h -Ii",
    files: { "i/decoy.h": "right", "own.h": "own", "i/own.h": "wrong" },
    source: "",
  },
  "odd definitions": {
    flags: "-DA-B=1 -DC+ -DE==2 -DF(x)x=y -DG -UG=1",
    source: "A C E F(0) G",
  },
  "flags that define macros": {
    flags: "-O3 -Os -pthread -ffreestanding",
    source: "__OPTIMIZE__ __OPTIMIZE_SIZE__ __NO_INLINE__ _REENTRANT __STDC_HOSTED__",
  },
  "a response file": {
    flags: "@r",
    files: { r: String.raw`'-DA=a\\b' '-DB=c\d' "-DC=\e\"f\"" -DD=g\ h` + "\r\n'-DE=i" },
    source: "A B C D E",
  },
  "a response file in UTF-16": {
    flags: "@r",
    files: { r: Buffer.from("\ufeff-DA=1\r\n", "utf16le") },
    source: "A",
    only: "clang-19",
  },
  "a header's name holds no comment": {
    flags: "-I.",
    files: { "a/b.h": "", "it's.h": "" },
    source: `${has("<a//b.h>")};${has("<it's.h>")};${has("<a//c.h>")}`,
  },
};

function build(folder: Folder, name: string, { flags, source, files = {}, links = {} }: Case) {
  const directory = join(folder.path, name);
  const all = { ...files, "end/h.h": "end", "a.c": `${source.replaceAll(";", "\n")}\n` };
  for (const [path, content] of Object.entries(all)) folder.write(join(name, path), content);
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    symlinkSync(target, join(directory, path));
  }
  const words = [
    ...flags?.replaceAll("$PWD", directory).split(" ") ?? [],
    "-idirafter",
    "end",
    "a.c",
  ];
  return { directory, file: "a.c", arguments: ["cc", ...words] };
}

function runIn(folder: Folder, directory: string, words: string[]) {
  const { status, stdout, stderr } = folder.run(["env", "-C", directory, ...words]);
  assert.equal(status, 0, stderr);
  return tokensOf(stdout).join(" ");
}

function preprocessed(folder: Folder, entries: object[], flags = "") {
  folder.write("compile_commands.json", JSON.stringify(entries));
  const { stdout } = folder.clearc(`preprocess -p . -j1 --format json${flags}`);
  return JSON.parse(stdout).files.map((file: { text: string; diagnostics: unknown[] }) => {
    assert.deepEqual(file.diagnostics, [], JSON.stringify(file));
    return tokensOf(file.text).join(" ");
  });
}

for (const compiler of ["gcc", "clang-19"]) {
  testWith(
    compiler,
    `a build's flags mean what they do to ${compiler}, with and without --cc`,
    () => {
      using folder = new Folder({ "decoy.h": "wrong" });
      const cases = Object.entries(CASES).filter(([, { only = compiler }]) => only === compiler);
      const entries = cases.map(([, each], index) => build(folder, `${index}`, each));
      const named = (texts: string[]) => cases.map(([name], index) => `${name}: ${texts[index]}`);
      const expected = entries.map(({ directory, arguments: [, ...words] }) =>
        runIn(folder, directory, [compiler, "-w", "-E", "-P", ...words])
      );
      for (const flags of ["", ` --cc ${compiler}`]) {
        assert.deepEqual(named(preprocessed(folder, entries, flags)), named(expected));
      }
    },
  );

  testWith(compiler, `a header that ${compiler} precompiled is read from its source`, () => {
    using folder = new Folder({ "pch/p.h": "#define P 7\n", "a.c": "P", "build/a.p/.keep": "" });
    const directory = join(folder.path, "build");
    const output = compiler === "gcc" ? "a.p/p.h.gch" : "a.p/p.h.pch";
    const make = [compiler, "-Ia.p", "-x", "c-header", "-o", output, "-c", "../pch/p.h"];
    const use = compiler === "gcc" ? "-fpch-preprocess -include p.h" : `-include-pch ${output}`;
    const user = { directory, file: "../a.c", command: `${compiler} -Ia.p ${use} -c ../a.c` };
    // Before the build, the database tells. After it, so does the precompiled file.
    const maker = { directory, file: "../pch/p.h", arguments: make };
    assert.deepEqual(preprocessed(folder, [user, maker]), ["7", ""]);
    runIn(folder, directory, make);
    assert.deepEqual(preprocessed(folder, [user]), ["7"]);
  });
}

Deno.test("CMake's and Microsoft's precompiled headers are read once, from their source", () => {
  using folder = new Folder({ "pch/p.h": "once", "a.c": "", "m.c": "", "out/.keep": "" });
  const entries = [
    ["a.c", "clang -Xclang -include-pch -Xclang pch/p.h.pch -Xclang -include -Xclang pch/p.h a.c"],
    ["a.c", "cl -Iout /FIp.h /Yup.h /Fpout\\p.pch a.c"],
    ["m.c", "cl -Ipch /Ycp.h /Fpout\\p.pch m.c"],
  ].map(([file, command]) => ({ file, command }));
  assert.deepEqual(preprocessed(folder, entries), ["once", "once", ""]);
});

testWith("gcc", "--cc keeps the compiler's own default standard", () => {
  using folder = new Folder({
    cc: '#!/bin/sh\nexec gcc -std=gnu2x "$@"\n',
    "a.c": "#if __STDC_VERSION__ > 201710\nbool b = true;\n#else\n#error old\n#endif",
  });
  chmodSync(join(folder.path, "cc"), 0o755);
  assert.deepEqual(folder.clearc("check --cc ./cc a.c"), { status: 0, stdout: "", stderr: "" });
  assert.match(folder.clearc("check --cc ./cc -std=gnu17 a.c").stderr, /error: .*old/);
});

testWith(
  "gcc",
  "what cannot be followed in a build is one warning, and no compiler of its is run",
  () => {
    const command = "./xtensa-esp32-elf-gcc @gone.rsp --sysroot=gone -trigraphs -DA-B=1";
    const entries = ["a.c", "b.c"].map((file) => ({ file, command: `${command} ${file}` }));
    using folder = new Folder({
      "a.c": "int a;",
      "b.c": "",
      "xtensa-esp32-elf-gcc": "#!/bin/sh\necho '#error ran' > b.c\n",
      // PowerShell saves in UTF-16.
      "compile_commands.json": Buffer.from(`\ufeff${JSON.stringify(entries)}\r\n`, "utf16le"),
    });
    chmodSync(join(folder.path, "xtensa-esp32-elf-gcc"), 0o755);
    for (const flags of ["", " --cc gcc"]) {
      const { stdout, stderr } = folder.clearc(`check -p .${flags}`);
      assert.equal(stdout, "Checked 2 files: no errors, 5 warnings.\n");
      for (
        const cause of ["gone.rsp", "sysroot 'gone'", "-trigraphs", "'-B 1'", "xtensa-esp32-elf"]
      ) {
        assert.equal(stderr.split(cause).length, 2, stderr);
      }
    }
  },
);

testWith("gcc", "--cc gcc goes with its own --target, and with no other", () => {
  using folder = new Folder({ "a.c": "" });
  const own = folder.run(["gcc", "-dumpmachine"]).stdout.trim();
  assert.equal(folder.clearc(`check --cc gcc --target=${own} a.c`).status, 0);
  assert.match(
    folder.clearc("check --cc gcc --target=avr a.c").stderr,
    /^clearc: error: .*--target/,
  );
});

testWith("clang-19", "a build's flags change the data model as they do clang's", async () => {
  const source = `#include <stddef.h>
    enum e { A }; struct s { char c; int i : 3; short j : 2; double d; };
    int v[] = { sizeof(long), (char)-1 < 0, sizeof(enum e), sizeof(wchar_t), sizeof(struct s),
      sizeof(long double) };`;
  const sets = `-m32,-funsigned-char,-fshort-enums,-fshort-wchar,-fpack-struct,-fpack-struct=4,
    -mms-bitfields,-mlong-double-64,-m32 -malign-double,-target arm-none-eabi -fsigned-char`
    .split(/,\s*/);
  const entries = sets.map((flags) => ({ file: "a.c", command: `cc ${flags} a.c` }));
  using folder = new Folder({ "a.c": source, "compile_commands.json": JSON.stringify(entries) });
  const expected = sets.map((flags) => {
    const words = `clang-19 --target=x86_64-linux-gnu ${flags} -S -emit-llvm -o- a.c`.split(" ");
    return /^@v.*\[(.*)\]/m.exec(folder.run(words).stdout)![1].replaceAll("i32 ", "");
  });
  const parser = await createParser();
  for (const more of [[], ["--cc", "clang-19"]]) {
    const request = readArguments(["check", "-p", folder.path, ...more]);
    assert(request.kind === "run");
    const { inputs } = await listInputs(request.invocation);
    const actual = inputs.map(createInputReader(request.invocation)).map(({ source, options }) => {
      const result = parser.parse(source, options);
      const { evaluate } = analyze(result);
      const values: unknown[] = [];
      walk(result.ast.items.at(-1)!, {
        enter: (node, parent) => parent?.type === "InitializerList" && values.push(evaluate(node)),
      });
      return values.join(", ");
    });
    assert.deepEqual(actual, expected);
  }
});
