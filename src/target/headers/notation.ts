// The bundled headers are C with a shorthand for what C makes long. This file turns it into C.
//
//   @include a b            #include <a.h>, #include <b.h>
//   @define P_: A=1 B C=x   #define P_A 1, P_B 2, P_C x: no value means one more than the last
//   @flags P_: A=1 B C      the same, but no value means twice the last
//   @each int %(int): a b   int a(int); int b(int);
//   @noreturn void f(void); the declaration, marked as never returning
//   @shared NULL timespec   those entries of `shared.ts`
//   [misc xopen]            what follows is visible if one of these features is on
//   !line                   a line of an ISO C header that only glibc has in this form
//   [all]                   what follows is always visible
//
// A line that starts with a space continues the one before. A shared typedef needs no `@shared`
// where a declaration uses it: it is defined before its first use. A function gets the attributes
// that `attributes.ts` has for its name. A parameter's name starts with `__`, so that no macro of a
// program's can change it (C17 7.1.3), and must be no vendor's keyword, as `__x` and `__data` are.

import { words } from "../macros/definitions.ts";
import type { IntegerTypes } from "../macros/integers.ts";
import type { NamedPlatform } from "../platform.ts";
import { withAttributes } from "./attributes.ts";
import type { Library } from "./libraries/library.ts";

/** What a header is written out for. */
export interface Environment {
  platform: NamedPlatform;
  library: Library;
  /** The signed types of `stdint.h`. */
  integers: IntegerTypes;
  /** The entries of `shared.ts`, as this platform has them. */
  definitions: Readonly<Record<string, string>>;
}

/** Headers in shorthand, by name. A function stands for a header that has generated parts. */
export type HeaderGroup = Readonly<Record<string, string | ((environment: Environment) => string)>>;

/** What `features.h` defines for each section name. Programs test and set these names too. */
const FEATURE_MACROS: Readonly<Record<string, string>> = {
  c99: "__USE_ISOC99",
  c11: "__USE_ISOC11",
  c23: "__USE_ISOC23",
  posix: "__USE_POSIX",
  posix2001: "__USE_XOPEN2K",
  posix2008: "__USE_XOPEN2K8",
  xopen: "__USE_XOPEN",
  largefile: "__USE_LARGEFILE64",
  misc: "__USE_MISC",
  gnu: "__USE_GNU",
};

/** The sections that a library other than glibc has. */
const ISO_SECTIONS = ["all", "c99", "c11"];

/** Turns shorthand into C. */
export function expandNotation(source: string, environment: Environment): string {
  const { isGlibc } = environment.library;
  const lines = source.replace(/\n +/g, " ").replace(/^!(.*)/gm, isGlibc ? "$1" : "");
  // Splitting at a captured group alternates section names and their bodies.
  const parts = `[all]\n${lines}`.split(/^\[([\w ]+)\]$/m);
  const alwaysDefined = new Set<string>();
  let text = "";
  for (let index = 1; index < parts.length; index += 2) {
    const features = words(parts[index]).filter((name) => isGlibc || ISO_SECTIONS.includes(name));
    const body = parts[index + 1];
    if (features[0] === "all") {
      text += expandLines(body, alwaysDefined, environment);
    } else if (features.length > 0) {
      const test = features.map((feature) => `defined ${FEATURE_MACROS[feature]}`).join(" || ");
      text += `#if ${test}\n${expandLines(body, new Set(alwaysDefined), environment)}#endif\n`;
    }
  }
  return text;
}

/** `defined` holds the shared definitions already written, and gains the ones written here. */
function expandLines(source: string, defined: Set<string>, environment: Environment): string {
  const { definitions, library } = environment;
  let text = "";
  for (const line of source.replace(/\n +/g, " ").split("\n")) {
    if (line === "") continue;
    const [, command = "", rest = line] = /^@(\w+) (.*)/.exec(line) ?? [];
    const results = expandCommand(command, rest).flatMap((each) => inLibrary(each, library) ?? []);
    const needed = command === "shared"
      ? words(rest)
      : results.length > 0
      ? typedefsUsedBy(line)
      : [];
    for (const name of needed) {
      if (Object.hasOwn(definitions, name)) text += defineShared(name, defined, environment);
    }
    for (const result of results) text += `${result}\n`;
  }
  return text;
}

/** Finds the name that a line of C declares: a macro's, a tag, a typedef's or a function's. */
const DECLARED_NAME =
  /(?<=^#define )\w+|(?<=^struct )\w+(?= \{)|(?<=^typedef .*)\w+(?=;$)|\b(?!__attribute__)\w+(?=\()/;

/** A line of C as a library has it, if it does. */
function inLibrary(line: string, library: Library): string | undefined {
  const included = /^#include <(.*)>/.exec(line)?.[1];
  if (included !== undefined) return library.has(included) ? line : undefined;
  const name = DECLARED_NAME.exec(line)?.[0] ?? "";
  if (library.lacks?.test(name)) return undefined;
  return line.endsWith(");") ? withAttributes(line, name, library) : line;
}

function typedefsUsedBy(line: string): string[] {
  // A macro that names a type needs it only where it is used, and may sit inside an `#if`.
  return line.startsWith("#") ? [] : line.match(/\b(\w+_t|FILE|va_list)\b(?!=)/g) ?? [];
}

function defineShared(name: string, defined: Set<string>, environment: Environment): string {
  if (defined.has(name)) return "";
  defined.add(name);
  const definition = environment.definitions[name];
  const source = /[#@]|;$|^$/.test(definition) ? definition : `typedef ${definition} ${name};`;
  const guard = `__clearc_has_${name}`;
  return `#ifndef ${guard}\n#define ${guard}\n${expandLines(source, defined, environment)}#endif\n`;
}

function expandCommand(command: string, rest: string): string[] {
  const colon = rest.lastIndexOf(": ");
  const head = rest.slice(0, Math.max(colon, 0));
  const items = words(rest.slice(colon + 1));
  switch (command) {
    case "":
      return [rest];
    case "shared":
      return [];
    case "include":
      return items.map((name) => `#include <${name}.h>`);
    case "define":
      return defineSeries(head, items, (last) => String(last + 1));
    case "flags":
      return defineSeries(head, items, (last) => `0x${(last * 2).toString(16)}`);
    case "each":
      return items.map((name) => head.replaceAll("%", name) + (head.startsWith("#") ? "" : ";"));
    case "noreturn":
      return [`__attribute__((__noreturn__)) ${rest}`];
    default:
      throw new Error(`Unknown header shorthand @${command}`);
  }
}

function defineSeries(prefix: string, items: string[], next: (last: number) => string): string[] {
  let last = NaN;
  return items.map((item) => {
    const [name, value = next(last)] = item.split("=");
    last = /^0\d/.test(value) ? parseInt(value, 8) : Number(value);
    return `#define ${prefix}${name} ${value.startsWith("-") ? `(${value})` : value}`;
  });
}
