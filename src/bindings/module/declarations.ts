// Writes the declarations of a module: constants, types, and the library's interface.

import type {
  BoundConstant,
  BoundFunction,
  BoundFunctionType,
  BoundMember,
  BoundOpaqueType,
  BoundRecord,
  BoundSymbol,
  BoundType,
  BoundTypedef,
  BoundVariable,
} from "../description.ts";
import { commentWithCautions } from "./cautions.ts";
import type { CallRules } from "./convention.ts";
import { docComment, type ModuleNames, propertyName, stringLiteral } from "./source_text.ts";
import { isString, type TypeText } from "./type_text.ts";

export interface ModuleContext {
  names: ModuleNames;
  types: TypeText;
  rules: CallRules;
}

/** A member of the library: its lines in the interface, and its rows in the table that `load` uses. */
export interface LibraryMember {
  declaration: string;
  entries: string;
}

const LINE_WIDTH = 100;

export function constantText(constant: BoundConstant, { names }: ModuleContext): string {
  const { name } = constant;
  const start = `${names.exporting(name, "value")}const ${names.local(name)}`;
  return `${docComment("", commentWithCautions(constant))}${start}${initializerOf(constant)};\n`;
}

function initializerOf({ kind, value, size = 0 }: BoundConstant): string {
  const scalar = Array.isArray(value) ? 0 : value;
  switch (kind) {
    case "integer":
      return ` = ${BigInt(scalar)}${size > 4 ? "n" : ""}`;
    case "boolean":
      return ` = ${value !== 0}`;
    case "floating":
      return value === "-0" ? " = -0" : ` = ${Number(scalar)}`;
    case "pointer":
      return value === 0 ? " = null" : ` = 0x${BigInt(scalar).toString(16)}n as VoidPointer`;
    case "string":
      return ` = ${stringLiteral(String(value))}`;
    case "bytes": {
      const units = Array.isArray(value) ? value.map(Number) : [];
      const bits = 8 * size || 8;
      return `: Uint${bits}Array = new Uint${bits}Array([${units.join(", ")}])`;
    }
  }
}

export function opaqueText(
  opaque: BoundOpaqueType,
  { names }: ModuleContext,
): string {
  const { name, spelling } = opaque, comment = commentWithCautions(opaque);
  const start = `${names.exporting(name, "type")}type ${names.local(name)}`;
  return `${docComment("", comment)}${start} = Opaque<${stringLiteral(spelling)}>;\n`;
}

export function typedefText(typedef: BoundTypedef, context: ModuleContext): string {
  const { name, type } = typedef, comment = commentWithCautions(typedef);
  const { names, types } = context;
  const local = names.local(name);
  const doc = docComment("", comment);
  if (type.kind === "record") {
    const [exported, record] = [names.exporting(name, "value"), names.local(type.name)];
    return `${doc}${exported}type ${local} = ${record};\n` +
      `${exported}const ${local}: RecordType<${record}> = ${record};\n`;
  }
  const meaning = type.kind === "opaque"
    ? names.local(type.name)
    : type.kind === "pointer"
    ? types.pointer(type)
    : types.output(type);
  return `${doc}${names.exporting(name, "type")}type ${local} = ${meaning};\n`;
}

export function functionTypeText(type: BoundFunctionType, { names, types }: ModuleContext): string {
  const [exported, local] = [names.exporting(type.name, "value"), names.local(type.name)];
  return `${docComment("", commentWithCautions(type))}${exported}type ${local} = ${
    types.functionType(type)
  };\n` +
    `${exported}const ${local}: FunctionType<${local}> = c.functionType(() =>\n` +
    `  ${types.signatureDescriptor(type)}\n);\n`;
}

export function recordText(record: BoundRecord, context: ModuleContext): string {
  const { name, spelling, size, alignment } = record, comment = commentWithCautions(record);
  const { names, rules } = context;
  const [exported, local] = [names.exporting(name, "value"), names.local(name)];
  const passing = rules.passingOf(name);
  const pieces = "pieces" in passing && passing.pieces.length > 0
    ? `, pieces: [${passing.pieces.map(stringLiteral).join(", ")}]`
    : "";
  const members = record.members.flatMap(({ name, ...member }) =>
    name === null ? [] : [{ name, ...member }]
  );
  return [
    `${docComment("", comment)}${exported}interface ${local} extends Memory<${
      stringLiteral(spelling)
    }> {\n`,
    ...members.map(({ name, type, comment }) => accessorText(name, type, comment, false, context)),
    `}\n${exported}const ${local}: RecordType<${local}> = c.record(${stringLiteral(name)}, `,
    `{ size: ${Number(size)}, alignment: ${Number(alignment)}${pieces} }, () => [\n`,
    ...members.map((member) =>
      `  [${stringLiteral(member.name)}, ${Number(member.offset)}, ${
        memberDescriptor(member, context)
      }],\n`
    ),
    "]);\n",
  ].join("");
}

function memberDescriptor(
  { type, bitOffset = 0, bitWidth }: BoundMember,
  { types }: ModuleContext,
): string {
  if (bitWidth === undefined) return types.descriptor(type);
  // The bits of a type that JavaScript lacks are still there to be read, as bytes.
  if (type.kind === "other") return `c.array(c.u8, ${Math.ceil((bitOffset % 8 + bitWidth) / 8)})`;
  return `c.bits(${types.descriptor(type)}, ${bitOffset % 8}, ${Number(bitWidth)})`;
}

function accessorText(
  name: string,
  type: BoundType,
  comment: string | undefined,
  readonly: boolean,
  { types, rules }: ModuleContext,
): string {
  const [doc, key, output] = [docComment("  ", comment), propertyName(name), types.output(type)];
  if (readonly || !rules.sizeOf(type)) return `${doc}  readonly ${key}: ${output};\n`;
  const input = types.input(type);
  if (input === output) return `${doc}  ${key}: ${output};\n`;
  // TypeScript allows no accessor of this name, even in quotes.
  const accessor = name === "constructor" ? '["constructor"]' : key;
  return `${doc}  get ${accessor}(): ${output};\n  set ${accessor}(value: ${input});\n`;
}

export function functionMember(bound: BoundFunction, { types }: ModuleContext): LibraryMember {
  const { returns } = bound;
  // A typedef of the pointer may stand for a handle, which must come back to C as it was.
  const returnsString = returns.kind === "pointer" && isString(returns) && !returns.typedef;
  const result = returnsString ? "string | null" : types.output(returns);
  const parameters = types.parameters(bound);
  const doc = docComment("  ", commentWithCautions(bound), `\`${bound.declaration}\``);
  return memberOf(
    bound,
    types.signatureDescriptor(bound),
    returnsString && "returnsString",
    (name) => {
      const line = `  ${propertyName(name)}(${parameters.join(", ")}): ${result};\n`;
      if (line.length <= LINE_WIDTH + 1) return doc + line;
      const list = parameters.map((parameter) => `    ${parameter}`).join(",\n");
      return `${doc}  ${propertyName(name)}(\n${list}\n  ): ${result};\n`;
    },
  );
}

export function variableMember(bound: BoundVariable, context: ModuleContext): LibraryMember {
  const { type, declaration } = bound, comment = commentWithCautions(bound);
  let element = type;
  while (element.kind === "array") element = element.element;
  const readonly = element.const === true;
  const doc = [comment, `\`${declaration}\``].filter((part) => part).join("\n\n");
  return memberOf(
    bound,
    type.kind === "void" ? "c.unsized" : context.types.descriptor(type),
    readonly && "readonly",
    (name) =>
      accessorText(
        name,
        type.kind === "void" ? { ...type, kind: "other", size: null } : type,
        doc,
        readonly,
        context,
      ),
  );
}

function memberOf(
  { name, symbol, aliases }: BoundSymbol,
  descriptor: string,
  flag: string | false,
  declare: (name: string) => string,
): LibraryMember {
  const entry = (key: string): string => {
    const details = [
      ...key === symbol ? [] : [`symbol: ${stringLiteral(symbol)}`],
      ...flag ? [`${flag}: true`] : [],
    ];
    return `    [${stringLiteral(key)}, ${descriptor}${
      details.length > 0 ? `, { ${details.join(", ")} }` : ""
    }],\n`;
  };
  const keys = [name, ...aliases];
  return { declaration: keys.map(declare).join(""), entries: keys.map(entry).join("") };
}
