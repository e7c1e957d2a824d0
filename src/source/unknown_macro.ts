import type { Diagnostic } from "./diagnostic.ts";

/** The diagnostic for a name that can only be a macro: an error, unless definitions may be missing. */
export function unknownMacro(name: string, start: number, lenient: boolean): Diagnostic {
  return {
    severity: lenient ? "warning" : "error",
    code: "unknown-macro",
    message: `'${name}' is read as a macro, but its definition was not seen`,
    start,
    end: start + name.length,
  };
}
