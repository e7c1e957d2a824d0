/** Calls of C functions, and calls from C, in a generated module. */
export const CALLS: string = String.raw`
/** A call that C has not yet returned from. */
interface Call {
  held: unknown[];
  /** The first error of a callback, which cannot unwind through C. */
  failure?: { error: unknown };
}

const activeCalls: Call[] = [];
const postponed: (() => void)[] = [];

/** Code that is still running must not be freed. */
function whenIdle(action: () => void): void {
  if (activeCalls.length > 0) postponed.push(action);
  else action();
}

function nativeSignature({ slots, result }: CallPlan, variadic: boolean): NativeSignature {
  const only = Array.isArray(result) && result.length === 1 ? result[0] : undefined;
  return { parameters: slots.map(({ scalar }) => scalar), result: only ?? result, variadic };
}

/** Room for a value that goes in pieces, the last of which may reach past its end. */
function roomFor({ size }: Stored, alignment?: number): DataView {
  return allocate(8 * Math.ceil(size / 8), alignment);
}

type AnyFunction = (...values: unknown[]) => unknown;

/** Makes the C function at an address callable. Its callbacks are added to the list, to be closed. */
function bind(name: string, address: bigint, signature: Signature, callbacks: NativeCallback[]): AnyFunction {
  if (!signature.variadic) return bindShape(name, address, signature, signature.parameters.length, callbacks);
  const fixed = signature.parameters.length;
  const shapes = new Map<string, AnyFunction>();
  return (...values) => {
    const rest = values.slice(fixed).map((value, index) => {
      try {
        return variadicArgument(value);
      } catch (error) {
        throw placed(error, name + ", argument " + (fixed + index + 1));
      }
    });
    const key = rest.map(([type]) => type.scalar + (type === stringType ? "*" : "")).join();
    const parameters = [...signature.parameters, ...rest.map(([type]) => type)];
    const call = shapes.get(key) ?? bindShape(name, address, { ...signature, parameters }, fixed, callbacks);
    shapes.set(key, call);
    return call(...values.slice(0, fixed), ...rest.map(([, value]) => value));
  };
}

function variadicArgument(value: unknown): [ScalarType, unknown] {
  if (typeof value !== "number" && !Array.isArray(value)) return [stringType, value];
  const type = Array.isArray(value) ? VARIADIC_TYPES.get(value[0]) : undefined;
  if (type === undefined) throw refusal('a number with its C type, such as ["int", 1] or ["double", 1]', value);
  return [type, (value as unknown[])[1]];
}

function bindShape(
  name: string,
  address: bigint,
  signature: Signature,
  fixed: number,
  callbacks: NativeCallback[],
): AnyFunction {
  const { parameters, result } = signature;
  const planned = plan(signature, fixed);
  const shape = nativeSignature(planned, signature.variadic);
  const callC = native.caller(address, shape);
  const inBytes = new Set(planned.slots.filter(({ part }) => part !== undefined).map((slot) => slot.argument));
  const lenders = parameters.map((type, index) =>
    "scalar" in type && type.signature && lender(name + ", argument " + (index + 1), type.signature, callbacks)
  );

  function convert(value: unknown, index: number, call: Call): Value | DataView {
    const [type, lend] = [parameters[index]!, lenders[index]];
    try {
      if (lend && typeof value === "function" && !isAddressed(value)) value = lend(value as AnyFunction, call);
      if ("scalar" in type && !inBytes.has(index)) return type.toC(value, call.held);
      // Windows wants a copy that is passed by address to be aligned to 16.
      const copy = roomFor(type, 16);
      type.write(copy, 0, value);
      call.held.push(copy);
      return copy;
    } catch (error) {
      throw placed(error, name + ", argument " + (index + 1));
    }
  }

  function invoke(values: unknown[], call: Call): unknown {
    const converted = values.map((value, index) => convert(value, index, call));
    const room = result !== null && "pieces" in result ? roomFor(result) : undefined;
    const returned = callC(...planned.slots.map(({ scalar, argument, part }) => {
      if (argument === PADDING) return scalar === "u64" ? 0n : 0;
      const value = argument === RESULT ? room! : converted[argument]!;
      if (typeof value !== "object") return value;
      return typeof part === "number" ? SCALARS[scalar][1](value, part) : toAddress(value);
    }));
    if (call.failure) throw call.failure.error;
    if (result === null) return undefined;
    if ("scalar" in result) return result.fromC(returned as Value);
    if (returned instanceof Uint8Array) bytesAt(room!, 0, result.size).set(returned.subarray(0, result.size));
    else if (result.pieces !== "memory") SCALARS[shape.result as Scalar][2](room!, 0, returned!);
    return result.read(room!, 0);
  }

  return (...values) => {
    if (values.length !== parameters.length) {
      throw new TypeError(name + " takes " + fixed + " arguments, but got " + values.length);
    }
    const call: Call = { held: [values] };
    activeCalls.push(call);
    try {
      return invoke(values, call);
    } finally {
      activeCalls.pop();
      call.held.length = 0;
      while (activeCalls.length === 0 && postponed.length > 0) postponed.shift()!();
    }
  };
}

/**
 * Lends a plain function to C for one call. Its entry point stays for the next call to use, so that
 * a library which keeps the pointer meets an error and not freed memory.
 */
function lender(
  place: string,
  signature: () => Signature,
  callbacks: NativeCallback[],
): (handler: AnyFunction, call: Call) => bigint {
  const loans: { address: bigint; handler: AnyFunction; call: Call }[] = [];
  return (handler, call) => {
    const free = loans.find((loan) => !activeCalls.includes(loan.call));
    if (free !== undefined) return Object.assign(free, { handler, call }).address;
    const loan = { address: 0n, handler, call };
    const callback = entryPoint(signature(), (...values) => {
      if (activeCalls.includes(loan.call)) return loan.handler(...values);
      throw new Error(place + ": C called this function after the call returned; pass createCallback(function)");
    });
    callbacks.push(callback);
    loan.address = callback.address;
    loans.push(loan);
    return loan.address;
  };
}

/** Gives C an address at which it can call the handler. If that throws, C gets zero. */
function entryPoint(signature: Signature, handler: AnyFunction): NativeCallback {
  const { parameters, result } = signature;
  const planned = plan(signature, parameters.length);
  const shape = nativeSignature(planned, false);
  const resultSlot = planned.slots.findIndex(({ argument }) => argument === RESULT);
  // This also keeps alive what the last result points to.
  const room = allocate(8 * Math.ceil((result?.size ?? 0) / 8));

  function argumentsOf(scalars: Value[]): unknown[] {
    const values: unknown[] = parameters.map((type) => "pieces" in type ? roomFor(type) : undefined);
    planned.slots.forEach(({ scalar, argument, part }, index) => {
      const [type, value] = [parameters[argument], scalars[index]!];
      if (type === undefined) return;
      if ("scalar" in type) values[argument] = type.fromC(value);
      else if (part === "address") copyInto(values[argument] as DataView, 0, locate(BigInt(value), 0, type.size));
      else SCALARS[scalar][2](values[argument] as DataView, part!, value);
    });
    return parameters.map((type, index) => "pieces" in type ? type.read(values[index] as DataView, 0) : values[index]);
  }

  return native.callback(shape, (...scalars) => {
    try {
      const value = handler(...argumentsOf(scalars));
      try {
        result?.write(room, 0, value);
      } catch (error) {
        throw placed(error, "the result of a callback");
      }
    } catch (error) {
      bytesAt(room, 0, room.byteLength).fill(0);
      const call = activeCalls.at(-1);
      if (call !== undefined) call.failure ??= { error };
      else Promise.reject(error);
    }
    if (result === null || shape.result === "void") return undefined;
    if (Array.isArray(shape.result)) return bytesAt(room, 0, room.byteLength);
    if (resultSlot < 0) return SCALARS[shape.result][1](room, 0);
    const address = BigInt(scalars[resultSlot]!);
    new Uint8Array(viewMemory(address as Pointer, result.size)).set(bytesAt(room, 0, result.size));
    return address;
  });
}

/** Only close frees a callback: C may hold the last reference to it. */
const openCallbacks = new Set<object>();

function makeCallback<H>(handler: H, ownSignature?: Signature): Callback<H> {
  if (typeof handler !== "function") throw refusal("a function", handler);
  const entryPoints = new Map<Signature, NativeCallback>();
  openCallbacks.add(entryPoints);
  const close = (): void => {
    if (openCallbacks.delete(entryPoints)) whenIdle(() => entryPoints.forEach((entry) => entry.close()));
  };
  const callback: Callback<H> & Addressed = {
    handler,
    close,
    [Symbol.dispose]: close,
    [ADDRESS](signature = ownSignature): bigint {
      if (!openCallbacks.has(entryPoints)) throw new TypeError("the callback is closed");
      if (signature === undefined) {
        throw new TypeError("nothing here tells the callback's C type: make it with new TYPE(function)");
      }
      const entry = entryPoints.get(signature) ?? entryPoint(signature, handler as AnyFunction);
      entryPoints.set(signature, entry);
      return entry.address;
    },
  };
  return callback;
}

/** Makes a callback that C may call until it is closed. It takes its C type from where it is passed. */
export function createCallback<H extends (...values: never[]) => unknown>(handler: H): Callback<H> {
  return makeCallback(handler);
}

/** The signature comes from a function, since it may name types that are defined later. */
function functionPointerType(makeSignature: () => Signature): ScalarType & { signature(): Signature } {
  let made: Signature | undefined;
  const signature = (): Signature => made ??= makeSignature();
  const functions = new Map<bigint, AnyFunction>();
  const type = addressType((value) => {
    if (isAddressed(value)) return value[ADDRESS](signature());
    if (typeof value === "function") throw new TypeError("C keeps this function: pass createCallback(function)");
    if (storageOf(value)) throw refusal("a function", value);
    return toAddress(value);
  }, (address) => {
    let bound: AnyFunction | undefined;
    const call = functions.get(address) ?? Object.assign(
      (...values: unknown[]) => (bound ??= bind("a function pointer", address, signature(), []))(...values),
      { [ADDRESS]: () => address },
    );
    functions.set(address, call);
    return call;
  });
  return { ...type, signature };
}

const functionPointerTypes = new WeakMap<object, ScalarType>();

function defineFunctionType<F>(makeSignature: () => Signature): FunctionType<F> {
  const type = functionPointerType(makeSignature);
  class TypedCallback {
    constructor(handler: unknown) {
      return makeCallback(handler, type.signature());
    }

    static at(address: unknown): unknown {
      return type.fromC(toAddress(address));
    }
  }
  functionPointerTypes.set(TypedCallback, type);
  return TypedCallback as unknown as FunctionType<F>;
}
`;
