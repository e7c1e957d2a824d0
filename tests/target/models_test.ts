// Compares each data model with what clang works out for the target.

import assert from "node:assert/strict";
import { type DataModel, dataModelOf } from "../../src/target/models/mod.ts";
import { platformOf } from "../../src/target/platform.ts";
import { TARGET_NAMES } from "../../src/target/triple.ts";
import { clangTest, compile, Rejected } from "../differential/tools.ts";
import { clangFor, clangValues, type Variant } from "./clang.ts";

const PRELUDE = `
  enum small { A }; typedef int word __attribute__((mode(word)));
  struct aligned { char c; } __attribute__((aligned));
  typedef char vector __attribute__((vector_size(16384)));
  struct unnamed { char c; long long : 0; char d; }; struct mixed { char c : 1; long i : 1; };
  struct pair { char c; long long i; }; struct none {};
  struct odd4 { char c[3]; }; struct odd8 { char c[7]; }; struct odd16 { char c[15]; };`;

const DIGITS = { binary32: 24, binary64: 53, x87: 64, "double-double": 106, binary128: 113 };

/** Expressions, with the values that the model gives them. */
function factsOf(model: DataModel) {
  const { scalars, typedefs, vaList, records, bitInt } = model;
  const facts: Record<string, number | boolean | undefined> = {
    "(char)-1 < 0": model.charIsSigned,
    "__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__": model.bigEndian,
    __DBL_MANT_DIG__: DIGITS[model.doubleFormat],
    __LDBL_MANT_DIG__: DIGITS[model.longDoubleFormat],
    __BIGGEST_ALIGNMENT__: model.biggestAlignment,
    "sizeof(enum small)": model.enums === "shortest" ? 1 : scalars.int.size,
  };
  for (const [name, stored] of Object.entries(scalars)) {
    const type = name === "pointer" ? "void *" : name;
    if (stored === undefined) continue;
    facts[`sizeof(${type})`] = stored.size;
    facts[`_Alignof(${type})`] = stored.alignment;
    facts[`__alignof__(${type})`] = stored.preferredAlignment;
  }
  for (const [name, type] of Object.entries(typedefs)) {
    facts[`_Generic((__${name.slice(0, -2).toUpperCase()}_TYPE__)0, ${type}: 1, default: 0)`] = 1;
  }
  if (records === undefined || vaList === undefined) return facts;

  const list = "(*(__builtin_va_list *)0)";
  if (vaList.kind === "pointer") facts[`_Generic(${list}, ${vaList.to} *: 1, default: 0)`] = 1;
  for (const [member, type] of vaList.kind === "pointer" ? [] : vaList.members) {
    const access = vaList.kind === "array" ? "->" : ".";
    facts[`_Generic(${list}${access}${member}, ${type}: 1, default: 0)`] = 1;
  }
  for (const size of [4, 8, 16]) {
    facts[`sizeof(_Atomic struct odd${size}) == ${size}`] = size <= model.maximumAtomicPromotion;
  }
  const isMicrosoft = records.abi === "microsoft" || records.msStruct;
  const wide = scalars["long long"].alignment!;
  return {
    ...facts,
    "sizeof(word)": model.wordSize,
    "_Alignof(struct aligned)": model.defaultAttributeAlignment,
    "_Alignof(vector)": Math.min(16384, model.maximumVectorAlignment),
    "_Alignof(struct pair)": Math.min(wide, records.pack ?? wide),
    "_Alignof(struct unnamed)": records.unnamedBitFieldAligns ? wide : 1,
    "sizeof(struct mixed) > sizeof(long)": isMicrosoft,
    "sizeof(struct none) > 0": records.abi === "microsoft",
    ...bitInt && {
      "_Alignof(_BitInt(128))": bitInt.alignment,
      __BITINT_MAXWIDTH__: bitInt.maximumWidth,
    },
  };
}

function assertAgrees(variant: Variant, model: DataModel | undefined) {
  const facts = Object.entries(factsOf(model!)).filter(([, value]) => value !== undefined);
  const values = clangValues(variant, PRELUDE, facts.map(([expression]) => expression));
  assert.deepEqual(
    facts.map(([expression, value]) => `${variant}: ${expression} is ${Number(value)}`),
    facts.map(([expression], index) => `${variant}: ${expression} is ${values[index]}`),
  );
}

/** The model as `analyze` would get it from a stored tree. */
function storedModel(...options: Parameters<typeof platformOf>) {
  return dataModelOf(JSON.parse(JSON.stringify(platformOf(...options).fields)));
}

/** The same as clang has it. tests/types/generated_test.ts compares gcc's with gcc. */
function clangModel(...options: Parameters<typeof platformOf>) {
  return dataModelOf({ ...platformOf(...options).fields, layoutCompiler: "clang" });
}

const macrosOf = (variant: Variant) => ({ macros: clangFor(variant, ["-dM", "-E"]) });

clangTest("each target has clang's data model, and no type that clang lacks there", () => {
  for (const name of TARGET_NAMES) {
    const model = clangModel(name)!;
    assertAgrees([name], model);
    const absent = [
      ...["__int128", "_Float16", "__bf16", "__float128"].filter((type) =>
        !(type in model.scalars)
      ),
      ...model.bitInt ? [] : ["_BitInt(8)"],
    ];
    for (const type of absent) {
      assert.throws(() => clangFor([name], ["-fsyntax-only"], `${type} x;`), Rejected, name + type);
    }
  }
});

clangTest("flags change the model as they change clang's", () => {
  const variants = [
    "x86_64-linux-gnu -m32",
    "i686-linux-gnu -m64",
    "i686-linux-gnu -malign-double",
    "i686-linux-gnu -mlong-double-64",
    "x86_64-linux-gnu -mlong-double-128 -funsigned-char -fshort-wchar",
    "x86_64-linux-gnu -mms-bitfields -fpack-struct=2",
    "x86_64-windows-gnu -mno-ms-bitfields",
    "arm-none-eabi -fshort-enums -funsigned-char -fsigned-char -mbig-endian",
    "avr -mdouble=64 -fshort-enums",
  ];
  for (const variant of variants.map((text) => text.split(" "))) {
    assertAgrees(variant, clangModel(variant[0], variant.slice(1)));
  }
});

clangTest("a compiler for a named target is recorded by that name", () => {
  for (const name of TARGET_NAMES) {
    assert.deepEqual(platformOf(macrosOf([name])).fields, platformOf(name).fields);
  }
  const macros = compile("gcc", ["-dM", "-E", "-xc", "-"], "");
  if (/__x86_64__/.test(macros)) assert.deepEqual(platformOf({ macros }).fields, {});
});

clangTest("another compiler's model comes from its macros", () => {
  const known = [
    "arm-none-eabi -fshort-enums -fshort-wchar",
    "arm-linux-gnueabihf",
    "x86_64-linux-gnux32",
    "x86_64-unknown-freebsd",
    "riscv64-linux-gnu",
    "aarch64_be-linux-gnu",
    "wasm64-unknown-unknown",
  ];
  for (const variant of known.map((text) => text.split(" "))) {
    const model = storedModel(macrosOf(variant));
    assert.ok(model?.records, variant[0]);
    assertAgrees(variant, model);
  }
});

clangTest("a compiler for an unknown processor tells sizes, and no alignment is guessed", () => {
  for (
    const triple of [
      "msp430",
      "powerpc64-linux-gnu",
      "m68k-linux-gnu",
      "s390x-linux-gnu",
      "i686-windows-gnu",
    ]
  ) {
    const model = storedModel(macrosOf([triple]))!;
    assert.equal(model.records, undefined);
    assert.equal(model.scalars.long.alignment, undefined);
    assertAgrees([triple], model);
  }
});

Deno.test("a compiler that tells too little gives no model", () => {
  for (const macros of ["", "#define __x86_64__ 1\n", "#define __SIZEOF_INT__ 4\n"]) {
    assert.deepEqual(platformOf({ macros }).fields, { target: "other" });
    assert.equal(storedModel({ macros }), undefined);
  }
  assert.equal(dataModelOf({ target: "a target of a later release" }), undefined);
});

Deno.test("a flag that clearc has no data for gives no model", () => {
  const cases = [
    ["x86_64-linux-gnu", "-mx32"],
    ["x86_64-linux-gnu", "-funsigned-bitfields"],
    ["x86_64-windows-gnu", "-m32"],
    ["aarch64-linux-gnu", "-mabi=ilp32"],
    ["riscv32-none-elf", "-march=rv32ec"],
    ["avr", "-mint8"],
  ];
  for (const [target, flag] of cases) assert.equal(storedModel(target, [flag]), undefined, flag);
});

Deno.test("the manual's table has each model's sizes", () => {
  const manual = Deno.readTextFileSync(new URL("../../docs/targets.md", import.meta.url));
  const rows = manual.split("## Data models")[1].replace(/ +/g, " ");
  for (const name of TARGET_NAMES) {
    const { scalars, typedefs, charIsSigned, longDoubleFormat } = storedModel(name)!;
    const sizes = (["int", "long", "pointer", "double", "long double"] as const)
      .map((type) => scalars[type])
      .map(({ size, alignment }) => size === alignment ? `${size}` : `${size} (${alignment})`);
    const row = `| \`${name}\` | ${sizes.join(" | ")}${
      longDoubleFormat === "x87" ? ", x87" : ""
    } | ${
      charIsSigned ? "signed" : "unsigned"
    } | \`${typedefs.wchar_t}\` | \`${typedefs.size_t}\` |`;
    assert.ok(rows.includes(row), row);
  }
});
