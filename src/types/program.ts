/** What `analyze` gives. */
import type { AlignmentSpecifier, Attribute, FunctionSpecifier, Node } from "../ast/types.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Type } from "./type.ts";

/**
 * Answers questions about the nodes of one tree. Each query gives `undefined` for what cannot be
 * known. A function's body is checked when it is first asked about, and the order of questions
 * changes no answer.
 */
export interface Program {
  /** The type of an expression before any conversion, of a `TypeName`, or of a declared name. */
  typeOf(node: Node): Type | undefined;
  /** The type of an expression after the implicit conversions that its place calls for. */
  convertedTypeOf(node: Node): Type | undefined;
  /** The value of a constant expression or literal, or of a declared enumerator or constant. */
  evaluate(node: Node): ConstantValue | undefined;
  /** The size, alignment and members' places of a complete type. */
  layoutOf(type: Type | undefined): Layout | undefined;
  /** What the name in a node denotes. Undefined for a name that could not be resolved. */
  entityOf(name: Node): Entity | undefined;
  /**
   * The whole construct that declares one of an entity's `declarations`, such as a `Declaration`,
   * `FunctionDefinition`, `MemberDeclaration`, `Enumerator` or `StructOrUnionSpecifier`.
   */
  declarationOf(name: Node): Node | undefined;
  /**
   * What `name` would denote if it were written at an offset. By default it is an ordinary name at
   * the end of the file, whose offset is `Infinity`.
   */
  lookup(
    name: string,
    offset?: number,
    nameSpace?: "ordinary" | "tag" | "label",
  ): Entity | undefined;
  /** The member of a struct or union with that name, also inside its anonymous members. */
  memberOf(type: Type | undefined, name: string): Entity | undefined;
  /**
   * The attributes on all the declarations of an entity, or on a type's typedef names and its tag.
   * A function, typedef or tag has those of its type too. What an unknown macro hides is left out.
   */
  attributesOf(subject: Entity | Type | undefined): readonly AppliedAttribute[];
  /**
   * The undefined macros and missing headers on which the answers about a node, an entity or a type
   * rest. Empty if there are none, as always when no header is missing.
   */
  assumptionsOf(subject: Node | Entity | Type | undefined): readonly Assumption[];
  /** Every entity, in the order of first mention. Reading this checks every body. */
  readonly entities: readonly Entity[];
  /** The constraints that are broken, in source order. Reading this checks every body. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * An integer, a floating value, or a string literal without its final zero. A string that is not
 * valid Unicode, such as `"\xff"`, is given as its code units.
 */
export type ConstantValue = bigint | number | string | Uint8Array | Uint16Array | Uint32Array;

/** An attribute of an entity or type, whichever way it was spelled. */
export interface AppliedAttribute {
  /**
   * GNU's name, with no underscores around it: `warn_unused_result` for `[[nodiscard]]`, `noreturn`
   * for `_Noreturn`. A prefix other than `gnu` or `clang` stays, as in `msvc::forceinline`.
   */
  readonly name: string;
  /** Its arguments, which `evaluate` takes. A bare word, such as `printf`, is a `Name`. */
  readonly arguments: Readonly<NonNullable<Attribute["arguments"]>>;
  /** Where and how it was written. */
  readonly node: Attribute | FunctionSpecifier | AlignmentSpecifier;
}

/** A macro that was taken to be undefined, or a header that was missing and so taken to be empty. */
export interface Assumption {
  /** Which of the two it is. */
  readonly kind: "macro" | "header";
  /** The macro's name, or the header's as it was written. */
  readonly name: string;
}

/** How a type lies in memory. */
export interface Layout {
  /** In bytes. */
  readonly size: number;
  /** In bytes. */
  readonly alignment: number;
  /** One for each of a struct's or union's `members`, in the same order. None for other types. */
  readonly members: readonly MemberLayout[];
}

/** Where a member lies. */
export interface MemberLayout {
  /** Undefined for an anonymous struct or union, and for a bit-field with no name. */
  readonly name: string | undefined;
  /** The bits before it in its struct or union. */
  readonly bitOffset: number;
  /** The bits of a bit-field, and undefined for any other member. */
  readonly bitWidth: number | undefined;
}

/** A node that holds a name: an identifier, declarator, typedef name or `Name`. */
export type NameNode = Extract<
  Node,
  { type: "Identifier" | "EnumerationConstant" | "IdentifierDeclarator" | "TypedefName" | "Name" }
>;

/** One thing that a name denotes, over all its declarations. Compare entities with `===`. */
export interface Entity {
  /** What it is. A parameter is an `"object"`. */
  readonly kind: "object" | "function" | "typedef" | "enumerator" | "tag" | "member" | "label";
  /** The name, with universal character names decoded. */
  readonly name: string;
  /** As in 6.2.2. Undefined where an unknown macro among its specifiers may stand for `static`. */
  readonly linkage: "external" | "internal" | "none" | undefined;
  /**
   * The node whose scope holds it: the `TranslationUnit` for all that has linkage, a
   * `FunctionDefinition` for its parameters, labels and outermost block, a `FunctionDeclarator` for a
   * prototype, a statement, or a member's `StructOrUnionSpecifier`. For a member of an anonymous
   * struct or union, that is the specifier around it in which its name must be unique.
   */
  readonly scope: Node;
  /** Its type after all its declarations in that scope. */
  readonly type: Type | undefined;
  /** How long an object lives (6.2.4). */
  readonly storage: "static" | "thread" | "automatic" | undefined;
  /** The value of an enumerator, or of a `const` or `constexpr` object with a constant initializer. */
  readonly value: ConstantValue | undefined;
  /** The name that an `asm` label gives it for the linker. */
  readonly asmLabel: string | undefined;
  /** The one of its `declarations` that defines it, if any does. */
  readonly definition: NameNode | undefined;
  /** The name in each declaration, in source order. None for a function that is only called. */
  readonly declarations: readonly NameNode[];
  /** The name in each use, in source order. */
  readonly references: readonly NameNode[];
}
