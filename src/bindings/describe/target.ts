// Asks the parser what platform it reads for, so that a triple and a compiler are treated alike.

import type { ParseOptions } from "../../parser/options.ts";
import type { Parser } from "../../parser/parser.ts";
import { analyze } from "../../../types.ts";
import type { BoundTarget } from "../description.ts";

const ARCHITECTURES = [
  ["x86_64", "defined __x86_64__ || defined _M_X64"],
  ["aarch64", "defined __aarch64__ || defined _M_ARM64"],
  ["x86", "defined __i386__ || defined _M_IX86"],
  ["arm", "defined __arm__"],
] as const;

const SYSTEMS = [
  ["linux", "defined __linux__"],
  ["darwin", "defined __APPLE__"],
  ["windows", "defined _WIN32"],
  ["freebsd", "defined __FreeBSD__"],
] as const;

const BIG_ENDIAN = ["big", "defined __BYTE_ORDER__ && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__"];

const QUESTIONS = [...ARCHITECTURES, ...SYSTEMS, BIG_ENDIAN]
  .map(([name, test]) => `#if ${test}\nint is_${name};\n#endif\n`)
  .join("") + "void *a_pointer; long a_long;";

/** Throws a TypeError for a target whose sizes are unknown. */
export function describeTarget(parser: Parser, { target, targetFlags }: ParseOptions): BoundTarget {
  const program = analyze(parser.parse(QUESTIONS, { target, targetFlags }));
  const types = new Map(program.entities.map(({ name, type }) => [name, type]));
  const [pointerSize, longSize] = ["a_pointer", "a_long"]
    .map((name) => program.layoutOf(types.get(name))?.size);
  if (pointerSize === undefined || longSize === undefined) {
    throw new TypeError("Bindings need the layout of the target's types, which is not known");
  }
  return {
    architecture: ARCHITECTURES.find(([name]) => types.has(`is_${name}`))?.[0] ?? null,
    system: SYSTEMS.find(([name]) => types.has(`is_${name}`))?.[0] ?? null,
    pointerSize,
    longSize,
    bigEndian: types.has("is_big"),
  };
}
