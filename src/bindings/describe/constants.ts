// Collects a library's constants: its enumerators, its `static const` objects and its macros.

import { declaredName } from "../../ast/declared.ts";
import type { MacroDefinition } from "../../preprocess/mod.ts";
import type { Entity } from "../../../types.ts";
import type { BoundConstant, SkippedItem } from "../description.ts";
import { assumedBy } from "./assumptions.ts";
import { type DescribedValue, describeValue, valueOfExpression } from "./constant_values.ts";
import type { HeaderIndex } from "./header_index.ts";
import { evaluateMacros } from "./macro_constants.ts";
import type { Headers } from "./macro_expansion.ts";
import type { Selection } from "./selection.ts";

/** An entity that one of the library's files declares. */
export interface LibraryEntity {
  entity: Entity;
  file: string;
}

export interface Constants {
  constants: BoundConstant[];
  /** A macro with an `alias` is left out only if that name is. */
  skipped: (SkippedItem & { alias?: string })[];
}

export function isConstant({ kind, linkage }: Entity): boolean {
  return kind === "enumerator" || (kind === "object" && linkage === "internal");
}

export function collectConstants(
  headers: Headers,
  index: HeaderIndex,
  declared: readonly LibraryEntity[],
  selection: Selection,
): Constants {
  const constants = new Map<string, BoundConstant>();
  const skipped: Constants["skipped"] = [];

  for (const { entity, file } of declared.filter(({ entity }) => isConstant(entity))) {
    const { name, kind, declarations } = entity;
    const objection = selection.objection(name, file);
    const value = objection === undefined ? valueOfEntity(entity, index) : undefined;
    const assumed = assumedBy(index.program, entity);
    if (value === undefined) {
      const reason = objection ??
        (kind === "enumerator"
          ? "its value is not known"
          : "it is static, so it has no symbol, and it is no constant number or string");
      skipped.push({ name, kind: "constant", file, reason });
    } else if (kind === "enumerator") {
      const comment = index.commentOn(index.program.declarationOf(declarations[0]));
      constants.set(name, { name, file, ...comment, origin: "enumerator", ...value, ...assumed });
    } else {
      const comment = index.commentAround(declarations);
      constants.set(name, { name, file, ...comment, origin: "object", ...value, ...assumed });
    }
  }

  const all = index.result.macros ?? [];
  const own = byName(all.filter(({ range }) => selection.covers(range.file)));
  const latest = byName(all);
  const objectionTo = ({ name, range }: MacroDefinition): string | undefined =>
    selection.objection(name, range.file) ??
      (latest.get(name)?.parameters ? "it is a function-like macro" : undefined);
  const wanted = [...own.values()].filter((macro) => objectionTo(macro) === undefined);
  const meanings = evaluateMacros(headers, wanted.map(({ name }) => name), latest);
  for (const [name, macro] of own) {
    const { file } = macro.range;
    const meaning = meanings.get(name) ?? { reason: objectionTo(macro) ?? "" };
    if ("reason" in meaning) {
      skipped.push({ name, kind: "macro", file, ...meaning });
      continue;
    }
    // After `#define A A`, or a macro that hides an enumerator, the name means what the macro does.
    const comment = index.commentOf(macro) ?? constants.get(name)?.comment;
    const origin = constants.get(name)?.origin ?? "macro";
    constants.set(name, {
      name,
      file,
      ...comment !== undefined && { comment },
      origin,
      ...meaning,
    });
  }
  return { constants: [...constants.values()], skipped };
}

/** The last definition of each name. */
function byName(macros: readonly MacroDefinition[]): Map<string, MacroDefinition> {
  return new Map(macros.map((macro) => [macro.name, macro]));
}

function valueOfEntity(entity: Entity, { program }: HeaderIndex): DescribedValue | undefined {
  const { value, type, definition } = entity;
  if (value !== undefined) return describeValue(program, value, type);
  const pointee = type?.kind === "pointer" ? type.pointee : type?.kind === "array" && type.element;
  if (!pointee || !(type?.const || pointee.const) || definition === undefined) return undefined;
  const declaration = program.declarationOf(definition);
  const initializer = declaration?.type === "Declaration" &&
    declaration.declarators.find(({ declarator }) => declaredName(declarator) === definition)
      ?.initializer;
  if (!initializer || initializer.type === "InitializerList") return undefined;
  return valueOfExpression(program, initializer, type);
}
