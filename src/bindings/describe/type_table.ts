// Describes C types, and collects the records and named types that they lead to.

import { declaredName } from "../../ast/declared.ts";
import type { Node } from "../../ast/types.ts";
import { printType } from "../../../types.ts";
import type { FunctionType, PointerType, RecordType, StructOrUnion, Type } from "../../../types.ts";
import {
  type CompilerDifference,
  compilerDifferences,
} from "../../types/layout/compiler_differences.ts";
import type { BoundItem, BoundMember, BoundSignature, BoundType } from "../description.ts";
import type { LibraryDescription } from "../description.ts";
import { assumedBy } from "./assumptions.ts";
import type { HeaderIndex } from "./header_index.ts";
import type { TypeNames } from "./type_names.ts";

/** Where a type was met. It names a struct that has no name, and spells it through `__typeof__`. */
export interface TypeUse {
  name: string;
  file: string;
  /** An expression that has the type. */
  expression: string;
  depth: number;
}

type TypeLists = Pick<LibraryDescription, "records" | "opaqueTypes" | "functionTypes" | "skipped">;

/** Far beyond any real declarator. What lies deeper is only pointed to. */
const DEEPEST = 64;

export class TypeTable {
  readonly lists: TypeLists = { records: [], opaqueTypes: [], functionTypes: [], skipped: [] };
  readonly #index: HeaderIndex;
  readonly #names: TypeNames;
  readonly #pointerSize: number;
  /** The first question analyzes the headers again, so a library with no record pays nothing. */
  readonly #differenceIn: (type: RecordType) => CompilerDifference | undefined;
  /** By record, or by typedef name. */
  readonly #known = new Map<StructOrUnion | string, string>();
  /** Named types are described from this queue, so that a long chain of them takes no stack. */
  readonly #waiting: (() => void)[] = [];

  constructor(index: HeaderIndex, names: TypeNames, pointerSize: number) {
    this.#index = index;
    this.#names = names;
    this.#pointerSize = pointerSize;
    this.#differenceIn = compilerDifferences(index.result, index.program);
  }

  /** Describes all that the types so far lead to. */
  finish(): void {
    for (const describe of this.#waiting) describe();
    this.#waiting.length = 0;
  }

  /** Whether a record, or the type with a typedef name, is in one of the lists. */
  has(key: StructOrUnion | string): boolean {
    return this.#known.has(key);
  }

  describe(type: Type, use: TypeUse): BoundType {
    const base = { spelling: printType(type), ...type.const && { const: true as const } };
    const size = this.#index.program.layoutOf(type)?.size;
    const other = { ...base, kind: "other", size: size ?? null } as const;
    if (use.depth > DEEPEST) return other;
    const inner = { ...use, expression: `(*${use.expression})`, depth: use.depth + 1 };
    switch (type.kind) {
      case "void":
        return { ...base, kind: "void" };
      case "enum":
      case "integer": {
        const integer = type.kind === "enum" ? type.enumeration.underlying : type;
        if (integer?.name === "_Bool") return { ...base, kind: "boolean" };
        if (!integer || size === undefined || size > 8 || integer.name.endsWith("_BitInt")) {
          return other;
        }
        const character = type.kind === "integer" && type.name === "char";
        return {
          ...base,
          kind: "integer",
          size,
          signed: integer.signed,
          ...character && { character },
        };
      }
      case "floating":
        if (size === 4 && type.precision === 24) return { ...base, kind: "floating", size };
        return size === 8 && type.precision === 53 ? { ...base, kind: "floating", size } : other;
      case "pointer":
        if (size !== this.#pointerSize || type.block) return other;
        return {
          ...base,
          kind: "pointer",
          pointee: this.#pointee(type, inner),
          ...type.typedef && { typedef: true },
        };
      case "nullptr":
        return { ...base, kind: "pointer", pointee: { spelling: "void", kind: "void" } };
      case "array": {
        const element = this.describe(type.element, inner);
        if (element.kind === "opaque") return other;
        return { ...base, kind: "array", element, length: type.length ?? null };
      }
      case "struct":
      case "union": {
        if (type.atomic) return other;
        const name = this.#record(type, use);
        return { ...base, kind: this.#hasLayout(type) ? "record" : "opaque", name };
      }
      case "function":
        return type.typedef === undefined
          ? { ...base, kind: "function", signature: this.signature(type, use) }
          : { ...base, kind: "functionType", name: this.#functionType(type.typedef.name, type) };
      case "complex":
      case "vector":
      case "unknown":
        return other;
    }
  }

  signature(type: FunctionType, use: TypeUse): BoundSignature {
    const inner = { ...use, depth: use.depth + 1 };
    const parameters = type.parameters.map(({ name, type }) => {
      const described = this.describe(type, inner);
      // Where a va_list is a struct, it is large enough to be passed by address.
      const isList = type.kind === "struct" && isBuiltIn(type);
      const { spelling } = described;
      return {
        name: name ?? null,
        type: isList ? { spelling, kind: "pointer", pointee: described } as const : described,
      };
    });
    const { variadic, convention } = type;
    const returns = this.describe(type.returns, { ...inner, expression: `${use.expression}()` });
    return { parameters, returns, variadic, ...convention !== undefined && { convention } };
  }

  #pointee({ pointee, typedef }: PointerType, use: TypeUse): BoundType {
    if (isHandle(pointee)) {
      return { ...this.describe(pointee, use), kind: "opaque", name: this.voidHandle(pointee) };
    }
    if (pointee.kind !== "function" || pointee.typedef || !typedef) {
      return this.describe(pointee, use);
    }
    const name = this.#functionType(typedef.name, pointee);
    return { spelling: `__typeof__(*(${typedef.name})0)`, kind: "functionType", name };
  }

  #functionType(typedefName: string, type: FunctionType): string {
    return this.#typedef(typedefName, (item) => {
      const use = { ...item, expression: `(**(${typedefName} *)0)`, depth: 0 };
      this.lists.functionTypes.push({ ...item, ...this.signature(type, use) });
    });
  }

  /** Two names for one such type are one handle. */
  voidHandle(type: Type): string {
    let named = type;
    while (named.typedef && isHandle(named.typedef.type)) named = named.typedef.type;
    const spelling = named.typedef?.name ?? "void";
    return this.#typedef(spelling, (item) => this.lists.opaqueTypes.push({ ...item, spelling }));
  }

  #typedef(typedefName: string, describe: (item: BoundItem) => void): string {
    const known = this.#known.get(typedefName);
    if (known !== undefined) return known;
    const name = this.#names.claim(typedefName);
    this.#known.set(typedefName, name);
    const { program, result } = this.#index;
    const entity = program.lookup(typedefName, result.text.length);
    const nodes = entity?.declarations ?? [];
    const file = nodes.length > 0 ? this.#index.fileOf(nodes[0]) : "";
    const item = { name, file, ...this.#index.commentAround(nodes), ...assumedBy(program, entity) };
    this.#waiting.push(() => describe(item));
    return name;
  }

  #hasLayout(type: RecordType): boolean {
    return type.record.definition !== undefined && this.#index.program.layoutOf(type) !== undefined;
  }

  #record(type: RecordType, use: TypeUse): string {
    const known = this.#known.get(type.record);
    if (known !== undefined) return known;
    const name = this.#names.claimForRecord(type, use.name);
    this.#known.set(type.record, name);
    this.#waiting.push(() => this.#describeRecord(type, name, use));
    return name;
  }

  #describeRecord(type: RecordType, name: string, use: TypeUse): void {
    const { kind, record } = type;
    const { program } = this.#index;
    const typedef = this.#names.typedefOf(record);
    const spelling = record.tag !== undefined
      ? `${kind} ${record.tag}`
      : typedef?.name ?? `__typeof__(${use.expression})`;
    const nodes = [...record.definition ? [record.definition] : [], ...typedef?.declarations ?? []];
    const file = nodes.length > 0 ? this.#index.fileOf(nodes[0]) : use.file;
    const isNamed = record.tag !== undefined || typedef !== undefined;
    // A typedef may add alignment, so this is the layout of the type as it is spelled.
    const spelled = record.tag === undefined
      ? typedef?.type
      : program.lookup(record.tag, record.definition?.end ?? 0, "tag")?.type;
    const item = {
      name,
      file,
      ...isNamed && this.#index.commentAround(nodes),
      // A type that is never defined is only pointed to, whatever a missing header holds.
      ...record.definition && assumedBy(program, spelled ?? type, typedef),
    };
    const layout = program.layoutOf(spelled ?? type);
    if (layout === undefined || !this.#hasLayout(type)) {
      this.lists.opaqueTypes.push({ ...item, spelling });
      if (record.definition === undefined) return;
      const reason = "its layout is not known, so it can only be pointed to";
      this.lists.skipped.push({ name, kind: "type", file, reason });
      return;
    }
    const members = this.#members(type, 0, {
      name,
      file,
      expression: `((${spelling} *)0)`,
      depth: 0,
    });
    const { size, alignment } = layout;
    const difference = this.#boundDifference(type);
    this.lists.records.push({
      ...item,
      kind,
      spelling,
      size,
      alignment,
      members,
      ...difference &&
        { compilerDifference: { followed: difference.followed, summary: difference.summary } },
    });
  }

  /** The members of an anonymous struct or union are bound as their owner's, so they count too. */
  #boundDifference(outermost: RecordType): CompilerDifference | undefined {
    const parts = [outermost];
    for (const part of parts) {
      const difference = this.#differenceIn(part);
      if (difference && part === outermost) return difference;
      if (difference) {
        return { ...difference, summary: `in an anonymous member, ${difference.summary}` };
      }
      for (const { name, type } of part.record.members ?? []) {
        if (name === undefined && (type.kind === "struct" || type.kind === "union")) {
          parts.push(type);
        }
      }
    }
    return undefined;
  }

  #members(owner: RecordType, bitsBefore: number, use: TypeUse): BoundMember[] {
    const { program } = this.#index;
    const places = program.layoutOf(owner)?.members ?? [];
    return (owner.record.members ?? []).flatMap(({ name, type, bitWidth, node }, index) => {
      const bitOffset = bitsBefore + places[index].bitOffset;
      if (name === undefined && (type.kind === "struct" || type.kind === "union")) {
        return this.#members(type, bitOffset, use);
      }
      const expression = `${use.expression}->${name}`;
      return [{
        name: name ?? null,
        type: this.describe(type, { ...use, name: `${use.name}_${name}`, expression }),
        offset: Math.floor(bitOffset / 8),
        ...bitWidth !== undefined && { bitOffset, bitWidth },
        ...this.#index.commentOn(this.#memberDeclaration(node)),
      }];
    });
  }

  #memberDeclaration(node: Node | undefined): Node | undefined {
    const name = node?.type === "MemberDeclarator" ? declaredName(node.declarator) : null;
    return name ? this.#index.program.declarationOf(name) : undefined;
  }
}

/** `typedef void CURL;` makes a handle, where `typedef void GLvoid;` only respells the keyword. */
export function isHandle(type: Type): boolean {
  return type.kind === "void" && type.typedef !== undefined && !/void/i.test(type.typedef.name);
}

function isBuiltIn({ record }: RecordType): boolean {
  return record.definition === undefined && record.members !== undefined;
}
