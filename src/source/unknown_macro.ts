import type { Diagnostic } from "./diagnostic.ts";
import { keywordHint } from "./suggest.ts";

/** The warning for a name that can only be a macro, where definitions may be missing. */
export function unknownMacro(name: string, start: number): Diagnostic {
  const message = `'${name}' is read as a macro, but its definition was not seen${
    keywordHint(name)
  }`;
  const end = start + name.length;
  return { severity: "warning", code: "unknown-macro", message, start, end, name };
}

/** The same where nothing is missing, so that the syntax error `problem` is the likelier cause. */
export function macroOrMistake(name: string, start: number, problem: string): Diagnostic {
  const message = problem + (keywordHint(name) || `; if '${name}' is a macro, it is not defined`);
  return { ...unknownMacro(name, start), severity: "error", message };
}
