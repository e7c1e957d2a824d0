import { PROCESS_PLATFORM, type Runtime } from "./runtime.ts";

const MOST_ARGUMENTS = 32;

/** `bun:ffi`. */
export const BUN: Runtime = {
  title: "Bun",
  imports: [
    'import * as bunFfi from "bun:ffi";',
    'import * as nodeFs from "node:fs";',
    'import * as nodeOs from "node:os";',
  ].join("\n"),
  mostArguments: Infinity,
  mostCallbackArguments: MOST_ARGUMENTS,
  callbacksReturnStructs: false,
  callbacksReadArmStack: true,
  adapter: PROCESS_PLATFORM + String.raw`
/** One of Bun's own pointers. */
export type RuntimePointer = bunFfi.Pointer;

const C_NAMES: Record<Scalar | "void", string> = {
  i8: "signed char",
  u8: "unsigned char",
  i16: "short",
  u16: "unsigned short",
  i32: "int",
  u32: "unsigned",
  i64: "long long",
  u64: "unsigned long long",
  f32: "float",
  f64: "double",
  void: "void",
};

/** The compiler calls this to copy a struct, and the C library's files may not be installed. */
const COPYING = "void *memmove(void *to, const void *from, unsigned long long n) {" +
  " while (n--) ((char *)to)[n] = ((const char *)from)[n]; return to; }";

/**
 * bun:ffi cannot take a struct as a result, pass many arguments, or tell a variadic function on
 * System V about its floating ones. Its C compiler can, so such a call goes through a function
 * that takes the arguments from an array of words, and leaves the result there.
 */
function relaySource({ parameters, result }: NativeSignature): string {
  const types = parameters.map((scalar) => C_NAMES[scalar]);
  const values = types.map((type, index) => "*(" + type + " *)(words + " + index + ")");
  const isSystemV = PLATFORM.startsWith("x86_64") && !PLATFORM.endsWith("windows");
  const call = (type: string): string =>
    "((" + type + " (*)(" + (types.length === 0 ? "void" : types.join(", ") + (isSystemV ? ", ..." : "")) +
    "))target)(" + values.join(", ") + ")";
  const relay = (body: string): string => "void relay(void *target, long long *words) { " + body + "; }";
  if (result === "void") return relay(call("void"));
  if (!Array.isArray(result)) return relay("*(" + C_NAMES[result] + " *)words = " + call(C_NAMES[result]));
  const integer = result.indexOf("u64");
  if (integer >= 0 && result.some((scalar) => scalar !== "u64")) {
    // The compiler misreads a struct that comes in both kinds of register, so each is taken alone.
    return "static double same(double x) { return x; }" + relay(
      "long long n = " + call("long long") + "; double x = ((double (*)(void))same)(); " +
        "words[" + integer + "] = n; *(double *)(words + " + (1 - integer) + ") = x",
    );
  }
  const members = result.map((scalar, index) => C_NAMES[scalar] + " m" + index + ";").join(" ");
  return COPYING + "typedef struct { " + members + " } R;" + relay("R r = " + call("R") + "; *(R *)words = r");
}

type Relay = { symbols: { relay(target: bigint, words: Uint8Array): void } };
const relays = new Map<string, Relay>();

function compileRelay(code: string): Relay {
  // The compiler reads only files.
  const folder = nodeFs.mkdtempSync(nodeOs.tmpdir() + "/bindings-");
  try {
    nodeFs.writeFileSync(folder + "/relay.c", code);
    return bunFfi.cc({ source: folder + "/relay.c", flags: "-nostdlib", symbols: { relay: { args: ["u64", "ptr"] } } });
  } finally {
    nodeFs.rmSync(folder, { recursive: true });
  }
}

function relayedCaller(address: bigint, signature: NativeSignature): NativeFunction {
  const { parameters, result } = signature;
  const code = relaySource(signature);
  const relay = relays.get(code) ?? compileRelay(code);
  relays.set(code, relay);
  const size = 8 * (parameters.length + (Array.isArray(result) ? result.length : 1));
  return (...values) => {
    const bytes = new Uint8Array(new ArrayBuffer(size));
    const words = dataView(bytes);
    parameters.forEach((scalar, index) => SCALARS[scalar][2](words, 8 * index, values[index]!));
    relay.symbols.relay(address, bytes);
    return Array.isArray(result) ? bytes : result === "void" ? undefined : SCALARS[result][1](words, 0);
  };
}

const native: Native = {
  platform: processPlatform,
  open(path, symbols) {
    // Bun opens a library only for symbols that it has, so each is asked for alone.
    const opened: { close(): void }[] = [];
    const addresses = new Map<string, bigint | null>();
    const find = (symbol: string): bigint | null => {
      if (addresses.has(symbol)) return addresses.get(symbol)!;
      try {
        const library = bunFfi.dlopen(path, { [symbol]: {} });
        opened.push(library);
        addresses.set(symbol, BigInt(Reflect.get(library.symbols[symbol]!, "ptr")));
      } catch (error) {
        if (!String(error).includes('Symbol "' + symbol + '" not found')) throw error;
        addresses.set(symbol, null);
      }
      return addresses.get(symbol)!;
    };
    // The first symbol that is found holds the library open. With none, the path is still checked.
    [...symbols, "main"].some(find);
    return { find, close: () => opened.forEach((library) => library.close()) };
  },
  caller(address, signature) {
    const { parameters, result, variadic } = signature;
    const countsFloats = variadic && PLATFORM.startsWith("x86_64") && parameters.some((type) => type.startsWith("f"));
    if (Array.isArray(result) || countsFloats || parameters.length > ${MOST_ARGUMENTS}) {
      return relayedCaller(address, signature);
    }
    return bunFfi.CFunction({ ptr: Number(address), args: parameters, returns: result } as never) as never;
  },
  callback({ parameters, result }, handler) {
    if (Array.isArray(result)) throw new TypeError("a callback in Bun cannot return this struct");
    const callback = new bunFfi.JSCallback(handler, { args: parameters, returns: result });
    return { address: BigInt(callback.ptr!), close: () => callback.close() };
  },
  addressOf: (bytes) => BigInt(bunFfi.ptr(bytes)),
  unwrap: (pointer) => Number.isSafeInteger(pointer) && Number(pointer) >= 0 ? BigInt(Number(pointer)) : undefined,
  view: (address, length) => bunFfi.toArrayBuffer(Number(address) as bunFfi.Pointer, 0, length),
};
`,
};
