/**
 * Plants one random change in valid C, keeps it if it still parses but gcc and clang both reject its
 * line, and counts how often `analyze` reports an error there. The changes know nothing of the checks.
 *
 *     deno run -A bench/conformance/planted.ts SEED CHANGES_PER_FILE FILE...
 */
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { analyze, createParser, type Node, walk } from "../../mod.ts";
import { CLANG, LENIENT } from "../../tests/differential/tools.ts";

const TYPES = [
  "void",
  "char",
  "int",
  "long",
  "unsigned",
  "float",
  "double",
  "_Bool",
  "struct none",
];
const WORDS = [
  "const",
  "static",
  "extern",
  "typedef",
  "register",
  "restrict",
  "inline",
  "short",
  "unsigned",
  "_Thread_local",
  "_Atomic",
  "_Alignas(3)",
];
const OPERATORS = ["+", "-", "*", "%", "<<", "&", "<", "==", "&&", "=", "+=", "|=", "%="];
const STATEMENTS = [
  "break;",
  "continue;",
  "case 0:;",
  "default:;",
  "goto nowhere;",
  "return;",
  "return 1;",
];
const SCALARS = ["0", "-1", "1.5", '"text"', "(void)0"];

type Pick = <T>(choices: readonly T[]) => T;

/** Other texts for a node, given its own and those of its relatives in the file. */
function changesOf(
  node: Node,
  text: string,
  like: (type: Node["type"]) => string,
  pick: Pick,
): string[] {
  const of = (part: Node): string => text.slice(part.start, part.end), own = of(node);
  switch (node.type) {
    case "Identifier":
    case "IntegerConstant":
      return [
        like("Identifier"),
        pick(SCALARS),
        `${pick(["*", "&", "++", "~", "!", "-"])}${own}`,
        `(${own})${pick(["[0]", "()", "++", ".x", "->x"])}`,
        `(${like("TypeName")})${own}`,
      ];
    case "Name":
      return [like("Name"), `${own}s`];
    case "BinaryExpression":
    case "AssignmentExpression":
      return [
        `${of(node.left)} ${pick(OPERATORS)} ${of(node.right)}`,
        `${of(node.right)} ${node.operator} ${of(node.left)}`,
      ];
    case "UnaryExpression":
      return [of(node.argument), node.operator + own];
    case "MemberExpression":
      return [
        `${of(node.object)}${node.operator === "." ? "->" : "."}${node.member.name}`,
        of(node.object),
      ];
    case "CallExpression":
      return [
        node.arguments.slice(1),
        [...node.arguments, node.callee],
        node.arguments.toReversed(),
      ]
        .map((list) => `${of(node.callee)}(${list.map(of).join(", ")})`);
    case "BasicTypeSpecifier":
    case "TypedefName":
      return [pick(TYPES), `${pick(WORDS)} ${own}`];
    case "IdentifierDeclarator":
      return [
        like("IdentifierDeclarator"),
        `*${own}`,
        `${own}${pick(["[]", "[2]", "[-1]", "(void)"])}`,
      ];
    case "PointerDeclarator":
    case "ArrayDeclarator":
      return node.declarator ? [of(node.declarator)] : [];
    case "InitializerList":
      return [pick(SCALARS), `{ ${pick([".x", "[1]", "[-1]"])} = ${own} }`];
    case "Declaration":
    case "MemberDeclaration":
    case "CaseLabel":
    case "DefaultLabel":
    case "NamedLabel":
      return [`${own} ${own}`];
    case "ExpressionStatement":
      return [pick(STATEMENTS)];
    default:
      return [];
  }
}

/** The lines of each file on which a compiler reports an error. */
function errorLines(command: string, flags: string[], paths: string[]): Map<string, string> {
  const { stderr } = spawnSync(command, ["-fsyntax-only", "-std=gnu17", ...flags, ...paths], {
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const found = [...stderr.matchAll(/^(\S+:\d+):\d+: error: (.*)/gm)];
  return new Map(found.reverse().map(([, place, message]) => [place, message]));
}

const [seed, perFile] = Deno.args.slice(0, 2).map(Number);
const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 100_003 });
let drawn = 0, planted = 0, found = 0, accepted = 0, falseErrors = 0;
const pick: Pick = (choices) => choices[draws[drawn++ % draws.length] % choices.length];
const parser = await createParser(), folder = Deno.makeTempDirSync();

for (const path of Deno.args.slice(2)) {
  const text = Deno.readTextFileSync(path), nodes: Node[] = [];
  // With no directive, the text is the same for all three readers, and so are its offsets.
  if (/^\s*#/m.test(text)) continue;
  const isClean = (diagnostics: readonly { severity: string }[]): boolean =>
    diagnostics.every(({ severity }) => severity !== "error");
  const original = parser.parse(text, { preprocess: false });
  if (!isClean(original.diagnostics)) continue;
  walk(original.ast, { enter: (node) => void nodes.push(node) });
  const like = (type: Node["type"]): string => {
    const node = pick(nodes.filter((each) => each.type === type));
    return node ? text.slice(node.start, node.end) : "int";
  };
  const mutants = Array.from({ length: perFile }, (_, index) => {
    const node = pick(nodes), change = pick(changesOf(node, text, like, pick));
    if (change === undefined || change.includes("\n")) return [];
    const changed = text.slice(0, node.start) + change + text.slice(node.end),
      file = `${folder}/${index}.c`;
    const result = parser.parse(changed, { preprocess: false });
    if (!isClean(result.diagnostics)) return [];
    Deno.writeTextFileSync(file, changed);
    const lineOf = (offset: number): number => changed.slice(0, offset).split("\n").length;
    const errors = analyze(result).diagnostics.filter(({ severity }) => severity === "error");
    const line = lineOf(node.start), isFound = errors.some(({ start }) => lineOf(start) === line);
    return [{ file, line, errors, isFound, code: changed.split("\n")[line - 1].trim() }];
  }).flat();
  if (mutants.length === 0) continue;
  const files = mutants.map(({ file }) => file);
  const clang = errorLines(CLANG, LENIENT, files),
    gcc = errorLines("gcc", ["-w", "-fpermissive"], files);
  for (const { file, line, errors, isFound, code } of mutants) {
    const place = `${file}:${line}`;
    if (clang.has(place) && gcc.has(place)) {
      planted++;
      if (isFound) found++;
      else console.log(`missed in ${path}: ${code}\n  ${clang.get(place)}`);
    } else if (![...clang.keys()].some((each) => each.startsWith(`${file}:`))) {
      accepted++;
      if (errors.length > 0) falseErrors++;
      if (errors.length > 0) console.log(`false error in ${path}: ${code}\n  ${errors[0].message}`);
    }
  }
}
Deno.removeSync(folder, { recursive: true });
console.log(`${found} of ${planted} planted errors were found on their line`);
console.log(`${falseErrors} of ${accepted} changed files that clang accepts got an error`);
