/** The results of the compilers' built-in functions, and the values of those that are constant. */
import type { BuiltinExpression, CallExpression } from "../../ast/types.ts";
import { builtinResultOf } from "../../target/dialects/builtin_results.ts";
import type { Checker } from "../checker.ts";
import { integerOf, isBitPrecise } from "../classify.ts";
import { compatibleUnqualified } from "../compatible.ts";
import { convertedValue } from "../constants/arithmetic.ts";
import { foldBuiltin } from "../constants/builtins.ts";
import {
  changed,
  complexOf,
  CONST,
  pointerTo,
  qualified,
  UNKNOWN,
  unqualified,
  VOID,
} from "../construct.ts";
import { basicType } from "../declarations/basic_types.ts";
import type { Type } from "../type.ts";
import { checkIntegerConstant, checkValue, integerValue } from "./conversions.ts";
import { checkExpression, checkMacroArguments, checkTypeOrExpression } from "./expressions.ts";
import { stringIn, textOf } from "./literals.ts";
import {
  DOUBTFUL,
  FOLDED,
  IRREGULAR,
  type Operand,
  RUN_TIME,
  STRICT,
  SYMBOLIC,
  TOLERATED,
} from "./operand.ts";

/** A type as the table of results spells it. */
export function spelledType(checker: Checker, spelling: string): Type {
  const { scalars } = checker;
  if (spelling.endsWith(" *")) return pointerTo(spelledType(checker, spelling.slice(0, -2)));
  if (spelling === "const char") return qualified(scalars.char, CONST);
  if (spelling === "size_t") return scalars.size;
  if (spelling === "wchar_t" || spelling === "intmax_t") {
    return scalars.integer(scalars.model.typedefs[spelling]);
  }
  const [, width] = /^uint(\d+)_t$/.exec(spelling) ?? [];
  if (width === "64" && scalars.model.int64) {
    return scalars.sized(scalars.model.int64, false);
  }
  return (width
    ? scalars.ofWidth(Number(width), false)
    : basicType(scalars, spelling.split(" "))) ?? UNKNOWN;
}

const TYPE_CLASSES: Partial<Record<Type["kind"], bigint>> = {
  pointer: 5n,
  floating: 8n,
  complex: 9n,
  struct: 12n,
  union: 13n,
};

export function checkBuiltinCall(checker: Checker, node: CallExpression, name: string): Operand {
  checker.note(node.callee, UNKNOWN);
  if (name === "__builtin_choose_expr" && node.arguments.length === 3) {
    return checkChoice(checker, node);
  }
  const operands = node.arguments.map((argument) => checkValue(checker, argument));
  const type = resultOf(checker, name, operands);
  const result = checker.note(node, type);
  const constancy = operands.reduce((greatest, each) => Math.max(greatest, each.constancy), STRICT);
  if (name === "__builtin_constant_p") {
    // For a variable the answer depends on optimization, unless a constant is needed.
    if (constancy === RUN_TIME) result.holding(0n, TOLERATED);
    else if (constancy <= TOLERATED || stringIn(node.arguments[0])) result.holding(1n, STRICT);
  } else if (name === "__builtin_classify_type") {
    const given = operands[0]?.converted ?? UNKNOWN, integer = integerOf(given);
    // gcc and clang number `_Bool` and `_BitInt` differently.
    const number = integer && integer.width > 1 && !isBitPrecise(integer)
      ? 1n
      : TYPE_CLASSES[given.kind];
    if (number) result.holding(number, STRICT);
  } else if (type.kind !== "unknown" && constancy !== DOUBTFUL) {
    const inputs = operands.map(({ node, value }) => {
      const literal = stringIn(node);
      return literal ? textOf(checker.scalars, literal) : value;
    });
    const value = convertedValue(
      foldBuiltin(checker.scalars, name, inputs),
      type,
      checker.scalars.pointerWidth,
    );
    const least = type.kind === "integer" ? STRICT : FOLDED;
    result.holding(
      value,
      value === undefined
        ? SYMBOLIC
        : constancy === IRREGULAR || constancy === TOLERATED
        ? TOLERATED
        : least,
    );
  }
  // The types of the parameters are not known here.
  for (const operand of operands) operand.converted = UNKNOWN;
  return result;
}

function resultOf(checker: Checker, name: string, [first, ...rest]: Operand[]): Type {
  const spelling = builtinResultOf(name), argument = first?.converted ?? UNKNOWN;
  if (name === "__builtin_shufflevector" && argument.kind === "vector") {
    return rest.length > 1 ? changed(argument, { length: rest.length - 1 }) : argument;
  }
  switch (spelling) {
    case undefined:
      return UNKNOWN;
    case "void":
      return VOID;
    case "the argument":
      return argument;
    case "the pointee":
      return argument.kind === "pointer" ? unqualified(argument.pointee) : UNKNOWN;
    case "the element":
      return argument.kind === "vector" ? argument.element : UNKNOWN;
    case "the argument, complex":
      return argument.kind === "floating" ? complexOf(argument) : UNKNOWN;
    default:
      return spelledType(checker, spelling);
  }
}

function checkChoice(checker: Checker, node: CallExpression): Operand {
  const test = integerValue(checkIntegerConstant(checker, node.arguments[0], "the condition"));
  const first = checkExpression(checker, node.arguments[1]),
    second = checkExpression(checker, node.arguments[2]);
  if (test === undefined) return checker.note(node, UNKNOWN);
  const chosen = test === 0n ? second : first;
  return checker.note(node, chosen.type).standingFor(chosen);
}

export function checkBuiltinExpression(checker: Checker, node: BuiltinExpression): Operand {
  const [first, second] = node.arguments;
  if (
    node.arguments.length !== 2 || first.type === "BalancedTokens" ||
    second.type === "BalancedTokens"
  ) {
    checkMacroArguments(checker, node.arguments);
    return checker.note(node, UNKNOWN);
  }
  const a = checkTypeOrExpression(checker, first), b = checkTypeOrExpression(checker, second);
  switch (node.name) {
    case "__builtin_va_arg":
      checker.requireComplete(b.type, second, "the argument to read");
      return checker.note(node, unqualified(b.type)).holding(undefined, RUN_TIME);
    case "__builtin_convertvector":
    case "__builtin_astype":
      return checker.note(node, unqualified(b.type));
    case "__builtin_bit_cast":
      return checker.note(node, unqualified(a.type));
    case "__builtin_types_compatible_p": {
      // gcc ignores `_Atomic` here, and clang does not.
      const matches = compatibleUnqualified(a.type, b.type) && a.type.atomic === b.type.atomic,
        result = checker.note(node, checker.scalars.int);
      return matches === undefined ? result : result.holding(matches ? 1n : 0n, STRICT);
    }
    default:
      return checker.note(node, UNKNOWN);
  }
}
