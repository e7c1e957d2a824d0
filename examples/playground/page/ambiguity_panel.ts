/** The list of ambiguities, and the two readings of the chosen one. */
import type { Ambiguity, Excerpt, Explanation, Range, Reading } from "../protocol.ts";
import { diagram } from "./diagram.ts";
import { button, find, html, scrollWithin } from "./dom.ts";
import { classesOf, type Editor } from "./editor.ts";

/** How many ambiguities are listed on each side of the chosen one. */
const NEIGHBOURS = 20;

export class AmbiguityPanel {
  readonly #list = find("ambiguities", HTMLElement);
  readonly #body = find("explanation", HTMLElement);
  readonly #editor: Editor;
  readonly #pick: (index: number) => void;

  constructor(editor: Editor, pick: (index: number) => void) {
    this.#editor = editor;
    this.#pick = pick;
  }

  showEmpty(...message: (Node | string)[]): void {
    this.#showPosition("", false);
    this.#list.replaceChildren();
    this.#body.replaceChildren(html("p", { class: "empty" }, ...message));
  }

  show(ambiguities: Ambiguity[], chosen: number, explanation: Explanation): void {
    const total = ambiguities.length.toLocaleString("en");
    this.#showPosition(`${(chosen + 1).toLocaleString("en")} of ${total}`, true);
    this.#showList(ambiguities, chosen);
    const { name, reason, macro, declaration, readings } = explanation;
    const cards = readings.map((each) => this.#card(each, readings.length > 1 ? name : null));
    this.#body.replaceChildren(
      html("div", { class: "readings" }, ...cards),
      html(
        "div",
        { class: `reason ${classesOf(ambiguities[chosen])}` },
        html("p", {}, html("code", { class: "name" }, name), ` ${reason}`),
        declaration && this.#excerpt(declaration),
        macro &&
          html("p", { class: "aside" }, "From a call of the macro ", html("code", {}, macro)),
      ),
    );
  }

  #showPosition(text: string, canStep: boolean): void {
    find("position", HTMLElement).textContent = text;
    for (const id of ["previous", "next"]) find(id, HTMLButtonElement).disabled = !canStep;
  }

  /** The list is one stop for Tab; the arrow keys move within it. */
  #showList(ambiguities: Ambiguity[], chosen: number): void {
    const hadFocus = this.#list.contains(document.activeElement);
    const first = Math.max(0, chosen - NEIGHBOURS);
    const chips = ambiguities.slice(first, chosen + NEIGHBOURS + 1).map((ambiguity, offset) => {
      const isChosen = first + offset === chosen;
      return button(
        {
          class: `chip ${classesOf(ambiguity)}`,
          role: "tab",
          "aria-selected": isChosen,
          "aria-controls": "explanation",
          tabindex: isChosen ? 0 : -1,
        },
        () => this.#pick(first + offset),
        html("span", { class: "line" }, `${this.#editor.lineAt(ambiguity.from)} `),
        html("code", {}, ambiguity.code),
      );
    });
    this.#list.replaceChildren(...chips);
    if (hadFocus) chips[chosen - first].focus({ preventScroll: true });
    scrollWithin(this.#list, chips[chosen - first], 48);
  }

  /** `name` is the one that decides between two readings. */
  #card({ title, isType, chosen, code, sketch }: Reading, name: string | null): HTMLElement {
    const point = (range: Range | null): void => this.#editor.point(range);
    return html(
      "article",
      { class: `reading ${isType ? "as-type" : "as-value"} ${chosen ? "won" : "lost"}` },
      html(
        "header",
        {},
        html("h3", {}, title),
        html("span", { class: "verdict" }, chosen ? "✓ chosen" : "not chosen"),
        name &&
          html("p", {}, "if ", html("code", {}, name), isType ? " is a type" : " is not a type"),
      ),
      html("div", { class: "drawing" }, diagram(sketch, point)),
      html("code", { class: "printed" }, code),
    );
  }

  #excerpt({ place, before, name, after, range }: Excerpt): HTMLElement {
    const content = [
      html("span", { class: "line" }, `${place} `),
      html("code", {}, before, html("mark", {}, name), after),
    ];
    if (!range) return html("div", { class: "excerpt" }, ...content);
    const attributes = { class: "excerpt", title: "Go to the declaration" };
    return button(attributes, () => this.#editor.edit(range), ...content);
  }
}
