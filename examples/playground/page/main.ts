/** Starts the page, and connects its toolbar and its address to the workbench. */
import type { Input } from "../protocol.ts";
import { find } from "./dom.ts";
import { EXAMPLES } from "./examples.ts";
import { DIALECTS, fromFragment, STANDARDS, TARGETS, toFragment } from "./link.ts";
import { notify, withdraw } from "./messages.ts";
import { setUpTheme } from "./theme.ts";
import { Workbench } from "./workbench.ts";

const examples = find("example", HTMLSelectElement);
const standards = find("standard", HTMLSelectElement);
const targets = find("target", HTMLSelectElement);
const dialects = find("dialect", HTMLSelectElement);
const infer = find("infer", HTMLInputElement);
const share = find("share", HTMLButtonElement);

/** The input that the address is being brought up to date with. */
let latest: Input | undefined;

const workbench = new Workbench(() => {
  const input = currentInput();
  examples.value = EXAMPLES.find(({ source }) => source === input.source)?.title ?? "";
  // The address stays plain until there is something to keep.
  if (latest) keepInAddress(input);
  latest = input;
  return input;
});

function currentInput(): Input {
  const std = STANDARDS[standards.selectedIndex];
  const [target, dialect] = [targets, dialects]
    .map(({ selectedIndex, value }) => selectedIndex > 0 ? value : undefined);
  return { source: workbench.editor.text, std, target, dialect, infer: infer.checked };
}

function open(input: Input, cursor?: number): void {
  standards.value = input.std;
  targets.value = input.target ?? TARGETS[0];
  dialects.value = input.dialect ?? "";
  infer.checked = input.infer;
  workbench.open(input.source, cursor);
}

/** Returns whether the input fits in a link. */
async function keepInAddress(input: Input): Promise<boolean> {
  const { hash } = location;
  const fragment = await toFragment(input);
  // A link that was followed meanwhile must not be overwritten before it is read.
  if (input === latest && location.hash === hash) {
    history.replaceState(null, "", fragment ?? location.pathname + location.search);
  }
  return fragment !== null;
}

async function openAddress(): Promise<void> {
  const isLink = location.hash.length > 1;
  const input = isLink ? await fromFragment(location.hash) : null;
  withdraw("link");
  if (input) return open(input);
  if (isLink) {
    notify("link", "This link is damaged or cut short, so its text could not be restored.");
  }
  if (!latest) open(EXAMPLES[0]);
}

async function copyLink(): Promise<void> {
  withdraw("link");
  if (!await keepInAddress(latest = currentInput())) {
    return notify("link", "This text is too long for a link.");
  }
  try {
    await navigator.clipboard.writeText(location.href);
    share.textContent = "Copied ✓";
    setTimeout(() => share.textContent = "Copy link", 1500);
  } catch {
    notify("link", "The browser refused the clipboard. Copy the link from the address bar.");
  }
}

examples.append(...EXAMPLES.map(({ title }) => new Option(title)));
examples.addEventListener("change", () => {
  const example = EXAMPLES.find(({ title }) => title === examples.value);
  if (example) open(example, example.cursor);
});
standards.append(...STANDARDS.map((std) => new Option(std)));
standards.value = EXAMPLES[0].std;
targets.append(...TARGETS.map((name) => new Option(name)));
dialects.append(...DIALECTS.map((name) => new Option(name)));
for (const control of [standards, targets, dialects, infer]) {
  control.addEventListener("change", () => workbench.refresh());
}
share.addEventListener("click", copyLink);
find("previous", HTMLButtonElement).addEventListener("click", () => workbench.step(-1));
find("next", HTMLButtonElement).addEventListener("click", () => workbench.step(1));
find("ambiguities", HTMLElement).addEventListener("keydown", (event) => {
  if (event.altKey || (event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return;
  event.preventDefault();
  workbench.step(event.key === "ArrowLeft" ? -1 : 1);
});
addEventListener("hashchange", openAddress);
setUpTheme();
await openAddress();
