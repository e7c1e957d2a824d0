// What headers declare, as clang reads them.

import { CLANG, run } from "./compilers.ts";

interface Declaration {
  kind: string;
  name?: string;
  tagUsed?: string;
  isImplicit?: boolean;
  type?: { qualType: string; desugaredQualType?: string };
  inner?: Declaration[];
}

export function declarationsOf(flags: string[], source: string): Declaration[] {
  const dump = ["-fsyntax-only", "-fno-builtin", "-w", "-Xclang", "-ast-dump=json", "-xc", "-"];
  const { inner }: Required<Declaration> = JSON.parse(run(CLANG, [...flags, ...dump], source));
  return inner.filter((declaration) => !declaration.isImplicit);
}

export function isPublic(name = "") {
  return name !== "" && !name.startsWith("__");
}

/** A record's named members, with those of its anonymous members. */
function membersOf({ inner = [] }: Declaration) {
  return inner.filter(({ kind, name }) => kind.endsWith("FieldDecl") && isPublic(name))
    .map(({ name }) => name!);
}

/** Types that a library defines and that a program can only point to. */
const INCOMPLETE = ["FILE", "DIR"];

/** Expressions for the size and alignment of each public type, and for its members' places. */
export function layoutFacts(declarations: Declaration[]) {
  return declarations.flatMap((declaration, index) => {
    const { kind, name, tagUsed, inner } = declaration;
    if (!isPublic(name) || INCOMPLETE.includes(name!)) return [];
    const previous = declarations[index - 1];
    let type, members;
    if (kind === "RecordDecl" && inner) {
      [type, members] = [`${tagUsed} ${name}`, membersOf(declaration)];
    } else if (kind === "TypedefDecl") {
      [type, members] = [name, previous?.name ? [] : membersOf(previous ?? declaration)];
    } else return [];
    return [
      `sizeof(${type})`,
      `_Alignof(${type})`,
      ...members.flatMap((member) => [
        `offsetof(${type}, ${member})`,
        `sizeof(((${type} *)0)->${member})`,
      ]),
    ];
  });
}
