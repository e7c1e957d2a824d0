/** What the page and its worker say to each other. The trees stay in the worker. */
import type { Decision, Standard } from "clearc";

/** A range of the editor's text. clearc's own spans index the preprocessed text instead. */
export interface Range {
  from: number;
  to: number;
}

/** All that a parse depends on, and so all that a link holds. */
export interface Input {
  source: string;
  std: Standard;
  /** Whether to infer what undeclared names are, even if no header is missing. */
  infer: boolean;
}

export interface Ambiguity extends Range {
  code: string;
  isType: boolean;
  basis: Decision["basis"];
}

export interface Problem extends Range {
  severity: "error" | "warning";
  code: string;
  message: string;
}

export interface Analysis {
  ambiguities: Ambiguity[];
  problems: Problem[];
  /** Every declaration and use of a typedef name. */
  typeNames: Range[];
  milliseconds: number;
}

/** A node of the small drawing of a reading. */
export interface Sketch {
  label: string;
  caption: string;
  nodeType: string;
  /** Whether this is the name that decides. */
  decides: boolean;
  range: Range | null;
  children: Sketch[];
}

export interface Reading {
  title: string;

  isType: boolean;
  chosen: boolean;
  /** The reading as C, with its grouping made explicit. */
  code: string;
  sketch: Sketch;
}

/** The line that declares a name, cut in three around the name. */
export interface Excerpt {
  place: string;
  before: string;
  name: string;
  after: string;
  /** Null in a header. */
  range: Range | null;
}

export interface Explanation {
  name: string;
  /** What follows the name in the sentence that gives the reason. */
  reason: string;
  /** The macro whose call produced the ambiguous text. */
  macro: string | null;
  declaration: Excerpt | null;
  /** The reading in which the name is a type, then the other. */
  readings: Reading[];
}

/** A visible line of the syntax tree. */
export interface Row {
  id: string;
  depth: number;
  /** The parent's property that holds the node. */
  key: string;
  type: string;
  detail: string;
  range: Range | null;
  /** A gap stands for siblings that are not shown yet. */
  state: "leaf" | "open" | "closed" | "gap";
}

export interface Rows {
  rows: Row[];
  current: string;
}

export interface Calls {
  analyze: { argument: Input; result: Analysis };
  /** Takes an index into the last analysis's ambiguities. */
  explain: { argument: number; result: Explanation };
  /** Opens the tree down to the smallest node that holds a range. */
  reveal: { argument: Range; result: Rows };
  /** Opens or closes the row with an id. */
  toggle: { argument: string; result: Rows };
}

export type Request = {
  [Method in keyof Calls]: { method: Method; argument: Calls[Method]["argument"] };
}[keyof Calls];

/** The worker first says "started", and then answers requests in order. */
export type Reply<Result> = { result: Result } | { failure: string };
