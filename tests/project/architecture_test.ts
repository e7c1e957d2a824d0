// Holds the source to its layers: what each may import, and which files may touch the host.

import assert from "node:assert/strict";
import { posix } from "node:path";
import { ENTRY_POINTS } from "../../npm/entry_points.ts";
import { filesUnder, read } from "./repository.ts";

const FOUNDATIONS = ["src/source/", "src/lexical/", "src/target/"];

const ENTRY_FILES = ENTRY_POINTS.map(({ file }) => file);

/** What each place may import besides itself. */
const MAY_IMPORT: Record<string, string[]> = {
  "src/ast/": [],
  "src/source/": [],
  "src/lexical/": ["src/source/"],
  "src/target/": ["src/source/"],
  "src/preprocess/": FOUNDATIONS,
  "src/cst/": [...FOUNDATIONS, "wasm/", "web-tree-sitter", "npm:web-tree-sitter@"],
  "src/lift/": [...FOUNDATIONS, "src/ast/", "src/cst/"],
  "src/disambiguate/": [...FOUNDATIONS, "src/ast/"],
  "src/print/": ["src/ast/", "src/target/dialects/", "src/source/encodings.ts"],
  "src/types/": [...FOUNDATIONS, "src/ast/"],
  "src/bindings/": [
    "types.ts",
    "src/parser/",
    "src/ast/",
    "src/source/",
    "src/preprocess/mod.ts",
    "src/preprocess/tokens/pieces.ts",
    "src/types/layout/compiler_differences.ts",
  ],
  "src/edit/": [
    ...FOUNDATIONS,
    "types.ts",
    ...["project/", "parser/", "ast/", "print/", "preprocess/"].map((place) => `src/${place}`),
  ],
  "src/project/": [
    ...FOUNDATIONS,
    "types.ts",
    ...["parser/", "ast/", "preprocess/", "types/"].map((place) => `src/${place}`),
  ],
  "src/parser/": [
    ...FOUNDATIONS,
    ...["ast/", "preprocess/", "cst/", "lift/", "disambiguate/"].map((place) => `src/${place}`),
  ],
  // The main thread reads flags and databases with these, and so need not load the library.
  "src/cli/": [
    ...ENTRY_FILES,
    "src/project/",
    // The steps of a search and a rename, which it shares among threads.
    ...["project.ts", "find/", "rename/"].map((place) => `src/edit/${place}`),
    ...["decode", "encodings", "lines", "paths"].map((name) => `src/source/${name}.ts`),
    ...["triple", "dialects/dialect"].map((name) => `src/target/${name}.ts`),
  ],
  "core.ts": ["src/ast/", "src/source/", "src/disambiguate/", "src/print/"],
  "types.ts": ["src/types/"],
  "edit.ts": ["src/edit/", "src/project/"],
  "bindings.ts": ["src/bindings/"],
  "mod.ts": ["core.ts", "types.ts", "src/"],
};
const MAY_TOUCH_HOST = /^src\/(cli\/|cst\/load\w*\.[jt]s$)/;
const HOST_GLOBALS = ["Deno", "process", "fetch", "require", "Buffer"];

/** What a file imports, types included, and the host's globals that it names. */
function usesOf(path: string, source: string) {
  const imports: string[] = [];
  const globals: string[] = [];
  const add = (specifier: unknown) => {
    const text = typeof specifier === "string" ? specifier : "(a computed module)";
    imports.push(text.startsWith(".") ? posix.join(posix.dirname(path), text) : text);
  };
  const create = (): Deno.lint.LintVisitor => ({
    ImportDeclaration: (node) => add(node.source.value),
    ExportAllDeclaration: (node) => add(node.source.value),
    ExportNamedDeclaration: (node) => void (node.source && add(node.source.value)),
    ImportExpression: ({ source }) => add(source.type === "Literal" && source.value),
    TSImportType: ({ range }) => add(/"(.*?)"/.exec(source.slice(...range))?.[1]),
    Identifier({ name, parent, range }) {
      if (!HOST_GLOBALS.includes(name)) return;
      const isOwnMember = parent.type === "MemberExpression" && parent.range[0] !== range[0] &&
        !(parent.object.type === "Identifier" && /^(globalThis|self)$/.test(parent.object.name));
      if (!isOwnMember) globals.push(name);
    },
  });
  Deno.lint.runPlugin({ name: "layers", rules: { uses: { create } } }, path, source);
  return { imports, globals };
}

function violations(path: string, source: string): string[] {
  const place = Object.keys(MAY_IMPORT).find((place) => path.startsWith(place));
  if (place === undefined) return [`${path} is in no layer`];
  const { imports, globals } = usesOf(path, source);
  const touchesHost = MAY_TOUCH_HOST.test(path);
  const allowed = [place, ...MAY_IMPORT[place], ...touchesHost ? ["node:"] : []];
  return [
    ...imports.filter((target) => !allowed.some((prefix) => target.startsWith(prefix)))
      .map((target) => `${path} imports ${target}`),
    ...touchesHost ? [] : globals.map((name) => `${path} uses ${name}`),
  ];
}

Deno.test("every file keeps to its layer", () => {
  const files = [...ENTRY_FILES, ...filesUnder("src", /\.[jt]s$/)];
  assert.deepEqual(files.flatMap((path) => violations(path, read(path))), []);
});

Deno.test("clearc/core reaches neither the parser nor the preprocessor", () => {
  const reached = new Set(["core.ts"]);
  for (const path of reached) usesOf(path, read(path)).imports.forEach((each) => reached.add(each));
  assert(reached.has("src/disambiguate/scopes.ts"));
  assert.deepEqual([...reached].filter((path) => /^src\/(cst|lift|preprocess)\//.test(path)), []);
});

Deno.test("the check catches each kind of violation", () => {
  const cases = [
    ["src/ast/a.ts", 'import type { X } from "../source/x.ts";', "imports src/source/x.ts"],
    ["src/ast/readings/a.ts", 'export * from "../../lift/x.ts";', "imports src/lift/x.ts"],
    ["src/print/a.ts", 'export { x } from "../cst/x.ts";', "imports src/cst/x.ts"],
    ["src/print/a.ts", 'type X = import("../cst/x.ts").X;', "imports src/cst/x.ts"],
    ["src/cli/a.ts", 'await import("../parser/a.ts");', "imports src/parser/a.ts"],
    ["src/lift/a.ts", "await import(name);", "imports (a computed module)"],
    ["src/lift/a.ts", 'import "web-tree-sitter";', "imports web-tree-sitter"],
    ["src/cst/reader.ts", 'import fs from "node:fs";', "imports node:fs"],
    ["src/source/a.ts", "`${Deno.cwd()}`;", "uses Deno"],
    ["src/source/a.ts", "globalThis.process.exit();", "uses process"],
    ["src/parser/a.ts", "fetch(url);", "uses fetch"],
    ["src/new/a.ts", "", "is in no layer"],
  ];
  for (const [path, source, expected] of cases) {
    assert.deepEqual(violations(path, source), [`${path} ${expected}`]);
  }
  assert.deepEqual(violations("src/ast/a.ts", '// Deno.cwd()\nqueue.process("fetch");'), []);
});
