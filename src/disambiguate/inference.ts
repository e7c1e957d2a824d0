/**
 * Decides whether a name with no declaration is a type. A first pass over the file gathers every
 * use of such names. If a later use overturns an answer that it got, a second pass asks again. A use
 * with only one reading settles it; failing that, the shapes of the ambiguous uses and the look of
 * the name are weighed together, so that one name is read the same way throughout the file.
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
  /** What was answered before all the evidence was in. Only a "no" and a verdict can change. */
  private readonly deniedSure = new Set<string>();
  private readonly deniedLikely = new Set<string>();
  private readonly earlyVerdicts = new Map<string, NameVerdict>();
  private hasChangedVerdict = false;
  private readonly evidence = new Map<string, Evidence>();
  private isGathering = true;

  /** Ends the first pass. Gives whether a second would get the same answers, and so is needless. */
  stopGathering(): boolean {
    this.isGathering = false;
    return !this.hasChangedVerdict &&
      [...this.earlyVerdicts].every(([name, early]) => isSame(early, this.verdict(name, 0))) &&
      ![...this.deniedSure].some((name) => this.isSurelyType(name)) &&
      ![...this.deniedLikely].some((name) => this.isLikelyType(name));
  }

  /** Notes a use that has only one reading. */
  note(name: string, isType: boolean): void {
    if (this.isGathering) this.evidenceOn(name)[isType ? "usedAsType" : "usedAsValue"] = true;
  }

  /** Whether `name` has a use that can only be a type's. */
  isSurelyType(name: string): boolean {
    const answer = this.evidence.get(name)?.usedAsType ?? false;
    if (this.isGathering && !answer) this.deniedSure.add(name);
    return answer;
  }

  /** Notes an argument of an undeclared callee: mostly a value, but a macro may take a type. */
  noteArgument(name: string): void {
    if (nameWeight(name) < 0) this.weigh(name, typeFrom("type"));
  }

  /** Whether `name` is surely a type, or is guessed to be one where it is ambiguous. */
  isLikelyType(name: string): boolean {
    const evidence = this.evidence.get(name);
    if (evidence?.usedAsType) return true;
    if (this.isGathering) this.deniedLikely.add(name);
    return !this.isGathering && evidence !== undefined && evidence.weight > 0 &&
      this.verdict(name, 0).isType;
  }

  /** The verdict for an ambiguous use whose shape has `weight`: above 0 for a type. */
  verdict(name: string, weight: number): NameVerdict {
    const verdict = verdictOn(name, this.weigh(name, weight), weight);
    if (this.isGathering) {
      this.hasChangedVerdict ||= !isSame(this.earlyVerdicts.get(name) ?? verdict, verdict);
      this.earlyVerdicts.set(name, verdict);
    }
    return verdict;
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

function verdictOn(name: string, evidence: Evidence, weight: number): NameVerdict {
  // A type can pass for a value, in a macro's arguments; a value cannot pass for a type.
  if (evidence.usedAsType || evidence.usedAsValue) {
    return { isType: evidence.usedAsType, basis: "inferred" };
  }
  const shape = evidence.uses > 0 ? evidence.weight : weight;
  return { isType: shape + nameWeight(name) > 0, basis: "guessed" };
}

function isSame(a: NameVerdict, b: NameVerdict): boolean {
  return a.isType === b.isType && a.basis === b.basis;
}
