/** Compares what clearc and clang make of generated records and constant expressions. */
import { analyze, type Parser } from "../../mod.ts";
import { asReadBy } from "../../src/types/layout/compiler_differences.ts";
import { CLANG, compile, LENIENT } from "../differential/tools.ts";
import { generate } from "./generate.ts";

/** The value that LLVM's text gives a variable, which writes some numbers as the bits of a double. */
function valueOf(type: string, text: string) {
  if (type === "i64") return BigInt.asUintN(64, BigInt(text));
  if (!text.startsWith("0x")) return Number(text);
  return new Float64Array(BigUint64Array.of(BigInt(text)).buffer)[0];
}

/** Where another compiler decides, this checks the layouts that clearc holds to be clang's. */
export function compareGenerated(parser: Parser, seed: number, target: string, count: number) {
  const { source, records, probes } = generate(seed, target, count);
  const clang = (...flags: string[]) =>
    compile(CLANG, [`--target=${target}`, ...LENIENT, ...flags, "-x", "c", "-"], source);
  const output = clang("-S", "-emit-llvm", "-o", "-");
  const layouts = clang("-fsyntax-only", "-Xclang", "-fdump-record-layouts-simple");
  const values = new Map(
    [...output.matchAll(/^@(probe\d+) = .*?constant (\w+) ([^,\s]+)/gm)].map((
      [, name, type, text],
    ) => [name, valueOf(type, text)]),
  );
  const offsets = new Map(
    [...layouts.matchAll(/^Type: (.*)\n[^>]*FieldOffsets: \[(.*)\]>/gm)].map((
      [, name, list],
    ) => [name, list]),
  );

  const result = parser.parse(source, { target }), program = analyze(asReadBy(result, "clang"));
  const lineAt = (offset: number) =>
    result.text.slice(result.text.lastIndexOf("\n", offset) + 1, result.text.indexOf("\n", offset));
  const differences = [...result.diagnostics, ...program.diagnostics].map(({ message, start }) =>
    `${message}: ${lineAt(start)}`
  );
  for (const record of records) {
    const tag = program.lookup(record.split(" ")[1], Infinity, "tag")!;
    const ours = program.layoutOf(tag.type)?.members.map(({ bitOffset }) => bitOffset).join(", ");
    if (ours === undefined || ours !== offsets.get(record)) {
      differences.push(
        `[${ours}], but clang has [${offsets.get(record)}]: ${lineAt(tag.definition!.start)}`,
      );
    }
  }
  for (let index = 0; index < probes; index++) {
    const { name, value, definition } = program.lookup(`probe${index}`, Infinity)!;
    if (value === undefined || !Object.is(value, values.get(name))) {
      differences.push(`${value}, but clang has ${values.get(name)}: ${lineAt(definition!.start)}`);
    }
  }
  return { source, records: records.length, values: probes, differences };
}
