// Uses clearc/types, clearc/bindings and clearc/edit as a TypeScript program would.

import { createParser, type Parser, walk } from "clearc";
import { type BindingRuntime, describeLibrary, writeBindings } from "clearc/bindings";
import { createEditor, createProject, type FileChange, unifiedDiff } from "clearc/edit";
import { analyze, type Layout, printType } from "clearc/types";

const FILES = new Map([
  [
    "pair.h",
    `#define LAST (1ULL << 63)
struct pair { char tag; long value; };
/** Adds them up. */
long total(const struct pair *pairs, int count);
`,
  ],
  [
    "pair.c",
    `#include "pair.h"
struct pair one;
int value = 2 * sizeof one; // größe
long get(void) { return one.value + value; }
`,
  ],
]);
const readFile = (path: string): string | undefined => FILES.get(path);
const options = { fileName: "pair.c", readFile };

function types(parser: Parser, target: string): object {
  const { ast } = parser.parse(readFile("pair.c")!, { ...options, target });
  const program = analyze({ ast: JSON.parse(JSON.stringify(ast)) as typeof ast });
  const one = program.entities.find(({ name }) => name === "one")!;
  const layout: Layout | undefined = program.layoutOf(one.type);
  // @ts-expect-error: fails to be an error if the declarations have decayed to `any`.
  void layout?.bytes;
  return {
    type: printType(one.type!),
    size: layout?.size,
    bitOffsets: layout?.members.map(({ bitOffset }) => bitOffset),
    references: one.references.length,
  };
}

function bindings(parser: Parser): object {
  const { description } = describeLibrary(parser, ["pair.h"], { readFile });
  const runtimes: BindingRuntime[] = ["deno", "bun", "koffi"];
  // @ts-expect-error: as above.
  void description.methods;
  return {
    constants: description.constants.map(({ name, value }) => `${name} ${value}`),
    functions: description.functions.map(({ name, comment }) => `${name}: ${comment}`),
    written: runtimes.filter((runtime) =>
      /export function load\b/.test(writeBindings(description, runtime).text)
    ),
  };
}

function edits(parser: Parser): object {
  const project = createProject(parser, { files: ["pair.c"], readFile });
  const { matches } = project.find("$a + $b", { where: { $a: "long" } });
  const changes: FileChange[] =
    project.rename({ file: "pair.h", line: 2, column: 30 }, "n").changes;
  // @ts-expect-error: as above.
  void changes[0].path;
  const result = parser.parse(readFile("pair.c")!, options);
  const editor = createEditor(result);
  walk(result.ast, { SizeofExpression: (node) => void editor.replace(node, "1 + 3") });
  const diff = Array.from(unifiedDiff(changes), (byte) => String.fromCharCode(byte)).join("");
  return {
    found: matches.map(({ captures }) => captures.a.text),
    renamed: diff.split("\n").filter((line) => /^\+[^+]/.test(line)),
    edited: editor.changes()[0].text.split("\n")[2],
  };
}

export async function useLayers(): Promise<string> {
  const parser = await createParser();
  return JSON.stringify({
    linux: types(parser, "x86_64-unknown-linux-gnu"),
    windows: types(parser, "x86_64-pc-windows-msvc"),
    bindings: bindings(parser),
    edits: edits(parser),
  });
}
