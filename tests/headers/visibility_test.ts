// A header must leave free the names that glibc leaves free, and show those that glibc shows.

import assert from "node:assert/strict";
import { compilerTest, includes, run } from "./compilers.ts";

const HEADERS = `assert ctype errno inttypes limits locale math setjmp signal stdio stdlib string
  time unistd`.split(/\s+/).map((name) => `${name}.h`);

const SETTINGS = [
  ["c89"],
  ["c99"],
  ["c11", "-D_POSIX_C_SOURCE=200809L"],
  ["gnu17"],
  ["gnu17", "-D_GNU_SOURCE"],
];

/** Keywords, and the names that the standards reserve: a leading underscore, or a final `_t`. */
const NOT_COMPARED =
  /^(_.*|.*_t|extern|typedef|const|(un)?signed|long|int|char|short|void|double|float|volatile)$/;

/** The macros and ordinary identifiers at file scope. glibc's parameter names are all reserved. */
function visibleNames(flags: string[], headers: string[]) {
  const text = run("gcc", [...flags, "-E", "-dD", "-P", "-xc", "-"], includes(headers));
  const names = new Set<string>();
  for (const [, directive, name] of text.matchAll(/^#(define|undef) (\w+)/gm)) {
    if (directive === "define") names.add(name);
    else names.delete(name);
  }
  let code = text.replace(/^#.*|".*"/gm, "").replace(/\benum[^{;]*\{([^}]*)\}/g, "$1");
  while (code.includes("{")) code = code.replace(/\{[^{}]*\}/g, ";");
  for (const [name] of code.replace(/\b(struct|union)\s*\w*/g, "").matchAll(/\b[a-z_]\w*/gi)) {
    names.add(name);
  }
  return new Set([...names].filter((name) => !NOT_COMPARED.test(name)));
}

/** POSIX reserves this prefix in `signal.h`. */
const RESERVED = /^SA_/;

/** GNU names that a glibc after 2.36 may show by default. */
const PROMOTED = /^(v?asprintf|strchrnul|strcasestr|memmem|mempcpy)$/;

compilerTest("the commonest headers show the names that glibc's show", (bundled) => {
  const known = visibleNames([...bundled("gnu17"), "-D_GNU_SOURCE"], HEADERS);
  assert.ok(known.has("getline") && known.has("y1") && known.has("index") && known.has("uint"));
  const differences = SETTINGS.flatMap(([std, ...macros]) =>
    HEADERS.flatMap((header) => {
      const ours = visibleNames([...bundled(std), ...macros], [header]);
      const theirs = visibleNames([`-std=${std}`, ...macros], [header]);
      return [
        ...[...ours].filter((name) => !theirs.has(name) && !RESERVED.test(name)).map((name) =>
          `shows ${name}`
        ),
        ...[...theirs].filter((name) => known.has(name) && !ours.has(name) && !PROMOTED.test(name))
          .map((name) => `hides ${name}`),
      ].map((difference) => `${[std, ...macros].join(" ")}: ${header} ${difference}`);
    })
  );
  assert.deepEqual(differences, []);
});
