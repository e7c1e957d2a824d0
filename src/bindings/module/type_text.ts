// Writes a C type in its three forms: as it is read, as it is written, and for the support code.

import type { BoundFunctionType, BoundSignature, BoundType } from "../description.ts";
import type { CallRules } from "./convention.ts";
import { type ModuleNames, parameterNames } from "./source_text.ts";

type BoundPointer = Extract<BoundType, { kind: "pointer" }>;

export class TypeText {
  readonly #names: ModuleNames;
  readonly #rules: CallRules;
  readonly #functionTypes: ReadonlyMap<string, BoundFunctionType>;

  constructor(names: ModuleNames, rules: CallRules, functionTypes: readonly BoundFunctionType[]) {
    this.#names = names;
    this.#rules = rules;
    this.#functionTypes = new Map(functionTypes.map((type) => [type.name, type]));
  }

  /** The TypeScript type of a result, or of a member that is read. */
  output(type: BoundType): string {
    switch (type.kind) {
      case "void":
      case "boolean":
        return type.kind;
      case "integer":
        return type.size === 8 ? "bigint" : "number";
      case "floating":
        return "number";
      case "pointer":
        return `${this.pointer(type)} | null`;
      case "record":
        return this.#names.local(type.name);
      case "array": {
        const { element } = type;
        if (!this.#rules.sizeOf(type)) return `Pointer<${this.#pointee(element)}>`;
        if (element.kind !== "integer" || element.size > 1) {
          return `Elements<${this.output(element)}>`;
        }
        return element.signed && !element.character ? "Int8Array" : "Uint8Array";
      }
      case "other":
        return type.size ? "Uint8Array" : "VoidPointer";
      case "opaque":
      case "function":
      case "functionType":
        return `Pointer<${this.#pointee(type)}>`;
    }
  }

  /** The type of a pointer that is not null. */
  pointer({ pointee }: BoundPointer): string {
    if (this.signatureOf(pointee)) return `FunctionPointer<${this.#function(pointee)}>`;
    const text = this.#pointee(pointee);
    return text === "never" ? "VoidPointer" : `Pointer<${text}>`;
  }

  /** The TypeScript type of what can be stored in a member or variable. */
  input(type: BoundType): string {
    if (type.kind === "integer" && type.size === 8) return "number | bigint";
    if (type.kind === "boolean" || type.kind === "integer" || type.kind === "floating") {
      return this.output(type);
    }
    if (type.kind !== "pointer") return `Input<${this.output(type)}>`;
    if (this.signatureOf(type.pointee)) return `FunctionLike<${this.#function(type.pointee)}>`;
    const pointee = this.#pointee(type.pointee);
    if (takesString(type) && !isString(type)) return `string | PointerLike<${pointee}>`;
    return isString(type)
      ? "StringLike"
      : pointee === "never"
      ? "AnyPointer"
      : `PointerLike<${pointee}>`;
  }

  /** The parameters of a library's function. Unlike a member, one can borrow a plain function. */
  parameters(signature: BoundSignature): string[] {
    return parameterList(signature, (type) => {
      const callback = type.kind === "pointer" && this.signatureOf(type.pointee);
      return callback && this.#rules.obstacleToCallback(callback) === undefined
        ? `Handler<${this.#function(type.pointee)}> | ${this.input(type)}`
        : this.input(type);
    }, signature.variadic);
  }

  /** A C function as JavaScript sees it. `Handler` and `FunctionPointer` derive each direction. */
  functionType(signature: BoundSignature): string {
    const parameters = parameterList(signature, (type) => this.output(type), false);
    return `(${parameters.join(", ")}) => ${this.output(signature.returns)}`;
  }

  /** The expression that tells the support code how to read, write and pass a type. */
  descriptor(type: BoundType): string {
    switch (type.kind) {
      case "void":
        return "c.void";
      case "boolean":
        return "c.bool";
      case "integer":
      case "floating":
        return `c.${scalarName(type)}`;
      case "pointer": {
        const signature = this.signatureOf(type.pointee);
        if (signature === undefined) return takesString(type) ? "c.string" : "c.pointer";
        return type.pointee.kind === "functionType"
          ? `c.pointerTo(${this.#names.local(type.pointee.name)})`
          : `c.functionPointer(() => ${this.signatureDescriptor(signature)})`;
      }
      case "record":
        return `c.value(${this.#names.local(type.name)})`;
      case "array": {
        const { element, length } = type;
        if (!this.#rules.sizeOf(type)) return "c.unsized";
        const isText = element.kind === "integer" && element.character;
        return `c.array(${isText ? "c.u8" : this.descriptor(element)}, ${Number(length)})`;
      }
      case "other":
        return type.size ? `c.array(c.u8, ${Number(type.size)})` : "c.unsized";
      case "opaque":
      case "function":
      case "functionType":
        return "c.unsized";
    }
  }

  signatureDescriptor({ returns, parameters, variadic }: BoundSignature): string {
    const types = [returns, ...parameters.map(({ type }) => type)];
    return `c.${variadic ? "variadic" : "fixed"}(${
      types.map((type) => this.descriptor(type)).join(", ")
    })`;
  }

  /** The signature of a function type that can be called. Any other is only pointed to. */
  signatureOf(type: BoundType): BoundSignature | undefined {
    const signature = type.kind === "function"
      ? type.signature
      : type.kind === "functionType"
      ? this.#functionTypes.get(type.name)
      : undefined;
    return signature && this.#rules.obstacleToCall(signature) === undefined ? signature : undefined;
  }

  #function(type: BoundType): string {
    if (type.kind === "function") return this.functionType(type.signature);
    return type.kind === "functionType" ? this.#names.local(type.name) : "never";
  }

  /** What tells one pointer type from another. `never` stands for `void`, which fits them all. */
  #pointee(type: BoundType): string {
    switch (type.kind) {
      case "record":
      case "opaque":
        return this.#names.local(type.name);
      case "integer":
        if (type.character) return type.const ? '"const char"' : '"char"';
        return `"${scalarName(type)}"`;
      case "floating":
        return `"${scalarName(type)}"`;
      case "boolean":
        return '"bool"';
      case "pointer":
        return this.pointer(type);
      case "array":
        return this.#pointee(type.element);
      case "void":
      case "other":
      case "function":
      case "functionType":
        return "never";
    }
  }
}

function parameterList(
  { parameters }: BoundSignature,
  typeOf: (type: BoundType) => string,
  variadic: boolean,
): string[] {
  const names = parameterNames([...parameters.map(({ name }) => name), "rest"]);
  const fixed = parameters.map(({ type }, index) => `${names[index]}: ${typeOf(type)}`);
  return variadic ? [...fixed, `...${names.at(-1)}: Variadic[]`] : fixed;
}

function scalarName(type: Extract<BoundType, { kind: "integer" | "floating" }>): string {
  return `${type.kind === "floating" ? "f" : type.signed ? "i" : "u"}${8 * type.size}`;
}

/** Whether it is `const char *`. */
export function isString(type: BoundType): boolean {
  return type.kind === "pointer" && type.pointee.kind === "integer" &&
    type.pointee.character === true &&
    type.pointee.const === true;
}

/** Some libraries keep their text in `const unsigned char *`. */
function takesString({ pointee }: BoundPointer): boolean {
  return pointee.kind === "integer" && pointee.size === 1 && pointee.const === true;
}
