// The `target` option, as a user meets it.

import assert from "node:assert/strict";
import { analyze, createParser, disambiguate, type ParseOptions } from "../../mod.ts";
import { BundledHeaders } from "../../src/target/headers/mod.ts";
import { namedPlatform } from "../../src/target/platform.ts";
import { TARGET_NAMES } from "../../src/target/triple.ts";
import { clangTest } from "../differential/tools.ts";
import { clangFor } from "./clang.ts";

const parser = await createParser();

function findings(source: string, options: ParseOptions = {}) {
  return parser.parse(source, options).diagnostics.map((each) => `${each.severity} ${each.code}`);
}

const tokens = (text: string) => text.trim().split(/\s+/).join(" ");

Deno.test("the root names its target, unless that is the default", () => {
  const rootOf = (options: ParseOptions) => {
    const stored = JSON.parse(JSON.stringify(parser.parseAmbiguous("", options).ast));
    const { ast } = disambiguate(stored);
    assert.deepEqual(ast, parser.parse("", options).ast);
    return Object.fromEntries(Object.entries(ast).filter(([key]) => key.startsWith("target")));
  };
  assert.deepEqual(rootOf({}), {});
  assert.deepEqual(rootOf({ target: "x86_64-unknown-linux-gnu", targetFlags: ["-O2"] }), {});
  assert.deepEqual(rootOf({ target: "thumbv7em-none-eabihf" }), { target: "arm-none-eabi" });
  assert.deepEqual(rootOf({ targetFlags: ["-m32", "-fshort-enums"], preprocess: false }), {
    target: "i686-linux-gnu",
    targetFlags: ["-fshort-enums"],
  });
  assert.deepEqual(rootOf({ target: { macros: "", includePaths: [] } }), { target: "other" });
});

Deno.test("a wrong target is a wrong call", () => {
  assert.throws(() => parser.parse("", { target: "z80" }), /^TypeError: Unknown target "z80".*avr/);
  assert.throws(() => parser.preprocess("", { target: 1 as never }), /target must be a triple or/);
  assert.throws(() => parser.parse("", { targetFlags: "-m32" as never }), /targetFlags must be/);
});

Deno.test("a flag that cannot be followed is reported", () => {
  assert.deepEqual(findings("int a;", { targetFlags: ["-mx32"] }), ["warning unknown-target-flag"]);
  const { diagnostics, locate } = parser.parse("#include <stdio.h>", { targetFlags: ["-mx32"] });
  assert.deepEqual(locate(diagnostics[0].start), { file: "<input>", line: 1, column: 1 });
  assert.deepEqual(findings("int a;", { targetFlags: ["-mavx2", "-m64"] }), []);
});

Deno.test("one parser keeps the headers of its targets apart", () => {
  const typeOf = (options: ParseOptions) =>
    /typedef (.*) wchar_t;/.exec(parser.preprocess("#include <stddef.h>", options).text)![1];
  for (let round = 0; round < 2; round++) {
    assert.equal(typeOf({}), "int");
    assert.equal(typeOf({ target: "aarch64-linux-gnu" }), "unsigned int");
    assert.equal(typeOf({ targetFlags: ["-fshort-wchar"] }), "unsigned short");
  }
});

clangTest("conditions have clang's values on each target", () => {
  const source = "#include <limits.h>\n#include <stdint.h>\n" + [
    String.raw`'\xff' < 0`,
    String.raw`L'\0' - 1 < 0`,
    "CHAR_MIN < 0",
    "INT_MAX > 32767",
    "LONG_MAX > INT32_MAX",
    "SIZE_MAX == UINT32_MAX",
    "WCHAR_MAX > 65535",
  ].map((condition) => `#if ${condition}\nYES\n#else\nNO\n#endif\n`).join("");
  for (const target of TARGET_NAMES) {
    const answers = (text: string) => [target, ...text.match(/YES|NO/g)!];
    assert.deepEqual(
      answers(parser.preprocess(source, { target }).text),
      answers(clangFor([target], ["-ffreestanding", "-E", "-P"], source)),
    );
  }
});

Deno.test("every bundled header of every target reads cleanly", () => {
  for (const target of TARGET_NAMES) {
    const { names } = new BundledHeaders(namedPlatform(target));
    for (const std of ["c89", "gnu17", "c23"] as const) {
      for (const order of [names, names.toReversed()]) {
        const source = order.map((name) => `#include <${name}>\n`).join("");
        assert.deepEqual(findings(source, { target, std }), [], `${target} ${std}`);
      }
    }
  }
});

Deno.test("a header that the target lacks is missing", () => {
  const source = "#include <unistd.h>\n#include <wchar.h>\n#include <emmintrin.h>\n";
  const missing = (target: string) => parser.parse(source, { target }).missingHeaders;
  assert.deepEqual(missing("x86_64-linux-gnu"), []);
  assert.deepEqual(missing("x86_64-windows-msvc"), ["unistd.h"]);
  assert.deepEqual(missing("avr"), ["unistd.h", "wchar.h", "emmintrin.h"]);
});

Deno.test("stddef.h and stdarg.h give only the part that is asked for, and the rest later", () => {
  const text = (source: string) => tokens(parser.preprocess(source).text);
  assert.equal(
    text("#define __need_wint_t\n#include <stddef.h>\nNULL __need_wint_t"),
    "typedef unsigned int wint_t; NULL __need_wint_t",
  );
  assert.equal(
    text("#define __need___va_list\n#include <stdarg.h>\nva_end(a)"),
    "typedef __builtin_va_list __gnuc_va_list; va_end(a)",
  );
  const part = "#define __need_size_t\n#include <stddef.h>\n";
  const whole = "#include <stddef.h>\n";
  assert.equal(text(`${part}${whole}${part}${whole}NULL`), text(`${whole}NULL`));
  assert.deepEqual(findings(`${whole}wint_t c;`), ["error undeclared-name"]);
});

Deno.test("a name that a bundled header may leave out is no error", () => {
  const cases: [string, string, string?][] = [
    ["sys/cdefs.h", '__FBSDID("id");\nint f(void) { return 0; }'],
    ["sys/socket.h", "int option = SO_BUSY_POLL;"],
    ["stdio.h>\n#include <stdlib.h>\n#include <sys/types.h", "fsid_t id;"],
    ["netdb.h", "int family = AF_BLUETOOTH;"],
    ["emmintrin.h", "__m64 v;"],
    ["stdio.h", "ssize_t f(void) { return 0; }", "aarch64-apple-darwin"],
    ["string.h", "void *f(void) { return strdup(0); }", "arm-none-eabi"],
    ["limits.h", "char path[PATH_MAX];", "wasm32-wasi"],
    ["stdint.h", "size_t n;", "x86_64-windows-msvc"],
    ["stddef.h", "uintptr_t n; int f(_In_ int a);", "x86_64-windows-msvc"],
    ["math.h", "long double pi = M_PIl;"],
    ["netinet/tcp.h", "int flags = TH_SYN;"],
    ["stdlib.h", "int f(void) { return optind; }", "aarch64-apple-darwin"],
    ["stdio.h", "typedef int unit; uint n;", "arm-none-eabi"],
    ["time.h", "struct timeval now;", "aarch64-apple-darwin"],
    ["stdlib.h", "LIST_ENTRY(node) link; int f(void) { return SUM(list, next); }", "arm-none-eabi"],
  ];
  for (const [header, code, target] of cases) {
    // The second time, the headers come from the cache.
    for (let round = 0; round < 2; round++) {
      const found = findings(`#include <${header}>\n${code}`, { target });
      assert.ok(found.includes("warning partial-header"), `${code} ${found}`);
      assert.deepEqual(found.filter((each) => each.startsWith("error")), [], code);
    }
  }
  const guarded = "#include <stdio.h>\n#ifndef P_tmpdir\n#error none\n#endif\n";
  assert.deepEqual(findings(guarded, { target: "arm-none-eabi" }), ["warning error-directive"]);
});

Deno.test("a mistake stays an error where no bundled header could explain it", () => {
  const cases: [string, string, ParseOptions?][] = [
    ["stdio.h", "int option = SO_BUSY_POLL;"],
    ["stdio.h", '__FBSDID("id");'],
    ["unistd.h", "int a = cuont;"],
    ["unistd.h", "uint8_t a;"],
    ["unistd.h", `int a = / __${"long".repeat(99)};`],
    ["signal.h", "int a = SA_RESTART;", { std: "c99" }],
    ["errno.h>\n#include <unistd.h", "int f(void) { return errno }"],
    ["stdint.h", "int a = cuont;", { target: "arm-none-eabi" }],
    ["stdio.h", "int count, a = cuont;", { target: "aarch64-apple-darwin" }],
    ["stdio.h", "int a = total;", { target: "x86_64-windows-msvc" }],
    ["stdio.h", "enum { LIMIT }; int a = LIMTI;", { target: "x86_64-windows-msvc" }],
    ["stdio.h", "Point p;", { target: "avr" }],
    ["stdio.h", "void f(void) { int a b; }", { target: "arm-none-eabi" }],
    ["stdio.h", 'void f(void) { puts("NO") puts("END"); }', { target: "arm-none-eabi" }],
    ["stdio.h", "#ifndef CONFIGURED\n#error no\n#endif", { target: "arm-none-eabi" }],
    ["stdio.h", "#ifndef __linux__\n#error no\n#endif", { target: "aarch64-apple-darwin" }],
    ["stdio.h", "ssize_t a;", { target: "arm-none-eabi", undeclared: "error" }],
    ["sys/socket.h", "int option = SO_BUSY_POLL;", { undeclared: "error" }],
  ];
  for (const [header, code, options] of cases) {
    assert.match(findings(`#include <${header}>\n${code}`, options).join(), /^error [\w-]+$/, code);
  }
  const { ast, diagnostics } = parser.parse("#include <sys/cdefs.h>\n#include <unistd.h>\nint a;");
  assert.deepEqual([ast.undeclared, diagnostics], [undefined, []]);
});

Deno.test("a correct program is read without inference on every target", () => {
  const source = `#include <stddef.h>
#include <stdio.h>
#ifndef __AVR__
#include <wchar.h>
#endif
#ifdef TRACING
void trace(void);
void untrace(void);
int depth;
#endif
struct node *first; wchar_t letter; int main(void) { return puts("a"); }`;
  for (const target of TARGET_NAMES) {
    const { ast, diagnostics } = parser.parse(source, { target });
    assert.deepEqual([ast.undeclared, diagnostics], [undefined, []], target);
  }
});

Deno.test("a mistake stays an error beside a name that was left out", () => {
  const source = "#include <stdio.h>\nssize_t f(int count) { return cuont; }";
  const options = { target: "aarch64-apple-darwin" };
  assert.deepEqual(findings(source, options), ["warning partial-header", "error undeclared-name"]);
  assert.deepEqual(findings(source.replace("cuont", "(cuont) - 1"), options), [
    "warning partial-header",
    "error no-valid-reading",
  ]);
});

Deno.test("each way to read a file allows for the same omissions", () => {
  for (const code of ["ssize_t n;", "struct timeval now;", "int n;"]) {
    const [source, options] = [`#include <stdlib.h>\n${code}`, { target: "arm-none-eabi" }];
    const { ast, diagnostics } = parser.parse(source, options);
    assert.deepEqual(disambiguate(parser.parseAmbiguous(source, options).ast).ast, ast);
    assert.deepEqual(parser.check(source, options).diagnostics, diagnostics);
  }
});

Deno.test("avr-gcc's integers of three bytes are read, and given no wrong size", () => {
  const result = parser.parse("__int24 a, *p = &a; __uint24 b = __UINT24_MAX__;", {
    target: "avr",
  });
  const program = analyze(result);
  assert.deepEqual([...result.diagnostics, ...program.diagnostics], []);
  assert.equal(program.layoutOf(program.lookup("a", Infinity)?.type), undefined);
});
