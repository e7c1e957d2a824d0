/** Keeps the editor, the worker and the panels in step. */
import type { Ambiguity, Analysis, Input, Range } from "../protocol.ts";
import { AmbiguityPanel } from "./ambiguity_panel.ts";
import { find, html } from "./dom.ts";
import { Editor } from "./editor.ts";
import { Engine } from "./engine.ts";
import { notify, showProblems, showStatus, summaryOf, withdraw } from "./messages.ts";
import { TreePanel } from "./tree_panel.ts";
import { showMeaning } from "./type_panel.ts";

const TYPING_PAUSE_MILLISECONDS = 120;
const NOTHING: Analysis = { ambiguities: [], problems: [], typeNames: [], milliseconds: 0 };

export class Workbench {
  readonly editor: Editor = new Editor(find("editor", HTMLElement), {
    edited: (moved) => {
      this.#anchor = moved(this.#anchor);
      this.refresh(TYPING_PAUSE_MILLISECONDS);
    },
    moved: (selection) => this.#follow(selection),
    stepped: (by) => this.#stepFromCursor(by),
  });
  readonly #engine = new Engine((reason) => this.#fail(reason));
  readonly #ambiguityPanel = new AmbiguityPanel(this.editor, (index) => this.#pick(index));
  readonly #treePanel = new TreePanel(this.editor, (id) => this.#showRows("toggle", id));
  readonly #takeInput: () => Input;

  /** Counts changes to the input, so that an answer about an older one is dropped. */
  #version = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Null while the text is newer than what the worker holds. */
  #ambiguities: Ambiguity[] | null = null;
  #chosen = 0;
  /** Where the chosen ambiguity starts, so that it stays chosen while the text around it changes. */
  #anchor = 0;
  #isNewText = false;

  /** `takeInput` is called once for each parse. */
  constructor(takeInput: () => Input) {
    this.#takeInput = takeInput;
  }

  /** Without `cursor`, the text opens at its first ambiguity. */
  open(source: string, cursor?: number): void {
    this.editor.text = source;
    if (cursor !== undefined) this.editor.moveTo({ from: cursor, to: cursor });
    this.#isNewText = cursor === undefined;
    this.refresh();
  }

  refresh(delay = 0): void {
    this.#version++;
    this.#ambiguities = null;
    showStatus("busy");
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#analyze(), delay);
  }

  step(by: 1 | -1): void {
    const count = this.#ambiguities?.length;
    if (count) this.#pick((this.#chosen + by + count) % count);
  }

  #stepFromCursor(by: 1 | -1): void {
    const ambiguities = this.#ambiguities;
    if (!ambiguities?.length) return;
    const cursor = this.editor.selection.from;
    // Several can start at one macro call, and only their order tells them apart.
    if (cursor === ambiguities[this.#chosen].from) return this.step(by);
    const index = by > 0
      ? ambiguities.findIndex(({ from }) => from > cursor)
      : ambiguities.findLastIndex(({ from }) => from < cursor);
    this.#pick(index >= 0 ? index : by > 0 ? 0 : ambiguities.length - 1);
  }

  async #analyze(): Promise<void> {
    const version = this.#version;
    const analysis = await this.#engine.call("analyze", this.#takeInput());
    if (!analysis || version !== this.#version) return;
    const { ambiguities } = analysis;
    this.#ambiguities = ambiguities;
    withdraw("worker");
    this.editor.show(analysis);
    showProblems(analysis.problems, this.editor);
    const isNewText = this.#isNewText;
    this.#isNewText = false;
    if (ambiguities.length === 0) {
      this.editor.showChosen(null, null);
      this.#ambiguityPanel.showEmpty(
        "Nothing here has two readings. Try ",
        html("code", {}, "sizeof(x)"),
        " or ",
        html("code", {}, "(x) - 1"),
        ", or choose an example.",
      );
      await this.#reveal(this.editor.selection);
    } else if (isNewText) {
      await this.#pick(0);
    } else {
      const { selection } = this.editor;
      const kept = ambiguities.findIndex(({ from }) => from >= this.#anchor);
      const index = innermost(ambiguities, selection) ?? (kept < 0 ? ambiguities.length - 1 : kept);
      await Promise.all([this.#explain(index), this.#reveal(selection)]);
    }
    if (version === this.#version) showStatus("ready", summaryOf(analysis));
  }

  #follow(selection: Range): void {
    if (!this.#ambiguities) return;
    const index = innermost(this.#ambiguities, selection);
    if (index !== undefined && index !== this.#chosen) this.#explain(index);
    this.#reveal(selection);
  }

  async #pick(index: number): Promise<void> {
    if (!this.#ambiguities) return;
    const { from, to } = this.#ambiguities[index];
    this.editor.moveTo({ from, to });
    await Promise.all([this.#explain(index), this.#reveal({ from, to })]);
  }

  async #explain(index: number): Promise<void> {
    const ambiguities = this.#ambiguities;
    if (!ambiguities) return;
    this.#chosen = index;
    this.#anchor = ambiguities[index].from;
    const explanation = await this.#engine.call("explain", index);
    if (!explanation || ambiguities !== this.#ambiguities) return;
    this.editor.point(null);
    this.editor.showChosen(ambiguities[index], explanation.declaration?.range ?? null);
    this.#ambiguityPanel.show(ambiguities, index, explanation);
  }

  async #reveal(range: Range): Promise<void> {
    const ambiguities = this.#ambiguities;
    const [answer] = await Promise.all([
      ambiguities && this.#engine.call("inspect", range),
      this.#showRows("reveal", range),
    ]);
    if (answer && ambiguities === this.#ambiguities) showMeaning(answer.meaning);
  }

  async #showRows(...[method, argument]: ["reveal", Range] | ["toggle", string]): Promise<void> {
    const ambiguities = this.#ambiguities;
    const rows = ambiguities && await this.#engine.call(method, argument);
    if (rows && ambiguities === this.#ambiguities) this.#treePanel.show(rows);
  }

  #fail(reason: string): void {
    this.#version++;
    this.#ambiguities = null;
    this.editor.show(NOTHING);
    this.editor.showChosen(null, null);
    showProblems([], this.editor);
    this.#ambiguityPanel.showEmpty("The parser is not running.");
    this.#treePanel.show({ rows: [], current: "" });
    showMeaning(null);
    showStatus("failed", "The parser stopped");
    notify("worker", `The parser stopped: ${reason}. Your text is kept.`, () => this.refresh());
  }
}

/** The index of the smallest ambiguity that holds a selection. */
function innermost(ambiguities: Ambiguity[], selection: Range): number | undefined {
  let best: number | undefined;
  let size = Infinity;
  ambiguities.forEach(({ from, to }, index) => {
    if (from <= selection.from && selection.to <= to && to - from < size) {
      [best, size] = [index, to - from];
    }
  });
  return best;
}
