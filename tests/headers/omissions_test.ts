// Every constant, type and variable of a real library is bundled, or known to be left out.

import assert from "node:assert/strict";
import { createParser } from "../../mod.ts";
import { patternOf } from "../../src/target/dialects/dialect.ts";
import { BundledHeaders } from "../../src/target/headers/mod.ts";
import { namedPlatform } from "../../src/target/platform.ts";
import { CLANG, includes, run } from "./compilers.ts";
import { AVR, GLIBC, libraryTest, MINGW, NEWLIB, WASI } from "./packages.ts";

const parser = await createParser();

/** Members, other names of functions, and a library's private parts. */
const NOT_FOR_PLAIN_USE = patternOf(`sched_priority msg_cbytes iscsymf? wpopen matherr f[gs]etpos64
  (square|isfinite|signbit)f p?thread(loc|mbc)info physadr quad`);

/** The names that a program could use without a call, and whose use would be an error. */
function falseErrors(target: string, flags: string[]) {
  const bundled = new BundledHeaders(namedPlatform(target));
  const headers = bundled.names.filter((name) =>
    bundled.omissions(name) !== undefined && !/intrin|^mm|cpuid|stdbit/.test(name)
  );
  const source = `#define _GNU_SOURCE\n${includes(headers)}`;
  const preprocess = (input: string) =>
    run(CLANG, [...flags, `--target=${target}`, "-w", "-E", "-P", "-dD", "-xc", "-"], input);
  const [text, predefined] = [preprocess(source), preprocess("")];
  const macros = new Set<string>();
  for (const [, verb, name, body] of text.matchAll(/^#(define|undef) (\w+)(.*)/gm)) {
    if (verb === "undef" || /^\(|\.[a-z_]|^ *$/.test(body)) macros.delete(name);
    else if (!predefined.includes(`#define ${name} `)) macros.add(name);
  }
  const real = parser.parse(text.replace(/^#.*/gm, ""), { target, preprocess: false });
  const variables = new Set(text.match(/^extern [^(;]*;/gm)?.join().match(/\w+/g));
  const declared = real.symbols.filter(({ kind, name }) =>
    kind !== "object" || variables.has(name)
  );
  const ours = parser.parse(source, { target, macros: true });
  const has = new Set([...ours.macros!, ...ours.symbols].map(({ name }) => name));
  const lacking = [...macros, ...declared.map(({ name }) => name)]
    .filter((name) => !has.has(name) && !name.startsWith("_") && !NOT_FOR_PLAIN_USE.test(name));
  assert.ok(lacking.length > 20, `only ${lacking.length} names were tried`);
  return lacking.filter((name) =>
    !headers.some((each) => bundled.omissions(each)!.mayInclude(name))
  );
}

const LIBRARIES = [
  ["x86_64-linux-gnu", GLIBC],
  ["x86_64-windows-gnu", MINGW],
  ["arm-none-eabi", NEWLIB],
  ["avr", AVR],
  ["wasm32-wasi", WASI],
];

for (const [target, directory] of LIBRARIES) {
  libraryTest(`no name of ${target}'s library is a false error`, directory, () => {
    const flags = target.includes("linux") ? [] : ["-nostdlibinc", "-idirafter", directory];
    assert.deepEqual(falseErrors(target, flags), []);
  });
}
