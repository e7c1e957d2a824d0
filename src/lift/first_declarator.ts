/**
 * The grammar takes the first name of a declaration for a typedef name. This finds where it is, or
 * may be, the name declared instead: `static x = 1;`, `main() {}`, `typedef float _Float32;`.
 */
import { isTypedefKeyword } from "../ast/specifier_kinds.ts";
import type { AnySpecifier } from "../ast/any_phase.ts";
import {
  asAbstract,
  asNamed,
  coreOf,
  declaresFunction,
  isAnnotation,
  nameFromSpecifiers,
} from "../ast/readings/declarator_forms.ts";
import { OPTIONAL_TYPE_KEYWORDS } from "../target/dialects/optional_types.ts";
import { isSuffix, layersOf, withLayers } from "../ast/readings/macros/open_head.ts";
import type { Declarator, Unresolved } from "../ast/types.ts";
import type { TrailingAnnotations } from "./declarators.ts";
import type { DeclarationStart } from "./parameters.ts";

/** What a declaration allows of its first declarator. */
export interface DeclaratorRules {
  atFileScope: boolean;
  /** Whether it may be left out, as in `struct s;` and `int : 3;`. */
  mayBeAbsent: boolean;
  mustBeFunction: boolean;
}

/** Whether the last word of `specifiers` could be a declared name, with `int` left out. */
export function mayOmitInt(
  specifiers: AnySpecifier[],
  declarator: Declarator<Unresolved> | null,
  atFileScope: boolean,
): boolean {
  if (declarator?.type === "IdentifierDeclarator" || declarator?.type === "PointerDeclarator") {
    return false;
  }
  const form = nameFromSpecifiers(specifiers, declarator);
  if (!form || isOptionalKeyword(specifiers[form.specifiers.length])) return false;
  // Only at file scope may a declaration have no specifier at all (C89 3.7.1).
  return atFileScope ||
    form.specifiers.some((specifier) =>
      specifier.type !== "AttributeSpecifier" && specifier.type !== "ExtensionSpecifier"
    );
}

function isOptionalKeyword(specifier: AnySpecifier | undefined): boolean {
  return specifier?.type === "TypedefName" && OPTIONAL_TYPE_KEYWORDS.includes(specifier.name);
}

/** Whether this is a header's stand-in for a type that the compiler lacks. */
function declaresOptionalKeyword({ specifiers, declarator }: DeclarationStart): boolean {
  const words = specifiers.filter((specifier) => !isAnnotation(specifier));
  return !declarator && words.length > 2 && isOptionalKeyword(words.at(-1)) &&
    words.some(isTypedefKeyword);
}

/** In `DECLARE(8, name)[2]` only the macro can hold the name. */
export function withMacroAsName(
  { specifiers, declarator }: DeclarationStart,
): DeclarationStart & { isAmbiguous: false } | null {
  const macro = specifiers.at(-1);
  const { layers, core } = layersOf(declarator && asAbstract(declarator));
  if (
    macro?.type !== "MacroInvocation" || macro.argumentText === null || core ||
    !layers.every(isSuffix)
  ) return null;
  const { start, end } = macro;
  return {
    specifiers: specifiers.slice(0, -1),
    declarator: withLayers(layers, {
      type: "MacroDeclarator",
      start,
      end,
      macro,
      declarator: null,
    }),
    isAmbiguous: false,
  };
}

/** The reading to store, and whether there is a second; null if no reading meets the rules. */
export function settleFirstDeclarator(
  typed: DeclarationStart,
  trailing: TrailingAnnotations,
  rules: DeclaratorRules,
): DeclarationStart & { isAmbiguous: boolean } | null {
  const { specifiers, declarator } = typed;
  const named = declarator && coreOf(declarator) ? asNamed(declarator) : null;
  const fitsAsType = declarator
    ? named !== null && (!rules.mustBeFunction || declaresFunction(named))
    : rules.mayBeAbsent;
  const isStandIn = !declarator && declaresOptionalKeyword(typed);
  const form = isStandIn || mayOmitInt(specifiers, declarator, rules.atFileScope)
    ? nameFromSpecifiers(specifiers, declarator)
    : null;
  if (!form || (rules.mustBeFunction && !declaresFunction(form.declarator))) {
    return fitsAsType
      ? { specifiers, declarator: named, isAmbiguous: false }
      : withMacroAsName(typed);
  }
  if (fitsAsType && !isStandIn) return { specifiers, declarator, isAmbiguous: true };
  trailing.attributes.unshift(...form.attributes);
  return { specifiers: form.specifiers, declarator: form.declarator, isAmbiguous: false };
}
