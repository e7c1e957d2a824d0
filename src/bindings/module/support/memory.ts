/** Pointers, strings and numbers, in a generated module. */
export const MEMORY: string = String.raw`
// These are the same in every generated module, so that one takes the values of another.
const STORAGE: unique symbol = Symbol.for("C storage");
const ADDRESS: unique symbol = Symbol.for("C address");

/** A function pointer or a callback. One with no type of its own takes the given signature. */
interface Addressed {
  [ADDRESS](signature?: Signature): bigint;
}

function isAddressed(value: unknown): value is Addressed {
  return Object(value) === value && ADDRESS in Object(value);
}

function refusal(expected: string, value: unknown): TypeError {
  const got = value === null || value === undefined || typeof value === "number" ? value : typeof value;
  return new TypeError("expected " + expected + ", but got " + got);
}

/** The bytes of anything that has some. To ask a typed array for its buffer also stops it moving. */
function storageOf(value: unknown): Uint8Array | undefined {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const view: unknown = typeof value === "object" && value !== null && Reflect.get(value, STORAGE);
  return view ? storageOf(view) : undefined;
}

function dataView(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function bytesAt(view: DataView, offset: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + offset, length);
}

function allocate(size: number, alignment = 8): DataView {
  if (alignment <= 8) return new DataView(new ArrayBuffer(size));
  const buffer = new ArrayBuffer(size + alignment);
  const excess = Number(toAddress(buffer) % BigInt(alignment));
  return new DataView(buffer, (alignment - excess) % alignment, size);
}

/** An empty buffer may have no address, and many functions give NULL a meaning of its own. */
const NOTHING = new ArrayBuffer(8);

function toAddress(value: unknown): bigint {
  if (value === null) return 0n;
  if (typeof value === "bigint") return BigInt.asUintN(8 * POINTER_SIZE, value);
  const bytes = storageOf(value);
  if (bytes) return native.addressOf(bytes.length > 0 ? bytes : new Uint8Array(NOTHING));
  const address = isAddressed(value) ? value[ADDRESS]() : native.unwrap(value);
  if (address === undefined) throw refusal("a pointer, a typed array or null", value);
  return address;
}

/** The address of a buffer, struct or function, or a pointer as a void *. It keeps nothing alive. */
export function addressOf(value: NonNullable<AnyPointer> | ((...values: never[]) => unknown)): VoidPointer {
  return toAddress(value) as VoidPointer;
}

/** The bytes of a struct, union or array member. Nothing is copied. */
export function bytesOf(value: Memory): Uint8Array {
  const bytes = storageOf(value);
  if (bytes === undefined) throw refusal("a struct, a union or an array", value);
  return bytes;
}

/** The views of memory that C owns, with their addresses. */
const borrowed = new WeakMap<ArrayBufferLike, bigint>();

/** Views the memory at a pointer, for as long as C keeps it. Nothing is copied. */
export function viewMemory(pointer: Pointer | RuntimePointer, byteLength: number | bigint): ArrayBuffer {
  const [address, length] = [toAddress(pointer), Number(byteLength)];
  if (!Number.isSafeInteger(length) || length < 0) throw refusal("a length", byteLength);
  if (length === 0) return new ArrayBuffer(0);
  if (address === 0n) throw new TypeError("cannot read through a null pointer");
  const buffer = native.view(address, length);
  borrowed.set(buffer, address);
  return buffer;
}

/** Copies a string to UTF-8 with a final zero, for a char * that is not const or that C keeps. */
export function cString(text: string): Uint8Array {
  return new TextEncoder().encode(text + "\0");
}

/** Decodes UTF-8: so many bytes, or else up to the first zero. */
export function readString(source: NonNullable<PointerLike>, byteLength?: number | bigint): string;
export function readString(source: PointerLike, byteLength?: number | bigint): string | null;
export function readString(source: PointerLike, byteLength?: number | bigint): string | null {
  if (source === null) return null;
  let bytes = storageOf(source);
  if (bytes === undefined) {
    const pointer = addressOf(source);
    bytes = new Uint8Array(viewMemory(pointer, byteLength ?? stringLength(pointer)));
  }
  const end = byteLength === undefined ? bytes.indexOf(0) : Number(byteLength);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(end < 0 ? bytes : bytes.subarray(0, end));
}

/** Looks at one page at a time, since the page after the zero may not exist. */
function stringLength(start: bigint): number {
  for (let address = start;; address = (address | 4095n) + 1n) {
    const page = new Uint8Array(viewMemory(address as Pointer, 4096n - (address & 4095n)));
    const zero = page.indexOf(0);
    if (zero >= 0) return Number(address - start) + zero;
  }
}

/** Reads one of an array of pointers, such as argv. */
export function readPointer<T>(array: Pointer<Pointer<T>>, index = 0): Pointer<T> | null {
  return pointerType.read(locate(array, index, POINTER_SIZE), 0) as Pointer<T> | null;
}

/** Makes a place for C to store a pointer in, to pass as a T **. */
export function outPointer<T = never>(): OutPointer<Pointer<T>> {
  const view = allocate(POINTER_SIZE);
  const place: unknown = {
    [STORAGE]: view,
    get value(): unknown {
      return pointerType.read(view, 0);
    },
    set value(pointer: unknown) {
      pointerType.write(view, 0, pointer);
    },
  };
  return place as OutPointer<Pointer<T>>;
}

/** The element with this index, of the array that a pointer or buffer starts. */
function locate(source: unknown, index: number, size: number): DataView {
  if (!Number.isSafeInteger(index)) throw refusal("an index", index);
  const bytes = storageOf(source);
  if (bytes === undefined) {
    const start = toAddress(source);
    const address = start === 0n ? start : start + BigInt(index * size);
    return new DataView(viewMemory(address as Pointer, size));
  }
  if (index < 0 || (index + 1) * size > bytes.length) {
    throw new RangeError("a buffer of " + bytes.length + " bytes has no element " + index + " of size " + size);
  }
  return dataView(bytes.subarray(index * size, (index + 1) * size));
}

const keptByBuffer = new WeakMap<ArrayBufferLike, Map<number, unknown>>();
/** A view of C's memory is short-lived, so what is stored through it is kept by address. */
const keptByAddress = new Map<number, unknown>();

/** Where to keep alive what the pointers in a view point to, and the key of its first byte. */
function keeperOf(view: DataView): [kept: Map<number, unknown>, start: number] {
  const address = borrowed.get(view.buffer);
  if (address !== undefined) return [keptByAddress, Number(address) + view.byteOffset];
  const kept = keptByBuffer.get(view.buffer) ?? new Map<number, unknown>();
  keptByBuffer.set(view.buffer, kept);
  return [kept, view.byteOffset];
}

/** Copies the bytes, and keeps alive for the copy what was kept for the original. */
function copyInto(view: DataView, offset: number, source: DataView): void {
  const [[from, first], [to, start]] = [keeperOf(source), keeperOf(view)];
  for (let index = 0; index < source.byteLength && from.size + to.size > 0; index++) {
    const kept = from.get(first + index);
    if (kept === undefined) to.delete(start + offset + index);
    else to.set(start + offset + index, kept);
  }
  bytesAt(view, offset, source.byteLength).set(bytesAt(source, 0, source.byteLength));
}

type Access = [
  size: number,
  get: (view: DataView, offset: number) => Value,
  set: (view: DataView, offset: number, value: Value) => void,
];

const SCALARS: Record<Scalar, Access> = {
  i8: [1, (view, at) => view.getInt8(at), (view, at, n) => view.setInt8(at, Number(n))],
  u8: [1, (view, at) => view.getUint8(at), (view, at, n) => view.setUint8(at, Number(n))],
  i16: [2, (view, at) => view.getInt16(at, true), (view, at, n) => view.setInt16(at, Number(n), true)],
  u16: [2, (view, at) => view.getUint16(at, true), (view, at, n) => view.setUint16(at, Number(n), true)],
  i32: [4, (view, at) => view.getInt32(at, true), (view, at, n) => view.setInt32(at, Number(n), true)],
  u32: [4, (view, at) => view.getUint32(at, true), (view, at, n) => view.setUint32(at, Number(n), true)],
  i64: [8, (view, at) => view.getBigInt64(at, true), (view, at, n) => view.setBigInt64(at, BigInt(n), true)],
  u64: [8, (view, at) => view.getBigUint64(at, true), (view, at, n) => view.setBigUint64(at, BigInt(n), true)],
  f32: [4, (view, at) => view.getFloat32(at, true), (view, at, n) => view.setFloat32(at, Number(n), true)],
  f64: [8, (view, at) => view.getFloat64(at, true), (view, at, n) => view.setFloat64(at, Number(n), true)],
};

function scalarType(scalar: Scalar, toC: ScalarType["toC"], fromC: ScalarType["fromC"]): ScalarType {
  const [size, get, set] = SCALARS[scalar];
  return {
    size,
    scalar,
    toC,
    fromC,
    read: (view, offset) => fromC(get(view, offset)),
    write: (view, offset, value) => set(view, offset, toC(value, [])),
  };
}

/** Takes what fits the bits with either sign, as C code writes -1 for "all ones". */
function checkedInteger(value: unknown, bits: number): Value {
  if (typeof value !== "bigint" && (typeof value !== "number" || !Number.isSafeInteger(value))) {
    throw refusal(bits > 53 ? "a safe integer or a bigint" : "an integer", value);
  }
  if (value >= 2 ** bits || value < -(2 ** (bits - 1))) {
    throw new RangeError(value + " does not fit in " + bits + " bits");
  }
  return value;
}

function integerType(scalar: Scalar): ScalarType {
  const [bits, signed] = [8 * SCALARS[scalar][0], scalar.startsWith("i")];
  if (bits === 64) {
    const wrap = signed ? BigInt.asIntN : BigInt.asUintN;
    return scalarType(scalar, (value) => wrap(64, BigInt(checkedInteger(value, 64))), BigInt);
  }
  return scalarType(scalar, (value) => {
    const shifted = Number(checkedInteger(value, bits)) << (32 - bits);
    return signed ? shifted >> (32 - bits) : shifted >>> (32 - bits);
  }, Number);
}

function floatingType(scalar: Scalar): ScalarType {
  return scalarType(scalar, (value) => {
    if (typeof value !== "number") throw refusal("a number", value);
    return value;
  }, Number);
}

const booleanType = scalarType("u8", (value) => {
  if (typeof value !== "boolean" && typeof value !== "number") throw refusal("a boolean", value);
  return value ? 1 : 0;
}, Boolean);

/** A pointer. To store one also keeps alive what it points to. */
function addressType(
  toC: (value: unknown, held: unknown[]) => bigint,
  fromC: (address: bigint) => unknown = (address) => address,
): ScalarType {
  const type = scalarType(
    POINTER_SIZE === 8 ? "u64" : "u32",
    POINTER_SIZE === 8 ? toC : (value, held) => Number(toC(value, held)),
    (address) => address ? fromC(BigInt(address)) : null,
  );
  return {
    ...type,
    write(view, offset, value) {
      const held = [value];
      SCALARS[type.scalar][2](view, offset, toC(value, held));
      const [kept, start] = keeperOf(view);
      if (value === null) kept.delete(start + offset);
      else if (typeof value !== "bigint") kept.set(start + offset, held);
    },
  };
}

const pointerType = addressType(toAddress);

const stringType = addressType((value, held) => {
  if (typeof value !== "string") return toAddress(value);
  const bytes = cString(value);
  held.push(bytes);
  return toAddress(bytes);
});
`;
