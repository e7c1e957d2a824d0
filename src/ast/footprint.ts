/**
 * Counts the bytes of JavaScript heap that an ambiguous tree takes, with all that resolving it adds.
 * The sizes are those of V8 with 8-byte pointers, which are the largest among the engines' usual
 * forms; bench/memory.ts compares the count with a real heap.
 */
import { coreOf } from "./readings/declarator_forms.ts";
import type { Node, NodeType, Unresolved } from "./types.ts";
import { walk } from "./walk.ts";

const POINTER = 8;
const OBJECT = 3 * POINTER;
const EMPTY_LIST = 4 * POINTER;
/** The header of a list's storage. */
const STORAGE = 2 * POINTER;
/** A slice of the text, or a short copy. */
const STRING = 4 * POINTER;

/** A span in a symbol's `references`, which grows by half when it is full. */
const REFERENCE = 52;
/** A symbol with its lists and its entry in the scopes. */
const SYMBOL = 330;
/** What a name's first reference adds: the least storage of a list that grows. */
const FIRST_REFERENCE = 140;
const DECISION = 140;
/** The readings that are kept for text that may hold macros; both passes share them. */
const READINGS = 800;
/** Its decision, and its entries among the names and reasons. */
const UNKNOWN_MACRO = 250;

const RESOLVING_ADDS: { [Type in NodeType]?: number } = {
  Identifier: REFERENCE,
  TypedefName: REFERENCE,
  IdentifierDeclarator: SYMBOL,
  Enumerator: SYMBOL,
  AmbiguousDeclarationOrStatement: DECISION,
  AmbiguousTypeOrExpression: DECISION,
  AmbiguousParentheses: DECISION,
  AmbiguousDeclarator: DECISION,
  AmbiguousFunctionDeclarator: DECISION,
  AmbiguousMacros: READINGS,
  MacroInvocation: UNKNOWN_MACRO,
  AmbiguousImplicitInt: DECISION + SYMBOL,
};

/** Counts the items of one file, which must come in order. */
export class Footprint {
  readonly #enumerators = new Set<string>();
  readonly #declared = new Set<string>();
  readonly #used = new Set<string>();
  readonly #passes: number;

  /** Where names are inferred, the tree is resolved twice. */
  constructor(infers: boolean) {
    this.#passes = infers ? 2 : 1;
  }

  of(item: Node<Unresolved>): number {
    let tree = 0, resolving = 0;
    // Resolving copies each node that it changes, with all the nodes around it. These count how
    // many of the open nodes are known to be copied, and how many are ambiguous.
    let depth = 0, copiedDepth = 0, ambiguous = 0;
    // A member is no symbol.
    let member: Node<Unresolved> | null = null;
    walk(item, {
      enter: (node) => {
        depth++;
        if (node.type.startsWith("Ambiguous")) ambiguous++;
        if (node.type === "MemberDeclarator") member = coreOf(node.declarator);
        if (node !== member) resolving += this.#resolvingAdds(node, ambiguous > 0);
        if (ambiguous > 0 || this.#mayChange(node)) copiedDepth = depth;
      },
      leave: (node) => {
        const size = sizeOf(node);
        tree += size;
        if (copiedDepth === depth--) {
          // A reading has fewer nodes than the form that holds both.
          resolving += ambiguous > 0 ? 0.8 * size : size;
          copiedDepth--;
        }
        if (node.type.startsWith("Ambiguous")) ambiguous--;
      },
    });
    return tree + this.#passes * resolving;
  }

  #mayChange(node: Node<Unresolved>): boolean {
    return node.type === "Identifier" &&
      (this.#enumerators.has(node.name) || (this.#passes > 1 && !this.#declared.has(node.name)));
  }

  #resolvingAdds(node: Node<Unresolved>, isAmbiguous: boolean): number {
    const usual = RESOLVING_ADDS[node.type] ?? 0;
    if (node.type === "AmbiguousFunctionDeclarator") return usual + node.names.length * SYMBOL;
    if (node.type === "Enumerator") this.#enumerators.add(node.name.name);
    const name = node.type === "Enumerator" ? node.name.name : "name" in node ? node.name : null;
    if (usual === 0 || typeof name !== "string" || node.type === "MacroInvocation") return usual;
    const isUse = node.type === "Identifier" || node.type === "TypedefName";
    // In `f(x);`, an `x` that has been declared is far likelier to be used than declared again.
    if (!isUse && !(isAmbiguous && this.#declared.has(name))) {
      this.#declared.add(name);
      this.#used.delete(name);
      return usual;
    }
    if (this.#used.has(name)) return REFERENCE;
    this.#used.add(name);
    return REFERENCE + FIRST_REFERENCE + (this.#declared.has(name) ? 0 : SYMBOL);
  }
}

/** A node with its lists, and its place in a list. Names are shared, and other text is not. */
function sizeOf(node: Node<Unresolved>): number {
  let size = OBJECT;
  for (const [key, value] of Object.entries(node)) {
    size += POINTER;
    if (Array.isArray(value)) {
      size += EMPTY_LIST + (value.length > 0 ? STORAGE + POINTER * value.length : 0);
    } else if (key === "text" || (key === "spelling" && value.length > 1)) size += STRING;
  }
  return size;
}
