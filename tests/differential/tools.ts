/** Finds clang and runs compilers. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import type { Standard } from "../../src/source/standard.ts";

function spawn(command: string, flags: string[], input?: string | Uint8Array) {
  return spawnSync(command, flags, { input, maxBuffer: 1 << 30 });
}

const named = Deno.env.get("CLANG");

/** The command that runs clang, or "" if there is none. */
export const CLANG = (named ? [named] : ["clang-19", "clang"])
  .find((command) => spawn(command, ["--version"]).status === 0) ?? "";

/** Accepts the C that clang accepted before version 16 turned these warnings into errors. */
export const LENIENT = ["-Wno-everything"];

/** A compiler did not accept its input, so there is nothing to compare with. */
export class Rejected extends Error {
  constructor(command: string, errors: string) {
    super(`${command}: ${/.*error.*/.exec(errors)?.[0] ?? errors}`);
  }
}

/** The standard output of a compiler. */
export function compile(command: string, flags: string[], input?: string) {
  const { status, stdout, stderr, error } = spawn(command, flags, input);
  if (error) throw error;
  if (status !== 0) throw new Rejected(command, stderr.toString());
  return stdout.toString();
}

/** The flags that make clang read preprocessed text from its standard input. */
export function preprocessedInput(std: Standard) {
  // Before version 18 clang knows C23 only as C2x.
  return [`-std=${std.replace("23", "2x")}`, ...LENIENT, "-undef", "-x", "cpp-output", "-"];
}

export function preprocess(command: string, path: string, std: Standard, flags: string[] = []) {
  return compile(command, [
    `-std=${std.replace("23", "2x")}`,
    "-w",
    ...flags,
    "-E",
    "-x",
    "c",
    path,
  ]);
}

/** `name.c23.c` is gnu23, `name.c89.c` is gnu89, and any other file is gnu17. */
export function standardOf(path: string): Standard {
  return path.endsWith(".c23.c") ? "gnu23" : path.endsWith(".c89.c") ? "gnu89" : "gnu17";
}

/** A test that needs `command`, which is left out or fails without it as one that needs clang does. */
export function toolTest(command: string, name: string, body: () => void) {
  const isThere = spawn(command, ["--version"]).status === 0;
  const ignore = !isThere && Deno.env.get("CLEARC_REQUIRE_TOOLS") !== "1";
  Deno.test(ignore ? `${name} (needs ${command})` : name, { ignore }, () => {
    assert.ok(isThere, `needs ${command}`);
    body();
  });
}

/** A test that needs clang. Without it the test is shown as left out, or fails if tools are required. */
export function clangTest(name: string, body: () => void | Promise<void>) {
  const ignore = CLANG === "" && Deno.env.get("CLEARC_REQUIRE_TOOLS") !== "1";
  Deno.test(ignore ? `${name} (needs clang)` : name, { ignore }, () => {
    assert.ok(CLANG, "needs clang: install it, or name it in the variable CLANG");
    return body();
  });
}
