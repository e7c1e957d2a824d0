/** Checks that printed C means what the original does, by the code that clang makes of each. */
import type { Standard } from "../../src/source/standard.ts";
import { CLANG, compile, preprocessedInput } from "./tools.ts";

/** The unoptimized LLVM code for preprocessed `text`, line by line. */
export function generatedCode(text: string, std: Standard, flags: string[] = []) {
  return compile(
    CLANG,
    ["-O0", "-S", "-emit-llvm", "-o", "-", ...flags, ...preprocessedInput(std)],
    text,
  )
    .split("\n")
    // These hold the file's name, and where each `asm` stands in it.
    .filter((line) => !/^; ModuleID|^source_filename|^!\d+ = !\{i64 \d+(, i64 \d+)*\}$/.test(line))
    .map((line) => line.replace(/, !srcloc !\d+/, ""));
}

/** The first line in which two listings differ, or undefined if they are equal. */
export function firstDifference(expected: string[], actual: string[]) {
  const longer = expected.length > actual.length ? expected : actual;
  const index = longer.findIndex((_, line) => expected[line] !== actual[line]);
  return index < 0
    ? undefined
    : `line ${index + 1} was "${expected[index]}" and is "${actual[index]}"`;
}
