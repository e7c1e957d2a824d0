// The slips that a newcomer makes in plain JavaScript. Each must throw, and say what is wanted.

import assert from "node:assert/strict";
import { analyze, compatible, createParser, printType } from "clearc";
import { describeLibrary } from "clearc/bindings";
import { createEditor, createProject, formatNotice, unifiedDiff } from "clearc/edit";

const SOURCE = "struct p { int x; }; int n; int f(int a) { return n + a; }\n";
const parser = await createParser();
const result = parser.parse(SOURCE);
const program = analyze(result);
const files = { files: ["a.c"], readFile: () => SOURCE };
const project = createProject(parser, files);
const entity = program.lookup("n")!;
const wrong = (value: unknown) => value as never;

const CALLS: [() => unknown, RegExp][] = [
  [() => printType(wrong(entity)), /Expected a type/],
  [() => printType(entity.type, wrong({ resolved: true })), /did you mean "resolve"/],
  [() => compatible(entity.type, wrong(entity)), /Expected a type/],
  [() => program.layoutOf(wrong(result.ast.items[0])), /Expected a type/],
  [() => program.memberOf(wrong(entity), "x"), /Expected a type/],
  [() => program.lookup("p", wrong("tag")), /a name, an offset/],
  [() => program.lookup("p", Infinity, wrong("struct")), /"tag" or "label"/],
  [() => createProject(wrong(Promise.resolve(parser)), files), /await createParser/],
  [() => project.find("$x + $y", wrong({ were: { $x: "long" } })), /did you mean "where"/],
  [() => project.find("$x + $y", wrong({ types: {} })), /the options are where, all/],
  [() => project.find("$x + $y", wrong({ where: "$x: long" })), /where must be an object/],
  [() => project.replace("n", wrong(undefined)), /replacement must be a string/],
  [() => unifiedDiff(wrong(project.replace("n", "1"))), /needs the changes/],
  [() => formatNotice(wrong(project.find("n").matches[0]), project), /a place with a message/],
  [() => createEditor(result, wrong({ readfile: files.readFile })), /did you mean "readFile"/],
  [() => describeLibrary(wrong(["a.h"]), wrong({})), /needs a parser first/],
];

Deno.test("a wrong call throws a TypeError that says what is wanted", () => {
  for (const [call, message] of CALLS) assert.throws(call, { name: "TypeError", message });
});

Deno.test("lookup with no offset asks at the end of the file", () => {
  assert.equal(printType(program.lookup("f")?.type), "int (int)");
  assert.equal(program.lookup("a"), undefined);
});
