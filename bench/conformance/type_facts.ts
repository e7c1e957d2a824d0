/** What clang says of the types, constants, layouts and members in a preprocessed text. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  type ClangNode,
  externalDeclarations,
  unitOffsets,
} from "../../tests/differential/clang_tree.ts";
import { CLANG, compile } from "../../tests/differential/tools.ts";

/** A record at file scope. `name` is its tag with the keyword, or else its typedef. */
export interface RecordFacts {
  name: string;
  size: number;
  alignment: number;
  /** Absent where a block declares the same name, since clang's dump does not tell the two apart. */
  bitOffsets?: number[];
}

/** All offsets in the text count UTF-16 units. */
export interface TypeFacts {
  /** Each operation and literal, with its type as `comparable` gives it. */
  types: [start: number, end: number, type: string, isComma: boolean][];
  /** Each enumerator's value, `case` and bit-field width. */
  values: [start: number, end: number, value: string, isConverted: boolean][];
  /** The end of each `.` or `->` expression, with the start of the member's declared name. */
  members: [end: number, declaration: number][];
  records: RecordFacts[];
}

const OPERATIONS_AND_LITERALS = new Set(
  `ArraySubscriptExpr BinaryOperator CStyleCastExpr CallExpr CharacterLiteral CompoundAssignOperator
  ConditionalOperator FloatingLiteral GenericSelectionExpr IntegerLiteral MemberExpr StmtExpr
  UnaryExprOrTypeTraitExpr UnaryOperator`.split(/\s+/),
);
const QUALIFIERS = new Set(["const", "volatile", "restrict", "__restrict"]);
const BASIC_WORDS = new Set(
  "void _Bool char short int long signed unsigned __int128 float double _Complex".split(" "),
);

export const POINTER = "a pointer";

/**
 * The part of a type's spelling that typedefs inside it cannot change: a basic type, a tag, an
 * array's lengths, or that it is a pointer. Undefined for any other, and for one with parentheses.
 */
export function comparable(spelling: string): string | undefined {
  if (spelling.includes("(")) return undefined;
  const words = spelling.replaceAll("*", " * ").split(" ")
    .filter((word) => word !== "" && !QUALIFIERS.has(word))
    .map((word) => word === "bool" ? "_Bool" : word);
  if (spelling.endsWith("]")) {
    return /^(\[\d+\])+$/.exec(spelling.slice(spelling.indexOf("[")))?.[0];
  }
  if (words.at(-1) === "*") return POINTER;
  const isTag = words.length === 2 && (words[0] === "struct" || words[0] === "union");
  return isTag || words.every((word) => BASIC_WORDS.has(word)) ? words.join(" ") : undefined;
}

/** What the facts depend on besides the input, so that a change of either makes the cache stale. */
let maker: string | undefined;

/** `flags` make clang read `text` from its input. With a `cache` folder, it reads each text once. */
export async function typeFacts(text: string, flags: string[], cache?: string): Promise<TypeFacts> {
  if (cache === undefined) return askClang(text, flags);
  maker ??= compile(CLANG, ["--version"]) + readFileSync(new URL(import.meta.url), "utf8");
  const key = createHash("sha256").update(JSON.stringify([maker, flags, text])).digest("hex");
  const path = join(cache, `${key}.json`);
  if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
  const facts = await askClang(text, flags);
  mkdirSync(cache, { recursive: true });
  // A run that is stopped leaves no half-written entry.
  writeFileSync(`${path}.${Deno.pid}`, JSON.stringify(facts));
  renameSync(`${path}.${Deno.pid}`, path);
  return facts;
}

async function askClang(text: string, flags: string[]): Promise<TypeFacts> {
  const unitAt = unitOffsets(text);
  const facts: TypeFacts = { types: [], values: [], members: [], records: [] };
  const fields = new Map<string | undefined, number>();
  const memberUses: [end: number, field: string | undefined][] = [];

  function record(node: ClangNode): void {
    const { kind = "", range, name, loc, type, inner } = node;
    if (range?.begin.offset === undefined || range.end.offset === undefined) return;
    const start = unitAt(range.begin.offset), end = unitAt(range.end.offset + range.end.tokLen!);
    if (kind === "FieldDecl" && name) fields.set(node.id, unitAt(loc!.offset!));
    if (kind === "ConstantExpr" && /^-?\d+$/.test(`${node.value}`)) {
      facts.values.push([start, end, `${node.value}`, inner?.[0].kind === "ImplicitCastExpr"]);
    }
    // A step into an anonymous struct or union has no name, and no text.
    if (!OPERATIONS_AND_LITERALS.has(kind) || (kind === "MemberExpr" && !name)) return;
    if (kind === "MemberExpr") memberUses.push([end, node.referencedMemberDecl]);
    const part = comparable(type!.desugaredQualType ?? type!.qualType!);
    if (part !== undefined) facts.types.push([start, end, part, node.opcode === ","]);
  }

  const recordNames: string[] = [];
  const untagged = new Set<string | undefined>();
  for await (const item of externalDeclarations(text, flags)) {
    if (item.isImplicit) continue;
    if (item.kind === "RecordDecl" && item.completeDefinition) {
      if (item.name) recordNames.push(`${item.tagUsed} ${item.name}`);
      else untagged.add(item.id);
    } else if (item.kind === "TypedefDecl" && untagged.delete(item.inner?.[0].ownedTagDecl?.id)) {
      recordNames.push(item.name!);
    }
    for (const pending = [item]; pending.length > 0;) {
      const node = pending.pop()!;
      if (node.isImplicit) continue;
      record(node);
      for (const child of [node.inner ?? [], node.array_filler ?? []].flat()) pending.push(child);
    }
  }
  for (const [end, field] of memberUses) {
    if (fields.has(field)) facts.members.push([end, fields.get(field)!]);
  }
  return { ...facts, records: layoutsOf(recordNames, text, flags) };
}

/** clang lays a record out only when it must, so each is measured after the text. */
function layoutsOf(names: string[], text: string, flags: string[]): RecordFacts[] {
  if (names.length === 0) return [];
  const measures = names.map((name, index) =>
    `clearc_size_${index} = sizeof(${name}), clearc_alignment_${index} = _Alignof(${name})`
  );
  const dumps = ["-fdump-record-layouts-simple", "-ast-dump", "-ast-dump-filter=clearc_measures"];
  const output = compile(
    CLANG,
    ["-fsyntax-only", ...dumps.flatMap((dump) => ["-Xclang", dump]), ...flags],
    `${text}\nenum clearc_measures { ${measures.join(",\n")} };\n`,
  );
  const values = [...output.matchAll(/-value: Int (\d+)$/gm)].map(([, value]) => Number(value));
  if (values.length !== 2 * names.length) throw new Error("clang's dump has an unknown form");
  const offsets = new Map<string, number[] | undefined>();
  for (const [, name, list] of output.matchAll(/^Type: (.*)\n[^[]*FieldOffsets: (\[.*\])>/gm)) {
    offsets.set(name, offsets.has(name) ? undefined : JSON.parse(list));
  }
  return names.map((name, index) => ({
    name,
    size: values[2 * index],
    alignment: values[2 * index + 1],
    bitOffsets: offsets.get(name),
  }));
}
