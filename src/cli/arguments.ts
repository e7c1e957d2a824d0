// Reads the command line. `util.parseArgs` cannot: gcc's `-include` and `-std=` have a single dash.

import type { Limits } from "../../mod.ts";
import { parseTriple } from "../target/triple.ts";
import { PrecompiledHeaders } from "../project/builds/precompiled.ts";
import { COMMAND_NAMES, COMMANDS, isCommandName } from "./commands.ts";
import type { CommandName, CommandOption } from "./commands.ts";
import { asFailure, Failure } from "./failure.ts";
import { DISK } from "./files.ts";
import { type CompilerFlag, lastValue, readCompilerFlag } from "../project/flags/compiler_flags.ts";
import { optionsOf } from "../project/flags/options.ts";

/** What the user asked for. */
export interface Invocation {
  command: CommandName;
  /** The words before the files, one for each operand of the command. */
  operands: string[];
  paths: string[];
  flags: CompilerFlag[];
  typedefs: string[];
  limits: Partial<Limits>;
  format: "text" | "json";
  undeclared?: "error" | "infer";
  compiler?: string;
  database?: string;
  threads?: number;
  /** Whether `--no-discovery` was given. */
  bare?: boolean;
  /** The command's own switches that were given, such as `--headers`. */
  switches: Set<string>;
  /** The values given to each of the command's other options, in their order. */
  values: Map<string, string[]>;
}

export type Request =
  | { kind: "run"; invocation: Invocation }
  | { kind: "help"; command: CommandName | undefined }
  | { kind: "version" };

const LIMIT_NAMES: Record<keyof Limits, true> = {
  inputSize: true,
  expandedSize: true,
  nesting: true,
  includeDepth: true,
  macroExpansion: true,
  errorRecovery: true,
  wasmMemory: true,
  memory: true,
  diagnostics: true,
};

const VALUED_OPTIONS = new Map<string, (invocation: Invocation, value: string) => unknown>([
  ["-p", (invocation, value) => invocation.database = value],
  ["-j", (invocation, value) => invocation.threads = positiveInteger("-j", value)],
  ["--cc", (invocation, value) => invocation.compiler = value],
  ["--typedef", (invocation, value) => invocation.typedefs.push(...typedefNames(value))],
  ["--limit", (invocation, value) => setLimit(invocation.limits, value)],
  ["--format", (invocation, value) => {
    invocation.format = oneOf("--format", ["text", "json"], value);
  }],
  ["--undeclared", (invocation, value) => {
    invocation.undeclared = oneOf("--undeclared", ["error", "infer"], value);
  }],
]);

/** Throws a {@linkcode Failure} for a wrong call. */
export function readArguments(words: readonly string[]): Request {
  const options = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  if (words[0] === "help") {
    return { kind: "help", command: words.length > 1 ? commandNamed(words[1]) : undefined };
  }
  if (options.includes("--help") || options.includes("-h")) {
    return { kind: "help", command: options.find(isCommandName) };
  }
  if (options.includes("--version")) return { kind: "version" };

  const invocation: Invocation = {
    command: commandNamed(words[0]),
    operands: [],
    paths: [],
    flags: [],
    typedefs: [],
    limits: {},
    format: "text",
    switches: new Set(),
    values: new Map(),
  };
  const rest = words.slice(1).reverse();
  for (let word = rest.pop(); word !== undefined; word = rest.pop()) {
    if (word === "--") invocation.paths = invocation.paths.concat(rest.splice(0).reverse());
    else if (word === "-" || !word.startsWith("-")) invocation.paths.push(word);
    else readOption(invocation, word, rest);
  }
  const { operands = [] } = COMMANDS[invocation.command];
  invocation.operands = invocation.paths.splice(0, operands.length);
  if (invocation.operands.length < operands.length) {
    throw new Failure(`'clearc ${invocation.command}' needs ${operands.join(" ")} FILE...`);
  }
  if (invocation.paths.length === 0 && invocation.database === undefined) {
    throw new Failure("no input: name a file, or '-' for standard input");
  }
  invocation.flags = new PrecompiledHeaders(DISK).replacedIn(invocation.flags, ".");
  // A wrong flag is reported once, before any file is read.
  optionsOf(invocation.flags, DISK);
  const target = lastValue(invocation.flags, "--target=");
  if (target !== undefined && invocation.compiler === undefined) {
    asFailure(() => parseTriple(target));
  }
  return { kind: "run", invocation };
}

/** `rest` holds the words after `word`, the next one last. */
function readOption(invocation: Invocation, word: string, rest: string[]): void {
  const next = (): string => {
    const value = rest.pop();
    if (value === undefined) throw new Failure(`${word} needs a value`);
    return value;
  };
  const [, name, joined] = /^(--[^=]+)=(.*)$/s.exec(word) ?? /^(-j)(.+)$/.exec(word) ??
    /^(-p)=(.*)$/s.exec(word) ?? [word, word];
  const optionOf = (command: CommandName): CommandOption | undefined =>
    COMMANDS[command].options?.find((option) => option.name === name);
  const own = optionOf(invocation.command);
  const shared = VALUED_OPTIONS.get(name);
  if (own?.value !== undefined) {
    const value = joined ?? next();
    if (own.choices !== undefined) oneOf(name, own.choices, value);
    invocation.values.set(name, [...invocation.values.get(name) ?? [], value]);
  } else if (own !== undefined) {
    if (joined !== undefined) throw new Failure(`${name} takes no value`);
    invocation.switches.add(name);
  } else if (word === "--no-discovery") {
    invocation.bare = true;
  } else if (shared !== undefined) {
    shared(invocation, joined ?? next());
  } else {
    const flag = readCompilerFlag(word, next);
    if (flag !== undefined) return void invocation.flags.push(flag);
    const owners = COMMAND_NAMES.filter(optionOf).map((command) => `'clearc ${command}'`);
    if (owners.length === 0) throw new Failure(`unknown option '${word}'`);
    throw new Failure(`${name} is an option of ${owners.join(" and ")}`);
  }
}

function commandNamed(word: string | undefined): CommandName {
  if (isCommandName(word)) return word;
  const problem = word === undefined || word.startsWith("-")
    ? "a command must come first"
    : `unknown command '${word}'`;
  throw new Failure(`${problem}: use ${alternatives(COMMAND_NAMES)}`);
}

function oneOf<const T extends string>(option: string, choices: readonly T[], value: string): T {
  const choice = choices.find((choice) => choice === value);
  if (choice === undefined) {
    throw new Failure(`${option} must be ${alternatives(choices)}, not '${value}'`);
  }
  return choice;
}

function alternatives(words: readonly string[]): string {
  return `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

function positiveInteger(option: string, value: string): number {
  if (/^\d+$/.test(value) && Number(value) > 0) return Number(value);
  throw new Failure(`${option} needs a whole number above 0, not '${value}'`);
}

function typedefNames(value: string): string[] {
  const names = value.split(",").map((name) => name.trim());
  if (names.every((name) => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name))) return names;
  throw new Failure(`--typedef needs names separated by commas, not '${value}'`);
}

function setLimit(limits: Partial<Limits>, setting: string): void {
  // Diagnostics call a limit `limits.nesting`, so that form can be pasted.
  const [, name, value] = /^(?:limits\.)?([^=]*)=?(.*)$/s.exec(setting) ?? [];
  if (!isLimitName(name)) {
    throw new Failure(`unknown limit '${name}': use ${alternatives(Object.keys(LIMIT_NAMES))}`);
  }
  limits[name] = positiveInteger(`--limit ${name}=`, value);
}

function isLimitName(name: string): name is keyof Limits {
  return Object.hasOwn(LIMIT_NAMES, name);
}
