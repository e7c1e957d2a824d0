import { checkType } from "./classify.ts";
import { unqualified as withoutQualifiers } from "./construct.ts";
import type { Type } from "./type.ts";

/**
 * A type without its own `const`, `volatile`, `restrict` and `_Atomic`, as `typeof_unqual` gives it.
 * An array loses those of its element. What a pointer points to keeps them.
 *
 * ```ts
 * import { analyze, createParser, printType, unqualified } from "clearc";
 *
 * const program = analyze((await createParser()).parse("const char *const name;"));
 * console.log(printType(unqualified(program.lookup("name")?.type))); // const char *
 * ```
 */
export function unqualified(type: Type): Type;
/** As above. An unknown type stays unknown. */
export function unqualified(type: Type | undefined): Type | undefined;
export function unqualified(type: Type | undefined): Type | undefined {
  checkType(type);
  return type && withoutQualifiers(type);
}
