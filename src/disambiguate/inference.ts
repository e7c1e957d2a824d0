/**
 * Decides whether a name with no declaration is a type. A first pass over the file gathers every
 * use of such names, and a second pass asks for verdicts. A use with only one reading settles it;
 * failing that, the shapes of the ambiguous uses and the look of the name are weighed together, so
 * that one name is read the same way throughout the file.
 */
import { nameWeight, typeFrom } from "./shapes.ts";

interface Evidence {
  usedAsType: boolean;
  usedAsValue: boolean;
  /** The sum and number of the weights of its ambiguous uses. */
  weight: number;
  uses: number;
}

export interface NameVerdict {
  isType: boolean;
  basis: "inferred" | "guessed";
}

export class Inference {
  /** Whether a verdict was given before all the evidence was in. */
  wasConsulted = false;
  private readonly evidence = new Map<string, Evidence>();
  private isGathering = true;

  stopGathering(): void {
    this.isGathering = false;
  }

  /** Notes a use that has only one reading. */
  note(name: string, isType: boolean): void {
    if (this.isGathering) this.evidenceOn(name)[isType ? "usedAsType" : "usedAsValue"] = true;
  }

  /** Whether `name` has a use that can only be a type's. */
  isSurelyType(name: string): boolean {
    this.wasConsulted = true;
    return this.evidence.get(name)?.usedAsType ?? false;
  }

  /** Notes an argument of an undeclared callee: mostly a value, but a macro may take a type. */
  noteArgument(name: string): void {
    if (nameWeight(name) < 0) this.weigh(name, typeFrom("type"));
  }

  /** Whether `name` is surely a type, or is guessed to be one where it is ambiguous. */
  isLikelyType(name: string): boolean {
    const evidence = this.evidence.get(name);
    return this.isSurelyType(name) ||
      (!this.isGathering && evidence !== undefined && evidence.weight > 0 &&
        this.verdict(name, 0).isType);
  }

  /** The verdict for an ambiguous use whose shape has `weight`: above 0 for a type. */
  verdict(name: string, weight: number): NameVerdict {
    this.wasConsulted = true;
    const evidence = this.weigh(name, weight);
    // A type can pass for a value, in a macro's arguments; a value cannot pass for a type.
    if (evidence.usedAsType || evidence.usedAsValue) {
      return { isType: evidence.usedAsType, basis: "inferred" };
    }
    const shape = evidence.uses > 0 ? evidence.weight : weight;
    return { isType: shape + nameWeight(name) > 0, basis: "guessed" };
  }

  private weigh(name: string, weight: number): Evidence {
    const evidence = this.evidenceOn(name);
    if (this.isGathering) {
      [evidence.weight, evidence.uses] = [evidence.weight + weight, evidence.uses + 1];
    }
    return evidence;
  }

  private evidenceOn(name: string): Evidence {
    let evidence = this.evidence.get(name);
    if (!evidence) {
      this.evidence.set(
        name,
        evidence = { usedAsType: false, usedAsValue: false, weight: 0, uses: 0 },
      );
    }
    return evidence;
  }
}
