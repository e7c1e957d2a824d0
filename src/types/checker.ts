/** The state that the checking of one tree shares. The rules themselves are functions of it. */
import type { Node, TranslationUnit } from "../ast/types.ts";
import { canonicalName } from "../lexical/names.ts";
import type { Diagnostic, DiagnosticCode, Span } from "../source/diagnostic.ts";
import { limitExceeded, type Limits } from "../source/limits.ts";
import type { Dialect } from "../target/dialects/dialect.ts";
import { mayLackTag } from "../target/headers/omitted_records.ts";
import { Assumptions } from "./assumptions.ts";
import { isRecord } from "./classify.ts";
import { EntityState } from "./entity.ts";
import { Operand, RUN_TIME } from "./expressions/operand.ts";
import type { FunctionState } from "./function_state.ts";
import { type HiddenNames, hiddenNamesOf } from "./hidden_names.ts";
import type { Packing } from "./layout/packing.ts";
import { quoted } from "./print_type.ts";
import type { Entity, NameNode } from "./program.ts";
import type { Scalars } from "./scalars.ts";
import { EntityScopes } from "./scopes.ts";
import { taggedOf } from "./tagged.ts";
import type { TextDoubts } from "./text_doubts.ts";
import type { EnumType, RecordType, Type } from "./type.ts";

/** An earlier place that explains an error. */
export interface Earlier {
  place: Span | undefined;
  message: string;
}

/** What the bodies, in source order, have said about a name with linkage. */
export interface BlockLinked {
  entity: EntityState;
  /** The composite of the types that it was declared with. */
  type: Type | undefined;
  /** The first call that declared it implicitly, and the type that it gave. */
  call: [name: NameNode, type: Type] | undefined;
}

/** What is fixed for one tree. */
export interface Setting {
  root: TranslationUnit;
  scalars: Scalars;
  dialect: Dialect;
  limits: Limits;
  /** The pragmas of layout that are in force at an offset. */
  packingAt: (offset: number) => Packing;
  doubts: TextDoubts;
  /** False if it is known that no bundled header was read. */
  mayUseBundled: boolean;
}

/** In Microsoft's C, each of many structs can take over all the members of a large one. */
const MOST_INHERITED = 1_000_000;

export class Checker implements Setting {
  readonly root: TranslationUnit;
  readonly scalars: Scalars;
  readonly dialect: Dialect;
  readonly limits: Limits;
  readonly scopes: EntityScopes;
  /** Whether an undeclared name may be a macro, which could stand for anything. */
  readonly macrosUnknown: boolean;
  /** Whether a missing header or a syntax error may hide declarations from the current item. */
  declarationsMissing: boolean;
  private readonly hiddenNames: HiddenNames;
  /** What was found out about each node of the item that is being checked. */
  operands: Operand[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly entities: EntityState[] = [];
  /** Each declared name, followed by the construct that holds it. */
  readonly declarations: Node[] = [];
  /** The entities with linkage that file scope declares, by name. No body changes them. */
  readonly linked: Map<string, EntityState> = new Map();
  /** Those that bodies declare. What they say is put together once every body has been checked. */
  readonly linkedInBodies: Map<string, BlockLinked> = new Map();
  /** The current body's own copies of both, which its declarations are free to change. */
  readonly copies: Map<string, EntityState> = new Map();
  /** The typedef or tag that stands behind a type's `typedef`, `record` or `enumeration`. */
  readonly typeNames: Map<object, EntityState> = new Map();
  /** The items whose bodies can complete a tag of their parameters, and so cannot wait. */
  readonly urgentBodies: number[] = [];
  private readonly postponed: { item: number; work: () => void }[] = [];
  /** The types of the compiler's own names, each made when it is first used. */
  readonly builtinTypes: Map<string, Type> = new Map();
  /** The integer constants that have been read, by their spelling. */
  readonly integers: Map<string, { type: Type; value: bigint | undefined }> = new Map();
  /** Work that must wait until all of file scope has been read. */
  atEndOfFile: (() => void)[] | undefined = [];
  readonly packingAt: (offset: number) => Packing;
  readonly doubts: TextDoubts;
  readonly assumptions: Assumptions;
  readonly mayUseBundled: boolean;
  /** False where only diagnostics are wanted, which then cost about half as much. */
  readonly keepsFacts: boolean;
  /** Above 0 in text whose reading is a guess, where nothing is reported. */
  quiet = 0;
  /** How many more members records may take over from their anonymous members. */
  inheritableMembers: number = MOST_INHERITED;
  function: FunctionState | undefined = undefined;
  private readonly checkBodies: () => void;

  constructor(
    { root, scalars, dialect, limits, packingAt, doubts, mayUseBundled }: Setting,
    keepsFacts: boolean,
    checkBodies: () => void,
  ) {
    this.root = root;
    this.scalars = scalars;
    this.dialect = dialect;
    this.limits = limits;
    this.packingAt = packingAt;
    this.doubts = doubts;
    this.assumptions = new Assumptions(root, doubts);
    this.mayUseBundled = mayUseBundled;
    this.keepsFacts = keepsFacts;
    this.checkBodies = checkBodies;
    this.scopes = new EntityScopes(root, keepsFacts);
    this.declarationsMissing = root.undeclared === "infer";
    this.hiddenNames = hiddenNamesOf(root.items);
    this.macrosUnknown = this.declarationsMissing && !root.preprocessed;
  }

  get isMicrosoft(): boolean {
    return this.dialect.vendors.includes("microsoft");
  }

  /** Whether file scope has been read, so that what is checked now is a body. */
  get isInBody(): boolean {
    return this.atEndOfFile === undefined;
  }

  enterItem(item: number): void {
    this.scopes.item = item;
    this.declarationsMissing = this.root.undeclared === "infer" ||
      item >= this.hiddenNames.firstItem;
    if (this.isInBody) {
      // The bodies share as many again by their length, so that none depends on what another took.
      const { start, end } = this.root.items[item];
      this.inheritableMembers = Math.max(
        1000,
        MOST_INHERITED * (end - start) / (this.root.end || 1),
      );
    }
    if (this.copies.size > 0) this.copies.clear();
  }

  /** Whether a missing header or an earlier syntax error may declare this name. */
  mayBeHidden(name: string): boolean {
    return this.root.undeclared === "infer" || this.hiddenNames.mayDeclare(name, this.scopes.item);
  }

  /** Whether the current item may change a tagged type. A body may change only those that it defines. */
  mayChange(type: RecordType | EnumType): boolean {
    const { definition } = taggedOf(type), { start, end } = this.root.items[this.scopes.item];
    return !this.isInBody ||
      (definition !== undefined && definition.start >= start && definition.end <= end);
  }

  /** Puts off work that bears on other bodies, until it can be done for all in source order. */
  afterBodies(work: () => void): void {
    const { quiet } = this;
    this.postponed.push({
      item: this.scopes.item,
      work: () => {
        this.quiet = quiet;
        work();
      },
    });
  }

  finishBodies(): void {
    for (const { item, work } of this.postponed.splice(0).sort((a, b) => a.item - b.item)) {
      this.enterItem(item);
      work();
    }
  }

  /** Records the type of a node. The caller fills in whatever else is known. */
  note(node: Node, type: Type): Operand {
    const operand = new Operand(node, type);
    if (this.keepsFacts) this.operands.push(operand);
    return operand;
  }

  newEntity(
    kind: Entity["kind"],
    name: string,
    type: Type,
    scope: Node = this.scopes.node,
  ): EntityState {
    const isLocal = this.function !== undefined && scope !== this.root;
    const entity = new EntityState(
      kind,
      canonicalName(name),
      type,
      scope,
      isLocal ? undefined : this.checkBodies,
    );
    entity.isTyped = !this.scalars.isAssumed;
    if (this.keepsFacts) this.entities.push(entity);
    return entity;
  }

  noteDeclaration(name: NameNode, entity: EntityState, type: Type, declaration: Node): void {
    // Most entities are declared once, and a list that is pushed to reserves room for many.
    if (entity.declared.length === 0) entity.declared = [name];
    else entity.declared.push(name);
    if (this.assumptions.isActive) {
      this.assumptions.noteDeclaration(name, entity, type, declaration);
    }
    if (!this.keepsFacts) return;
    if (entity.kind === "tag" && (isRecord(type) || type.kind === "enum")) {
      this.typeNames.set(taggedOf(type), entity);
    }
    this.declarations.push(name, declaration);
    this.note(name, type).entity = entity;
  }

  noteUse(name: NameNode, entity: EntityState, type: Type): Operand {
    if (this.keepsFacts || entity.kind === "label") entity.used.push(name);
    if (this.assumptions.isActive) this.assumptions.noteUse(name, entity);
    const operand = this.note(name, type);
    operand.entity = entity;
    operand.constancy = RUN_TIME;
    return operand;
  }

  error(code: DiagnosticCode, place: Span, message: string, earlier?: Earlier): void {
    if (this.quiet > 0) return;
    this.diagnostics.push(diagnostic("error", code, place, message, earlier));
  }

  warn(code: DiagnosticCode, place: Span, message: string): void {
    if (this.quiet === 0) this.diagnostics.push(diagnostic("warning", code, place, message));
  }

  /** An error that an unknown macro in the function could explain, by hiding a brace or a label. */
  errorUnlessHidden(code: DiagnosticCode, place: Span, message: string, earlier?: Earlier): void {
    if (this.quiet > 0) return;
    (this.function?.doubtful ?? this.diagnostics).push(
      diagnostic("error", code, place, message, earlier),
    );
  }

  tooDeep(what: string, place: Span): void {
    this.diagnostics.push(limitExceeded(this.limits, "nesting", what, place));
  }

  /** Whether the type lacks a size at this place in the file (6.2.5). */
  isIncomplete(type: Type): boolean {
    if (isRecord(type) || type.kind === "enum") {
      return taggedOf(type).completedAt > this.scopes.item;
    }
    return type.kind === "void" || (type.kind === "array" && type.bound === "incomplete");
  }

  /** Whether the type is complete, where its size is needed. */
  requireComplete(type: Type, place: Span, what: string): boolean {
    this.assumptions.noteLayout(place, type);
    return this.requireDefined(type, place, what);
  }

  /** Whether the type is complete. `what` is the subject of the error if it is not. */
  requireDefined(type: Type, place: Span, what: string): boolean {
    if (!this.isIncomplete(type)) return true;
    if (this.mayBeCompletedUnseen(type)) return false;
    if (this.mayUseBundled && isRecord(type) && mayLackTag(taggedOf(type).tag)) {
      this.warn("partial-header", place, `the bundled headers do not define ${quoted(type)}`);
    } else {
      this.error("incomplete-type", place, `${what} has the incomplete type ${quoted(type)}`);
    }
    return false;
  }

  private mayBeCompletedUnseen(type: Type): boolean {
    if (type.kind === "void" || !this.declarationsMissing) return false;
    if (!isRecord(type) && type.kind !== "enum") return true;
    const tagged = taggedOf(type), { tag = "" } = tagged;
    // A tag that was taken to be the file's may really be the one that this block goes on to define.
    const visible = this.scopes.lookup(tag, "tag");
    return this.mayBeHidden(tag) || (visible !== undefined && visible.depth > 0 &&
      !this.isIncomplete(visible.type));
  }
}

/** Ends a switch over the nodes of a resolved tree, which an ambiguous one falls out of. */
export function unresolved(node: never): never {
  const { type }: Node = node;
  throw new TypeError(`analyze cannot read an ${type}: pass the tree through disambiguate first`);
}

function diagnostic(
  severity: Diagnostic["severity"],
  code: DiagnosticCode,
  { start, end }: Span,
  message: string,
  earlier?: Earlier,
): Diagnostic {
  const found: Diagnostic = { severity, code, message, start, end };
  if (earlier?.place) {
    found.related = [{
      message: earlier.message,
      start: earlier.place.start,
      end: earlier.place.end,
    }];
  }
  return found;
}
