// Finds what lies nearest to a file: that which shares the most leading folders with it.

import { folderOf } from "../disk.ts";

/** The folders that hold a path, innermost first. Each ends in a slash, but for a last `""`. */
export function* foldersAbove(path: string): Generator<string> {
  for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder.slice(0, -1))) {
    yield folder;
  }
  yield "";
}

/** A folder, and all the items at any depth under it. */
export interface Neighbourhood<Item> {
  folder: string;
  items: Item[];
}

/** A question costs the depth of its path, however many items there are. */
export class ByFolder<Item> {
  readonly #folders = new Map<string, Neighbourhood<Item>>();

  constructor(items: Iterable<Item>, pathOf: (item: Item) => string) {
    for (const item of items) {
      for (const folder of foldersAbove(pathOf(item))) {
        const known = this.#folders.get(folder);
        if (known === undefined) this.#folders.set(folder, { folder, items: [item] });
        else known.items.push(item);
      }
    }
  }

  /** The innermost folder above `path` that holds any item. */
  nearest(path: string): Neighbourhood<Item> | undefined {
    for (const folder of foldersAbove(path)) {
      const found = this.#folders.get(folder);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

export function depthOf(path: string): number {
  return path.split("/").length;
}

/** The value of a key, made when it is first asked for. */
export function remembered<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const known = map.get(key);
  if (known !== undefined) return known;
  const value = make();
  map.set(key, value);
  return value;
}
