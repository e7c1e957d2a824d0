/** Gives the entities and types of one tree names that mean the same in every other tree. */
import type { Entity, NameNode, Program, Type } from "../../../types.ts";
import type { Node } from "../../ast/types.ts";
import type { ParseResult } from "../../parser/parser.ts";
import type { Span } from "../../source/diagnostic.ts";
import { hashOf, mix } from "../../source/fingerprint.ts";
import { LineIndex } from "../../source/lines.ts";
import type { IndexedPlace } from "./answers.ts";
import { FILE_SCOPE } from "./mentions.ts";

export class TreePlaces {
  readonly #result: ParseResult;
  readonly #program: Program;
  readonly #pathOf: (path: string) => string;
  readonly #files = new Map<string, { path: string; text: string; lines: LineIndex }>();
  readonly #owners = new Map<Entity | Node, number>();

  constructor(result: ParseResult, program: Program, pathOf: (path: string) => string) {
    this.#result = result;
    this.#program = program;
    this.#pathOf = pathOf;
  }

  /** Where a token was typed, or else the call of the macro that made it. */
  placeOf(token: Span): IndexedPlace | undefined {
    const result = this.#result, range = result.originalRange(token);
    if (range === undefined) return undefined;
    let file = this.#files.get(range.file);
    if (file === undefined) {
      const text = result.originalText(range.file) ?? "";
      file = { path: this.#pathOf(range.file), text, lines: new LineIndex(text) };
      this.#files.set(range.file, file);
    }
    const { start, end } = range, { line, column } = file.lines.position(start);
    // A line splice may divide a name.
    const typed = file.text.slice(start, Math.min(end, start + 4 * (token.end - token.start) + 1));
    const spelling = result.text.slice(token.start, token.end);
    const inMacro = typed !== spelling && typed.replace(/\\\r?\n/g, "") !== spelling;
    return { file: file.path, line, column, start, end, inMacro };
  }

  /** See `Mention.owner`. `mention` stands in for the declaration of what has none. */
  ownerOf(entity: Entity, mention: NameNode): number {
    const { kind, scope } = entity;
    if (kind === "member") return this.ownerOfMembers(scope);
    if (scope.type === "TranslationUnit") return FILE_SCOPE;
    let owner = this.#owners.get(entity);
    if (owner === undefined) {
      this.#owners.set(entity, owner = this.#hashOfPlace(entity.declarations[0] ?? mention));
    }
    return owner;
  }

  /** A struct is known by its tag at file scope, and else by its place. */
  ownerOfMembers(record: Node): number {
    let owner = this.#owners.get(record);
    if (owner !== undefined) return owner;
    const tag = record.type === "StructOrUnionSpecifier" ? record.tag : null;
    const entity = tag && this.#program.entityOf(tag);
    if (tag && entity) owner = this.ownerOf(entity, tag) || hashOf(entity.name);
    else {
      const brace = { start: record.end - 1, end: record.end };
      owner = this.#hashOfPlace(brace);
      // One call of a macro may make several.
      if (this.placeOf(brace)?.inMacro) {
        owner = mix(owner, hashOf(this.#result.text, record.start, record.end));
      }
    }
    this.#owners.set(record, owner);
    return owner;
  }

  #hashOfPlace(token: Span): number {
    const place = this.placeOf(token);
    return mix(hashOf(place?.file ?? ""), place?.start ?? 0) || 1;
  }

  /**
   * Covers what may decide which member a name after `.` or `->` denotes, also by way of `_Generic`.
   * A parameter's own parameters are left out, since typedefs can double them at each step.
   */
  hashOfType(given: Type | undefined, isParameter = false): number {
    let hash = 1;
    for (let type = given; type !== undefined; type = innerType(type)) {
      const qualifiers = +type.const | +type.volatile << 1 | +type.restrict << 2 |
        +type.atomic << 3;
      hash = mix(mix(hash, hashOf(type.kind)), qualifiers);
      if (type.kind === "integer" || type.kind === "floating") hash = mix(hash, hashOf(type.name));
      else if (type.kind === "array") hash = mix(hash, type.length ?? -1);
      else if (type.kind === "enum") hash = mix(hash, hashOf(type.enumeration.tag ?? ""));
      else if (type.kind === "function" && !isParameter) {
        for (const parameter of type.parameters) {
          hash = mix(hash, this.hashOfType(parameter.type, true));
        }
      }
      if (type.kind !== "struct" && type.kind !== "union") continue;
      const { tag = "", definition } = type.record;
      hash = mix(hash, definition ? this.ownerOfMembers(definition) : hashOf(tag));
    }
    return hash;
  }
}

function innerType(type: Type): Type | undefined {
  if (type.kind === "pointer") return type.pointee;
  return type.kind === "array" ? type.element : type.kind === "function" ? type.returns : undefined;
}
