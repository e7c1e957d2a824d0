import assert from "node:assert/strict";
import { readArguments } from "../../src/cli/arguments.ts";
import { DISK } from "../../src/cli/files.ts";
import { optionsOf } from "../../src/project/flags/options.ts";
import { Failure } from "../../src/cli/failure.ts";
import { inputSizeOf } from "../../src/cli/inputs.ts";
import { resolveLimits } from "../../src/source/limits.ts";

function invocationOf(line: string) {
  const request = readArguments(line.split(" "));
  assert(request.kind === "run");
  return request.invocation;
}

const optionsFrom = (flags: string) => optionsOf(invocationOf(`check a.c ${flags}`).flags, DISK);

Deno.test("gcc's flags mean the same joined to their value and apart from it", () => {
  const expected = {
    includePaths: ["a", "b"],
    quoteIncludePaths: ["q"],
    systemIncludePaths: ["s"],
    forcedIncludes: ["f.h"],
    std: "c99",
    defines: { A: true, B: "1==2", C: "", "F(x)": "x", U: false },
  };
  const joined = "-Ia -Ib -iquoteq -isystems -includef.h -std=c99 -DA -DB=1==2 -DC= -DF(x)=x -UU";
  const apart =
    "-I a -I b -iquote q -isystem s -include f.h -std c99 -D A -D B=1==2 -D C= -D F(x)=x -U U";
  assert.deepEqual(optionsFrom(joined), expected);
  assert.deepEqual(optionsFrom(apart), expected);
});

Deno.test("the last flag about a macro wins, whatever its parameters", () => {
  assert.deepEqual(optionsFrom("-DA -UA -UB -DB=2 -DF(x)=x -UF -DG=1 -DG(x)=x").defines, {
    A: false,
    B: "2",
    F: false,
    "G(x)": "x",
  });
});

Deno.test("a macro may have the name of an object's property", () => {
  const { defines = {} } = optionsFrom("-D__proto__=1 -Dconstructor");
  assert.deepEqual(Object.entries(defines), [["__proto__", "1"], ["constructor", true]]);
});

Deno.test("gcc's other names for the standards are known", () => {
  assert.equal(optionsFrom("-std=iso9899:1999").std, "c99");
  assert.equal(optionsFrom("-std=c89 --std=gnu1x").std, "gnu11");
});

Deno.test("clearc's own options take a value after a space or an equals sign", () => {
  const { typedefs, limits, threads, format, undeclared, paths } = invocationOf(
    "check --typedef A,B a.c --typedef=C --limit=nesting=9 --limit limits.diagnostics=3 -j4 " +
      "--format=json --undeclared infer - -- -b.c --help",
  );
  assert.deepEqual({ typedefs, limits, threads, format, undeclared, paths }, {
    typedefs: ["A", "B", "C"],
    limits: { nesting: 9, diagnostics: 3 },
    threads: 4,
    format: "json",
    undeclared: "infer",
    paths: ["a.c", "-", "-b.c", "--help"],
  });
});

Deno.test("the last level of optimisation defines its macros", () => {
  assert.deepEqual(optionsFrom("-O0 -Os").defines, {
    __OPTIMIZE__: "1",
    __OPTIMIZE_SIZE__: "1",
    __NO_INLINE__: false,
  });
});

Deno.test("a wrong call names what is wrong", () => {
  const calls = {
    "chek a.c": /unknown command 'chek'/,
    "-DA check a.c": /a command must come first/,
    "check": /no input/,
    "check a.c -I": /-I needs a value/,
    "check a.c -Wall": /unknown option '-Wall'/,
    "check a.c -pthread": /unknown option '-pthread'/,
    "check a.c -D1x": /name of a macro, not '1x'/,
    "check a.c -DF(x": /name of a macro, not 'F\(x'/,
    "check a.c --target=vax-dec-ultrix": /unknown target .*x86_64-linux-gnu, .*avr/,
    "check a.c --dialect cobol": /unknown dialect .*microsoft/,
    "check a.c -finput-charset=klingon": /unknown encoding "klingon"/,
    "check a.c -I-": /-iquote/,
    "check a.c -std=c++17": /unknown standard 'c\+\+17'/,
    "check a.c -j0": /-j needs a whole number/,
    "check a.c --format xml": /text or json, not 'xml'/,
    "check a.c --undeclared maybe": /error or infer/,
    "check a.c --typedef a-b": /--typedef needs names/,
    "check a.c --limit depth=3": /unknown limit 'depth'.*nesting/,
    "check a.c --limit constructor=3": /unknown limit/,
    "check a.c --limit nesting": /whole number/,
    "check a.c --ambiguous": /option of 'clearc ast'/,
    "ast a.c --ambiguous=no": /takes no value/,
  };
  for (const [call, message] of Object.entries(calls)) {
    const isExpected = (error: unknown) => error instanceof Failure && message.test(error.message);
    assert.throws(() => readArguments(call.split(" ")), isExpected, call);
  }
});

Deno.test("the command stops reading at the library's default input size", () => {
  assert.equal(inputSizeOf({ limits: {} }), resolveLimits().inputSize);
});
