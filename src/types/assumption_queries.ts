/** `assumptionsOf`: puts together the doubts of a node, an entity or a type. */
import type { Span } from "../source/diagnostic.ts";
import { type Doubt, joinDoubts } from "../source/doubt.ts";
import type { Checker } from "./checker.ts";
import { isRecord } from "./classify.ts";
import type { EntityState } from "./entity.ts";
import type { Fact } from "./facts.ts";
import type { Assumption } from "./program.ts";
import { taggedOf } from "./tagged.ts";
import type { Type } from "./type.ts";

export function listed(doubt: Doubt | undefined): Assumption[] {
  return [
    ...(doubt?.macros ?? []).map((name): Assumption => ({ kind: "macro", name })),
    ...(doubt?.headers ?? []).map((name): Assumption => ({ kind: "header", name })),
  ];
}

/** `fact` is about the node, and `entity` is what its name denotes. */
export function doubtOfNode(
  checker: Checker,
  node: Span,
  fact: Fact | undefined,
  entity: EntityState | undefined,
): Doubt | undefined {
  return [entity && doubtOfEntity(checker, entity), fact && doubtOfType(checker, fact.type)]
    .reduce(joinDoubts, checker.assumptions.in(node));
}

export function doubtOfEntity(checker: Checker, entity: EntityState): Doubt | undefined {
  const { assumptions } = checker, { kind, declaredType, declarations } = entity;
  if (kind === "label") return undefined;
  return (kind === "tag" ? [] : declarations)
    .flatMap((name) => [assumptions.ofDeclaration(name), assumptions.ofUnknownMacros(name)])
    .reduce(joinDoubts, doubtOfType(checker, declaredType));
}

/** A pointer does not rest on the layout of what it points to. */
export function doubtOfType(checker: Checker, outermost: Type): Doubt | undefined {
  const { assumptions, typeNames } = checker;
  const lacking: Doubt = { macros: [], headers: checker.doubts.headers };
  // Each part is listed with whether its layout matters.
  const parts = new Map([[outermost, true]]);
  let doubt: Doubt | undefined;
  const add = (part: Doubt | undefined): void => void (doubt = joinDoubts(doubt, part));
  for (const [type, isByValue] of parts) {
    add(assumptions.markOf(type));
    const named = type.typedef && typeNames.get(type.typedef);
    for (const name of named?.declared ?? []) add(assumptions.ofDeclaration(name));
    if (type.kind === "unknown" || (type.kind === "array" && type.bound === "unknown")) {
      add(lacking);
    }
    if (type.kind === "pointer") parts.set(type.pointee, parts.get(type.pointee) ?? false);
    else if ("element" in type) parts.set(type.element, parts.get(type.element) || isByValue);
    else if (type.kind === "function") {
      for (const part of [type.returns, ...type.parameters.map(({ type }) => type)]) {
        if (parts.get(part) === false) add(assumptions.ofLayout(part));
        parts.set(part, true);
      }
    } else if (isByValue && (isRecord(type) || type.kind === "enum")) {
      const tagged = taggedOf(type);
      add(tagged.doubt);
      if (("layout" in tagged ? tagged.layout : tagged.underlying) === undefined) add(lacking);
    }
  }
  return doubt;
}
