/**
 * A small binding generator. It writes a header's constants, types and functions, with their doc
 * comments, as a module for `Deno.dlopen` on x86-64 Linux. What it cannot be sure of, such as a
 * union passed by value, it leaves out with a comment that says why.
 *
 *     deno run --allow-read examples/bindings.ts HEADER [INCLUDE_DIRECTORY...]
 */
import {
  createParser,
  type Declaration,
  type Declarator,
  declaredName,
  derivations,
  type DerivedDeclarator,
  type EnumSpecifier,
  formatDiagnostic,
  type Initializer,
  type Node,
  type OriginalRange,
  type Specifier,
  type StructOrUnionSpecifier,
  walk,
} from "clearc";
import { hasStorageClass, readArguments, readFile } from "./shared.ts";

type Native = string | { struct: Native[] };
/** A tag is looked up only when it is used, since its members may come later. */
type CType =
  | { kind: "native"; native: Native }
  | { kind: "tag"; name: string }
  | { kind: "array"; element: CType; length: number | undefined }
  | { kind: "function"; parameters: CType[]; result: CType }
  | { kind: "unsupported"; reason: string };

class Unsupported extends Error {}

const POINTER: CType = { kind: "native", native: "pointer" };
const LARGEST_INT = 2 ** 31 - 1;
/** The keywords of each built-in type, without `int`, `signed` and `unsigned`. */
const BUILT_IN = new Map(Object.entries({
  "": "i32",
  "char": "i8",
  "short": "i16",
  "long": "i64",
  "long long": "i64",
  "float": "f32",
  "double": "f64",
  "void": "void",
  "_Bool": "bool",
}));

const { source, fileName, includePaths } = readArguments("bindings.ts HEADER");
const parser = await createParser();
const options = { fileName, includePaths, readFile };
const result = parser.parse(source, { ...options, comments: true, macros: true });
const header = result.originalText(fileName) ?? "";

/** Typedefs by name, and tags as in `struct point`. */
const types = new Map<string, CType>();
const enumerators = new Map<string, number | undefined>();
/** Whether a `#pragma pack` has been seen, after which no layout is trusted. */
let isPacking = false;
const output: Record<"constants" | "types" | "symbols", Map<string, () => string>> = {
  constants: new Map(),
  types: new Map(),
  symbols: new Map(),
};

/** The value of a constant, if it is one that does not depend on C's conversions. */
function evaluate(node: Initializer | null): number | undefined {
  if (node?.type === "ParenthesizedExpression") return evaluate(node.expression);
  if (node?.type === "EnumerationConstant") return enumerators.get(node.name);
  if (node?.type === "FloatingConstant") {
    return /^[\d.e+-]+$/i.test(node.spelling) ? Number(node.spelling) : undefined;
  }
  if (node?.type === "IntegerConstant") {
    const value = Number(node.spelling.replace(/'|[ul]+$/gi, "").replace(/^0(?=\d)/, "0o"));
    return Number.isSafeInteger(value) ? value : undefined;
  }
  if (node?.type === "UnaryExpression" && node.operator === "-") {
    const isSigned = "spelling" in node.argument &&
      /^([1-9]\d*|.*\..*)$/.test(node.argument.spelling);
    const value = evaluate(node.argument);
    return isSigned && value !== undefined ? -value : undefined;
  }
  if (node?.type !== "BinaryExpression") return undefined;
  const [left = NaN, right = NaN] = [evaluate(node.left), evaluate(node.right)];
  const results: Record<string, number> = {
    "+": left + right,
    "-": left - right,
    "*": left * right,
    "|": left | right,
    "<<": left * 2 ** right,
  };
  const value = results[node.operator];
  const fits = (each: number): boolean =>
    Number.isInteger(each) && each >= 0 && each <= LARGEST_INT;
  return [left, right, value].every(fits) ? value : undefined;
}

function unsupported(reason: string): CType {
  return { kind: "unsupported", reason };
}

/** The type as Deno names it. In a struct, an array is laid out as a struct of its elements. */
function nativeOf(type: CType): Native {
  switch (type.kind) {
    case "native":
      return type.native;
    case "tag":
      return nativeOf(types.get(type.name) ?? unsupported(`${type.name} is opaque`));
    case "array":
      if (!type.length) throw new Unsupported("an array of unknown length");
      return { struct: new Array(type.length).fill(nativeOf(type.element)) };
    case "function":
      return "function";
    case "unsupported":
      throw new Unsupported(type.reason);
  }
}

function changesLayout(root: Node): boolean {
  let found = false;
  walk(root, {
    AlignmentSpecifier: () => found = true,
    Attribute: ({ name }) => found ||= /^(__)?(packed|aligned|mode|vector_size)(__)?$/.test(name),
  });
  return found;
}

function structType({ keyword, members }: StructOrUnionSpecifier): CType {
  const fields: CType[] = [];
  for (const member of members ?? []) {
    if (member.type === "ErrorNode") fields.push(unsupported("a member could not be read"));
    if (member.type !== "MemberDeclaration") continue;
    const base = baseType(member.specifiers);
    if (member.declarators.length === 0) fields.push(unsupported("an anonymous member"));
    for (const { declarator, width } of member.declarators) {
      fields.push(width === null ? declaredType(base, declarator) : unsupported("a bit-field"));
    }
  }
  if (keyword === "union") return unsupported("a union");
  try {
    return { kind: "native", native: { struct: fields.map(nativeOf) } };
  } catch (error) {
    if (error instanceof Unsupported) return unsupported(error.message);
    throw error;
  }
}

function enumType(specifier: EnumSpecifier): CType {
  let next: number | undefined = 0;
  let fitsInt = true;
  for (const each of specifier.enumerators ?? []) {
    if (each.type !== "Enumerator") {
      next = undefined;
      continue;
    }
    const value: number | undefined = each.value === null ? next : evaluate(each.value);
    enumerators.set(each.name.name, value);
    emit("constants", each.name.name, result.originalRange(each), () => known(value));
    fitsInt &&= value !== undefined && Math.abs(value) <= LARGEST_INT;
    next = value === undefined ? undefined : value + 1;
  }
  if (specifier.underlyingType !== null) return baseType(specifier.underlyingType.specifiers);
  return fitsInt ? { kind: "native", native: "i32" } : unsupported("an enum of unknown size");
}

function baseType(specifiers: Specifier[]): CType {
  const words: string[] = [];
  for (const each of specifiers) {
    if (each.type === "BasicTypeSpecifier") words.push(each.keyword);
    else if (each.type === "TypedefName") return types.get(each.name) ?? unsupported(each.name);
    else if (each.type === "StructOrUnionSpecifier" || each.type === "EnumSpecifier") {
      const isEnum = each.type === "EnumSpecifier";
      const name = `${isEnum ? "enum" : each.keyword} ${each.tag?.name}`;
      if ((isEnum ? each.enumerators : each.members) === null) return { kind: "tag", name };
      const plain = isEnum ? enumType(each) : structType(each);
      const type = isPacking || specifiers.some(changesLayout)
        ? unsupported("packed or aligned")
        : plain;
      if (each.tag === null) return type;
      types.set(name, type);
      emit("types", name, result.originalRange(specifiers[0]), () => nativeOf(type));
      return type;
    } else if (/^(Typeof|AtomicType|BitInt)Specifier$/.test(each.type)) {
      return unsupported(each.type);
    }
  }
  const native = BUILT_IN.get(words.filter((word) => !/^(int|(un)?signed)$/.test(word)).join(" "));
  if (native === undefined) return unsupported(words.join(" "));
  return { kind: "native", native: words.includes("unsigned") ? native.replace("i", "u") : native };
}

function declaredType(base: CType, declarator: Declarator | null): CType {
  return derivations(declarator).reduceRight(derive, base);
}

function derive(type: CType, step: DerivedDeclarator): CType {
  if (step.type === "PointerDeclarator") return POINTER;
  if (step.type === "ArrayDeclarator") {
    return { kind: "array", element: type, length: evaluate(step.size) };
  }
  if (step.type === "OldStyleFunctionDeclarator") {
    return { kind: "function", parameters: [unsupported("no prototype")], result: type };
  }
  const parameters = step.parameters
    .map(({ specifiers, declarator }) => declaredType(baseType(specifiers), declarator))
    .filter((each) => each.kind !== "native" || each.native !== "void")
    .map((each) => each.kind === "array" || each.kind === "function" ? POINTER : each);
  if (step.variadic) parameters.push(unsupported("variadic"));
  return { kind: "function", parameters, result: type };
}

function definitionOf(type: CType): Native | { parameters: Native[]; result: Native } {
  if (type.kind !== "function") return nativeOf(type);
  return { parameters: type.parameters.map(nativeOf), result: nativeOf(type.result) };
}

function known<T>(value: T | undefined): T {
  if (value === undefined) throw new Unsupported("not a simple constant");
  return value;
}

/** Adds an entry for something written at `range`, unless the header only includes it. */
function emit(
  section: keyof typeof output,
  name: string,
  range: Omit<OriginalRange, "exact"> | undefined,
  value: () => unknown,
): void {
  if (range?.file !== fileName) return;
  const above = result.comments?.findLast((each) =>
    each.range.file === fileName && each.range.end <= range.start
  );
  const isDocumented = above !== undefined && /^\/\*\*[^<][^]*\*\/$/.test(above.text) &&
    header.slice(above.range.end, range.start).trim() === "";
  // Only a computed key makes `__proto__` an ordinary property.
  const key = name === "__proto__" ? '["__proto__"]' : JSON.stringify(name);
  output[section].set(name, () => {
    try {
      return `${isDocumented ? `  ${above.text}\n` : ""}  ${key}: ${JSON.stringify(value())},`;
    } catch (error) {
      if (error instanceof Unsupported) return `  // Left out: ${name} (${error.message})`;
      throw error;
    }
  });
}

function bind(declaration: Declaration): void {
  const { specifiers, declarators } = declaration;
  const base = baseType(specifiers);
  const range = result.originalRange(declaration);
  for (const each of declarators) {
    const name = declaredName(each.declarator)!.name;
    const type = declaredType(base, each.declarator);
    if (hasStorageClass(specifiers, "typedef")) {
      const alias = changesLayout(declaration) ? unsupported("packed or aligned") : type;
      types.set(name, alias);
      emit("types", name, range, () => definitionOf(alias));
    } else if (type.kind === "function" && !hasStorageClass(specifiers, "static")) {
      const bound = each.asmLabel === null ? type : unsupported("renamed by asm");
      emit("symbols", name, range, () => definitionOf(bound));
    }
  }
}

for (const item of result.ast.items) {
  walk(item, { PragmaDirective: ({ text }) => isPacking ||= /^pack\b/.test(text) });
  if (item.type === "Declaration") bind(item);
}

// A macro has a value only where it is used, so each is used once, after the header's last line.
const macros = (result.macros ?? []).filter(({ fileKind, parameters, body }) =>
  fileKind === "main" && parameters === null && body !== ""
);
const uses = macros.map(({ name }, index) => `int macro_value_${index} = ${name};`).join("\n");
const values = new Map<string | undefined, Initializer | null>();
walk(parser.parse(`${header}\n\n${uses}`, options).ast, {
  InitDeclarator: (each) => values.set(declaredName(each.declarator)?.name, each.initializer),
});
macros.forEach(({ name, range }, index) => {
  const node = values.get(`macro_value_${index}`) ?? null;
  const text = node?.type === "StringLiteral" ? /^"([^\\]*)"$/.exec(node.spelling)?.[1] : undefined;
  emit("constants", name, range, () => known(text ?? evaluate(node)));
});

for (const [section, entries] of Object.entries(output)) {
  const lines = [...entries.values()].map((entry) => `${entry()}\n`);
  console.log(`export const ${section} = {\n${lines.join("")}} as const;`);
}
for (const diagnostic of result.diagnostics) console.error(formatDiagnostic(diagnostic, result));
if (result.diagnostics.some(({ severity }) => severity === "error")) Deno.exitCode = 1;
