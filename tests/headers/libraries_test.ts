// Holds the bundled headers against each C library that Debian has, and reads those libraries.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createParser } from "../../mod.ts";
import { versionOf } from "../../src/source/standard.ts";
import { predefinedMacros } from "../../src/target/macros/mod.ts";
import { namedPlatform } from "../../src/target/platform.ts";
import { compile, Rejected } from "../differential/tools.ts";
import { CLANG, includes } from "./compilers.ts";
import { compareWithLibrary, type RealLibrary } from "./libraries.ts";
import { AARCH64, AVR, I686, libraryTest, MINGW, NEWLIB, WASI } from "./packages.ts";

const parser = await createParser();

/** A macro there, or a function that `_GNU_SOURCE` makes take an enumeration for an `int`. */
const GLIBC_SPELLINGS = /sigsetjmp\)|[gs]et(rlimit|priority|itimer)/;
/** On i686 clang's own `max_align_t` is not gcc's, which `types/layouts/gcc.c` holds ours to. */
const NOT_GCCS = new RegExp(`${GLIBC_SPELLINGS.source}|max_align_t`);
/** These libraries' limits of `wchar_t` and `wint_t` are not those of clang's types. */
const WIDE_LIMITS = /W(CHAR|INT)_M(IN|AX)/;
const MINGW_SPELLINGS = new RegExp(`${WIDE_LIMITS.source}|setjmp|_SETJMP_FLOAT128`);
/** mingw-w64 declares Microsoft's runtime, but its `stdint.h` and `stddef.h` are its own. */
const NOT_MICROSOFTS = new RegExp(`${MINGW_SPELLINGS.source}|FAST16|fast16|max_align_t`);
const onUcrt = (
  processor: string,
) => [`--target=${processor}-windows-gnu`, "-D_UCRT", "-mlong-double-64"];

const LIBRARIES: (RealLibrary & { features?: string[] })[] = [
  ...[["-D_GNU_SOURCE"], ["-D_GNU_SOURCE", "-D_FILE_OFFSET_BITS=64", "-D_TIME_BITS=64"]].map((
    features,
  ) => (
    { target: "i686-linux-gnu", directory: I686, unchecked: NOT_GCCS, features }
  )),
  {
    target: "aarch64-linux-gnu",
    directory: AARCH64,
    unchecked: GLIBC_SPELLINGS,
    features: ["-D_GNU_SOURCE"],
  },
  { target: "x86_64-windows-gnu", directory: MINGW, unchecked: MINGW_SPELLINGS },
  {
    target: "x86_64-windows-msvc",
    directory: MINGW,
    flags: onUcrt("x86_64"),
    unchecked: NOT_MICROSOFTS,
  },
  {
    target: "i686-windows-msvc",
    directory: MINGW,
    flags: onUcrt("i686"),
    unchecked: new RegExp(`${NOT_MICROSOFTS.source}|float_t|double_t`),
  },
  { target: "arm-none-eabi", directory: NEWLIB, unchecked: WIDE_LIMITS },
  { target: "riscv32-none-elf", directory: NEWLIB },
  { target: "avr -mmcu=atmega328p", directory: AVR, unchecked: WIDE_LIMITS },
  { target: "wasm32-wasi", directory: WASI, unchecked: WIDE_LIMITS },
];

for (const { features = [], ...library } of LIBRARIES) {
  const name = [library.target, ...features].join(" ");
  libraryTest(
    `the bundled headers have the real types and values: ${name}`,
    library.directory,
    () => {
      const dir = Deno.makeTempDirSync();
      try {
        const { differences, count } = compareWithLibrary(library, dir, features);
        assert.deepEqual(differences, []);
        assert.ok(count > 600);
      } finally {
        Deno.removeSync(dir, { recursive: true });
      }
    },
  );
}

/** The first diagnostic of each header that clang accepts alone. */
function faults([target, ...targetFlags]: string[], directory: string, headers: string[]) {
  const options = {
    target,
    targetFlags,
    systemIncludePaths: [directory],
    readFile: (path: string) => readFileSync(path),
  };
  const flags = [`--target=${target}`, ...targetFlags, "-nostdlibinc", "-isystem", directory];
  return headers.flatMap((header) => {
    const source = includes([header]);
    const { diagnostics } = parser.parse(source, options);
    const fault = diagnostics.find(({ code }) => code !== "warning-directive");
    try {
      if (fault) compile(CLANG, [...flags, "-fsyntax-only", "-xc", "-"], source);
    } catch (error) {
      if (error instanceof Rejected) return [];
      throw error;
    }
    return fault ? [`${header}: ${fault.message}`] : [];
  });
}

function headersIn(directory: string, pattern: RegExp) {
  const all = readdirSync(directory, { recursive: true, encoding: "utf8" });
  const headers = all.filter((path) => pattern.test(path));
  assert.ok(headers.length > 40);
  return headers;
}

libraryTest("windows.h needs only the target and its folder", MINGW, () => {
  const source = includes(["winsock2.h", "windows.h", "stdio.h", "float.h", "intrin.h"]) +
    `int WINAPI WinMain(HINSTANCE self, HINSTANCE old, LPSTR line, int show) {
      return MessageBox(NULL, TEXT("a"), TEXT("b"), MB_OK);
    }`;
  const { diagnostics, ast } = parser.parse(source, {
    target: "x86_64-w64-mingw32",
    systemIncludePaths: [MINGW],
    readFile: (path) => readFileSync(path),
  });
  assert.deepEqual(diagnostics, []);
  assert.equal(ast.undeclared, undefined);
});

libraryTest("each header of newlib needs only the target and its folder", NEWLIB, () => {
  assert.deepEqual(faults(["arm-none-eabi"], NEWLIB, headersIn(NEWLIB, /^(sys\/)?\w+\.h$/)), []);
});

libraryTest("each header of avr-libc needs only the target and its folder", AVR, () => {
  const headers = headersIn(AVR, /^(?!avr\/io.+\.h).*\.h$/);
  assert.deepEqual(faults(["avr"], AVR, headers), []);
  assert.deepEqual(faults(["avr", "-mmcu=atmega328p"], AVR, headers), []);
});

libraryTest("-mmcu defines the macro by which avr/io.h knows each chip", AVR, () => {
  const known = readFileSync(`${AVR}/avr/io.h`, "utf8").match(/(?<=__AVR_)AT\w+(?=__)/g)!;
  const unknown = known.filter((chip) => {
    const platform = namedPlatform("avr", [`-mmcu=${chip.toLowerCase()}`]);
    return !predefinedMacros(platform, versionOf("gnu17")).includes(`#define __AVR_${chip}__ 1\n`);
  });
  assert.ok(known.length > 200);
  assert.deepEqual(unknown, []);
});
