/** The types that a generated module's declarations are written in. */
export const TYPES: string = String.raw`
/** An address that is not NULL. NULL is null. */
export type Pointer<T = unknown> = bigint & { readonly "C pointee": T };

/** A void *, which C converts to any other pointer. */
export type VoidPointer = Pointer<never>;

/** A type that is only pointed to. */
export interface Opaque<Name extends string> {
  readonly "C opaque": Name;
}

/** Bytes that C can point to: a struct, a union, an array member, or what outPointer gives. */
export interface Memory<Name extends string = string> {
  readonly "C type": Name;
}

/** A place for C to store a pointer in. */
export interface OutPointer<T> extends Memory<"*"> {
  value: T | null;
}

/** An array inside a struct or variable. It shares their bytes. */
export interface Elements<T> extends Memory<"[]">, Iterable<T> {
  readonly length: number;
  [index: number]: T;
}

/** What a pointer parameter takes. */
export type PointerLike<T = unknown> =
  | Pointer<T>
  | (T & Memory)
  | OutPointer<T>
  | Elements<unknown>
  | ArrayBufferView
  | ArrayBuffer
  | RuntimePointer
  | null;

/** What a void * parameter takes. */
export type AnyPointer = PointerLike | FunctionPointer<never> | Callback<unknown>;

/** What a const char * parameter takes. A string is copied, as UTF-8 with a final zero. */
export type StringLike = string | PointerLike<"char" | "const char">;

/** A JavaScript function that C may call until it is closed. */
export interface Callback<H> extends Disposable {
  readonly handler: H;
  close(): void;
}

/** A JavaScript function that can stand for the C function type F. */
export type Handler<F> = F extends (...values: infer P) => infer R ? (...values: P) => Input<R> : never;

/** A pointer to a C function, which can be called. */
export type FunctionPointer<F> = [F] extends [never] ? { readonly "C function": unknown }
  : F extends (...values: infer P) => infer R
    ? { (...values: { [K in keyof P]: Input<P[K]> }): R; readonly "C function": F }
  : never;

/** What can be stored in a pointer to a function. */
export type FunctionLike<F> =
  | Callback<Handler<F>>
  | { readonly "C function": F }
  | VoidPointer
  | RuntimePointer
  | null;

/** An argument after the fixed ones. A number must say which C type it has. */
export type Variadic =
  | AnyPointer
  | string
  | readonly ["int" | "unsigned" | "double", number]
  | readonly ["long" | "unsigned long" | "long long" | "unsigned long long" | "size_t", number | bigint];

/** What can be written where T is read. */
export type Input<T> = T extends Pointer<infer P>
  ? ([P] extends [never] ? AnyPointer : P extends "const char" ? StringLike : PointerLike<P>)
  : T extends bigint ? number | bigint
  : T extends { readonly "C function": infer F } ? FunctionLike<F>
  : T extends Uint8Array | Int8Array ? ArrayLike<number> | string
  : T extends Elements<infer E> ? ArrayLike<Input<E>>
  : T extends Memory ? T | Members<T> | ArrayBufferView
  : T;

/** Some members of a struct or union. The others are zero. */
export type Members<T> = { [K in Exclude<keyof T, "C type">]?: Input<T[K]> };

/** A struct or union type. */
export interface RecordType<T> {
  /** Makes one in memory that JavaScript owns, and frees when nothing refers to it. */
  new (members?: Members<T>): T;
  /** Views the one at a pointer or in a buffer, or a later one of an array. Nothing is copied. */
  at(source: NonNullable<PointerLike<T>>, index?: number): T;
  /** The bytes before a member. */
  offsetOf(member: Exclude<keyof T, "C type">): number;
  readonly size: number;
  readonly alignment: number;
}

/** A C function type. */
export interface FunctionType<F> {
  /** Makes a callback that C may call until it is closed. */
  new (handler: Handler<F>): Callback<Handler<F>>;
  /** Makes the function at an address callable. */
  at(address: Pointer | RuntimePointer): FunctionPointer<F>;
}

/** What the runtime itself can pass. */
type Scalar = "i8" | "u8" | "i16" | "u16" | "i32" | "u32" | "i64" | "u64" | "f32" | "f64";
type Value = number | bigint;

/** A call as the runtime makes it. A result that is a list is a struct, and comes as its bytes. */
interface NativeSignature {
  parameters: Scalar[];
  result: Scalar | "void" | Scalar[];
  variadic: boolean;
}
type NativeFunction = (...values: Value[]) => Value | Uint8Array | undefined;

interface NativeCallback {
  address: bigint;
  close(): void;
}

/** All that this module asks of the runtime. */
interface Native {
  platform(): string;
  open(path: string, symbols: string[]): { find(symbol: string): bigint | null; close(): void };
  caller(address: bigint, signature: NativeSignature): NativeFunction;
  callback(signature: NativeSignature, handler: NativeFunction): NativeCallback;
  addressOf(bytes: Uint8Array): bigint;
  /** The address in one of the runtime's own pointers; undefined for any other value. */
  unwrap(pointer: unknown): bigint | undefined;
  view(address: bigint, length: number): ArrayBuffer;
}

/** How a C type is read from memory, and written to it. */
interface Stored {
  size: number;
  read(view: DataView, offset: number): unknown;
  write(view: DataView, offset: number, value: unknown): void;
}

/** A type that is passed as one scalar. What toC puts in held must outlive the use of its result. */
interface ScalarType extends Stored {
  scalar: Scalar;
  toC(value: unknown, held: unknown[]): Value;
  fromC(value: Value): unknown;
  /** What a pointer to a function points to. */
  signature?: () => Signature;
}

/** A struct or union. It is passed in registers, one for each of its pieces, or else in memory. */
interface StructType extends Stored {
  pieces: Scalar[] | "memory";
}

interface Signature {
  result: ScalarType | StructType | null;
  parameters: (ScalarType | StructType)[];
  variadic: boolean;
}
`;
