/**
 * What each answer rests on when a header is missing. The preprocessor says which text is in doubt.
 * A declaration has the doubt of its text and of the names that it uses, and each use of the declared
 * name takes that doubt on. So the doubt of any span is that of the text and the uses inside it.
 *
 * A struct's doubt is taken on only where its layout is needed, so a pointer to it stays sure.
 */
import { hasBraces } from "../ast/specifier_kinds.ts";
import type { Annotation, Name, Node, TranslationUnit } from "../ast/types.ts";
import type { Span } from "../source/diagnostic.ts";
import { type Doubt, DoubtIndex, joinDoubts } from "../source/doubt.ts";
import { lastAtOrBefore } from "../source/lines.ts";
import { isRecord } from "./classify.ts";
import { copyOf, innermostElement, qualifiersOf } from "./construct.ts";
import type { EntityState } from "./entity.ts";
import type { NameNode } from "./program.ts";
import { type RecordState, taggedOf } from "./tagged.ts";
import type { TextDoubts } from "./text_doubts.ts";
import type { Type } from "./type.ts";

/** One declaration of a name. Its doubt is worked out when it is first needed. */
interface DeclaredName {
  name: NameNode;
  node: Node;
  kind: EntityState["kind"];
  /** Whether its initializer can bear on its type or its value. */
  needsInitializer: boolean;
  doubt: Doubt | undefined;
  isSettled: boolean;
}

/** A use looks at the first declaration of its name, and at so many of the last. */
const MOST_DECLARATIONS = 4;

export class Assumptions {
  /** False if nothing can be in doubt, and then nothing is recorded. */
  readonly isActive: boolean;
  readonly #text: TextDoubts;
  readonly #items: readonly Span[];
  /** The uses that bring a doubt, by item. Bodies are checked in any order, so each has its own. */
  readonly #uses = new Map<number, DoubtIndex>();
  /** By the offset of the name. */
  readonly #declared = new Map<number, DeclaredName>();
  /** The doubts of the copies that `marked` made. */
  readonly #marks = new WeakMap<Type, Doubt | undefined>();

  constructor(root: TranslationUnit, text: TextDoubts) {
    this.isActive = root.undeclared === "infer" || text.headers.length > 0;
    this.#text = text;
    this.#items = root.items;
  }

  /** Records that what stands at a place rests on a doubt. */
  note({ start, end }: Span, doubt: Doubt | undefined): void {
    if (doubt === undefined) return;
    const item = this.#itemAt(start), uses = this.#uses.get(item) ?? new DoubtIndex();
    this.#uses.set(item, uses);
    uses.add({ start, end, macros: doubt.macros, headers: doubt.headers });
  }

  noteDeclaration(name: NameNode, { kind }: EntityState, type: Type, node: Node): void {
    const needsInitializer = type.const || type.kind === "array" ||
      (node.type === "Declaration" && node.specifiers.some(isDeduced));
    const declared = { name, node, kind, needsInitializer, doubt: undefined, isSettled: false };
    this.#declared.set(name.start, declared);
  }

  noteUse(name: NameNode, { kind, declared }: EntityState): void {
    if (kind === "tag" || kind === "label") return;
    let doubt: Doubt | undefined;
    for (
      let at = 0;
      at < declared.length;
      at = Math.max(at + 1, declared.length - MOST_DECLARATIONS)
    ) {
      doubt = joinDoubts(doubt, this.ofDeclaration(declared[at], name.start));
    }
    this.note(name, doubt);
  }

  /** Records that the size of a type is needed at a place. */
  noteLayout(place: Span, type: Type): void {
    if (this.isActive) this.note(place, this.ofLayout(type));
  }

  /** Portable code often names a member of a system's struct by a macro, such as `st_mtimespec`. */
  noteLackOfMember(name: Name, { definition, doubt }: RecordState): void {
    const isOfSystem = definition !== undefined && this.#text.isInSystemHeader(definition);
    this.note(name, isOfSystem ? { macros: [name.name], headers: this.#text.headers } : doubt);
  }

  in(span: Span): Doubt | undefined {
    if (!this.isActive) return undefined;
    const uses = this.#uses.get(this.#itemAt(span.start));
    return joinDoubts(this.#text.in(span), uses?.in(span));
  }

  ofLayout(type: Type): Doubt | undefined {
    const element = innermostElement(type);
    return isRecord(element) || element.kind === "enum" ? taggedOf(element).doubt : undefined;
  }

  /** The doubt of a tagged type's definition, with the annotations that belong to it. */
  ofDefinition(node: Node, annotations: readonly Annotation[]): Doubt | undefined {
    return annotations.reduce((doubt, each) => joinDoubts(doubt, this.in(each)), this.in(node));
  }

  /** That of the declaration whose name starts at a place. `usedAt` may lie inside it. */
  ofDeclaration({ start }: Span, usedAt = Infinity): Doubt | undefined {
    const declared = this.#declared.get(start);
    if (declared === undefined || declared.isSettled) return declared?.doubt;
    const { name, node, kind, needsInitializer } = declared;
    const parts = partsOf(node, name, needsInitializer);
    declared.isSettled = usedAt < node.start || usedAt >= (parts.at(-1) ?? node).end;
    // A macro on a typedef may make another type of it, as `vector_size` does.
    const ofMacros = kind === "typedef" ? this.ofUnknownMacros(name) : undefined;
    return declared.doubt = joinDoubts(this.#inParts(parts), ofMacros);
  }

  /** The unknown macros in a name's declaration, which are taken not to change its type. */
  ofUnknownMacros(name: NameNode): Doubt | undefined {
    const node = this.#declared.get(name.start)?.node;
    const macros = node &&
      annotationsIn(node, name).flatMap((each) => each.type === "MacroInvocation" ? each.name : []);
    return macros?.length ? { macros, headers: this.#text.headers } : undefined;
  }

  /** The type for a name to be declared with. Types are shared, so one in doubt is a marked copy. */
  declaredType(type: Type, name: Span, node: Node): Type {
    const doubt = this.isActive ? this.#inParts(partsOf(node, name, false)) : undefined;
    return doubt ? this.marked(type, doubt) : type;
  }

  marked(type: Type, doubt: Doubt): Type {
    const copy = copyOf(type, type.kind === "array" ? 0 : qualifiersOf(type), type.typedef);
    this.#marks.set(copy, joinDoubts(doubt, this.markOf(type)));
    return copy;
  }

  markOf(type: Type): Doubt | undefined {
    return this.#marks.get(type);
  }

  #inParts(parts: readonly Span[]): Doubt | undefined {
    let doubt: Doubt | undefined;
    for (const part of parts) doubt = joinDoubts(doubt, this.in(part));
    return doubt;
  }

  #itemAt(offset: number): number {
    return lastAtOrBefore(this.#items.length, (index) => this.#items[index].start, offset);
  }
}

function isDeduced(specifier: Node): boolean {
  return specifier.type === "StorageClassSpecifier" || specifier.type === "BasicTypeSpecifier"
    ? /auto|constexpr/.test(specifier.keyword)
    : false;
}

/** The declarator that holds a declared name. */
export function declaratorOf<Declarator extends Span>(
  declarators: readonly Declarator[],
  { start }: Span,
): Declarator | undefined {
  return declarators[lastAtOrBefore(declarators.length, (at) => declarators[at].start, start)];
}

/** The parts of a declaration that say what one of its names is. A struct's members are none. */
function partsOf(node: Node, name: Span, withInitializer: boolean): Span[] {
  if (node.type === "FunctionDefinition") return [{ start: node.start, end: node.body.start }];
  if (node.type !== "Declaration" && node.type !== "MemberDeclaration") return [node];
  const own = declaratorOf<(typeof node.declarators)[number]>(node.declarators, name);
  if (own === undefined) return [node];
  const initializer = own.type === "InitDeclarator" && !withInitializer ? own.initializer : null;
  const body = node.specifiers.find(hasBraces), first = node.declarators[0].start;
  // The token after a declarator may follow an attribute that was left out.
  const declarator = { start: own.start, end: initializer?.start ?? own.end + 1 };
  return body
    ? [{ start: node.start, end: body.start + 1 }, { start: body.end, end: first + 1 }, declarator]
    : [{ start: node.start, end: first + 1 }, declarator];
}

/** The specifiers of a name's declaration, and the annotations in and after its declarator. */
function annotationsIn(node: Node, name: Span): Node[] {
  if (!("specifiers" in node)) return [];
  const own = "declarators" in node
    ? declaratorOf<(typeof node.declarators)[number]>(node.declarators, name)
    : node;
  const found: Node[] = [...node.specifiers, ...own && "attributes" in own ? own.attributes : []];
  for (let part = own?.declarator; part && "declarator" in part; part = part.declarator) {
    if (part.type === "PointerDeclarator") found.push(...part.qualifiers);
    if (part.type === "AttributedDeclarator") found.push(...part.attributes);
  }
  return found;
}
