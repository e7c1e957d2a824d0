/** The CodeMirror editor, with its marks for ambiguities, types and problems. */
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import {
  bracketMatching,
  indentOnInput,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Ambiguity, Analysis, Range } from "../protocol.ts";

export interface EditorEvents {
  /** `moved` leads from an offset in the old text to the same place in the new. */
  edited(moved: (offset: number) => number): void;
  /** The user moved the cursor. */
  moved(selection: Range): void;
  /** The user asked for the next ambiguity, or the one before. */
  stepped(step: 1 | -1): void;
}

type Mark = Range & { class: string };

/** Colours tokens only. Which names are types is for clearc to say, whatever they end in. */
const TOKENS = StreamLanguage.define({
  ...c,
  token(stream, state): string | null {
    const style = c.token(stream, state);
    if (style !== "type") return style;
    return stream.current().endsWith("_t") ? null : "keyword";
  },
});

/** From the inside out: where marks overlap, the inner one is cut in two. */
const LAYERS = ["typeNames", "pointed", "declaration", "ambiguities", "chosen"] as const;
type Layer = typeof LAYERS[number];

const setLayer = StateEffect.define<{ layer: Layer; marks: DecorationSet }>();
const byProgram = Annotation.define<true>();

function layerField(layer: Layer): StateField<DecorationSet> {
  return StateField.define({
    create: () => Decoration.none,
    update(marks, { changes, effects }): DecorationSet {
      for (const effect of effects) {
        if (effect.is(setLayer) && effect.value.layer === layer) return effect.value.marks;
      }
      return marks.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

/** The classes that colour whatever stands for an ambiguity. */
export function classesOf({ isType, basis }: Ambiguity): string {
  return `${isType ? "as-type" : "as-value"} ${basis}`;
}

export class Editor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, events: EditorEvents) {
    const step = (by: 1 | -1) => (): boolean => {
      events.stepped(by);
      return true;
    };
    this.#view = new EditorView({
      parent,
      extensions: [
        lintGutter(),
        lineNumbers(),
        history(),
        indentOnInput(),
        bracketMatching(),
        TOKENS,
        syntaxHighlighting(classHighlighter),
        LAYERS.map(layerField),
        // Tab is left to the browser, so that the keyboard can leave the editor.
        keymap.of([
          { key: "F2", run: step(1), shift: step(-1) },
          { key: "F8", run: nextDiagnostic },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        EditorView.contentAttributes.of({ "aria-label": "C source" }),
        EditorView.updateListener.of(({ docChanged, selectionSet, changes, transactions }) => {
          if (docChanged) {
            events.edited((offset) => changes.mapPos(Math.min(offset, changes.length)));
          } else if (selectionSet && !transactions.some((each) => each.annotation(byProgram))) {
            events.moved(this.selection);
          }
        }),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** The change can be undone, unless it fills an empty editor. */
  set text(insert: string) {
    const to = this.#view.state.doc.length;
    this.#view.dispatch({
      changes: { from: 0, to, insert },
      selection: { anchor: 0 },
      scrollIntoView: to > 0,
      annotations: [Transaction.addToHistory.of(to > 0), isolateHistory.of("full")],
    });
  }

  get selection(): Range {
    const { from, to } = this.#view.state.selection.main;
    return { from, to };
  }

  lineAt(offset: number): number {
    return this.#view.state.doc.lineAt(this.#clamp(offset)).number;
  }

  show({ ambiguities, typeNames, problems }: Analysis): void {
    this.#mark("typeNames", typeNames.map((range) => ({ ...range, class: "type-name" })));
    this.#mark(
      "ambiguities",
      ambiguities.map((each) => ({ ...each, class: `ambiguity ${classesOf(each)}` })),
    );
    const diagnostics = problems.map(({ from, to, severity, message, code }) => (
      { from: this.#clamp(from), to: this.#clamp(to), severity, message, source: code }
    ));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  showChosen(ambiguity: Ambiguity | null, declaration: Range | null): void {
    const classes = ambiguity ? classesOf(ambiguity) : "";
    this.#mark("chosen", ambiguity ? [{ ...ambiguity, class: `chosen ${classes}` }] : []);
    this.#mark("declaration", declaration ? [{ ...declaration, class: `decider ${classes}` }] : []);
  }

  /** Shades the text of the node that is pointed at in a panel. */
  point(range: Range | null): void {
    this.#mark("pointed", range ? [{ ...range, class: "pointed" }] : []);
  }

  /** Puts the cursor before a range, without an event and without scrolling the page. */
  moveTo({ from, to }: Range): void {
    const anchor = this.#clamp(from);
    this.#view.dispatch({ selection: { anchor }, annotations: byProgram.of(true) });
    const { scrollDOM, contentDOM, defaultCharacterWidth, state } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(anchor);
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight - 24) {
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
    }
    const line = state.doc.lineAt(anchor);
    const [left, right] = [anchor, Math.min(to, line.to) + 2]
      .map((offset) => (offset - line.from) * defaultCharacterWidth);
    const room = scrollDOM.clientWidth - contentDOM.offsetLeft;
    scrollDOM.scrollLeft = Math.min(left, right - room);
  }

  /** Selects a range as the user would, and gives the editor the keyboard. */
  edit({ from, to }: Range): void {
    this.#view.focus();
    const selection = { anchor: this.#clamp(from), head: this.#clamp(to) };
    this.#view.dispatch({ selection, scrollIntoView: true });
  }

  /** A panel can hold a range from before the last edit. */
  #clamp(offset: number): number {
    return Math.min(offset, this.#view.state.doc.length);
  }

  #mark(layer: Layer, marks: Mark[]): void {
    const ranges = marks
      .filter(({ from, to }) => from < this.#clamp(to))
      .map((mark) => Decoration.mark({ class: mark.class }).range(mark.from, this.#clamp(mark.to)));
    this.#view.dispatch({ effects: setLayer.of({ layer, marks: Decoration.set(ranges, true) }) });
  }
}
