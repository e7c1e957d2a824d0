// The target and the dialect: those that flags name, or else those that the compiler's name implies.

import type { PreprocessOptions } from "../../preprocess/options.ts";
import { resolveDialect } from "../../target/dialects/dialect.ts";
import { findTriple } from "../../target/triple.ts";
import type { Disk } from "../disk.ts";
import { asFailure } from "../failure.ts";
import { type CompilerFlag, lastValue, switchesOf } from "./compiler_flags.ts";
import { sysrootOf } from "./search.ts";

/** What a compiler does unless it is told otherwise. */
interface Defaults {
  target?: string;
  dialect?: string;
  targetFlags?: string[];
}

/** A pattern matches the end of a path, in lower case, less `.exe` and a version. */
const COMPILERS: ReadonlyArray<[RegExp, (found: string) => Defaults]> = [
  // Microsoft's compilers differ only in their folder.
  [/\/(?:x86|vc\/bin)\/cl$/, () => ({ target: "i686-windows-msvc" })],
  [/\/(arm|arm64)\/cl$/, (processor) => ({ target: `${processor}-windows-msvc` })],
  [/\/(?:clang-)?cl$/, () => ({ target: "x86_64-windows-msvc" })],
  [/\/arm-(?:none|zephyr)-eabi-g?cc$/, () => smallEnums({})],
  [/\/iccarm$/, () => smallEnums({ dialect: "iar" })],
  [/\/armcc$/, () => smallEnums({ dialect: "armcc" })],
  [/\/icc(avr|rx|rl78|430|riscv|stm8|8051)$/, (target) => ({ target, dialect: "iar" })],
  [/\/cx?51$/, () => ({ target: "mcs51", dialect: "keil-c51" })],
  [/\/sdcc$/, () => ({ target: "mcs51", dialect: "sdcc" })],
  [/\/emcc$/, () => ({ target: "wasm32-emscripten" })],
  [/\/riscv-none-(?:elf|embed)-gcc$/, () => ({ target: "riscv32-none-elf" })],
  [/\/(avr|\w+(?:-[\w.]+){1,3})-(?:g?cc|clang)$/, (target) => ({ target })],
  // These build for the system that they are installed on, which their folder tells.
  [/\/(?:mingw|ucrt|clang)64\/bin\/(?:g?cc|clang)$/, () => ({ target: "x86_64-windows-gnu" })],
  [/^\/[a-z]:\/.*\/mingw32\/bin\/g?cc$/, () => ({ target: "i686-windows-gnu" })],
  [
    /^\/[a-z]:\/(?!.*(?:cygwin|msys\w{0,32}\/usr)).*\/gcc$/,
    () => ({ target: "x86_64-windows-gnu" }),
  ],
  [/^\/[a-z]:\/.*\/llvm\/(?:x64\/)?bin\/clang$/, () => ({ target: "x86_64-windows-msvc" })],
];

/** Only a build for macOS has such a sysroot or flag. With no `-arch`, it is for its own processor. */
const MACOS = /MacOSX[\d.]*\.sdk\/?$|^-mmacosx-version-min=/;

/** On Arm's small systems these compilers, unlike clang, make an enum as small as it can be. */
function smallEnums(defaults: Defaults): Defaults {
  return { target: "arm-none-eabi", targetFlags: ["-fshort-enums"], ...defaults };
}

/** Undefined for a program whose name says nothing, such as `gcc`. */
export function defaultsOfCompiler(program: string): Defaults | undefined {
  const parts = `/${program}`.toLowerCase().replaceAll("\\", "/").replace(/\.(?:exe|bat)$/, "")
    .split("-");
  while (/^(?:[\d.]+|posix|win32)$/.test(parts[parts.length - 1])) parts.pop();
  const path = parts.join("-");
  for (const [pattern, defaults] of COMPILERS) {
    const found = pattern.exec(path);
    if (found !== null) return defaults(found[1]);
  }
  return undefined;
}

const ADDED_SYNTAX: ReadonlyArray<[RegExp, string]> = [
  [/^-f(?:no-)?ms-(?:extensions|compatibility)$/, "+microsoft"],
  [/^-f(?:no-)?blocks$/, "+apple"],
];

/** The target may be one that clearc does not know. */
export function targetOptionsOf(
  flags: readonly CompilerFlag[],
  host?: Disk["host"],
): Pick<PreprocessOptions, "targetFlags" | "dialect"> & { target?: string } {
  const switches = switchesOf(flags);
  const named = lastValue(flags, "--target=");
  const defaults = defaultsOfCompiler(lastValue(flags, "compiler") ?? "") ?? {};
  const isForMac = [sysrootOf(flags) ?? "", ...switches].some((word) => MACOS.test(word));
  const target = named ?? withProcessor(defaults.target, switches) ??
    (isForMac ? `${host === "intel-mac" ? "x86_64" : "aarch64"}-apple-darwin` : undefined);
  const targetFlags = [
    ...named === undefined ? defaults.targetFlags ?? [] : [],
    ...switches.filter((flag) => /^-[mfE]/.test(flag)),
  ];

  const added = ADDED_SYNTAX.filter(([pattern]) =>
    switches.findLast((flag) => pattern.test(flag))?.startsWith("-fno-") === false
  );
  const dialect = (lastValue(flags, "--dialect=") ?? defaults.dialect ?? "") +
    added.map(([, vendor]) => vendor).join("");
  if (dialect !== "") asFailure(() => resolveDialect("gnu17", dialect));
  return {
    ...target !== undefined && { target },
    ...targetFlags.length > 0 && { targetFlags },
    ...dialect !== "" && { dialect },
  };
}

/** One compiler serves RISC-V of both widths, and only compilers for AVR and MSP430 take `-mmcu=`. */
function withProcessor(target: string | undefined, switches: string[]): string | undefined {
  const chip = switches.findLast((flag) => flag.startsWith("-mmcu="));
  if (target === undefined) return chip && (chip.includes("430") ? "msp430" : "avr");
  const isNarrow = switches.findLast((flag) => flag.startsWith("-march="))?.includes("=rv32");
  return isNarrow ? target.replace(/^riscv64/, "riscv32") : target;
}

/** The warning for a build whose target clearc has no data for, if that is so. */
export function unknownTargetWarning(target: string | undefined): string | undefined {
  if (target === undefined || findTriple(target) !== undefined) return undefined;
  return `the build's target '${target}' is unknown, so its files are read for another, ` +
    "whose macros and sizes may differ; name its compiler with --cc, or a like target with --target=";
}
