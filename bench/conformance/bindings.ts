/**
 * Measures how much of an installed library `clearc bindings` binds, and compares every size, offset
 * and constant with gcc's. gcc alone says what there is to bind: the functions that the headers
 * declare and the shared library exports, and the macros that it takes as a constant. FILES is a
 * regular expression for the paths of the library's headers.
 *
 *     deno run -A bench/conformance/bindings.ts HEADER[,...] SHARED_LIBRARY FILES [-I DIR] [-D MACRO]
 */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type BoundConstant, type LibraryDescription, writeBindings } from "../../bindings.ts";
import { Folder } from "../../tests/cli/run.ts";
import { compile } from "../../tests/differential/tools.ts";

const [headers, sharedLibrary, files, ...flags] = Deno.args;
const isOwn = (path: string): boolean => new RegExp(files).test(path);
const include = headers.split(",").map((header) => `#include "${header}"\n`).join("");
using folder = new Folder();
const gcc = (words: string[], input: string): string =>
  compile("gcc", ["-w", ...flags, ...words, "-xc", "-"], input);

const PRINTERS = String.raw`
static void say_signed(const char *n, long long v) { __builtin_printf("%s %lld\n", n, v); }
static void say_unsigned(const char *n, unsigned long long v) { __builtin_printf("%s %llu\n", n, v); }
static void say_real(const char *n, double v) { __builtin_printf("%s real:%.17g\n", n, v); }
static void say_pointer(const char *n, const void *v) { say_unsigned(n, (unsigned long long)v); }
static void say_text(const char *n, const char *v) {
  if ((unsigned long)v + 4096 < 8192) return say_pointer(n, v);
  __builtin_printf("%s text:", n);
  while (*v) __builtin_printf("%02x", (unsigned char)*v++);
  __builtin_printf("\n");
}
#define SAY(n, v) __builtin_choose_expr(__builtin_classify_type(v) == 8, say_real, \
  __builtin_choose_expr(__builtin_classify_type(v) == 5, \
    _Generic(v, char *: say_text, const char *: say_text, default: say_pointer), \
    _Generic(v, unsigned long: say_unsigned, unsigned long long: say_unsigned, default: say_signed)))(n, v)
#define SAY_BITS(n, T, m) { static T r; r.m = -1; int first = -1, count = 0; \
  for (int i = 0; i < 8 * sizeof r; i++) if (((char *)&r)[i / 8] >> i % 8 & 1) count++, first = first < 0 ? i : first; \
  __builtin_printf("%s %d:%d\n", n, first, count); }
`;

/** Runs each statement that gcc accepts, and gives what they print, by its first word. */
function answers(statements: string[], prelude = ""): Map<string, string> {
  const program = join(folder.path, "program");
  const lines = statements.map((body, n) =>
    `__attribute__((constructor)) static void s${n}_(void) { ${body}; }`
  );
  for (;;) {
    const input = `${include}${prelude}${PRINTERS}int main(void) {}\n#line 1 "probe"\n${
      lines.join("\n")
    }\n`;
    const words = ["-w", "-ftrack-macro-expansion=0", "-fno-diagnostics-show-caret", "-o", program];
    const { status, stderr } = spawnSync("gcc", [...flags, ...words, "-xc", "-"], {
      input,
      maxBuffer: 1 << 30,
    });
    if (status === 0) break;
    const wrong = [...stderr.toString().matchAll(/^probe:(\d+):\d+: error/gm)].map(([, line]) =>
      Number(line) - 1
    );
    if (!wrong.some((line) => lines[line])) throw new Error(stderr.toString());
    for (const line of wrong) lines[line] = "";
  }
  return new Map(
    compile(program, []).trim().split("\n").map((line) => [line.split(" ")[0], line.split(" ")[1]]),
  );
}

function exportedFunctions(): Set<string> {
  const symbols = compile("nm", ["-D", "--defined-only", sharedLibrary]);
  return new Set([...symbols.matchAll(/ [TWi] ([\w$]+)/g)].map(([, name]) => name));
}

function declaredFunctions(): Set<string> {
  const listing = join(folder.path, "functions");
  gcc(["-fsyntax-only", "-aux-info", listing], include);
  const declarations = [
    ...readFileSync(listing, "utf8").matchAll(/^\/\* (.*?):\d+:\w+ \*\/ extern (.*)/gm),
  ];
  return new Set(
    declarations.filter(([, file]) => isOwn(file)).map(([, , text]) =>
      /(\w+)(?: \((?!\*)|;)/.exec(text)![1]
    ),
  );
}

/** The object-like macros of the library, less those that would derail gcc's parser. */
function macros(): string[] {
  const names = new Set<string>();
  let file = "";
  for (const line of gcc(["-E", "-dD"], include).split("\n")) {
    file = /^# \d+ "(.*)"/.exec(line)?.[1] ?? file;
    const name = /^#define (\w+) \S/.exec(line)?.[1];
    if (name !== undefined && isOwn(file)) names.add(name);
  }
  // A macro that cannot stand alone is an error, after which gcc goes on.
  const input = include + [...names].map((name) => `; ; @"${name}" ${name}\n`).join("");
  const { stdout } = spawnSync("gcc", [...flags, "-E", "-P", "-xc", "-"], {
    input,
    maxBuffer: 1 << 30,
  });
  return [...`${stdout}; ; @`.matchAll(/@"(\w+)"([^]*?); ; (?=@)/g)].filter(([, , expansion]) => {
    const text = expansion.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])+'/g, "0");
    return !/[{};@]/.test(text) && text.split("(").length === text.split(")").length;
  }).map(([, name]) => name);
}

function printed({ kind, value }: BoundConstant): string {
  if (kind === "floating") return `real:${Number(value)}`;
  if (kind !== "string" && kind !== "bytes") return String(value);
  const bytes = Array.isArray(value) ? value : [...new TextEncoder().encode(String(value))];
  return `text:${
    bytes.slice(0, [...bytes, 0].indexOf(0)).map((byte) => byte.toString(16).padStart(2, "0")).join(
      "",
    )
  }`;
}

function claimsOf(
  { constants, records }: LibraryDescription,
): [name: string, statement: string, value: string][] {
  const say = (
    name: string,
    expression: string,
    value: unknown,
  ): [string, string, string] => [name, `SAY("${name}", (${expression}))`, String(value)];
  return [
    ...constants.map((constant) =>
      say(
        constant.name,
        (constant.kind === "string" ? "(const char *)" : "") + `(${constant.name})`,
        printed(constant),
      )
    ),
    ...records.flatMap(({ name, spelling, size, alignment, members }) => [
      say(`sizeof(${name})`, `sizeof(${spelling})`, size),
      say(`alignof(${name})`, `_Alignof(${spelling})`, alignment),
      ...members.filter((member) => member.name !== null).map(
        (member): [string, string, string] => {
          const path = `${name}.${member.name}`;
          return member.bitWidth === undefined
            ? say(path, `__builtin_offsetof(${spelling}, ${member.name})`, member.offset)
            : [
              path,
              `SAY_BITS("${path}", ${spelling}, ${member.name})`,
              `${member.bitOffset}:${member.bitWidth}`,
            ];
        },
      ),
    ]),
  ];
}

function report(what: string, wanted: string[], isBound: (name: string) => boolean): void {
  const missed = wanted.filter((name) => !isBound(name));
  const some = missed.length > 0 ? `; not ${missed.slice(0, 12).join(", ")}` : "";
  console.log(`  ${what}: ${wanted.length - missed.length} of ${wanted.length}${some}`);
}

const generated = folder.clearc(["bindings", "--for", "json", ...flags, ...headers.split(",")]);
console.log(`${headers}: ${generated.stderr.trim()}`);
const description: LibraryDescription = JSON.parse(generated.stdout);

const exported = exportedFunctions();
const functions = [...declaredFunctions()].filter((name) => exported.has(name));
console.log(
  `  the library exports ${exported.size} functions, and the headers declare ${functions.length} of them`,
);
for (const runtime of ["deno", "bun", "koffi"] as const) {
  const bound = new Set(description.functions.map(({ name }) => name));
  for (const { name } of writeBindings(description, runtime).skipped) bound.delete(name);
  report(`functions for ${runtime}`, functions, (name) => bound.has(name));
}

const isConstant = (name: string): string =>
  `static __auto_type v = __builtin_choose_expr(__builtin_constant_p(${name}), ${name}, 0); if (__builtin_constant_p(${name})) __builtin_puts("${name}")`;
const constantMacros = [...answers(macros().map(isConstant)).keys()].filter((name) => name !== "");
const constants = new Set(description.constants.map(({ name }) => name));
report("constant macros", constantMacros, (name) => constants.has(name));

const claims = claimsOf(description);
// A header may later hide a member's name behind a macro.
const hidden = description.records.flatMap(({ members }) => members.map(({ name }) => name))
  .filter((name) => name !== null && name !== "defined" && !constants.has(name));
const truth = answers(
  claims.map(([, statement]) => statement),
  hidden.map((name) => `#undef ${name}\n`).join(""),
);
const normal = (text = "nothing"): string =>
  text.replace(/^real:(.*)/, (_, digits) => `real:${Number(digits.replace("inf", "Infinity"))}`);
const wrong = claims.filter(([name, , value]) => normal(truth.get(name)) !== value);
console.log(
  `  sizes, offsets and constants that equal gcc's: ${
    claims.length - wrong.length
  } of ${claims.length}`,
);
for (const [name, , value] of wrong.slice(0, 20)) {
  console.log(`    ${name} is ${value}; gcc gives ${normal(truth.get(name))}`);
}
const documented = description.functions.filter(({ comment }) => comment !== undefined).length;
console.log(`  functions with a comment: ${documented} of ${description.functions.length}`);
Deno.exitCode = wrong.length > 0 ? 1 : 0;
