// A bundled header holds less than the real one. A name that it leaves out must not become an error,
// or the header would be worse than a missing one. This says which names those may be.

import { anyOf, type Library } from "./libraries/library.ts";

/** `"any"` if nothing tells the library's names from a program's. */
export type Omissions = "any" | RegExp;

/** No library adds to these what a program would use. */
const WHOLE = anyOf("assert inttypes stdint");

/** glibc's are bundled with their POSIX and GNU names. */
const WHOLE_IN_GLIBC = anyOf(`complex ctype errno fenv limits locale math setjmp stdbit stdio stdlib
  string tgmath threads time uchar wchar wctype`);

/** What starts a family of names: `SO_`, `pthread_`, `_SC_`, or the `TIO` of `TIOCGWINSZ`. */
const FAMILY = /^_?[A-Za-z][A-Za-z\d]*_|^[A-Z]{3}/;

export function omissionsOf(header: string, text: string, library: Library): Omissions | undefined {
  const name = header.slice(0, -".h".length);
  if (/intrin|^mm|cpuid/.test(name)) return /^(_|bit_|signature_)/;
  if (WHOLE.test(name) || (library.isGlibc && WHOLE_IN_GLIBC.test(name))) return undefined;
  if (name === "limits") return /^_|_(MAX|MIN|BIT)$/;
  if (!library.isGlibc) return "any";
  // POSIX reserves for a header the families that it has, and every name that ends in `_t`.
  const declared = text.match(/(?<=^#define )\w+|\w+(?=\()/gm) ?? [];
  const families = new Set(declared.flatMap((each) => FAMILY.exec(each) ?? []));
  return new RegExp(`^(${["_[_A-Z]", ...families].join("|")})|_t$`);
}
