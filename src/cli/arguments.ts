// Reads the command line. `util.parseArgs` cannot: gcc's `-include` and `-std=` have a single dash.

import type { Limits } from "../../mod.ts";
import { type CompilerFlag, optionsOf, readCompilerFlag } from "./compiler_flags.ts";
import { Failure } from "./failure.ts";

export const COMMANDS = ["explain", "check", "ast", "print", "preprocess"] as const;
export type Command = typeof COMMANDS[number];

/** What the user asked for. */
export interface Invocation {
  command: Command;
  paths: string[];
  flags: CompilerFlag[];
  typedefs: string[];
  limits: Partial<Limits>;
  format: "text" | "json";
  undeclared?: "error" | "infer";
  compiler?: string;
  database?: string;
  threads?: number;
  headers?: boolean;
  ambiguous?: boolean;
  parenthesize?: boolean;
}

export type Request =
  | { kind: "run"; invocation: Invocation }
  | { kind: "help"; command: Command | undefined }
  | { kind: "version" };

/** Each switch belongs to one command. */
const SWITCHES = [
  ["headers", "explain"],
  ["ambiguous", "ast"],
  ["parenthesize", "print"],
] as const;

const LIMIT_NAMES: Record<keyof Limits, true> = {
  inputSize: true,
  expandedSize: true,
  nesting: true,
  includeDepth: true,
  macroExpansion: true,
  errorRecovery: true,
  wasmMemory: true,
  diagnostics: true,
};

const VALUED_OPTIONS = new Map<string, (invocation: Invocation, value: string) => unknown>([
  ["-p", (invocation, value) => invocation.database = value],
  ["-j", (invocation, value) => invocation.threads = positiveInteger("-j", value)],
  ["--cc", (invocation, value) => invocation.compiler = value],
  ["--std", (invocation, value) => invocation.flags.push({ name: "-std=", value })],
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
    return { kind: "help", command: COMMANDS.find((command) => options.includes(command)) };
  }
  if (options.includes("--version")) return { kind: "version" };

  const invocation: Invocation = {
    command: commandNamed(words[0]),
    paths: [],
    flags: [],
    typedefs: [],
    limits: {},
    format: "text",
  };
  const rest = words.slice(1).reverse();
  for (let word = rest.pop(); word !== undefined; word = rest.pop()) {
    if (word === "--") invocation.paths = invocation.paths.concat(rest.splice(0).reverse());
    else if (word === "-" || !word.startsWith("-")) invocation.paths.push(word);
    else readOption(invocation, word, rest);
  }
  if (invocation.paths.length === 0 && invocation.database === undefined) {
    throw new Failure("no input: name a file, or '-' for standard input");
  }
  // A wrong flag is reported once, before any file is read.
  optionsOf(invocation.flags);
  return { kind: "run", invocation };
}

/** `rest` holds the words after `word`, the next one last. */
function readOption(invocation: Invocation, word: string, rest: string[]): void {
  const next = (): string => {
    const value = rest.pop();
    if (value === undefined) throw new Failure(`${word} needs a value`);
    return value;
  };
  const flag = readCompilerFlag(word, next);
  if (flag !== undefined) {
    invocation.flags.push(flag);
    return;
  }
  const [, name, joined] = /^(--[^=]+)=(.*)$/s.exec(word) ?? /^(-j)(.+)$/.exec(word) ??
    /^(-p)=(.*)$/s.exec(word) ?? [word, word];
  const apply = VALUED_OPTIONS.get(name);
  if (apply !== undefined) {
    apply(invocation, joined ?? next());
    return;
  }
  const [key, owner] = SWITCHES.find(([key]) => name === `--${key}`) ?? [];
  if (key === undefined) throw new Failure(`unknown option '${word}'`);
  if (owner !== invocation.command) throw new Failure(`${name} is an option of 'clearc ${owner}'`);
  if (joined !== undefined) throw new Failure(`${name} takes no value`);
  invocation[key] = true;
}

function commandNamed(word: string | undefined): Command {
  const command = COMMANDS.find((command) => command === word);
  if (command !== undefined) return command;
  const problem = word === undefined || word.startsWith("-")
    ? "a command must come first"
    : `unknown command '${word}'`;
  throw new Failure(`${problem}: use ${alternatives(COMMANDS)}`);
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
