// What the readings of a project have shown about one name: what each of its tokens was bound to.
// Only plain records are kept, so no tree outlives its reading.

import { analyze, type Entity, type Program } from "../../../types.ts";
import { declaredName } from "../../ast/declared.ts";
import type { Node } from "../../ast/types.ts";
import { walk } from "../../ast/walk.ts";
import { mayBeInName, nameEnd } from "../../lexical/names.ts";
import type { FileRange, PreprocessResult } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import type { Forcing } from "../configurations/forcing.ts";
import { isName } from "../find/code.ts";
import { append } from "../lists.ts";
import { Refusal } from "../text/notice.ts";
import type { Place, WrittenFile } from "../text/written_file.ts";
import { indexAt, LOSES_TEXT, type WrittenTree } from "../text/written_tree.ts";
import type { Meaning } from "../verify.ts";
import type { Overlay, Unit, Workspace } from "../workspace.ts";
import { type NameSpace, type Site, Sites } from "./occurrences.ts";

/** One main file in one configuration. */
export interface Reading {
  unit: Unit;
  flags: string[];
  /** Only for a reading that no build makes: a header alone, or a file with forced conditions. */
  forcing: Forcing | undefined;
  files: readonly WrittenFile[];
  /** The tokens of the old name in its preprocessed text. */
  tokens: (Span & { site: Site | undefined })[];
  /** The meaning of each node that holds the old or the new name, in order. */
  meanings: Meaning[];
  hasNewName: boolean;
  /** The `#include` of each header that was not found. */
  missingHeaders: (Place & { message: string })[];
}

/** An entity of one reading. */
export interface Thing {
  id: number;
  kind: Entity["kind"];
  nameSpace: NameSpace;
  reading: Reading;
  /** Things of one name that share a key are one: it tells their scope, or their linkage. */
  keys: string[];
  /** Where it is first declared. A function that is only called has no such place. */
  declaration: Place | undefined;
  isSystem: boolean;
  isDefined: boolean;
  /** The text of its block, function or prototype, if it has no wider scope. */
  block: (Span & { file: WrittenFile }) | undefined;
}

/** One token of the old name in one reading. */
export interface Use {
  /** Undefined for a token that no file of the user's holds. */
  site: Site | undefined;
  /** In the code: the token, or the call of the macro that has it. */
  place: Place;
  reading: Reading;
  /** Undefined if it could not be resolved. */
  thing: Thing | undefined;
  nameSpace: NameSpace | undefined;
  isDeclaration: boolean;
  /** Whether it counts only where no better reading has the site. */
  isWeak: boolean;
  /** Whether a macro dropped the token, so that its meaning is what its place would give it. */
  isDropped: boolean;
}

export const EXTERNAL = "external";

export class Survey {
  readonly old: Sites;
  readonly fresh: Sites;
  readonly readings: Reading[] = [];
  readonly uses: Use[] = [];
  readonly things: Thing[] = [];
  /** The things that have the new name already. */
  readonly rivals: Thing[] = [];
  /** The sites that were a macro's call, and those that were a word of an attribute. */
  readonly macroCalls = new Set<Site>();
  readonly attributeWords = new Set<Site>();
  /** The sites in the arguments of macros. */
  readonly macroArguments = new Set<Site>();
  /** Strings that give the old name to the linker or the assembler. */
  readonly strings: { place: Place; isAlias: boolean; reading: Reading }[] = [];
  /** The tags and typedef names of the structs that have a member of the old name. */
  readonly typeNames = new Set<string>();
  readonly #workspace: Workspace;

  constructor(workspace: Workspace, oldName: string, newName: string) {
    this.#workspace = workspace;
    this.old = new Sites(oldName);
    this.fresh = new Sites(newName);
  }

  /** Takes in a reading. It is parsed only if it has one of the two names. */
  add(
    result: PreprocessResult,
    { unit, flags, forcing }: Pick<Reading, "unit" | "flags" | "forcing">,
    overlay?: Overlay,
  ): void {
    const workspace = this.#workspace;
    const files = workspace.userFiles(unit, result);
    const siteAt = (range: FileRange | undefined): Site | undefined => {
      const file = range && workspace.opened(range.file);
      return range && file && users.has(file)
        ? this.old.in(file).byStart.get(range.start)
        : undefined;
    };
    const users = new Set(files);
    const tokens = wordsIn(result.text, this.old).flatMap((word) => {
      const range = result.spellingRange(word.start);
      const site = siteAt(range);
      return site !== undefined || range === undefined ||
          !users.has(workspace.file(range.file, unit, result))
        ? [{ ...word, site }]
        : [];
    });
    const hasNewName = wordsIn(result.text, this.fresh).length > 0;
    const reading: Reading = {
      unit,
      flags,
      forcing,
      files,
      tokens,
      meanings: [],
      hasNewName,
      missingHeaders: [],
    };
    const isGiven = flags.length === 0 && !forcing;
    for (const diagnostic of isGiven ? result.diagnostics : []) {
      const { code, message } = diagnostic;
      const range = result.originalRange(diagnostic) ?? { file: unit.fileName, start: 0, end: 0 };
      const place = (): Place => workspace.file(range.file, unit, result).place(range);
      if (LOSES_TEXT.has(code)) throw new Refusal("incomplete-search", message, place());
      if (code === "missing-header") reading.missingHeaders.push({ ...place(), message });
    }
    const calls = result.macroCalls();
    for (const { name, range } of calls) {
      const site = this.old.is({ text: name }) ? siteAt(range) : undefined;
      if (site !== undefined) this.macroCalls.add(site);
    }
    this.readings.push(reading);
    if (tokens.length === 0 && !hasNewName) return;
    const tree = workspace.tree(unit, overlay);
    if (forcing && tree.result.diagnostics.some(({ code }) => code === "c-plus-plus")) return;
    new TreeSurvey(this, tree, reading).run();
  }
}

/** Where a name stands in a text as a whole word, in strings too. */
function wordsIn(text: string, sites: Sites): Span[] {
  const words: Span[] = [];
  for (let start = text.indexOf(sites.clue); start >= 0 && start < text.length;) {
    const end = mayBeInName(text.charCodeAt(start - 1)) ? start : nameEnd(text, start);
    if (end > start && sites.is({ text: text.slice(start, end) })) words.push({ start, end });
    start = text.indexOf(sites.clue, Math.max(end, start + 1));
  }
  return words;
}

/** Calls `visit` for every node of the items that have the old or the new name. */
export function walkMentions(
  { ast, text }: WrittenTree["result"],
  { old, fresh }: Pick<Survey, "old" | "fresh">,
  visit: (node: Node, parent: Node | null, item: Node) => void,
): void {
  const indexes = [old, fresh].flatMap((sites) => wordsIn(text, sites)).map(({ start }) =>
    indexAt(ast.items, start)
  );
  for (const index of [...new Set(indexes)].filter((index) => index >= 0).sort((a, b) => a - b)) {
    walk(ast.items[index], { enter: (node, parent) => visit(node, parent, ast.items[index]) });
  }
}

export function nameSpaceOf(node: Node, parent: Node | null): NameSpace {
  if (parent !== null && "member" in parent && parent.member === node) return "member";
  return parent !== null && "tag" in parent && parent.tag === node
    ? "tag"
    : node.type === "Name" && parent?.type !== "Enumerator" &&
        parent?.type !== "OldStyleFunctionDeclarator"
    ? "label"
    : "ordinary";
}

const ALIAS = /^(?:__)?(?:alias|ifunc|weakref)(?:__)?$/;

class TreeSurvey {
  readonly #survey: Survey;
  readonly #tree: WrittenTree;
  readonly #reading: Reading;
  readonly #program: Program;
  readonly #things = new Map<Entity, Thing>();
  readonly #declarations = new Set<Node>();
  /** By the token's offset. Those that no node takes stay unresolved. */
  readonly #uses = new Map<number, Use>();

  constructor(survey: Survey, tree: WrittenTree, reading: Reading) {
    this.#survey = survey;
    this.#tree = tree;
    this.#reading = reading;
    this.#program = analyze(tree.result);
  }

  run(): void {
    const [survey, reading] = [this.#survey, this.#reading];
    for (const { site, ...span } of reading.tokens) {
      this.#uses.set(span.start, this.#use(site, span));
    }
    const broken = new Set<Node>();
    walkMentions(this.#tree.result, survey, (node, parent, item) => {
      if (isName(node)) this.#name(node, parent);
      else if (node.type === "ErrorNode" && this.#hasOldName(node)) broken.add(item);
      else if (node.type === "Attribute") this.#attribute(node);
      else if (node.type === "AsmStatement" && this.#hasOldName(node.template)) {
        this.#string(node.template, false);
      }
    });
    // What could not be read may have declared the name, and so hidden another.
    const { items } = this.#tree.result.ast;
    for (const [start, use] of this.#uses) {
      use.isWeak ||= broken.has(items[indexAt(items, start)]);
      if (use.site !== undefined || use.thing !== undefined) survey.uses.push(use);
    }
    if (reading.forcing === undefined) this.#droppedArguments();
  }

  #use(site: Site | undefined, span: Span): Use {
    const tree = this.#tree;
    return {
      site,
      place: tree.place(tree.rangeOf(span)),
      reading: this.#reading,
      thing: undefined,
      nameSpace: site?.nameSpace,
      isDeclaration: false,
      isWeak: this.#reading.forcing !== undefined,
      isDropped: false,
    };
  }

  #hasOldName({ start, end }: Span): boolean {
    return wordsIn(this.#tree.result.text.slice(start, end), this.#survey.old).length > 0;
  }

  #name(node: Node & { name: string }, parent: Node | null): void {
    const { old, fresh, attributeWords } = this.#survey;
    const isOld = old.is({ text: node.name });
    if (!isOld && !fresh.is({ text: node.name })) return;
    const entity = this.#program.entityOf(node);
    const thing = entity && this.#thingOf(entity);
    const nameSpace = thing?.nameSpace ?? nameSpaceOf(node, parent);
    this.#reading.meanings.push(thing?.id ?? `${isOld} ${nameSpace}`);
    const use = isOld ? this.#uses.get(node.start) : undefined;
    if (use === undefined) return;
    Object.assign(use, { thing, nameSpace, isDeclaration: this.#declarations.has(node) });
    if (
      thing === undefined && use.site &&
      (parent?.type === "Attribute" || parent?.type === "AsmOperand") && node.type === "Name"
    ) {
      attributeWords.add(use.site);
    }
  }

  #attribute(node: Extract<Node, { type: "Attribute" }>): void {
    const site = this.#uses.get(node.start)?.site;
    if (site !== undefined) this.#survey.attributeWords.add(site);
    const [operand] = node.arguments ?? [];
    if (ALIAS.test(node.name) && operand?.type === "StringLiteral" && this.#hasOldName(operand)) {
      this.#string(operand, true);
    }
  }

  #string(span: Span, isAlias: boolean): void {
    const place = this.#tree.place(this.#tree.rangeOf(span));
    this.#survey.strings.push({ place, isAlias, reading: this.#reading });
  }

  #thingOf(entity: Entity): Thing {
    const known = this.#things.get(entity);
    if (known !== undefined) return known;
    const [survey, tree] = [this.#survey, this.#tree];
    const { kind, linkage, scope, declarations } = entity;
    const nameSpace = kind === "tag" || kind === "member" || kind === "label" ? kind : "ordinary";
    const ranges = declarations.map((node) => tree.rangeOf(node));
    const system = ranges.find(({ file }) => tree.isSystem(file));
    const isWide = scope.type === "TranslationUnit" || kind === "member";
    const block = isWide ? undefined : tree.rangeOf(scope);
    const mayBeExternal = linkage === "external" || linkage === undefined;
    const thing: Thing = {
      id: survey.things.length + survey.rivals.length,
      kind,
      nameSpace,
      reading: this.#reading,
      keys: [`${nameSpace} ${this.#scopeKey(scope)}`, ...mayBeExternal ? [EXTERNAL] : []],
      declaration: ranges.length > 0 ? tree.place(system ?? ranges[0]) : undefined,
      isSystem: system !== undefined,
      isDefined: entity.definition !== undefined || entity.asmLabel !== undefined,
      block: block && { ...block, file: tree.file(block.file) },
    };
    this.#things.set(entity, thing);
    for (const node of declarations) this.#declarations.add(node);
    const isOld = survey.old.is({ text: entity.name });
    (isOld ? survey.things : survey.rivals).push(thing);
    if (isOld && scope.type === "StructOrUnionSpecifier") this.#noteTypeNames(scope);
    return thing;
  }

  /** A scope is the same in two readings if the same token ends it, through the same call. */
  #scopeKey(scope: Node): string {
    const tree = this.#tree;
    if (scope.type === "TranslationUnit") return tree.file(this.#reading.unit.fileName).path;
    const { file, start } = tree.rangeOf({ start: scope.end - 1, end: scope.end });
    return `${scope.type} ${tree.result.spellingRange(scope.end - 1)?.start} ${start} ${
      tree.file(file).path
    }`;
  }

  #noteTypeNames(record: Extract<Node, { type: "StructOrUnionSpecifier" }>): void {
    const parent = this.#tree.parentOf(record) as Node | undefined;
    const declarators = parent?.type === "Declaration" ? parent.declarators : [];
    for (
      const name of [
        record.tag,
        ...declarators.map(({ declarator }) => declaredName(declarator)),
      ]
    ) {
      if (name) this.#survey.typeNames.add(name.name);
    }
  }

  /** An argument that its macro drops, as a disabled `TRACE(n)` does, is looked up at the call. */
  #droppedArguments(): void {
    const [survey, tree] = [this.#survey, this.#tree];
    const seen = new Set(this.#reading.tokens.map(({ site }) => site));
    const calls = new Map<string, (Span & { range: FileRange })[]>();
    for (const call of tree.result.macroCalls()) append(calls, call.range.file, call);
    for (const [path, inFile] of calls) {
      const { sites } = survey.old.in(tree.file(path));
      for (const { start, range } of sites.length > 0 ? inFile : []) {
        for (let at = indexAt(sites, range.start) + 1; sites[at]?.start < range.end; at++) {
          const site = sites[at];
          if (seen.has(site) || site.context !== "code") continue;
          seen.add(site);
          survey.macroArguments.add(site);
          const { nameSpace = "ordinary" } = site;
          const entity = nameSpace === "member"
            ? undefined
            : this.#program.lookup(survey.old.name, start, nameSpace);
          if (entity === undefined) continue;
          const known = { place: site.file.place(site), thing: this.#thingOf(entity), nameSpace };
          survey.uses.push({
            ...this.#use(site, { start, end: start }),
            ...known,
            isWeak: true,
            isDropped: true,
          });
        }
      }
    }
  }
}
