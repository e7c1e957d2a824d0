// gcc gives the right value of each literal: it compiles the original, and then our print of it.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { analyze, createParser, type ParseOptions, print } from "../../mod.ts";
import { Folder, testWith } from "../cli/run.ts";

const parser = await createParser();
const latin1 = (text: string) => Buffer.from(text, "latin1");
const codes = ({ diagnostics }: { diagnostics: { code: string }[] }) =>
  diagnostics.map(({ code }) => code);

/** Compares the data that gcc makes of `a.c` with what it makes of the print. */
function assertSameData(files: Record<string, Uint8Array>, options: ParseOptions = {}) {
  const result = parser.parse(files["a.c"], { ...options, readFile: (path) => files[path] });
  assert.deepEqual(result.diagnostics.filter(({ severity }) => severity === "error"), []);
  using folder = new Folder({ ...files, "print.c": print(JSON.parse(JSON.stringify(result.ast))) });
  const assembly = (...words: string[]) => {
    const { status, stdout, stderr } = folder.run(["gcc", "-w", "-S", "-o-", ...words]);
    assert.equal(status, 0, stderr);
    return stdout.replace(/.*\.file.*/, "");
  };
  const { encoding = "utf-8", executionEncoding = "utf-8" } = options;
  assert.equal(
    assembly("print.c"),
    assembly("a.c", `-finput-charset=${encoding}`, `-fexec-charset=${executionEncoding}`),
  );
}

testWith("gcc", "a literal in an unnamed encoding keeps its bytes, through macros too", () => {
  assertSameData({
    "old.h": latin1('#define OLD "\xe9"\n#define OLD_STRING(x) #x\n'),
    "new.h": Buffer.from(
      '#define NEW "é"\n#define ID(x) x\n#define S(x) #x\n#define X(x) S(x)\nchar n[] = OLD "é";',
    ),
    "a.c": latin1(`#include "old.h"
      #include "new.h"
      char a[] = "caf\xe9", b[] = "\x80\x81\xff1" "\\\\\xe9\\u00e9", c = '\xe9';
      char d[] = OLD, e[] = NEW, f[] = ID("\xe9"), g[] = ID(NEW), h[] = ID(OLD) NEW "\xfc";
      char i[] = S("\xe9"), j[] = X(OLD), k[] = R"x(\xe9\\"\n)x";
      char l[] = "\xc3\xa9", m[] = OLD_STRING("\xc3\xa9");
      typedef int T; int o = (T) - sizeof "\xe9";`),
  });
});

testWith("gcc", "a named encoding is converted, to the execution encoding if there is one", () => {
  const files = {
    "a.c": latin1(`char a[] = "\x95\x5c"; // \x8b\x40\x94\x5c
      int n, w[] = L"\x95\x5c" "\xb1"; char b[] = u8"\x94\x5c", c[] = "\xfa\x5c\x81\x60";`),
  };
  assertSameData(files, { encoding: "cp932" });
  assertSameData(files, { encoding: "cp932", executionEncoding: "cp932" });
  assertSameData({ "a.c": Buffer.from('char a[] = "я";') }, { executionEncoding: "koi8-r" });
});

Deno.test("wide literals keep their characters, and others their spelling", () => {
  const source = latin1(`int a[] = L"\xe9" "\x80", b = U'\xe9'; char c[] = "\xe9";`);
  for (const preprocess of [true, false]) {
    const { ast } = parser.parse(source, { preprocess });
    assert.match(print(ast), /L"é" "€".*U'é'[^]*"\\351"/);
    assert.match(JSON.stringify(ast), /"spelling":"\\"é\\"","encoding":"windows-1252"/);
  }
  assert.doesNotMatch(JSON.stringify(parser.parse(Buffer.from('char c[] = "é";')).ast), /encoding/);
});

Deno.test("the tree alone gives a literal's length", () => {
  const source = latin1(
    'char a[] = "caf\xe9"; _Static_assert(sizeof a == 5 && \'\xe9\' == -23, "");',
  );
  const ast = JSON.parse(JSON.stringify(parser.parse(source).ast));
  const program = analyze({ ast });
  assert.deepEqual(program.diagnostics, []);
  assert.equal(program.layoutOf(program.lookup("a", Infinity)?.type)?.size, 5);
});

Deno.test("a header is not reused once it is saved in another encoding", () => {
  const printed = (header: Uint8Array) =>
    print(parser.parse('#include "h"', { readFile: () => header }).ast);
  assert.match(printed(latin1('char *s = "\xe9";\n// \xe9')), /\\351/);
  assert.match(printed(latin1('char *s = "\xc3\xa9";\n// \xe9')), /é/);
});

Deno.test("what an encoding cannot hold is reported", () => {
  const options = { encoding: "shift_jis" };
  assert.deepEqual(codes(parser.parse(latin1('char *s = "\x81 ";'), options)), [
    "unknown-encoding",
  ]);
  assert.deepEqual(codes(parser.parse(latin1('char *s = "\x95\x5c"; // \x81 '), options)), []);
  assert.deepEqual(codes(parser.parse('char *s = "я";', { executionEncoding: "latin1" })), [
    "invalid-literal",
  ]);
  assert.match(
    parser.parse(latin1('char *s = "\x95\x5c";')).diagnostics.map(({ message }) => message).join(),
    /-finput-charset=/,
  );
  assert.throws(() => parser.parse("", { encoding: "klingon" }), /Unknown encoding "klingon"/);
});

testWith("gcc", "a character constant has the same value in a condition", () => {
  const tests = ["'\xe9' < 0", "ACUTE == -23", "L'a' == 97"]
    .map((test, index) => `#if ${test}\nint taken${index} = 1;\n#endif\n`);
  const files = {
    "a.c": latin1(`#include "h"\n${tests.join("")}`),
    h: latin1("#define ACUTE '\xe9'"),
  };
  assertSameData(files);
  assertSameData(files, { encoding: "latin1" });
  assertSameData(files, { encoding: "latin1", executionEncoding: "latin1" });
});
