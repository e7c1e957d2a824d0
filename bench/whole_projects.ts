/**
 * Times `check --types`, `find` and `rename` on whole projects, each in a new process with `-j 1`,
 * beside `gcc -fsyntax-only` on the same files. ast-grep and the other runtimes come from npm, into
 * a temporary folder.
 *
 *     npm run bench -- projects [--runtimes=node,node24,bun] [--rounds=3]
 *                               [--projects=libgit2,git,tmux] [--files=MOST]
 */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { execPath } from "node:process";
import { parseArgs } from "node:util";
import { type Project, project } from "./projects.ts";
import { printTable, race, type Trial } from "./timing.ts";

const COMMAND = resolve("dist/esm/src/cli/main.js");
const TOOLS = join(tmpdir(), "clearc-bench-tools");

/** For each project, a function that many of its files call, and the file that defines it. */
const SUBJECTS = {
  libgit2: { name: "git_str_puts", call: "git_str_puts($A, $B)", file: "src/util/str.c" },
  git: { name: "strbuf_addstr", call: "strbuf_addstr($A, $B)", file: "strbuf.h" },
  tmux: { name: "xstrdup", call: "xstrdup($A)", file: "xmalloc.c" },
};

const RUNTIMES = {
  node: () => execPath,
  node24: () => installed("node@24", "node"),
  bun: () => installed("bun", "bun"),
};

function installed(name: string, program: string): string {
  const path = join(TOOLS, "node_modules/.bin", program);
  if (!existsSync(path)) {
    execFileSync("npm", ["install", "--prefix", TOOLS, name], { stdio: "pipe" });
  }
  return path;
}

function chosenFrom<Name extends string>(table: Record<Name, unknown>, list: string): Name[] {
  const isKnown = (name: string): name is Name => Object.hasOwn(table, name);
  const names = list.split(",");
  if (!names.every(isKnown)) throw new Error(`Choose among ${Object.keys(table).join(", ")}`);
  return names;
}

function count(text: string): number {
  if (!(Number(text) >= 1)) throw new Error(`'${text}' is not a count`);
  return Number(text);
}

/** The name's place in its definition, which starts in the first column and has a body. */
function placeOf(name: string, file: string, { folder }: Project): string {
  const text = readFileSync(join(folder, file), "utf8");
  const found = new RegExp(`^(\\w[^\\n(]*[ *])?${name}\\([^;{]*\\{`, "m").exec(text);
  if (found === null) throw new Error(`${file} does not define ${name}`);
  return `${file}:${text.slice(0, found.index).split("\n").length}:${(found[1] ?? "").length + 1}`;
}

/** Flags that make each file start by including a header that does not exist. */
function missingHeaderFlags(): string[] {
  const path = resolve("dist/generated/includes_absent.h");
  mkdirSync(resolve("dist/generated"), { recursive: true });
  writeFileSync(path, "#include <absent_from_every_file.h>\n");
  return ["-include", path];
}

async function rowsOf(
  name: keyof typeof SUBJECTS,
  runtimes: Record<string, string>,
  rounds: number,
  mostFiles: number,
): Promise<string[][]> {
  const subject = SUBJECTS[name], sources = project(name, mostFiles);
  const { folder, flags, leftOut } = sources;
  const files = [...new Set([...sources.files, subject.file])].filter((file) => /\.c$/.test(file));
  const measures: [string, string, string[]][] = [
    ["`check --types`", "0.6x", ["check", "--types"]],
    ["the same, a header missing", "0.75x", ["check", "--types", ...missingHeaderFlags()]],
    [`\`find '${subject.call}'\``, "0.3x", ["find", subject.call]],
    [`\`rename\` of \`${subject.name}\``, "0.6x", [
      "rename",
      placeOf(subject.name, subject.file, sources),
      `${subject.name}_renamed`,
    ]],
  ];

  // Each row shows how its run ended, so that one which gave up early cannot pass for a fast one.
  const trials: Record<string, Trial> = {}, endings = new Map<string, string>();
  const add = (key: string, program: string, words: string[]): void => {
    trials[key] = () => () => {
      const { status, stderr, stdout, error } = spawnSync(program, [...words, ...files], {
        cwd: folder,
        maxBuffer: 1 << 30,
      });
      if (status !== 0 && (status !== 1 || program === "gcc")) {
        throw error ?? new Error(`${key}: ${stderr}`);
      }
      const lines = (output: Uint8Array): string[] => String(output).split("\n").filter(Boolean);
      const summary = key === "ast-grep"
        ? `${lines(stdout).length} matches`
        : (words.includes("check") ? [...lines(stderr), ...lines(stdout)] : lines(stderr))
          .slice(words.includes("check") ? -2 : -1).join(" ");
      endings.set(key, `${status === 0 ? "" : `Exit ${status}. `}${summary}`);
    };
  };
  add("gcc", "gcc", ["-w", "-fsyntax-only", ...flags]);
  add("ast-grep", installed("@ast-grep/cli", "ast-grep"), [
    ...["run", "--lang", "c", "--threads", "1", "--json=stream"],
    // Its grammar reads a call on its own as something else, so the pattern gets a context.
    ...["--pattern", `int x = ${subject.call};`, "--selector", "call_expression"],
  ]);
  for (const [runtime, program] of Object.entries(runtimes)) {
    for (const [measure, , words] of measures) {
      add(`${measure} ${runtime}`, program, [COMMAND, ...words, "-j", "1", ...flags]);
    }
  }

  const time = await race(trials, rounds, 0);
  const row = (key: string, measure: string, runtime: string, target: string): string[] => [
    `${name}, ${files.length} files (gcc rejects ${leftOut} more)`,
    measure,
    runtime,
    target,
    `${(time(key) / time("gcc")).toFixed(2)}x`,
    time(key).toFixed(0),
    time("gcc").toFixed(0),
    endings.get(key) ?? "",
  ];
  return [
    ...measures.flatMap(([measure, target]) =>
      Object.keys(runtimes).map((runtime) => row(`${measure} ${runtime}`, measure, runtime, target))
    ),
    row("ast-grep", "ast-grep, which reads no header and expands no macro", "", ""),
  ];
}

const { values } = parseArgs({
  options: {
    runtimes: { type: "string", default: "node" },
    projects: { type: "string", default: Object.keys(SUBJECTS).join() },
    rounds: { type: "string", default: "3" },
    files: { type: "string", default: "Infinity" },
  },
});
const runtimes = Object.fromEntries(
  chosenFrom(RUNTIMES, values.runtimes).map((name) => {
    const program = RUNTIMES[name]();
    const version = execFileSync(program, ["--version"], { encoding: "utf8" }).trim();
    return [`${name.replace(/\d+$/, "")} ${version}`, program];
  }),
);
for (const name of chosenFrom(SUBJECTS, values.projects)) {
  printTable(
    ["Project", "Measure", "Runtime", "Target", "Measured", "ms", "gcc, ms", "Outcome"],
    await rowsOf(name, runtimes, count(values.rounds), count(values.files)),
  );
}
