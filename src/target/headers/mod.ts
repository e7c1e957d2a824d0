// The headers that clearc falls back on, so that C parses where no compiler is installed.
// They are kept in the shorthand of `notation.ts`, and each becomes C when first asked for.

import { COMPILER_HEADERS } from "./compiler.ts";
import { FEATURE_HEADERS } from "./features.ts";
import { FILE_HEADERS } from "./files.ts";
import { INTEGER_HEADERS } from "./integers.ts";
import { INTRINSIC_HEADERS } from "./intrinsics.ts";
import { LIBRARY_HEADERS } from "./library.ts";
import { MATH_HEADERS } from "./math.ts";
import { NETWORK_HEADERS } from "./network.ts";
import { expandNotation, type HeaderGroup } from "./notation.ts";
import { PROCESS_HEADERS } from "./processes.ts";
import { SYSTEM_HEADERS } from "./system.ts";
import { TEXT_HEADERS } from "./text.ts";
import { THREAD_HEADERS } from "./threads.ts";
import { UTILITY_HEADERS } from "./utilities.ts";

export { targetMacros } from "./target.ts";

/** These leave `features.h` unread, so a program may still define `_GNU_SOURCE` after them. */
const FEATURELESS_GROUPS: readonly HeaderGroup[] = [
  COMPILER_HEADERS,
  FEATURE_HEADERS,
  INTRINSIC_HEADERS,
];

const GROUPS: readonly HeaderGroup[] = [
  ...FEATURELESS_GROUPS,
  FILE_HEADERS,
  INTEGER_HEADERS,
  LIBRARY_HEADERS,
  MATH_HEADERS,
  NETWORK_HEADERS,
  PROCESS_HEADERS,
  SYSTEM_HEADERS,
  TEXT_HEADERS,
  THREAD_HEADERS,
  UTILITY_HEADERS,
];

const expanded = new Map<string, string>();

/** The text of a bundled header, such as `stdio.h` or `sys/types.h`. */
export function bundledHeader(name: string): string | undefined {
  const known = expanded.get(name);
  if (known !== undefined) return known;
  const group = GROUPS.find((candidate) => Object.hasOwn(candidate, name));
  if (group === undefined) return undefined;

  const source = group[name];
  const features = FEATURELESS_GROUPS.includes(group) ? "" : "#include <features.h>\n";
  const body = features + expandNotation(typeof source === "string" ? source : source());
  // Libraries such as GMP test these guards by name. `assert.h` is read anew each time (C17 7.2).
  const guard = `_${name.toUpperCase().replace(/\W/g, "_")}`;
  const text = name === "assert.h" ? body : `#ifndef ${guard}\n#define ${guard} 1\n${body}#endif\n`;
  expanded.set(name, text);
  return text;
}

/** The name of every bundled header, sorted. */
export function bundledHeaderNames(): string[] {
  return GROUPS.flatMap((group) => Object.keys(group)).sort();
}
