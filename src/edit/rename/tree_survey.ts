// Records what the old and the new name mean in one tree.

import { analyze, type Entity, type Program } from "../../../types.ts";
import { declaredName } from "../../ast/declared.ts";
import type { Node } from "../../ast/types.ts";
import type { FileRange } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import { holdsName } from "../find/code.ts";
import { append } from "../lists.ts";
import { indexAt, type WrittenTree } from "../text/written_tree.ts";
import { nameSpaceOf, walkMentions, wordsIn } from "./mentions.ts";
import type { Site } from "./occurrences.ts";
import type { NameUse, Quotation, Reading, Survey, Thing } from "./survey.ts";

/** The key of all that has external linkage. */
export const EXTERNAL = "external";

const ALIAS = /^(?:__)?(?:alias|ifunc|weakref)(?:__)?$/;

export class TreeSurvey {
  readonly #survey: Survey;
  readonly #tree: WrittenTree;
  readonly #reading: Reading;
  readonly #program: Program;
  readonly #things = new Map<Entity, Thing>();
  readonly #declarations = new Set<Node>();
  /** By the token's offset. Those that no node takes stay unresolved. */
  readonly #uses = new Map<number, NameUse>();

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
      if (holdsName(node)) this.#name(node, parent);
      else if (node.type === "ErrorNode" && this.#hasOldName(node)) broken.add(item);
      else if (node.type === "Attribute") this.#attribute(node);
      else if (node.type === "AsmStatement") this.#assembly(node);
      else if (node.type === "AsmLabel") this.#asmLabel(node);
    });
    // What could not be read may have declared the name, and so hidden another.
    const { items } = this.#tree.result.ast;
    for (const [start, use] of this.#uses) {
      use.isWeak ||= broken.has(items[indexAt(items, start)]);
      if (use.site !== undefined || use.thing !== undefined) survey.uses.push(use);
    }
    if (reading.forcing === undefined) this.#droppedArguments();
  }

  #use(site: Site | undefined, span: Span): NameUse {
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
    if (!isOld && thing) {
      this.#survey.rivalUses.push({ ...this.#use(undefined, node), thing, nameSpace });
    }
    const use = isOld ? this.#uses.get(node.start) : undefined;
    if (use === undefined) return;
    Object.assign(use, { thing, nameSpace, isDeclaration: this.#declarations.has(node) });
    if (
      thing === undefined && use.site &&
      (parent?.type === "Attribute" || parent?.type === "AsmOperand") && node.type === "Name"
    ) {
      attributeWords.add(use.site);
    }
    if (use.site && this.#isBlindArgument(node, parent)) this.#survey.blindArguments.add(use.site);
  }

  /** Such a name may be a member, a tag or a label, as in `container_of(p, struct s, name)`. */
  #isBlindArgument(node: Node & { name: string }, parent: Node | null): boolean {
    if (parent?.type === "MacroExpression") return true;
    return parent?.type === "CallExpression" && parent.callee !== node &&
      node.type === "Identifier" && this.#program.entityOf(node) === undefined;
  }

  #attribute(node: Extract<Node, { type: "Attribute" }>): void {
    const site = this.#uses.get(node.start)?.site;
    if (site !== undefined) this.#survey.attributeWords.add(site);
    const [operand] = node.arguments ?? [];
    if (ALIAS.test(node.name) && operand?.type === "StringLiteral" && this.#hasOldName(operand)) {
      this.#string(operand, "symbol");
    }
  }

  #assembly({ template, labels }: Extract<Node, { type: "AsmStatement" }>): void {
    if (!this.#hasOldName(template)) return;
    this.#string(template, "assembly");
    const label = labels.find(({ name }) => this.#survey.old.is({ text: name }));
    const entity = label && this.#program.entityOf(label);
    const text = this.#tree.result.text.slice(template.start, template.end);
    if (entity && text.includes(`[${entity.name}]`)) {
      this.#string(template, "jump", this.#thingOf(entity));
    }
  }

  #asmLabel({ symbol }: Extract<Node, { type: "AsmLabel" }>): void {
    const text = this.#program.evaluate(symbol);
    if (typeof text !== "string") return;
    if (this.#survey.old.is({ text })) this.#string(symbol, "symbol");
    if (this.#survey.fresh.is({ text })) this.#string(symbol, "rival");
  }

  #string(span: Span, kind: Quotation["kind"], thing?: Thing): void {
    const place = this.#tree.place(this.#tree.rangeOf(span));
    this.#survey.strings.push({ kind, place, reading: this.#reading, thing });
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
