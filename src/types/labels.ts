/** Labels, which belong to their function (6.2.1) unless GNU's `__label__` gives them to a block. */
import type { LocalLabelDeclaration, Name, NamedLabel, Node } from "../ast/types.ts";
import { canonicalName } from "../lexical/names.ts";
import { closestName } from "../source/suggest.ts";
import type { Checker } from "./checker.ts";
import { UNKNOWN } from "./construct.ts";
import type { EntityState } from "./entity.ts";
import type { FunctionState, VariableScope } from "./function_state.ts";

/** A suggestion costs a pass over the labels, so there is none in a function with more than these. */
const MOST_CANDIDATES = 200;

function labelNamed(checker: Checker, state: FunctionState, node: Name): EntityState {
  const name = canonicalName(node.name);
  let entity = checker.scopes.lookup(name, "label")?.entity ?? state.labels.get(name);
  if (entity === undefined) {
    state.labels.set(name, entity = checker.newEntity("label", name, UNKNOWN, state.node));
    checker.scopes.noteLabel(entity);
  }
  return entity;
}

export function useLabel(checker: Checker, name: Name): void {
  if (checker.function) checker.noteUse(name, labelNamed(checker, checker.function, name), UNKNOWN);
  else {checker.error(
      "undefined-label",
      name,
      `there is no label '${name.name}' outside a function`,
    );}
}

export function jumpTo(checker: Checker, state: FunctionState, place: Name): void {
  useLabel(checker, place);
  state.jumps.push({ label: labelNamed(checker, state, place), place });
}

/** Requires that a jump `from` a node, to a label in `scope`, starts in that scope too. */
export function requireInScope(
  checker: Checker,
  from: Node,
  scope: VariableScope | undefined,
  place: Node,
): void {
  if (scope === undefined || (from.start > scope.name.start && from.start < scope.end)) return;
  checker.errorUnlessHidden(
    "misplaced-statement",
    place,
    `this jumps into the scope of '${scope.name.name}', whose type has a variable length`,
  );
}

export function defineLabel(checker: Checker, state: FunctionState, node: NamedLabel): void {
  const { name } = node, entity = labelNamed(checker, state, name);
  if (entity.definition) {
    checker.errorUnlessHidden("redefinition", name, `the label '${name.name}' is defined twice`, {
      place: entity.definition,
      message: "it is first defined here",
    });
  }
  entity.definition ??= name;
  const scope = state.variableScopeAt(node);
  if (scope) state.guardedLabels.set(entity, scope);
  checker.noteDeclaration(name, entity, UNKNOWN, node);
}

export function declareLocalLabels(
  checker: Checker,
  state: FunctionState,
  node: LocalLabelDeclaration,
): void {
  for (const name of node.labels) {
    const entity = checker.newEntity("label", name.name, UNKNOWN);
    state.localLabels.push(entity);
    checker.scopes.bind(entity, UNKNOWN, "label", name.start);
    checker.noteDeclaration(name, entity, UNKNOWN, node);
  }
}

export function checkLabelsDefined(
  checker: Checker,
  { labels, localLabels, jumps, guardedLabels }: FunctionState,
): void {
  for (const { label, place } of jumps) {
    requireInScope(checker, place, guardedLabels.get(label), place);
  }
  const all = [...labels.values(), ...localLabels];
  for (const { name, definition, used: [use] } of all) {
    if (definition || use === undefined) continue;
    const near = all.length > MOST_CANDIDATES
      ? undefined
      : closestName(name, all.filter((each) => each.definition).map((each) => each.name));
    checker.errorUnlessHidden(
      "undefined-label",
      use,
      `this function has no label '${name}'${near ? `; did you mean '${near}'?` : ""}`,
    );
  }
}
