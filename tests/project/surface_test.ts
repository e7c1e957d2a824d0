// Whatever is exported is a promise. `surface.txt` lists it all, so that no change goes unseen: a
// new line is a feature, and a line or word that goes is a break. To accept a change:
//
//     deno test -A --no-check tests/project/surface_test.ts -- --update

import assert from "node:assert/strict";
import * as main from "clearc";
import * as core from "clearc/core";
import { ENTRY_POINTS } from "../../npm/entry_points.ts";
import { readArguments } from "../../src/cli/arguments.ts";
import { COMMAND_NAMES } from "../../src/cli/commands.ts";
import { helpText } from "../../src/cli/help.ts";
import { type Export, exportsOf } from "./exports.ts";
import { pathOf, read } from "./repository.ts";

const PINNED = "tests/project/surface.txt";
const coreExports = exportsOf("core.ts");
const mainExports = exportsOf("mod.ts");

const line = (name: string, words: string[]) => [name, ...words].join(" ");
const described = ({ kind, name, members }: Export) =>
  line(`${kind} ${name}${members.length > 0 ? ":" : ""}`, members);

async function surface(): Promise<string[]> {
  const parser = await main.createParser();
  const keys = (name: string, value: object) => line(`${name}:`, Object.keys(value).sort());
  const everything = { comments: true, macros: true };
  const flags = helpText(undefined).match(/(?<=[\s,;])--?[a-zA-Z][a-z-]*=?/g)!;
  return [
    "# clearc/core",
    ...coreExports.map(described),
    "# clearc, besides",
    ...mainExports.filter(({ name }) => !coreExports.some((each) => each.name === name))
      .map(described),
    ...ENTRY_POINTS.filter(({ file }) => file !== "mod.ts" && file !== "core.ts")
      .flatMap(({ specifier, file }) => [`# ${specifier}`, ...exportsOf(file).map(described)]),
    "# at run time",
    keys("clearc/core", core),
    keys("clearc", main),
    keys("parser", parser),
    keys("parse", parser.parse("", everything)),
    keys("parseAmbiguous", parser.parseAmbiguous("", everything)),
    keys("preprocess", parser.preprocess("", everything)),
    keys("disambiguate", core.disambiguate(parser.parseAmbiguous("").ast)),
    "# the command",
    line("commands:", [...COMMAND_NAMES].sort()),
    line("flags:", [...new Set(flags)].sort()),
    "",
  ];
}

Deno.test("the public surface is the one that is pinned", async () => {
  const actual = await surface();
  if (Deno.args.includes("--update")) Deno.writeTextFileSync(pathOf(PINNED), actual.join("\n"));
  assert.deepEqual(actual, read(PINNED).split("\n"));
});

Deno.test("clearc exports all of clearc/core", () => {
  const names = new Set(mainExports.map(({ name }) => name));
  assert.deepEqual(coreExports.filter(({ name }) => !names.has(name)), []);
  for (const [name, value] of Object.entries(core)) assert.equal(Reflect.get(main, name), value);
});

Deno.test("the command accepts every flag that it has promised", () => {
  const calls = [
    "check -I d -iquote d -isystem d -D A=1 -U A -include f -std=c99 --std c99 --cc gcc",
    "check --typedef T,U --undeclared infer --limit nesting=9 -p d -j 2 --format json",
    "explain --headers",
    "ast --ambiguous",
    "print --parenthesize",
  ];
  for (const call of calls) assert.equal(readArguments(`${call} a.c`.split(" ")).kind, "run");
  for (const flag of ["-h", "--help"]) assert.equal(readArguments([flag]).kind, "help");
  assert.equal(readArguments(["--version"]).kind, "version");
});
