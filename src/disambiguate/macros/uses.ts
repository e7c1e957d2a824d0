/** What the uses of each name, anywhere in a file, say about it. Scopes play no part in this. */
import { hasBraces, isTypedefKeyword } from "../../ast/specifier_kinds.ts";
import { forEachNode } from "../../ast/each_node.ts";
import { coreOf } from "../../ast/readings/declarator_forms.ts";
import {
  type MacroReading,
  macroReadings,
  ownParameters,
  wordAt,
} from "../../ast/readings/macros/readings.ts";
import type { AmbiguousMacros, Node, Unresolved } from "../../ast/types.ts";
import { handlersOf, type Visitor } from "../../ast/walk.ts";
import { styleOf } from "../../source/name_styles.ts";
import { type PairedRole, rolesOfPairs, typeCandidates } from "./word_pairs.ts";

/**
 * A `"value"` is an operand or a member, and not only called. An `"argument"` is in the parentheses
 * of a statement such as `f(x);`, which could also be a declaration.
 */
export type WordUse = "macro" | "type" | "value" | "argument";

const USE_BITS: Record<WordUse, number> = { macro: 1, type: 2, value: 4, argument: 8 };

/** The uses of a name in items that were left out of the tree, as `usesIn` gives them. */
export type UsesElsewhere = (name: string) => number;

/** The uses of each name in one item. `keep` gives the string to hold on to for a name. */
export function usesIn(
  item: Node<Unresolved>,
  keep: (name: string) => string,
): Map<string, number> {
  const found = new Map<string, number>();
  for (const [name, bit] of new FileUses([item]).all()) {
    found.set(keep(name), bit | (found.get(name) ?? 0));
  }
  return found;
}

/** Larger sets of readings are derived each time, so that what is kept follows the tree's size. */
const MOST_WORDS_KEPT = 12;

export class FileUses {
  private readonly items: readonly Node<Unresolved>[];
  private readonly readings = new Map<AmbiguousMacros, MacroReading[]>();
  /** The offset of each name whose one use as a type is a `T x = 1;`, which is no proof of itself. */
  private readonly loneTypes = new Map<string, number>();
  private names: Record<WordUse, Set<string>> | undefined;
  /** For each declaration with several words that could be its type, those words. */
  private readonly candidates: string[][] = [];
  private readonly typedefs = new Set<string>();
  private pairedRoles: Map<string, PairedRole> | undefined;

  private readonly elsewhere: UsesElsewhere | undefined;

  constructor(items: readonly Node<Unresolved>[], elsewhere?: UsesElsewhere) {
    this.items = items;
    this.elsewhere = elsewhere;
  }

  /** Each name with the bit of each use that it has. */
  *all(): Generator<[name: string, bit: number]> {
    const names = this.names ??= this.gather();
    for (const use of ["macro", "type", "value", "argument"] as const) {
      for (const name of names[use]) yield [name, USE_BITS[use]];
    }
    for (const name of this.loneTypes.keys()) yield [name, USE_BITS.type];
  }

  readingsOf(node: AmbiguousMacros): MacroReading[] {
    const readings = this.readings.get(node) ?? macroReadings(node);
    if (readings.length * readings[0].words.length <= MOST_WORDS_KEPT) {
      this.readings.set(node, readings);
    }
    return readings;
  }

  /**
   * Whether `name` has such a use, other than at the offset `apartFrom`. One that must be a macro
   * somewhere is nowhere a type.
   */
  has(name: string, use: WordUse, apartFrom?: number): boolean {
    const names = this.names ??= this.gather();
    if (use !== "macro" && names.macro.has(name)) return false;
    return names[use].has(name) || ((this.elsewhere?.(name) ?? 0) & USE_BITS[use]) !== 0 ||
      (use === "type" && this.loneTypes.has(name) && this.loneTypes.get(name) !== apartFrom);
  }

  /** The role that the words beside `name` suggest, over all the declarations that it is in. */
  roleByPartners(name: string): PairedRole | undefined {
    this.names ??= this.gather();
    this.pairedRoles ??= rolesOfPairs(this.candidates, (word) => {
      if (this.typedefs.has(word) || this.has(word, "type")) return "type";
      return this.has(word, "macro") ? "macro" : undefined;
    });
    return this.pairedRoles.get(name);
  }

  private gather(): Record<WordUse, Set<string>> {
    const names: Record<WordUse, Set<string>> = {
      macro: new Set(),
      type: new Set(),
      value: new Set(),
      argument: new Set(),
    };
    // The offsets of words whose role in the tree is only that of one reading.
    const open = new Set<number>();
    const afterBraces = new Set<string>();
    const noteSure = (node: AmbiguousMacros): void => {
      const readings = this.readingsOf(node);
      const [own] = readings;
      // A name cannot be declared twice with a new struct or enum as its type.
      if (node.place === "file" && own.head?.specifiers.some(hasBraces)) {
        for (const { name } of own.words) {
          (afterBraces.has(name) ? names.macro : afterBraces).add(name);
        }
      }
      // In a block, both words may be macros before a statement.
      const candidates = node.place === "block" ? [] : typeCandidates(own);
      if (candidates.length > 1) this.candidates.push(candidates);
      if (isPlainObjectDeclaration(own, node)) {
        const [{ name, start }] = own.words;
        if (this.loneTypes.has(name)) names.type.add(name);
        this.loneTypes.set(name, start);
        open.add(start);
        return;
      }
      const likely = readings.filter(hasType);
      for (const word of own.words) {
        open.add(word.start);
        const roles = new Set(likely.map((each) => wordAt(each, word.start)?.role));
        if (roles.size > 1) continue;
        if (roles.has("macro")) names.macro.add(word.name);
        if (roles.has("type") || roles.has("type-macro")) names.type.add(word.name);
      }
    };
    const noteArgument = (node: Node<Unresolved>): void => {
      if (node.type === "TypedefName") open.add(node.start);
      if ("name" in node && typeof node.name === "string") names.argument.add(node.name);
    };
    const visitor: Visitor<Unresolved> = {
      AmbiguousMacros: noteSure,
      Declaration: ({ specifiers, declarators }): void => {
        for (const { declarator } of specifiers.some(isTypedefKeyword) ? declarators : []) {
          const core = coreOf(declarator);
          if (core?.type === "IdentifierDeclarator" && !open.has(core.start)) {
            this.typedefs.add(core.name);
          }
        }
      },
      // The name that these hold as a type may be none.
      AmbiguousDeclarationOrStatement({ declaration: { specifiers, declarators } }): void {
        if (declarators.at(0)?.declarator.type === "PointerDeclarator") return;
        for (const { start } of specifiers) open.add(start);
        for (const { declarator } of declarators) forEachNode([declarator], noteArgument);
      },
      AmbiguousParentheses: ({ typeName }) => open.add(typeName.start),
      AmbiguousTypeOrExpression: ({ start }) => open.add(start),
      AmbiguousDeclarator: ({ parameter }) => open.add(parameter.start),
      // The parameter `IN VOID` may be an annotation and a type, with no name.
      ParameterDeclaration({ specifiers, declarator }): void {
        if (declarator?.type !== "IdentifierDeclarator" || styleOf(declarator.name) === "plain") {
          return;
        }
        for (const each of specifiers) {
          if (each.type === "TypedefName" && styleOf(each.name) === "annotation") {
            open.add(each.start);
          }
        }
      },
      TypeName({ specifiers }): void {
        if (!specifiers.some(({ type }) => type === "TypedefName")) return;
        if (specifiers.some(({ type }) => type === "MacroInvocation")) {
          for (const { start } of specifiers) open.add(start);
        }
      },
      TypedefName: ({ start, name }) => open.has(start) || names.type.add(name),
      MacroInvocation({ start, name }, parent): void {
        if (!open.has(start) && !mayBeType(parent)) names.macro.add(name);
      },
      Identifier({ start, name }, parent): void {
        const isCalled = parent?.type === "CallExpression" && parent.start === start;
        if (!isCalled && !open.has(start)) names.value.add(name);
      },
      MemberExpression: ({ member }) => names.value.add(member.name),
      MemberDesignator: ({ member }) => names.value.add(member.name),
    };
    const handlers = new Map(Object.entries(handlersOf(visitor)));
    forEachNode(this.items, (node, parent) => handlers.get(node.type)?.(node, parent));
    return names;
  }
}

/**
 * `T x = 1;` on one line: it could be a macro and an assignment, but seldom is. `T(x);` is not
 * plain, since it is how a macro is called.
 */
function isPlainObjectDeclaration(
  { words, head }: MacroReading,
  { text }: AmbiguousMacros,
): boolean {
  return head !== null && words.length === 2 && words[0].role === "type" &&
    head.declarator?.type !== "ParenthesizedDeclarator" && !ownParameters(head) &&
    !text.includes("\n");
}

/** Whether a reading is other than a declaration made of macros alone. */
function hasType({ words, head }: MacroReading, _index: number, all: MacroReading[]): boolean {
  return head?.declarator !== null || words.some(({ role }) => role !== "macro") ||
    words.length < 2 || all.length === 1;
}

/** Whether a macro in `parent` may stand for a type that no keyword or name gives. */
function mayBeType(parent: Node<Unresolved> | null): boolean {
  return parent !== null && "specifiers" in parent &&
    parent.specifiers.every(({ type }) =>
      type === "MacroInvocation" || type === "TypeQualifier" || type === "StorageClassSpecifier"
    );
}
