// Gives each struct and union one name, which no other type or constant has. C keeps tags apart
// from other names, and a module cannot.

import type { Entity, RecordType, StructOrUnion } from "../../../types.ts";

export class TypeNames {
  readonly #taken: Set<string>;
  readonly #typedefNames: Set<string>;
  readonly #typedefs = new Map<StructOrUnion, Entity>();

  constructor(entities: readonly Entity[], constants: Iterable<string>) {
    this.#taken = new Set(constants);
    const typedefs = entities.filter(({ kind }) => kind === "typedef");
    this.#typedefNames = new Set(typedefs.map(({ name }) => name));
    for (const entity of typedefs) {
      const { type, name } = entity;
      if (type?.kind !== "struct" && type?.kind !== "union") continue;
      const earlier = this.#typedefs.get(type.record)?.name;
      // FILE is a better name than the __FILE before it.
      if (earlier === undefined || (earlier.startsWith("_") && !name.startsWith("_"))) {
        this.#typedefs.set(type.record, entity);
      }
    }
  }

  /** The typedef that names a record. */
  typedefOf(record: StructOrUnion): Entity | undefined {
    return this.#typedefs.get(record);
  }

  /** `fallback` is for a record with neither a typedef nor a tag. */
  claimForRecord({ kind, record }: RecordType, fallback: string): string {
    const typedef = this.#typedefs.get(record);
    if (typedef !== undefined) return this.claim(typedef.name);
    const wanted = record.tag ?? fallback;
    let name = this.#isFree(wanted) ? wanted : `${kind}_${wanted}`;
    while (!this.#isFree(name)) name += "_";
    return this.claim(name);
  }

  /** A typedef keeps its name, unless a macro has the same. */
  claim(wanted: string): string {
    let name = wanted;
    while (this.#taken.has(name)) name += "_";
    this.#taken.add(name);
    return name;
  }

  #isFree(name: string): boolean {
    return !this.#taken.has(name) && !this.#typedefNames.has(name);
  }
}
