// Each calling convention, as the part of a generated module that turns a C signature into scalars.
// No runtime passes every struct, union and variadic argument, but each passes scalars correctly.

import type { Convention } from "../convention.ts";

/** What every convention gives. */
export const PLANS: string = String.raw`
/** One scalar that the runtime passes. */
interface ScalarSlot {
  scalar: Scalar;
  /** The index of the argument that it comes from; RESULT or PADDING for none. */
  argument: number;
  /** Its place in the argument's bytes, or "address" for a pointer to them. A plain scalar has none. */
  part?: number | "address";
}

/** The slot points to where the result goes. */
const RESULT = -1;
/** The slot only uses up a register, so that a later one lands on the stack. */
const PADDING = -2;

interface CallPlan {
  slots: ScalarSlot[];
  result: NativeSignature["result"];
}

function slotsOf(pieces: Scalar[], argument: number): ScalarSlot[] {
  let end = 0;
  return pieces.map((scalar) => {
    const [size] = SCALARS[scalar];
    const part = Math.ceil(end / size) * size;
    end = part + size;
    return { scalar, argument, part };
  });
}

function wordsOf(size: number): Scalar[] {
  return Array.from({ length: Math.ceil(size / 8) }, () => "u64");
}
`;

const REGISTERS = String.raw`
function isFloating({ scalar }: ScalarSlot): boolean {
  return scalar.startsWith("f");
}

/** Orders the slots so that the runtime, which fills the registers first, puts each where C wants it. */
function arrange(integers: ScalarSlot[], floats: ScalarSlot[], stack: ScalarSlot[], integerRegisters: number): ScalarSlot[] {
  while (integers.length < integerRegisters && !stack.every(isFloating)) {
    integers.push({ scalar: "u64", argument: PADDING });
  }
  while (floats.length < 8 && stack.some(isFloating)) floats.push({ scalar: "f64", argument: PADDING });
  return [...integers, ...floats, ...stack];
}
`;

const SYSTEM_V = String.raw`
/** System V on x86-64: an argument goes to registers if all of it fits, and else to the stack. */
function plan({ result, parameters }: Signature, _fixed: number): CallPlan {
  const [integers, floats, stack]: [ScalarSlot[], ScalarSlot[], ScalarSlot[]] = [[], [], []];
  const returned = result === null ? "void" : "scalar" in result ? result.scalar : result.pieces;
  if (returned === "memory") integers.push({ scalar: "u64", argument: RESULT });
  parameters.forEach((type, argument) => {
    const inMemory = "scalar" in type ? [{ scalar: type.scalar, argument }] : slotsOf(wordsOf(type.size), argument);
    const slots = "scalar" in type ? inMemory : type.pieces === "memory" ? [] : slotsOf(type.pieces, argument);
    const floating = slots.filter(isFloating).length;
    const fits = slots.length > 0 && floats.length + floating <= 8 &&
      integers.length + slots.length - floating <= 6;
    for (const slot of fits ? slots : inMemory) (!fits ? stack : isFloating(slot) ? floats : integers).push(slot);
  });
  return { slots: arrange(integers, floats, stack, 6), result: returned === "memory" ? "u64" : returned };
}
`;

const ARM = String.raw`
/**
 * AAPCS64: a large struct goes by address, and one that misses the registers uses up the rest of them.
 * Apple puts every variadic argument on the stack, and does not round up the floats that are there.
 */
function plan({ result, parameters }: Signature, fixed: number): CallPlan {
  const isApple = PLATFORM.endsWith("darwin");
  const [integers, floats, stack]: [ScalarSlot[], ScalarSlot[], ScalarSlot[]] = [[], [], []];
  parameters.forEach((type, argument) => {
    const slots: ScalarSlot[] = "scalar" in type
      ? [{ scalar: type.scalar, argument }]
      : type.pieces === "memory"
      ? [{ scalar: "u64", argument, part: "address" }]
      : slotsOf(type.pieces, argument);
    const floating = slots.some(isFloating);
    const registers = floating ? floats : integers;
    if (isApple && argument >= fixed) stack.push({ scalar: "u64", argument, part: 0 });
    else if (registers.length + slots.length <= 8) registers.push(...slots);
    else {
      while (registers.length < 8) registers.push({ scalar: floating ? "f64" : "u64", argument: PADDING });
      stack.push(...(floating && "pieces" in type && !isApple ? slotsOf(wordsOf(type.size), argument) : slots));
    }
  });
  const slots = arrange(integers, floats, stack, 8);
  if (result === null || "scalar" in result) return { slots, result: result?.scalar ?? "void" };
  return { slots, result: result.pieces === "memory" ? wordsOf(result.size) : result.pieces };
}
`;

const WINDOWS = String.raw`
/** Windows on x86-64: one slot each. A variadic function looks for a double among the integers. */
function plan({ result, parameters }: Signature, fixed: number): CallPlan {
  const slots = parameters.flatMap((type, argument): ScalarSlot[] => {
    if (argument >= fixed) return slotsOf(wordsOf(type.size), argument);
    if ("scalar" in type) return [{ scalar: type.scalar, argument }];
    return [{ scalar: "u64", argument, part: type.pieces === "memory" ? "address" : 0 }];
  });
  if (result === null || "scalar" in result) return { slots, result: result?.scalar ?? "void" };
  if (result.pieces !== "memory") return { slots, result: result.pieces };
  return { slots: [{ scalar: "u64", argument: RESULT }, ...slots], result: "u64" };
}
`;

const SCALARS_ONLY = String.raw`
/** On this platform only functions of fixed scalars are bound, and the runtime places those. */
function plan({ result, parameters }: Signature, _fixed: number): CallPlan {
  const slots = parameters.flatMap((type, argument): ScalarSlot[] =>
    "scalar" in type ? [{ scalar: type.scalar, argument }] : slotsOf(wordsOf(type.size), argument)
  );
  return { slots, result: result !== null && "scalar" in result ? result.scalar : "void" };
}
`;

export const CONVENTIONS: Readonly<Record<Convention, string>> = {
  "system-v": REGISTERS + SYSTEM_V,
  aapcs64: REGISTERS + ARM,
  windows: WINDOWS,
  "scalars-only": SCALARS_ONLY,
};
