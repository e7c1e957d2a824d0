// Renames randomly chosen entities one at a time, and has gcc judge each result: in every
// configuration its assembly must be the same but for the name, and the files must still agree on
// their external names. Run it in the project's folder, of which it edits a copy.
//
//     deno run -A bench/conformance/rename.ts [--count=EACH_KIND] [--seed=N] [--flags='-I x']
//         [--also='-DOTHER']... FILE...

import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, normalize } from "node:path";
import type { FileChange } from "../../edit.ts";
import { analyze, type Entity, type SourceLocation } from "../../mod.ts";
import { readMeasurement } from "./project.ts";

const NEW_NAME = "renamed_for_the_test";
const { files, flags, others, count, parser, options, project, sample } = await readMeasurement(13);
const copy = mkdtempSync(join(tmpdir(), "clearc-"));
cpSync(".", copy, { recursive: true });

function kindOf({ kind, scope }: Entity): string {
  return kind !== "object" ? kind : scope.type === "TranslationUnit" ? "global" : "local";
}

/** The first declaration of each entity that is typed in the user's files, not pasted, by kind. */
function candidates(): Map<string, Map<string, SourceLocation & { name: string }>> {
  const byKind = new Map<string, Map<string, SourceLocation & { name: string }>>();
  for (const fileName of files) {
    const result = parser.parse(readFileSync(fileName), { ...options, fileName });
    const system = new Set(
      result.files.filter(({ kind }) => kind === "system").map(({ path }) => path),
    );
    for (const entity of analyze(result).entities) {
      const [first] = entity.declarations;
      const range = first && result.spellingRange(first.start);
      if (!range || system.has(range.file) || entity.name === "main") continue;
      const lines = (result.originalText(range.file) ?? "").slice(0, range.start).split("\n");
      const place = {
        file: range.file,
        line: lines.length,
        column: lines[lines.length - 1].length + 1,
      };
      const places = byKind.get(kindOf(entity)) ?? new Map();
      byKind.set(
        kindOf(entity),
        places.set(`${range.file}:${range.start}`, { ...place, name: entity.name }),
      );
    }
  }
  return byKind;
}

function gcc(mode: "-E" | "-S", file: string, extra: string[]): string | undefined {
  const words = [
    mode,
    "-O0",
    "-Werror=implicit-function-declaration",
    ...flags,
    ...extra,
    file,
    "-o",
    "-",
  ];
  const { status, stdout } = spawnSync("gcc", words, {
    cwd: copy,
    encoding: "latin1",
    maxBuffer: 1 << 30,
  });
  return status !== 0 ? undefined : mode === "-S" ? withoutLayout(stdout) : stdout;
}

/**
 * A name's length shows in the size of `__func__` and in where an assertion's text is cut, and two such
 * texts that were one string may now be two. So each string stands in the place of its label.
 */
function withoutLayout(assembly: string): string {
  const constants = new Map<string, string>();
  let numbered = 0;
  return assembly.replace(/^\t\.(?:size|align|text|section\t\.rodata)\b.*\n/gm, "")
    .replaceAll("\t.ascii\t", "\t.string\t").replaceAll('"\n\t.string\t"', "")
    .replace(/^(\.LC\d+):\n\t\.string\t(.*)\n/gm, (_, label, text) => {
      constants.set(label, text);
      return "";
    })
    .replace(/\.LC\d+/g, (label) => {
      if (!constants.has(label)) constants.set(label, `.LC${numbered++}`);
      return constants.get(label) ?? label;
    });
}

const builds = [[], ...others].map((extra) =>
  files.map((file) => {
    const [text, assembly] = [gcc("-E", file, extra), gcc("-S", file, extra)];
    if (text === undefined || assembly === undefined) {
      throw new Error(`gcc rejects ${file} ${extra}`);
    }
    const reads = new Set(
      Array.from(text.matchAll(/^# \d+ "(.*)"/gm), ([, path]) => normalize(path)),
    );
    return { file, extra, text, assembly, reads };
  })
);

/** What is wrong with the copy, if anything. */
function fault(name: string, changes: readonly FileChange[]): string | undefined {
  const word = new RegExp(`(?<![\\w.%@])${name}\\b`);
  const linksTo = (assembly: string): boolean =>
    word.test(
      assembly.replace(/^\t\.(?:string|ascii|file|section)\b.*$|^\t\w+|".*"/gm, "").replaceAll(
        `${name}.`,
        "",
      ),
    ) &&
    (assembly.includes(`.globl\t${name}\n`) ||
      !(assembly.includes(`\n${name}:`) || assembly.includes(`.local\t${name}\n`)));
  for (const units of builds) {
    const linked = new Set<boolean>();
    for (const { file, extra, text, assembly, reads } of units) {
      const now = changes.some((change) => reads.has(normalize(change.file)))
        ? gcc("-E", file, extra)
        : text;
      // A text in which every use of the name is renamed, or none, needs no compiling.
      const isPlain = now?.replaceAll(NEW_NAME, name) === text &&
        (now === text || !new RegExp(`\\b${name}\\b`).test(now));
      const code = isPlain ? undefined : gcc("-S", file, extra);
      if (!isPlain && code === undefined) return `${file} ${extra} does not compile`;
      if (!isPlain && code?.replaceAll(NEW_NAME, name) !== assembly) {
        return `${file} ${extra} has other code`;
      }
      if (linksTo(assembly)) linked.add(code === undefined ? now !== text : !linksTo(code));
    }
    if (linked.size > 1) return `the files disagree on the external name ${units[0].extra}`;
  }
  return undefined;
}

let wrong = 0;
for (const [kind, places] of [...candidates()].sort(([a], [b]) => a < b ? -1 : 1)) {
  const row = { kind, tried: 0, refused: 0, wrong: 0, undecided: 0 };
  for (const { name, ...place } of sample([...places.values()], count)) {
    const { changes, notices } = project.rename(place, NEW_NAME);
    for (const { file, after } of changes) writeFileSync(join(copy, file), after);
    const problem = changes.length > 0 ? fault(name, changes) : undefined;
    for (const { file, before } of changes) writeFileSync(join(copy, file), before);
    const where = `${kind} ${name} ${place.file}:${place.line}:${place.column}`;
    if (problem) console.log(`WRONG ${where}: ${problem}`);
    const shown = notices.filter(({ severity }) => severity !== "note");
    for (const { severity, file, line, message } of shown.slice(0, 3)) {
      console.log(`${severity} ${where}: ${file}:${line}: ${message}`);
    }
    row.tried++;
    row.refused += changes.length === 0 ? 1 : 0;
    row.wrong += problem ? 1 : 0;
    row.undecided += shown.some(({ code }) => code === "undecided-name") ? 1 : 0;
  }
  console.log(Object.entries(row).map((field) => field.join(" ")).join(", "));
  wrong += row.wrong;
}
rmSync(copy, { recursive: true });
Deno.exit(wrong > 0 ? 1 : 0);
