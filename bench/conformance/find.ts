// Searches for the calls of randomly chosen functions, and compares them with the calls in clang's
// tree. A call is known by where it is typed; one that a macro's body gives, by the outermost macro
// call around it.
//
//     deno run -A bench/conformance/find.ts [--count=N] [--seed=N] [--flags='-I x'] FILE...

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { normalize } from "node:path";
import type { Match } from "../../edit.ts";
import type { MacroCall } from "../../mod.ts";
import { readMeasurement } from "./project.ts";

interface Location {
  file?: string;
  offset?: number;
  spellingLoc?: Location;
  expansionLoc?: Location;
}

interface ClangNode {
  kind?: string;
  name?: string;
  loc?: Location;
  range?: { begin: Location; end: Location };
  referencedDecl?: ClangNode;
  inner?: ClangNode[];
}

const { files, flags, count, parser, options, project, sample } = await readMeasurement(20);
const calls = new Map<string, Set<string>>();
const ownFunctions = new Set<string>();
let lastFile = "";

/** clang names a location's file only where it differs from that of the one before. */
function complete(location: Location | undefined): void {
  if (location?.spellingLoc) [location.spellingLoc, location.expansionLoc].forEach(complete);
  else if (location?.offset !== undefined) {
    lastFile = location.file = normalize(location.file ?? lastFile);
  }
}

function calleeOf(node: ClangNode | undefined): ClangNode | undefined {
  return /^(?:ImplicitCast|Paren)Expr$/.test(node?.kind ?? "")
    ? calleeOf(node?.inner?.[0])
    : node?.referencedDecl;
}

function visit(node: ClangNode): void {
  [node.loc, node.range?.begin, node.range?.end].forEach(complete);
  const { begin, end } = node.range ?? {};
  const outer = begin?.expansionLoc ?? begin;
  const isOwn = outer?.file !== undefined && !outer.file.startsWith("/");
  if (isOwn && node.kind === "FunctionDecl" && node.name) ownFunctions.add(node.name);
  const callee = node.kind === "CallExpr" ? calleeOf(node.inner?.[0]) : undefined;
  if (isOwn && callee?.kind === "FunctionDecl" && callee.name) {
    const isTyped = [begin, end].map((each) => each?.spellingLoc ?? each)
      .every((each) => each?.file === outer.file && Number(each?.offset) >= Number(outer.offset));
    const { offset } = isTyped ? begin?.spellingLoc ?? outer : outer;
    calls.set(
      callee.name,
      (calls.get(callee.name) ?? new Set<string>()).add(`${outer.file}:${offset}`),
    );
  }
  node.inner?.forEach(visit);
}

const macroCalls: MacroCall[] = [];
for (const fileName of files) {
  const words = ["-fsyntax-only", "-w", "-Xclang", "-ast-dump=json", ...flags, fileName];
  const { status, stdout } = spawnSync("clang-19", words, { encoding: "utf8", maxBuffer: 1 << 29 });
  if (status !== 0) throw new Error(`clang rejects ${fileName}`);
  visit(JSON.parse(stdout));
  for (
    const call of parser.preprocess(readFileSync(fileName), { ...options, fileName }).macroCalls()
  ) {
    macroCalls.push(call);
  }
}

function keyOf({ file, start, expansion }: Match): string {
  const around = (expansion ? macroCalls : []).map(({ range }) => range)
    .filter((range) => range.file === file && range.start <= start && start < range.end);
  const text = project.originalText(file)?.slice(
    0,
    Math.min(start, ...around.map((range) => range.start)),
  );
  return `${normalize(file)}:${new TextEncoder().encode(text).length}`;
}

const totals = { functions: 0, calls: 0, missed: 0, extra: 0 };
for (
  const name of sample([...calls.keys()].filter((name) => ownFunctions.has(name)).sort(), count)
) {
  const expected = calls.get(name) ?? new Set();
  const found = new Set(project.find(`${name}($$$)`).matches.map(keyOf));
  const [missed, extra] = [expected.difference(found), found.difference(expected)];
  if (missed.size + extra.size > 0) console.log(name, "missed", [...missed], "extra", [...extra]);
  totals.functions++;
  totals.calls += expected.size;
  totals.missed += missed.size;
  totals.extra += extra.size;
}
console.table([totals]);
Deno.exit(totals.missed + totals.extra > 0 ? 1 : 0);
