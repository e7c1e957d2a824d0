/** Answers questions about names after their scopes have been closed. It indexes only when asked. */
import type { Node } from "../ast/types.ts";
import type { Checker } from "./checker.ts";
import type { EntityState } from "./entity.ts";
import type { NameSpace, VisibleEntity } from "./scopes.ts";

export class NameIndex {
  private readonly checker: Checker;
  /** The bindings of blocks and prototypes by name, as far as `indexed` of them. */
  private readonly inner = new Map<string, VisibleEntity[]>();
  private indexed = 0;

  private readonly declarations = new Map<Node, Node>();

  constructor(checker: Checker) {
    this.checker = checker;
  }

  declarationOf(name: Node): Node | undefined {
    const pairs = this.checker.declarations.splice(0);
    for (let at = 0; at < pairs.length; at += 2) this.declarations.set(pairs[at], pairs[at + 1]);
    return this.declarations.get(name);
  }

  lookup(name: string, offset: number, nameSpace: NameSpace): EntityState | undefined {
    const { scopes } = this.checker;
    for (; this.indexed < scopes.inner.length; this.indexed++) {
      const binding = scopes.inner[this.indexed], list = this.inner.get(binding.entity.name);
      if (list) list.push(binding);
      else this.inner.set(binding.entity.name, [binding]);
    }
    let found: VisibleEntity | undefined;
    for (const binding of this.inner.get(name) ?? []) {
      const holds = binding.nameSpace === nameSpace && binding.start <= offset &&
        offset < binding.end;
      if (holds && (found === undefined || binding.depth >= found.depth)) found = binding;
    }
    found ??= scopes.latest(name, nameSpace);
    while (found && found.start > offset) found = found.hidden;
    return found?.entity.original ?? found?.entity;
  }
}
