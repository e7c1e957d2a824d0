/**
 * Gives a parser its two compiled WASM modules: the caller's, or else the bundled ones.
 *
 * Each kind of runtime has a small loader that knows where the bundled ones are. The source uses
 * Deno's, and the package build (npm/package.ts) puts the others in its place.
 */
import { GRAMMAR_FUNCTIONS, RUNTIME_FUNCTIONS, type WasmModules } from "./link.ts";
import { loader } from "./load_deno.ts";

/**
 * The two WASM modules of a parser, each a `WebAssembly.Module`, an `ArrayBuffer` or a
 * `Uint8Array`. One that is left out is loaded as usual.
 */
export interface WasmSources {
  /** `clearc/runtime.wasm`, a copy of `web-tree-sitter.wasm` of the version that clearc needs. */
  runtime?: object;
  /** `clearc/clearc.wasm`. */
  grammar?: object;
}

type WasmPart = keyof WasmSources;

/** @internal */
export interface Loader extends Record<WasmPart, PartLoader> {
  /** The bytes that JavaScript objects may take, if the runtime tells. */
  heapSize?(): number | undefined;
}

/** @internal */
export interface PartLoader {
  /** Where `load` looks, for the message if it fails. */
  place: string;
  load(): WebAssembly.Module | BufferSource | Promise<WebAssembly.Module | BufferSource>;
}

const RUNTIME_VERSION = "0.27.2";

const PARTS: Record<WasmPart, { file: string; functions: readonly string[]; layout?: string }> = {
  runtime: {
    file: `clearc/runtime.wasm, which is web-tree-sitter.wasm of version ${RUNTIME_VERSION}`,
    functions: RUNTIME_FUNCTIONS,
    // Trees are read straight from this module's memory, so another version could give wrong ones.
    // It holds no version number, but the sizes in its `dylink.0` section tell builds apart.
    layout: "1,5,188,122,4,30,0",
  },
  grammar: { file: "clearc/clearc.wasm", functions: GRAMMAR_FUNCTIONS },
};

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

class CompilingForbidden extends Error {}

const bundled = new Map<WasmPart, Promise<WebAssembly.Module>>();

/** @internal */
export function heapSize(): number | undefined {
  return loader.heapSize?.();
}

/** @internal */
export async function loadWasm(given: WasmSources = {}): Promise<WasmModules> {
  if (
    Object.prototype.toString.call(given) !== "[object Object]" ||
    Object.keys(given).some((key) => !Object.hasOwn(PARTS, key))
  ) {
    throw new TypeError("The option wasm must be an object of the form { runtime, grammar }");
  }
  const load = (part: WasmPart): Promise<WebAssembly.Module> =>
    given[part] === undefined ? loadBundled(part) : loadGiven(part, given[part]);
  const [runtime, grammar] = await Promise.all([load("runtime"), load("grammar")]);
  return { runtime, grammar };
}

async function loadGiven(part: WasmPart, source: unknown): Promise<WebAssembly.Module> {
  try {
    return await compile(part, source);
  } catch (cause) {
    if (cause instanceof CompilingForbidden) throw cause;
    throw new TypeError(
      `The option wasm.${part} must be ${PARTS[part].file}, as a WebAssembly.Module or as ` +
        `bytes: ${reasonOf(cause)}`,
      { cause },
    );
  }
}

function loadBundled(part: WasmPart): Promise<WebAssembly.Module> {
  const { place, load } = loader[part];
  const loading = bundled.get(part) ?? Promise.resolve()
    .then(load)
    .then((source) => compile(part, source))
    .catch((cause: unknown) => {
      bundled.delete(part);
      if (cause instanceof CompilingForbidden) throw cause;
      throw new Error(
        `clearc could not load its WASM ${part} from ${place}: ${reasonOf(cause)}\n` +
          `To supply it yourself, call createParser({ wasm: { ${part} } }) with ` +
          `${PARTS[part].file}, as a WebAssembly.Module or as bytes.`,
        { cause },
      );
    });
  bundled.set(part, loading);
  return loading;
}

async function compile(part: WasmPart, source: unknown): Promise<WebAssembly.Module> {
  const module = isBytes(source) ? await compileBytes(source) : source;
  if (!(module instanceof WebAssembly.Module)) throw new Error("it is neither");
  const { functions, layout } = PARTS[part];
  const exported = new Set(WebAssembly.Module.exports(module).map(({ name }) => name));
  const missing = functions.find((name) => !exported.has(name));
  if (missing) throw new Error(`it is another module, which does not export ${missing}`);
  const [section] = WebAssembly.Module.customSections(module, "dylink.0");
  if (layout !== undefined && new Uint8Array(section).join() !== layout) {
    throw new Error("it is from another version or build");
  }
  return module;
}

/** Each runtime words a refusal differently, but one that refuses an empty module refuses all. */
async function compileBytes(bytes: BufferSource): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    if (await WebAssembly.compile(EMPTY_MODULE).then(() => true, () => false)) throw cause;
    throw new CompilingForbidden(
      `clearc could not load its WASM, since compiling any is forbidden here: ${
        reasonOf(cause)
      }\n` +
        "Under a Content-Security-Policy, add 'wasm-unsafe-eval' to script-src. Where only imports " +
        "give WASM, as in workerd, call createParser({ wasm: { runtime, grammar } }) with the " +
        "modules clearc/runtime.wasm and clearc/clearc.wasm.",
      { cause },
    );
  }
}

/** Avoids `instanceof`, which fails for bytes from another realm, as under Jest. */
function isBytes(source: unknown): source is BufferSource {
  return ArrayBuffer.isView(source) ||
    Object.prototype.toString.call(source) === "[object ArrayBuffer]";
}

function reasonOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
