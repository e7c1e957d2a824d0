/** The syntax tree, as one stop for Tab with the usual arrow keys of a tree view. */
import type { Row, Rows } from "../protocol.ts";
import { find, html, scrollWithin } from "./dom.ts";
import type { Editor } from "./editor.ts";

export class TreePanel {
  readonly #tree = find("tree", HTMLElement);
  readonly #editor: Editor;
  readonly #toggle: (id: string) => void;
  #rows: Row[] = [];
  #current = 0;

  constructor(editor: Editor, toggle: (id: string) => void) {
    this.#editor = editor;
    this.#toggle = toggle;
    this.#tree.addEventListener("keydown", (event) => {
      const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey;
      if (isPlain && this.#rows.length > 0 && this.#press(event.key)) event.preventDefault();
    });
    for (const name of ["pointerleave", "blur"]) {
      this.#tree.addEventListener(name, () => editor.point(null));
    }
  }

  show({ rows, current }: Rows): void {
    this.#rows = rows;
    this.#tree.replaceChildren(...rows.map((row, index) => this.#render(row, index)));
    this.#tree.removeAttribute("aria-activedescendant");
    if (rows.length > 0) this.#highlight(Math.max(0, rows.findIndex(({ id }) => id === current)));
  }

  #render({ id, depth, key, type, detail, range, state }: Row, index: number): HTMLElement {
    const arrow = html("span", { class: "arrow", "aria-hidden": true });
    const item = html(
      "div",
      { id: `row${id}`, class: `row ${state}`, role: "treeitem", "aria-level": depth + 1 },
      html(
        "span",
        { class: "words" },
        arrow,
        key && html("span", { class: "key" }, `${key} `),
        html("span", { class: "node-type" }, type),
        detail && html("span", { class: "detail" }, ` ${detail}`),
      ),
    );
    if (state === "open" || state === "closed") item.ariaExpanded = String(state === "open");
    item.style.setProperty("--depth", String(depth));
    item.addEventListener("pointermove", () => this.#editor.point(depth > 0 ? range : null));
    item.addEventListener("click", ({ target }) => {
      this.#go(index);
      if (state === "open" ? target === arrow : state !== "leaf") this.#toggle(id);
    });
    return item;
  }

  #highlight(index: number): void {
    this.#tree.children[this.#current]?.removeAttribute("aria-selected");
    this.#current = index;
    const item = this.#tree.children[index];
    item.ariaSelected = "true";
    this.#tree.setAttribute("aria-activedescendant", item.id);
    scrollWithin(this.#tree, item.children[0], 56);
  }

  #go(index: number): void {
    if (index < 0 || index >= this.#rows.length) return;
    this.#highlight(index);
    const { range, depth } = this.#rows[index];
    this.#editor.point(depth > 0 ? range : null);
    if (range) this.#editor.moveTo(range);
  }

  /** Returns whether the key means anything here. */
  #press(key: string): boolean {
    const at = this.#current;
    const { id, depth, range, state } = this.#rows[at];
    switch (key) {
      case "ArrowDown":
      case "ArrowUp":
        this.#go(key === "ArrowDown" ? at + 1 : at - 1);
        return true;
      case "Home":
      case "End":
        this.#go(key === "Home" ? 0 : this.#rows.length - 1);
        return true;
      case "ArrowRight":
        if (state === "open") this.#go(at + 1);
        else if (state !== "leaf") this.#toggle(id);
        return true;
      case "ArrowLeft":
        if (state === "open") this.#toggle(id);
        else this.#go(this.#rows.slice(0, at).findLastIndex((row) => row.depth < depth));
        return true;
      case "Enter":
        if (range) this.#editor.edit(range);
        else this.#toggle(id);
        return true;
      default:
        return false;
    }
  }
}
