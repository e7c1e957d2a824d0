/** The type and value at the cursor, and the layout of a struct. */
import type { LayoutDrawing, Meaning } from "../protocol.ts";
import { counted, find, html, scrollWithin } from "./dom.ts";

export function showMeaning(meaning: Meaning | null): void {
  const body = find("meaning", HTMLElement);
  if (!meaning) {
    const hint = "No type is known here. Put the cursor on an expression, a name or a struct.";
    return body.replaceChildren(html("p", { class: "empty" }, hint));
  }
  const { code, type, resolved, converted, value, size, layout } = meaning;
  const facts = Object.entries({
    type,
    "that is": resolved,
    "converted to": converted,
    value,
    size: size === null ? null : counted(size, "byte"),
  }).map(([term, text]) =>
    text !== null && html("div", {}, html("dt", {}, `${term} `), html("dd", {}, text))
  );
  body.replaceChildren(
    html(
      "div",
      { class: "facts" },
      html("code", { class: "subject" }, code),
      html("dl", {}, ...facts),
    ),
    ...layout ? [figure(layout)] : [],
  );
  const current = body.querySelector(".cell.current");
  if (current) scrollWithin(body, current, 8);
}

function figure({ name, summary, rows, omitted }: LayoutDrawing): HTMLElement {
  const lines = rows.map(({ offset, cells }) =>
    html(
      "div",
      { class: "memory" },
      html("span", { class: "line" }, offset.toLocaleString("en")),
      html(
        "div",
        { class: "cells" },
        ...cells.map(({ kind, label, title, share }) =>
          html(
            "span",
            {
              class: `cell ${kind}`,
              role: "img",
              "aria-label": title,
              title,
              style: `width: ${100 * share}%`,
            },
            label,
          )
        ),
      ),
    )
  );
  return html(
    "figure",
    {},
    html("figcaption", {}, html("code", {}, name), ` ${summary}`),
    ...lines,
    omitted > 0 && html("p", { class: "line" }, `and ${counted(omitted, "more row")}`),
  );
}
