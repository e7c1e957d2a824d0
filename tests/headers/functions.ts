// Compares what two sets of headers say of their functions, beyond the types.

import { CLANG, run } from "./compilers.ts";

/** The attributes of each declared function, with those that clang gives its built-in ones. */
export function attributesOf(flags: string[], source: string) {
  // The JSON tree leaves out the arguments of attributes.
  const dump = ["-fsyntax-only", "-w", "-Xclang", "-ast-dump", "-fno-color-diagnostics"];
  const functions = new Map<string, Set<string>>();
  for (const item of run(CLANG, [...flags, ...dump, "-xc", "-"], source).split(/^[|`]-/m)) {
    const [, isImplicit, name, type] = /^FunctionDecl .*?( implicit.*?)? (\w+) '(.*)/.exec(item) ??
      [];
    if (name === undefined || isImplicit) continue;
    const attributes = functions.get(name) ?? new Set();
    functions.set(name, attributes);
    if (type.includes("noreturn") || item.includes("NoReturnAttr")) attributes.add("noreturn");
    if (item.includes("WarnUnusedResultAttr")) attributes.add("warn_unused_result");
    for (const [, format] of item.matchAll(/-FormatAttr .* (\w+ \d+ \d+)$/gm)) {
      attributes.add(`format ${format}`);
    }
    for (const [, position] of item.matchAll(/-FormatArgAttr .* (\d+)$/gm)) {
      attributes.add(`format_arg ${position}`);
    }
  }
  return functions;
}

/**
 * The functions whose attributes differ, and those that are only a macro in the bundled headers.
 * Built-in functions are off for the bundled ones, which must say everything themselves.
 */
export function compareFunctions(ours: string[], theirs: string[], source: string) {
  const actual = attributesOf([...ours, "-fno-builtin"], source);
  const expected = attributesOf(theirs, source);
  // Only gcc knows this one, and `facts_test.ts` asks it.
  expected.get("strftime")?.add("format strftime 3 0");
  const macros = run(CLANG, [...ours, "-dM", "-E", "-w", "-xc", "-"], source);
  return [...expected].flatMap(([name, attributes]) => {
    if (!actual.has(name)) {
      return name[0] !== "_" && macros.includes(`#define ${name}(`)
        ? [`${name} is no function`]
        : [];
    }
    const [has, wanted] = [actual.get(name)!, attributes].map((set) => [...set].sort().join(", "));
    return has === wanted ? [] : [`${name} has [${has}], not [${wanted}]`];
  });
}
