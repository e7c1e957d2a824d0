// The names of parameters in the bundled prototypes, and the functions that macros hide.

import assert from "node:assert/strict";
import { analyze, createParser, walk } from "../../mod.ts";
import { COMMON_KEYWORDS, VENDOR_KEYWORDS } from "../../src/target/dialects/keywords.ts";
import { LIBRARIES } from "../../src/target/headers/libraries/mod.ts";
import { BundledHeaders } from "../../src/target/headers/mod.ts";
import { namedPlatform } from "../../src/target/platform.ts";
import { includes } from "./compilers.ts";

const parser = await createParser();
const KEYWORDS = new Set([...COMMON_KEYWORDS, ...VENDOR_KEYWORDS].map(({ word }) => word));

function analyzed(source: string, options: Parameters<typeof parser.parse>[1]) {
  const result = parser.parse(source, options);
  const program = analyze(result);
  assert.deepEqual([...result.diagnostics, ...program.diagnostics], []);
  return { result, program };
}

for (const target of Object.keys(LIBRARIES)) {
  Deno.test(`each parameter has a reserved name that is no keyword: ${target}`, () => {
    const source = `#define _GNU_SOURCE\n${
      includes(new BundledHeaders(namedPlatform(target)).names)
    }`;
    const { result, program } = analyzed(source, { target, std: "gnu23" });
    const faults: string[] = [];
    let count = 0;
    walk(result.ast, {
      IdentifierDeclarator(node) {
        const type = program.entityOf(node)?.type;
        if (type?.kind !== "function") return;
        count++;
        for (const { name = "" } of type.parameters) {
          if (!/^__[a-z]/.test(name) || KEYWORDS.has(name)) faults.push(`${node.name}(${name})`);
        }
      },
    });
    assert.deepEqual(faults, []);
    assert.ok(count > 100);
  });
}

Deno.test("a program's macros do not reach into the prototypes", () => {
  const names = "format stream size value buffer noreturn warn_unused_result format_arg";
  const macros = names.split(" ").map((name) => `#define ${name} 1 +\n`);
  analyzed(macros.join("") + includes(["stdio.h", "stdlib.h", "math.h", "libintl.h"]), {});
});

Deno.test("the operations on atomic_flag are functions as well as macros (C17 7.17.8)", () => {
  analyzed(
    `#include <stdatomic.h>
    _Bool (*set)(volatile atomic_flag *) = atomic_flag_test_and_set;
    _Bool (*set_in_order)(volatile atomic_flag *, memory_order) = atomic_flag_test_and_set_explicit;
    void f(atomic_flag *flag) {
      (atomic_flag_clear)(flag);
      (atomic_flag_clear_explicit)(flag, memory_order_release);
      (atomic_thread_fence)(memory_order_acquire);
      atomic_flag_clear(flag);
    }`,
    { std: "c11" },
  );
});
