/** Constants and string literals. */
import type { MacroInvocation, NodeBase } from "./base.ts";

/** `42`, `0x2Au` (6.4.4.2). */
export interface IntegerConstant extends NodeBase {
  /** The kind of node. */
  type: "IntegerConstant";
  /** As written, with any prefix and suffix. */
  spelling: string;
}

/** `1.5f`, `0x1p-3` (6.4.4.3). */
export interface FloatingConstant extends NodeBase {
  /** The kind of node. */
  type: "FloatingConstant";
  /** As written, with any prefix and suffix. */
  spelling: string;
}

/** `'a'`, `L'\n'` (6.4.4.5). The spelling includes the prefix and quotes. */
export interface CharacterConstant extends NodeBase {
  /** The kind of node. */
  type: "CharacterConstant";
  /** As written, with its escapes not decoded. */
  spelling: string;
  /** The encoding that gives the bytes of its characters, such as `windows-1252`, unless UTF-8 does. */
  encoding?: string;
}

/** C23's `true`, `false` and `nullptr` (6.4.4.6). */
export interface PredefinedConstant extends NodeBase {
  /** The kind of node. */
  type: "PredefinedConstant";
  /** The keyword. */
  spelling: "true" | "false" | "nullptr";
}

/** `"text"`, `u8"text"` (6.4.5). The spelling includes the prefix and quotes. */
export interface StringLiteral extends NodeBase {
  /** The kind of node. */
  type: "StringLiteral";
  /** As written, with its escapes not decoded. */
  spelling: string;
  /** The encoding that gives the bytes of its characters, such as `windows-1252`, unless UTF-8 does. */
  encoding?: string;
}

/** Adjacent string literals (5.1.1.2). An unknown macro among them is taken for one too. */
export interface ConcatenatedString extends NodeBase {
  /** The kind of node. */
  type: "ConcatenatedString";
  /** The literals that are joined, in order. */
  parts: (StringLiteral | MacroInvocation)[];
}
