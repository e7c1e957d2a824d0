/** Compares what clearc and gcc make of generated records, by reading the bytes that gcc emits. */
import { analyze, type Parser, type Program, type Type } from "../../mod.ts";
import { compile } from "../differential/tools.ts";
import { generate } from "./generate.ts";

/** Debian's gcc for each target where gcc decides. */
export const GCC_COMMANDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["x86_64-linux-gnu", ["x86_64-linux-gnu-gcc"]],
  ["i686-linux-gnu", ["x86_64-linux-gnu-gcc", "-m32"]],
  ["aarch64-linux-gnu", ["aarch64-linux-gnu-gcc"]],
  ["x86_64-windows-gnu", ["x86_64-w64-mingw32-gcc"]],
  ["avr", ["avr-gcc"]],
]);

/** A multiple of every generated alignment, so that a value follows its label with no padding. */
const LABEL_SIZE = 128;

/** The bytes that start at each value, found by a label before it in an object file of any format. */
function emitted(command: readonly string[], source: string, values: [string, string][]) {
  const definitions = values.map(([type, initializer], index) =>
    `struct { char label[${LABEL_SIZE}]; ${type} value; } v${index} = { "<<${index}>>", ${initializer} };`
  );
  const path = Deno.makeTempFileSync({ suffix: ".o" });
  try {
    const flags = [...command.slice(1), "-std=gnu11", "-w", "-c", "-o", path, "-xc", "-"];
    compile(command[0], flags, source + definitions.join("\n"));
    const bytes = Deno.readFileSync(path), found: Uint8Array[] = [];
    for (const match of new TextDecoder("latin1").decode(bytes).matchAll(/<<(\d+)>>/g)) {
      found[Number(match[1])] = bytes.subarray(match.index + LABEL_SIZE);
    }
    return found;
  } finally {
    Deno.removeSync(path);
  }
}

/** Each of these targets is little-endian. */
const asNumber = (bytes: Uint8Array) =>
  new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(0, true);

function firstSetBit(bytes: Uint8Array) {
  const index = bytes.findIndex((byte) => byte !== 0);
  return BigInt(8 * index + Math.log2(bytes[index] & -bytes[index]));
}

/** The named members, with those of anonymous ones. */
function placesIn(program: Program, type: Type, base = 0) {
  if (type.kind !== "struct" && type.kind !== "union") return [];
  const offsets = program.layoutOf(type)?.members;
  return type.record.members!.flatMap(
    ({ name, bitWidth, type }, index): { name: string; bit: number; isBitField: boolean }[] => {
      const bit = base + (offsets?.[index].bitOffset ?? NaN);
      return name
        ? [{ name, bit, isBitField: bitWidth !== undefined }]
        : placesIn(program, type, bit);
    },
  );
}

export function compareWithGcc(
  parser: Parser,
  seed: number,
  target: string,
  count: number,
  targetFlags: string[] = [],
) {
  const { source, records, probes } = generate(seed, target, count, true);
  const result = parser.parse(source, { target, targetFlags }), program = analyze(result);
  const lineAt = (offset: number) =>
    result.text.slice(result.text.lastIndexOf("\n", offset) + 1, result.text.indexOf("\n", offset));
  const differences = [...result.diagnostics, ...program.diagnostics].map(({ message, start }) =>
    `${message}: ${lineAt(start)}`
  );

  const facts: { value: [string, string]; read: typeof asNumber; ours: unknown; about: string }[] =
    [];
  for (const record of records) {
    const tag = program.lookup(record.split(" ")[1], Infinity, "tag")!;
    for (const { name, bit, isBitField } of placesIn(program, tag.type!)) {
      facts.push({
        value: isBitField
          ? [record, `{ .${name} = -1 }`]
          : ["long long", `8LL * __builtin_offsetof(${record}, ${name})`],
        read: isBitField ? firstSetBit : asNumber,
        ours: bit,
        about: `the first bit of ${name} in ${lineAt(tag.definition!.start)}`,
      });
    }
  }
  for (let index = 0; index < probes; index++) {
    const { value, definition } = program.lookup(`probe${index}`, Infinity)!;
    const about = /= (.*);/.exec(lineAt(definition!.start))![1];
    facts.push({ value: ["long long", about], read: asNumber, ours: value, about });
  }
  const bytes = emitted(
    [...GCC_COMMANDS.get(target)!, ...targetFlags],
    source,
    facts.map(({ value }) => value),
  );
  facts.forEach(({ read, ours, about }, index) => {
    const theirs = read(bytes[index]);
    if (`${ours}` !== `${theirs}`) differences.push(`${ours}, but gcc has ${theirs}: ${about}`);
  });
  return { source, records: records.length, values: facts.length, differences };
}
