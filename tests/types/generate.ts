/** Writes C that is valid on a given target: random records, enumerations and constant expressions. */
import fc from "fast-check";
import { dataModelOf } from "../../src/target/models/mod.ts";

const INTEGERS = [
  "char",
  "signed char",
  "unsigned char",
  "short",
  "unsigned short",
  "int",
  "unsigned",
  "long",
  "unsigned long",
  "long long",
  "unsigned long long",
];
const FLOATS = ["float", "double", "long double"];
const ARITHMETIC = ["_Bool", ...INTEGERS, ...FLOATS];
const NUMBERS = [
  "0",
  "1",
  "2",
  "3",
  "7",
  "31",
  "127",
  "128",
  "255",
  "256",
  "32767",
  "32768",
  "65535",
  "65536",
  "2147483647",
  "2147483648",
  "4294967295",
  "4294967296",
  "9223372036854775807",
  "0x7f",
  "0x8000",
  "0xffff",
  "0x80000000",
  "0xffffffff",
  "0x8000000000000000",
  "0xffffffffffffffff",
  "017",
  "0b101",
];
const REALS = [
  "0.1",
  "0.5",
  "1.0",
  "2.5",
  "3.3e2",
  "1e-3",
  "16777217.0",
  "0x1.000001p0",
  "0x1.8p3",
  "9007199254740993.0",
];
const CHARACTERS = [
  "'a'",
  String.raw`'\377'`,
  String.raw`'\0'`,
  "'ab'",
  "L'x'",
  String.raw`L'\xffff'`,
  String.raw`u'\xffff'`,
  "U'z'",
];

/** Each probe is a variable whose initializer is to be compared. */
export interface Generated {
  source: string;
  records: string[];
  probes: number;
}

/** For gcc it leaves out what version 12 lacks, and expressions, in which clearc follows clang. */
export function generate(seed: number, target: string, count: number, forGcc = false): Generated {
  const model = dataModelOf({ target })!;
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 400 * count });
  let drawn = 0;
  const below = (bound: number) => draws[drawn++ % draws.length] % bound;
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)];
  const sometimes = (odds: number, text: () => string) => below(odds) === 0 ? text() : "";
  const power = () => pick([1, 2, 4, 8, 16, 32]);
  const aligned = () => `__attribute__((aligned${below(9) ? `(${power()})` : ""})) `;
  const packed = () => "__attribute__((packed)) ";

  const lines: string[] = [],
    records: string[] = [],
    paths: string[] = [],
    constants: string[] = [];
  let probes = 0, names = 0;
  const probe = (text: string, type = "unsigned long long") =>
    lines.push(`const ${type} probe${probes++} = ${text};`);
  const measure = (type: string) => {
    for (const keyword of ["sizeof", "_Alignof", "__alignof__"]) probe(`${keyword}(${type})`);
  };

  const bitFieldTypes = [...INTEGERS, ...model.scalars.__int128 ? ["__int128"] : []];
  const plainTypes = [
    ...ARITHMETIC,
    "void *",
    "_Complex float",
    "_Complex double",
    "__builtin_va_list",
    ...bitFieldTypes,
  ];
  /** These may be aligned beyond their size, so there are no arrays of them. */
  const oddTypes: string[] = [], oddIntegers: string[] = [], atomicTypes: string[] = [];
  // Debian's avr-gcc is version 5. Unlike later ones it rejects the name of an array of atomic
  // elements, and heeds `aligned` on an enumeration.
  const isOldGcc = forGcc && target === "avr";
  const elementTypes = () => plainTypes.filter((type) => !(isOldGcc && atomicTypes.includes(type)));

  function enumeration() {
    const type = `enum e${names++}`,
      fixed = sometimes(5, () => forGcc ? "" : `: ${pick(INTEGERS)}`);
    const values = fixed ? ["0", "5", "100"] : [
      "0",
      "-1",
      "127",
      "200",
      "-200",
      "40000",
      "70000",
      "0xfffff0",
      "-8000000",
      "0x80000000",
      "-2147483649",
      "0x100000000",
      "5u",
      "5ll",
    ];
    const own = Array.from({ length: 1 + below(3) }, () => `k${names++}`);
    const list = own.map((name) => name + sometimes(2, () => ` = ${pick(values)}`));
    lines.push(
      `${type} ${fixed} { ${list.join(", ")} } ${
        sometimes(12, () => forGcc && !isOldGcc ? aligned() : "")
      }${sometimes(3, packed)};`,
    );
    if (forGcc) { for (const name of own) probe(name), probe(`sizeof(${name})`); }
    constants.push(...own, `(${type})1`);
    plainTypes.push(type);
    bitFieldTypes.push(type);
    measure(type);
  }

  function typedef() {
    const name = `t${names++}`;
    const [text, list] = pick<() => [string, string[]]>([
      () => [
        `${sometimes(4, () => "volatile ")}${pick(plainTypes)} ${name} ${aligned()}`,
        oddTypes,
      ],
      () => {
        oddIntegers.push(name);
        return [`${pick(INTEGERS)} ${name} ${aligned()}`, oddTypes];
      },
      () => [
        `${pick(["char", "short", "float"])} ${name} __attribute__((vector_size(${4 * power()})))`,
        plainTypes,
      ],
      () => [
        `${pick(["int", "unsigned"])} ${name} __attribute__((mode(${
          pick(["QI", "HI", "SI", "DI", "pointer", "word"])
        })))`,
        plainTypes,
      ],
      () => [
        `_Atomic(${pick([...ARITHMETIC, "_Complex float", ...records.slice(0, 3)])}) ${name}`,
        plainTypes,
      ],
      () => [
        `${model.bitInt && !forGcc ? `_BitInt(${2 + below(127)})` : "int"} ${name}`,
        plainTypes,
      ],
      () => [`${pick(elementTypes())} ${name}[${1 + below(3)}]`, plainTypes],
    ])();
    if (text.startsWith("_Atomic")) atomicTypes.push(name);
    lines.push(`typedef ${text};`);
    list.push(name);
    measure(name);
  }

  function member(holder: string, depth: number): string {
    const name = `m${names++}`, attributes = sometimes(10, aligned) + sometimes(10, packed);
    const choice = below(12);
    if (choice < 5) {
      const type = below(12)
        ? pick(below(6) || oddIntegers.length === 0 ? bitFieldTypes : oddIntegers)
        : "_Bool";
      const width = type === "_Bool"
        ? "1"
        : `${
          below(6) ? below(pick([4, 16, 128])) : pick([7, 15, 31, 63])
        } % (8 * sizeof(${type})) + 1`;
      if (below(4) === 0) return `${type} : ${below(2) ? 0 : width};`;
      if (depth === 0 && !forGcc) paths.push(`sizeof(+((${holder} *)0)->${name})`);
      return `${type} ${name} : ${width} ${attributes};`;
    }
    if (choice === 5 && depth < 2) {
      return `${attributes}${pick(["struct", "union"])} { ${members(holder, depth + 1)} } ${
        sometimes(5, packed)
      };`;
    }
    paths.push(
      `__builtin_offsetof(${holder}, ${name})`,
      `(__SIZE_TYPE__)&((${holder} *)0)->${name}`,
      `__alignof__(((${holder} *)0)->${name})`,
    );
    if (choice === 6 && oddTypes.length > 0) return `${pick(oddTypes)} ${name} ${attributes};`;
    if (choice === 7 && below(3) === 0) {
      return `_Alignas(${pick([32, 64])}) ${pick(ARITHMETIC)} ${name};`;
    }
    const type = choice === 8 && records.length > 0 ? pick(records.slice(0, 8)) : pick(plainTypes);
    return `${type} ${name}${sometimes(5, () => `[${below(4)}]`)} ${attributes};`;
  }

  function members(holder: string, depth: number) {
    return Array.from({ length: below(depth ? 4 : 8) }, () => member(holder, depth)).join(" ");
  }

  function record() {
    const keyword = below(4) ? "struct" : "union", tag = `r${names++}`, type = `${keyword} ${tag}`;
    const pragma = sometimes(4, () => `#pragma pack(push, ${pick([1, 2, 4, 8, 16])})`);
    const before = sometimes(10, packed) + sometimes(12, aligned) +
      sometimes(8, () => `__attribute__((${forGcc && below(3) === 0 ? "gcc" : "ms"}_struct)) `) +
      sometimes(8, () => target.endsWith("msvc") ? `__declspec(align(${power()})) ` : "");
    // The first records are parts of later ones, so each has a size and no flexible member.
    const ending = records.length < 8
      ? "char last;"
      : sometimes(8, () => keyword === "struct" ? `char last; ${pick(ARITHMETIC)} rest[];` : "");
    const isInside = pragma !== "" && below(5) === 0;
    lines.push(
      isInside ? "" : pragma,
      `${keyword} ${before}${tag} { ${members(type, 0)} ${
        isInside ? `\n${pragma}\n` : ""
      }${ending} } ${sometimes(6, packed)}${sometimes(8, aligned)};`,
      pragma && "#pragma pack(pop)",
    );
    records.push(type);
    measure(type);
    for (const path of paths.splice(0)) if (below(3) === 0) probe(path);
  }

  function integer(depth: number): string {
    if (depth === 0) {
      return pick([
        () => pick(NUMBERS) + pick(["", "", "u", "l", "ul", "ll", "ull"]),
        () => pick(NUMBERS),
        () => pick(CHARACTERS),
        () => pick(constants),
        () =>
          `sizeof(${
            pick([...ARITHMETIC, 'L"ab"', String.raw`"a\u00e9"`, String.raw`u"\U0001F600"`])
          })`,
      ])();
    }
    const next = () => `(${integer(below(depth))})`;
    return pick([
      () => `${next()} ${pick(["+", "-", "*", "&", "|", "^"])} ${next()}`,
      () => `${next()} ${pick(["<", ">", "<=", ">=", "==", "!=", "&&", "||"])} ${next()}`,
      () => `${next()} ${pick(["/", "%"])} (${next()} & 62 | ${pick(["1", "-128"])})`,
      () => `${next()} ${pick(["<<", ">>"])} (${next()} & 15)`,
      () => `${pick(["-", "~", "!", "+"])}${next()}`,
      () => `(${pick(["_Bool", ...bitFieldTypes])})${next()}`,
      () => `${next()} ? ${next()} : ${next()}`,
      () => `(${real(depth - 1)}) ${pick(["<", "==", ">="])} (${real(depth - 1)})`,
      () => `(${pick(INTEGERS)})(${pick(REALS.slice(0, 4))}${pick(["", "f", "L"])} * ${below(50)})`,
      () =>
        `__builtin_${pick(["clz", "ctz", "popcount", "ffs", "parity"])}${
          pick(["", "l", "ll"])
        }(${next()} | 64)`,
    ])();
  }

  function real(depth: number): string {
    const literal = () => pick(REALS) + pick(["", "f", "L"]);
    if (depth === 0) return literal();
    const next = () => `(${real(below(depth))})`;
    return pick([
      () => `${next()} ${pick(["+", "-"])} ${next()}`,
      () => `${next()} ${pick(["*", "/"])} ${literal()}`,
      () => `${next()} + (${integer(depth - 1)}) % 1000000007`,
      () => `(${pick(FLOATS)})(${below(2) ? next() : `(long long)(${integer(depth - 1)})`})`,
      () => `-${next()}`,
    ])();
  }

  const associations = ARITHMETIC.map((type, index) => `${type}: ${index}`).join(", ");
  for (let round = 0; round < count; round++) {
    if (round % 4 === 0) enumeration();
    if (round % 3 === 0) typedef();
    record();
    if (forGcc) continue;
    for (const [text, type] of [[integer(4)], [integer(2)], [real(3), "double"]]) {
      probe(text, type);
      probe(`_Generic(${text}, ${associations}, default: -1)`);
    }
  }
  return { source: `${lines.join("\n")}\n`, records, probes };
}
