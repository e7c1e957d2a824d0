import assert from "node:assert/strict";
import { Sites } from "../../src/edit/rename/occurrences.ts";
import { renameInSteps } from "../../src/edit/rename/rename.ts";
import { UnitReading } from "../../src/edit/rename/unit_reading.ts";
import { Folder } from "../cli/run.ts";
import { assembledOf, type Files, projectOf } from "./project.ts";

const FILES = {
  "src/h.h": "int f(int);\nstruct s { int m; };\n#define DROP(x)\n#define M(p) (p)->m\n",
  "src/a.c": '#include "h.h"\nint f(int n) { struct s v; DROP(f(1)); return M(&v); }\n',
  "src/sub/b.c": '#include "../h.h"\nint b(struct s *p) {\n#ifdef X\nf(1);\n#endif\nreturn p->m; }',
  "src/sub/c.c": '#include "../h.h"\nint c(struct s v) { int taken = v.m; return f(taken); }\n',
  "src/sub/d.c": "static int f; struct t { int m; };\nint d(struct t v) { return f + v.m; }\n",
};

/** The place in the header, the new name, and how many tokens change. */
const RENAMES = [[1, 5, "g", 5], [2, 16, "k", 4], [1, 5, "taken", 0], [1, 5, "b", 0]] as const;

/** Renames with the findings of projects that each read one file of `elsewhere`. */
function renameWith(elsewhere: Files, line: number, column: number, newName: string) {
  const { sources } = assembledOf(FILES);
  const steps = renameInSteps(sources, { file: "src/h.h", line, column }, newName, {});
  let step = steps.next(), answered = 0;
  while (!step.done) {
    const names = { old: new Sites(step.value.oldName), fresh: new Sites(newName) };
    step = steps.next(step.value.units.map((unit) => {
      const { workspace, units } = assembledOf(elsewhere).sources;
      const reading = new UnitReading(workspace, names, units[sources.units.indexOf(unit)]);
      answered++;
      return structuredClone(reading.parse(false));
    }));
  }
  assert(answered > 1);
  return step.value;
}

Deno.test("findings from other projects give the rename that one project gives", () => {
  for (const [line, column, newName, count] of RENAMES) {
    const alone = projectOf(FILES).rename({ file: "src/h.h", line, column }, newName);
    assert.equal(alone.occurrences.length, count, newName);
    assert.deepEqual(renameWith(FILES, line, column, newName), alone);
  }
});

Deno.test("findings for a file that has since changed are not used", () => {
  const changed = { ...FILES, "src/sub/c.c": "int other;" };
  assert.deepEqual(renameWith(changed, 1, 5, "g"), renameWith(FILES, 1, 5, "g"));
});

Deno.test("a rename on threads gives what it does on one", () => {
  using folder = new Folder(FILES);
  const [one, three] = [1, 3].map((threads) =>
    folder.clearc(`rename src/h.h:2:16 k --format json -j ${threads} src`)
  );
  assert.deepEqual([three.status, three.stdout], [0, one.stdout]);
  assert.equal(JSON.parse(three.stdout).occurrences.length, 4);
});

Deno.test("threads do not repeat what is said about the project", () => {
  using folder = new Folder({ ...FILES, "compile_flags.txt": "-DY\n" });
  for (const call of ["rename src/h.h:2:16 k", "find f($x)"]) {
    const [one, two] = [1, 2].map((threads) => folder.clearc(`${call} -j ${threads} src`).stderr);
    assert.match(one, /compile_flags\.txt/);
    assert.equal(two, one);
  }
});
