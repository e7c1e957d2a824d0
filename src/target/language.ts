/** The dialect and the platform of a file. Where only one is given, it chooses the other. */
import { DEFAULT_STANDARD } from "../source/standard.ts";
import { DEFAULT_DIALECT, type Dialect, resolveDialect, type Vendor } from "./dialects/dialect.ts";
import { dialectOfMacros } from "./dialects/macros.ts";
import { OTHER_TARGET } from "./models/from_macros.ts";
import { namedPlatform, type Platform, platformOf } from "./platform.ts";
import type { TargetName } from "./triple.ts";

interface LanguageOptions {
  std?: string;
  dialect?: string;
  /** A triple, or a compiler's `#define` lines. */
  target?: string | { macros: string };
  targetFlags?: readonly string[];
}

const USUAL_DIALECTS: Readonly<Partial<Record<TargetName, string>>> = {
  "x86_64-windows-msvc": "microsoft",
  "i686-windows-msvc": "microsoft",
  // mingw's gcc has `-fms-extensions` on, and its headers need that.
  "x86_64-windows-gnu": "gnu+microsoft",
  "aarch64-apple-darwin": "apple",
  "x86_64-apple-darwin": "apple",
};

/**
 * The targets of compilers that never build for the default one. A stand-in only lends its headers
 * and limits, since the true processor is not known or has no target: the root then names none.
 */
const USUAL_TARGETS: Readonly<Partial<Record<Vendor, { name: TargetName; isStandIn: boolean }>>> = {
  armcc: { name: "arm-none-eabi", isStandIn: false },
  iar: { name: "arm-none-eabi", isStandIn: true },
  "keil-c51": { name: "avr", isStandIn: true },
  sdcc: { name: "avr", isStandIn: true },
};

/** Throws a TypeError for an unknown standard, dialect or triple. */
export function languageOf(options: LanguageOptions): { dialect: Dialect; platform: Platform } {
  const { std = DEFAULT_STANDARD, target, targetFlags } = options;
  const platform = platformOf(target, targetFlags);
  const usual = typeof target === "object"
    ? dialectOfMacros(target.macros)
    : platform.triple && USUAL_DIALECTS[platform.triple.name];
  const dialect = resolveDialect(std, options.dialect, usual ?? DEFAULT_DIALECT);
  const implied = target === undefined ? USUAL_TARGETS[dialect.vendors[0]] : undefined;
  if (!implied) return { dialect, platform };
  const named = namedPlatform(implied.name, targetFlags);
  return {
    dialect,
    platform: implied.isStandIn ? { ...named, fields: { target: OTHER_TARGET } } : named,
  };
}
