import { PROCESS_PLATFORM, type Runtime } from "./runtime.ts";

/** koffi 3.1 or later, for Node. */
export const KOFFI: Runtime = {
  title: "koffi",
  imports: 'import koffi from "koffi";',
  mostArguments: 64,
  mostCallbackArguments: 64,
  callbacksReturnStructs: true,
  // In koffi 3.3 they are read one word too early.
  callbacksReadArmStack: false,
  adapter: PROCESS_PLATFORM + String.raw`
/** koffi's pointers are bigints, as this module's are. */
export type RuntimePointer = VoidPointer;

const KOFFI_NAMES: Record<Scalar | "void", string> = {
  i8: "int8",
  u8: "uint8",
  i16: "int16",
  u16: "uint16",
  i32: "int32",
  u32: "uint32",
  i64: "int64",
  u64: "uint64",
  f32: "float",
  f64: "double",
  void: "void",
};

/** koffi never frees a type, so each is made once. */
const prototypes = new Map<string, ReturnType<typeof koffi.proto>>();

function prototypeOf({ parameters, result }: NativeSignature): ReturnType<typeof koffi.proto> {
  const key = JSON.stringify([parameters, result]);
  const prototype = prototypes.get(key) ?? koffi.proto(
    Array.isArray(result)
      ? koffi.struct(Object.fromEntries(result.map((scalar, index) => ["m" + index, KOFFI_NAMES[scalar]])))
      : KOFFI_NAMES[result],
    parameters.map((scalar) => KOFFI_NAMES[scalar]),
  );
  prototypes.set(key, prototype);
  return prototype;
}

/** koffi unloads a library that nothing refers to, though C may still be using it. */
const openLibraries = new Set<object>();

const native: Native = {
  platform: processPlatform,
  open(path) {
    // Node exports its own zlib and OpenSSL, which would otherwise take over a library's calls of its own.
    const library = koffi.load(path, { deep: true });
    openLibraries.add(library);
    return {
      find(symbol) {
        try {
          return library.symbol(symbol);
        } catch {
          return null;
        }
      },
      close() {
        openLibraries.delete(library);
        library.unload();
      },
    };
  },
  caller(address, signature) {
    const call = koffi.decode(address, prototypeOf(signature));
    if (!Array.isArray(signature.result)) return call;
    const slots = slotsOf(signature.result, 0);
    return (...values) => {
      const [members, view] = [call(...values), allocate(8 * slots.length)];
      slots.forEach(({ scalar, part }, index) => SCALARS[scalar][2](view, Number(part), members["m" + index]));
      return bytesAt(view, 0, view.byteLength);
    };
  },
  callback(signature, handler) {
    const floats = signature.parameters.filter((scalar) => scalar.startsWith("f")).length;
    if (PLATFORM.startsWith("aarch64") && Math.max(floats, signature.parameters.length - floats) > 8) {
      throw new TypeError("a callback in koffi cannot take arguments from the stack on this processor");
    }
    const slots = Array.isArray(signature.result) ? slotsOf(signature.result, 0) : [];
    const address = koffi.register((...values: Value[]) => {
      const result = handler(...values);
      if (!(result instanceof Uint8Array)) return result;
      return Object.fromEntries(
        slots.map(({ scalar, part }, index) => ["m" + index, SCALARS[scalar][1](dataView(result), Number(part))]),
      );
    }, koffi.pointer(prototypeOf(signature)));
    return { address, close: () => koffi.unregister(address) };
  },
  addressOf: (bytes) => koffi.address(bytes),
  unwrap: () => undefined,
  view: (address, length) => koffi.view(address, length),
};
`,
};
