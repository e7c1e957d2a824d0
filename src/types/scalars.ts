/** The arithmetic types of one target, and the conversions between them (6.3.1). */
import {
  type DataModel,
  dataModelOf,
  type FloatFormat,
  type StandardScalar,
  type Storage,
} from "../target/models/mod.ts";
import type { CompilerFamily } from "../target/usual_compilers.ts";
import { integerOf, isBitPrecise } from "./classify.ts";
import { complexOf, copyOf, PLAIN, UNKNOWN } from "./construct.ts";
import type { FloatingType, IntegerType, Type } from "./type.ts";

/** In order of rank. */
const SIZES = ["char", "short", "int", "long", "long long", "__int128"] as const;
export type IntegerSize = typeof SIZES[number];

const PRECISIONS: Record<FloatFormat, number> = {
  "binary32": 24,
  "binary64": 53,
  "x87": 64,
  "double-double": 106,
  "binary128": 113,
};

interface Described<T> {
  type: T;
  rank: number;
  /** Undefined for a type that the target lacks. */
  storage: Storage | undefined;
}

export class Scalars {
  readonly model: DataModel;
  /** True if the target is unknown. The default one then serves to resolve names, and for no more. */
  readonly isAssumed: boolean;
  /** Whose layouts these are. Undefined if no layout is known. */
  readonly compiler: CompilerFamily | undefined;
  readonly int: IntegerType;
  readonly char: IntegerType;
  readonly bool: IntegerType;
  readonly size: IntegerType;
  readonly pointerDifference: IntegerType;
  readonly float: FloatingType;
  readonly double: FloatingType;
  readonly pointerWidth: number;
  private readonly integers = new Map<string, Described<IntegerType>>();
  private readonly floatings = new Map<string, Described<FloatingType>>();

  constructor(given: DataModel | undefined) {
    this.isAssumed = given === undefined;
    const model = this.model = given ?? dataModelOf({})!;
    const { scalars } = model;
    this.compiler = model.records?.compiler;
    const add = (
      name: IntegerType["name"],
      signed: boolean,
      size: IntegerSize | "_Bool",
    ): IntegerType => {
      const storage = scalars[size];
      const width = size === "_Bool" ? 1 : 8 * (storage?.size ?? 16);
      const type: IntegerType = copyOf({ kind: "integer", ...PLAIN, name, signed, width });
      this.integers.set(name, {
        type,
        rank: size === "_Bool" ? 0 : SIZES.indexOf(size) + 1,
        storage,
      });
      return type;
    };
    this.bool = add("_Bool", false, "_Bool");
    this.char = add("char", model.charIsSigned, "char");
    for (const size of SIZES) {
      add(size === "char" ? "signed char" : size, true, size);
      add(`unsigned ${size}`, false, size);
    }
    this.int = this.integer("int");
    this.size = this.integer(model.typedefs.size_t);
    this.pointerDifference = this.integer(model.typedefs.ptrdiff_t);
    this.pointerWidth = 8 * scalars.pointer.size;

    const double = PRECISIONS[model.doubleFormat], longDouble = PRECISIONS[model.longDoubleFormat];
    const like = (name: StandardScalar, holds: boolean): Storage | undefined =>
      holds ? scalars[name] : undefined;
    const quadruple = scalars.__float128 ?? like("long double", longDouble === 113);
    this.addFloating("__fp16", 11, scalars.__fp16);
    this.addFloating("__bf16", 8, scalars.__bf16);
    this.addFloating("_Float16", 11, scalars._Float16);
    this.float = this.addFloating("float", 24, scalars.float);
    this.addFloating("_Float32", 24, scalars.float);
    this.addFloating("_Float32x", 53, like("double", double === 53));
    this.double = this.addFloating("double", double, scalars.double);
    this.addFloating("_Float64", 53, like("double", double === 53));
    this.addFloating("_Float64x", Math.max(longDouble, 64), like("long double", longDouble > 53));
    this.addFloating("__float80", 64, like("long double", longDouble === 64));
    this.addFloating("long double", longDouble, scalars["long double"]);
    this.addFloating("__float128", 113, quadruple);
    this.addFloating("_Float128", 113, quadruple);
  }

  private addFloating(name: string, precision: number, storage: Storage | undefined): FloatingType {
    const type: FloatingType = copyOf({ kind: "floating", ...PLAIN, name, precision });
    this.floatings.set(name, { type, rank: this.floatings.size, storage });
    return type;
  }

  /** Any integer type but a `_BitInt`. */
  integer(name: IntegerType["name"]): IntegerType {
    return this.integers.get(name)!.type;
  }

  sized(size: IntegerSize, signed: boolean): IntegerType {
    return this.integer(signed ? size === "char" ? "signed char" : size : `unsigned ${size}`);
  }

  /** The integer type that has this width: `int`, or else the one of lowest rank. */
  ofWidth(width: number, signed: boolean): IntegerType | undefined {
    if (width === this.int.width) return this.sized("int", signed);
    const size = SIZES.find((size) => this.sized(size, true).width === width);
    return size && this.sized(size, signed);
  }

  bitInt(width: number, signed: boolean): IntegerType {
    return {
      kind: "integer",
      ...PLAIN,
      name: signed ? "_BitInt" : "unsigned _BitInt",
      signed,
      width,
    };
  }

  floating(name: string): FloatingType | undefined {
    return this.floatings.get(name)?.type;
  }

  storageOf(type: IntegerType | FloatingType): Storage | undefined {
    return (type.kind === "integer" ? this.integers : this.floatings).get(type.name)?.storage;
  }

  private rankOf(type: IntegerType): number {
    return this.integers.get(type.name)?.rank ?? -1;
  }

  /** The integer promotions (6.3.1.1). Like gcc and clang, it promotes a bit-field of any type. */
  promoted(type: Type, bitWidth = 0): Type {
    if (type.kind === "floating") return type.name === "__fp16" ? this.float : type;
    if (type.kind !== "integer" && type.kind !== "enum") return type;
    const integer = integerOf(type), { int } = this;
    if (integer === undefined) return UNKNOWN;
    if (integer.width > int.width && bitWidth === 0 || integer === int || isBitPrecise(integer)) {
      return integer;
    }
    const width = bitWidth || integer.width;
    if (width < int.width) return int;
    if (width > int.width || (bitWidth === 0 && this.rankOf(integer) >= this.rankOf(int))) {
      return integer;
    }
    // clang promotes a packed enumeration to `int` even where that is no wider, as on AVR.
    const isPacked = this.compiler !== "gcc" && bitWidth === 0 && type.kind === "enum" &&
      type.enumeration.definition?.underlyingType === null;
    return integer.signed || isPacked ? int : this.integer("unsigned int");
  }

  /** The default argument promotions (6.5.3.3). */
  promotedArgument(type: Type, bitWidth = 0): Type {
    const promoted = this.promoted(type, bitWidth);
    return promoted.kind === "floating" && promoted.name === "float" ? this.double : promoted;
  }

  /** The usual arithmetic conversions (6.3.1.8) of two promoted types. */
  common(a: Type, b: Type): Type {
    if (a === b) return a;
    if (a.kind === "complex" || b.kind === "complex") {
      const element = this.common(
        a.kind === "complex" ? a.element : a,
        b.kind === "complex" ? b.element : b,
      );
      return element.kind === "integer" || element.kind === "floating"
        ? complexOf(element)
        : UNKNOWN;
    }
    if (a.kind === "integer" && b.kind === "integer") return this.commonInteger(a, b);
    if (a.kind === "floating" && b.kind === "floating") {
      const first = this.floatings.get(a.name)!, second = this.floatings.get(b.name)!;
      return ((a.precision - b.precision || first.rank - second.rank) > 0 ? first : second).type;
    }
    if (a.kind === "floating" && b.kind === "integer") return a;
    return a.kind === "integer" && b.kind === "floating" ? b : UNKNOWN;
  }

  private commonInteger(a: IntegerType, b: IntegerType): IntegerType {
    if (a.name === b.name && a.width === b.width) {
      return a.typedef === b.typedef || isBitPrecise(a) ? a : this.integer(a.name);
    }
    const order = a.width - b.width || this.rankOf(a) - this.rankOf(b) || (a.signed ? -1 : 1);
    const higher = order > 0 ? a : b, lower = order > 0 ? b : a;
    if (!higher.signed || lower.signed || higher.width > lower.width) return higher;
    return this.sized(SIZES[this.rankOf(higher) - 1], false);
  }
}
