/** Decides which entity a declaration declares (6.2.2), and whether it may (6.7.1). */
import type { Identifier, IdentifierDeclarator, Node } from "../../ast/types.ts";
import { canonicalName } from "../../lexical/names.ts";
import { libraryResultOf } from "../../target/dialects/builtin_results.ts";
import type { BlockLinked, Checker } from "../checker.ts";
import { restsOnUnknown } from "../classify.ts";
import { compatible, composite } from "../compatible.ts";
import { EntityState } from "../entity.ts";
import { quoted } from "../print_type.ts";
import type { Entity, NameNode } from "../program.ts";
import type { VisibleEntity } from "../scopes.ts";
import type { Type } from "../type.ts";
import type { Specified } from "./specifiers.ts";
import { typedefAlignment } from "../construct.ts";

/** One declared name. */
export interface Introduction {
  name: IdentifierDeclarator;
  type: Type;
  specified: Specified;
  declaration: Node;
  /** Where its scope starts. */
  start: number;
  isDefinition: boolean;
  /** Whether a clash with another declaration proves nothing, as with an overload or a guess. */
  isExcused: boolean;
}

export function declare(checker: Checker, introduction: Introduction): VisibleEntity {
  const { name, specified: { storage }, declaration, isDefinition } = introduction;
  const type = introduction.type = checker.assumptions.declaredType(
    introduction.type,
    name,
    declaration,
  );
  const { scopes } = checker, visible = scopes.lookup(canonicalName(name.name));
  const isFunction = type.kind === "function" || declaration.type === "FunctionDefinition";
  const kind = storage === "typedef" ? "typedef" : isFunction ? "function" : "object";
  const isLinked = kind !== "typedef" &&
    (scopes.depth === 0 || storage === "extern" ||
      (isFunction && storage !== "auto" && !isDefinition));
  const rival = visible?.depth === scopes.depth &&
      (visible.entity.kind === "typedef") === (kind === "typedef") &&
      visible.entity.kind !== "enumerator"
    ? visible
    : undefined;
  const entity = isLinked
    ? linkedEntity(checker, kind, introduction, rival)
    : unlinkedEntity(checker, kind, introduction, rival);
  let merged = type;
  if (visible && (visible.entity === entity || visible.entity === entity.original)) {
    // After a conflict the earlier type stands, so that its uses give no more errors.
    if (compatible(visible.type, type) !== false) merged = composite(visible.type, type);
    else if (!isDefinition && !introduction.isExcused) merged = visible.type;
  }
  const isKept = visible?.entity === entity && rival &&
    (kind === "typedef" ? !typedefAlignment(type) : merged === visible.type);
  const binding = isKept
    ? visible
    : scopes.bind(entity, kind === "typedef" ? type : merged, "ordinary", introduction.start);
  if (scopes.depth === 0 || !isLinked || entity.declared.length === 0) {
    entity.declaredType = binding.type;
  }
  if (kind === "typedef" && type.typedef && checker.keepsFacts) {
    checker.typeNames.set(type.typedef, entity);
  }
  if (isDefinition) define(checker, entity, introduction);
  // A function's own declaration has the better names for its parameters.
  checker.noteDeclaration(
    name,
    entity,
    type.kind === "function" && type.prototype ? type : merged,
    declaration,
  );
  return binding;
}

function unlinkedEntity(
  checker: Checker,
  kind: Entity["kind"],
  introduction: Introduction,
  rival: VisibleEntity | undefined,
): EntityState {
  const { name, type, isExcused } = introduction;
  if (rival && kind === "typedef") {
    checkAgreement(checker, rival.entity, rival.type, introduction, sameType(rival.type, type));
    return rival.entity;
  }
  // GNU C announces a nested function with `auto`.
  if (rival?.entity.kind === "function" && kind === "function" && rival.entity.linkage === "none") {
    return rival.entity;
  }
  if (rival && !isExcused) reportRedeclared(checker, introduction, rival);
  return checker.newEntity(kind, name.name, type);
}

/** A typedef must repeat its type, and not only a compatible one. */
function sameType(a: Type, b: Type): boolean | undefined {
  const differsInBound = a.kind === "array" && b.kind === "array" &&
    (a.bound === "incomplete") !== (b.bound === "incomplete");
  return !differsInBound && compatible(a, b);
}

function reportRedeclared(
  checker: Checker,
  { name, type }: Introduction,
  rival: VisibleEntity,
): void {
  if (restsOnUnknown(type) || restsOnUnknown(rival.type)) return;
  const earlier = {
    place: rival.entity.declared[0],
    message: `it is first declared here, as ${quoted(rival.type)}`,
  };
  checker.errorUnlessHidden(
    "redefinition",
    name,
    `'${name.name}' is declared twice in one scope`,
    earlier,
  );
}

function linkedEntity(
  checker: Checker,
  kind: Entity["kind"],
  introduction: Introduction,
  rival: VisibleEntity | undefined,
): EntityState {
  const { name, type, specified, isExcused } = introduction;
  if (rival?.entity.linkage === "none" && !isExcused) {
    reportRedeclared(checker, introduction, rival);
  }
  if (checker.isInBody) return linkedInBody(checker, kind, introduction);
  const isFileScope = checker.scopes.depth === 0;
  const isStatic = isFileScope && (specified.storage === "static" || specified.isConstexpr);
  const earlier = checker.linked.get(canonicalName(name.name));
  if (earlier === undefined) {
    const entity = checker.newEntity(kind, name.name, type, checker.root);
    const mayBeStatic = specified.hasMacro && specified.storage === undefined && isFileScope;
    entity.linkage = isStatic ? "internal" : mayBeStatic ? undefined : "external";
    entity.startsStatic = isStatic;
    checker.linked.set(entity.name, entity);
    return entity;
  }
  // A name of unknown type is taken for an object until more is said.
  if (earlier.declaredType.kind === "unknown" && kind === "function") earlier.kind = kind;
  if (earlier.declared.length > 0) {
    checkAgreement(
      checker,
      earlier,
      earlier.declaredType,
      introduction,
      compatible(earlier.declaredType, type),
    );
  }
  const isExternal = isFileScope && type.kind !== "function" && type.kind !== "unknown" &&
    specified.storage === undefined && !specified.hasMacro && !isStatic;
  const clashes = isStatic
    ? earlier.linkage === "external" && !earlier.isReplaceable && !checker.isMicrosoft
    : isExternal && earlier.linkage === "internal";
  if (clashes && !isExcused) {
    const message = `'${name.name}' is ${
      isStatic ? "static here, but was not" : "not static here, but was"
    } before`;
    checker.error("conflicting-linkage", name, message, {
      place: earlier.declared[0],
      message: "it is first declared here",
    });
  }
  if (isStatic) earlier.linkage = "internal";
  return earlier;
}

function checkAgreement(
  checker: Checker,
  entity: EntityState,
  other: Type,
  { name, type, isExcused }: Introduction,
  agrees: boolean | undefined,
): void {
  if (agrees === false && !isExcused && entity.declared.length > 0) {
    reportConflict(checker, [entity.declared[0], other], [name, type]);
  }
}

/** Reports at the later of two places, since a body is checked after the declarations below it. */
function reportConflict(checker: Checker, ...pair: [name: NameNode, type: Type][]): void {
  const [[first, firstType], [second, secondType]] = pair.sort(([a], [b]) => a.start - b.start);
  checker.error(
    "conflicting-types",
    second,
    `'${second.name}' is declared as ${quoted(secondType)}, but was ${quoted(firstType)} before`,
    { place: first, message: noteOnFirst(first) },
  );
}

function noteOnFirst({ type }: NameNode): string {
  return type === "Identifier" ? "this call declares it" : "it is first declared here";
}

function define(checker: Checker, entity: EntityState, { name, isExcused }: Introduction): void {
  if (entity.isDefined && entity.kind !== "typedef" && !entity.isReplaceable && !isExcused) {
    checker.error("redefinition", name, `'${name.name}' is defined twice`, {
      place: entity.definition,
      message: "it is first defined here",
    });
  }
  if (!entity.isDefined || entity.isReplaceable) entity.definition = name;
  entity.isDefined = true;
  entity.isReplaceable = false;
}

/**
 * The current body's copy of the entity that a name with linkage denotes. It starts as file scope
 * left the entity, whatever other bodies have declared, and adds its uses to the entity's own.
 */
function copyInBody(
  checker: Checker,
  kind: Entity["kind"],
  name: string,
  type: Type,
): [copy: EntityState, shared: BlockLinked] {
  const { linked, linkedInBodies, copies, root } = checker, ofFile = linked.get(name);
  let shared = linkedInBodies.get(name), copy = copies.get(name);
  if (shared === undefined) {
    const entity = ofFile ?? checker.newEntity(kind, name, type, root);
    if (!ofFile) entity.linkage = "external";
    linkedInBodies.set(name, shared = { entity, type: ofFile?.declaredType, call: undefined });
  }
  if (copy === undefined) {
    copies.set(name, copy = new EntityState(kind, name, type, root, undefined));
    if (ofFile) Object.assign(copy, ofFile).declared = ofFile.declared.slice(0, 1);
    else copy.linkage = "external";
    copy.used = shared.entity.used;
    copy.original = shared.entity;
  }
  return [copy, shared];
}

/** A declaration with linkage in a body. It is compared with all the others after the last body. */
function linkedInBody(
  checker: Checker,
  kind: Entity["kind"],
  introduction: Introduction,
): EntityState {
  const { name, type, specified, isExcused } = introduction;
  const [copy, shared] = copyInBody(checker, kind, canonicalName(name.name), type);
  const { entity } = shared, isOfFile = checker.linked.has(entity.name);
  const isFirstInBody = copy.declared.length === 0;
  if (isFirstInBody || (copy.declaredType.kind === "unknown" && kind === "function")) {
    copy.kind = kind;
  }
  checker.afterBodies(() => {
    const earlier = shared.type;
    if (earlier === undefined) {
      if (shared.call && !isExcused) checkEarlyCall(checker, shared.call, [name, type]);
      entity.kind = copy.kind;
      entity.storage = copy.storage;
      shared.type = entity.declaredType = type;
    } else {
      const agrees = compatible(earlier, type);
      checkAgreement(checker, entity, earlier, introduction, agrees);
      if (agrees !== false) shared.type = composite(earlier, type);
      const isThreadLocal = copy.storage === "thread";
      if (
        isFirstInBody && isThreadLocal !== (entity.storage === "thread") && !checker.macrosUnknown
      ) {
        const message = `'${name.name}' is thread-local in only one declaration`;
        checker.error("conflicting-linkage", name, message);
      }
    }
    if (isOfFile && !isExcused && specified.storage !== "static") {
      checkLaterStatic(checker, entity, name);
    }
    entity.label ??= copy.label;
    entity.declared.push(name);
  });
  return copy;
}

/** With no earlier declaration at file scope, one in a block gives external linkage (6.2.2). */
function checkLaterStatic(checker: Checker, entity: EntityState, inBlock: NameNode): void {
  const [first] = entity.declared;
  if (!entity.startsStatic || first.start < inBlock.start) return;
  if (checker.isMicrosoft || checker.mayBeHidden(entity.name)) return;
  // Once is enough.
  entity.startsStatic = false;
  checker.error(
    "conflicting-linkage",
    first,
    `'${first.name}' is static here, but was not before`,
    {
      place: inBlock,
      message: noteOnFirst(inBlock),
    },
  );
}

/** The function that a call of an undeclared name declares (C89 3.3.2.2). */
export function declareImplicitly(checker: Checker, callee: Identifier, type: Type): EntityState {
  const name = canonicalName(callee.name);
  if (!checker.isInBody) {
    const entity = checker.linked.get(name) ??
      checker.newEntity("function", name, type, checker.root);
    if (!checker.linked.has(name)) entity.linkage = "external";
    checker.linked.set(name, entity);
    return entity;
  }
  const [copy, shared] = copyInBody(checker, "function", name, type), { entity } = shared;
  checker.afterBodies(() => {
    if (shared.call) return;
    shared.call = [callee, type];
    const [first] = entity.declared;
    if (shared.type === undefined) {
      entity.kind = "function";
      entity.declaredType = type;
    } else if (first?.start > callee.start && libraryResultOf(name) === undefined) {
      if (checkEarlyCall(checker, shared.call, [first, entity.declaredType])) {
        checkLaterStatic(checker, entity, callee);
      }
    }
  });
  return copy;
}

/** Whether a call that declared a function agrees with the declaration that follows it. */
function checkEarlyCall(
  checker: Checker,
  call: [name: NameNode, type: Type],
  declaration: [name: NameNode, type: Type],
): boolean {
  const [{ name }, type] = declaration;
  // gcc lets the function turn out to return nothing.
  const isTolerated = type.kind === "function" && type.returns.kind === "void";
  const agrees = isTolerated || libraryResultOf(name) !== undefined ||
    compatible(type, call[1]) !== false;
  if (!agrees) reportConflict(checker, call, declaration);
  return agrees;
}
