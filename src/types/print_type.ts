/** Writes a type as C, from the name outward. */
import { rejectUnknownOptions } from "../source/option_names.ts";
import { checkType, isBitPrecise } from "./classify.ts";
import { ATOMIC, CONST, type Qualifiers, qualifiersOf, RESTRICT, VOLATILE } from "./construct.ts";
import type { ArrayType, Enumeration, FunctionType, StructOrUnion, Type } from "./type.ts";

/** How {@linkcode printType} writes. */
export interface PrintTypeOptions {
  /** Replaces typedef names at every depth. One stays where the type has no other name. */
  resolve?: boolean;
  /** Writes a declaration of this name, as in `int (*name)[3]`. */
  name?: string;
}

const WORDS = [[CONST, "const"], [VOLATILE, "volatile"], [RESTRICT, "restrict"], [
  ATOMIC,
  "_Atomic",
]] as const;

/**
 * Writes a type as C, spelled as clang does. What is unknown and has no name is written `?`.
 *
 * ```ts
 * import { analyze, createParser, printType } from "clearc";
 *
 * const program = analyze((await createParser()).parse("typedef unsigned T; const T *p[2];"));
 * const type = program.lookup("p")?.type;
 * console.log(printType(type), "=", printType(type, { resolve: true }));
 * ```
 */
export function printType(type: Type | undefined, options: PrintTypeOptions = {}): string {
  checkType(type);
  rejectUnknownOptions(options, ["resolve", "name"]);
  if (type === undefined) return "?";
  return write(type, { resolve: options.resolve ?? false, parameters: Infinity }, options.name);
}

interface Style {
  resolve: boolean;
  /** How many more parameters are written, at any depth, before the rest are left out. */
  parameters: number;
}

function write(type: Type, style: Style, inner = ""): string {
  const { resolve } = style;
  let isPointer = false;
  for (let part = type;;) {
    const { typedef } = part;
    if (typedef && (!resolve || part.kind === "unknown")) {
      return joined(words(qualifiersOf(part) & ~qualifiersOf(typedef.type), typedef.name), inner);
    }
    if (part.kind === "pointer") {
      inner = (part.block ? "^" : "*") + words(qualifiersOf(part), part.modifier ?? "", inner);
      part = part.pointee;
      isPointer = true;
    } else if (part.kind === "array" || part.kind === "function") {
      if (isPointer) inner = `(${inner})`;
      inner += part.kind === "array" ? bound(part) : parameters(part, style);
      part = part.kind === "array" ? part.element : part.returns;
      isPointer = false;
    } else {
      const base = baseName(part, resolve);
      return joined(
        words(qualifiersOf(part) & ~ATOMIC, part.atomic ? `_Atomic(${base})` : base),
        inner,
      );
    }
  }
}

function words(qualifiers: Qualifiers, ...rest: string[]): string {
  const present = WORDS.filter(([bit]) => qualifiers & bit).map(([, word]) => word);
  return [...present, ...rest].filter((word) => word !== "").reduce(joined, "");
}

function joined(before: string, after: string): string {
  return before === "" || after === "" || after[0] === "[" ? before + after : `${before} ${after}`;
}

function bound({ bound, length }: ArrayType): string {
  return `[${length ?? (bound === "incomplete" ? "" : bound === "variable" ? "*" : "?")}]`;
}

function parameters(type: FunctionType, style: Style): string {
  if (!type.prototype) return "()";
  const list: string[] = [];
  for (const parameter of type.parameters) {
    if (style.parameters-- > 0) list.push(write(parameter.type, style));
    else break;
  }
  if (type.variadic || list.length < type.parameters.length) list.push("...");
  return `(${list.join(", ") || "void"})`;
}

function baseName(
  type: Exclude<Type, { kind: "pointer" | "array" | "function" }>,
  resolve: boolean,
): string {
  switch (type.kind) {
    case "void":
      return "void";
    case "nullptr":
      return "nullptr_t";
    case "unknown":
      return "?";
    case "integer":
      return isBitPrecise(type) ? `${type.name}(${type.width})` : type.name;
    case "floating":
      return type.name;
    case "complex":
      return `_Complex ${baseName(type.element, resolve)}`;
    case "vector": {
      const element = printType(type.element, { resolve });
      return type.extended
        ? `${element} __attribute__((ext_vector_type(${type.length})))`
        : `__attribute__((__vector_size__(${type.length} * sizeof(${element})))) ${element}`;
    }
    case "enum":
      return tagged("enum", type.enumeration);
    case "struct":
    case "union":
      return tagged(type.kind, type.record);
  }
}

function tagged(keyword: string, { tag, typedefName }: StructOrUnion | Enumeration): string {
  return tag === undefined ? typedefName ?? `${keyword} {...}` : `${keyword} ${tag}`;
}

/** A type for a message: as written, then resolved if that differs. */
export function quoted(type: Type): string {
  const cut = (text: string): string => text.length > 200 ? `${text.slice(0, 200)}...` : text;
  const [written, resolved] = [false, true].map((resolve) =>
    write(type, { resolve, parameters: 30 })
  );
  return written === resolved
    ? `'${cut(written)}'`
    : `'${cut(written)}' (that is, '${cut(resolved)}')`;
}
