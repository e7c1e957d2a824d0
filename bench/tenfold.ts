/** How the time and the memory of each operation grow when its input is ten times as large. */
import { createParser, type Parser } from "clearc";
import { describeLibrary, writeBindings } from "clearc/bindings";
import { createProject, type Project } from "clearc/edit";
import { analyze } from "clearc/types";
import { generatedFile } from "./inputs.ts";
import { heapHeldBy, printTable, processorTime, race, type Trial } from "./timing.ts";

/** Gives all that a caller would hold afterwards, and a count that must grow with the input. */
type Operation = (parser: Parser, source: string) => { held: unknown; found: number };

function projectOf(parser: Parser, source: string): Project {
  return createProject(parser, {
    files: ["a.c"],
    readFile: (path) => path === "a.c" ? source : undefined,
  });
}

const OPERATIONS: Record<string, Operation> = {
  parse(parser, source) {
    const result = parser.parse(source);
    return { held: result, found: result.ast.items.length };
  },
  analyze(parser, source) {
    const program = analyze(parser.parse(source));
    return { held: [program, program.diagnostics], found: program.entities.length };
  },
  bindings(parser, source) {
    const header = source.replaceAll("static ", "");
    const readFile = (path: string): string | undefined => path === "a.h" ? header : undefined;
    const described = describeLibrary(parser, ["a.h"], { readFile });
    const held = [described, writeBindings(described.description, "deno")];
    return { held, found: described.description.functions.length };
  },
  find(parser, source) {
    const project = projectOf(parser, source), result = project.find("strlen($text)");
    return { held: [project, result], found: result.matches.length };
  },
  rename(parser, source) {
    const shared = `static int step;\n${source.replaceAll("hash * 33", "hash * step")}`;
    const project = projectOf(parser, shared);
    const result = project.rename({ file: "a.c", line: 1, column: 12 }, "multiplier");
    return { held: [project, result], found: result.changes[0]?.edits.length ?? 0 };
  },
};

const [SMALL, LARGE] = [500, 5000];
const rows: string[][] = [];
for (const [name, operation] of Object.entries(OPERATIONS)) {
  const trial = (functions: number): Trial => async () => {
    const [parser, source] = [await createParser(), generatedFile(functions)];
    return () => {
      const { held, found } = operation(parser, source);
      if (found < functions) throw new Error(`${name} found ${found} in ${functions} functions`);
      return held;
    };
  };
  const time = await race({ small: trial(SMALL), large: trial(LARGE) }, 3, 1, processorTime);
  const memory = await heapHeldBy(trial(LARGE)) / await heapHeldBy(trial(SMALL));
  const ratios = [time("large") / time("small"), memory].map((ratio) => `${ratio.toFixed(1)}x`);
  rows.push([`\`${name}\``, ...ratios]);
}
printTable(["Ten times the input, at most 12x", "Time", "Memory"], rows);
