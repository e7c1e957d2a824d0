/** What the page says about itself: the status line, the list of problems, and notices. */
import type { Analysis, Problem } from "../protocol.ts";
import { button, counted, find, html } from "./dom.ts";
import type { Editor } from "./editor.ts";

const MOST_LISTED = 100;

export function showStatus(state: "busy" | "ready" | "failed", text?: string): void {
  document.body.dataset.state = state;
  if (text) find("status", HTMLElement).textContent = text;
}

export function summaryOf({ ambiguities, problems, milliseconds }: Analysis): string {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  return [
    counted(ambiguities.length, "ambiguity", "ambiguities"),
    errors > 0 ? counted(errors, "error") : "no errors",
    ...(warnings > 0 ? [counted(warnings, "warning")] : []),
    `${Math.ceil(milliseconds).toLocaleString("en")} ms`,
  ].join(" · ");
}

export function showProblems(problems: Problem[], editor: Editor): void {
  const items = problems.slice(0, MOST_LISTED).map((problem) =>
    button(
      { class: `problem ${problem.severity}` },
      () => editor.edit(problem),
      html("span", { class: "severity" }, `${problem.severity} `),
      html("span", { class: "line" }, `line ${editor.lineAt(problem.from)} `),
      html("span", {}, problem.message),
    )
  );
  const rest = problems.length - items.length;
  if (rest > 0) items.push(html("p", { class: "problem" }, `and ${rest} more in the editor`));
  find("problems", HTMLElement).replaceChildren(...items.map((item) => html("li", {}, item)));
}

/** Shows one notice for each topic, until it is dismissed or withdrawn. */
export function notify(topic: "link" | "worker", text: string, retry?: () => void): void {
  withdraw(topic);
  const close = (): void => {
    withdraw(topic);
    retry?.();
  };
  find("notices", HTMLElement).append(html(
    "div",
    { id: `notice-${topic}`, class: "notice" },
    html("p", {}, text),
    button({ class: "control" }, close, retry ? "Try again" : "Dismiss"),
  ));
}

export function withdraw(topic: "link" | "worker"): void {
  document.getElementById(`notice-${topic}`)?.remove();
}
