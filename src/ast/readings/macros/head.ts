/** The start of any declaration, in which words can trade roles: its specifiers and first declarator. */
import type {
  Annotation,
  Declarator,
  ImplicitIntHost,
  MemberDeclarator,
  Specifier,
  TypeName,
  Unresolved,
} from "../../types.ts";
import { withAttributes } from "../declarator_forms.ts";

export interface Head {
  specifiers: Specifier<Unresolved>[];
  declarator: Declarator<Unresolved> | null;
  /** What follows the declarator. */
  attributes: Annotation<Unresolved>[];
}

/** A node that has a head. */
export type Headed = ImplicitIntHost | TypeName<Unresolved>;

export function headOf(node: Headed): Head {
  const { specifiers } = node;
  if (node.type === "TypeName") return { specifiers, declarator: node.declarator, attributes: [] };
  const owner = "declarators" in node ? node.declarators.at(0) : node;
  // What follows the width of a bit-field is no part of the head.
  const attributes = !owner || ("width" in owner && owner.width) ? [] : owner.attributes;
  return { specifiers, declarator: owner?.declarator ?? null, attributes };
}

/** Whether what follows the head needs it to declare something. */
export function needsDeclarator(node: Headed): boolean {
  if (node.type === "Declaration") {
    const [first, second] = node.declarators;
    return Boolean(second ?? first?.initializer ?? first?.asmLabel);
  }
  if (node.type === "MemberDeclaration") {
    const [first, second] = node.declarators;
    return Boolean(second ?? first?.width);
  }
  return node.type === "FunctionDefinition";
}

/** `node` with another head over the same text, or null if it cannot have that one. */
export function withHead(node: Headed, head: Head): Headed | null {
  const { specifiers, declarator, attributes } = head;
  if (node.type === "TypeName") {
    return attributes.length > 0 ? null : { ...node, specifiers, declarator };
  }
  if (node.type === "ParameterDeclaration") return { ...node, specifiers, declarator, attributes };
  if (!declarator) {
    return node.type === "FunctionDefinition" || needsDeclarator(node)
      ? null
      : { ...node, specifiers: [...specifiers, ...attributes], declarators: [] };
  }
  if (node.type === "FunctionDefinition") return { ...node, specifiers, declarator, attributes };
  const end = Math.max(node.declarators.at(0)?.end ?? 0, (attributes.at(-1) ?? declarator).end);
  const changed = { start: declarator.start, end, declarator, attributes };
  if (node.type === "MemberDeclaration") {
    const [old, ...rest] = node.declarators;
    const first: MemberDeclarator<Unresolved> = old?.width
      ? {
        ...old,
        start: declarator.start,
        declarator: withAttributes(declarator, "after", attributes),
      }
      : { type: "MemberDeclarator", ...changed, width: null };
    return { ...node, specifiers, declarators: [first, ...rest] };
  }
  const [old = { asmLabel: null, initializer: null }, ...rest] = node.declarators;
  const first = { ...old, type: "InitDeclarator", ...changed } as const;
  return { ...node, specifiers, declarators: [first, ...rest] };
}
