// Records what the old and the new name mean in one tree.

import { analyze, type Entity, type Program } from "../../../types.ts";
import { declaredName, holdsName } from "../../ast/declared.ts";
import type { Node } from "../../ast/types.ts";
import type { FileRange } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import { append } from "../lists.ts";
import { indexAt, type WrittenTree } from "../text/written_tree.ts";
import { nameSpaceOf, walkMentions, wordsIn } from "./mentions.ts";
import type { FoundThing, FoundUse, SitePlace, TreeFindings } from "./findings.ts";
import type { Names, Site } from "./occurrences.ts";
import type { Quotation, Reading } from "./survey.ts";

interface Input extends Pick<Reading, "tokens" | "fingerprint"> {
  mainFile: string;
  /** Whether no build makes this reading. */
  isForced: boolean;
}

const ALIAS = /^(?:__)?(?:alias|ifunc|weakref)(?:__)?$/;

export class TreeSurvey {
  readonly #names: Names;
  readonly #tree: WrittenTree;
  readonly #input: Input;
  readonly #program: Program;
  readonly #found: TreeFindings;
  readonly #things = new Map<Entity, FoundThing>();
  readonly #declarations = new Set<Node>();
  /** By the token's offset. Those that no node takes stay unresolved. */
  readonly #uses = new Map<number, FoundUse>();

  constructor(names: Names, tree: WrittenTree, input: Input) {
    this.#names = names;
    this.#tree = tree;
    this.#input = input;
    this.#program = analyze(tree.result);
    this.#found = {
      fingerprint: input.fingerprint,
      meanings: [],
      things: [],
      uses: [],
      rivalUses: [],
      strings: [],
      attributeWords: [],
      macroArguments: [],
      blindArguments: [],
      typeNames: [],
    };
  }

  run(): TreeFindings {
    for (const { site, ...span } of this.#input.tokens) {
      this.#uses.set(span.start, this.#use(site, span));
    }
    const broken = new Set<Node>();
    walkMentions(this.#tree.result, this.#names, (node, parent, item) => {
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
      if (use.site !== undefined || use.thing !== undefined) this.#found.uses.push(use);
    }
    if (!this.#input.isForced) this.#droppedArguments();
    return this.#found;
  }

  #use(site: Site | undefined, span: Span): FoundUse {
    const tree = this.#tree;
    return {
      site: site && placeOf(site),
      place: tree.place(tree.rangeOf(span)),
      thing: undefined,
      nameSpace: site?.nameSpace,
      isDeclaration: false,
      isWeak: this.#input.isForced,
      isDropped: false,
    };
  }

  #hasOldName({ start, end }: Span): boolean {
    return wordsIn(this.#tree.result.text.slice(start, end), this.#names.old).length > 0;
  }

  #name(node: Node & { name: string }, parent: Node | null): void {
    const { old, fresh } = this.#names;
    const isOld = old.is({ text: node.name });
    if (!isOld && !fresh.is({ text: node.name })) return;
    const entity = this.#program.entityOf(node);
    const thing = entity && this.#thingOf(entity);
    const nameSpace = thing?.nameSpace ?? nameSpaceOf(node, parent);
    this.#found.meanings.push(thing?.id ?? `${isOld} ${nameSpace}`);
    if (!isOld && thing) {
      this.#found.rivalUses.push({ ...this.#use(undefined, node), thing, nameSpace });
    }
    const use = isOld ? this.#uses.get(node.start) : undefined;
    if (use === undefined) return;
    Object.assign(use, { thing, nameSpace, isDeclaration: this.#declarations.has(node) });
    if (
      thing === undefined && use.site &&
      (parent?.type === "Attribute" || parent?.type === "AsmOperand") && node.type === "Name"
    ) {
      this.#found.attributeWords.push(use.site);
    }
    if (use.site && this.#isBlindArgument(node, parent)) this.#found.blindArguments.push(use.site);
  }

  /** Such a name may be a member, a tag or a label, as in `container_of(p, struct s, name)`. */
  #isBlindArgument(node: Node & { name: string }, parent: Node | null): boolean {
    if (parent?.type === "MacroExpression") return true;
    return parent?.type === "CallExpression" && parent.callee !== node &&
      node.type === "Identifier" && this.#program.entityOf(node) === undefined;
  }

  #attribute(node: Extract<Node, { type: "Attribute" }>): void {
    const site = this.#uses.get(node.start)?.site;
    if (site !== undefined) this.#found.attributeWords.push(site);
    const [operand] = node.arguments ?? [];
    if (ALIAS.test(node.name) && operand?.type === "StringLiteral" && this.#hasOldName(operand)) {
      this.#string(operand, "symbol");
    }
  }

  #assembly({ template, labels }: Extract<Node, { type: "AsmStatement" }>): void {
    if (!this.#hasOldName(template)) return;
    this.#string(template, "assembly");
    const label = labels.find(({ name }) => this.#names.old.is({ text: name }));
    const entity = label && this.#program.entityOf(label);
    const text = this.#tree.result.text.slice(template.start, template.end);
    if (entity && text.includes(`[${entity.name}]`)) {
      this.#string(template, "jump", this.#thingOf(entity));
    }
  }

  #asmLabel({ symbol }: Extract<Node, { type: "AsmLabel" }>): void {
    const text = this.#program.evaluate(symbol);
    if (typeof text !== "string") return;
    if (this.#names.old.is({ text })) this.#string(symbol, "symbol");
    if (this.#names.fresh.is({ text })) this.#string(symbol, "rival");
  }

  #string(span: Span, kind: Quotation["kind"], thing?: FoundThing): void {
    const place = this.#tree.place(this.#tree.rangeOf(span));
    this.#found.strings.push({ kind, place, thing });
  }

  #thingOf(entity: Entity): FoundThing {
    const known = this.#things.get(entity);
    if (known !== undefined) return known;
    const tree = this.#tree;
    const { kind, linkage, scope, declarations } = entity;
    const nameSpace = kind === "tag" || kind === "member" || kind === "label" ? kind : "ordinary";
    const ranges = declarations.map((node) => tree.rangeOf(node));
    const system = ranges.find(({ file }) => tree.isSystem(file));
    const isWide = scope.type === "TranslationUnit" || kind === "member";
    const thing: FoundThing = {
      id: this.#found.things.length,
      kind,
      nameSpace,
      hasOldName: this.#names.old.is({ text: entity.name }),
      scope: this.#scopeOf(scope),
      mayBeExternal: linkage === "external" || linkage === undefined,
      declaration: ranges.length > 0 ? tree.place(system ?? ranges[0]) : undefined,
      isSystem: system !== undefined,
      isDefined: entity.definition !== undefined || entity.asmLabel !== undefined,
      block: isWide ? undefined : tree.rangeOf(scope),
    };
    this.#things.set(entity, thing);
    for (const node of declarations) this.#declarations.add(node);
    this.#found.things.push(thing);
    if (thing.hasOldName && scope.type === "StructOrUnionSpecifier") this.#noteTypeNames(scope);
    return thing;
  }

  /** A scope is the same in two readings if the same token ends it, through the same call. */
  #scopeOf(scope: Node): FoundThing["scope"] {
    const tree = this.#tree;
    if (scope.type === "TranslationUnit") return { file: this.#input.mainFile, key: scope.type };
    const { file, start } = tree.rangeOf({ start: scope.end - 1, end: scope.end });
    const spelling = tree.result.spellingRange(scope.end - 1);
    return { file, key: `${scope.type} ${spelling?.start} ${start}` };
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
      if (name) this.#found.typeNames.push(name.name);
    }
  }

  /** An argument that its macro drops, as a disabled `TRACE(n)` does, is looked up at the call. */
  #droppedArguments(): void {
    const tree = this.#tree;
    const seen = new Set(this.#input.tokens.map(({ site }) => site));
    const calls = new Map<string, (Span & { range: FileRange })[]>();
    for (const call of tree.result.macroCalls()) append(calls, call.range.file, call);
    for (const [path, inFile] of calls) {
      const { sites } = this.#names.old.in(tree.file(path));
      for (const { start, range } of sites.length > 0 ? inFile : []) {
        for (let at = indexAt(sites, range.start) + 1; sites[at]?.start < range.end; at++) {
          const site = sites[at];
          if (seen.has(site) || site.context !== "code") continue;
          seen.add(site);
          this.#found.macroArguments.push(placeOf(site));
          const { nameSpace = "ordinary" } = site;
          const entity = nameSpace === "member"
            ? undefined
            : this.#program.lookup(this.#names.old.name, start, nameSpace);
          if (entity === undefined) continue;
          const known = { place: site.file.place(site), thing: this.#thingOf(entity), nameSpace };
          this.#found.uses.push({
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

function placeOf({ file, start }: Site): SitePlace {
  return { file: file.path, start };
}
