/** What is kept of a declaration in a header: enough to tell whether a file needs its tree. */
import type { AnyNode } from "../../ast/any_phase.ts";
import { derivations } from "../../ast/declared.ts";
import { coreOf } from "../../ast/readings/declarator_forms.ts";
import { hasBraces, hasStorage, isTypedefKeyword } from "../../ast/specifier_kinds.ts";
import type { ExternalDeclaration, Node, Unresolved } from "../../ast/types.ts";
import { walk } from "../../ast/walk.ts";
import { hashOf } from "../../source/fingerprint.ts";
import type { Dictionary, WordId } from "./dictionary.ts";
import { forEachWord } from "./dictionary.ts";
import type { LongEnum } from "./long_enums.ts";

/** The names that an item's tree cannot be resolved or typed without. */
export interface Needs {
  /** Those whose types must be whole, with the members of a struct. */
  whole: WordId[];
  /** Those that are only pointed to. For a tag, its first mention is enough. */
  pointedTo: WordId[];
  /** Pairs of a member that is a pointer and a name in its type, needed whole if it is used. */
  behindMembers: WordId[];
  /** True for `typedef struct s T;` and the like, which need a type only as far as `T` does. */
  isAlias: boolean;
}

/** That an item had no diagnostic, when the names in it meant what `meaning` is a hash of. */
export interface Clearance {
  meaning: number;
  /** Whether its types were checked too, and not only its names. */
  isTyped: boolean;
  /** The tags that it reaches through other declarations, and a hash of their meanings. */
  tags: WordId[];
  meaningOfTags: number;
}

export interface TagMention {
  word: WordId;
  /** 1 for a struct, 2 for a union and 3 for an enum. */
  keyword: number;
  /** At file scope the first mention of a tag declares it (6.7.3.4). An inner one does not. */
  role: "definition" | "declaration" | "mention" | "inner";
}

export interface Outline {
  /** From the start of its window. */
  start: number;
  end: number;
  /** Where its function's body starts, or -1. */
  body: number;
  hash: number;
  /** Every word of its text, once. */
  words: WordId[];
  /** The ordinary names that it declares at file scope. */
  names: WordId[];
  /** The ordinary names whose declarations bear on it. A member's or a parameter's do not. */
  ordinary: WordId[];
  tags: TagMention[];
  /** Whether it holds a size or code, which an incomplete type or a `#pragma pack` can spoil. */
  hasLayout: boolean;
  longEnum: LongEnum | undefined;
  /** Known from its first clearance on. */
  needs: Needs | undefined;
  /** What its words are used as, for inference. Undefined where nothing is inferred. */
  uses: ReadonlyMap<string, number> | undefined;
  /** True if what it means, or whether it is right, depends on later text. */
  isOpenEnded: boolean;
  clearances: Clearance[];
}

export function outlineOf(
  item: ExternalDeclaration<Unresolved>,
  text: string,
  base: number,
  dictionary: Dictionary,
  infers: boolean,
): Outline {
  const words = new Set<WordId>();
  forEachWord(text, item.start, item.end, (word) => words.add(dictionary.add(word)));
  const node = unwrapped(item);
  const outline: Outline = {
    start: item.start - base,
    end: item.end - base,
    body: node.type === "FunctionDefinition" ? node.body.start - base : -1,
    hash: hashOf(text, item.start, item.end),
    words: [...words],
    names: declaredNames(item).map((name) => dictionary.add(name)),
    ordinary: [],
    tags: [],
    hasLayout: false,
    longEnum: undefined,
    needs: undefined,
    uses: undefined,
    isOpenEnded: false,
    clearances: [],
  };
  const ordinary = new Set<WordId>(), local = new Set<AnyNode | null>();
  const standsAlone = node.type === "Declaration" && node.declarators.length === 0;
  let innerUntil = -1, bodyUntil = -1;
  walk(item, {
    enter(node) {
      const { type, start, end } = node;
      if (type === "CompoundStatement") bodyUntil = Math.max(bodyUntil, end);
      if (type === "CompoundStatement" || type === "ParameterDeclaration") {
        innerUntil = Math.max(innerUntil, end);
      }
      outline.hasLayout ||= NEEDS_LAYOUT.test(type);
      if (type === "ParameterDeclaration" || type === "MemberDeclarator") {
        if (start >= bodyUntil) local.add(coreOf(node.declarator));
      } else if (type === "MemberExpression" || type === "MemberDesignator") {
        local.add(node.member);
      } else if (type === "Enumerator" && start >= innerUntil) {
        outline.names.push(dictionary.add(node.name.name));
      } else if ((type === "StructOrUnionSpecifier" || type === "EnumSpecifier") && node.tag) {
        local.add(node.tag);
        const isDefined = hasBraces(node) || (type === "EnumSpecifier" && node.underlyingType);
        // With names inferred, a tag that a parameter mentions first is taken to be the file's.
        const isInner = start < (infers && !isDefined ? bodyUntil : innerUntil);
        outline.tags.push({
          word: dictionary.add(node.tag.name),
          keyword: type === "EnumSpecifier" ? 3 : node.keyword === "union" ? 2 : 1,
          role: isInner
            ? "inner"
            : isDefined
            ? "definition"
            : standsAlone
            ? "declaration"
            : "mention",
        });
      } else if ("name" in node && typeof node.name === "string" && !local.has(node)) {
        ordinary.add(dictionary.add(node.name));
      }
    },
  });
  outline.ordinary = [...ordinary];
  return outline;
}

const NEEDS_LAYOUT =
  /^(?:MemberDecl|Enumerator|Array|Compound|Initializer|StaticAssert|Atomic|Align|Typeof|Ambiguous[ST])|Expression$|Sizeof/;

function unwrapped(item: AnyNode): AnyNode {
  if (item.type === "AmbiguousMacros") return item.reading;
  return item.type === "AmbiguousImplicitInt" ? item.declaration : item;
}

/** The names of an item's own declarators. For an ambiguous one, those of its first reading. */
export function declaredNames(item: AnyNode): string[] {
  const node = unwrapped(item);
  const declaring = node.type === "Declaration"
    ? node.declarators
    : node.type === "FunctionDefinition"
    ? [node]
    : [];
  return declaring.flatMap(({ declarator }) => {
    const core = coreOf(declarator);
    return core?.type === "IdentifierDeclarator" ? core.name : [];
  });
}

/** A function's body is left out, since no other declaration needs it. */
export function needsOf(item: ExternalDeclaration, dictionary: Dictionary): Needs {
  const whole = new Set<WordId>(), pointedTo = new Set<WordId>(), behindMembers: WordId[] = [];
  const skipped = new Set<AnyNode>();
  let isAlias = item.type === "Declaration" &&
    (item.declarators.length === 0 || item.specifiers.some(isTypedefKeyword));
  walk(item, {
    enter(node, parent) {
      if (skipped.has(node) || (node.type === "CompoundStatement" && parent === item)) {
        return "skip";
      }
      // An enumerator needs no other declaration of its name.
      if (node.type === "Enumerator") skipped.add(node.name);
      isAlias &&= PARTS_OF_ALIAS.has(node.type);
      if (node.type === "ParameterDeclaration" || node.type === "MemberDeclaration") {
        const declarators = node.type === "MemberDeclaration" ? node.declarators : [node];
        const members = declarators.flatMap(({ declarator }) => coreOf(declarator) ?? []);
        for (const member of members) skipped.add(member);
        const arePointers = declarators.length > 0 &&
          declarators.every(({ declarator }) => declarator?.type === "PointerDeclarator");
        for (const specifier of arePointers ? node.specifiers : []) {
          const name = typeNamedBy(specifier);
          if (name === undefined) continue;
          skipped.add(specifier);
          pointedTo.add(dictionary.add(name));
          for (const member of node.type === "MemberDeclaration" ? members : []) {
            if ("name" in member) {
              behindMembers.push(dictionary.add(member.name), dictionary.add(name));
            }
          }
        }
      } else if ("name" in node && typeof node.name === "string") {
        whole.add(dictionary.add(node.name));
      }
      return undefined;
    },
  });
  return { whole: [...whole], pointedTo: [...pointedTo], behindMembers, isAlias };
}

/** What either of two readings of an item needs. */
export function joinedNeeds(known: Needs | undefined, more: Needs): Needs {
  if (known === undefined) return more;
  if (JSON.stringify(known) === JSON.stringify(more)) return known;
  const whole = new Set([...known.whole, ...known.pointedTo, ...more.whole, ...more.pointedTo]);
  return { whole: [...whole], pointedTo: [], behindMembers: [], isAlias: false };
}

const PARTS_OF_ALIAS: ReadonlySet<Node["type"]> = new Set([
  "Declaration",
  "InitDeclarator",
  "IdentifierDeclarator",
  "PointerDeclarator",
  "StorageClassSpecifier",
  "TypeQualifier",
  "BasicTypeSpecifier",
  "TypedefName",
  "StructOrUnionSpecifier",
  "Name",
]);

function typeNamedBy(specifier: Node): string | undefined {
  if (specifier.type === "TypedefName") return specifier.name;
  const isPlainTag = specifier.type === "StructOrUnionSpecifier" && !hasBraces(specifier) &&
    specifier.attributes.length === 0;
  return isPlainTag ? specifier.tag?.name : undefined;
}

/**
 * A tentative definition is checked at the end of the file (6.9.3), and a block's declaration with
 * linkage is compared with all those of the file.
 */
export function isOpenEnded(item: ExternalDeclaration): boolean {
  if (item.type === "Declaration") {
    return !hasStorage(item, "extern") && !hasStorage(item, "typedef") &&
      item.declarators.some((each) => !each.initializer && !declaresFunction(each));
  }
  let hasLinkage = false;
  if (item.type === "FunctionDefinition") {
    walk(item.body, {
      Declaration(node) {
        hasLinkage ||= hasStorage(node, "extern") || node.declarators.some(declaresFunction);
      },
    });
  }
  return hasLinkage;
}

type Declaration = Extract<Node, { type: "Declaration" }>;

function declaresFunction({ declarator }: Declaration["declarators"][number]): boolean {
  return derivations(declarator)[0]?.type.endsWith("FunctionDeclarator") ?? false;
}
