/** Asks gcc about a layout, on the targets where it and not clang decides. */
import type { Layout } from "../../mod.ts";
import { compile, Rejected } from "../../tests/differential/tools.ts";
import type { Input } from "./files.ts";

const COMPILERS: Readonly<Record<string, string[]>> = {
  "x86_64-linux-gnu": ["gcc"],
  "i686-linux-gnu": ["gcc", "-m32"],
  "x86_64-windows-gnu": ["x86_64-w64-mingw32-gcc"],
  avr: ["avr-gcc"],
};

/** Whether gcc decides on `target`, and gives the type `name` of a file this layout. */
export function isGccLayout(
  { path, std, flags }: Input,
  target: string,
  name: string,
  layout: Layout,
): boolean {
  if (!Object.hasOwn(COMPILERS, target)) return false;
  const [command, ...own] = COMPILERS[target];
  const named = layout.members.filter((member) => member.name !== undefined);
  const bitFields = named.filter(({ bitWidth }) => bitWidth !== undefined);
  const claims = [
    `sizeof(${name}) == ${layout.size}`,
    `_Alignof(${name}) == ${layout.alignment}`,
    ...named.filter(({ bitWidth }) => bitWidth === undefined)
      .map((member) => `__builtin_offsetof(${name}, ${member.name}) == ${member.bitOffset / 8}`),
  ];
  // A bit-field has no `offsetof`, so its lowest bit is set in an object and found in the output.
  const source = [
    ...claims.map((claim) => `_Static_assert(${claim}, "");`),
    ...bitFields.map((member, index) => `${name} clearc_bit_${index} = { .${member.name} = 1 };`),
  ].join("\n");
  // avr-gcc 5 knows no later C than C11, and the version has no part in a layout.
  const version = `-std=${std === "gnu17" ? "gnu11" : std.replace("23", "2x")}`;
  const output = ["-w", "-S", "-o", "-", "-include", path, "-xc", "-"];
  try {
    const assembly = compile(command, [...own, version, ...flags, ...output], source);
    return bitFields.every(({ bitOffset }, index) =>
      firstSetBit(assembly, `clearc_bit_${index}`) === bitOffset
    );
  } catch (error) {
    if (error instanceof Rejected) return false;
    throw error;
  }
}

/** gcc writes bit-fields byte by byte, and the members before them as a count of zeros. */
function firstSetBit(assembly: string, label: string): number | undefined {
  let bytes = 0;
  for (const line of assembly.slice(assembly.indexOf(`\n${label}:`)).split("\n").slice(2)) {
    const [directive, operand] = line.trim().split(/\s+/);
    if (directive === ".zero" || directive === ".space") bytes += Number(operand);
    else if (directive !== ".byte") return undefined;
    else if (operand === "0") bytes++;
    else return 8 * bytes + Math.log2(Number(operand) & 255);
  }
  return undefined;
}
