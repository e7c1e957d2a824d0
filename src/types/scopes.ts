/**
 * The scopes of 6.2.1. Each name space maps a name to its innermost binding. All of file scope is
 * read before any body, so a binding records the item that made it, and a body skips later ones.
 */
import type { Node } from "../ast/types.ts";
import type { EntityState } from "./entity.ts";
import type { Type } from "./type.ts";

export type NameSpace = "ordinary" | "tag" | "label";

export interface VisibleEntity {
  entity: EntityState;
  /** The type that the declarations visible here give it. */
  type: Type;
  nameSpace: NameSpace;
  /** 0 for file scope. */
  depth: number;
  /** The index of the item at file scope that holds the declaration. */
  item: number;
  /** The offsets between which it is in scope. */
  start: number;
  end: number;
  hidden: VisibleEntity | undefined;
}

type Table = Map<string, VisibleEntity | undefined>;

export class EntityScopes {
  /** The index of the item at file scope that is being checked. */
  item = 0;
  /** Every binding that was made inside a scope other than the file's. */
  readonly inner: VisibleEntity[] = [];
  /** The tags that bodies have taken to be a missing header's, by keyword and name. */
  readonly assumedTags: Map<string, VisibleEntity> = new Map();
  /** Those of them that the body which is being checked has bound. Undefined at file scope. */
  private boundByBody: string[] | undefined = undefined;
  private readonly keepsInner: boolean;
  private readonly ordinary: Table = new Map();
  private readonly tags: Table = new Map();
  private readonly labels: Table = new Map();
  private readonly nodes: Node[];
  private readonly open: VisibleEntity[] = [];
  private readonly marks: number[] = [];

  constructor(root: Node, keepsInner: boolean) {
    this.keepsInner = keepsInner;
    this.nodes = [root];
  }

  get depth(): number {
    return this.marks.length;
  }

  /** The node that opened the innermost scope. */
  get node(): Node {
    return this.nodes[this.marks.length];
  }

  private table(nameSpace: NameSpace): Table {
    return nameSpace === "ordinary" ? this.ordinary : nameSpace === "tag" ? this.tags : this.labels;
  }

  lookup(name: string, nameSpace: NameSpace = "ordinary"): VisibleEntity | undefined {
    let binding = this.latest(name, nameSpace);
    while (binding !== undefined && binding.item > this.item) binding = binding.hidden;
    return binding;
  }

  /** The innermost binding, even if a later item made it. */
  latest(name: string, nameSpace: NameSpace = "ordinary"): VisibleEntity | undefined {
    return this.table(nameSpace).get(name);
  }

  /** Opens a scope, which starts with the bindings that an earlier one was closed with. */
  push(node: Node, kept?: readonly VisibleEntity[]): void {
    this.marks.push(this.open.length);
    this.nodes[this.marks.length] = node;
    if (kept) { for (const binding of kept) this.enter(binding); }
  }

  pop(): void {
    for (const mark = this.marks.pop()!; this.open.length > mark;) {
      const { nameSpace, entity, hidden } = this.open.pop()!;
      this.table(nameSpace).set(entity.name, hidden);
    }
  }

  /** Closes a scope that will be opened again, as that of a function's parameters is. */
  suspend(): VisibleEntity[] {
    const kept = this.open.slice(this.marks.at(-1));
    this.pop();
    return kept;
  }

  popTo(depth: number): void {
    while (this.depth > depth) this.pop();
  }

  bind(entity: EntityState, type: Type, nameSpace: NameSpace, start: number): VisibleEntity {
    const { depth, item } = this;
    const end = depth === 0 ? Infinity : this.node.end;
    const binding: VisibleEntity = {
      entity,
      type,
      nameSpace,
      depth,
      item,
      start,
      end,
      hidden: undefined,
    };
    this.enter(binding);
    if (depth > 0 && this.keepsInner) this.inner.push(binding);
    return binding;
  }

  /** Records a label of a function, which no scope holds since it may be used before its place. */
  noteLabel(entity: EntityState): void {
    const { declaredType: type, scope: { start, end } } = entity;
    this.inner.push({
      entity,
      type,
      nameSpace: "label",
      depth: 0,
      item: this.item,
      start,
      end,
      hidden: undefined,
    });
  }

  /** Puts a tag at file scope from the start, as a missing header may have. It must be unbound. */
  bindBeforeFile(entity: EntityState, type: Type): VisibleEntity {
    const key = `${type.kind} ${entity.name}`;
    const binding: VisibleEntity = this.assumedTags.get(key) ?? {
      entity,
      type,
      nameSpace: "tag",
      depth: 0,
      item: -1,
      start: 0,
      end: Infinity,
      hidden: undefined,
    };
    if (this.boundByBody) {
      this.boundByBody.push(entity.name);
      this.assumedTags.set(key, binding);
    }
    this.tags.set(entity.name, binding);
    return binding;
  }

  /** Leaves only what file scope has bound, so that the next body sees nothing of an earlier one. */
  resetToFile(): void {
    for (const name of this.boundByBody ?? []) this.tags.delete(name);
    this.boundByBody = [];
  }

  private enter(binding: VisibleEntity): void {
    const table = this.table(binding.nameSpace);
    binding.hidden = table.get(binding.entity.name);
    table.set(binding.entity.name, binding);
    if (this.marks.length > 0) this.open.push(binding);
  }
}
