import type { IdentifierDeclarator, Name, Node } from "../ast/types.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { EntityState } from "./entity.ts";
import type { Type } from "./type.ts";

/** The scope of a name whose type has a variable length, which no jump may enter (6.8.7.2). */
export interface VariableScope {
  name: IdentifierDeclarator;
  end: number;
  outer: VariableScope | undefined;
}

export interface SwitchState {
  node: Node;
  /** The promoted type of the value that is switched on. */
  type: Type;
  cases: { first: bigint; last: bigint; node: Node }[];
  defaultLabel: Node | undefined;
}

/** What is kept while the body of one function, or of one of Apple's blocks, is checked. */
export class FunctionState {
  readonly node: Node;
  /** Undefined in a block. */
  readonly name: string | undefined;
  type: Type | undefined = undefined;
  /** Its type written around its name, once that has been asked for. */
  declaration: string | undefined = undefined;
  /** Undefined in a block that leaves it to its first `return`. */
  returns: Type | undefined;
  /** Its labels by name, and those that `__label__` declares in its blocks. */
  readonly labels: Map<string, EntityState> = new Map();
  readonly localLabels: EntityState[] = [];
  /** The last such scope that was opened, the one around each label that has one, and each `goto`. */
  variableScope: VariableScope | undefined = undefined;
  readonly guardedLabels: Map<EntityState, VariableScope> = new Map();
  readonly jumps: { label: EntityState; place: Name }[] = [];
  loops = 0;
  switch: SwitchState | undefined = undefined;
  /** Errors that stand only if the body hides nothing. */
  readonly doubtful: Diagnostic[] = [];
  /** Whether an unknown macro or a syntax error stands where it could be a part of a statement. */
  hidesSyntax = false;

  constructor(node: Node, name: string | undefined, returns: Type | undefined) {
    this.node = node;
    this.name = name;
    this.returns = returns;
  }

  /** The innermost scope of a variable length around a node. Ask in source order. */
  variableScopeAt({ start }: Node): VariableScope | undefined {
    while (this.variableScope && this.variableScope.end <= start) {
      this.variableScope = this.variableScope.outer;
    }
    return this.variableScope;
  }
}
