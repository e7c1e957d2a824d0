// Runs gcc and clang on the bundled headers or on the system's own, for comparison.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { BundledHeaders } from "../../src/target/headers/mod.ts";
import { predefinedMacros } from "../../src/target/macros/mod.ts";
import { type NamedPlatform, namedPlatform } from "../../src/target/platform.ts";
import { DEFAULT_TARGET } from "../../src/target/triple.ts";
import { versionOf } from "../../src/source/standard.ts";

export const DEFAULT_PLATFORM = namedPlatform(DEFAULT_TARGET);
export const DEFAULT_HEADERS = new BundledHeaders(DEFAULT_PLATFORM);

function spawn(command: string, flags: string[], input: string) {
  return spawnSync(command, flags, { input, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** The standard output of a command that must succeed. */
export function run(command: string, flags: string[], input = "") {
  const { status, stdout, stderr } = spawn(command, flags, input);
  const errors = stderr?.split("\n").filter((line) => line.includes("error")).join("\n");
  assert.equal(status, 0, `${command} ${flags.slice(0, 8).join(" ")}\n${errors || stderr}`);
  return stdout;
}

/** Whether a compiler is here, meets `condition`, and builds for x86-64 with glibc. */
function isUsable(command: string, condition: string) {
  const probe = `#include <features.h>
    #if !(__x86_64__ && __GLIBC__ && ${condition})
    #error
    #endif`;
  return spawn(command, ["-E", "-xc", "-"], probe).status === 0;
}

export const CLANG =
  ["clang-19", "clang"].find((name) => isUsable(name, "__clang_major__ >= 18")) ??
    "";
const HAS_COMPILERS = CLANG !== "" && isUsable("gcc", "__GNUC__ >= 12");

/** Gives the flags that make a compiler see only the bundled headers and macros. */
export type BundledFlags = (std: string) => string[];

/** A test that needs both compilers. It is given the bundled headers in a scratch directory. */
export function compilerTest(name: string, body: (bundled: BundledFlags, dir: string) => void) {
  const ignore = !HAS_COMPILERS && Deno.env.get("CLEARC_REQUIRE_TOOLS") !== "1";
  const needs = "needs gcc 12 and clang 18 or later for x86-64 with glibc";
  Deno.test(ignore ? `${name} (${needs})` : name, { ignore }, () => {
    assert.ok(HAS_COMPILERS, needs);
    const dir = Deno.makeTempDirSync();
    try {
      body(writeBundled(DEFAULT_PLATFORM, dir), dir);
    } finally {
      Deno.removeSync(dir, { recursive: true });
    }
  });
}

/** Writes a platform's bundled headers into a directory. */
export function writeBundled(platform: NamedPlatform, dir: string): BundledFlags {
  const headers = new BundledHeaders(platform);
  for (const header of headers.names) {
    const path = `${dir}/include/${header}`;
    Deno.mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true });
    Deno.writeTextFileSync(path, headers.text(header)!);
  }
  return (std) => bundledFlags(platform, dir, std);
}

function bundledFlags(platform: NamedPlatform, dir: string, std: string) {
  // `-undef` leaves the `__STDC` macros, and only a system header may redefine those quietly.
  const macros = `${dir}/${std}.h`;
  Deno.writeTextFileSync(
    macros,
    `#pragma GCC system_header\n${predefinedMacros(platform, versionOf(std))}`,
  );
  // A bare `-undef` would also reach the linker.
  return [`-std=${std}`, "-nostdinc", "-Wp,-undef", "-include", macros, "-I", `${dir}/include`];
}

export function includes(headers: string[]) {
  return headers.map((name) => `#include <${name}>\n`).join("");
}

/** Each macro's name, with its parameter list if it has one, and its body. */
export function macrosOf(flags: string[], source: string) {
  const text = run("gcc", [...flags, "-dM", "-E", "-xc", "-"], source);
  return new Map([...text.matchAll(/^#define (\S+) ?(.*)/gm)].map((match) => [match[1], match[2]]));
}
