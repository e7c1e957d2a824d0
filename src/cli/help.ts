import { COMMAND_NAMES, type CommandName, COMMANDS } from "./commands.ts";

const TERM_WIDTH = 20;

const SHARED_OPTIONS = `Reading C:
  -I DIR               search DIR for headers; -iquote and -isystem are as in gcc
  -D NAME[=VALUE]      define a macro
  -U NAME              remove a macro
  -include FILE        include FILE before the first line; -imacros, only its macros
  --sysroot DIR        take the C library's headers from under DIR
  -std=STANDARD        c89, c99, c11, c17, c23, or gnu89 to gnu23 (default gnu17)
  --target=TRIPLE      the platform, such as aarch64-apple-darwin or arm-none-eabi
  --dialect NAME       gnu, microsoft, apple, iar, armcc, keil-c51 or sdcc
  -finput-charset=NAME the encoding of files that are not Unicode, such as cp932
  --cc COMPILER        use the macros and headers of gcc or clang, not the bundled
  --typedef NAME,...   take these names to be types
  --undeclared MODE    error, or infer (the default once a header is missing)
  --limit NAME=NUMBER  change a limit that a diagnostic names
  Also as in gcc: -idirafter, -nostdinc, -undef, -O, -fexec-charset=, -fms-extensions,
  and flags that change types, such as -m32, -funsigned-char and -fshort-enums.

Projects and output:
  -p PATH              take files and flags from compile_commands.json, or from
                       the one in this folder; any FILE picks among its entries
  --no-discovery       check, find, rename: use only the flags given, and do not
                       look for a database, headers or includers in the project
  -j NUMBER            how many files to read at once (default: by the cores)
  --format FORMAT      text, or json for one document on standard output
  -h, --help           show help; also after a command
  --version            show the version

The FILE '-' is standard input. A .i file is already preprocessed.
Exit status: 0, or 1 for errors in the C or a refused edit, or 2 for a wrong call.
`;

/** The text of `--help`, for one command or for all. */
export function helpText(command: CommandName | undefined): string {
  if (command === undefined) {
    const commands = COMMAND_NAMES.map((name) => row(name, COMMANDS[name].summary));
    const options = COMMAND_NAMES.flatMap((name) => optionRows(name, `${name}: `));
    return [
      "clearc reads C as a compiler does, with no compiler installed.",
      "Usage: clearc COMMAND [OPTION...] FILE...",
      `Commands:\n${commands.join("\n")}`,
      `For one command:\n${options.join("\n")}`,
      SHARED_OPTIONS,
    ].join("\n\n");
  }
  const { summary, details, operands = [] } = COMMANDS[command];
  const options = optionRows(command, "");
  return [
    `Usage: clearc ${[command, "[OPTION...]", ...operands].join(" ")} FILE...`,
    `${summary}.\n${details}`,
    ...options.length === 0 ? [] : [`Options:\n${options.join("\n")}`],
    SHARED_OPTIONS,
  ].join("\n\n");
}

function optionRows(command: CommandName, prefix: string): string[] {
  const { options = [] } = COMMANDS[command];
  return options.map(({ name, value = "", help }) => row(`${name} ${value}`.trim(), prefix + help));
}

/** A term that is wider than its column gets a line of its own. */
function row(term: string, meaning: string): string {
  const gap = term.length > TERM_WIDTH ? `\n  ${" ".repeat(TERM_WIDTH)}` : "";
  return `  ${term.padEnd(TERM_WIDTH)}${gap} ${meaning}`;
}
