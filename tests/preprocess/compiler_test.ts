import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { CompilerError, queryCompiler } from "../../src/cli/compiler.ts";
import { compile } from "../differential/tools.ts";
import { gives } from "./run.ts";

const HEADERS = "assert ctype errno limits math signal stdarg stdatomic stdint stdio stdlib tgmath";

const SOURCE = `${HEADERS.split(" ").map((name) => `#include <${name}.h>\n`).join("")}
  INT64_MAX errno sqrt(2) isalpha(c) __STDC_VERSION__
  #if defined __has_feature
  __has_feature(c_atomic) __has_feature(modules)
  #endif
  __has_attribute(overloadable) __has_attribute(noipa) __has_builtin(__builtin_assume)
`;

const isInstalled = (command: string) => spawnSync(command, ["--version"]).status === 0;

for (const commands of [["gcc"], ["clang-19", "clang"]]) {
  const compiler = commands.find(isInstalled);
  const ignore = compiler === undefined && Deno.env.get("CLEARC_REQUIRE_TOOLS") !== "1";
  const name = `with its target, the tokens are those of ${commands.at(-1)} -E`;
  Deno.test(ignore ? `${name} (needs that compiler)` : name, { ignore }, () => {
    assert.ok(compiler, `needs ${commands.join(" or ")}`);
    for (const [std, flag] of [["gnu17", "gnu17"], ["c23", "c2x"]] as const) {
      const flags = [`-std=${flag}`, "-E", "-P", "-xc", "-"];
      const stdout: string = compile(compiler, flags, SOURCE);
      const target = queryCompiler(compiler, std);
      gives(SOURCE, stdout, { std, target, readFile: (path) => readFileSync(path) });
    }
    assert.match(queryCompiler(compiler, "c11", ["-DEXTRA=3"]).macros, /^#define EXTRA 3$/m);
    assert.throws(() => queryCompiler(compiler, "c11", ["--no-such-flag"]), /no-such-flag/);
  });
}

Deno.test("a compiler's name is one program, not a line for a shell", () => {
  for (const command of ["no-such-compiler", "echo hello"]) {
    assert.throws(() => queryCompiler(command), CompilerError);
    assert.throws(() => queryCompiler(command), /there is no such program/);
  }
});
