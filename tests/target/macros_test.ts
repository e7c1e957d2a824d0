// Compares each target's predefined macros with clang's, in both directions.

import assert from "node:assert/strict";
import { versionOf } from "../../src/source/standard.ts";
import { predefinedMacros } from "../../src/target/macros/mod.ts";
import { namedPlatform } from "../../src/target/platform.ts";
import { DEFAULT_TARGET, TARGET_NAMES } from "../../src/target/triple.ts";
import { clangTest } from "../differential/tools.ts";
import { clangFor, macrosIn, type Variant } from "./clang.ts";

const anyOf = (list: string) => new RegExp(`^(${list.trim().split(/\s+/).join("|")})$`);

/** Which compiler it is. Most targets give gcc's name, and all a later macOS than clang's default. */
const IDENTITY = String.raw`__GNUC(_MINOR|_PATCHLEVEL)?__ __VERSION__ __clang\w* __llvm__`;

/** What gcc defines and clang does not, and what the bundled headers need of every target. */
const ONLY_OURS = anyOf(String.raw`${IDENTITY} __U?INT\w+_C\(c\) __LONG_LONG_WIDTH__ __SCHAR_WIDTH__
  __(WCHAR|WINT|SIG_ATOMIC)_MIN__ __SIG_ATOMIC_TYPE__ __FLOAT_WORD_ORDER__ __FLT_EVAL_METHOD__
  __REGISTER_PREFIX__ __STDC_IEC_559\w* __STDC_ISO_10646__ _STDC_PREDEF_H __GCC_(IEC|ATOMIC)_\w+
  __AVR_(ENHANCED|MEGA|XMEGA|HAVE_RAMP.|SFR_OFFSET|DEVICE_NAME)__ __WITH_AVRLIBC__ __flash\d?
  __u?int24 __U?INT24_M..__ __memx __FLASH __MEMX __GCC_HAVE_SYNC_\w+`);

/** clang's own devices, code generation, and the instruction sets that docs/targets.md leaves out. */
const ONLY_CLANGS = anyOf(
  String.raw`${IDENTITY} \w+_FMT\w__ __CLANG_\w+ __(OPENCL_)?MEMORY_SCOPE_\w+
  __FPCLASS_\w+ __OBJC_\w+ __CONSTANT_CFSTRINGS__ __PRAGMA_REDEFINE_EXTNAME __GXX_\w+ __GCC_ASM_\w+
  __GCC_\w+STRUCTIVE_SIZE __GCC_HAVE_\w+ __STDC_EMBED_\w+ __(pi[ce]|PI[CE]|SSP)__ __tune_\w+
  __code_model_\w+ __NO_MATH_\w+ __(k8|core2)(__)? __(seg|SEG)_\w+ __(FXSR|LAHF_SAHF|MMX)__
  __S+E\w+ __FLT16_\w+ __(SIZEOF_)?FLOAT128__ \w+_(HAS_\w+|NORM_MAX__) __FP_FAST_\w+ __block
  __HAVE_FUNCTION_\w+ __AARCH64_(CMODEL|SIMD)\w+ __ARM64_ARCH_8__ __ARM_(NEON|STATE|ALIGN|V?FPV)\w*
  __ARM_FEATURE_(?!CLZ|DSP|SAT|LDREX|CMSE)\w+ __ARM_ARCH_EXT_IDIV__ __THUMB_INTERWORK__ _?_pascal
  __riscv_(cmodel|misaligned|z)\w+ __wasm_\w+_ _ISO_VOLATILE _MSVC_\w+ _M_FP_CONTRACT`,
);

function differences(variant: Variant, std = "gnu17") {
  const [triple, ...flags] = variant;
  const ours = macrosIn(predefinedMacros(namedPlatform(triple, flags), versionOf(std)));
  const theirs = macrosIn(clangFor(variant, [`-std=${std}`, "-dM", "-E"]));
  const resolved = (name: string) => theirs.get(theirs.get(name)!) ?? theirs.get(name);
  const found = [];
  for (const [name, value] of ours) {
    const isChosen = anyOf(IDENTITY).test(name) ||
      name.includes("VERSION_MIN") && triple.endsWith("darwin") && flags.length === 0 ||
      name === "__AVR_ARCH__" && theirs.get(name) === "";
    if (isChosen || (!theirs.has(name) && ONLY_OURS.test(name))) continue;
    if (value !== theirs.get(name) && value !== resolved(name)) {
      found.push(`${name} is ${value}, not ${theirs.get(name)}`);
    }
  }
  for (const name of theirs.keys()) {
    const isUnused = name === "__BITINT_MAXWIDTH__" && triple === "avr" ||
      name === "i386" && triple.endsWith("msvc");
    if (!ours.has(name) && !ONLY_CLANGS.test(name) && !isUnused) found.push(`lacks ${name}`);
  }
  return found.map((text) => `${variant.join(" ")} ${std}: ${text}`);
}

// tests/headers/facts_test.ts compares the default target with gcc, whose spellings it has.
clangTest("each target has clang's macros", () => {
  const others = TARGET_NAMES.filter((name) => name !== DEFAULT_TARGET);
  assert.deepEqual(others.flatMap((name) => differences([name])), []);
  assert.deepEqual(others.flatMap((name) => differences([name], "c11")), []);
});

clangTest("the macros follow a triple's processor and version, and the flags", () => {
  const variants = [
    ...`armv4t armv6 thumbv6m armv7a armv7r thumbv7m thumbv7em armv8a armv8r thumbv8m.base
      thumbv8m.main thumbv8.1m.main`.split(/\s+/).map((processor) => `${processor}-none-eabi`),
    ...["m0", "m0plus", "m3", "m4", "m7", "m23", "m33", "m55", "r5", "a9"]
      .map((core) => `arm-none-eabi -mcpu=cortex-${core}`),
    ...["attiny10", "attiny85", "atmega8", "atmega328p", "atmega128", "atmega2560", "at90usb162"]
      .map((chip) => `avr -mmcu=${chip}`),
    "thumbv7em-none-eabihf",
    "arm-none-eabi -mthumb",
    "thumbv8m.main-none-eabihf",
    "arm-none-eabi -march=armv7e-m -mfloat-abi=softfp -mfpu=fpv4-sp-d16",
    "arm-none-eabi -mcpu=cortex-m7 -mfloat-abi=hard",
    "arm-none-eabi -mcpu=cortex-m33 -mcmse -mfloat-abi=hard",
    "arm-none-eabi -mbig-endian -fshort-enums -fshort-wchar -fsigned-char",
    "riscv32-unknown-elf -march=rv32i",
    "riscv32-unknown-elf -march=rv32imafc",
    "riscv32-unknown-elf -march=rv32gc -mabi=ilp32",
    "avr -mdouble=64",
    "x86_64-linux-gnu -m32 -march=i686 -funsigned-char -ffreestanding",
    "x86_64-pc-windows-msvc19.20",
    "x86_64-w64-mingw32 -municode -mlong-double-64",
    "arm64-apple-macosx14.2",
    "x86_64-apple-darwin19",
    "x86_64-apple-darwin -mmacosx-version-min=10.9",
  ];
  assert.deepEqual(variants.flatMap((variant) => differences(variant.split(" "))), []);
});
