// Puts a header's names and text into TypeScript, so that they stay names and text.

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** What cannot name a variable, a parameter or a type in a module. */
const RESERVED = new Set(
  `any arguments as asserts await bigint boolean break case catch class const continue debugger
  default delete do else enum eval export exports extends false finally for function globalThis if
  implements import in infer instanceof interface intrinsic keyof let module never new null number
  object of package private protected public readonly require return static string super switch
  symbol this throw true try type typeof undefined unique unknown var void while with yield
  __esModule __proto__ Infinity NaN Uint16Array Uint32Array`.split(/\s+/),
);

/** A string literal. JSON leaves alone some characters that end a line, or that an editor hides. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A member's name in an interface, where a bare `new` would mean a constructor. */
export function propertyName(name: string): string {
  return IDENTIFIER.test(name) && name !== "new" ? name : stringLiteral(name);
}

/** Names for a function's parameters: C's own, where it gives them and JavaScript allows them. */
export function parameterNames(names: readonly (string | null)[]): string[] {
  const taken = new Set<string>();
  return names.map((given, index) => {
    let name = given !== null && IDENTIFIER.test(given) ? given : `argument${index + 1}`;
    while ((RESERVED.has(name) && name !== "type") || taken.has(name)) name += "_";
    taken.add(name);
    return name;
  });
}

/** A JSDoc comment, or nothing if no paragraph is given. */
export function docComment(indent: string, ...paragraphs: (string | undefined)[]): string {
  const text = paragraphs.filter((paragraph) => paragraph).join("\n\n");
  if (text === "") return "";
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/).map((line) =>
    line.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, " ")
      .replaceAll("*/", "*\\/")
      // Compilers take these for orders, even in a comment.
      .replace(/@(?=ts-|jsx|deno-|internal|import)/g, "@\\")
  );
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${
    lines.map((line) => `${indent} * ${line}`.trimEnd()).join("\n")
  }\n${indent} */\n`;
}

/** The names at the top of a module, which its support code shares with the header. */
export class ModuleNames {
  readonly #used: ReadonlySet<string>;
  readonly #exported: ReadonlySet<string>;
  readonly #taken: Set<string>;
  readonly #locals = new Map<string, string>();
  readonly #renamed: string[] = [];

  constructor(support: string, names: readonly string[]) {
    const declared = [...support.matchAll(
      /^(export )?(?:declare )?(?:const|function|interface|type|import(?: \* as)?) (\w+)/gm,
    )];
    const code = support.replace(/\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"/g, "");
    // Every global that it uses starts with a capital.
    const globals = code.match(/(?<![.\w])[A-Z]\w+/g) ?? [];
    this.#used = new Set([...RESERVED, ...globals, ...declared.map(([, , name]) => name)]);
    // A module that exports a function called `then` cannot be imported with `await`.
    this.#exported = new Set([
      "then",
      ...declared.filter(([, exported]) => exported).map(([, , name]) => name),
    ]);
    this.#taken = new Set(names);
  }

  /** What the module itself calls something. */
  local(name: string): string {
    const known = this.#locals.get(name);
    if (known !== undefined) return known;
    const isFree = IDENTIFIER.test(name) && !this.#used.has(name) && !this.#exported.has(name);
    let local = name;
    if (!isFree) {
      local = `${name.replace(/[^\w$]/g, "_").replace(/^\d/, "_$&")}_`;
      while (this.#taken.has(local) || this.#used.has(local)) local += "_";
      this.#taken.add(local);
    }
    this.#locals.set(name, local);
    return local;
  }

  /** Starts a declaration. One whose name the module only needs inside is exported under it later. */
  exporting(name: string, what: "value" | "type"): string {
    const local = this.local(name);
    if (local === name || this.#exported.has(name) || !IDENTIFIER.test(name)) return "export ";
    const entry = `${what === "type" ? "type " : ""}${local} as ${name}`;
    if (this.#renamed.at(-1) !== entry) this.#renamed.push(entry);
    return "";
  }

  /** The exports that `exporting` put off. */
  renamedExports(): string {
    return this.#renamed.length === 0 ? "" : `export { ${this.#renamed.join(", ")} };\n`;
  }
}
