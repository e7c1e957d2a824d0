// Puts what the types rest on into the form that a description has.

import type { Program } from "../../../types.ts";
import type { BoundItem } from "../description.ts";

export type Assumed = Pick<BoundItem, "assumptions">;

/** All that some nodes, entities or types rest on, each once. It has no field if there is none. */
export function assumedBy(
  program: Program,
  ...subjects: Parameters<Program["assumptionsOf"]>[0][]
): Assumed {
  const all = subjects.flatMap((subject) => program.assumptionsOf(subject));
  const distinct = new Map(all.map(({ kind, name }) => [`${kind} ${name}`, { kind, name }]));
  return distinct.size === 0 ? {} : { assumptions: [...distinct.values()] };
}
