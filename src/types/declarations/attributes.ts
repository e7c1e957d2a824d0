/** What attributes say about types and layout. The arguments of the others are only bound. */
import type { Annotation, Attribute, Name, Node } from "../../ast/types.ts";
import { plainAttributeName } from "../../target/dialects/attribute_name.ts";
import type { Checker } from "../checker.ts";
import { integerOf, isReal } from "../classify.ts";
import {
  complexOf,
  qualified,
  qualifiersOf,
  UNKNOWN,
  unqualified,
  vectorOf,
} from "../construct.ts";
import { integerValue, load } from "../expressions/conversions.ts";
import { checkTypeOrExpression } from "../expressions/expressions.ts";
import type { Operand } from "../expressions/operand.ts";
import { extentOf } from "../layout/sizes.ts";
import type { Scalars } from "../scalars.ts";
import type { Type } from "../type.ts";

/** A number is 0 where it is not given, and NaN where it is unknown. */
export class Attributes {
  readonly aligned: number = 0;
  /** Of several `aligned`, a variable or member keeps the greatest, but a type under gcc the last. */
  readonly lastAligned: number = Infinity;
  readonly packed: boolean = false;
  /** Whether `packed` follows `aligned`, after which gcc ignores it on an enumeration. */
  readonly isPackedLate: boolean = false;
  /** Arm's `__packed`, which qualifies a type and so is no matter of a pointer to that type. */
  readonly unaligned: boolean = false;
  /** True for `ms_struct`, and false for `gcc_struct`. */
  readonly msStruct: boolean | undefined = undefined;
  readonly transparent: boolean = false;
  readonly gnuInline: boolean = false;
  /** Whether several functions may have this name. */
  readonly overloaded: boolean = false;
  readonly thread: boolean = false;
  readonly convention: string | undefined = undefined;
  /** The member that `counted_by` names. */
  readonly count: Name | undefined = undefined;
  /** What `mode` and the attributes of vectors make of the base type. */
  readonly change: ((type: Type) => Type) | undefined = undefined;
}

export const NO_ATTRIBUTES: Attributes = new Attributes();

export function amended(attributes: Attributes, changes: Partial<Attributes>): Attributes {
  return Object.assign(new Attributes(), attributes, changes);
}

const CONVENTION =
  /^_*(cdecl|(std|fast|this|vector|reg|clr|swift)call|pascal|(ms|sysv)_abi|preserve_(most|all|none))$/;

export function withAnnotations(
  checker: Checker,
  attributes: Attributes,
  list: readonly Annotation[],
): Attributes {
  for (const annotation of list) attributes = withAnnotation(checker, attributes, annotation);
  return attributes;
}

export function withAnnotation(
  checker: Checker,
  attributes: Attributes,
  annotation: Annotation,
): Attributes {
  if (annotation.type === "MacroInvocation") return amended(attributes, { aligned: NaN });
  for (const attribute of annotation.attributes) {
    checker.quiet++;
    const operands = (attribute.arguments ?? []).map((argument) => {
      if (argument.type === "Name" || argument.type === "BalancedTokens") return undefined;
      const operand = checkTypeOrExpression(checker, argument);
      load(checker, operand);
      return operand;
    });
    checker.quiet--;
    // mingw defines `__declspec(x)` as `__attribute__((x))`, and there is no such attribute `align`.
    const isForeign = annotation.syntax === "standard"
      ? !/^_*(gnu|clang)_*$/i.test(attribute.prefix ?? "")
      : annotation.syntax === "gnu" && plainAttributeName(attribute.name) === "align" &&
        checker.scalars.compiler === "gcc" && checker.dialect.vendors[0] === "gnu";
    const meaning = isForeign ? undefined : meaningOf(checker, attributes, attribute, operands[0]);
    if (meaning) attributes = amended(attributes, meaning);
  }
  return attributes;
}

function meaningOf(
  checker: Checker,
  earlier: Attributes,
  attribute: Attribute,
  first: Operand | undefined,
): Partial<Attributes> | undefined {
  const { scalars } = checker, name = plainAttributeName(attribute.name);
  const [word] = attribute.arguments ?? [];
  const number = Number((first && integerValue(first)) ?? NaN);
  const isGcc = scalars.compiler === "gcc";
  const changing = (next: (type: Type) => Type): Partial<Attributes> => ({
    // gcc makes a new type, without the alignment of the old one.
    ...(isGcc && earlier.aligned > 0 && { lastAligned: 0 }),
    change: (type) =>
      qualified(next(unqualified(earlier.change?.(type) ?? type)), qualifiersOf(type)),
  });
  switch (name) {
    case "aligned":
    case "align":
    case "__align": {
      const asked = word
        ? checkedAlignment(checker, number, word)
        : scalars.model.defaultAttributeAlignment;
      return { aligned: Math.max(earlier.aligned, asked), ...(isGcc && { lastAligned: asked }) };
    }
    case "packed":
      return {
        packed: true,
        isPackedLate: earlier.packed ? earlier.isPackedLate : earlier.aligned > 0,
      };
    case "__packed":
      return { packed: true, unaligned: true };
    case "ms_struct":
      return { msStruct: earlier.msStruct ?? true };
    case "gcc_struct":
      return isGcc ? { msStruct: earlier.msStruct ?? false } : undefined;
    case "transparent_union":
      return { transparent: true };
    case "gnu_inline":
      return { gnuInline: true };
    case "overloadable":
    case "target":
    case "target_version":
    case "cpu_specific":
    case "cpu_dispatch":
      return { overloaded: true, ...(name === "overloadable" && changing(() => UNKNOWN)) };
    case "thread":
      return { thread: true };
    case "counted_by":
    case "sized_by":
      return word?.type === "Name" ? { count: word } : undefined;
    case "mode":
      return changing((type) =>
        word?.type === "Name" ? withMode(scalars, type, plainAttributeName(word.name)) : UNKNOWN
      );
    case "vector_size":
      return changing((type) => vectorOfSize(checker, type, number, attribute));
    case "neon_vector_type":
    case "neon_polyvector_type":
      return changing((type) => vectorOrUnknown(type, number));
    case "ext_vector_type":
      return changing((type) => {
        const vector = vectorOrUnknown(type, integerOf(type)?.name === "_Bool" ? NaN : number);
        return vector.kind === "vector" ? { ...vector, extended: true } : vector;
      });
    case "matrix_type":
    case "arm_sve_vector_bits":
    case "riscv_rvv_vector_bits":
      return changing(() => UNKNOWN);
    default:
      return CONVENTION.test(name) ? { convention: name.replace(/^_+/, "") } : undefined;
  }
}

/**
 * `all` holds the attributes `earlier` and then others, which stand apart from them. gcc applies
 * such groups from right to left, so in `typedef A int B name C;` it is `A` that aligns the type.
 */
export function withEarlierAppliedLast(
  { scalars }: Checker,
  earlier: Attributes,
  all: Attributes,
): Attributes {
  if (scalars.compiler !== "gcc" || all.aligned === 0) return all;
  if (earlier.lastAligned !== Infinity) return amended(all, { lastAligned: earlier.lastAligned });
  return earlier.change ? amended(all, { lastAligned: 0 }) : all;
}

/** The alignment that attributes ask of a type that they define or name, or 0. */
export function alignmentOfType({ aligned, lastAligned }: Attributes): number {
  return Math.min(aligned, lastAligned);
}

/** The attributes of a tag before its definition. gcc forgets those of an earlier mention. */
export function inheritedAttributes({ scalars }: Checker, earlier: Attributes): Attributes {
  return scalars.compiler === "gcc" ? NO_ATTRIBUTES : earlier;
}

export function checkedAlignment(checker: Checker, bytes: number, place: Node): number {
  if (bytes === 0 || Number.isNaN(bytes) || 2 ** Math.round(Math.log2(bytes)) === bytes) {
    return bytes;
  }
  checker.error("invalid-type", place, `an alignment must be a power of two, not ${bytes}`);
  return NaN;
}

/** gcc also wants the number of elements to be a power of two, but clang rounds the size up. */
function vectorOfSize(checker: Checker, element: Type, bytes: number, place: Node): Type {
  const { size } = extentOf(checker.scalars, element);
  if (isReal(element) && (bytes === 0 || bytes % size > 0)) {
    checker.error(
      "invalid-type",
      place,
      `the size of a vector must be a positive multiple of its element's ${size}, not ${bytes}`,
    );
  }
  return vectorOrUnknown(element, bytes / size);
}

function vectorOrUnknown(element: Type, length: number): Type {
  return isReal(element) && Number.isSafeInteger(length) && length > 0
    ? vectorOf(element, length)
    : UNKNOWN;
}

const INTEGER_MODES: ReadonlyMap<string, number> = new Map([
  ["QI", 8],
  ["byte", 8],
  ["HI", 16],
  ["SI", 32],
  ["DI", 64],
  ["TI", 128],
]);
const FLOATING_MODES: ReadonlyMap<string, number> = new Map([
  ["H", 11],
  ["S", 24],
  ["D", 53],
  ["X", 64],
  ["T", 113],
  ["K", 113],
]);

/** gcc's machine modes: `SI` is an integer of four bytes, `DF` a double and `V4SF` four floats. */
function withMode(scalars: Scalars, type: Type, mode: string): Type {
  const [, lanes, ofLane] = /^V(\d+)(\w\w)$/.exec(mode) ?? [];
  if (lanes) return vectorOrUnknown(withMode(scalars, type, ofLane), Number(lanes));
  const width = mode === "pointer"
    ? scalars.pointerWidth
    : mode.endsWith("word")
    ? 8 * scalars.model.wordSize
    : INTEGER_MODES.get(mode);
  const integer = integerOf(type);
  if (width) return (integer && scalars.ofWidth(width, integer.signed)) ?? UNKNOWN;
  const precision = /^.[FC]$/.test(mode) ? FLOATING_MODES.get(mode[0]) : undefined;
  const floating = ["_Float16", "float", "double", "long double", "__float128"]
    .map((name) => scalars.floating(name)).find((each) => each?.precision === precision);
  return floating ? mode[1] === "C" ? complexOf(floating) : floating : UNKNOWN;
}
