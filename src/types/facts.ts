/** What was found out about the nodes of an item, from when it is checked until it is asked about. */
import type { Node } from "../ast/types.ts";
import { type EntityState, publicValue } from "./entity.ts";
import { FOLDED, type Operand } from "./expressions/operand.ts";
import type { ConstantValue } from "./program.ts";
import type { Type } from "./type.ts";

export interface Fact {
  node: Node;
  type: Type;
  converted: Type;
  entity: EntityState | undefined;
  value: ConstantValue | undefined;
}

/**
 * Facts in columns. That takes under half the memory of the operands that they come from, and lets
 * those die young, which is much of what checking a large file would cost.
 */
export class FactTable {
  private readonly nodes: Node[];
  private readonly types: Type[];
  private readonly converted: Type[];
  private readonly entities: (EntityState | undefined)[];
  private readonly values: (ConstantValue | undefined)[];

  constructor(operands: readonly Operand[]) {
    const { length } = operands;
    const nodes = this.nodes = new Array(length), types = this.types = new Array(length);
    const converted = this.converted = new Array(length),
      entities = this.entities = new Array(length);
    const values = this.values = new Array(length);
    for (let row = 0; row < length; row++) {
      const operand = operands[row];
      nodes[row] = operand.node;
      types[row] = operand.type;
      converted[row] = operand.converted;
      entities[row] = operand.entity?.original ?? operand.entity;
      values[row] = operand.isLvalue || operand.constancy > FOLDED
        ? undefined
        : publicValue(operand.value, operand.type);
    }
  }

  /** Of two facts about one node, the later counts. */
  addTo(index: Map<Node, Fact>): void {
    this.nodes.forEach((node, row) => {
      index.set(node, {
        node,
        type: this.types[row],
        converted: this.converted[row],
        entity: this.entities[row],
        value: this.values[row],
      });
    });
  }
}
