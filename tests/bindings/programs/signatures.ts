// Calls each generated function with the values that it expects, and is called back with the same.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import process from "node:process";
import { load } from "./signatures_bindings.ts";

/** Compares only the members that the case names, since a union has one at a time. */
function assertHolds(actual: unknown, expected: unknown, place: string): void {
  if (typeof expected !== "object") return assert.equal(Number(actual), expected, place);
  for (const [key, value] of Object.entries(expected!)) {
    assertHolds(Reflect.get(Object(actual), key), value, `${place}.${key}`);
  }
}

using lib = load(process.argv[2] ?? "");
let [calls, callbacks] = [0, 0];
for (const { name, values, result, callsBack } of JSON.parse(readFileSync("cases.json", "utf8"))) {
  assertHolds(Reflect.get(lib, name)(...values), result, name);
  calls++;
  if (callsBack) {
    Reflect.get(lib, `${name}_back`)((...given: unknown[]) => {
      assertHolds(given, values, `${name}_back`);
      callbacks++;
      return result;
    });
  }
  assert.equal(lib.wrong_line, 0, name);
}
console.log(JSON.stringify({ calls, callbacks }));
