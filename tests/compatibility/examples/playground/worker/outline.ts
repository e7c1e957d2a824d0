/**
 * The syntax tree as the page shows it: a list of the rows that are open. A file can have a million
 * nodes, so an entry gets its children only when they are needed, and shows a long list of them a
 * stretch at a time. Nodes that stand in headers are left out.
 */
import type { Range, Row, Rows } from "../protocol.ts";
import type { Parsed } from "./analysis.ts";
import { type AnyNode, childrenOf, detailOf } from "./nodes.ts";
import { shorten } from "./wording.ts";

const STRETCH = 100;
/** `a + b + ...` is as deep as it is long, and the cursor should not open thousands of rows. */
const DEEPEST_REVEALED = 100;

interface Entry {
  id: string;
  key: string;
  node: AnyNode;
  range: Range;
  parent: Entry | null;
  depth: number;
  children?: Entry[];
  /** What the cursor opened closes again when it moves on. */
  openedBy?: "cursor" | "user";
  /** The indexes of the children that are shown. */
  shown: Range;
}

export class Outline {
  readonly #parsed: Parsed;
  readonly #entries: Entry[] = [];
  readonly #root: Entry;

  #revealed: Entry[] = [];

  constructor(parsed: Parsed) {
    this.#parsed = parsed;
    this.#root = this.#add("", parsed.resolved.ast, { from: 0, to: parsed.source.length }, null);
  }

  reveal(range: Range): Rows {
    for (const entry of this.#revealed) if (entry.openedBy === "cursor") entry.openedBy = undefined;
    this.#revealed = [];
    const found = this.#smallestHolding(range);
    for (let entry: Entry | null = found; entry; entry = entry.parent) {
      entry.openedBy ??= "cursor";
      this.#revealed.push(entry);
      if (!entry.parent) break;
      const index = this.#children(entry.parent).indexOf(entry);
      if (index < entry.parent.shown.from || index >= entry.parent.shown.to) {
        entry.parent.shown = { from: Math.max(0, index - STRETCH / 2), to: index + STRETCH / 2 };
      }
    }
    return this.#rows(found);
  }

  /** Opens or closes a node's row, or fills a gap's row with the next stretch. */
  toggle(id: string): Rows {
    const [index, side] = id.split("-");
    // A click can land on a row of the tree before this one.
    const entry = this.#entries[Number(index)] ?? this.#root;
    if (side !== "from" && side !== "to") {
      entry.openedBy = entry.openedBy ? undefined : "user";
      return this.#rows(entry);
    }
    const { from, to } = entry.shown;
    entry.shown[side] = side === "from" ? Math.max(0, from - STRETCH) : to + STRETCH;
    return this.#rows(this.#children(entry)[side === "from" ? from - 1 : to] ?? entry);
  }

  #add(key: string, node: AnyNode, range: Range, parent: Entry | null): Entry {
    const id = String(this.#entries.length);
    const depth = parent ? parent.depth + 1 : 0;
    const entry = { id, key, node, range, parent, depth, shown: { from: 0, to: STRETCH } };
    this.#entries.push(entry);
    return entry;
  }

  #children(parent: Entry): Entry[] {
    return parent.children ??= childrenOf(parent.node).flatMap(({ key, node }) => {
      const range = this.#parsed.rangeOf(node);
      return range ? [this.#add(key, node, range, parent)] : [];
    });
  }

  /** Siblings from one macro call share its range, so more than one path has to be followed. */
  #smallestHolding({ from, to }: Range): Entry {
    const size = ({ range }: Entry): number => range.to - range.from;
    let best = this.#root;
    const queue = [best];
    for (const entry of queue) {
      if (size(entry) < size(best) || best === this.#root) best = entry;
      if (entry.depth >= DEEPEST_REVEALED) continue;
      const holding = this.#children(entry).filter(({ range }) =>
        range.from <= from && to <= range.to
      );
      // Between two nodes, the cursor belongs to the one that it stands before.
      const ahead = holding.filter(({ range }) => from < range.to);
      for (const child of ahead.length > 0 ? ahead : holding) queue.push(child);
    }
    return best;
  }

  #rows(current: Entry): Rows {
    const rows: Row[] = [];
    const gap = (parent: Entry, side: keyof Range, count: number): void => {
      if (count <= 0) return;
      const id = `${parent.id}-${side}`;
      const detail = `${count.toLocaleString("en")} more`;
      rows.push({
        id,
        depth: parent.depth + 1,
        key: "",
        type: "",
        detail,
        range: null,
        state: "gap",
      });
    };
    const visit = (entry: Entry): void => {
      const { id, depth, key, node, range, shown, openedBy } = entry;
      const children = this.#children(entry);
      const state = children.length === 0 ? "leaf" : openedBy ? "open" : "closed";
      const detail = state === "closed" && depth > 0
        ? this.#parsed.ambiguous.text.slice(node.start, node.end)
        : detailOf(node);
      rows.push({ id, depth, key, type: node.type, detail: shorten(detail, 40), range, state });
      if (state !== "open") return;
      gap(entry, "from", shown.from);
      children.slice(shown.from, shown.to).forEach(visit);
      gap(entry, "to", children.length - shown.to);
    };
    visit(this.#root);
    return { rows, current: current.id };
  }
}
