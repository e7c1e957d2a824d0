// Puts a module together. What a reader looks for comes first, but the types need the support code.

import type {
  BoundFunction,
  BoundItem,
  BoundSignature,
  BoundType,
  LibraryDescription,
  SkippedItem,
} from "../description.ts";
import { CallRules } from "./convention.ts";
import {
  constantText,
  functionMember,
  functionTypeText,
  type LibraryMember,
  type ModuleContext,
  opaqueText,
  recordText,
  typedefText,
  variableMember,
} from "./declarations.ts";
import { BUN } from "./runtimes/bun.ts";
import { DENO } from "./runtimes/deno.ts";
import { KOFFI } from "./runtimes/koffi.ts";
import type { Runtime } from "./runtimes/runtime.ts";
import { docComment, ModuleNames, stringLiteral } from "./source_text.ts";
import { CALLS } from "./support/calls.ts";
import { CONVENTIONS, PLANS } from "./support/conventions.ts";
import { LIBRARY } from "./support/library.ts";
import { MEMORY } from "./support/memory.ts";
import { RECORDS } from "./support/records.ts";
import { TYPES } from "./support/types.ts";
import { TypeText } from "./type_text.ts";

/** What a module calls C through: Deno's FFI, `bun:ffi`, or koffi, which is for Node. */
export type BindingRuntime = "deno" | "bun" | "koffi";

/** What `writeBindings` returns. */
export interface BindingsModule {
  /** The module, as TypeScript. */
  text: string;
  /** What it leaves out: all that the description does, and what cannot be called correctly. */
  skipped: SkippedItem[];
}

const RUNTIMES: Readonly<Record<BindingRuntime, Runtime>> = { deno: DENO, bun: BUN, koffi: KOFFI };

const LONGEST_REPEATED_COMMENT = 1000;

/** The names that `libraryText` declares, with the parameter of `load`, which would hide a type. */
const OWN_NAMES = "export interface Library\nexport function load\nconst path\n";

/**
 * Writes a TypeScript module that exports `load(path)`, and does not import clearc.
 *
 * ```ts
 * import { createParser } from "clearc";
 * import { describeLibrary, writeBindings } from "clearc/bindings";
 *
 * const readFile = (path: string) => path === "a.h" ? "double cos(double x);" : undefined;
 * const { description } = describeLibrary(await createParser(), ["a.h"], { readFile });
 * console.log(writeBindings(description, "deno").text.includes("cos(x: number): number")); // true
 * ```
 */
export function writeBindings(
  description: LibraryDescription,
  runtimeName: BindingRuntime,
): BindingsModule {
  if (!Object.hasOwn(RUNTIMES, runtimeName)) {
    throw new TypeError(
      `Unknown runtime "${runtimeName}": the runtimes are ${Object.keys(RUNTIMES).join(", ")}`,
    );
  }
  if (description?.formatVersion !== 1) {
    throw new TypeError("writeBindings needs the description that describeLibrary gives");
  }
  const { target, constants, records, opaqueTypes, typedefs } = description;
  const runtime = RUNTIMES[runtimeName];
  const rules = new CallRules(target, records, runtime);
  const platform = [target.architecture, target.system].map((part) => part ?? "unknown").join("-") +
    (target.bigEndian ? "-big-endian" : "") +
    (target.pointerSize !== 8 && target.architecture?.endsWith("64") ? "-ilp32" : "");
  const support = [
    `\nconst PLATFORM: string = ${stringLiteral(platform)};\n`,
    `const POINTER_SIZE: number = ${Number(target.pointerSize)};\n`,
    `const LONG_SIZE: number = ${Number(target.longSize)};\n`,
    TYPES,
    runtime.adapter,
    MEMORY,
    RECORDS,
    PLANS,
    CONVENTIONS[rules.convention],
    CALLS,
    LIBRARY,
  ].join("");
  const items = [
    ...constants,
    ...records,
    ...opaqueTypes,
    ...description.functionTypes,
    ...typedefs,
  ];
  const names = new ModuleNames(
    `${runtime.imports}\n${support}${OWN_NAMES}`,
    items.map(({ name }) => name),
  );
  const context = { names, rules, types: new TypeText(names, rules, description.functionTypes) };
  const { functions, functionTypes, skipped } = whatCanBeCalled(description, rules);

  const members = [
    ...withoutRepeats(functions).map((bound) => functionMember(bound, context)),
    ...description.variables.map((bound) => variableMember(bound, context)),
  ];
  const hasOwnClose = [...functions, ...description.variables]
    .some(({ name, aliases }) => name === "close" || aliases.includes("close"));
  const text = [
    headText(description, runtime, platform),
    section("The library", libraryText(members, hasOwnClose)),
    section("Constants", constants.map((constant) => constantText(constant, context)).join("")),
    section("Support code, which is the same for every library", support.slice(1)),
    section(
      "Types",
      typesText({ ...description, functionTypes }, context) + names.renamedExports(),
    ),
    section("Left out", skippedText(skipped)),
  ].join("");
  return { text, skipped };
}

function whatCanBeCalled(
  description: LibraryDescription,
  rules: CallRules,
): Pick<LibraryDescription, "functions" | "functionTypes" | "skipped"> {
  const skipped: SkippedItem[] = [];
  const allows = (
    { name, file }: BoundItem,
    kind: SkippedItem["kind"],
    reason: string | undefined,
  ): boolean => {
    if (reason !== undefined) skipped.push({ name, kind, file, reason });
    return reason === undefined;
  };
  const noteCallback = (item: BoundItem, signature: BoundSignature): void => {
    const obstacle = rules.obstacleToCall(signature);
    const reason = obstacle ?? rules.obstacleToCallback(signature);
    const outcome = obstacle === undefined ? "can only be called" : "is a plain pointer";
    allows(item, "type", reason && `${reason}, so it ${outcome}`);
  };
  const noteUnnamed = (item: BoundItem, name: string, type: BoundType): void => {
    if (type.kind === "pointer" && type.pointee.kind === "function") {
      noteCallback({ ...item, name }, type.pointee.signature);
    }
  };

  const functions = description.functions.filter((bound) =>
    allows(bound, "function", rules.obstacleToCall(bound))
  );
  for (const type of description.functionTypes) noteCallback(type, type);
  for (const bound of functions) {
    bound.parameters.forEach(({ type }, index) =>
      noteUnnamed(bound, `${bound.name}, parameter ${index + 1}`, type)
    );
  }
  for (const record of description.records) {
    for (const { name, type } of record.members) {
      noteUnnamed(record, `${record.name}.${name}`, type);
    }
  }
  const functionTypes = description.functionTypes.filter((type) =>
    rules.obstacleToCall(type) === undefined
  );
  return { functions, functionTypes, skipped: [...skipped, ...description.skipped] };
}

/** A long comment that many functions share stands once. */
function withoutRepeats(functions: readonly BoundFunction[]): BoundFunction[] {
  const firsts = new Map<string, string>();
  return functions.map((bound) => {
    const { name, comment = "" } = bound;
    const first = firsts.get(comment);
    if (first !== undefined) return { ...bound, comment: `See {@link Library.${first}}.` };
    if (comment.length > LONGEST_REPEATED_COMMENT) firsts.set(comment, name);
    return bound;
  });
}

function headText(
  { headers, missingHeaders }: LibraryDescription,
  runtime: Runtime,
  platform: string,
): string {
  const doc = docComment(
    "",
    `Bindings to ${headers.join(", ")}, for ${runtime.title} on ${platform}. Generated by clearc.`,
    missingHeaders.length > 0
      ? `These headers were not found: ${missingHeaders.join(", ")}.`
      : undefined,
    "@module",
  );
  return `${doc}// deno-lint-ignore-file\n/// <reference lib="esnext" />\n${
    runtime.imports && `${runtime.imports}\n`
  }`;
}

function section(title: string, text: string): string {
  return text === "" ? "" : `\n// ${`${title} `.padEnd(97, "-")}\n\n${text}`;
}

function typesText(description: LibraryDescription, context: ModuleContext): string {
  return [
    ...description.opaqueTypes.map((type) => opaqueText(type, context)),
    ...description.records.map((record) => recordText(record, context)),
    ...description.functionTypes.map((type) => functionTypeText(type, context)),
    ...description.typedefs.map((typedef) => typedefText(typedef, context)),
  ].join("\n");
}

function libraryText(members: readonly LibraryMember[], hasOwnClose: boolean): string {
  return [
    "/** A loaded library. A symbol that it lacks fails when it is used. */\n",
    "export interface Library extends Disposable {\n",
    hasOwnClose
      ? ""
      : "  /** Unloads the library, as the end of a `using` does. */\n  close(): void;\n",
    ...members.map(({ declaration }) => declaration),
    "}\n\n",
    "/** Loads a shared library, by its path or by a name that the system looks for. */\n",
    "export function load(path: string): Library {\n  return openLibrary(path, [\n",
    ...members.map(({ entries }) => entries),
    "  ]);\n}\n",
  ].join("");
}

function skippedText(skipped: readonly SkippedItem[]): string {
  const lines = skipped.map(({ name, kind, reason }) => `${name} (${kind}): ${reason}`);
  return docComment("", lines.join("\n")).replace("/**", "/*");
}
