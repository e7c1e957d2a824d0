/** What every node has: its place, as UTF-16 offsets into the result's `text`. */
export interface NodeBase {
  /** The offset of the first character. */
  start: number;
  /** The offset after the last character. */
  end: number;
  /** Present if pragmas stand between this node's own tokens and children, where no item can. */
  pragmas?: PragmaDirective[];
}

/** A name that is not an expression: a tag, member, label, enumerator or old-style parameter. */
export interface Name extends NodeBase {
  /** The kind of node. */
  type: "Name";
  /** The identifier. A tag that an unknown macro makes, as in `struct NODE(a) *p`, is its whole call. */
  name: string;
}

/** A declaration or statement that could not be read. A diagnostic says why. */
export interface ErrorNode extends NodeBase {
  /** The kind of node. */
  type: "ErrorNode";
  /** The text that could not be read. */
  text: string;
}

/** `#pragma pack(1)` (6.10.8). */
export interface PragmaDirective extends NodeBase {
  /** The kind of node. */
  type: "PragmaDirective";
  /** What follows the word `pragma`. */
  text: string;
  /** Present in a node's `pragmas`: the word or character that comes next, such as `else`. */
  next?: { start: number; text: string };
}

/** A use of a macro whose definition was not seen, such as `API` or `NONNULL(1)`. */
export interface MacroInvocation extends NodeBase {
  /** The kind of node. */
  type: "MacroInvocation";
  /** The macro's name. */
  name: string;
  /** The unread text between the parentheses, or null if there are none. */
  argumentText: string | null;
}
