/** Gathers the attributes of an entity or type from its declarations. It indexes only when asked. */
import { declaredName } from "../ast/declared.ts";
import { hasBraces } from "../ast/specifier_kinds.ts";
import type { Annotation, Attribute, AttributeSpecifier, Node, Specifier } from "../ast/types.ts";
import { plainAttributeName } from "../target/dialects/attribute_name.ts";
import { declaratorOf } from "./assumptions.ts";
import type { Checker } from "./checker.ts";
import { isRecord } from "./classify.ts";
import { annotationsOfTag } from "./declarations/tags.ts";
import type { NameIndex } from "./name_index.ts";
import type { AppliedAttribute, Entity } from "./program.ts";
import { taggedOf } from "./tagged.ts";
import type { Type } from "./type.ts";

/** GNU's names for what C23 and Microsoft call otherwise. */
const GNU_NAMES: ReadonlyMap<string, string> = new Map([
  ["standard nodiscard", "warn_unused_result"],
  ["standard maybe_unused", "unused"],
  ["standard _Noreturn", "noreturn"],
  ["declspec align", "aligned"],
  ["declspec restrict", "malloc"],
  ["keyword align", "aligned"],
]);

export class AttributeIndex {
  private readonly checker: Checker;
  private readonly names: NameIndex;
  /** For a tag's definition or a label, those of its attributes that lie outside its node. */
  private outside: Map<Node, readonly Node[]> | undefined;

  constructor(checker: Checker, names: NameIndex) {
    this.checker = checker;
    this.names = names;
  }

  ofEntity(entity: Entity): AppliedAttribute[] {
    const { kind, type } = entity;
    const inherits = kind === "typedef" || kind === "tag" || kind === "function";
    return normalized([...this.onDeclarations(entity), ...inherits ? this.onType(type) : []]);
  }

  ofType(type: Type): AppliedAttribute[] {
    return normalized(this.onType(type));
  }

  private onType(type: Type | undefined): Node[] {
    const { typeNames } = this.checker, lists: Node[][] = [];
    for (let typedef = type?.typedef; typedef; typedef = typedef.type.typedef) {
      lists.push(this.onDeclarations(typeNames.get(typedef)));
    }
    if (type && (isRecord(type) || type.kind === "enum")) {
      const tagged = taggedOf(type), { definition } = tagged;
      lists.push(this.onDeclarations(typeNames.get(tagged)));
      if (definition) lists.push([...definition.attributes, ...this.outsideOf(definition)]);
    }
    return lists.flat();
  }

  private onDeclarations(entity: Entity | undefined): Node[] {
    return (entity?.declarations ?? []).flatMap((name) => {
      const node = this.names.declarationOf(name);
      switch (node?.type) {
        case "Declaration":
        case "MemberDeclaration": {
          const own = declaratorOf<(typeof node.declarators)[number]>(node.declarators, name);
          return own ? onDeclarator(node.specifiers, own, name) : [];
        }
        case "FunctionDefinition":
        case "ParameterDeclaration":
          return onDeclarator(node.specifiers, node, name);
        case "NamedLabel":
          return [...this.outsideOf(node), ...node.attributes];
        case "Enumerator":
        case "EnumSpecifier":
        case "StructOrUnionSpecifier":
          return node.attributes;
        default:
          return [];
      }
    });
  }

  private outsideOf(node: Node): readonly Node[] {
    return (this.outside ??= outsideAttributesIn(this.checker.root)).get(node) ?? [];
  }
}

/** It reads every field, since `walk` would bring its tables into the bundle. */
function outsideAttributesIn(root: Node): Map<Node, readonly Node[]> {
  const found = new Map<Node, readonly Node[]>(), pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "AttributedStatement" && node.body.type === "LabeledStatement") {
      found.set(node.body.labels[0], node.attributes);
    } else if ("specifiers" in node) {
      const definition = node.specifiers.find(hasBraces);
      if (definition) found.set(definition, annotationsOfTag(node.specifiers));
    }
    for (const child of Object.values(node).flat()) if (child?.type) pending.push(child);
  }
  return found;
}

/** What stands on one declarator, if that declares `name`. It may hold more than attributes. */
function onDeclarator(
  specifiers: readonly Specifier[],
  { declarator, attributes }: Extract<Node, { declarator: unknown; attributes: Annotation[] }>,
  name: Node,
): Node[] {
  if (declaredName(declarator) !== name) return [];
  const ofTag: readonly Node[] = annotationsOfTag(specifiers);
  // After a specifier or a `*`, C23's brackets belong to that type (6.7.1, 6.7.7.2).
  const isBracketed = (each: Node): boolean =>
    each.type === "AttributeSpecifier" && each.syntax === "standard";
  const first = specifiers.findIndex(({ type }) =>
    type !== "AttributeSpecifier" && type !== "MacroInvocation" && type !== "ExtensionSpecifier"
  );
  const lists: Node[][] = [
    specifiers.filter((each, at) =>
      !ofTag.includes(each) && (first < 0 || at < first || !isBracketed(each))
    ),
    attributes,
  ];
  for (
    let part = declarator;
    part && part.type !== "IdentifierDeclarator";
    part = part.declarator
  ) {
    if (part.type === "AttributedDeclarator") lists.push(part.attributes);
    else if (part.type === "PointerDeclarator") {
      lists.push(part.qualifiers.filter((each) => !isBracketed(each)));
    }
  }
  return lists.flat().sort((a, b) => a.start - b.start);
}

function normalized(nodes: readonly Node[]): AppliedAttribute[] {
  return [...new Set(nodes)].flatMap((node): AppliedAttribute[] => {
    if (node.type === "AttributeSpecifier") {
      return node.attributes.map((each) => ({
        name: nameOf(each, node.syntax),
        arguments: each.arguments ?? [],
        node: each,
      }));
    }
    if (node.type === "AlignmentSpecifier") {
      return [{ name: "aligned", arguments: [node.operand], node }];
    }
    const isNoreturn = node.type === "FunctionSpecifier" && node.keyword === "_Noreturn";
    return isNoreturn ? [{ name: "noreturn", arguments: [], node }] : [];
  });
}

function nameOf({ prefix, name }: Attribute, syntax: AttributeSpecifier["syntax"]): string {
  let plain = plainAttributeName(name);
  if (syntax === "keyword") plain = plain.replace(/^_+/, "");
  if (prefix === null) return GNU_NAMES.get(`${syntax} ${plain}`) ?? plain;
  const vendor = plainAttributeName(prefix);
  return ["gnu", "clang", "_Clang"].includes(vendor) ? plain : `${vendor}::${plain}`;
}
