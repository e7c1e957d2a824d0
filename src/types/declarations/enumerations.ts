/** Enumerations (6.7.3.3). */
import type { AfterOmitted } from "../../ast/omissions.ts";
import type { Annotation, Enumerator, EnumSpecifier } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { integerOf } from "../classify.ts";
import { fits, wrapped } from "../constants/arithmetic.ts";
import { UNKNOWN, unqualified } from "../construct.ts";
import type { EntityState } from "../entity.ts";
import { checkIntegerConstant, integerValue } from "../expressions/conversions.ts";
import { findVisible } from "../expressions/names.ts";
import { DOUBTFUL, STRICT } from "../expressions/operand.ts";
import { quoted } from "../print_type.ts";
import type { IntegerSize, Scalars } from "../scalars.ts";
import { enumerationOf, type EnumerationState } from "../tagged.ts";
import type { EnumType, IntegerType } from "../type.ts";
import { inheritedAttributes, NO_ATTRIBUTES, withAnnotations } from "./attributes.ts";
import { checkTypeName } from "./declarators.ts";
import { typeOfTag } from "./tags.ts";

const SIZES: readonly IntegerSize[] = ["char", "short", "int", "long", "long long"];

/** An enumerator's value with its type, both while its list is read. */
type Counter = { value: bigint; type: IntegerType } | undefined;

/** `annotations` are those among the specifiers around it that belong to it. */
export function checkEnum(
  checker: Checker,
  node: EnumSpecifier,
  annotations: readonly Annotation[],
  standsAlone: boolean,
): EnumType {
  const { scalars, scopes } = checker;
  const type = typeOfTag(checker, node, standsAlone), enumeration = enumerationOf(type);
  checker.note(node, type);
  const attributes = withAnnotations(
    checker,
    inheritedAttributes(checker, enumeration.attributes),
    node.attributes,
  );
  const isFixed = node.underlyingType !== null || scalars.model.enums === "int";
  const fixed = node.underlyingType
    ? fixedType(checker, node.underlyingType)
    : isFixed
    ? enumeration.underlying ?? scalars.int
    : undefined;
  const mayBeDefinedElsewhere = checker.declarationsMissing && !node.underlyingType &&
    !node.enumerators;
  if (isFixed && enumeration.completedAt === Infinity && !mayBeDefinedElsewhere) {
    enumeration.underlying = fixed;
    enumeration.completedAt = scopes.item;
  }
  if (enumeration.definition === undefined) enumeration.attributes = attributes;
  if (node.enumerators === null) return type;
  enumeration.definition = node;
  let counter: Counter = { value: -1n, type: fixed ?? scalars.int }, { start } = node;
  const hidesText = checker.doubts.mayHideText(node);
  let isWhole = !hidesText;
  for (const each of node.enumerators) {
    if (hidesText && checker.doubts.mayHideText({ start, end: each.end })) counter = undefined;
    if (each.type === "Enumerator" && !each.value) {
      // It counts on from the one before, and so rests on what that does.
      checker.assumptions.note(each, checker.assumptions.in({ start, end: each.start + 1 }));
    }
    start = each.start;
    if (each.type === "MacroInvocation") counter = undefined;
    else {
      counter = each.value
        ? given(checker, each, each.value, fixed)
        : following(checker, each, counter, fixed);
      if (isFixed && !fixed) counter = undefined;
      enumeration.enumerators.push(declareEnumerator(checker, each, counter, fixed));
    }
    if (counter === undefined) isWhole = false;
  }
  enumeration.attributes = withAnnotations(checker, attributes, annotations);
  enumeration.doubt = checker.assumptions.ofDefinition(node, annotations);
  enumeration.completedAt = Math.min(enumeration.completedAt, scopes.item);
  if (!isFixed) chooseUnderlying(checker, enumeration, isWhole);
  for (const entity of enumeration.enumerators) {
    checker.note(entity.declared[0], entity.declaredType).entity = entity;
  }
  return type;
}

function fixedType(
  checker: Checker,
  node: NonNullable<EnumSpecifier["underlyingType"]>,
): IntegerType | undefined {
  const type = unqualified(checkTypeName(checker, node).type);
  if (type.kind === "integer") return type;
  if (type.kind !== "unknown") {
    checker.error(
      "invalid-type",
      node,
      `an enumeration must rest on an integer type, not ${quoted(type)}`,
    );
  }
  return undefined;
}

function given(
  checker: Checker,
  node: Enumerator,
  expression: NonNullable<Enumerator["value"]>,
  fixed: IntegerType | undefined,
): Counter {
  const operand = checkIntegerConstant(checker, expression, `the value of '${node.name.name}'`);
  const exact = integerValue(operand), { int } = checker.scalars;
  if (exact === undefined) return undefined;
  const type = fixed ?? (fits(exact, int) ? int : integerOf(operand.converted));
  const value = type && wrapped(exact, type);
  return type && value !== undefined ? { value, type: operand.converted = type } : undefined;
}

function following(
  checker: Checker,
  node: Enumerator & AfterOmitted,
  previous: Counter,
  fixed: IntegerType | undefined,
): Counter {
  if (previous === undefined) return undefined;
  const { scalars } = checker, value = previous.value + BigInt(1 + (node.afterOmitted ?? 0));
  if (fits(value, previous.type)) return { value, type: previous.type };
  if (fixed && fixed !== scalars.int) {
    checker.error(
      "invalid-type",
      node,
      `the value of '${node.name.name}', ${value}, does not fit ${quoted(fixed)}`,
    );
    return undefined;
  }
  const wider = SIZES.map((size) => scalars.sized(size, previous.type.signed)).find((type) =>
    fits(value, type)
  );
  const type = fixed ?? wider ?? previous.type;
  return { value: wrapped(value, type)!, type };
}

function declareEnumerator(
  checker: Checker,
  node: Enumerator,
  counter: Counter,
  fixed: IntegerType | undefined,
): EntityState {
  const { name } = node, earlier = findVisible(checker, name.name);
  withAnnotations(checker, NO_ATTRIBUTES, node.attributes);
  if (
    earlier?.depth === checker.scopes.depth && earlier.entity.kind === "enumerator" &&
    checker.dialect.year < 2023
  ) {
    checker.errorUnlessHidden(
      "redefinition",
      name,
      `the enumerator '${name.name}' is declared twice`,
      { place: earlier.entity.definition, message: "it is first declared here" },
    );
  }
  const entity = checker.newEntity("enumerator", name.name, counter?.type ?? fixed ?? UNKNOWN);
  entity.definition = name;
  entity.constant = counter?.value;
  entity.constancy = counter ? STRICT : DOUBTFUL;
  checker.scopes.bind(entity, entity.declaredType, "ordinary", node.end);
  checker.noteDeclaration(name, entity, entity.declaredType, node);
  return entity;
}

/** The first type that holds every value, unsigned if none is negative. */
function chooseUnderlying(
  { scalars }: Checker,
  enumeration: EnumerationState,
  isWhole: boolean,
): void {
  const { aligned, change, isPackedLate } = enumeration.attributes;
  const packed = enumeration.attributes.packed && !(isPackedLate && scalars.compiler === "gcc");
  const values = enumeration.enumerators.flatMap(({ constant }) =>
    typeof constant === "bigint" ? [constant] : []
  );
  const natural = isWhole
    ? smallestFor(scalars, values, packed || scalars.model.enums === "shortest")
    : undefined;
  // An unknown macro may stand for `packed`.
  enumeration.underlying = natural && !Number.isNaN(aligned)
    ? integerOf(change?.(natural) ?? natural)
    : undefined;
  for (const entity of enumeration.enumerators) {
    if (typeof entity.constant !== "bigint") continue;
    const type = fits(entity.constant, scalars.int) ? scalars.int : natural;
    entity.declaredType = type ?? UNKNOWN;
    if (type) entity.constant = wrapped(entity.constant, type);
  }
}

function smallestFor(scalars: Scalars, values: bigint[], mayShrink: boolean): IntegerType {
  const isSigned = values.some((value) => value < 0n);
  const types = SIZES.slice(mayShrink ? 0 : 2).map((size) => scalars.sized(size, isSigned));
  return types.find((type) => values.every((value) => fits(value, type))) ??
    types[types.length - 1];
}
