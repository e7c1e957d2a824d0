/**
 * Writes `ast.schema.json` from the node types. ts-json-schema-generator reads the types; this file
 * gives its definitions readable names, and turns each `anyOf` into tests of the node's `type`. A
 * validator then follows one branch, so it takes linear time and reports the field that is wrong.
 */
import { fileURLToPath } from "node:url";
import { createGenerator, type Definition } from "ts-json-schema-generator";

type Definitions = Map<string, Definition>;

const PREFIX = "#/definitions/";
const OFFSET: Definition = {
  description: "A UTF-16 offset into the preprocessed text. A node's `end` is exclusive.",
  type: "integer",
  minimum: 0,
};

/** The generator's name for `Unresolved` while it is still reading that recursive interface. */
const UNFINISHED = /interface-[\d-]+/g;

/** `Expression<Resolved>` becomes `Expression`, and `Expression<Unresolved>` `UnresolvedExpression`. */
function readable(name: string): string {
  const [, base, argument] = /^(\w+)(?:<\(?(\w+))?/.exec(name.replace(UNFINISHED, "Unresolved"))!;
  if (argument === undefined || argument === "Resolved") return base;
  return argument === "Unresolved" ? `Unresolved${base}` : `${base}${argument}`;
}

function readDefinitions(): Definitions {
  const path = fileURLToPath(new URL("trees.ts", import.meta.url));
  const generated = createGenerator({ path, skipTypeCheck: true }).createSchema("Tree");
  const text = JSON.stringify(generated.definitions, (key, value) => {
    if (typeof value !== "string") return value;
    if (key === "$ref") return PREFIX + readable(decodeURIComponent(value.slice(PREFIX.length)));
    return key === "description" ? value.replace(/ *\{@link\w* +(\w+) *\} ?/g, " `$1`") : value;
  });
  const definitions: Definitions = new Map();
  for (const [name, definition] of Object.entries<Definition>(JSON.parse(text))) {
    // In an unfinished copy, `P["expression"]` stands for the whole phase. Keep the finished one.
    const isCopy = name.search(UNFINISHED) >= 0 && definitions.has(readable(name));
    if (!isCopy) definitions.set(readable(name), definition);
  }
  const chainPart = definitions.get("ChainPart")!;
  const chain = schemaOf(definitions.get("Unresolved")?.properties?.chain);
  chainPart.anyOf = chainPart.anyOf?.map((member) =>
    schemaOf(member).$ref === `${PREFIX}Unresolved` ? chain : member
  );
  definitions.delete("Unresolved");
  definitions.delete("Tree");
  return definitions;
}

function schemaOf(value: Definition | Definition[] | boolean | undefined | unknown[]): Definition {
  if (typeof value === "object" && !Array.isArray(value)) return value;
  throw new Error(`Expected one schema, not ${JSON.stringify(value)}`);
}

/** The members of a union, with unions that have no name opened. */
function membersOf(schema: Definition): Definition[] {
  return schema.anyOf?.flatMap((member) => membersOf(schemaOf(member))) ?? [schema];
}

/** The values that `schema` allows for the property `key`. */
function tagsOf(schema: Definition, key: string, definitions: Definitions): string[] {
  if (schema.$ref !== undefined) {
    const target = definitions.get(schema.$ref.slice(PREFIX.length));
    if (target === undefined) throw new Error(`${schema.$ref} is not defined`);
    return tagsOf(target, key, definitions);
  }
  if (schema.anyOf !== undefined) {
    return [...new Set(membersOf(schema).flatMap((member) => tagsOf(member, key, definitions)))];
  }
  const tag = schemaOf(schema.properties?.[key]);
  return (tag.enum ?? [tag.const]).map(String);
}

function discriminate(members: Definition[], definitions: Definitions): Definition {
  const nodes = members.filter(({ type }) => type !== "null");
  if (nodes.length < members.length) {
    return { if: { type: "null" }, else: discriminate(nodes, definitions) };
  }
  if (nodes.length === 1) return rewrite(nodes[0], definitions);
  // The forms of a `ChainSuffix` share their `type`.
  for (const key of ["type", "operator"]) {
    const tags = nodes.map((node) => tagsOf(node, key, definitions));
    if (new Set(tags.flat()).size < tags.flat().length) continue;
    return {
      type: "object",
      required: [key],
      properties: { [key]: { enum: tags.flat() } },
      allOf: nodes.map((node, index) => ({
        if: { required: [key], properties: { [key]: { enum: tags[index] } } },
        then: rewrite(node, definitions),
      })),
    };
  }
  throw new Error(`No property tells these apart: ${JSON.stringify(nodes)}`);
}

function rewrite(schema: Definition, definitions: Definitions): Definition {
  const { anyOf, items, properties, ...rest } = schema;
  // A union of words, such as operators, has nothing to descend into.
  if (membersOf(schema).some(({ type }) => type === "string")) return schema;
  if (anyOf !== undefined) return { ...rest, ...discriminate(membersOf(schema), definitions) };
  if (items !== undefined) return { ...rest, items: rewrite(schemaOf(items), definitions) };
  if (properties === undefined) return schema;
  const fields = Object.entries(properties).map(([key, value]): [string, Definition] => {
    if (key === "start" || key === "end") return [key, { $ref: `${PREFIX}Offset` }];
    const field = schemaOf(value);
    return [key, key === "type" ? { const: field.const } : rewrite(field, definitions)];
  });
  return { ...rest, properties: Object.fromEntries(fields) };
}

/** The schema of the node types as they are now. */
export function generateSchema(): Definition {
  const definitions = readDefinitions();
  const version = schemaOf(definitions.get("TranslationUnit")?.properties?.formatVersion).const;
  const rewritten = [...definitions.keys()].sort()
    .map((name) => [name, rewrite(definitions.get(name)!, definitions)]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    $id: "clearc/ast.schema.json",
    $comment: "Generated from src/ast by `npm run schema`.",
    title: `The clearc syntax tree, format ${version}`,
    description: "A tree of either phase. `#/definitions/TranslationUnit` admits only a tree " +
      "with no ambiguous node.",
    allOf: [{ $ref: `${PREFIX}UnresolvedTranslationUnit` }],
    definitions: { Offset: OFFSET, ...Object.fromEntries(rewritten) },
  };
}

if (import.meta.main) {
  const path = fileURLToPath(new URL("ast.schema.json", import.meta.url));
  Deno.writeTextFileSync(path, JSON.stringify(generateSchema()));
  const format = new Deno.Command(Deno.execPath(), { args: ["fmt", path], stderr: "inherit" });
  Deno.exitCode = format.outputSync().code;
}
