// Runs every example in the README, the docs and the source's JSDoc. A block's language says how:
//
//   ts       a whole program, type-checked and run; a `text` block right after it is its output
//   console  `$ clearc ...` commands, each with its output, run from the repository's root
//   sh       set-up commands, not run; the scripts and files that they name must exist
//   c        C that parses with no error
//
// Any other block fails, unless one of these comments stands before it:
//
//   <!-- tested by PATH -->  that test runs it, and so names the page or holds the block's text
//   <!-- copy of PATH -->    that file holds the block's text
//   <!-- not code -->        a `text` block that is a diagram

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { createParser } from "clearc";
import { ENTRY_POINTS } from "../../npm/entry_points.ts";
import { CLEARC, Folder } from "../cli/run.ts";
import { exportsOf } from "./exports.ts";
import { anchorsOf, type Block, blocksOf, docCommentsOf, linksOf } from "./markdown.ts";
import { DENO_RUN, filesUnder, pathOf, read } from "./repository.ts";

const PAGES = ["README.md", ...filesUnder("docs", /\.md$/)].filter(exists);
const SOURCES = [...ENTRY_POINTS.map(({ file }) => file), ...filesUnder("src", /\.ts$/)];
const BLOCKS = [
  ...PAGES.flatMap((page) => blocksOf(page, read(page))),
  ...SOURCES.flatMap((file) => blocksOf(file, docCommentsOf(read(file)))),
];
const NOTE = /^(?:(tested by|copy of) (\S+)|not code)$/;
const parser = await createParser();

function exists(path: string): boolean {
  return existsSync(pathOf(path));
}

async function run([program, ...args]: string[]) {
  const options = { args, cwd: pathOf(""), env: { NO_COLOR: "1", FORCE_COLOR: "" } };
  const { success, stdout, stderr } = await new Deno.Command(program, options).output();
  const decoder = new TextDecoder();
  return { success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Type-checks the programs in one call. The files are named after the blocks' places. */
async function checkTypes(blocks: Block[]) {
  const name = ({ place }: Block) => `${place.replace(/\W/g, "_")}.ts`;
  using folder = new Folder(Object.fromEntries(blocks.map((block) => [name(block), block.code])));
  const files = blocks.map((block) => `${folder.path}/${name(block)}`);
  const { success, stderr } = await run([Deno.execPath(), "check", "-q", "-c=deno.json", ...files]);
  assert(success, stderr);
}

async function checkProgram({ code, output }: Block) {
  using folder = new Folder({ "example.ts": code });
  const { success, stdout, stderr } = await run([...DENO_RUN, `${folder.path}/example.ts`]);
  assert(success, stderr);
  if (output !== undefined) assert.equal(stdout, output);
}

async function checkSession({ code }: Block) {
  const [before, ...steps] = code.split(/^\$ /m);
  assert(before === "" && steps.length > 0, "a console block starts with `$ `");
  const clearc = CLEARC.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  for (const step of steps) {
    const [, command, output] = /^(.*)\n([^]*)$/.exec(step)!;
    assert.match(command, /(^|\| )clearc /);
    const script = `exec 2>&1; clearc() { ${clearc} "$@"; }; ${command}`;
    assert.equal((await run(["sh", "-c", script])).stdout.trimEnd(), output.trimEnd());
  }
}

function checkCommands({ code }: Block) {
  const { scripts } = JSON.parse(read("package.json"));
  for (const [, name] of code.matchAll(/\b(?:npm run(?: -\S+)*|deno task) ([\w:-]+)/g)) {
    assert(Object.hasOwn(scripts, name), `package.json has no script ${name}`);
  }
  for (const [path] of code.matchAll(/(?<=\s)(bench|examples|npm|src|tests|wasm)\/\S+\.ts\b/g)) {
    assert(exists(path), `there is no ${path}`);
  }
}

function checkC({ code }: Block) {
  const { diagnostics } = parser.parse(code, { std: "gnu23" });
  assert.deepEqual(diagnostics.filter(({ severity }) => severity === "error"), []);
}

function checkNoted({ place, language, code, note = "" }: Block) {
  const [, relation, path] = NOTE.exec(note)!;
  if (path === undefined) return assert.equal(language, "text", "only text can be `not code`");
  const squeeze = (text: string) => text.replace(/\s+/g, " ").trim();
  const holder = squeeze(read(path));
  const namesPage = relation === "tested by" && path.startsWith("tests/") &&
    holder.includes(posix.basename(place.split(":")[0]));
  assert(namesPage || holder.includes(squeeze(code)), `${path} does not hold this block`);
}

const CHECKS = new Map<string, (block: Block) => unknown>([
  ["ts", checkProgram],
  ["console", checkSession],
  ["sh", checkCommands],
  ["c", checkC],
]);

const isNoted = ({ note = "" }: Block) => NOTE.test(note);

async function check(block: Block) {
  const how = isNoted(block) ? checkNoted : CHECKS.get(block.language);
  assert(how, `nothing tests this "${block.language}" block: see the top of docs_test.ts`);
  await how(block);
}

function brokenLinks(page: string, text: string): string[] {
  return linksOf(text).filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [path, anchor] = link.split("#");
    const target = path === "" ? page : posix.join(posix.dirname(page), decodeURI(path));
    if (!exists(target)) return true;
    return anchor !== undefined && !anchorsOf(read(target)).includes(anchor);
  }).map((link) => `${page}: ${link}`);
}

for (const block of BLOCKS) Deno.test(`${block.place}: ${block.language}`, () => check(block));

Deno.test("the TypeScript examples type-check", async () => {
  const programs = BLOCKS.filter((block) => block.language === "ts" && !isNoted(block));
  for (const folder of ["docs/", "src/"]) assert(programs.some((b) => b.place.startsWith(folder)));
  await checkTypes(programs);
});

Deno.test("relative links and their anchors lead somewhere", () => {
  assert.deepEqual(PAGES.flatMap((page) => brokenLinks(page, read(page))), []);
});

Deno.test("the README links to every page", () => {
  const linked = linksOf(read("README.md")).map((link) => link.split("#")[0]);
  assert.deepEqual(PAGES.filter((page) => page !== "README.md" && !linked.includes(page)), []);
});

Deno.test("docs/diagnostics.md lists every diagnostic code", () => {
  const codes = exportsOf("core.ts").find(({ name }) => name === "DiagnosticCode")!.members;
  assert(codes.includes("syntax-error"));
  const page = read("docs/diagnostics.md");
  assert.deepEqual(codes.filter((code) => !page.includes(`\`${code}\``)), []);
});

Deno.test("a wrong example or link is caught", async () => {
  const fenced = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;
  const wrong: [string, RegExp][] = [
    [fenced("ts", "console.log(1);") + fenced("text", "2"), /strictly equal/],
    [fenced("ts", "throw new Error('stop');"), /stop/],
    [fenced("console", "$ clearc --version\nnone"), /strictly equal/],
    [fenced("sh", "npm run absent"), /no script absent/],
    [fenced("c", "int a = ;"), /syntax-error/],
    [fenced("js", "1"), /nothing tests/],
    [fenced("text", "1"), /nothing tests/],
    [`<!-- copy of mod.ts -->\n\n${fenced("js", "absent();")}`, /does not hold/],
    [`<!-- not code -->\n\n${fenced("js", "1")}`, /only text/],
  ];
  for (const [text, reason] of wrong) {
    await assert.rejects(check(blocksOf("a.md", text)[0]), reason);
  }
  await assert.rejects(
    checkTypes(blocksOf("a.md", fenced("ts", "const a: string = 1;"))),
    /TS2322/,
  );
  assert.deepEqual(brokenLinks("docs/ast.md", "[a](no.md) [b](#no) [c](ast.md#conventions)"), [
    "docs/ast.md: no.md",
    "docs/ast.md: #no",
  ]);
});
