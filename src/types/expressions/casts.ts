/** The expressions that a type name steers: casts (6.5.5), compound literals and `_Generic`. */
import type { CastExpression, CompoundLiteral, GenericSelection } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import {
  hasVariableSize,
  isArithmetic,
  isBool,
  isInteger,
  isPointerLike,
  isRecord,
  isScalar,
  isVariablyModified,
} from "../classify.ts";
import { compatible, compatibleUnqualified } from "../compatible.ts";
import { convertedValue } from "../constants/arithmetic.ts";
import { UNKNOWN, unqualified } from "../construct.ts";
import { checkTypeName } from "../declarations/declarators.ts";
import { checkInitializer } from "../declarations/initializers.ts";
import { quoted } from "../print_type.ts";
import type { Type } from "../type.ts";
import { asCondition, beyondLinker, distorts } from "./addresses.ts";
import { checkValue } from "./conversions.ts";
import { checkExpression } from "./expressions.ts";
import { FOLDED, type Operand, RUN_TIME, STRICT, SYMBOLIC } from "./operand.ts";
import { convertsVector } from "./vectors.ts";

export function checkCast(checker: Checker, node: CastExpression): Operand {
  const type = unqualified(checkTypeName(checker, node.typeName).type);
  // `(T) * p` with an unknown `T` may be no cast at all.
  const isGuess = type.kind === "unknown" && node.argument.type === "UnaryExpression" ? 1 : 0;
  checker.quiet += isGuess;
  const operand = checkValue(checker, node.argument);
  checker.quiet -= isGuess;
  const source = operand.converted;
  if (!canCast(checker, type, source)) {
    checker.error(
      "invalid-cast",
      node,
      `a value of type ${quoted(source)} cannot be cast to ${quoted(type)}`,
    );
    return checker.note(node, UNKNOWN);
  }
  const result = checker.note(node, type);
  if (type.kind === "unknown") return result;
  // Microsoft's compiler takes an enumeration for an `int` before it is defined.
  if (type.kind === "enum" && !checker.isMicrosoft) checker.requireComplete(type, node, "the cast");
  // The second kind is a null pointer constant.
  const staysStrict = isInteger(type)
    ? isArithmetic(source)
    : type.kind === "pointer" && isInteger(source);
  const { pointerWidth } = checker.scalars;
  const { value, constancy } = isBool(type) ? asCondition(operand) : operand;
  const least = distorts(checker, operand, type)
    ? beyondLinker(checker)
    : staysStrict
    ? STRICT
    : FOLDED;
  // The place in the object is only followed through pointers.
  if (isScalar(type) && !isBool(type)) result.within(operand, type.kind === "pointer" ? 0 : NaN);
  return result.holding(convertedValue(value, type, pointerWidth), Math.max(constancy, least));
}

function canCast(checker: Checker, target: Type, source: Type): boolean {
  if (target.kind === "void" || target.kind === "unknown" || source.kind === "unknown") return true;
  if (isRecord(target)) {
    // GNU C casts to a union from the type of any member.
    const members = target.kind === "union" ? target.record.members ?? [] : [];
    return [target, ...members.map(({ type }) => type)].some((type) =>
      compatibleUnqualified(type, source) !== false
    );
  }
  if (target.kind === "vector" || source.kind === "vector") {
    return convertsVector(checker, target, source, true);
  }
  if (!isScalar(target) || !isScalar(source)) return false;
  if (isPointerLike(target) === isPointerLike(source)) return true;
  return isInteger(target) || isInteger(source);
}

export function checkCompoundLiteral(checker: Checker, node: CompoundLiteral): Operand {
  let { type } = checkTypeName(checker, node.typeName, true);
  if (type.kind === "function" || hasVariableSize(type)) {
    checker.error(
      "invalid-type",
      node.typeName,
      `a compound literal cannot have the type ${quoted(type)}`,
    );
    type = UNKNOWN;
  } else if (
    type.kind !== "array" && !checker.requireComplete(type, node.typeName, "the compound literal")
  ) type = UNKNOWN;
  const initialized = checkInitializer(checker, type, node.initializer, checker.scopes.depth === 0);
  return checker.note(node, initialized.type).at(
    undefined,
    isStaticLiteral(checker, node) || type.kind !== "array" ? SYMBOLIC : RUN_TIME,
  ).within({ base: node, offset: 0 });
}

export function isStaticLiteral(checker: Checker, { typeName }: CompoundLiteral): boolean {
  return checker.function === undefined ||
    typeName.specifiers.some((each) =>
      each.type === "StorageClassSpecifier" && each.keyword !== "register"
    );
}

export function checkGenericSelection(checker: Checker, node: GenericSelection): Operand {
  const { controlling } = node;
  const type = controlling.type === "TypeName"
    ? checkTypeName(checker, controlling).type
    : checkValue(checker, controlling).converted;
  const seen: Type[] = [];
  let chosen: Operand | undefined, fallback: Operand | undefined, isSure = true;
  for (const association of node.associations) {
    const { typeName } = association;
    const listed = typeName && checkTypeName(checker, typeName).type;
    const operand = checkExpression(checker, association.expression);
    const matches = listed && compatible(type, listed);
    if (listed ? seen.some((earlier) => compatible(earlier, listed)) : fallback) {
      checker.error(
        "invalid-selection",
        typeName ?? association,
        `${listed ? quoted(listed) : "'default'"} is listed twice`,
      );
    } else if (matches && chosen) {
      checker.error("invalid-selection", association, `two associations match ${quoted(type)}`);
    }
    if (listed && controlling.type !== "TypeName") {
      checker.requireComplete(listed, association, "the association");
      if (listed.kind === "function" || isVariablyModified(listed)) {
        checker.error(
          "invalid-selection",
          association,
          `an association cannot have the type ${quoted(listed)}`,
        );
      }
    }
    if (listed === null) fallback = operand;
    else if (seen.length < MOST_COMPARED) seen.push(listed);
    if (matches) chosen = operand;
    if (matches === undefined) isSure = false;
  }
  if (isSure) chosen ??= fallback;
  if (chosen) return checker.note(node, chosen.type).standingFor(chosen);
  if (isSure) {
    checker.error(
      "invalid-selection",
      controlling,
      `no association of '_Generic' matches ${quoted(type)}`,
    );
  }
  return checker.note(node, UNKNOWN);
}

/** Looking for duplicates takes quadratic time, so each type is compared with so many at most. */
const MOST_COMPARED = 200;
