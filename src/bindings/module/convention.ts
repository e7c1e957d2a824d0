// How a platform passes structs and unions by value, and which signatures cannot be called at all.

import type { BoundRecord, BoundSignature, BoundTarget, BoundType } from "../description.ts";
import type { Runtime } from "./runtimes/runtime.ts";

export type Convention = "system-v" | "aapcs64" | "windows" | "scalars-only";

/** The registers that a record is passed in, with none for one that goes in memory. */
export type Passing = { pieces: ("u64" | "f32" | "f64")[] } | { obstacle: string };

/** A scalar inside a record. */
interface Leaf {
  offset: number;
  size: number;
  kind: "integer" | "floating" | "bits" | "padding" | "other";
}

/** No convention puts a larger record in registers. */
const LARGEST_IN_REGISTERS = 32;

/** The conventions that 64-bit compilers accept and ignore. */
const IGNORED_CONVENTIONS = ["cdecl", "stdcall", "fastcall", "thiscall"];

function conventionOf({ architecture, system, pointerSize }: BoundTarget): Convention {
  if (pointerSize !== 8) return "scalars-only";
  if (architecture === "x86_64") return system === "windows" ? "windows" : "system-v";
  return architecture === "aarch64" && system !== "windows" ? "aapcs64" : "scalars-only";
}

export class CallRules {
  readonly convention: Convention;
  readonly #runtime: Runtime;
  readonly #pointerSize: number;
  readonly #records: ReadonlyMap<string, BoundRecord>;

  constructor(target: BoundTarget, records: readonly BoundRecord[], runtime: Runtime) {
    this.convention = conventionOf(target);
    this.#runtime = runtime;
    this.#pointerSize = target.pointerSize;
    this.#records = new Map(records.map((record) => [record.name, record]));
  }

  /** Why a function with this signature cannot be called, if it cannot. */
  obstacleToCall(
    { parameters, returns, variadic, convention }: BoundSignature,
  ): string | undefined {
    if (convention !== undefined && !this.#isUsual(convention)) {
      return `it has the calling convention ${convention}`;
    }
    if (variadic && this.convention === "scalars-only") {
      return "it is variadic, which is not supported on this target";
    }
    for (const type of [...parameters.map(({ type }) => type), returns]) {
      const obstacle = type.kind === "void" ? undefined : this.#obstacleToValue(type);
      if (obstacle !== undefined) return `it passes ${type.spelling} by value, ${obstacle}`;
    }
    return this.#mostScalars(parameters) > this.#runtime.mostArguments
      ? `its arguments are larger than ${this.#runtime.title} can pass`
      : undefined;
  }

  /** Why JavaScript cannot stand for a function with this signature, though it can call one. */
  obstacleToCallback({ parameters, returns }: BoundSignature): string | undefined {
    const { title, callbacksReturnStructs, mostCallbackArguments } = this.#runtime;
    const missesStack = this.convention === "aapcs64" && !this.#runtime.callbacksReadArmStack &&
      this.#spillsOnArm(parameters);
    if (missesStack || this.#mostScalars(parameters) > mostCallbackArguments) {
      return `its arguments are larger than a callback in ${title} can take`;
    }
    const passing = returns.kind === "record" ? this.passingOf(returns.name) : undefined;
    if (callbacksReturnStructs || passing === undefined || "obstacle" in passing) return undefined;
    const { length } = passing.pieces;
    return length > 1 || (length === 0 && this.convention === "aapcs64")
      ? `a callback in ${title} cannot return ${returns.spelling}`
      : undefined;
  }

  passingOf(name: string): Passing {
    const record = this.#record(name);
    const { size, alignment } = record;
    if (this.convention === "scalars-only") {
      return { obstacle: "which is not supported on this target" };
    }
    if (size === 0) return { obstacle: "which is empty" };
    if (alignment > 8) return { obstacle: "which is aligned to more than 8 bytes" };
    if (this.convention === "windows") {
      return { pieces: [1, 2, 4, 8].includes(size) ? ["u64"] : [] };
    }
    if (size > LARGEST_IN_REGISTERS) return { pieces: [] };

    const leaves = this.#leavesOf(record);
    const has = (kind: Leaf["kind"]): boolean => leaves.some((leaf) => leaf.kind === kind);
    if (has("other")) return { obstacle: "which has a member that cannot be passed" };
    if (has("padding") && has("floating")) {
      return {
        obstacle: "and compilers differ on a bit-field with no name beside a floating member",
      };
    }
    return this.convention === "aapcs64" ? armPassing(size, leaves) : systemVPassing(size, leaves);
  }

  #record(name: string): BoundRecord {
    const record = this.#records.get(name);
    if (record === undefined) throw new TypeError(`The description has no record "${name}"`);
    return record;
  }

  #isUsual(convention: string): boolean {
    if (this.convention === "scalars-only") return convention === "cdecl";
    const own = this.convention === "windows" ? "ms_abi" : "sysv_abi";
    return convention === own || IGNORED_CONVENTIONS.includes(convention);
  }

  #obstacleToValue(type: BoundType): string | undefined {
    if (type.kind === "record") {
      const passing = this.passingOf(type.name);
      return "obstacle" in passing ? passing.obstacle : undefined;
    }
    if (["boolean", "integer", "floating", "pointer"].includes(type.kind)) return undefined;
    return type.kind === "other" && type.size !== null
      ? "which no runtime can"
      : "whose layout is not known";
  }

  /** An upper bound, with the registers that may be filled only to reach the stack. */
  #mostScalars(parameters: BoundSignature["parameters"]): number {
    const counts = parameters.map(({ type }) => {
      if (type.kind !== "record") return 1;
      return this.convention === "system-v" ? Math.ceil(this.#record(type.name).size / 8) : 4;
    });
    const padding = counts.some((count) => count > 1) ? 8 : 0;
    return counts.reduce((sum, count) => sum + count, padding);
  }

  /** Whether the arguments need more than the eight registers of either kind. */
  #spillsOnArm(parameters: BoundSignature["parameters"]): boolean {
    const areFloating = parameters.flatMap(({ type }) => {
      const passing = type.kind === "record" ? this.passingOf(type.name) : undefined;
      const pieces = passing && "pieces" in passing ? passing.pieces : [];
      return pieces.length > 0
        ? pieces.map((piece) => piece !== "u64")
        : [type.kind === "floating"];
    });
    return [true, false].some((kind) => areFloating.filter((each) => each === kind).length > 8);
  }

  /** Each type is visited once at each offset, since unions of unions multiply. */
  #leavesOf(record: BoundRecord): Leaf[] {
    const leaves: Leaf[] = [];
    const seen = new Set<string>();
    const waiting: [BoundType, number][] = [[{ ...record, kind: "record" }, 0]];
    for (const [type, offset] of waiting) {
      if (type.kind === "record") {
        if (seen.has(`${offset} ${type.name}`)) continue;
        seen.add(`${offset} ${type.name}`);
        for (const member of this.#record(type.name).members) {
          const { name, bitOffset = 0, bitWidth } = member;
          if (bitWidth === undefined) waiting.push([member.type, offset + member.offset]);
          else {
            const size = Math.ceil((bitOffset % 8 + bitWidth) / 8);
            leaves.push({ offset: offset + member.offset, size, kind: name ? "bits" : "padding" });
          }
        }
      } else if (type.kind === "array" && type.length && this.sizeOf(type.element)) {
        const step = this.sizeOf(type.element) ?? 0;
        for (let index = 0; index < type.length; index++) {
          waiting.push([type.element, offset + index * step]);
        }
      } else {
        const isInteger = ["integer", "boolean", "pointer"].includes(type.kind);
        const kind = type.kind === "floating" ? "floating" : isInteger ? "integer" : "other";
        leaves.push({ offset, size: this.sizeOf(type) ?? 0, kind });
      }
    }
    return leaves;
  }

  sizeOf(type: BoundType): number | null {
    if (type.kind === "array") {
      const size = this.sizeOf(type.element);
      return size === null || type.length === null ? null : size * type.length;
    }
    if (type.kind === "record") return this.#record(type.name).size;
    if (type.kind === "pointer") return this.#pointerSize;
    return type.kind === "boolean" ? 1 : "size" in type ? type.size : null;
  }
}

/** Each eight bytes go to a floating register if they hold only floating members (psABI 3.2.3). */
function systemVPassing(size: number, leaves: readonly Leaf[]): Passing {
  const isMisaligned = ({ kind, offset, size }: Leaf): boolean =>
    (kind === "integer" || kind === "floating") && offset % size !== 0;
  if (size > 16 || leaves.some(isMisaligned)) return { pieces: [] };
  const pieces: ("u64" | "f32" | "f64")[] = [];
  for (let start = 0; start < size; start += 8) {
    const inside = leaves.filter((leaf) =>
      leaf.offset < start + 8 && leaf.offset + leaf.size > start
    );
    if (inside.every(({ kind }) => kind === "padding")) {
      return { obstacle: "which has a word of only padding" };
    }
    // The padding after a lone float could make a double that is a NaN, whose bits JavaScript may change.
    const isLoneFloat = inside.every((leaf) => leaf.offset + leaf.size <= start + 4);
    pieces.push(
      inside.some(({ kind }) => kind !== "floating") ? "u64" : isLoneFloat ? "f32" : "f64",
    );
  }
  // Two floats would lie side by side, and these are a word apart.
  return { pieces: pieces.join() === "f32,f32" ? ["f64", "f32"] : pieces };
}

/** Up to four floating members of one type, with no padding, get a register each (AAPCS64 5.9.5). */
function armPassing(size: number, leaves: readonly Leaf[]): Passing {
  const unit = leaves[0]?.size;
  const count = new Set(leaves.map(({ offset }) => offset)).size;
  const isHomogeneous = leaves.every((leaf) => leaf.kind === "floating" && leaf.size === unit);
  if (isHomogeneous && count <= 4 && count * unit === size) {
    return { pieces: Array.from({ length: count }, () => unit === 4 ? "f32" : "f64") };
  }
  return { pieces: size > 16 ? [] : size > 8 ? ["u64", "u64"] : ["u64"] };
}
