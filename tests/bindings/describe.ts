// Describes headers for the tests.

import { existsSync, readFileSync } from "node:fs";
import { describeLibrary, type DescribeOptions } from "../../bindings.ts";
import { createParser } from "../../mod.ts";

export const parser = await createParser();

/** Describes the first of some files, or one header. */
export function describe(given: string | Record<string, string>, options: DescribeOptions = {}) {
  const files = new Map(Object.entries(typeof given === "string" ? { "a.h": given } : given));
  const [header] = files.keys();
  return describeLibrary(parser, [header], { readFile: (path) => files.get(path), ...options })
    .description;
}

/** Describes a header on this machine, with its system's headers. */
export function describeOnHost(header: string) {
  return describeLibrary(parser, [header], {
    target: Deno.build.target,
    systemIncludePaths: [`/usr/include/${Deno.build.arch}-linux-gnu`, "/usr/include"],
    readFile: (path) => existsSync(path) ? readFileSync(path) : undefined,
  }).description;
}
