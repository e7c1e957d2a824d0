// Reads what an entry point exports, types included, from `deno doc`.

import assert from "node:assert/strict";
import { pathOf } from "./repository.ts";

interface Member {
  name: string;
  optional?: boolean;
}

interface Type {
  repr?: string;
  kind: string;
  value: Type[];
}

export interface Export {
  name: string;
  kind: string;
  /** An interface's bases and own members, or the words of a union of words. */
  members: string[];
}

interface Declaration {
  kind: string;
  def?: { extends?: Type[]; properties?: Member[]; methods?: Member[]; tsType?: Type };
}

function membersOf({ kind, def = {} }: Declaration): string[] {
  if (kind === "typeAlias" && def.tsType?.kind === "union") {
    const words = def.tsType.value.filter(({ kind }) => kind === "literal");
    return words.map(({ repr }) => String(repr)).sort();
  }
  return [
    ...(def.extends ?? []).map(({ repr }) => `...${repr}`),
    ...[...def.properties ?? [], ...def.methods ?? []]
      .map(({ name, optional }) => optional ? `${name}?` : name),
  ].sort();
}

export function exportsOf(entry: string): Export[] {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["doc", "--json", entry],
    cwd: pathOf(""),
  }).outputSync();
  assert(success, new TextDecoder().decode(stderr));
  const [{ symbols }] = Object.values<
    { symbols: { name: string; declarations: (Declaration & { declarationKind: string })[] }[] }
  >(JSON.parse(new TextDecoder().decode(stdout)).nodes);
  return symbols
    .filter(({ declarations: [first] }) => first.declarationKind === "export")
    .map(({ name, declarations: [first] }) => ({
      name,
      kind: first.kind,
      members: membersOf(first),
    }))
    .sort((a, b) => a.name < b.name ? -1 : 1);
}
