import type { FlatTree } from "./syntax_tree.ts";

/** The most that the cache holds, in bytes: the headers of a large project's file must fit. */
const CAPACITY = 32 * 1024 * 1024;
/** It holds less where that would be more than this share of `limits.memory`. */
const SHARE_OF_MEMORY = 1 / 16;
const LARGEST_WINDOW = 128 * 1024;

/** The trees of the windows parsed last, by their text. Headers make the same windows every time. */
export class WindowCache {
  private readonly entries = new Map<string, { key: string; tree: FlatTree }>();
  private size = 0;
  private capacity = CAPACITY;

  fitWithin(memory: number): void {
    this.capacity = Math.min(CAPACITY, SHARE_OF_MEMORY * memory);
  }

  /** The tree of `text` in the dialect whose key is `dialect`, from the cache or else from `parse`. */
  treeOf(dialect: string, text: string, parse: () => FlatTree | null): FlatTree | null {
    if (text.length > LARGEST_WINDOW) return parse();
    // Joining copies the text, so that a key does not keep its whole file alive as a slice would.
    const key = [dialect, text].join(" ");
    const known = this.entries.get(key);
    if (known) {
      this.entries.delete(key);
      this.entries.set(known.key, known);
      return known.tree;
    }
    const tree = parse();
    if (tree) this.add(key, tree);
    return tree;
  }

  private add(key: string, tree: FlatTree): void {
    this.entries.set(key, { key, tree });
    this.size += sizeOf(key, tree);
    if (this.size <= this.capacity) return;
    for (const oldest of this.entries.values()) {
      if (this.size <= this.capacity * 0.9) break;
      this.entries.delete(oldest.key);
      this.size -= sizeOf(oldest.key, oldest.tree);
    }
  }
}

function sizeOf(key: string, tree: FlatTree): number {
  const overhead = 400;
  return overhead + 2 * key.length + tree.records.byteLength + 8 * tree.directives.length;
}
