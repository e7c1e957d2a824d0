/**
 * Decides whether a name with no declaration is a type. A first pass over the file gathers every
 * use of such names, and a second pass asks for verdicts. A use with only one reading settles it;
 * failing that, the shapes of the ambiguous uses and the look of the name are weighed together, so
 * that one name is read the same way throughout the file.
 */

interface Evidence {
  usedAsType: boolean;
  usedAsValue: boolean;
  /** The sum and number of the weights of its ambiguous uses. */
  weight: number;
  uses: number;
}

export interface Verdict {
  isType: boolean;
  basis: "inferred" | "guessed";
}

const ARGUMENT_WEIGHT = -2;

const TYPE_NAMES =
  /(_t|_[Tt]ype|_T|_ptr|_PTR)$|^(_*[usfi]|[usg]?int|[US]?INT|[lb]e|float)(8|16|32|64)$|^(u_?|g|gu)(int|char|long|short)$|^(FILE|DIR|va_list|(sig)?jmp_buf|fd_set|bool|byte|gpointer|gsize|gboolean|BOOL|BYTE|[DQ]?WORD|HANDLE|SOCKET|U?(INT|LONG|SHORT|CHAR))$/;

/** How much a name looks like a type's; below 0 it looks like a value's. */
export function conventionWeight(name: string): number {
  if (TYPE_NAMES.test(name)) return 3;
  if (!/[a-z]/.test(name)) return name.includes("_") ? -1 : 0.3;
  if (/(^|_)[A-Z]/.test(name)) return 1.5;
  // A variable that another file shares is rarely one short word; a local one would be declared.
  return name.includes("_") ? -0.9 : -1.5;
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
    if (conventionWeight(name) <= 0) this.weigh(name, ARGUMENT_WEIGHT);
  }

  /** Whether `name` is surely a type, or is guessed to be one where it is ambiguous. */
  isLikelyType(name: string): boolean {
    const evidence = this.evidence.get(name);
    return this.isSurelyType(name) ||
      (!this.isGathering && evidence !== undefined && evidence.weight > 0 &&
        this.verdict(name, 0).isType);
  }

  /** The verdict for an ambiguous use whose shape has `weight`: above 0 for a type. */
  verdict(name: string, weight: number): Verdict {
    this.wasConsulted = true;
    const evidence = this.weigh(name, weight);
    // A type can pass for a value, in a macro's arguments; a value cannot pass for a type.
    if (evidence.usedAsType || evidence.usedAsValue) {
      return { isType: evidence.usedAsType, basis: "inferred" };
    }
    const shape = evidence.uses > 0 ? evidence.weight / Math.sqrt(evidence.uses) : weight;
    return { isType: shape + conventionWeight(name) > 0, basis: "guessed" };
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
