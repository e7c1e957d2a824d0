// Data models, and how a tree records its own. Nothing here reaches the macro tables or the headers.

import { DEFAULT_TARGET, findTriple } from "../triple.ts";
import type { CompilerFamily } from "../usual_compilers.ts";
import type { DataModel } from "./data_model.ts";
import { adjustedModel } from "./flags.ts";
import { type Macros, modelFromMacros } from "./from_macros.ts";
import { namedModel } from "./named.ts";

export * from "./data_model.ts";

/** The fields in which a `TranslationUnit` records its target. The default target has none. */
export interface TargetFields {
  target?: string;
  targetMacros?: Macros;
  targetFlags?: string[];
  /** Asks for another compiler's layouts than the platform's own. No stored tree has this. */
  layoutCompiler?: CompilerFamily;
}

/** The data model of a tree. Undefined if its compiler did not tell one. */
export function dataModelOf(root: TargetFields): DataModel | undefined {
  const { target = DEFAULT_TARGET, targetMacros, targetFlags = [], layoutCompiler } = root;
  const name = findTriple(target)?.name;
  let model = name
    ? namedModel(name, layoutCompiler)
    : modelFromMacros(targetMacros ?? {}, layoutCompiler);
  if (model && name === "arm-none-eabi" && layoutCompiler === "gcc") {
    model = { ...model, enums: "shortest" };
  }
  return model && adjustedModel(model, targetFlags);
}
