// Reads a target's name as clang, gcc, Rust and Deno spell it: a processor, perhaps a vendor, then
// a system and perhaps an environment.

import { closestName } from "../source/suggest.ts";

/** For each target, its processors and what follows the vendor. */
const SPELLINGS = {
  "x86_64-linux-gnu": ["x86_64|amd64", "linux(-gnu)?"],
  "i686-linux-gnu": ["i[3-6]86", "linux(-gnu)?"],
  "aarch64-linux-gnu": ["aarch64|arm64", "linux(-gnu)?"],
  "x86_64-windows-msvc": ["x86_64|amd64", "win(dows|32)(-msvc[\\d.]*)?"],
  "i686-windows-msvc": ["i[3-6]86", "win(dows|32)(-msvc[\\d.]*)?"],
  "x86_64-windows-gnu": ["x86_64|amd64", "mingw32(ucrt)?|windows-gnu(llvm)?"],
  "aarch64-apple-darwin": ["aarch64|arm64e?", "(darwin|macosx?)[\\d.]*"],
  "x86_64-apple-darwin": ["x86_64h?|amd64", "(darwin|macosx?)[\\d.]*"],
  "arm-none-eabi": [
    "(arm|thumb)(v(4t|5te|6k?|6-?m|7e?-?m|7-?[ar]?|8-?[ar]?|8-?m\\.(base|main)|8\\.1-?m\\.main))?",
    "((none|unknown)-)?eabi(hf)?",
  ],
  "riscv32-none-elf": ["riscv32([ig][mafdc]*)?", "((none|unknown)-)?elf|none|"],
  avr: ["avr", "((none|unknown|elf|gnu)(-|$))*(at[\\da-z]+|avr\\d\\w+)?"],
  "wasm32-wasi": ["wasm32", "wasi(p[12])?(-threads)?"],
} as const;

/** The name of a target that clearc knows without a compiler. */
export type TargetName = keyof typeof SPELLINGS;

export const DEFAULT_TARGET: TargetName = "x86_64-linux-gnu";
export const TARGET_NAMES = Object.keys(SPELLINGS) as readonly TargetName[];

/** A target's name, with the parts of its spelling that choose among its processors and systems. */
export interface Triple {
  name: TargetName;
  /** Such as `thumbv7em`. */
  processor: string;
  /** All that follows the vendor, such as `none-eabihf` or `macosx14.0`. */
  system: string;
}

/** Undefined for a spelling of no known target. */
export function findTriple(spelling: string): Triple | undefined {
  for (const name of TARGET_NAMES) {
    const [processors, systems] = SPELLINGS[name];
    // AVR has no system that would tell a vendor from the name of an unknown chip.
    const vendor = name === "avr" ? "" : "(\\w+-(?!$))??";
    const pattern = `^(?<processor>${processors})(-|$)${vendor}(?<system>${systems})$`;
    const parts = new RegExp(pattern).exec(spelling.toLowerCase())?.groups;
    if (parts !== undefined) return { name, processor: parts.processor, system: parts.system };
  }
  return undefined;
}

/** Throws a TypeError that lists the targets if the spelling is of none. */
export function parseTriple(spelling: string): Triple {
  const triple = findTriple(spelling);
  if (triple !== undefined) return triple;
  const closest = closestName(spelling, TARGET_NAMES);
  throw new TypeError(
    `Unknown target ${JSON.stringify(spelling)}${
      closest ? ` (did you mean "${closest}"?)` : ""
    }: the targets are ${TARGET_NAMES.join(", ")}`,
  );
}
