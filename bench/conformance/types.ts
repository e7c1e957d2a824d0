/**
 * Compares the types, constants, layouts and members that `analyze` finds with clang's. A layout
 * that differs is right if it is gcc's, on a target where gcc decides.
 *
 *     deno run -A bench/conformance/types.ts [--cache=DIR] [--target=TRIPLE] [-std=STD] [-I DIR] FILE...
 *
 * `--cache` keeps clang's answers in a folder. Another target has only the compiler's own headers.
 */
import { analyze, createParser, type Node, printType, type Program, walk } from "../../mod.ts";
import { DEFAULT_TARGET } from "../../src/target/triple.ts";
import { CLANG, preprocess, preprocessedInput } from "../../tests/differential/tools.ts";
import { checkFiles, type Input } from "./files.ts";
import { isGccLayout } from "./gcc_layout.ts";
import { comparable, POINTER, type RecordFacts, typeFacts } from "./type_facts.ts";

const OWN_FLAG = /^--(cache|target)=/;
const valueOf = (flag: string) =>
  Deno.args.findLast((each) => each.startsWith(flag))?.slice(flag.length);
const cache = valueOf("--cache=");
const target = valueOf("--target=") ?? DEFAULT_TARGET;

const parser = await createParser();
const total = { facts: 0, differences: 0, gccLayouts: 0 };

/** Whether `value` is `ours` after a conversion to an integer type of some usual width. */
function isConversion(ours: unknown, value: string): boolean {
  return typeof ours === "bigint" &&
    [16, 32, 64].some((bits) =>
      [BigInt.asIntN(bits, ours), BigInt.asUintN(bits, ours)].includes(BigInt(value))
    );
}

function recordDifferences(input: Input, program: Program, expected: RecordFacts): string[] {
  const { name } = expected;
  const [first, tag] = name.split(" ");
  const entity = program.lookup(tag ?? first, undefined, tag === undefined ? "ordinary" : "tag");
  const layout = program.layoutOf(entity?.type);
  if (layout === undefined) return [`${name} has no layout`];
  const actual = { ...layout, bitOffsets: layout.members.map(({ bitOffset }) => bitOffset) };
  const keys = (["size", "alignment", "bitOffsets"] as const).filter((key) =>
    expected[key] !== undefined
  );
  total.facts += keys.length;
  const wrong = keys.filter((key) => `${actual[key]}` !== `${expected[key]}`);
  if (wrong.length > 0 && isGccLayout(input, target, name, layout)) {
    total.gccLayouts++;
    return [];
  }
  return wrong.map((key) => `${key} of ${name}: ${actual[key]}, but clang has ${expected[key]}`);
}

async function differencesIn(input: Input): Promise<string[]> {
  const { path, std, flags } = input;
  const forTarget = [
    `--target=${target}`,
    ...target === DEFAULT_TARGET ? [] : ["-ffreestanding", "-nostdlibinc"],
  ];
  const text = preprocess(CLANG, path, std, [...forTarget, ...flags, "-P"]);
  const facts = await typeFacts(text, [`--target=${target}`, ...preprocessedInput(std)], cache);
  const result = parser.parse(text, { std, target, preprocess: false });
  const program = analyze(result);

  const quoted = (start: number, end: number) =>
    JSON.stringify(text.slice(start, Math.min(end, start + 80)));
  const differences = [...result.diagnostics, ...program.diagnostics]
    .filter(({ severity }) => severity === "error")
    .map(({ message, start }) => `${message}, at ${quoted(start, Infinity)}`);
  const differs = (what: string, start: number, end: number, ours: unknown, theirs: unknown) =>
    differences.push(`${what} of ${quoted(start, end)}: ${ours}, but clang has ${theirs}`);

  // Of the nodes with one span, the innermost comes last and stays.
  const nodes = new Map<string, Node>();
  const memberNames = new Map<number, Node>();
  walk(result.ast, {
    enter(node) {
      nodes.set(`${node.start}-${node.end}`, node);
      if (node.type === "MemberExpression") memberNames.set(node.end, node.member);
    },
  });

  for (const [start, end, expected, isComma] of facts.types) {
    const node = nodes.get(`${start}-${end}`);
    // To clang `a, b, c` holds `a, b`, but here it is one list.
    if (node === undefined && isComma) continue;
    total.facts++;
    const type = node && program.typeOf(node);
    const spelling = printType(type, { resolve: true });
    const actual = type?.kind === "pointer" ? POINTER : comparable(spelling);
    if (actual !== expected) differs("type", start, end, spelling, expected);
  }
  for (const [start, end, expected, isConverted] of facts.values) {
    const node = nodes.get(`${start}-${end}`);
    const actual = node && program.evaluate(node);
    if (`${actual}` === expected || (isConverted && isConversion(actual, expected))) continue;
    differs("value", start, end, actual, expected);
  }
  for (const [end, expected] of facts.members) {
    const name = memberNames.get(end);
    const actual = name && program.entityOf(name)?.declarations[0]?.start;
    if (actual !== expected) differs("declaration", name?.start ?? end, end, actual, expected);
  }
  total.facts += facts.values.length + facts.members.length;
  return [
    ...differences,
    ...facts.records.flatMap((each) => recordDifferences(input, program, each)),
  ];
}

await checkFiles(async (input) => {
  const flags = input.flags.filter((flag) => !OWN_FLAG.test(flag));
  const differences = await differencesIn({ ...input, flags });
  total.differences += differences.length;
  return differences;
});
console.log(
  `${total.differences} differences in ${total.facts} facts; ${total.gccLayouts} layouts are gcc's and not clang's`,
);
