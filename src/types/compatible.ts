/** Compatible and composite types (6.2.7). */
import { checkType, derivedFrom, integerOf, isRecord } from "./classify.ts";
import { changed, qualifiersOf } from "./construct.ts";
import { recordOf } from "./tagged.ts";
import type { ArrayType, FunctionType, Type } from "./type.ts";

/** Undefined stands for "cannot be known". */
type Compatibility = boolean | undefined;

/**
 * Whether two types of one program are compatible, qualifiers included (6.2.7). Undefined if that
 * rests on something unknown.
 *
 * ```ts
 * import { analyze, compatible, createParser, type Type, walk } from "clearc";
 *
 * const result = (await createParser()).parse("typedef long T; T a[]; long b[2];");
 * const program = analyze(result);
 * const types: (Type | undefined)[] = [];
 * walk(result.ast, { InitDeclarator: (node) => types.push(program.typeOf(node)) });
 * console.log(compatible(types[1], types[2])); // true
 * ```
 */
export function compatible(a: Type | undefined, b: Type | undefined): boolean | undefined {
  checkType(a);
  checkType(b);
  if (a === undefined || b === undefined) return undefined;
  if (a.kind === "unknown" || b.kind === "unknown") return undefined;
  return qualifiersOf(a) === qualifiersOf(b)
    ? compatibleUnqualified(a, b)
    : differentQualifiers(a, b);
}

/** The unknown element of an array may bring the qualifier that seems to be missing. */
function differentQualifiers(a: Type, b: Type): Compatibility {
  return a.kind === "array" && b.kind === "array" ? compatible(a.element, b.element) : false;
}

/** The same, but for the qualifiers of the two types themselves. */
export function compatibleUnqualified(a: Type, b: Type): Compatibility {
  if (a.kind === "unknown" || b.kind === "unknown") return undefined;
  if (b.kind === "enum" && a.kind !== "enum") return compatibleUnqualified(b, a);
  switch (a.kind) {
    case "void":
    case "nullptr":
      return a.kind === b.kind;
    case "integer":
      return b.kind === "integer" && a.name === b.name && a.width === b.width;
    case "floating":
      return b.kind === "floating" && a.name === b.name;
    case "complex":
      return b.kind === "complex" && compatibleUnqualified(a.element, b.element);
    case "enum": {
      if (b.kind === "enum") return a.enumeration === b.enumeration;
      const { underlying } = a.enumeration;
      return b.kind === "integer" && underlying && compatibleUnqualified(underlying, b);
    }
    case "struct":
    case "union":
      return isRecord(b) && a.record === b.record;
    case "pointer":
      return b.kind === "pointer" && a.block === b.block && compatible(a.pointee, b.pointee);
    case "vector":
      return b.kind === "vector" && a.length === b.length &&
        compatibleUnqualified(a.element, b.element);
    case "array":
      return b.kind === "array" &&
        both(sameLength(a, b), compatibleUnqualified(a.element, b.element));
    case "function":
      return b.kind === "function" && compatibleFunctions(a, b);
  }
}

function both(first: Compatibility, second: Compatibility): Compatibility {
  return first === false || second === false ? false : first && second;
}

function sameLength(a: ArrayType, b: ArrayType): Compatibility {
  if (a.bound === "fixed" && b.bound === "fixed") return a.length === b.length;
  const isOpen = ({ bound }: ArrayType): boolean => bound === "incomplete" || bound === "variable";
  return isOpen(a) || isOpen(b) || undefined;
}

/** Function types can share parts, which would otherwise be visited once for each path to them. */
function remembered<Result>(compute: (a: FunctionType, b: FunctionType) => Result): typeof compute {
  const results = new WeakMap<FunctionType, WeakMap<FunctionType, { result: Result }>>();
  return (a, b) => {
    let known = results.get(a);
    if (known === undefined) results.set(a, known = new WeakMap());
    let entry = known.get(b);
    if (entry === undefined) known.set(b, entry = { result: compute(a, b) });
    return entry.result;
  };
}

const compatibleFunctions = remembered((a, b): Compatibility =>
  both(
    both(compatibleUnqualified(a.returns, b.returns), compatibleParameters(a, b)),
    sameConvention(a, b),
  )
);
const compositeOfFunctions = remembered(compositeFunction);

/** Whether two conventions differ depends on the processor and on the compiler's flags. */
function sameConvention(a: FunctionType, b: FunctionType): Compatibility {
  return (a.convention ?? "cdecl") === (b.convention ?? "cdecl") || undefined;
}

function compatibleParameters(a: FunctionType, b: FunctionType): Compatibility {
  if (!a.prototype) return !b.prototype || compatibleParameters(b, a);
  const lists = [...a.parameters, ...b.parameters];
  // An unknown parameter may be a macro that stands for none, or for several.
  const unknown = lists.some(({ type }) => type.kind === "unknown");
  if (!b.prototype && b.parameters.length === 0) {
    if (a.variadic || lists.some(({ type }) => promotesTo(type) !== undefined)) return false;
    return !unknown || undefined;
  }
  if (a.parameters.length !== b.parameters.length || (b.prototype && a.variadic !== b.variadic)) {
    return unknown ? undefined : false;
  }
  return a.parameters.reduce<Compatibility>((verdict, { type }, index) => {
    const other = b.parameters[index].type;
    if (type.atomic !== other.atomic && !unknown) return false;
    const isPromoted = !b.prototype && "name" in type && promotesTo(other) === type.name;
    return both(
      verdict,
      isPromoted || standsFor(type, other) || standsFor(other, type) ||
        compatibleUnqualified(type, other),
    );
  }, true);
}

/** What the default argument promotions make of a type, if they change it. */
function promotesTo(type: Type): string | undefined {
  if (type.kind === "floating") return type.name === "float" ? "double" : undefined;
  return /char|short|_Bool/.test(integerOf(type)?.name ?? "") ? "int" : undefined;
}

/** A parameter that is a transparent union matches one of any member's type. */
function standsFor(union: Type, other: Type): boolean {
  return union.kind === "union" && recordOf(union).transparent &&
    (union.record.members ?? []).some(({ type }) =>
      type.kind !== "union" && type.kind === other.kind
    );
}

/**
 * Whether two compatible types are not the same: one has an enumeration or a prototype where the
 * other has none, or an inner array has a length in only one.
 */
export function differInDetail(a: Type, b: Type): boolean {
  if (a.kind !== b.kind) return a.kind === "enum" || b.kind === "enum";
  const first = derivedFrom(a), second = derivedFrom(b);
  if (a === b || first === undefined || second === undefined) return false;
  const isOpen = (type: Type): boolean => type.kind === "array" && type.bound === "incomplete";
  if (isOpen(first) !== isOpen(second) || differInDetail(first, second)) return true;
  return a.kind === "function" && b.kind === "function" &&
    (a.prototype !== b.prototype ||
      a.parameters.some(({ type }, index) => differInDetail(type, b.parameters[index].type)));
}

/** The composite of two compatible types. It is `earlier` itself wherever `later` adds nothing. */
export function composite(earlier: Type, later: Type): Type {
  if (earlier === later || later.kind === "unknown") return earlier;
  if (earlier.kind === "unknown" || (earlier.kind === "enum" && later.kind === "integer")) {
    return later;
  }
  if (earlier.kind === "pointer" && later.kind === "pointer") {
    const pointee = composite(earlier.pointee, later.pointee);
    return pointee === earlier.pointee ? earlier : changed(earlier, { pointee });
  }
  if (earlier.kind === "array" && later.kind === "array") {
    const element = composite(earlier.element, later.element);
    const isBetter = later.bound !== earlier.bound &&
      (later.bound === "fixed" || earlier.bound === "incomplete");
    const bounded = isBetter ? later : earlier;
    return element === bounded.element ? bounded : changed(bounded, { element });
  }
  return earlier.kind === "function" && later.kind === "function"
    ? compositeOfFunctions(earlier, later)
    : earlier;
}

function compositeFunction(earlier: FunctionType, later: FunctionType): FunctionType {
  // Only the later one says what the parameters are.
  if (
    !earlier.prototype && (later.prototype || later.parameters.length > earlier.parameters.length)
  ) return compositeFunction(later, earlier);
  const returns = composite(earlier.returns, later.returns);
  const convention = earlier.convention ?? later.convention;
  const aligned = later.prototype && earlier.parameters.length === later.parameters.length;
  const parameters = earlier.parameters.map((parameter, index) => {
    if (!aligned) return parameter;
    const name = parameter.name ?? later.parameters[index].name;
    const type = composite(parameter.type, later.parameters[index].type);
    return name === parameter.name && type === parameter.type ? parameter : { name, type };
  });
  const isSame = returns === earlier.returns && convention === earlier.convention &&
    parameters.every((parameter, index) => parameter === earlier.parameters[index]);
  return isSame ? earlier : changed(earlier, { returns, parameters, convention });
}
