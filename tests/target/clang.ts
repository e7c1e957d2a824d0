/** Asks clang about a target. */
import { CLANG, compile } from "../differential/tools.ts";

/** A target's spelling, then its flags. */
export type Variant = readonly string[];

export function clangFor([triple, ...flags]: Variant, more: string[], input = "") {
  const own = [`--target=${triple}`, ...flags, "-nostdlibinc", "-w"];
  return compile(CLANG, [...own, ...more, "-xc", "-"], input);
}

export function macrosIn(definitions: string) {
  return new Map([...definitions.matchAll(/^#define (\S+) ?(.*)/gm)].map(([, a, b]) => [a, b]));
}

/** The value of each integer constant expression. */
export function clangValues(variant: Variant, prelude: string, expressions: string[]) {
  const source = `${prelude}\nlong long values[] = { ${expressions.join(",\n")} };`;
  const row = /^@values = .*/m.exec(clangFor(variant, ["-S", "-emit-llvm", "-o", "-"], source))![0];
  return [...row.matchAll(/i64 (-?\d+)/g)].map(([, value]) => Number(value));
}
