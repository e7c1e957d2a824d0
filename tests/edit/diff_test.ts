import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { createProject, type FileChange, unifiedDiff } from "clearc/edit";
import fc from "fast-check";
import { changeOf } from "../../src/edit/text/changes.ts";
import { WrittenFile } from "../../src/edit/text/written_file.ts";
import { Folder, testWith } from "../cli/run.ts";
import { parser } from "./project.ts";

/** Has git apply the diff, and compares each file with what it should now hold. */
function assertApplies(changes: FileChange[], expected: Uint8Array[]): void {
  using folder = new Folder(Object.fromEntries(changes.map(({ file, before }) => [file, before])));
  folder.write("changes.diff", unifiedDiff(changes));
  const { status, stderr } = folder.run(["git", "apply", "--whitespace=nowarn", "changes.diff"]);
  assert.equal(status, 0, stderr);
  changes.forEach(({ file, after }, index) => {
    assert.deepEqual(Buffer.from(after), Buffer.from(expected[index]), file);
    assert.deepEqual(readFileSync(`${folder.path}/${file}`), Buffer.from(expected[index]), file);
  });
}

testWith("git", "git applies the diff of any edits", () => {
  const text = (maxLength: number) =>
    fc.string({ unit: fc.constantFrom("a", "b", "\n", "\n", "\r\n"), maxLength, size: "max" });
  const piece = fc.record({ kept: text(30), old: text(4), added: text(4) });
  const samples = fc.sample(fc.array(piece, { minLength: 1, maxLength: 5 }), {
    seed: 1,
    numRuns: 300,
  });
  const cases = samples.map((pieces, index) => {
    let [before, after] = ["", ""];
    const edits = pieces.map(({ kept, old, added }) => {
      [before, after] = [before + kept + old, after + kept + added];
      return { start: before.length - old.length, end: before.length, text: added };
    });
    return {
      change: changeOf(new WrittenFile(`${index}.c`, before), before, edits),
      after: Buffer.from(after),
    };
  });
  assertApplies(cases.map(({ change }) => change), cases.map(({ after }) => after));
});

testWith("git", "a file keeps its encoding, its mark and its line ends", () => {
  const source = (name: string, word: string) =>
    `/* ${word} */ static int ${name};\n// ${word}\nstatic int *p = &${name};`;
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const forms: [file: string, save: (name: string) => Uint8Array, encoding?: string][] = [
    ["with space.c", (name) => Buffer.from(source(name, "é😀"))],
    ["é.c", (name) => Buffer.from(`\ufeff${source(name, "é")}`)],
    ["crlf.c", (name) => Buffer.from(`${source(name, "").replaceAll("\n", "\r\n")}\r\n\x1a`)],
    ["cr.c", (name) => Buffer.from(source(name, "").replaceAll("\n", "\r"))],
    ["latin.c", (name) => Buffer.from(source(name, "é\x81"), "latin1")],
    ["le.c", (name) => utf16(source(name, "é😀"))],
    ["be.c", (name) => utf16(source(name, "é")).swap16()],
    ["sjis.c", (name) => Buffer.from(source(name, "\x95\x5c"), "latin1"), "shift_jis"],
  ];
  const changes = forms.flatMap(([file, save, encoding]) => {
    const project = createProject(parser, { files: [file], readFile: () => save("n"), encoding });
    return project.rename({ file, line: 3, column: 18 }, "count").changes;
  });
  assert.equal(changes.length, forms.length);
  assertApplies(changes, forms.map(([, save]) => save("count")));
});
