import type { Runtime } from "./runtime.ts";

/** Deno's FFI. */
export const DENO: Runtime = {
  title: "Deno",
  imports: "",
  mostArguments: Infinity,
  mostCallbackArguments: Infinity,
  callbacksReturnStructs: true,
  callbacksReadArmStack: true,
  adapter: String.raw`
/** One of Deno's own pointers. */
export type RuntimePointer = Deno.PointerObject;

function denoDefinition({ parameters, result }: NativeSignature): Deno.UnsafeCallbackDefinition {
  return { parameters, result: Array.isArray(result) ? { struct: result } : result };
}

const native: Native = {
  platform: () => Deno.build.arch + "-" + Deno.build.os,
  open(path, symbols) {
    // A static of type "pointer" is the symbol's address. The keys are numbers, so that any name is safe.
    const keys = new Map(symbols.map((name, index) => [name, index]));
    const statics = symbols.map((name) => ({ name, type: "pointer", optional: true } as const));
    const library = Deno.dlopen(path, Object.fromEntries(statics.entries()));
    return {
      find: (symbol) => Deno.UnsafePointer.value(library.symbols[keys.get(symbol)!] ?? null) || null,
      close: () => library.close(),
    };
  },
  // Unlike the functions that dlopen gives, these tell a variadic function about its floating arguments.
  caller(address, signature) {
    const pointer = Deno.UnsafePointer.create<Deno.ForeignFunction>(address)!;
    const target = new Deno.UnsafeFnPointer<Deno.ForeignFunction>(pointer, denoDefinition(signature));
    return target.call.bind(target) as NativeFunction;
  },
  callback(signature, handler) {
    const callback = new Deno.UnsafeCallback(denoDefinition(signature), handler as Deno.UnsafeCallbackFunction);
    return { address: Deno.UnsafePointer.value(callback.pointer), close: () => callback.close() };
  },
  addressOf: (bytes) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes as Uint8Array<ArrayBuffer>)),
  unwrap(pointer) {
    const isPointer = typeof pointer === "object" && Object.getPrototypeOf(pointer) === null;
    return isPointer ? Deno.UnsafePointer.value(pointer as Deno.PointerObject) : undefined;
  },
  view: (address, length) => Deno.UnsafePointerView.getArrayBuffer(Deno.UnsafePointer.create(address)!, length),
};
`,
};
