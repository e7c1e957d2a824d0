// What a bundled target answers to `__has_attribute` and its kin.

import { plainAttributeName } from "../../target/dialects/attribute_name.ts";
import { hasAttribute, isStandardAttribute } from "../../target/dialects/attributes.ts";
import { hasBuiltin } from "../../target/dialects/builtins.ts";
import {
  CLANG_VENDORS,
  compilerHas,
  type Dialect,
  hasSyntax,
  patternOf,
} from "../../target/dialects/dialect.ts";
import { keywordsOf } from "../../target/dialects/keywords.ts";

const OPERATORS: readonly string[] = [
  "__has_attribute",
  "__has_builtin",
  "__has_c_attribute",
  "__has_embed",
  "__has_extension",
  "__has_feature",
];

/** A program that sees `__clang__` uses these without asking for them. */
const CLANG_OPERATORS = [
  "__building_module",
  "__has_declspec_attribute",
  "__has_warning",
  "__is_identifier",
];

export function defaultOperators(isClang: boolean): readonly string[] {
  return isClang ? [...OPERATORS, ...CLANG_OPERATORS] : OPERATORS;
}

/** C23 6.7.13 gives each standard attribute this value. */
const STANDARD_ATTRIBUTE_VERSION = 202311;

const C11_FEATURES = patternOf(
  "c_alignas c_alignof c_atomic c_generic_selections c_static_assert c_thread_local",
);
const CLANG_FEATURES = patternOf(`nullability enumerator_attributes attribute_availability
  attribute_(availability|deprecated|unavailable)_with_message`);

export function defaultAnswer(operator: string, operand: string, dialect: Dialect): number {
  if (operator === "__has_builtin") return Number(hasBuiltin(operand, dialect));
  if (operator === "__is_identifier") {
    return Number(!keywordsOf(dialect).some(({ word }) => word === operand));
  }
  // No module is being built, and no warning is ever given that a program could turn off.
  if (CLANG_OPERATORS.includes(operator)) return 0;
  const words = operand.split("::").map((word) => plainAttributeName(word.trim()));
  const [first, second] = words;
  if (operator === "__has_extension" || operator === "__has_feature") {
    return Number(hasFeature(first, dialect, operator === "__has_extension"));
  }
  if (words.length > 1) return Number(first === "gnu" && hasAttribute(second, dialect));
  if (operator === "__has_attribute") return Number(hasAttribute(first, dialect));
  return isStandardAttribute(first) ? STANDARD_ATTRIBUTE_VERSION : 0;
}

function hasFeature(name: string, dialect: Dialect, asExtension: boolean): boolean {
  if (name === "blocks") return hasSyntax(dialect, "blocks");
  if (CLANG_FEATURES.test(name)) return compilerHas(dialect, { vendors: CLANG_VENDORS });
  return (asExtension || dialect.year >= 2011) && C11_FEATURES.test(name);
}
