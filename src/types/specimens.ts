/** Keeps one instance of each class that checking makes, for the reason that `keepAlive` gives. */
import type { TranslationUnit } from "../ast/types.ts";
import { keepAlive } from "../source/keep_alive.ts";
import { resolveLimits } from "../source/limits.ts";
import { resolveDialect } from "../target/dialects/dialect.ts";
import { Analysis } from "./analysis.ts";
import { TextDoubts } from "./text_doubts.ts";
import { UNKNOWN } from "./construct.ts";
import { Attributes, NO_ATTRIBUTES } from "./declarations/attributes.ts";
import { Declared } from "./declarations/declarators.ts";
import { Cursor } from "./declarations/cursor.ts";
import { Specified } from "./declarations/specifiers.ts";
import { FactTable } from "./facts.ts";
import { FunctionState } from "./function_state.ts";
import { packingsOf } from "./layout/packing.ts";
import { Scalars } from "./scalars.ts";
import { EnumerationState, RecordState } from "./tagged.ts";

let areKept = false;

export function keepSpecimens(): void {
  if (areKept) return;
  areKept = true;
  const ast: TranslationUnit = {
    type: "TranslationUnit",
    start: 0,
    end: 0,
    formatVersion: 1,
    std: "c17",
    items: [],
  };
  const analysis = new Analysis({
    root: ast,
    scalars: new Scalars(undefined),
    dialect: resolveDialect(ast.std),
    limits: resolveLimits(),
    packingAt: packingsOf({ ast }),
    doubts: new TextDoubts({ ast }),
    mayUseBundled: false,
  }, false);
  const { checker } = analysis;
  const specimens = [
    analysis,
    checker,
    checker.scopes,
    checker.scalars,
    checker.note(ast, UNKNOWN),
    checker.newEntity("object", "", UNKNOWN),
    new Attributes(),
    new Specified(),
    new Declared(UNKNOWN, NO_ATTRIBUTES),
    new Cursor(checker, UNKNOWN),
    new FunctionState(ast, undefined, undefined),
    new RecordState(undefined),
    new EnumerationState(undefined),
    new FactTable([]),
  ];
  for (const specimen of specimens) {
    // A field that has held both an object and a number need not change its hidden class later.
    for (const key of Object.keys(specimen)) {
      for (const value of [null, 0]) Reflect.set(specimen, key, value);
    }
    keepAlive(specimen);
  }
}
