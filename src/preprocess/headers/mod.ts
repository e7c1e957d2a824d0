import type { Dialect } from "../../source/standard.ts";

const HEADERS: ReadonlyMap<string, string> = new Map();

/** The text of a bundled header, such as `stdio.h` or `sys/types.h`. */
export function bundledHeader(name: string): string | undefined {
  return HEADERS.get(name);
}

/** The name of every bundled header. */
export function bundledHeaderNames(): string[] {
  return [...HEADERS.keys()];
}

/** The `#define` lines of the default target. */
export function targetMacros(dialect: Dialect): string {
  const version =
    { 1989: "", 1999: "199901L", 2011: "201112L", 2017: "201710L", 2023: "202311L" }[dialect.year];
  return "#define __STDC__ 1\n#define __STDC_HOSTED__ 1\n" +
    (version && `#define __STDC_VERSION__ ${version}\n`);
}
