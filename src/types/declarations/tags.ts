/** Finds or declares the type that a tag names (6.7.3.4). */
import { hasBraces } from "../../ast/specifier_kinds.ts";
import type {
  Annotation,
  EnumSpecifier,
  Specifier,
  StructOrUnionSpecifier,
} from "../../ast/types.ts";
import { canonicalName } from "../../lexical/names.ts";
import { plainAttributeName } from "../../target/dialects/attribute_name.ts";
import type { Checker } from "../checker.ts";
import { isRecord } from "../classify.ts";
import { copyOf, PLAIN } from "../construct.ts";
import { EnumerationState, RecordState, taggedOf } from "../tagged.ts";
import type { EnumType, RecordType } from "../type.ts";

type TagSpecifier = StructOrUnionSpecifier | EnumSpecifier;

export function definesTag(specifiers: readonly Specifier[]): boolean {
  return specifiers.some(hasBraces);
}

/**
 * The annotations among `specifiers` that belong to the type that they define: GNU's straight after
 * the `}`, `__declspec(align)` and `__packed` before the keyword, and any unknown macro.
 */
export function annotationsOfTag(specifiers: readonly Specifier[]): Annotation[] {
  const at = specifiers.findIndex(hasBraces), found: Annotation[] = [];
  if (at < 0) return found;
  for (const each of specifiers.slice(0, at)) {
    const isOfType = each.type === "AttributeSpecifier" &&
      each.attributes.some(({ name }) =>
        name === "__packed" || (each.syntax === "declspec" && plainAttributeName(name) === "align")
      );
    if (isOfType || each.type === "MacroInvocation") found.push(each);
  }
  for (const each of specifiers.slice(at + 1)) {
    const isOfType = each.type === "AttributeSpecifier" &&
      (each.syntax === "gnu" || each.syntax === "keyword");
    if (!isOfType && each.type !== "MacroInvocation") break;
    found.push(each);
  }
  return found;
}

function newType(node: TagSpecifier): RecordType | EnumType {
  const tag = node.tag ? canonicalName(node.tag.name) : undefined;
  return node.type === "EnumSpecifier"
    ? copyOf({ kind: "enum", ...PLAIN, enumeration: new EnumerationState(tag) })
    : copyOf({ kind: node.keyword, ...PLAIN, record: new RecordState(tag) });
}

/** The type has no definition yet if `node` is one. */
export function typeOfTag(
  checker: Checker,
  node: StructOrUnionSpecifier,
  standsAlone: boolean,
): RecordType;
export function typeOfTag(checker: Checker, node: EnumSpecifier, standsAlone: boolean): EnumType;
export function typeOfTag(
  checker: Checker,
  node: TagSpecifier,
  standsAlone: boolean,
): RecordType | EnumType {
  const { tag } = node, { scopes } = checker;
  if (tag === null) return newType(node);
  const name = canonicalName(tag.name), isDefinition = hasBraces(node);
  const declares = isDefinition ||
    (standsAlone && (node.type === "StructOrUnionSpecifier" || node.underlyingType !== null));
  let binding = scopes.lookup(name, "tag");
  if (binding === undefined && !declares && checker.declarationsMissing) {
    const type = newType(node);
    binding = scopes.latest(name, "tag") ??
      scopes.bindBeforeFile(checker.newEntity("tag", name, type, checker.root), type);
  }
  const isNew = binding === undefined || (declares && binding.depth !== scopes.depth);
  if (binding === undefined || isNew) {
    const type = newType(node);
    binding = scopes.bind(checker.newEntity("tag", name, type), type, "tag", tag.start);
  }
  const { entity, type } = binding, keyword = node.type === "EnumSpecifier" ? "enum" : node.keyword;
  if (isNew || declares) checker.noteDeclaration(tag, entity, type, node);
  else checker.noteUse(tag, entity, type);
  if (type.kind !== keyword || !(isRecord(type) || type.kind === "enum")) {
    const earlier = { place: entity.declared[0], message: "it is declared here" };
    checker.error(
      "conflicting-types",
      tag,
      `'${name}' is the tag of ${
        type.kind === "enum" ? "an" : "a"
      } ${type.kind}, so '${keyword}' cannot name it`,
      earlier,
    );
    return newType(node);
  }
  if (!isDefinition) return type;
  if (taggedOf(type).definition === undefined) {
    entity.definition = tag;
    return type;
  }
  // C23 lets a definition be repeated.
  if (checker.dialect.year < 2023) {
    checker.errorUnlessHidden("redefinition", tag, `'${keyword} ${name}' is defined twice`, {
      place: entity.definition,
      message: "it is first defined here",
    });
  }
  return newType(node);
}
