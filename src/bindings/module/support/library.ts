/** Loading a library, and the words that the declarations use, in a generated module. */
export const LIBRARY: string = String.raw`
/** The C types, and the ways to make more. */
const c = {
  bool: booleanType,
  i8: integerType("i8"),
  u8: integerType("u8"),
  i16: integerType("i16"),
  u16: integerType("u16"),
  i32: integerType("i32"),
  u32: integerType("u32"),
  i64: integerType("i64"),
  u64: integerType("u64"),
  f32: floatingType("f32"),
  f64: floatingType("f64"),
  void: null,
  pointer: pointerType,
  string: stringType,
  unsized: unsizedType,
  array: arrayType,
  bits: bitField,
  record: defineRecord,
  functionType: defineFunctionType,
  functionPointer: functionPointerType,
  value: (record: object): StructType => structTypes.get(record)!,
  pointerTo: (functionType: object): ScalarType => functionPointerTypes.get(functionType)!,
  fixed: (result: Signature["result"], ...parameters: Signature["parameters"]): Signature => (
    { result, parameters, variadic: false }
  ),
  variadic: (result: Signature["result"], ...parameters: Signature["parameters"]): Signature => (
    { result, parameters, variadic: true }
  ),
};

const VARIADIC_TYPES = new Map<unknown, ScalarType>([
  ["int", c.i32],
  ["unsigned", c.u32],
  ["long", LONG_SIZE === 8 ? c.i64 : c.i32],
  ["unsigned long", LONG_SIZE === 8 ? c.u64 : c.u32],
  ["long long", c.i64],
  ["unsigned long long", c.u64],
  ["size_t", POINTER_SIZE === 8 ? c.u64 : c.u32],
  ["double", c.f64],
]);

/** A function or a variable. Its symbol is its name, unless it says otherwise. */
type Entry = [
  name: string,
  type: Signature | Stored,
  details?: { symbol?: string; returnsString?: true; readonly?: true },
];

const POINTER_RESULT: unique symbol = Symbol("pointer result");
const LOOK_UP: unique symbol = Symbol("look up");

/** The form of a function that gives its const char * as a pointer, and not as a string. */
export function withPointerResult<P extends unknown[]>(
  returnsString: (...values: P) => string | null,
): (...values: P) => Pointer<"const char"> | null {
  const twin = Reflect.get(returnsString, POINTER_RESULT);
  if (twin === undefined) throw refusal("a library's function that returns a string", returnsString);
  return twin;
}

/** The address of a function or variable, or null if the library lacks it. */
export function lookUp(library: Library, name: keyof Library & string): VoidPointer | null {
  return Reflect.get(library, LOOK_UP)(name);
}

function openLibrary(path: string, entries: Entry[]): Library {
  if (native.platform() !== PLATFORM) {
    throw new Error(
      "These bindings are for " + PLATFORM + ", and this is " + native.platform() + ": generate them again for it",
    );
  }
  if (typeof path !== "string") throw refusal("the path of a shared library", path);
  const symbols = new Map(entries.map(([name, , details]) => [name, details?.symbol ?? name]));
  const handle = native.open(path, [...symbols.values()]);
  const callbacks: NativeCallback[] = [];
  let isOpen = true;

  function expectOpen(name: string): void {
    if (!isOpen) throw new Error(name + ": " + path + " is closed");
  }

  function find(name: string): bigint | null {
    expectOpen(name);
    const symbol = symbols.get(name);
    return symbol === undefined ? null : handle.find(symbol);
  }

  function addressOfSymbol(name: string): bigint {
    const address = find(name);
    if (address === null) throw new Error(path + " has no symbol " + symbols.get(name));
    return address;
  }

  function close(): void {
    if (!isOpen) return;
    isOpen = false;
    whenIdle(() => {
      // The library's destructors may still call back.
      handle.close();
      for (const callback of callbacks) callback.close();
    });
  }

  function functionOf(name: string, signature: Signature, returnsString = false): AnyFunction {
    let bound: AnyFunction | undefined;
    const call: AnyFunction = (...values) => {
      expectOpen(name);
      return (bound ??= bind(name, addressOfSymbol(name), signature, callbacks))(...values);
    };
    const marks = { [ADDRESS]: () => addressOfSymbol(name) };
    if (!returnsString) return Object.assign(call, marks);
    const decoding: AnyFunction = (...values) => {
      // The result may point into a string that was passed, so that must outlive the call.
      const held = values.map((value, index) =>
        typeof value === "string" && (signature.parameters[index] ?? stringType) === stringType ? cString(value) : value
      );
      const text = readString(call(...held) as Pointer | null);
      held.length = 0;
      return text;
    };
    return Object.assign(decoding, marks, { [POINTER_RESULT]: call });
  }

  function variableOf(name: string, type: Stored, readonly = false): PropertyDescriptor {
    let view: DataView | undefined;
    const place = (): DataView => {
      expectOpen(name);
      view ??= locate(addressOfSymbol(name), 0, type.size || 1);
      if (readonly) constant.add(view.buffer);
      return view;
    };
    return {
      get: () => type.read(place(), 0),
      set(value: unknown): void {
        if (readonly) throw new TypeError(name + " is const");
        type.write(place(), 0, value);
      },
    };
  }

  const library = Object.assign(Object.create(null), { close, [Symbol.dispose]: close, [LOOK_UP]: find });
  for (const [name, type, details] of entries) {
    const property = "parameters" in type
      ? { value: functionOf(name, type, details?.returnsString), enumerable: true }
      : variableOf(name, type, details?.readonly);
    Object.defineProperty(library, name, property);
  }
  return library;
}
`;
