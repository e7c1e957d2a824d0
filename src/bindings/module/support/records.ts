/** Structs, unions, arrays and bit-fields, in a generated module. */
export const RECORDS: string = String.raw`
const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** The memory of const variables, which the system may protect. */
const constant = new WeakSet<ArrayBufferLike>();

function store(type: Stored, view: DataView, offset: number, value: unknown): void {
  if (constant.has(view.buffer)) throw new TypeError("the variable is const");
  type.write(view, offset, value);
}

function bitField(type: ScalarType, shift: number, width: number): Stored {
  const size = Math.ceil((shift + width) / 8);
  const wrap = type.scalar.startsWith("i") ? BigInt.asIntN : BigInt.asUintN;
  const unitOf = (bytes: Uint8Array): bigint =>
    bytes.reduceRight((unit, byte) => unit << 8n | BigInt(byte), 0n);
  return {
    size,
    read: (view, offset) => type.fromC(wrap(width, unitOf(bytesAt(view, offset, size)) >> BigInt(shift))),
    write(view, offset, value) {
      const bits = BigInt(checkedInteger(type === booleanType ? type.toC(value, []) : value, width));
      const bytes = bytesAt(view, offset, size);
      const mask = BigInt.asUintN(width, -1n) << BigInt(shift);
      const unit = unitOf(bytes) & ~mask | bits << BigInt(shift) & mask;
      bytes.set(bytes.map((_, index) => Number(unit >> BigInt(8 * index) & 255n)));
    },
  };
}

/** To assign an array is to copy, as an initializer does: the elements that are not given are zero. */
function arrayType(element: Stored, length: number): Stored {
  const size = element.size * length;
  const scalar = "scalar" in element && element !== booleanType && element.scalar;
  const isBytes = scalar === "u8" || scalar === "i8";
  return {
    size,
    read(view, offset) {
      const start = view.byteOffset + offset;
      if (scalar === "u8") return new Uint8Array(view.buffer, start, length);
      if (scalar === "i8") return new Int8Array(view.buffer, start, length);
      return elementsOf(new DataView(view.buffer, start, size), element, length);
    },
    write(view, offset, value) {
      const values = isBytes && typeof value === "string" ? cString(value) : value as ArrayLike<unknown>;
      if (typeof values !== "object" || typeof values?.length !== "number") throw refusal("an array", value);
      if (values.length > length) {
        throw new RangeError(values.length + " elements do not fit in an array of " + length);
      }
      const copy = allocate(size);
      for (let index = 0; index < values.length; index++) {
        element.write(copy, index * element.size, values[index]);
      }
      copyInto(view, offset, copy);
    },
  };
}

/** A typed array would not do: in a packed struct the elements are not aligned. */
function elementsOf(view: DataView, element: Stored, length: number): object {
  const indexOf = (key: string | symbol): number => {
    const index = typeof key === "string" && /^\d+$/.test(key) ? Number(key) : -1;
    return index < length ? index : -1;
  };
  const elements = {
    [STORAGE]: view,
    length,
    *[Symbol.iterator](): Generator<unknown> {
      for (let index = 0; index < length; index++) yield element.read(view, index * element.size);
    },
    toJSON: (): unknown[] => [...elements],
    [INSPECT]: (): unknown[] => [...elements],
  };
  return new Proxy(elements, {
    get: (_, key) =>
      indexOf(key) < 0 ? Reflect.get(elements, key) : element.read(view, indexOf(key) * element.size),
    set(_, key, value): boolean {
      if (indexOf(key) < 0) throw new RangeError("an array of " + length + " has no element " + String(key));
      store(element, view, indexOf(key) * element.size, value);
      return true;
    },
  });
}

/** What has no known size, such as a flexible array member, is read as a pointer to it. */
const unsizedType: Stored = {
  size: 0,
  read: (view, offset) => toAddress(new DataView(view.buffer, 0)) + BigInt(view.byteOffset + offset),
  write() {
    throw new TypeError("what has no known size cannot be assigned: write through its pointer");
  },
};

type Member = [name: string, offset: number, type: Stored];

const structTypes = new WeakMap<object, StructType>();

/** The members come from a function, since they may name types that are defined later. */
function defineRecord<T>(
  name: string,
  layout: { size: number; alignment: number; pieces?: Scalar[] },
  listMembers: () => Member[],
): RecordType<T> {
  const { size, alignment, pieces = "memory" } = layout;
  let members: Map<string, Member> | undefined;

  function allMembers(): Map<string, Member> {
    if (members !== undefined) return members;
    members = new Map(listMembers().map((member) => [member[0], member]));
    for (const [key, offset, type] of members.values()) {
      Object.defineProperty(Struct.prototype, key, {
        enumerable: true,
        get(this: Struct): unknown {
          return type.read(this[STORAGE], offset);
        },
        set(this: Struct, value: unknown) {
          writeMember(this[STORAGE], key, value);
        },
      });
    }
    return members;
  }

  function memberNamed(key: string): Member {
    const member = allMembers().get(key);
    if (member === undefined) throw new TypeError(name + " has no member " + key);
    return member;
  }

  function writeMember(view: DataView, key: string, value: unknown): void {
    const [, offset, type] = memberNamed(key);
    try {
      store(type, view, offset, value);
    } catch (error) {
      throw placed(error, name + "." + key);
    }
  }

  function filled(values: unknown): DataView {
    if (typeof values !== "object" || values === null || storageOf(values)) throw refusal(name, values);
    const view = allocate(size, alignment);
    for (const [key, value] of Object.entries(values)) {
      if (value !== undefined) writeMember(view, key, value);
    }
    return view;
  }

  function over(view: DataView): Struct {
    allMembers();
    return Object.create(Struct.prototype, { [STORAGE]: { value: view } });
  }

  class Struct {
    declare readonly [STORAGE]: DataView;
    static readonly size = size;
    static readonly alignment = alignment;

    constructor(values: unknown = {}) {
      return over(filled(values));
    }

    static at(source: unknown, index = 0): Struct {
      return over(locate(source, index, size));
    }

    static offsetOf(key: string): number {
      return memberNamed(key)[1];
    }

    toJSON(): object {
      return this[INSPECT]();
    }

    [INSPECT](): object {
      return Object.fromEntries([...allMembers().keys()].map((key) => [key, Reflect.get(this, key)]));
    }
  }

  Object.defineProperty(Struct, "name", { value: name });
  structTypes.set(Struct, {
    size,
    pieces,
    read: (view, offset) => over(new DataView(view.buffer, view.byteOffset + offset, size)),
    write(view, offset, value) {
      const isCopy = value instanceof Struct || ArrayBuffer.isView(value);
      copyInto(view, offset, isCopy ? locate(value, 0, size) : filled(value));
    },
  });
  return Struct as unknown as RecordType<T>;
}

/** Says where a wrong value was met. */
function placed(error: unknown, place: string): unknown {
  if (error instanceof RangeError) return new RangeError(place + ": " + error.message);
  return error instanceof TypeError ? new TypeError(place + ": " + error.message) : error;
}
`;
