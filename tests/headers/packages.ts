// Where Debian keeps the headers of each C library.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { CLANG } from "./compilers.ts";

export const GLIBC = "/usr/include/x86_64-linux-gnu";
export const MINGW = "/usr/share/mingw-w64/include";
export const NEWLIB = "/usr/include/newlib";
export const AVR = "/usr/lib/avr/include";
export const WASI = "/usr/include/wasm32-wasi";
export const I686 = "/usr/i686-linux-gnu/include";
export const AARCH64 = "/usr/aarch64-linux-gnu/include";

const PACKAGES: Record<string, string> = {
  [GLIBC]: "libc6-dev",
  [MINGW]: "mingw-w64-common",
  [NEWLIB]: "libnewlib-dev",
  [AVR]: "avr-libc",
  [WASI]: "wasi-libc",
  [I686]: "libc6-dev-i386-cross",
  [AARCH64]: "libc6-dev-arm64-cross",
};

export function libraryTest(name: string, directory: string, body: () => void) {
  const isHere = CLANG !== "" && existsSync(directory);
  const ignore = !isHere && Deno.env.get("CLEARC_REQUIRE_TOOLS") !== "1";
  const needs = `needs clang and Debian's ${PACKAGES[directory]}`;
  Deno.test(ignore ? `${name} (${needs})` : name, { ignore }, () => {
    assert.ok(isHere, needs);
    body();
  });
}
