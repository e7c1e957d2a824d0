// A bundled header holds less than the real one. A name that it leaves out must not become an error,
// or the header would be worse than a missing one. This says which names those may be.

import { anyOf, type Library } from "./libraries/library.ts";

/** Whether a name may have been left out; `"any"` if nothing tells the library's names from a program's. */
export type Omissions = "any" | ((name: string) => boolean);

/** No library adds to these what a program would use. */
const WHOLE = anyOf("assert inttypes stdint");

/** glibc's are bundled with their POSIX and GNU names. */
const WHOLE_IN_GLIBC = anyOf(
  `complex ctype errno features fenv limits locale math setjmp stdbit stdio stdlib
  string tgmath threads time uchar wchar wctype`,
);

/** What starts a family of names: `SO_`, `pthread_`, `_SC_`, or the `TIO` of `TIOCGWINSZ`. */
const FAMILY = /^_?[A-Za-z][A-Za-z\d]*_|^[A-Z]{3}/;

/** Reserved for the implementation, or by POSIX. A program that forgot `stdint.h` should be told. */
const RESERVED = /^_[_A-Z]|^(?!u?int\w+_t$).*_t$/;

/** `textOf` gives the text of a bundled header. */
export function omissionsOf(
  header: string,
  textOf: (header: string) => string,
  library: Library,
): Omissions | undefined {
  const name = header.slice(0, -".h".length);
  if (/intrin|^mm|cpuid/.test(name)) return (each) => /^(_|bit_|signature_)/.test(each);
  if (WHOLE.test(name) || (library.isGlibc && WHOLE_IN_GLIBC.test(name))) return undefined;
  if (name === "limits") return (each) => /^_|_(MAX|MIN|BIT)$/.test(each);
  if (!library.isGlibc) return "any";
  let test: ((name: string) => boolean) | undefined;
  return (each) => (test ??= familiesOf(header, textOf))(each);
}

/** POSIX reserves for a header the families of names that it has, and those of what it includes. */
function familiesOf(header: string, textOf: (header: string) => string): (name: string) => boolean {
  const headers = new Set([header]);
  for (const each of headers) {
    for (const [, name] of textOf(each).matchAll(/^#include <(.*)\.h>/gm)) {
      if (!WHOLE.test(name) && !WHOLE_IN_GLIBC.test(name)) headers.add(`${name}.h`);
    }
  }
  const text = [...headers].map(textOf).join("");
  const declared = text.match(/(?<=^#define )\w+|\w+(?=\()/gm) ?? [];
  const families = new Set(declared.flatMap((name) => FAMILY.exec(name) ?? []));
  // A name that is there, but hidden by the standard or a feature-test macro, is rightly undeclared.
  const present = new Set(text.match(/\w+/g));
  return (name) =>
    !present.has(name) && (RESERVED.test(name) || families.has(FAMILY.exec(name)?.[0] ?? ""));
}
