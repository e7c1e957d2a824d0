/** Structs and unions (6.7.3.2). Each is laid out when it is complete, so nesting never recurses. */
import type {
  Annotation,
  MemberDeclaration,
  MemberDeclarator,
  Name,
  Node,
  StructOrUnionSpecifier,
} from "../../ast/types.ts";
import { joinDoubts } from "../../source/doubt.ts";
import type { Checker } from "../checker.ts";
import { integerOf, isInteger, isRecord } from "../classify.ts";
import { innermostElement, UNKNOWN } from "../construct.ts";
import { checkIntegerConstant, integerValue } from "../expressions/conversions.ts";
import { layOut } from "../layout/layout.ts";
import type { Field } from "../layout/record_layout.ts";
import { preferredAlignmentOf } from "../layout/sizes.ts";
import { quoted } from "../print_type.ts";
import { type MemberPath, recordOf, type RecordState } from "../tagged.ts";
import type { RecordMember, RecordType, Type } from "../type.ts";
import {
  alignmentOfType,
  type Attributes,
  inheritedAttributes,
  NO_ATTRIBUTES,
  withAnnotations,
} from "./attributes.ts";
import { checkStaticAssertion, mayBeAttributeOfTag } from "./declarations.ts";
import { checkDeclarator } from "./declarators.ts";
import { checkSpecifiers, forbidStorage, type Specified } from "./specifiers.ts";
import { typeOfTag } from "./tags.ts";

/** A record while its members are read. */
interface OpenRecord {
  node: StructOrUnionSpecifier;
  record: RecordState;
  members: RecordMember[];
  fields: Field[];
  /** The names in `counted_by`, which may be those of later members. */
  counts: Name[];
}

/** `annotations` are those among the specifiers around it that belong to it. */
export function checkRecord(
  checker: Checker,
  node: StructOrUnionSpecifier,
  annotations: readonly Annotation[],
  standsAlone: boolean,
): RecordType {
  const type = typeOfTag(checker, node, standsAlone), record = recordOf(type);
  checker.note(node, type);
  const attributes = withAnnotations(
    checker,
    inheritedAttributes(checker, record.attributes),
    node.attributes,
  );
  if (record.definition === undefined) record.attributes = attributes;
  if (node.members === null) return type;
  record.definition = node;
  record.partial = checker.doubts.mayHideText(node);
  const draft: OpenRecord = { node, record, members: [], fields: [], counts: [] };
  for (const member of node.members) {
    if (member.type === "MemberDeclaration") addMembers(checker, draft, member);
    else if (member.type === "StaticAssertDeclaration") checkStaticAssertion(checker, member);
    else if (member.type === "MacroInvocation" || member.type === "ErrorNode") {
      record.partial = true;
    }
  }
  record.attributes = withAnnotations(checker, attributes, annotations);
  record.doubt = checker.assumptions.ofDefinition(node, annotations);
  complete(checker, draft);
  return type;
}

function addMembers(checker: Checker, draft: OpenRecord, node: MemberDeclaration): void {
  const specified = checkSpecifiers(checker, node.specifiers);
  forbidStorage(checker, specified, node, "a member");
  if (specified.source === "inferred") {
    checker.error("invalid-specifiers", node, "the type of a member cannot be inferred");
  }
  // A macro before a member may stand for others, with their semicolons.
  if (specified.hasMacro) draft.record.partial = true;
  if (node.declarators.length === 0) addAnonymous(checker, draft, node, specified);
  for (const declarator of node.declarators) addMember(checker, draft, node, specified, declarator);
}

function addAnonymous(
  checker: Checker,
  draft: OpenRecord,
  node: MemberDeclaration,
  { type, attributes, alignas, hasMacro }: Specified,
): void {
  const { record } = draft;
  if (type.kind === "unknown") record.partial = true;
  const isUntagged = node.specifiers.some((each) =>
    each.type === "StructOrUnionSpecifier" && each.tag === null
  );
  // Microsoft's compiler takes any struct or union with no declarator for an anonymous member.
  if (!isRecord(type) || !(isUntagged || checker.isMicrosoft)) return;
  const inner = recordOf(type);
  checker.inheritableMembers -= inner.paths.size;
  if (inner.anonymousDepth >= checker.limits.nesting || checker.inheritableMembers < 0) {
    checker.tooDeep("anonymous members nest too deeply", node);
  } else if (checker.requireComplete(type, node, "the anonymous member")) {
    for (const path of inner.paths.values()) {
      if (isUntagged) path.entity.scope = draft.node;
      addPath(checker, record, { entity: path.entity, index: draft.members.length, inner: path });
    }
    record.anonymousDepth = Math.max(record.anonymousDepth, inner.anonymousDepth + 1);
    record.partial ||= inner.partial;
    // gcc gives attributes to declarators, and there is none.
    const isBare = checker.scalars.compiler === "gcc" && !alignas && !hasMacro;
    return append(
      draft,
      { name: undefined, type, bitWidth: undefined, node },
      isBare ? NO_ATTRIBUTES : attributes,
    );
  }
  record.partial = true;
}

function addMember(
  checker: Checker,
  draft: OpenRecord,
  declaration: MemberDeclaration,
  specified: Specified,
  node: MemberDeclarator,
): void {
  // gcc allows a member of variable size in a function.
  const declared = checkDeclarator(checker, specified, node.declarator, node.attributes, {
    needsConstants: checker.scopes.depth === 0,
    triesConstants: true,
  });
  const { name, attributes } = declared,
    subject = name ? `the member '${name.name}'` : "the member";
  let { type } = declared;
  if (
    declared.mayBeMacro && type.kind === "function" || (node.declarator && !name) ||
    mayBeAttributeOfTag(checker, declaration, declared)
  ) {
    draft.record.partial = true;
    return;
  }
  if (type.kind === "function") {
    checker.error(
      "invalid-type",
      name ?? node,
      `${subject} cannot have the function type ${quoted(type)}`,
    );
    type = UNKNOWN;
  } else if (
    type.kind !== "array" && !checker.requireComplete(type, name ?? node, subject) &&
    !checker.declarationsMissing
  ) type = UNKNOWN;
  const bitWidth = node.width ? widthOf(checker, node, node.width, type) : undefined;
  if (node.width && bitWidth === undefined) type = UNKNOWN;
  type = checker.assumptions.declaredType(type, node, declaration);
  checker.note(node, type);
  if (name) {
    const entity = checker.newEntity("member", name.name, type, draft.node);
    entity.definition = name;
    checker.noteDeclaration(name, entity, type, declaration);
    addPath(checker, draft.record, { entity, index: draft.members.length, inner: undefined });
  }
  if (attributes.count) draft.counts.push(attributes.count);
  append(draft, { name: name?.name, type, bitWidth, node }, attributes);
}

function widthOf(
  checker: Checker,
  node: MemberDeclarator,
  expression: NonNullable<MemberDeclarator["width"]>,
  type: Type,
): number | undefined {
  const width = integerValue(checkIntegerConstant(checker, expression, "the width of a bit-field"));
  const fail = (place: Node, problem: string): undefined =>
    void checker.error("invalid-type", place, `a bit-field ${problem}`);
  if (type.kind === "unknown") return width === undefined ? undefined : Number(width);
  if (!isInteger(type) || type.atomic) {
    return fail(node, `must have an integer type, not ${quoted(type)}`);
  }
  if (width === undefined) return undefined;
  if (width < 0n) return fail(expression, `cannot have the negative width ${width}`);
  if (width === 0n && node.declarator) return fail(expression, "of zero width cannot have a name");
  // Microsoft's compiler lets a `_Bool` fill its byte.
  const ofBool = checker.scalars.compiler === "msvc" && integerOf(type)?.name === "_Bool" ? 8 : 0;
  const most = ofBool || (integerOf(type)?.width ?? Infinity);
  return width > most
    ? fail(expression, `of type ${quoted(type)} has at most ${most} bits, not ${width}`)
    : Number(width);
}

function addPath(checker: Checker, { paths }: RecordState, path: MemberPath): void {
  const { name, definition, declaredType } = path.entity, earlier = paths.get(name);
  if (earlier === undefined) paths.set(name, path);
  else if (definition && declaredType.kind !== "unknown") {
    checker.error("redefinition", definition, `the member '${name}' is declared twice`, {
      place: earlier.entity.definition,
      message: "it is first declared here",
    });
  }
}

function append(
  { members, fields, record }: OpenRecord,
  member: RecordMember,
  { packed, aligned }: Attributes,
): void {
  const { name, type, bitWidth } = member, element = innermostElement(type);
  members.push(member);
  fields.push({ type, isNamed: name !== undefined, bitWidth, packed, aligned });
  if (element.const || (isRecord(element) && recordOf(element).hasConstMember)) {
    record.hasConstMember = true;
  }
}

function complete(checker: Checker, { node, record, members, fields, counts }: OpenRecord): void {
  const { scalars } = checker, isUnion = node.keyword === "union";
  for (const { type, name, node: place = node } of isUnion ? [] : members.slice(0, -1)) {
    if (type.kind !== "array" || type.bound !== "incomplete") continue;
    checker.error("invalid-type", place, `the flexible array '${name}' must be the last member`);
  }
  record.members = members;
  record.completedAt = checker.scopes.item;
  record.transparent = record.attributes.transparent;
  for (const name of counts) {
    const entity = record.paths.get(name.name)?.entity;
    if (entity) checker.noteUse(name, entity, entity.declaredType);
  }
  const { packed, msStruct } = record.attributes;
  // gcc heeds the pragma that is in force at the closing brace, and the others that at the opening one.
  const isGcc = scalars.compiler === "gcc";
  const packing = checker.packingAt(isGcc ? node.end - 1 : node.pragmas?.at(-1)?.end ?? node.start);
  const skippedPacking = checker.doubts.ofSkippedPacking(node.end);
  record.doubt = [packing.doubt, skippedPacking].reduce(joinDoubts, record.doubt);
  const layout = record.layout = record.partial || skippedPacking ? undefined : layOut(scalars, {
    isUnion,
    fields,
    packed,
    aligned: alignmentOfType(record.attributes),
    pack: packing.pack,
    msStruct: msStruct ?? (packing.msStruct || undefined),
  });
  // What `__alignof__` gives for a member. For clang: what it asks for, as far as its place bears that out.
  for (const { entity, index, inner } of record.paths.values()) {
    if (inner) continue;
    const field = fields[index], offset = (layout?.bitOffsets[index] ?? NaN) / 8;
    const asked = Math.max(field.aligned, preferredAlignmentOf(scalars, field.type));
    entity.alignment = isGcc
      ? layout?.memberAlignments?.[index] ?? NaN
      : packed || field.packed
      ? Math.max(field.aligned, 1)
      : Math.min(asked, layout?.alignment ?? NaN, Math.abs(offset & -offset) || Infinity);
  }
}
