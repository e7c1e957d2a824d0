/** Initializers (6.7.11). */
import type { Initializer, InitializerList } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { compatibleUnqualified } from "../compatible.ts";
import type { Value } from "../constants/real.ts";
import { changed, qualified, qualifiersOf, UNKNOWN } from "../construct.ts";
import { beyondLinker, distorts } from "../expressions/addresses.ts";
import { assign, checkValue, requireConstant } from "../expressions/conversions.ts";
import { stringIn } from "../expressions/literals.ts";
import {
  type Constancy,
  DOUBTFUL,
  type Operand,
  RUN_TIME,
  STRICT,
  SYMBOLIC,
} from "../expressions/operand.ts";
import { quoted } from "../print_type.ts";
import type { ArrayType, Type } from "../type.ts";
import { Cursor, isAggregate, isStringFor } from "./cursor.ts";
import { bounded } from "./declarators.ts";

export interface Initialized {
  /** With the length that an array takes from its initializer. */
  type: Type;
  value: Value | undefined;
  constancy: Constancy;
}

/** `canGrow` says that the object may take room for a flexible array member, as a static one may. */
export function checkInitializer(
  checker: Checker,
  type: Type,
  node: Initializer,
  needsConstants: boolean,
  canGrow = false,
): Initialized {
  if (node.type === "InitializerList") {
    return checkList(checker, type, node, needsConstants, canGrow);
  }
  const operand = checkValue(checker, node);
  if (type.kind !== "array") return initializeWith(checker, type, operand, needsConstants);
  const source = operand.type;
  const isLiteral = node.type === "CompoundLiteral";
  if (
    source.kind === "array" &&
    (isLiteral
      ? compatibleUnqualified(type.element, source.element) !== false
      : isStringFor(type, operand))
  ) {
    operand.converted = source;
    return { type: withLength(type, source.length), value: undefined, constancy: SYMBOLIC };
  }
  if (
    source.kind !== "unknown" && type.element.kind !== "unknown" &&
    !(source.kind === "array" && !stringIn(node) && node.type !== "Identifier" && !operand.entity &&
      !isLiteral)
  ) {
    checker.error(
      "invalid-initializer",
      node,
      `a value of type ${quoted(source)} cannot initialize the array ${quoted(type)}`,
    );
  }
  return { type: withLength(type, undefined), value: undefined, constancy: DOUBTFUL };
}

/** For `auto` and `__auto_type`. */
export function inferFromInitializer(
  checker: Checker,
  node: Initializer,
  declared: Type,
  needsConstants: boolean,
): Initialized {
  if (node.type === "InitializerList") {
    checker.error("invalid-initializer", node, "a type cannot be taken from a list in braces");
    return checkList(checker, UNKNOWN, node, false, false);
  }
  const operand = checkValue(checker, node);
  const type = bounded(checker, deduced(declared, operand.converted), node);
  return initializeWith(checker, type, operand, needsConstants);
}

/** `declared` with a part of `source` in place of its unknown base, as in `auto const *p = q`. */
function deduced(declared: Type, source: Type): Type {
  if (declared.kind === "unknown") return qualified(source, qualifiersOf(declared));
  return declared.kind === "pointer" && source.kind === "pointer"
    ? changed(declared, { pointee: deduced(declared.pointee, source.pointee) })
    : UNKNOWN;
}

function initializeWith(
  checker: Checker,
  type: Type,
  operand: Operand,
  needsConstants: boolean,
): Initialized {
  const isAddress = operand.converted.kind === "pointer" && operand.constancy === SYMBOLIC;
  const value = assign(checker, type, operand, "initialize");
  // A linker cannot cut an address short.
  const isNarrow = type.kind === "integer" && type.width > 1 &&
    type.width < checker.scalars.pointerWidth;
  if (isAddress && isNarrow) operand.constancy = RUN_TIME;
  else if (distorts(checker, operand, type)) {
    operand.constancy = Math.max(operand.constancy, beyondLinker(checker));
  }
  if (needsConstants && type.kind !== "unknown") {
    requireConstant(checker, operand, "the initializer of a static object");
  }
  return { type, value, constancy: operand.constancy };
}

function withLength(type: ArrayType, length: number | undefined): Type {
  if (type.bound !== "incomplete") return type;
  return changed(type, { bound: length === undefined ? "unknown" : "fixed", length });
}

function checkList(
  checker: Checker,
  type: Type,
  node: InitializerList,
  needsConstants: boolean,
  canGrow: boolean,
): Initialized {
  const cursor = new Cursor(checker, type);
  if (checker.doubts.mayHideText(node)) cursor.lose();
  let first: Initialized | undefined, constancy = STRICT, stringLength: number | undefined;
  for (const element of node.elements) {
    if (element.type === "MacroInvocation") {
      cursor.lose();
      continue;
    }
    const isDesignated = element.type === "DesignatedInitializer";
    const value = isDesignated ? element.value : element;
    let part = isDesignated
      ? cursor.designate(element.designators)
      : cursor.next(value.type === "InitializerList");
    let result: Initialized;
    if (value.type === "InitializerList") {
      result = checkList(checker, part, value, needsConstants, canGrow && !cursor.isInArray);
    } else {
      const operand = checkValue(checker, value);
      const fillsWhole = first === undefined && !isDesignated && type.kind === "array" &&
        isStringFor(type, operand);
      // clang lets a vector in braces initialize a vector.
      const isCopy = type.kind === "vector" && !type.extended && operand.type.kind === "vector";
      part = fillsWhole || isCopy ? type : cursor.descend(part, operand);
      if (part.kind === "array" && operand.type.kind === "array") {
        if (fillsWhole) stringLength = operand.type.length ?? NaN;
        result = { type: operand.converted = operand.type, value: undefined, constancy: SYMBOLIC };
      } else {result = initializeWith(
          checker,
          stringLength === undefined ? part : UNKNOWN,
          operand,
          needsConstants,
        );}
    }
    if (
      cursor.startsFlexible(part) && (!canGrow || cursor.isInArray) && !checker.isMicrosoft &&
      (value.type !== "InitializerList" || value.elements.length > 0)
    ) {
      checker.error(
        "invalid-initializer",
        value,
        "a flexible array member can be initialized only in a static variable, and in no array",
      );
    }
    cursor.filled();
    first ??= result;
    constancy = Math.max(constancy, result.constancy);
  }
  const length = stringLength ?? cursor.length;
  if (type.kind === "array") {
    type = withLength(type, Number.isSafeInteger(length) ? length : undefined);
  }
  checker.note(node, type);
  if (!isAggregate(type)) {
    return { type, value: first ? first.value : type.kind === "floating" ? 0 : 0n, constancy };
  }
  return { type, value: undefined, constancy: constancy === RUN_TIME ? RUN_TIME : SYMBOLIC };
}
