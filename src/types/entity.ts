import type { Node } from "../ast/types.ts";
import { isArithmetic } from "./classify.ts";
import { toNumber, type Value } from "./constants/real.ts";
import { type Constancy, RUN_TIME } from "./expressions/operand.ts";
import type { ConstantValue, Entity, NameNode } from "./program.ts";
import type { Type } from "./type.ts";

const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** An entity, with what the checker needs to know about it. */
export class EntityState implements Entity {
  kind: Entity["kind"];
  readonly name: string;
  scope: Node;
  linkage: Entity["linkage"] = "none";
  storage: Entity["storage"] = undefined;
  /** The `asmLabel` of the declarations that have been read. */
  label: string | undefined = undefined;
  definition: NameNode | undefined = undefined;
  declaredType: Type;
  /** The value of an enumerator or constant, and how constant that is. */
  constant: Value | undefined = undefined;
  constancy: Constancy = RUN_TIME;
  /** The string that a constant array or pointer starts out with. */
  text: ConstantValue | undefined = undefined;
  /** What `__alignof__` gives for it: 0 if its type decides, NaN if that is unknown. */
  alignment = 0;
  /** False on an unknown target, where its type and value would be guesses. */
  isTyped = true;
  isRegister = false;
  isGnuInline = false;
  /** Whether its first declaration at file scope says `static`. */
  startsStatic = false;
  /** For a body's own copy of an entity that has linkage: the entity, which is what users get. */
  original: EntityState | undefined = undefined;
  /** False while its definition is only tentative. */
  isDefined = false;
  /** Whether a second definition is allowed, as after GNU's `extern inline`. */
  isReplaceable = false;
  declared: NameNode[] = [];
  used: NameNode[] = [];
  /** Checks the bodies that may still mention it. */
  #checkBodies: (() => void) | undefined;
  #sorted = 0;
  #shown: object | undefined;

  constructor(
    kind: Entity["kind"],
    name: string,
    type: Type,
    scope: Node,
    checkBodies: (() => void) | undefined,
  ) {
    this.kind = kind;
    this.name = name;
    this.declaredType = type;
    this.scope = scope;
    this.#checkBodies = checkBodies;
  }

  get type(): Type | undefined {
    return this.isTyped ? known(this.declaredType) : undefined;
  }

  get value(): ConstantValue | undefined {
    return this.isTyped ? this.text ?? publicValue(this.constant, this.declaredType) : undefined;
  }

  get asmLabel(): string | undefined {
    // A declaration in a block can give the label too.
    if (this.label === undefined && this.linkage !== "none") this.#checkBodies?.();
    return this.label;
  }

  set asmLabel(label: string | undefined) {
    this.label = label;
  }

  get declarations(): readonly NameNode[] {
    // Only what has linkage can be declared again in a body.
    if (this.linkage !== "none") this.finish();
    return this.declared;
  }

  get references(): readonly NameNode[] {
    this.finish();
    return this.used;
  }

  /** What the consoles of Node and Deno show: the fields of `Entity`, with the scope in brief. */
  [INSPECT](): object {
    const { kind, name, linkage, type, storage, value, asmLabel } = this;
    const { definition, declarations, references, scope: { type: node, start, end } } = this;
    const scope = { type: node, start, end };
    // One object for each entity lets the console see a cycle, as from an enum to its enumerators.
    // deno-fmt-ignore
    return Object.assign(this.#shown ??= {}, {
      kind, name, linkage, scope, type, storage, value, asmLabel, definition, declarations, references,
    } satisfies Record<keyof Entity, unknown>);
  }

  private finish(): void {
    this.#checkBodies?.();
    if (this.#sorted === this.declared.length + this.used.length) return;
    for (const names of [this.declared, this.used]) names.sort((a, b) => a.start - b.start);
    this.#sorted = this.declared.length + this.used.length;
  }
}

export function known(type: Type | undefined): Type | undefined {
  return type?.kind === "unknown" ? undefined : type;
}

/** An address is no value for users, even where it is a known number. */
export function publicValue(value: Value | undefined, type: Type): ConstantValue | undefined {
  if (value === undefined || !(isArithmetic(type) || type.kind === "unknown")) return undefined;
  return typeof value === "bigint" ? value : toNumber(value);
}
