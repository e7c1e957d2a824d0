import { type Command, COMMANDS } from "./arguments.ts";

interface CommandHelp {
  summary: string;
  details: string;
  option?: string;
}

const COMMAND_HELP: Record<Command, CommandHelp> = {
  explain: {
    summary: "Show each ambiguity, the reading chosen, and why",
    details: "A FILE may be a folder, which stands for every .c file under it.",
    option: "--headers            also explain the ambiguities in included files",
  },
  check: {
    summary: "Report errors in syntax and in the use of names",
    details: "A FILE may be a folder, which stands for every .c file under it. Types are not\n" +
      "checked. Several files, a folder or a database end with a summary.",
  },
  ast: {
    summary: "Print the syntax tree as JSON",
    details: "The tree is indented on a terminal; elsewhere each file's tree is one line. Its\n" +
      "offsets index the text that 'clearc preprocess' prints.",
    option: "--ambiguous          print the tree from before names are looked up",
  },
  print: {
    summary: "Print the syntax tree as C",
    details: "The output is preprocessed: it has the headers' declarations and no comments.",
    option: "--parenthesize       make every grouping explicit",
  },
  preprocess: {
    summary: "Print the text after preprocessing",
    details: "This is the text that the offsets of 'clearc ast' index.",
  },
};

const SHARED_OPTIONS = `Reading C:
  -I DIR               search DIR for headers; -iquote and -isystem are as in gcc
  -D NAME[=VALUE]      define a macro
  -U NAME              remove a macro
  -include FILE        include FILE before the first line
  -std=STANDARD        c89, c99, c11, c17, c23, or gnu89 to gnu23 (default gnu17)
  --cc COMPILER        use the macros and headers of gcc or clang, not the bundled
  --typedef NAME,...   take these names to be types
  --undeclared MODE    error, or infer (the default once a header is missing)
  --limit NAME=NUMBER  change a limit that a diagnostic names

Projects and output:
  -p PATH              take files and flags from compile_commands.json, or from
                       the one in this folder; any FILE picks among its entries
  -j NUMBER            how many files to read at once (default: by the cores)
  --format FORMAT      text, or json for one document on standard output
  -h, --help           show help; also after a command
  --version            show the version

The FILE '-' is standard input. A .i file is already preprocessed.
Exit status: 0, or 1 for errors in the C, or 2 for a wrong call.
`;

/** The text of `--help`, for one command or for all. */
export function helpText(command: Command | undefined): string {
  if (command === undefined) {
    const lines = COMMANDS.map((name) => `  ${name.padEnd(21)}${COMMAND_HELP[name].summary}`);
    return [
      "clearc reads C as a compiler does, with no compiler installed.",
      "Usage: clearc COMMAND [OPTION...] FILE...",
      `Commands:\n${lines.join("\n")}`,
      `For one command:\n${COMMANDS.map(optionLine).join("")}`.trimEnd(),
      SHARED_OPTIONS,
    ].join("\n\n");
  }
  const { summary, details, option } = COMMAND_HELP[command];
  return [
    `Usage: clearc ${command} [OPTION...] FILE...`,
    `${summary}.\n${details}`,
    ...option === undefined ? [] : [`Options:\n  ${option}`],
    SHARED_OPTIONS,
  ].join("\n\n");
}

function optionLine(command: Command): string {
  return COMMAND_HELP[command].option?.replace(/^(\S+ +)(.*)/, `  $1${command}: $2\n`) ?? "";
}
