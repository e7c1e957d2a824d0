/**
 * Lists the functions that a header declares, with their signatures. Macros are expanded, and what
 * the header only includes is left out.
 *
 *     deno run --allow-read examples/list_functions.ts HEADER [INCLUDE_DIRECTORY...]
 */
import {
  createParser,
  type Declarator,
  declaredName,
  derivations,
  formatDiagnostic,
  print,
  type Specifier,
} from "clearc";
import { hasStorageClass, readArguments, readFile } from "./shared.ts";

const { source, fileName, includePaths } = readArguments("list_functions.ts HEADER");
const result = (await createParser()).parse(source, { fileName, includePaths, readFile });

/** Functions and function types. After `typedef int Handler(int);`, `Handler f;` is a function. */
const functions = new Set<string>();
const listed = new Set<string>();

function usesFunctionType(specifier: Specifier): boolean {
  if (specifier.type === "TypedefName") return functions.has(specifier.name);
  return specifier.type === "TypeofSpecifier" && specifier.operand.type === "Identifier" &&
    functions.has(specifier.operand.name);
}

function list(specifiers: Specifier[], declarator: Declarator): void {
  const name = declaredName(declarator);
  // The step nearest to the name says what it is: `(*f)()` is a pointer.
  const nearest = derivations(declarator).at(0);
  const isFunction = nearest === undefined
    ? specifiers.some(usesFunctionType)
    : nearest.type === "FunctionDeclarator" || nearest.type === "OldStyleFunctionDeclarator";
  if (name === null || !isFunction) return;
  functions.add(name.name);
  if (hasStorageClass(specifiers, "typedef")) return;
  const { file, line } = result.locate(name.start);
  if (file !== fileName || listed.has(name.name)) return;
  listed.add(name.name);
  const signature = [...specifiers, declarator].map((node) => print(node)).join(" ");
  console.log(`${file}:${line}: ${signature.replace(/\n\s*/g, " ")}`);
}

for (const item of result.ast.items) {
  if (item.type === "FunctionDefinition") list(item.specifiers, item.declarator);
  if (item.type !== "Declaration") continue;
  for (const { declarator } of item.declarators) list(item.specifiers, declarator);
}
for (const diagnostic of result.diagnostics) console.error(formatDiagnostic(diagnostic, result));
if (result.diagnostics.some(({ severity }) => severity === "error")) Deno.exitCode = 1;
