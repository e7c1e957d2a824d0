import type { TargetName } from "./triple.ts";

/** A family of compilers. */
export type CompilerFamily = "gcc" | "clang" | "msvc";

/** Whose name, predefined macros and extensions a target has, unless it is told otherwise. */
export const USUAL_COMPILERS: Readonly<Record<TargetName, CompilerFamily>> = {
  "x86_64-linux-gnu": "gcc",
  "i686-linux-gnu": "gcc",
  "aarch64-linux-gnu": "gcc",
  "x86_64-windows-msvc": "msvc",
  "i686-windows-msvc": "msvc",
  "x86_64-windows-gnu": "gcc",
  "aarch64-apple-darwin": "clang",
  "x86_64-apple-darwin": "clang",
  "arm-none-eabi": "gcc",
  "riscv32-none-elf": "gcc",
  avr: "gcc",
  "wasm32-wasi": "clang",
};
