// The macros that flags define: by `-D` and `-U`, or as a side effect.

import type { PreprocessOptions } from "../../preprocess/options.ts";
import { Failure } from "../failure.ts";
import { type CompilerFlag, switchesOf } from "./compiler_flags.ts";

const HEAD = /^\s*([\p{ID_Start}_$][\p{ID_Continue}$]*)(\([^()=\r\n]*\))?/u;

/** Of the flags that a pattern matches, the last decides. */
const SIDE_EFFECTS: ReadonlyArray<[RegExp, (flag: string) => Record<string, string | false>]> = [
  [/^-pthread$/, () => ({ _REENTRANT: "1" })],
  [/^-f(?:no-)?(?:freestanding|hosted)$/, (flag) => ({
    __STDC_HOSTED__: flag === "-fhosted" || flag === "-fno-freestanding" ? "1" : "0",
  })],
  [/^-O/, (flag) => ({
    __OPTIMIZE__: flag !== "-O0" && "1",
    __OPTIMIZE_SIZE__: /[sz]$/.test(flag) && "1",
    __NO_INLINE__: flag === "-O0" && "1",
  })],
];

/**
 * Of two flags about one macro, the later wins. A compiler that is asked tells the side effects
 * itself.
 */
export function definesOf(
  flags: readonly CompilerFlag[],
  asksCompiler: boolean,
  warn: (message: string) => void,
): PreprocessOptions["defines"] {
  const macros = new Map<string, [head: string, body: string | boolean]>();
  const switches = asksCompiler ? [] : switchesOf(flags);
  for (const [pattern, effect] of SIDE_EFFECTS) {
    const flag = switches.findLast((flag) => pattern.test(flag));
    for (const entry of Object.entries(flag ? effect(flag) : {})) macros.set(entry[0], entry);
  }
  for (const { name, value } of flags) {
    if (name !== "-D" && name !== "-U") continue;
    const [whole, macro, parameters = ""] = HEAD.exec(value) ?? [""];
    const rest = value.slice(whole.length);
    if (macro === undefined || (name === "-D" && rest.startsWith("("))) {
      throw new Failure(`${name} needs the name of a macro, not '${value}'`);
    }
    if (name === "-U") {
      if (value.trim() !== macro) warn(`'-U${value}' removes '${macro}'; the rest is ignored`);
      macros.set(macro, [macro, false]);
      continue;
    }
    // A compiler turns the first `=` into a space, and reads one line of the result as a `#define`.
    const [line] = (rest.includes("=") ? rest.replace("=", " ") : `${rest} 1`).split(/[\r\n]/);
    const body = line.trimStart();
    if (parameters === "" && /^\S/.test(line)) warn(`'-D${value}' defines '${macro}' as '${body}'`);
    macros.set(macro, [macro + parameters, rest === "" || body]);
  }
  return Object.fromEntries(macros.values());
}
