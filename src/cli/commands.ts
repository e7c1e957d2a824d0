// The commands, with their help and their own options. Each one's work is a module in `commands/`,
// which is loaded only when the command runs.

import type { FileCommand } from "./file_command.ts";
import type { Invocation } from "./arguments.ts";

/** An option that belongs to a command. Without `value` it is a switch. */
export interface CommandOption {
  name: `--${string}`;
  /** What help calls its value. */
  value?: string;
  /** The only values that it takes. */
  choices?: readonly string[];
  help: string;
}

interface CommandSyntax {
  summary: string;
  details: string;
  /** What help calls each word that comes before the files. */
  operands?: readonly string[];
  options?: readonly CommandOption[];
  /** Whether a folder stands for the `.c` files under it. */
  takesFolders?: boolean;
}

/** A command either treats each file alone, perhaps on a thread, or runs the whole call itself. */
type CommandLoader =
  | {
    forEachFile(): Promise<{ runOnFile: FileCommand }>;
    /** A switch that needs all the files at once after all. */
    withSwitch?: WholeCall & { name: string };
  }
  | WholeCall;

interface WholeCall {
  /** `entry` is the module that the workers of a pool run. */
  forAllFiles(): Promise<{ run(invocation: Invocation, entry: URL): Promise<number> }>;
}

export type Command = CommandSyntax & CommandLoader;

const ALL_CONFIGURATIONS: CommandOption = {
  name: "--all-configurations",
  help: "read the other branches of #if too",
};
const WRITE: CommandOption = { name: "--write", help: "change the files, and print no diff" };

const TABLE = {
  explain: {
    summary: "Show each ambiguity, the reading chosen, and why",
    details: "A FILE may be a folder, which stands for every .c file under it.",
    options: [{ name: "--headers", help: "also explain the ambiguities in included files" }],
    takesFolders: true,
    forEachFile: () => import("./commands/explain.ts"),
  },
  check: {
    summary: "Report errors in syntax and in the use of names",
    details: "A FILE may be a folder, which stands for every .c file under it. Several\n" +
      "files, a folder or a database give each problem once, and then a summary.",
    options: [
      { name: "--types", help: "check types and C's other constraints too" },
      ALL_CONFIGURATIONS,
      { name: "--all-diagnostics", help: "show every diagnostic of every file" },
    ],
    takesFolders: true,
    forEachFile: () => import("./commands/check.ts"),
    withSwitch: {
      name: ALL_CONFIGURATIONS.name,
      forAllFiles: () => import("./commands/check_configurations.ts"),
    },
  },
  ast: {
    summary: "Print the syntax tree as JSON",
    details: "The tree is indented on a terminal; elsewhere each file's tree is one line. Its\n" +
      "offsets index the text that 'clearc preprocess' prints.",
    options: [{ name: "--ambiguous", help: "print the tree from before names are looked up" }],
    forEachFile: () => import("./commands/ast.ts"),
  },
  print: {
    summary: "Print the syntax tree as C",
    details: "The output is preprocessed: it has the headers' declarations and no comments.",
    options: [{ name: "--parenthesize", help: "make every grouping explicit" }],
    forEachFile: () => import("./commands/print.ts"),
  },
  preprocess: {
    summary: "Print the text after preprocessing",
    details: "This is the text that the offsets of 'clearc ast' index.",
    forEachFile: () => import("./commands/preprocess.ts"),
  },
  bindings: {
    summary: "Write a module that calls a library, from its headers",
    details: "Each FILE is a header: a path, or a name to look for as #include does. The target\n" +
      "is this machine unless --target or --cc is given. In a PATTERN, * is any text.",
    options: [
      {
        name: "--for",
        value: "RUNTIME",
        choices: ["deno", "bun", "koffi", "json"],
        help: "deno, bun, koffi (for Node) or json",
      },
      { name: "--include", value: "PATTERN", help: "bind only these names" },
      { name: "--exclude", value: "PATTERN", help: "leave out these names" },
      { name: "--include-file", value: "PATTERN", help: "bind only from these files" },
      { name: "--exclude-file", value: "PATTERN", help: "leave out these files" },
    ],
    forAllFiles: () => import("./commands/bindings.ts"),
  },
  find: {
    summary: "Find the code that a pattern matches, or replace it",
    details: "PATTERN is an expression, statement or declaration, with $x for a node and\n" +
      "$$$xs for a run of them. A FILE may be a folder.",
    operands: ["PATTERN"],
    options: [
      { name: "--where", value: "'$x: TYPE'", help: "only where $x has this type" },
      { name: "--replace", value: "TEXT", help: "print a diff with each match replaced" },
      WRITE,
      ALL_CONFIGURATIONS,
    ],
    takesFolders: true,
    forAllFiles: () => import("./commands/find.ts"),
  },
  rename: {
    summary: "Rename what the name at a place means, in every file",
    details: "It prints a diff. Name all the program's files; a FILE may be a folder.",
    operands: ["FILE:LINE:COLUMN", "NEW_NAME"],
    options: [WRITE],
    takesFolders: true,
    forAllFiles: () => import("./commands/rename.ts"),
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof TABLE;

export const COMMANDS: Readonly<Record<CommandName, Command>> = TABLE;

export function isCommandName(word: string | undefined): word is CommandName {
  return word !== undefined && Object.hasOwn(COMMANDS, word);
}

export const COMMAND_NAMES: readonly CommandName[] = Object.keys(COMMANDS).filter(isCommandName);
