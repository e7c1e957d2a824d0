/** Reads the specifiers of a declaration (6.7.1) into a base type and what else they say. */
import type {
  AlignmentSpecifier,
  Annotation,
  BitIntSpecifier,
  Node,
  Specifier,
  StorageClass,
  StorageClassSpecifier,
  TypedefName,
} from "../../ast/types.ts";
import { type Checker, unresolved } from "../checker.ts";
import {
  ATOMIC,
  CONST,
  innermostElement,
  qualified,
  type Qualifiers,
  qualifiersOf,
  RESTRICT,
  UNKNOWN,
  unqualified,
  VOLATILE,
} from "../construct.ts";
import { checkIntegerConstant, integerValue } from "../expressions/conversions.ts";
import { checkTypeOrExpression } from "../expressions/expressions.ts";
import { findVisible } from "../expressions/names.ts";
import { extentOf } from "../layout/sizes.ts";
import { quoted } from "../print_type.ts";
import type { Type } from "../type.ts";
import {
  amended,
  type Attributes,
  checkedAlignment,
  NO_ATTRIBUTES,
  withAnnotation,
  withEarlierAppliedLast,
} from "./attributes.ts";
import { basicType, undeclaredType } from "./basic_types.ts";
import { checkTypeName } from "./declarators.ts";
import { checkEnum } from "./enumerations.ts";
import { checkRecord } from "./records.ts";
import { annotationsOfTag, definesTag } from "./tags.ts";
import { forbidBitField } from "../expressions/unary.ts";

export class Specified {
  type: Type = UNKNOWN;
  qualifiers: Qualifiers = 0;
  /** A vendor's qualifier that sets the size of a pointer to this type, such as `__far`. */
  space: string | undefined = undefined;
  storage: Exclude<StorageClass, "_Thread_local" | "constexpr" | "__private_extern__"> | undefined =
    undefined;
  isThreadLocal = false;
  isConstexpr = false;
  isInline = false;
  /** `"inferred"` for `auto` and `__auto_type`, `"implicit"` where no type is given. */
  source: "written" | "inferred" | "implicit" = "written";
  hasMacro = false;
  alignas: AlignmentSpecifier | undefined = undefined;
  attributes: Attributes = NO_ATTRIBUTES;
}

const QUALIFIERS: ReadonlyMap<string, Qualifiers> = new Map([
  ["const", CONST],
  ["volatile", VOLATILE],
  ["restrict", RESTRICT],
  ["_Atomic", ATOMIC],
]);
/** The qualifiers of vendors that change neither a type's size nor how it is used here. */
const HARMLESS = /^(_No?n?[nN]ull\w*|__(seg_[fg]s|unaligned|[su]ptr|w64))$/;

export function qualifierOf(keyword: string): Qualifiers | undefined {
  return QUALIFIERS.get(keyword) ?? (HARMLESS.test(keyword) ? 0 : undefined);
}

/** `standsAlone` says that no declarator follows, so that `struct s` declares its tag anew. */
export function checkSpecifiers(
  checker: Checker,
  specifiers: readonly Specifier[],
  standsAlone = false,
): Specified {
  const result = new Specified();
  const words: string[] = [];
  let type: Type | undefined, typeCount = 0, bitInt: BitIntSpecifier | undefined;
  let ofTag: readonly Annotation[] | undefined, isAfterMacro = false;
  let ofEarlierGroups = NO_ATTRIBUTES;
  for (let index = 0; index < specifiers.length; index++) {
    const specifier = specifiers[index];
    switch (specifier.type) {
      case "BasicTypeSpecifier":
        words.push(specifier.keyword);
        continue;
      case "StorageClassSpecifier":
        addStorageClass(checker, result, specifier);
        continue;
      case "TypeQualifier": {
        const qualifier = qualifierOf(specifier.keyword);
        if (qualifier === undefined) result.space = specifier.keyword;
        result.qualifiers |= qualifier ?? 0;
        continue;
      }
      case "FunctionSpecifier":
        result.isInline ||= specifier.keyword === "inline";
        continue;
      case "ExtensionSpecifier":
        continue;
      case "AlignmentSpecifier":
        result.alignas = specifier;
        result.attributes = amended(result.attributes, {
          aligned: Math.max(result.attributes.aligned, alignmentOf(checker, specifier)),
        });
        continue;
      case "MacroInvocation":
      case "AttributeSpecifier":
        if (specifier.type === "MacroInvocation") result.hasMacro = true;
        if (specifier.type === "MacroInvocation" && words.length > 0) isAfterMacro = true;
        ofTag ??= annotationsOfTag(specifiers);
        if (specifier.type === "MacroInvocation" || !ofTag.includes(specifier)) {
          if (specifiers[index - 1]?.type !== "AttributeSpecifier") {
            ofEarlierGroups = result.attributes;
          }
          const all = withAnnotation(checker, result.attributes, specifier);
          result.attributes = withEarlierAppliedLast(checker, ofEarlierGroups, all);
        }
        continue;
      case "BitIntSpecifier":
        bitInt = specifier;
        break;
      case "TypedefName":
        type = checkTypedefName(checker, specifier);
        break;
      case "StructOrUnionSpecifier":
        type = checkRecord(
          checker,
          specifier,
          specifier.members ? ofTag ??= annotationsOfTag(specifiers) : [],
          standsAlone,
        );
        break;
      case "EnumSpecifier":
        type = checkEnum(
          checker,
          specifier,
          specifier.enumerators ? ofTag ??= annotationsOfTag(specifiers) : [],
          standsAlone,
        );
        break;
      case "AtomicTypeSpecifier":
        type = checkTypeName(checker, specifier.typeName).type;
        if (qualifiersOf(type) !== 0) {
          checker.error(
            "invalid-type",
            specifier,
            `'_Atomic' cannot take the qualified type ${quoted(type)}`,
          );
        }
        result.qualifiers |= ATOMIC;
        break;
      case "TypeofSpecifier": {
        const operand = checkTypeOrExpression(checker, specifier.operand);
        forbidBitField(checker, operand, specifier.keyword);
        type = specifier.keyword.includes("unqual") ? unqualified(operand.type) : operand.type;
        break;
      }
      default:
        unresolved(specifier);
    }
    typeCount++;
  }
  if (typeCount === 0) type = typeOfWords(checker, result, words, isAfterMacro);
  else if (bitInt) type = typeCount === 1 ? bitIntType(checker, bitInt, words) : undefined;
  else if (typeCount > 1 || words.length > 0) {
    type = type?.kind === "unknown" || words.includes("_Complex") ? UNKNOWN : undefined;
  }
  if (type === undefined && !result.hasMacro) {
    const place = { start: specifiers[0].start, end: specifiers[specifiers.length - 1].end };
    const what = typeCount === 0
      ? `'${words.join(" ")}' is no type`
      : "a declaration cannot have two types";
    checker.error(
      "invalid-specifiers",
      place,
      what + (definesTag(specifiers) ? "; is a ';' missing after the '}'?" : ""),
    );
  }
  result.type = qualifiedIfAllowed(checker, type ?? UNKNOWN, result.qualifiers, specifiers[0]);
  return result;
}

/** 6.7.2: only a declaration of its own has a storage class, though a parameter may be `register`. */
export function forbidStorage(
  checker: Checker,
  { storage, isThreadLocal, isInline, alignas, source }: Specified,
  place: Node,
  what: "a parameter" | "a member" | "a type name",
): void {
  const word = isThreadLocal
    ? "_Thread_local"
    : storage ?? (what !== "a member" && (alignas ? "alignas" : source === "inferred" && "auto") ||
      (what !== "a parameter" && isInline && "inline"));
  if (!word || (word === "register" && what === "a parameter")) return;
  checker.error("invalid-specifiers", place, `${what} cannot be '${word}'`);
}

/** Adds qualifiers, if the type can have them (6.7.4.1). */
export function qualifiedIfAllowed(
  checker: Checker,
  type: Type,
  qualifiers: Qualifiers,
  place: Node,
): Type {
  if (qualifiers <= (CONST | VOLATILE)) return qualified(type, qualifiers);
  const element = innermostElement(type), { kind } = element;
  const isRestrictWrong = qualifiers & RESTRICT && kind !== "unknown" &&
    (element.kind !== "pointer" || element.pointee.kind === "function");
  if (
    isRestrictWrong || (qualifiers & ATOMIC && (type.kind === "array" || type.kind === "function"))
  ) {
    checker.error(
      "invalid-type",
      place,
      `${quoted(type)} cannot be '${isRestrictWrong ? "restrict" : "_Atomic"}'`,
    );
    return UNKNOWN;
  }
  return qualified(type, qualifiers);
}

function typeOfWords(
  checker: Checker,
  result: Specified,
  words: string[],
  isAfterMacro: boolean,
): Type | undefined {
  const isAuto = words.length === 0 && result.storage === "auto" && checker.dialect.year >= 2023;
  if (isAuto || words[0] === "__auto_type" || result.source === "inferred") {
    if (words.length === 0 || words[0] === "__auto_type") {
      result.source = "inferred";
      if (isAuto) result.storage = undefined;
      return UNKNOWN;
    }
  }
  if (words.length === 0) {
    result.source = "implicit";
    return result.hasMacro || checker.macrosUnknown ? UNKNOWN : checker.scalars.int;
  }
  // In `unsigned WORD x`, the macro may be the rest of the type.
  if (isAfterMacro && words.every((word) => word === "unsigned" || word === "signed")) {
    return UNKNOWN;
  }
  const key = words.length === 1 ? words[0] : words.join(" ");
  let type = checker.builtinTypes.get(key);
  if (type === undefined && (type = basicType(checker.scalars, words))) {
    checker.builtinTypes.set(key, type);
  }
  return type;
}

function addStorageClass(
  checker: Checker,
  result: Specified,
  specifier: StorageClassSpecifier,
): void {
  const keyword = specifier.keyword === "__private_extern__" ? "extern" : specifier.keyword;
  if (keyword === "_Thread_local") result.isThreadLocal = true;
  else if (keyword === "constexpr") result.isConstexpr = true;
  else if (result.storage === undefined || result.storage === keyword) result.storage = keyword;
  else if (checker.dialect.year >= 2023 && (keyword === "auto" || result.storage === "auto")) {
    result.source = "inferred";
    if (keyword !== "auto") result.storage = keyword;
  } else {
    checker.error(
      "invalid-specifiers",
      specifier,
      `'${keyword}' cannot be combined with '${result.storage}'`,
    );
  }
}

function checkTypedefName(checker: Checker, node: TypedefName): Type {
  const binding = findVisible(checker, node.name);
  if (binding === undefined) return checker.note(node, undeclaredType(checker, node.name)).type;
  return checker.noteUse(
    node,
    binding.entity,
    binding.entity.kind === "typedef" ? binding.type : UNKNOWN,
  ).type;
}

function bitIntType(checker: Checker, node: BitIntSpecifier, words: string[]): Type | undefined {
  const width = integerValue(checkIntegerConstant(checker, node.width, "the width of a '_BitInt'"));
  const isSigned = !words.includes("unsigned");
  if (!words.every((word) => word === (isSigned ? "signed" : "unsigned"))) {
    return words.includes("_Complex") ? UNKNOWN : undefined;
  }
  const { bitInt } = checker.scalars.model;
  if (width === undefined || bitInt === undefined) return UNKNOWN;
  const least = isSigned ? 2 : 1;
  if (width >= least && width <= bitInt.maximumWidth) {
    return checker.scalars.bitInt(Number(width), isSigned);
  }
  checker.error(
    "invalid-type",
    node,
    `this '_BitInt' must have ${least} to ${bitInt.maximumWidth} bits, not ${width}`,
  );
  return UNKNOWN;
}

function alignmentOf(checker: Checker, { operand }: AlignmentSpecifier): number {
  if (operand.type !== "TypeName") {
    const bytes = integerValue(checkIntegerConstant(checker, operand, "an alignment"));
    return checkedAlignment(checker, Number(bytes ?? NaN), operand);
  }
  const { type } = checkTypeName(checker, operand);
  if (type.kind === "void") return 1;
  return checker.requireComplete(innermostElement(type), operand, "the operand of 'alignas'")
    ? extentOf(checker.scalars, type).alignment
    : NaN;
}
