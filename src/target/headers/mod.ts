// The headers that clearc falls back on, so that C parses where no compiler is installed.
// They are kept in the shorthand of `notation.ts`, and each becomes C when first asked for.

import { integerTypes } from "../macros/integers.ts";
import { type NamedPlatform, namedPlatform } from "../platform.ts";
import { DEFAULT_TARGET } from "../triple.ts";
import { COMPILER_HEADERS } from "./compiler.ts";
import { FEATURE_HEADERS, ISO_FEATURES } from "./features.ts";
import { FILE_HEADERS } from "./files.ts";
import { GENERAL_HEADERS } from "./general.ts";
import { INTEGER_HEADERS } from "./integers.ts";
import { INTRINSIC_HEADERS, MINGW_INTRINSIC_HEADERS } from "./intrinsics.ts";
import { LIBRARIES } from "./libraries/mod.ts";
import { MATH_HEADERS } from "./math.ts";
import { NETWORK_HEADERS } from "./network.ts";
import { type Environment, expandNotation, type HeaderGroup } from "./notation.ts";
import { type Omissions, omissionsOf } from "./omissions.ts";
import { PROCESS_HEADERS } from "./processes.ts";
import { modelDefinitions, SHARED_DEFINITIONS } from "./shared.ts";
import { SYSTEM_HEADERS } from "./system.ts";
import { TEXT_HEADERS } from "./text.ts";
import { THREAD_HEADERS } from "./threads.ts";
import { UTILITY_HEADERS } from "./utilities.ts";

const LIBRARY_HEADERS: HeaderGroup = {
  ...FEATURE_HEADERS,
  ...FILE_HEADERS,
  ...GENERAL_HEADERS,
  ...INTEGER_HEADERS,
  ...MATH_HEADERS,
  ...NETWORK_HEADERS,
  ...PROCESS_HEADERS,
  ...SYSTEM_HEADERS,
  ...TEXT_HEADERS,
  ...THREAD_HEADERS,
  ...UTILITY_HEADERS,
};

/** These are read anew each time: `assert.h` by C17 7.2, and the others since they come in parts. */
const UNGUARDED = ["assert.h", "stdarg.h", "stddef.h"];

/** The bundled headers of one platform. */
export class BundledHeaders {
  readonly #environment: Environment;
  readonly #sources: ReadonlyMap<string, HeaderGroup[string]>;
  readonly #texts = new Map<string, string>();
  readonly #omissions = new Map<string, Omissions | undefined>();

  constructor(platform: NamedPlatform) {
    const { triple, model } = platform;
    const library = LIBRARIES[triple.name](triple);
    const integers = { ...integerTypes(triple.name, model), ...library.integers };
    const definitions = {
      ...SHARED_DEFINITIONS,
      ...modelDefinitions(model, integers),
      ...library.definitions,
    };
    this.#sources = new Map([
      ...Object.entries(COMPILER_HEADERS),
      ...Object.entries(triple.name.startsWith("x86_64") ? INTRINSIC_HEADERS : {}),
      ...Object.entries(triple.name === "x86_64-windows-gnu" ? MINGW_INTRINSIC_HEADERS : {}),
      ...Object.entries(LIBRARY_HEADERS).filter(([name]) => library.has(name)),
    ]);
    const has = (name: string): boolean => this.#sources.has(name);
    this.#environment = { platform, library: { ...library, has }, integers, definitions };
  }

  /** Sorted. */
  get names(): string[] {
    return [...this.#sources.keys()].sort();
  }

  /** The text of a header, such as `stdio.h` or `sys/types.h`. */
  text(name: string): string | undefined {
    const source = this.#sources.get(name);
    if (source === undefined) return undefined;
    const text = this.#texts.get(name) ?? this.#expand(name, source);
    this.#texts.set(name, text);
    return text;
  }

  /** The names that the real header may declare beyond the bundled one, if there are any. */
  omissions(name: string): Omissions | undefined {
    // On Windows, these two of a compiler's headers come with the library.
    const isCompilers = Object.hasOwn(COMPILER_HEADERS, name) &&
      !(/^std(def|arg)\.h$/.test(name) &&
        this.#environment.platform.triple.name.includes("windows"));
    if (!this.#sources.has(name) || isCompilers) return undefined;
    if (!this.#omissions.has(name)) {
      const textOf = (each: string): string => this.text(each) ?? "";
      this.#omissions.set(name, omissionsOf(name, textOf, this.#environment.library, isPosixName));
    }
    return this.#omissions.get(name);
  }

  #expand(name: string, source: HeaderGroup[string]): string {
    const environment = this.#environment;
    const shorthand = typeof source === "string" ? source : source(environment);
    const body = this.#opening(name) + expandNotation(shorthand, environment);
    // Libraries such as GMP test these guards by name.
    const guard = `_${name.toUpperCase().replace(/\W/g, "_")}`;
    return UNGUARDED.includes(name)
      ? body
      : `#ifndef ${guard}\n#define ${guard} 1\n${body}#endif\n`;
  }

  /** A compiler's header leaves `features.h` unread, so a program may define `_GNU_SOURCE` after it. */
  #opening(name: string): string {
    if (!Object.hasOwn(LIBRARY_HEADERS, name) || Object.hasOwn(FEATURE_HEADERS, name)) return "";
    const { library } = this.#environment;
    const features = library.isGlibc ? "@include features" : ISO_FEATURES;
    const environment = { ...this.#environment, library: { ...library, lacks: undefined } };
    return expandNotation(`${features}\n${library.own[name] ?? ""}`, environment);
  }
}

/** A macro, a tag with its keyword, or a declarator's name. Members are taken out first. */
const DECLARED = /(?<=^#define )\w+|\b(?:struct|union) \w+(?= ;)|(?<!^#.*)\b\w+(?=[,;[(]|\)\()/gm;

let posixNames: ReadonlySet<string> | undefined;

/**
 * Whether the default target's library has a name, or a tag such as `struct timeval`. Another
 * library may then have it too, in any header, though only its ISO C part is bundled.
 */
export function isPosixName(name: string): boolean {
  if (posixNames === undefined) {
    const headers = new BundledHeaders(namedPlatform(DEFAULT_TARGET));
    let text = Object.keys(LIBRARY_HEADERS).map((header) => headers.text(header)).join("");
    for (let depth = 0; depth < 3; depth++) text = text.replace(/\{[^{}]*\}/g, "");
    posixNames = new Set(text.match(DECLARED));
  }
  return posixNames.has(name);
}
