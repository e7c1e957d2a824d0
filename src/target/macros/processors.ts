// The macros that name a processor. Those of vector instructions, such as `__SSE2__` and
// `__ARM_NEON`, are left out, so that programs take their portable paths.

import type { DataModel } from "../models/data_model.ts";
import type { TargetName, Triple } from "../triple.ts";
import { arm, armSizes } from "./arm.ts";
import { avr } from "./avr.ts";
import { defines, flagValue, where } from "./definitions.ts";

export interface Processor {
  /** `#define` lines. */
  macros: string;
  /** The widest atomic type that never needs a lock, in bytes. */
  lockFreeSize: number;
}

export type ProcessorOf = (triple: Triple, flags: readonly string[], model: DataModel) => Processor;

const x86_64: ProcessorOf = () => ({
  macros: defines("__x86_64 __x86_64__ __amd64 __amd64__"),
  lockFreeSize: 8,
});

const i686: ProcessorOf = () => ({
  macros: defines("__i386 __i386__ __i686 __i686__ __pentiumpro __pentiumpro__"),
  lockFreeSize: 8,
});

const aarch64: ProcessorOf = ({ name }, _flags, model) => ({
  macros: defines(`__aarch64__ __AARCH64E${model.bigEndian ? "B" : "L"}__`) +
    defines(name === "aarch64-apple-darwin" ? "__arm64 __arm64__" : "") +
    defines("64BIT_STATE ARCH=8 ARCH_ISA_A64 ARCH_PROFILE='A' FP=0xE PCS_AAPCS64", "__ARM_%") +
    defines("CLZ DIV FMA IDIV LDREX=0xF UNALIGNED", "__ARM_FEATURE_%") + armSizes(model),
  lockFreeSize: 8,
});

const riscv32: ProcessorOf = ({ processor }, flags) => {
  const named = /32([ig][a-y]*)/.exec(flagValue(flags, "-march=") ?? processor)?.[1] ?? "imac";
  const has = (extension: string): boolean => named.replace("g", "imafd").includes(extension);
  const floats = has("d") ? "d" : has("f") ? "f" : "";
  const abi = flagValue(flags, "-mabi=ilp32") ?? floats;
  const features = where({
    "m=2000000 mul div muldiv": has("m"),
    "a=2001000 atomic": has("a"),
    "c=2000000 compressed": has("c"),
    [`f=2002000 fdiv fsqrt flen=${has("d") ? 64 : 32}`]: floats,
    "d=2002000": has("d"),
    [`float_abi_${abi === "d" ? "double" : abi === "f" ? "single" : "soft"}`]: true,
  });
  return {
    macros: defines("__riscv") + defines(`xlen=32 i=2001000 arch_test ${features}`, "__riscv_%"),
    lockFreeSize: has("a") ? 4 : 0,
  };
};

const wasm32: ProcessorOf = () => ({
  macros: defines("__wasm __wasm__ __wasm32 __wasm32__"),
  lockFreeSize: 8,
});

export const PROCESSORS: Readonly<Record<TargetName, ProcessorOf>> = {
  "x86_64-linux-gnu": x86_64,
  "i686-linux-gnu": i686,
  "aarch64-linux-gnu": aarch64,
  "x86_64-windows-msvc": x86_64,
  "i686-windows-msvc": i686,
  "x86_64-windows-gnu": x86_64,
  "aarch64-apple-darwin": aarch64,
  "x86_64-apple-darwin": x86_64,
  "arm-none-eabi": arm,
  "riscv32-none-elf": riscv32,
  avr,
  "wasm32-wasi": wasm32,
};
