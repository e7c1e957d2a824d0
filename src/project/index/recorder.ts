/** Turns the sections of one tree into flat records. */
import { analyze, type Entity, type NameNode, type Program, type Type } from "../../../types.ts";
import { declaredName, holdsName } from "../../ast/declared.ts";
import { hasBraces, hasStorage } from "../../ast/specifier_kinds.ts";
import type { Node } from "../../ast/types.ts";
import { walk } from "../../ast/walk.ts";
import { canonicalName } from "../../lexical/names.ts";
import type { ParseOptions } from "../../parser/options.ts";
import type { ParseResult } from "../../parser/parser.ts";
import { hashOf, mix } from "../../source/fingerprint.ts";
import { lastAtOrBefore } from "../../source/lines.ts";
import { builtinOf } from "../../target/dialects/builtins.ts";
import { resolveDialect } from "../../target/dialects/dialect.ts";
import { membersSlot, ordinarySlot, slotsOf, tagSlot } from "./file_scope.ts";
import { FILE_SCOPE, type Mention, MentionTable } from "./mentions.ts";
import type { Section } from "../../parser/sharing/sections.ts";
import type { Reading } from "./store.ts";
import { TreePlaces } from "./tree_places.ts";

/** A reading that lacks only the values which its needs have at the section's start. */
export type Draft = Omit<Reading, "needs"> & { neededSlots: Iterable<number> | undefined };

/** What is gathered about one section. */
interface Notes {
  section: Section;
  mentions: Map<Entity, Mention[]>;
  needs: Set<number>;
  undeclared: Set<number>;
  fills: Map<number, number>;
  isGuessed: boolean;
  hasGaps: boolean;
}

export class Recorder {
  readonly #result: ParseResult;
  readonly #program: Program;
  readonly #places: TreePlaces;
  readonly #isGiven: (name: string) => boolean;
  /** Whether it was known before reading if undeclared names are inferred. */
  readonly #isModeKnown: boolean;
  readonly #isCutShort: boolean;
  /** In the order of the text. */
  readonly #decisions: ParseResult["decisions"];

  constructor(result: ParseResult, options: ParseOptions, pathOf: (path: string) => string) {
    const { limits, typedefs = [], undeclared } = options;
    const dialect = resolveDialect(result.ast.std, result.ast.dialect);
    this.#result = result;
    this.#program = analyze(result, { limits });
    this.#places = new TreePlaces(result, this.#program, pathOf);
    this.#isGiven = (name) => builtinOf(name, dialect) !== undefined || typedefs.includes(name);
    this.#isModeKnown = undeclared !== undefined || result.missingHeaders.length > 0;
    this.#isCutShort = result.diagnostics.some(({ code }) => code === "limit-exceeded");
    this.#decisions = result.decisions.toSorted((a, b) => a.start - b.start);
  }

  /** The tree must hold all of the section. */
  record(section: Section): Draft {
    const { items } = this.#result.ast, decisions = this.#decisions, { start, end, key } = section;
    const notes: Notes = {
      section,
      mentions: new Map(),
      needs: new Set(),
      undeclared: new Set(),
      fills: new Map(),
      isGuessed: this.#isCutShort,
      hasGaps: this.#isCutShort,
    };
    const first = lastAtOrBefore(items.length, (at) => items[at].end, start) + 1;
    for (let at = first; at < items.length && items[at].start < end; at++) {
      notes.isGuessed ||= items[at].start < start || items[at].end > end;
      walk(items[at], { enter: (node, parent) => this.#visit(node, parent, notes) });
    }
    const countBefore = (offset: number): number =>
      lastAtOrBefore(decisions.length, (at) => decisions[at].start, offset - 1) + 1;
    for (const decision of decisions.slice(countBefore(start), countBefore(end))) {
      notes.needs.add(ordinarySlot(canonicalName(decision.name)));
      notes.isGuessed ||= decision.basis !== "declared";
    }
    return {
      key,
      mentions: new MentionTable([...notes.mentions.values()].flatMap(worthKeeping)),
      neededSlots: notes.isGuessed ? undefined : notes.needs,
      fills: slotsOf(notes.fills),
      undeclared: slotsOf([...notes.undeclared].map((slot) => [slot, 0])),
      hasGaps: notes.hasGaps,
    };
  }

  #visit(node: Node, parent: Node | null, notes: Notes): void {
    if (node.start < notes.section.start || node.start >= notes.section.end) return;
    if (holdsName(node)) {
      const entity = this.#program.entityOf(node);
      if (entity) this.#mention(node, entity, notes);
      else this.#unresolved(node, parent, notes);
    } else if (node.type === "InitializerList" && parent?.type !== "InitializerList") {
      const name = parent?.type === "InitDeclarator" ? declaredName(parent.declarator) : parent;
      if (name) this.#needMembers(this.#program.typeOf(name), notes);
    } else if (node.type === "SizeofType" || node.type === "SizeofExpression") {
      // A size can choose between two structs, in `__builtin_choose_expr`.
      const operand = node.type === "SizeofType" ? node.typeName : node.argument;
      this.#needMembers(this.#program.typeOf(operand), notes);
    } else if (UNREAD.has(node.type)) notes.isGuessed = notes.hasGaps = true;
  }

  #unresolved(node: NameNode, parent: Node | null, notes: Notes): void {
    const name = canonicalName(node.name);
    notes.needs.add(ordinarySlot(name));
    const isWord = parent?.type === "Attribute" || parent?.type === "AsmOperand";
    if ((isWord && node.type === "Name") || this.#isGiven(name)) return;
    notes.hasGaps = true;
    notes.undeclared.add(ordinarySlot(name));
    // No slot says which struct lacked a member.
    notes.isGuessed ||= node.type === "Name" || !this.#isModeKnown;
  }

  #mention(node: NameNode, entity: Entity, notes: Notes): void {
    const program = this.#program, places = this.#places, { name, kind } = entity;
    const owner = places.ownerOf(entity, node), declaration = program.declarationOf(node);
    const isOfFile = owner === FILE_SCOPE;
    if (kind === "member") {
      const slot = membersSlot(owner);
      if (declaration === undefined) notes.needs.add(slot);
      else {
        const member = mix(hashOf(name), places.hashOfType(entity.type));
        notes.fills.set(slot, mix(notes.fills.get(slot) ?? 1, member) >> 1 || 1);
      }
      notes.isGuessed ||= entity.scope.start >= notes.section.end;
    } else if (kind === "tag") {
      // `struct s;` and `struct s {` declare the tag whether or not it was visible (6.7.3.4).
      TAG_IS_DECLARED.lastIndex = node.end;
      if (!TAG_IS_DECLARED.test(this.#result.text)) notes.needs.add(tagSlot(name));
      if (declaration && isOfFile) notes.fills.set(tagSlot(name), 1);
    } else if (isOfFile) {
      notes.needs.add(ordinarySlot(name));
      const [first] = entity.declarations;
      if (first === undefined) notes.undeclared.add(ordinarySlot(name));
      else notes.isGuessed ||= first.start >= notes.section.end;
      if (declaration && program.lookup(name, this.#endOfItemAt(node.start)) === entity) {
        const value = kind === "enumerator" ? entity.value : "";
        const meaning = mix(hashOf(`${kind} ${value}`), places.hashOfType(program.typeOf(node)));
        notes.fills.set(ordinarySlot(name), meaning >> 1 || 1);
      }
    }

    const place = places.placeOf({ start: node.start, end: node.end });
    if (place === undefined) return;
    const role = declaration === undefined
      ? "reference"
      : defines(declaration, node, entity)
      ? "definition"
      : "declaration";
    const isStatic = isOfFile && declaration !== undefined &&
      hasStorage(declaration, "static", "constexpr");
    const mentions = notes.mentions.get(entity) ?? [];
    notes.mentions.set(entity, mentions);
    // A macro may repeat a name many times at one place.
    const last = mentions.at(-1);
    if (last?.role === role && last.place.start === place.start && last.place.file === place.file) {
      if (last.place.end === place.end) return;
    }
    mentions.push({ name, kind, owner, role, isStatic, place });
  }

  #endOfItemAt(offset: number): number {
    const { items } = this.#result.ast;
    return items[lastAtOrBefore(items.length, (at) => items[at].start, offset)].end;
  }

  /** In `{ 1, { .x = 2 } }`, the struct of `x` depends on members that are not named. */
  #needMembers(given: Type | undefined, notes: Notes): void {
    const pending = [given], seen = new Set<Node>();
    for (let type = pending.pop(); type !== undefined; type = pending.pop()) {
      if (type.kind === "array") pending.push(type.element);
      if (type.kind !== "struct" && type.kind !== "union") continue;
      const { definition, members = [] } = type.record;
      if (definition === undefined || seen.has(definition)) continue;
      seen.add(definition);
      notes.needs.add(membersSlot(this.#places.ownerOfMembers(definition)));
      for (const member of members) pending.push(member.type);
    }
  }
}

const TAG_IS_DECLARED = /\s*[;{]/y;

/** What stands for text whose names are unknown. */
const UNREAD: ReadonlySet<Node["type"]> = new Set([
  "ErrorNode",
  "MacroInvocation",
  "MacroStatement",
  "MacroExpression",
]);

/** Leaves out a macro's own temporaries, which no file spells. */
function worthKeeping(mentions: Mention[]): Mention[] {
  const [{ owner, kind }] = mentions;
  const isLocal = owner !== FILE_SCOPE && kind !== "member";
  return isLocal && mentions.every(({ place }) => place.inMacro) ? [] : mentions;
}

/** Unlike `Entity.definition`, this does not depend on the declarations that follow. */
function defines(declaration: Node, name: NameNode, entity: Entity): boolean {
  if (entity.kind === "function") return declaration.type === "FunctionDefinition";
  if (entity.kind === "tag") {
    return (declaration.type === "StructOrUnionSpecifier" ||
      declaration.type === "EnumSpecifier") && hasBraces(declaration);
  }
  if (entity.kind === "label") return entity.definition === name;
  return !hasStorage(declaration, "extern") ||
    (declaration.type === "Declaration" &&
      declaration.declarators.some(({ declarator, initializer }) =>
        initializer !== null && declaredName(declarator) === name
      ));
}
