// The attributes of the library's functions on which compilers base warnings.

import { patternOf } from "../dialects/dialect.ts";
import type { Library } from "./libraries/library.ts";

/**
 * The functions whose `__format` parameter compilers check, by the language of the format. They
 * know those of ISO C whether or not a header marks them, and check no wide format.
 */
const FORMATTED = Object.entries({
  printf: "v?(f|s|sn|d|as)?printf v?(warn|err)x? error(_at_line)? v?syslog",
  scanf: "v?[fs]?scanf",
  strftime: "strftime",
  strfmon: "strfmon",
}).map(([language, names]) => ({ language, names: patternOf(names) }));

/** These return a translation of `__message` or `__plural`, so that is the format to check. */
const TRANSLATING = patternOf("(d|dc|n|dn)?gettext");

/** `declaration`, which is one line of C that declares `name`, with the attributes that it has. */
export function withAttributes(declaration: string, name: string, library: Library): string {
  const attributes = library.mustUse?.test(name) ? ["__warn_unused_result__"] : [];
  const positionOf = (parameter: string): number =>
    declaration.split(",").findIndex((each) => each.includes(parameter)) + 1;
  const language = FORMATTED.find(({ names }) => names.test(name))?.language;
  if (language !== undefined) {
    const kind = library.formatKinds?.[language] ?? language;
    // The second position is 0 where the arguments come as a `va_list`, as the attribute wants.
    attributes.push(`__format__(__${kind}__, ${positionOf("__format")}, ${positionOf("...")})`);
  } else if (TRANSLATING.test(name)) {
    const positions = ["__message", "__plural"].map(positionOf).filter((position) => position > 0);
    attributes.push(...positions.map((position) => `__format_arg__(${position})`));
  }
  return attributes.length === 0
    ? declaration
    : `__attribute__((${attributes.join(", ")})) ${declaration}`;
}
