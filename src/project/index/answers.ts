/** The public face of a project's index. */
import type { Entity } from "../../../types.ts";
import type { SourceLocation } from "../../source/places.ts";

/** Says where each entity of a project is declared and used. It holds no tree and no text. */
export interface ProjectIndex {
  /**
   * Reads at most `limit` of the main files that are new or out of date, by default all, and tells
   * how many are left.
   */
  build(limit?: number): number;
  /**
   * What the name at a place denotes. That is several entities if a header means something else in
   * each includer. The line is a physical one, whatever `#line` says.
   */
  entitiesAt(at: SourceLocation, options?: IndexOptions): IndexedEntity[];
  /** The entities with a name, in any scope, in the order of their first places. */
  entitiesNamed(name: string, options?: IndexOptions): IndexedEntity[];
  /**
   * The main files from which answers may lack something: one could not be read, lacks a header, or
   * has, itself or in a header, a syntax error or a name that was not resolved.
   */
  incompleteFiles(options?: IndexOptions): string[];
}

/** How to answer. */
export interface IndexOptions {
  /** Whether to leave out the main files that `build` has yet to read. Default: read them first. */
  partial?: boolean;
}

/** One thing that a name denotes, over all the files of a project. Its places are in order. */
export interface IndexedEntity {
  /** What it is. A parameter is an `"object"`. */
  kind: Entity["kind"];
  /** The name, with universal character names decoded. */
  name: string;
  /** As in 6.2.2. An unknown macro among the specifiers is taken not to be `static`. */
  linkage: "external" | "internal" | "none";
  /** Those of its `declarations` that define it, tentative ones too. Two programs may each have one. */
  definitions: IndexedPlace[];
  /** The name in each declaration. */
  declarations: IndexedPlace[];
  /** The name in each use. */
  references: IndexedPlace[];
}

/** Where a name stands in a file. */
export interface IndexedPlace extends SourceLocation {
  /** The offset of its first character in the file's decoded text. */
  start: number;
  /** The offset after its last character. */
  end: number;
  /** Whether a macro made the name. The place is then that macro's call. */
  inMacro: boolean;
}
