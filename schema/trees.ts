/** The type from which the schema is generated. */
import type { Resolved, TranslationUnit, Unresolved } from "../src/ast/types.ts";

/** A tree of either phase. */
export type Tree = TranslationUnit<Resolved> | TranslationUnit<Unresolved>;
