// Counts the declarations in which the wrong word is taken for the type when headers are missing,
// as the calling convention may be in `STATUS CONVENTION start(void)`.
//
//   deno run -A bench/conformance/type_words.ts [-I DIR] [-D MACRO] [--include HEADER] FILE...
//
// Each file is read with its headers and alone. A declaration counts if both readings have it, and
// a lone name or unknown macro is among its specifiers. It is right if its type is at the same place.
import { readFileSync } from "node:fs";
import { argv } from "node:process";
import { parseArgs } from "node:util";
import { createParser, type ParseResult, walk } from "../../mod.ts";

const { values, positionals } = parseArgs({
  args: argv.slice(2),
  allowPositionals: true,
  options: {
    I: { type: "string", multiple: true, default: [] },
    D: { type: "string", multiple: true, default: [] },
    include: { type: "string", multiple: true, default: [] },
  },
});
const defines = Object.fromEntries(
  values.D.map((text) => [text.split("=")[0], text.split("=")[1] ?? true]),
);
const TYPES = /^(TypedefName|(BasicType|StructOrUnion|Enum|Typeof)Specifier)$/;

interface Head {
  isFunction: boolean;
  /** The line and column of each specifier that gives the type. */
  types: string[];
  hasWord: boolean;
  text: string;
}

/** The declarations that are written in the file, by the place where their declarator ends. */
function headsOf(result: ParseResult, fileName: string): Map<string, Head> {
  const placeOf = (offset: number): string => {
    const { line, column } = result.locate(offset);
    return `${line}:${column}`;
  };
  const heads = new Map<string, Head>();
  walk(result.ast, {
    enter(node): void {
      if (!("specifiers" in node) || result.locate(node.start).file !== fileName) return;
      const declarator = "declarators" in node ? node.declarators[0]?.declarator : node.declarator;
      if (!declarator || result.origins(declarator.end - 1).length > 0) return;
      heads.set(`${placeOf(declarator.end - 1)} ${node.type}`, {
        isFunction: node.type === "FunctionDefinition",
        types: node.specifiers.filter(({ type }) => TYPES.test(type)).map(({ start }) =>
          placeOf(start)
        ),
        hasWord: node.specifiers.some((each) =>
          each.type === "TypedefName" || (each.type === "MacroInvocation" && !each.argumentText)
        ),
        text: result.text.slice(node.start, declarator.end).replace(/\s+/g, " ").slice(0, 80),
      });
    },
  });
  return heads;
}

const parser = await createParser();
const functions = { seen: 0, wrong: 0 }, others = { seen: 0, wrong: 0 };
for (const fileName of positionals) {
  const source = readFileSync(fileName);
  const whole = parser.parse(source, {
    fileName,
    defines,
    includePaths: values.I,
    forcedIncludes: values.include,
    readFile: readFileSync,
  });
  const isGuessed = whole.decisions.some(({ reading, start }) =>
    reading === "macro" && whole.locate(start).file === fileName
  );
  // Where the headers leave a macro unknown, this reading is no better than the other.
  if (isGuessed) {
    console.log(`${fileName}: not checked, since it has unknown macros even with its headers`);
    continue;
  }
  const right = headsOf(whole, fileName);
  const alone = parser.parse(source, { fileName, defines, undeclared: "infer" });
  for (const [place, { isFunction, types, hasWord, text }] of headsOf(alone, fileName)) {
    const expected = right.get(place);
    if (!expected || !hasWord) continue;
    const count = isFunction ? functions : others;
    count.seen++;
    if (types.every((type) => expected.types.includes(type))) continue;
    count.wrong++;
    console.log(`${fileName}:${place}: ${text}`);
  }
}
console.log(
  `The wrong word is the type in ${functions.wrong} of ${functions.seen} function definitions, ` +
    `and in ${others.wrong} of ${others.seen} other declarations`,
);
