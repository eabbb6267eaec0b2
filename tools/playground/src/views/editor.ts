/** The model's text with line numbers, or a read-only excerpt of a file. Undo also brings back a replaced model. */
import { history, historyKeymap, isolateHistory, standardKeymap } from "@codemirror/commands";
import { EditorState, type Extension, type Line, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Excerpt } from "../background/excerpt.js";
import { highlighting } from "./highlighting.js";

const faultyLine = Decoration.line({ class: "faulty-line" });
const setFault = StateEffect.define<Line | undefined>();
const fault = StateField.define({
  create: () => Decoration.none,
  update(marked, { effects, changes }) {
    const effect = effects.find((candidate) => candidate.is(setFault));
    if (!effect) return marked.map(changes);
    return effect.value ? Decoration.set(faultyLine.range(effect.value.from)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

const COMMON: Extension = [
  fault,
  highlighting,
  highlightSpecialChars(),
  EditorView.lineWrapping,
  keymap.of([...standardKeymap, ...historyKeymap]),
  EditorView.contentAttributes.of({ "aria-label": "Model text" }),
  // The page opens a dropped file. Left alone, the editor would paste it.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
];

export class Editor {
  private readonly view: EditorView;
  /** The editable text with its history, while an excerpt is shown instead. */
  private setAside: EditorState | undefined;
  private firstLine = 1;

  constructor(parent: HTMLElement, onEdit: () => void) {
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged && !transactions.some((transaction) => transaction.isUserEvent("load"))) onEdit();
    });
    const hint = placeholder("Type a model in the LP or MPS format.");
    this.view = new EditorView({ parent, extensions: [COMMON, lineNumbers(), history(), hint, listener] });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  showText(text: string): void {
    const { view } = this;
    if (this.setAside) view.setState(this.setAside);
    this.setAside = undefined;
    this.firstLine = 1;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: setFault.of(undefined),
      annotations: isolateHistory.of("full"),
      userEvent: "load",
    });
    view.scrollDOM.scrollTo(0, 0);
  }

  showExcerpt({ text, firstLine }: Excerpt): void {
    this.setAside ??= this.view.state;
    this.firstLine = firstLine;
    const numbers = lineNumbers({ formatNumber: (line) => String(line + firstLine - 1) });
    this.view.setState(EditorState.create({ doc: text, extensions: [COMMON, numbers, EditorState.readOnly.of(true)] }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  markFault(line: number | undefined): void {
    this.view.dispatch({ effects: setFault.of(line === undefined ? undefined : this.lineAt(line)) });
  }

  /** Scrolls to a line and puts the cursor there. */
  reveal(line: number): void {
    const { from } = this.lineAt(line);
    this.view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  }

  focus(): void {
    this.view.focus();
  }

  private lineAt(line: number): Line {
    const { doc } = this.view.state;
    return doc.line(Math.min(Math.max(1, line - this.firstLine + 1), doc.lines));
  }
}
