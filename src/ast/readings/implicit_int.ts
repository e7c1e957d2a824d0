/** The two readings of a declaration whose only type specifier may be the name that it declares. */
import type { Declarator, ImplicitIntHost, Unresolved } from "../types.ts";
import { asNamed, type NamedForm, nameFromSpecifiers } from "./declarator_forms.ts";

/** The reading in which the name is a typedef name. */
export function withTypedefName(host: ImplicitIntHost): ImplicitIntHost {
  switch (host.type) {
    case "ParameterDeclaration":
      return host;
    case "FunctionDefinition":
      return { ...host, declarator: asNamed(host.declarator) };
    case "Declaration":
      return {
        ...host,
        declarators: host.declarators.map((each) => ({
          ...each,
          declarator: asNamed(each.declarator),
        })),
      };
    case "MemberDeclaration":
      return {
        ...host,
        declarators: host.declarators.map((each) => ({
          ...each,
          declarator: each.declarator && asNamed(each.declarator),
        })),
      };
  }
}

/** The reading in which the name is declared, as an `int` or a function returning one (C89 3.5.2). */
export function withImplicitInt(host: ImplicitIntHost): ImplicitIntHost {
  const named = (suffixes: Declarator<Unresolved> | null | undefined): NamedForm => {
    const form = nameFromSpecifiers(host.specifiers, suffixes ?? null);
    if (!form) throw new TypeError("An AmbiguousImplicitInt must hold a name");
    return form;
  };
  if (host.type === "ParameterDeclaration" || host.type === "FunctionDefinition") {
    const { specifiers, declarator, attributes } = named(host.declarator);
    return { ...host, specifiers, declarator, attributes: [...attributes, ...host.attributes] };
  }
  const old = host.declarators.at(0);
  const { specifiers, declarator, attributes: moved } = named(old?.declarator);
  const attributes = [...moved, ...old?.attributes ?? []];
  const { start } = declarator, { end } = old ?? moved.at(-1) ?? declarator;
  if (host.type === "Declaration") {
    const [first, ...rest] = host.declarators;
    const { asmLabel = null, initializer = null } = first ?? {};
    return {
      ...host,
      specifiers,
      declarators: [{
        type: "InitDeclarator",
        start,
        end,
        declarator,
        asmLabel,
        attributes,
        initializer,
      }, ...rest],
    };
  }
  const [first, ...rest] = host.declarators;
  return {
    ...host,
    specifiers,
    declarators: [{
      type: "MemberDeclarator",
      start,
      end,
      declarator,
      width: first?.width ?? null,
      attributes,
    }, ...rest],
  };
}
