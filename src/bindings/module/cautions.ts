// Puts into words what a bound declaration rests on, for its comment in a module.

import type { BoundAssumption, BoundItem, BoundRecord } from "../description.ts";

/** Such as "the macro 'BIG' is undefined and the missing header 'cfg.h' is empty". */
function assumptionsText(assumptions: readonly BoundAssumption[]): string {
  const clause = (wanted: BoundAssumption["kind"], noun: string, state: string): string[] => {
    const names = assumptions.filter(({ kind }) => kind === wanted).map(({ name }) => `'${name}'`);
    if (names.length === 0) return [];
    const list = names.join(", ");
    return [names.length === 1 ? `${noun} ${list} is ${state}` : `${noun}s ${list} are ${state}`];
  };
  return [
    ...clause("macro", "the macro", "undefined"),
    ...clause("header", "the missing header", "empty"),
  ].join(" and ");
}

/** A declaration's own comment, and then a paragraph for each reason to doubt its binding. */
export function commentWithCautions(
  { comment, assumptions = [], compilerDifference: difference }:
    & BoundItem
    & Pick<BoundRecord, "compilerDifference">,
): string {
  return [
    comment,
    assumptions.length > 0 && `Warning: this assumes that ${assumptionsText(assumptions)}.`,
    difference && `Warning: ${difference.summary}. This is ${difference.followed}'s layout.`,
  ].filter((paragraph) => paragraph).join("\n\n");
}
