// Really calls C, from each runtime, through modules that pass a strict type check.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeBindings } from "../../bindings.ts";
import { testWith } from "../cli/run.ts";
import { attempt, ROOT, run, scratch } from "../runtimes/run.ts";
import { describe, describeOnHost } from "./describe.ts";
import { project, RUNTIMES } from "./runtimes.ts";
import { generateSignatures } from "./signatures.ts";

const LIBRARY = join(ROOT, "tests/bindings/library");
const built = scratch();
addEventListener("unload", built[Symbol.dispose]);

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => made ??= make();
}

async function compile(source: string, name: string) {
  await run(built.path, ["gcc", "-O1", "-w", "-shared", "-fPIC", source, "-o", `${name}.so`]);
  return join(built.path, `${name}.so`);
}

const zoo = once(async () => ({
  path: await compile(join(LIBRARY, "zoo.c"), "zoo"),
  description: describeOnHost(join(LIBRARY, "zoo.h")),
}));

const signatures = once(async () => {
  const { header, source, cases } = generateSignatures(1, 100);
  writeFileSync(join(built.path, "signatures.h"), header);
  writeFileSync(join(built.path, "signatures.c"), source);
  const description = describeOnHost(join(built.path, "signatures.h"));
  return { cases, description, path: await compile("signatures.c", "signatures") };
});

const real = once(() => ({ sqlite3: describeOnHost("sqlite3.h"), zlib: describeOnHost("zlib.h") }));

for (const runtime of RUNTIMES) {
  testWith("gcc", `${runtime}: a library with one of everything`, async () => {
    const { path, description } = await zoo();
    using folder = await project(runtime, "zoo.ts", { zoo: description });
    await folder.check();
    const { stdout, stderr } = await run(folder.path, [...await folder.command(), path]);
    assert.deepEqual({ stdout, stderr }, { stdout: "18 parts passed\n", stderr: "" });
  });

  testWith("gcc", `${runtime}: random records by value, to C and back`, async () => {
    const { path, description, cases } = await signatures();
    const skipped = new Set(writeBindings(description, runtime).skipped.map(({ name }) => name));
    const callable = cases.filter(({ name }) => !skipped.has(name))
      .map((each) => ({ ...each, callsBack: !skipped.has(`${each.name}_type`) }));
    using folder = await project(runtime, "signatures.ts", { signatures: description });
    folder.write("cases.json", JSON.stringify(callable));
    const { calls, callbacks } = JSON.parse(
      (await run(folder.path, [...await folder.command(), path])).stdout,
    );
    assert.equal(calls, cases.length);
    assert.ok(
      runtime === "deno" ? callbacks === cases.length : callbacks > cases.length / 2,
      `${callbacks}`,
    );
  });

  testWith(
    "gcc",
    `${runtime}: an SQLite query with a callback, and deflate through a z_stream`,
    async () => {
      using folder = await project(runtime, "real.ts", real());
      await folder.check();
      assert.equal((await run(folder.path, await folder.command())).stdout, "passed\n");
    },
  );

  testWith(
    "gcc",
    `${runtime}: a module for another platform checks, and refuses to load`,
    async () => {
      const targets = ["aarch64-apple-darwin", "x86_64-windows-msvc", "i686-linux-gnu"];
      const header = "struct s { long n; }; struct s f(struct s); int g(int, ...); long h(void);";
      const modules = targets.map((target, index) => [`m${index}`, describe(header, { target })]);
      using folder = await project(runtime, "real.ts", Object.fromEntries(modules));
      const imports = modules.map(([name]) =>
        `import * as ${name} from "./${name}_bindings.ts";\n`
      );
      const attempts = 'try { m.load("libc.so.6"); } catch (error) { console.log(String(error)); }';
      folder.write("main.ts", `${imports.join("")}for (const m of [m0, m1, m2]) ${attempts}`);
      await folder.check();
      const { stdout } = await attempt(folder.path, await folder.command());
      assert.deepEqual(stdout.match(/(?<=are for )\S+(?=, and this is \w+-linux)/g), [
        "aarch64-darwin",
        "x86_64-windows",
        "x86-linux",
      ]);
    },
  );
}
