// Collects a library's functions, variables and types.

import { type Entity, type FunctionType, printType, type Type } from "../../../types.ts";
import type {
  BoundSymbol,
  BoundTarget,
  BoundType,
  LibraryDescription,
  SkippedItem,
} from "../description.ts";
import { assumedBy } from "./assumptions.ts";
import { isConstant, type LibraryEntity } from "./constants.ts";
import type { HeaderIndex } from "./header_index.ts";
import type { Selection } from "./selection.ts";
import { TypeNames } from "./type_names.ts";
import { isHandle, TypeTable } from "./type_table.ts";

export type Declarations = Pick<
  LibraryDescription,
  "functions" | "variables" | "records" | "opaqueTypes" | "functionTypes" | "typedefs" | "skipped"
>;

export function collectDeclarations(
  index: HeaderIndex,
  declared: readonly LibraryEntity[],
  selection: Selection,
  target: BoundTarget,
  constantNames: readonly string[],
): Declarations {
  const names = new TypeNames(index.entities, constantNames);
  const table = new TypeTable(index, names, target.pointerSize);
  const found: Declarations = { functions: [], variables: [], typedefs: [], ...table.lists };
  const unwanted: (LibraryEntity & { reason: string })[] = [];

  for (const { entity, file } of declared) {
    const { name, kind, type } = entity;
    if (isConstant(entity) || (kind === "tag" && type?.kind === "enum")) continue;
    const reason = selection.objection(name, file) ?? obstacleTo(entity);
    if (reason !== undefined || type === undefined) {
      unwanted.push({ entity, file, reason: reason ?? "its type is not known" });
      continue;
    }
    const use = { name, file, expression: name, depth: 0 };
    if (kind === "tag") table.describe(type, use);
    else if (kind === "typedef") {
      const named = {
        ...type,
        typedef: type.typedef?.name === name ? type.typedef : { name, type },
      };
      const described: BoundType = isHandle(named)
        ? { spelling: name, kind: "opaque", name: table.voidHandle(named) }
        : table.describe(named, { ...use, name: `${name}_target`, expression: `(*(${name} *)0)` });
      if (isListed(entity, table, names)) continue;
      const item = { name: names.claim(name), file, ...index.commentAround(entity.declarations) };
      found.typedefs.push({
        ...item,
        ...assumedBy(index.program, entity),
        type: { ...described, spelling: printType(named.typedef.type) },
      });
    } else if (type.kind === "function") {
      const named = withParameterNames(type, entity, index);
      const symbol = symbolOf(entity, named, file, index, target);
      found.functions.push({ ...symbol, ...table.signature(named, use) });
    } else {
      const symbol = symbolOf(entity, type, file, index, target);
      found.variables.push({
        ...symbol,
        type: table.describe(type, { ...use, name: `${name}_type` }),
      });
    }
  }
  table.finish();
  shareComments(found.functions);

  for (const { entity, file, reason } of unwanted) {
    const kind = KINDS[entity.kind];
    if (kind !== "type" || !isListed(entity, table, names)) {
      found.skipped.push({ name: entity.name, kind, file, reason });
    }
  }
  return found;
}

const KINDS: Readonly<Record<Entity["kind"], SkippedItem["kind"]>> = {
  function: "function",
  object: "variable",
  enumerator: "constant",
  typedef: "type",
  tag: "type",
  member: "text",
  label: "text",
};

function obstacleTo({ kind, linkage, storage }: Entity): string | undefined {
  if (kind === "function" && linkage === "internal") return "it is static, so it has no symbol";
  return storage === "thread" ? "it is thread-local, so it has no one address" : undefined;
}

/** Whether a tag or typedef is in the table under its own name. */
function isListed(entity: Entity, table: TypeTable, names: TypeNames): boolean {
  const { type, kind, name } = entity;
  if (type?.kind !== "struct" && type?.kind !== "union") return table.has(name);
  return table.has(type.record) && (kind === "tag" || names.typedefOf(type.record) === entity);
}

/** One declaration may name the parameters that another leaves bare. */
function withParameterNames(type: FunctionType, entity: Entity, index: HeaderIndex): FunctionType {
  const versions = entity.declarations.map((name) => index.program.typeOf(name));
  const nameAt = (position: number): string | undefined =>
    versions.map((version) =>
      version?.kind === "function" ? version.parameters[position]?.name : undefined
    )
      .find((name) => name !== undefined);
  const parameters = type.parameters.map((parameter, position) => (
    { ...parameter, name: parameter.name ?? nameAt(position) }
  ));
  return { ...type, typedef: undefined, parameters };
}

function symbolOf(
  entity: Entity,
  type: Type,
  file: string,
  index: HeaderIndex,
  { system, architecture }: BoundTarget,
): BoundSymbol {
  const { name, asmLabel, declarations } = entity;
  // These linkers put an underscore before every C name, and a label must spell it. A look-up must not.
  const hasPrefix = system === "darwin" || (system === "windows" && architecture === "x86");
  return {
    name,
    file,
    ...index.commentAround(declarations),
    ...assumedBy(index.program, entity),
    symbol: (hasPrefix ? asmLabel?.replace(/^_/, "") : asmLabel) ?? name,
    aliases: [],
    declaration: declarationOf(name, type),
  };
}

/** `printType` would leave out the names of the parameters. */
function declarationOf(name: string, type: Type): string {
  if (type.kind !== "function" || type.parameters.length === 0) return printType(type, { name });
  const parameters = type.parameters.map(({ name, type }) => printType(type, { name }));
  const list = [...parameters, ...type.variadic ? ["..."] : []].join(", ");
  return printType(type.returns, { name: `${name}(${list})` });
}

/** One comment often covers a run of functions. Those of its neighbours that it names get it too. */
function shareComments(functions: readonly BoundSymbol[]): void {
  for (const order of [functions, functions.toReversed()]) {
    let last: { symbol: BoundSymbol; words: ReadonlySet<string> } | undefined;
    for (const symbol of order) {
      if (symbol.comment !== undefined) {
        last = { symbol, words: new Set(symbol.comment.match(/\w+/g)) };
      } else if (last?.symbol.file === symbol.file && last.words.has(symbol.name)) {
        symbol.comment = last.symbol.comment;
      }
    }
  }
}
