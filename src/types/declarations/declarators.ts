/** Applies a declarator to a base type (6.7.7). The outermost part applies first. */
import { derivations } from "../../ast/declared.ts";
import type {
  Annotation,
  ArrayDeclarator,
  Declarator,
  IdentifierDeclarator,
  Node,
  PointerDeclarator,
  TypeName,
} from "../../ast/types.ts";
import { type Checker, unresolved } from "../checker.ts";
import { derivedFrom } from "../classify.ts";
import { arrayOf, pointerTo, type Qualifiers, typedefAlignment, UNKNOWN } from "../construct.ts";
import {
  checkValue,
  integerValue,
  requireInteger,
  requireNumber,
} from "../expressions/conversions.ts";
import { DOUBTFUL, type Operand, STRICT, SYMBOLIC } from "../expressions/operand.ts";
import { extentOf } from "../layout/sizes.ts";
import { quoted } from "../print_type.ts";
import type { VisibleEntity } from "../scopes.ts";
import type { ArrayType, Type } from "../type.ts";
import {
  amended,
  type Attributes,
  NO_ATTRIBUTES,
  withAnnotation,
  withAnnotations,
  withEarlierAppliedLast,
} from "./attributes.ts";
import { deriveFunction } from "./parameters.ts";
import {
  checkSpecifiers,
  forbidStorage,
  qualifiedIfAllowed,
  qualifierOf,
  type Specified,
} from "./specifiers.ts";

export interface DeclaratorPlace {
  /** Whether an array here can have no variable length, so that compilers compute what they can. */
  needsConstants?: boolean;
  /** Whether they compute what they can, though a variable length is allowed behind a pointer. */
  triesConstants?: boolean;
  isParameter?: boolean;
  /** The function or block whose body sees the declared parameters. */
  definition?: Node;
}

const NONE: readonly never[] = [];

export class Declared {
  name: IdentifierDeclarator | undefined = undefined;
  type: Type;
  attributes: Attributes;
  /** Those in the brackets of the outermost array, which are a parameter's own. */
  bracketed: Qualifiers = 0;
  /** The scope of a definition's parameters. */
  parameters: readonly VisibleEntity[] = NONE;
  pendingConvention: string | undefined = undefined;
  /** Whether this may be an unknown macro that only looks like a function, as `NAME(x)` may. */
  mayBeMacro = false;

  constructor(type: Type, attributes: Attributes) {
    this.type = type;
    this.attributes = attributes;
  }
}

const ANYWHERE: DeclaratorPlace = {};

/** Since C23, the type name of a compound literal may have a storage class. */
export function checkTypeName(checker: Checker, node: TypeName, isOfLiteral = false): Operand {
  const specified = checkSpecifiers(checker, node.specifiers);
  const { storage = "static" } = specified;
  if (!isOfLiteral || (storage !== "static" && storage !== "register")) {
    forbidStorage(checker, specified, node, "a type name");
  }
  return checker.note(
    node,
    checkDeclarator(checker, specified, node.declarator, NONE, ANYWHERE).type,
  );
}

/** `trailing` holds the attributes that follow the declarator. */
export function checkDeclarator(
  checker: Checker,
  specified: Specified,
  declarator: Declarator | null,
  trailing: readonly Annotation[],
  place: DeclaratorPlace,
): Declared {
  const attributes = withEarlierAppliedLast(
    checker,
    specified.attributes,
    withAnnotations(checker, specified.attributes, trailing),
  );
  const declared = new Declared(attributes.change?.(specified.type) ?? specified.type, attributes);
  let { space } = specified, steps = 0;
  for (let part = declarator; part; part = part.declarator) {
    if (part.type === "IdentifierDeclarator") {
      declared.name = part;
      break;
    }
    if (++steps % checker.limits.nesting === 0) {
      declared.type = bounded(checker, declared.type, part);
    }
    switch (part.type) {
      case "PointerDeclarator":
        declared.type = derivePointer(checker, declared.type, part, space);
        space = undefined;
        if (declared.attributes.unaligned) {
          declared.attributes = amended(declared.attributes, { packed: false, unaligned: false });
        }
        for (const each of part.qualifiers) {
          if (each.type !== "TypeQualifier") annotate(checker, declared, each);
        }
        break;
      case "ArrayDeclarator":
        declared.type = deriveArray(checker, declared, part, place);
        break;
      case "FunctionDeclarator":
      case "OldStyleFunctionDeclarator":
        declared.type = deriveFunction(checker, declared, part, place.definition);
        applyConvention(declared, declared.pendingConvention);
        break;
      case "AttributedDeclarator":
        for (const each of part.attributes) annotate(checker, declared, each);
        break;
      case "ParenthesizedDeclarator":
        break;
      case "MacroDeclarator":
        // The macro may hold any declarator.
        declared.type = UNKNOWN;
        break;
      default:
        unresolved(part);
    }
  }
  applyConvention(declared, attributes.convention ?? declared.pendingConvention);
  if (declarator) declared.type = bounded(checker, declared.type, declarator);
  if (specified.alignas) requireAligned(checker, declared, specified.alignas);
  return declared;
}

/** `alignas` cannot weaken an alignment (6.7.6). */
function requireAligned(checker: Checker, { type, attributes }: Declared, place: Node): void {
  const { aligned } = attributes, { alignment } = extentOf(checker.scalars, type);
  if (aligned > 0 && aligned < alignment && !checker.isIncomplete(type)) {
    checker.error(
      "invalid-specifiers",
      place,
      `${quoted(type)} needs an alignment of ${alignment}, not ${aligned}`,
    );
  }
}

/** An annotation inside a declarator changes the type so far, but aligns or packs what is declared. */
function annotate(checker: Checker, declared: Declared, annotation: Annotation): void {
  const { aligned, packed, change, convention } = withAnnotation(
    checker,
    NO_ATTRIBUTES,
    annotation,
  );
  const before = declared.attributes;
  declared.attributes = amended(before, {
    aligned: Math.max(before.aligned, aligned),
    packed: before.packed || packed,
  });
  declared.type = change?.(declared.type) ?? declared.type;
  applyConvention(declared, convention);
}

/** A convention belongs to the function that it stands beside, or else to the next one. */
function applyConvention(declared: Declared, convention: string | undefined): void {
  if (convention === undefined) return;
  const type = withConvention(declared.type, convention);
  declared.type = type ?? declared.type;
  declared.pendingConvention = type ? undefined : convention;
}

/** Undefined if the type leads to no function. */
function withConvention(type: Type, convention: string): Type | undefined {
  if (type.kind === "function") return { ...type, convention };
  if (type.kind !== "pointer" && type.kind !== "array") return undefined;
  const inner = withConvention(type.kind === "pointer" ? type.pointee : type.element, convention);
  return inner &&
    (type.kind === "pointer" ? { ...type, pointee: inner } : { ...type, element: inner });
}

function derivePointer(
  checker: Checker,
  pointee: Type,
  node: PointerDeclarator,
  space: string | undefined,
): Type {
  let qualifiers = 0, modifier = space;
  for (const each of node.qualifiers) {
    if (each.type !== "TypeQualifier") continue;
    const qualifier = qualifierOf(each.keyword);
    if (qualifier === undefined) modifier = each.keyword;
    qualifiers |= qualifier ?? 0;
  }
  const plain = pointerTo(pointee);
  const pointer = modifier || node.block
    ? { ...plain, ...(modifier && { modifier }), ...(node.block && { block: node.block }) }
    : plain;
  return qualifiedIfAllowed(checker, pointer, qualifiers, node);
}

function deriveArray(
  checker: Checker,
  declared: Declared,
  node: ArrayDeclarator,
  place: DeclaratorPlace,
): Type {
  const element = declared.type;
  declared.bracketed = 0;
  for (const each of node.qualifiers) {
    if (each.type === "TypeQualifier") declared.bracketed |= qualifierOf(each.keyword) ?? 0;
    else withAnnotation(checker, NO_ATTRIBUTES, each);
  }
  if (
    (node.static || declared.bracketed) &&
    !(place.isParameter && derivations(node.declarator).length === 0)
  ) {
    checker.error(
      "invalid-type",
      node,
      "only a parameter's first brackets can hold 'static' or a qualifier",
    );
  }
  if (node.static && node.size === null) {
    checker.error("invalid-type", node, "'static' in brackets needs a length");
  }
  const length = lengthOf(checker, node, place);
  if (element.kind === "function") {
    if (!declared.mayBeMacro) {
      checker.error(
        "invalid-type",
        node,
        `an array cannot hold functions, such as ${quoted(element)}`,
      );
    }
    return UNKNOWN;
  }
  if (
    !checker.requireComplete(element, node, "the element of the array") &&
    !checker.declarationsMissing
  ) return UNKNOWN;
  // clang does not look at an element that is itself an array. gcc drops the alignment of a
  // qualified typedef in an array, so it is the array's alignment that counts.
  const alignment = element.kind !== "array" && typedefAlignment(element) &&
    extentOf(checker.scalars, arrayOf(element, 1)).alignment;
  if (
    alignment && extentOf(checker.scalars, element).size % alignment > 0 &&
    checker.dialect.vendors[0] === "gnu"
  ) {
    checker.error(
      "invalid-type",
      node,
      `an array cannot hold ${quoted(element)}, whose size is no multiple of its alignment`,
    );
  }
  if (typeof length !== "bigint") return arrayOf(element, length);
  const { size } = extentOf(checker.scalars, element);
  // No object has more bytes than `size_t` can count, or more bits than 64 can.
  if (length < 0n || Number(length) * size >= 2 ** Math.min(checker.scalars.size.width, 63)) {
    const problem = length < 0n ? "is negative" : "makes it too large for the target";
    checker.error(
      "invalid-type",
      node.size ?? node,
      `the length of the array, ${length}, ${problem}`,
    );
    return UNKNOWN;
  }
  return arrayOf(element, Number.isSafeInteger(Number(length)) ? Number(length) : "unknown");
}

function lengthOf(
  checker: Checker,
  node: ArrayDeclarator,
  { needsConstants, triesConstants }: DeclaratorPlace,
): bigint | Exclude<ArrayType["bound"], "fixed"> {
  if (node.star && checker.scopes.node.type !== "FunctionDeclarator") {
    checker.error("invalid-type", node, "'[*]' must be in a prototype");
  }
  if (node.size === null) return node.star ? "variable" : "incomplete";
  const size = checkValue(checker, node.size);
  if (!requireInteger(checker, size, "the length of an array")) return "unknown";
  if (needsConstants) requireNumber(checker, size, "the length of this array");
  if (needsConstants || size.constancy <= (triesConstants ? SYMBOLIC : STRICT)) {
    return integerValue(size) ?? "unknown";
  }
  return size.constancy === DOUBTFUL ? "unknown" : "variable";
}

/** Typedefs can double a type's parts with each line, and what reads a type visits them all. */
const MOST_PARTS = 100_000;

interface Measure {
  depth: number;
  parts: number;
}

const SMALLEST: Measure = { depth: 0, parts: 1 };
const LARGE_TYPES = new WeakMap<Type, Measure>();

/** The type itself, or an unknown one if it is beyond the limits. */
export function bounded(checker: Checker, type: Type, place: Node): Type {
  if (derivedFrom(derivedFrom(type) ?? type) === undefined && type.kind !== "function") return type;
  const { depth, parts } = measure(type);
  if (depth <= checker.limits.nesting && parts <= MOST_PARTS) return type;
  checker.tooDeep("the type is made of too many others", place);
  return UNKNOWN;
}

function measure(type: Type): Measure {
  const inner = derivedFrom(type);
  if (inner === undefined) return SMALLEST;
  const known = LARGE_TYPES.get(type);
  if (known) return known;
  let { depth, parts } = measure(inner);
  for (const parameter of type.kind === "function" ? type.parameters : []) {
    const each = measure(parameter.type);
    depth = Math.max(depth, each.depth);
    parts += each.parts;
  }
  const result = { depth: depth + 1, parts: parts + 1 };
  if (parts > 16) LARGE_TYPES.set(type, result);
  return result;
}
