/**
 * Tells where gcc and clang lay out a record differently. The file is analyzed again as the other
 * compiler reads it, since a difference can also come through `sizeof`, an enumeration or a pragma.
 */
import { dataModelOf } from "../../target/models/mod.ts";
import { DEFAULT_TARGET, findTriple } from "../../target/triple.ts";
import { USUAL_COMPILERS } from "../../target/usual_compilers.ts";
import { analyze, type AnalyzeInput } from "../analyze.ts";
import type { Layout, Program } from "../program.ts";
import type { RecordType } from "../type.ts";

export interface CompilerDifference {
  /** The compiler whose layout `layoutOf` gives. */
  followed: "gcc" | "clang";
  gcc: Layout;
  clang: Layout;
  /** The first thing that differs, such as "its size is 16 bytes with gcc and 8 with clang". */
  summary: string;
}

/** The same input, to be laid out as this compiler does it. */
export function asReadBy(input: AnalyzeInput, layoutCompiler: "gcc" | "clang"): AnalyzeInput {
  // A spread would lose what a parser's result inherits or computes on demand.
  return Object.create(input, { ast: { value: { ...input.ast, layoutCompiler } } });
}

/**
 * `program` is the analysis of `input`. The answer for a record is undefined if the two compilers
 * agree, if either layout is unknown, or if gcc does not serve the target.
 */
export function compilerDifferences(
  input: AnalyzeInput,
  program: Program,
): (type: RecordType) => CompilerDifference | undefined {
  const followed = dataModelOf(input.ast)?.records?.compiler;
  const name = findTriple(input.ast.target ?? DEFAULT_TARGET)?.name;
  if (followed !== "gcc" && (followed !== "clang" || !name || USUAL_COMPILERS[name] !== "gcc")) {
    return () => undefined;
  }
  let other: Program | undefined;
  return ({ record: { definition } }) => {
    if (definition === undefined) return undefined;
    other ??= analyze(asReadBy(input, followed === "gcc" ? "clang" : "gcc"));
    const [gcc, clang] = (followed === "gcc" ? [program, other] : [other, program])
      .map((each) => each.layoutOf(each.typeOf(definition)));
    if (gcc === undefined || clang === undefined) return undefined;
    const summary = firstDifference(gcc, clang);
    return summary === undefined ? undefined : { followed, gcc, clang, summary };
  };
}

function firstDifference(gcc: Layout, clang: Layout): string | undefined {
  const facts: [subject: string, unit: string, gcc?: number, clang?: number][] = [
    ["its size is", " bytes", gcc.size, clang.size],
  ];
  gcc.members.forEach(({ name, bitOffset, bitWidth }, index) => {
    // An unnamed bit-field holds nothing.
    if (name === undefined && bitWidth !== undefined) return;
    const subject = name === undefined ? "an anonymous member" : `'${name}'`;
    const other = clang.members.at(index);
    facts.push(
      [`${subject} starts at bit`, "", bitOffset, other?.bitOffset],
      [`${subject} has`, " bits", bitWidth, other?.bitWidth],
    );
  });
  facts.push(["its alignment is", "", gcc.alignment, clang.alignment]);
  const fact = facts.find(([, , first, second]) => first !== second);
  return fact && `${fact[0]} ${fact[2]}${fact[1]} with gcc and ${fact[3]} with clang`;
}
