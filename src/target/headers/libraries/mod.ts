import type { TargetName, Triple } from "../../triple.ts";
import { darwinLibrary } from "./darwin.ts";
import { avrLibc, newlib } from "./embedded.ts";
import { glibc } from "./glibc.ts";
import type { Library } from "./library.ts";
import { wasiLibc } from "./wasi.ts";
import { windowsLibrary } from "./windows.ts";

/** Each target's usual C library. */
export const LIBRARIES: Readonly<Record<TargetName, (triple: Triple) => Library>> = {
  "x86_64-linux-gnu": glibc,
  "i686-linux-gnu": glibc,
  "aarch64-linux-gnu": glibc,
  "x86_64-windows-msvc": windowsLibrary,
  "i686-windows-msvc": windowsLibrary,
  "x86_64-windows-gnu": windowsLibrary,
  "aarch64-apple-darwin": darwinLibrary,
  "x86_64-apple-darwin": darwinLibrary,
  "arm-none-eabi": newlib,
  "riscv32-none-elf": newlib,
  avr: avrLibc,
  "wasm32-wasi": wasiLibc,
};
