// Makes random functions that take and give records by value. C itself checks what arrives.

import fc from "fast-check";

type Shape =
  | { scalar: string; bits?: number }
  | { element: Shape; length: number }
  | { keyword: string; packed: boolean; members: Shape[] };

const integer = fc.constantFrom("signed char", "unsigned short", "int", "long long");
const floating = fc.constantFrom("float", "double");
const scalar = fc.oneof(integer, floating).map((scalar): Shape => ({ scalar }));
const bitField = fc.integer({ min: 7, max: 20 }).map((bits): Shape => ({
  scalar: "unsigned",
  bits,
}));
const array = fc.record({ element: scalar, length: fc.constantFrom(1, 2, 3, 4, 9) });

const recordOf = (member: fc.Arbitrary<Shape>): fc.Arbitrary<Shape> =>
  fc.record({
    keyword: fc.constantFrom("struct", "struct", "struct", "union"),
    packed: fc.constantFrom(false, false, false, false, true),
    members: fc.array(member, { minLength: 1, maxLength: 3 }),
  });
const record = fc.oneof(
  recordOf(scalar),
  floating.chain((scalar) => recordOf(fc.constant({ scalar }))),
  recordOf(fc.oneof(scalar, scalar, array, bitField, recordOf(scalar))),
);
const signature = fc.record({
  result: fc.oneof(scalar, record, record),
  parameters: fc.array(fc.oneof(scalar, record), { maxLength: 12, size: "max" }),
});

export function generateSignatures(seed: number, count: number) {
  const [header, source] = [["extern int wrong_line;"], [
    '#include "signatures.h"',
    "int wrong_line;",
    "#define CHECK(test) if (!(test)) wrong_line = __LINE__;",
  ]];
  let serial = 0;

  function declare(shape: Shape, name: string): string {
    if ("scalar" in shape) return `${shape.scalar} ${name}${shape.bits ? ` : ${shape.bits}` : ""}`;
    if ("element" in shape) return declare(shape.element, `${name}[${shape.length}]`);
    const members = shape.members.map((member, index) => `${declare(member, `m${index}`)};`);
    return `${shape.keyword} ${shape.packed ? "__attribute__((packed)) " : ""}{ ${
      members.join(" ")
    } } ${name}`;
  }

  /** A type name, a value, and each scalar of the value with its path. */
  function instance(shape: Shape) {
    const type = `t${header.length}`;
    header.push(`typedef ${declare(shape, type)};`);
    const leaves: [path: string, value: number][] = [];
    function fill(shape: Shape, path: string): unknown {
      if ("element" in shape) {
        return Array.from(
          { length: shape.length },
          (_, index) => fill(shape.element, `${path}[${index}]`),
        );
      }
      if ("members" in shape) {
        const chosen = shape.keyword === "union" ? serial % shape.members.length : undefined;
        return Object.fromEntries(
          shape.members.flatMap((member, index) =>
            (chosen ?? index) === index ? [[`m${index}`, fill(member, `${path}.m${index}`)]] : []
          ),
        );
      }
      const size = 1 + serial++ % 100;
      const value = shape.scalar.startsWith("unsigned")
        ? size
        : /float|double/.test(shape.scalar)
        ? size + 0.25
        : -size;
      leaves.push([path, value]);
      return value;
    }
    const value = fill(shape, "");
    return {
      type,
      value,
      make: (name: string) =>
        `${type} ${name} = {0}; ${leaves.map(([path, n]) => `${name}${path} = ${n};`).join(" ")}`,
      check: (name: string) =>
        leaves.map(([path, n]) => `CHECK(${name}${path} == ${n})`).join("\n"),
    };
  }

  const cases = fc.sample(signature, { seed, numRuns: count, unbiased: true }).map(
    (shapes, index) => {
      const [name, result, parameters] = [
        `f${index}`,
        instance(shapes.result),
        shapes.parameters.map(instance),
      ];
      const list = parameters.map(({ type }, n) => `${type} p${n}`).join(", ") || "void";
      const [forth, back] = [
        `${result.type} ${name}(${list})`,
        `void ${name}_back(${name}_type call)`,
      ];
      header.push(`${forth};`, `typedef ${result.type} (*${name}_type)(${list});`, `${back};`);
      source.push(
        `${forth} {`,
        ...parameters.map(({ check }, n) => check(`p${n}`)),
        `${result.make("r")} return r; }`,
        `${back} { ${parameters.map(({ make }, n) => make(`p${n}`)).join(" ")}`,
        `${result.type} r = call(${parameters.map((_, n) => `p${n}`).join(", ")});`,
        `${result.check("r")} }`,
      );
      return { name, values: parameters.map(({ value }) => value), result: result.value };
    },
  );
  return { header: header.join("\n") + "\n", source: source.join("\n") + "\n", cases };
}
