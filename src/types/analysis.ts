/**
 * Drives the checker over a tree, lazily. File scope is read at the first question, and a function's
 * body at the first question about it. What each item yields is indexed only when it is asked for.
 *
 * The order of bodies must change nothing. So a body reads only file scope and itself, and what it
 * has to say about a shared entity waits in `Checker.afterBodies`.
 */
import type { ExternalDeclaration, Node } from "../ast/types.ts";
import { lastAtOrBefore } from "../source/lines.ts";
import { isStackOverflow } from "../source/limits.ts";
import { Checker, type Setting, unresolved } from "./checker.ts";
import { checkDeclaration, checkStaticAssertion } from "./declarations/declarations.ts";
import { checkFunctionHead } from "./declarations/functions.ts";
import type { EntityState } from "./entity.ts";
import type { Operand } from "./expressions/operand.ts";
import { type Fact, FactTable } from "./facts.ts";

interface Item {
  node: ExternalDeclaration;
  /** What is known about its nodes outside a body, and inside one, and is not in the index yet. */
  operands: Operand[];
  ofBody: FactTable | undefined;
  /** Present while it has a body that has not been checked. */
  checkBody: (() => void) | undefined;
}

export class Analysis {
  readonly checker: Checker;
  private readonly items: Item[];
  private readonly index = new Map<Node, Fact>();
  private readonly isInOrder: boolean;
  private readonly mayAssumeTags: boolean;
  private areBodiesChecked = false;
  private isIndexWhole = false;

  constructor(setting: Setting, keepsFacts: boolean) {
    const ast = setting.root;
    const checker = this.checker = new Checker(setting, keepsFacts, () => this.checkBodies());
    this.items = ast.items.map((node) => ({
      node,
      operands: [],
      ofBody: undefined,
      checkBody: undefined,
    }));
    this.isInOrder = ast.items.every(({ start }, at) => at === 0 || start >= ast.items[at - 1].end);
    this.items.forEach((item, at) =>
      this.run(at, item.operands, () => item.checkBody = checkExternal(checker, item.node))
    );
    this.mayAssumeTags = checker.declarationsMissing;
    for (const finish of checker.atEndOfFile ?? []) finish();
    checker.atEndOfFile = undefined;
    checker.scopes.resetToFile();
    for (const at of checker.urgentBodies) this.checkBody(at);
  }

  private run(at: number, operands: Operand[], work: () => unknown): void {
    const { checker } = this, { node } = this.items[at];
    checker.enterItem(at);
    checker.operands = operands;
    try {
      work();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      checker.scopes.popTo(0);
      checker.quiet = 0;
      checker.function = undefined;
      checker.tooDeep("the code nests too deeply for the call stack", {
        start: node.start,
        end: node.start + 1,
      });
    }
  }

  private checkBody(at: number): void {
    const item = this.items[at], { checkBody } = item;
    item.checkBody = undefined;
    if (checkBody === undefined) return;
    const operands: Operand[] = [];
    this.run(at, operands, checkBody);
    this.checker.scopes.resetToFile();
    if (operands.length > 0) item.ofBody = new FactTable(operands);
  }

  checkBodies(): Checker {
    if (this.areBodiesChecked) return this.checker;
    this.areBodiesChecked = true;
    for (let at = 0; at < this.items.length; at++) this.checkBody(at);
    this.checker.finishBodies();
    return this.checker;
  }

  /** An entity that only bodies declare is whole only when all of them have been checked. */
  settled(entity: EntityState | undefined): EntityState | undefined {
    if (entity && entity.linkage !== "none" && !this.checker.linked.has(entity.name)) {
      this.checkBodies();
    }
    return entity;
  }

  /** The tag that some body has taken to be a missing header's. */
  assumedTag(name: string): EntityState | undefined {
    if (!this.mayAssumeTags) return undefined;
    const { assumedTags } = this.checkBodies().scopes;
    return ["struct", "union", "enum"].map((keyword) => assumedTags.get(`${keyword} ${name}`))
      .find(Boolean)?.entity;
  }

  /** Checks the body that an offset is in, or in the head of, and gives the index of its item. */
  reach(offset: number, fromHead = false): number {
    const { items } = this;
    const at = Math.max(
      0,
      lastAtOrBefore(items.length, (index) => items[index].node.start, offset),
    );
    const node = this.items[at]?.node;
    if (node?.type === "FunctionDefinition" && (fromHead || offset >= node.body.start)) {
      this.checkBody(at);
    }
    return at;
  }

  factAbout(node: Node): Fact | undefined {
    if (!this.index.has(node)) this.addToIndex(this.items[this.reach(node.start)]);
    return this.index.get(node) ?? this.searchEverywhere(node);
  }

  private addToIndex(item: Item | undefined): void {
    if (item === undefined) return;
    if (item.operands.length > 0) new FactTable(item.operands.splice(0)).addTo(this.index);
    item.ofBody?.addTo(this.index);
    item.ofBody = undefined;
  }

  /** In a tree that was changed, a node need not lie within its item's span. */
  private searchEverywhere(node: Node): Fact | undefined {
    // A name may have no fact, as a member of an unknown type has none.
    if (this.isIndexWhole || (node.type === "Name" && this.isInPlace(node))) return undefined;
    this.checkBodies();
    for (const item of this.items) this.addToIndex(item);
    this.isIndexWhole = true;
    return this.index.get(node);
  }

  private isInPlace({ start, end }: Node): boolean {
    const item = this.items[this.reach(start)]?.node;
    return item !== undefined && this.isInOrder && start >= item.start && end <= item.end;
  }
}

function checkExternal(checker: Checker, node: ExternalDeclaration): (() => void) | undefined {
  switch (node.type) {
    case "FunctionDefinition":
      return checkFunctionHead(checker, node);
    case "Declaration":
      return void checkDeclaration(checker, node);
    case "StaticAssertDeclaration":
      return void checkStaticAssertion(checker, node);
    case "EmptyDeclaration":
    case "AsmStatement":
    case "MacroStatement":
    case "MacroInvocation":
    case "PragmaDirective":
    case "ErrorNode":
      return undefined;
    default:
      return unresolved(node);
  }
}
