/// <reference lib="dom" />
/** Makes and finds elements. Strings only ever become text nodes, so C that holds HTML stays text. */

type Content = Node | string | null | false;
type Attributes = Record<string, string | number | boolean>;

function fill<Made extends Element>(made: Made, attributes: Attributes, content: Content[]): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  for (const child of content) if (child) made.append(child);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, content);
}

export function svg(tag: string, attributes: Attributes = {}, ...content: Content[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);
}

export function button(
  attributes: Attributes,
  act: () => void,
  ...content: Content[]
): HTMLElement {
  const made = html("button", { type: "button", ...attributes }, ...content);
  made.addEventListener("click", act);
  return made;
}

export function find<Found extends HTMLElement>(id: string, kind: new () => Found): Found {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`index.html lacks the element #${id}`);
  return found;
}

/** Brings `child` into view. Unlike `scrollIntoView`, it never moves the page around `scroller`. */
export function scrollWithin(scroller: Element, child: Element, margin: number): void {
  const [outer, inner] = [scroller.getBoundingClientRect(), child.getBoundingClientRect()];
  const distance = (before: number, after: number): number =>
    before < margin ? before - margin : Math.max(0, Math.min(before - margin, margin - after));
  scroller.scrollBy(
    distance(inner.left - outer.left, outer.right - inner.right),
    distance(inner.top - outer.top, outer.bottom - inner.bottom),
  );
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}
