/** Which dialect a target is read in when none is asked for. */
import { DEFAULT_TARGET, findTriple, type TargetName } from "../triple.ts";
import { DEFAULT_DIALECT } from "./dialect.ts";
import { dialectOfMacros } from "./macros.ts";

const USUAL_DIALECTS: Readonly<Partial<Record<TargetName, string>>> = {
  "x86_64-windows-msvc": "microsoft",
  "i686-windows-msvc": "microsoft",
  // mingw's gcc has `-fms-extensions` on, and its headers need that.
  "x86_64-windows-gnu": "gnu+microsoft",
  "aarch64-apple-darwin": "apple",
  "x86_64-apple-darwin": "apple",
};

/** `target` is a triple, or a compiler's `#define` lines. */
export function usualDialect(target: string | { macros: string } = DEFAULT_TARGET): string {
  if (typeof target !== "string") return dialectOfMacros(target.macros);
  return USUAL_DIALECTS[findTriple(target)?.name ?? DEFAULT_TARGET] ?? DEFAULT_DIALECT;
}
