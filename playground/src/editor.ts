import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Span } from "hs-exactprint";
import { advanceColumn } from "../../src/syntax/source.js";
import type { Place, Problem } from "./problems.js";

export interface EditorSettings {
  readonly label: string;
  readonly extensions: Extension;
  readonly onChange: () => void;
  readonly onCursor?: () => void;
}

/** Spans to light, by the name of their CSS class. */
export type Lights = Readonly<Record<string, readonly Pick<Span, "startOffset" | "endOffset">[]>>;

const HASKELL = StreamLanguage.define({
  ...haskell,
  // The stock mode singles out the Prelude's names and qualifiers. Here all capitalised names look alike.
  token(stream, state) {
    const style = haskell.token(stream, state);
    return (style === "builtin" || style === "qualifier") && /^[A-Z]/.test(stream.current()) ? "type" : style;
  },
});

const setLights = StateEffect.define<DecorationSet>();

const lights = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lit, { effects, changes }) =>
    effects.find((effect) => effect.is(setLights))?.value ?? lit.map(changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

/** A box of Haskell. Tab is left to the browser, so that the keyboard can always leave it. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly history = new Compartment();

  constructor(parent: HTMLElement, { label, extensions, onChange, onCursor }: EditorSettings) {
    this.view = new EditorView({
      parent,
      extensions: [
        extensions,
        this.history.of(history()),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        highlightSpecialChars(),
        this.language.of(HASKELL),
        syntaxHighlighting(classHighlighter),
        lights,
        EditorState.tabSize.of(8),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged, selectionSet }) => {
          if (docChanged) onChange();
          else if (selectionSet) onCursor?.();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get selection(): { readonly from: number; readonly to: number } {
    return this.view.state.selection.main;
  }

  /** Replaces the text in one step that undo takes back. */
  setText(text: string, cursor = 0, end = cursor): void {
    const { state } = this.view;
    const insert = state.toText(text);
    this.view.dispatch({
      changes: insert.eq(state.doc) ? [] : { from: 0, to: state.doc.length, insert },
      selection: { anchor: Math.min(cursor, insert.length), head: Math.min(end, insert.length) },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
  }

  /** Leaves nothing to undo. */
  forgetHistory(): void {
    this.view.dispatch({ effects: this.history.reconfigure([]) });
    this.view.dispatch({ effects: this.history.reconfigure(history()) });
  }

  setColoured(isColoured: boolean): void {
    this.view.dispatch({ effects: this.language.reconfigure(isColoured ? HASKELL : []) });
  }

  light(spansByClass: Lights): void {
    const marks = Object.entries(spansByClass).flatMap(([name, spans]) =>
      spans
        .filter(({ startOffset, endOffset }) => startOffset < endOffset)
        .map(({ startOffset, endOffset }) => Decoration.mark({ class: name }).range(startOffset, endOffset)),
    );
    this.view.dispatch({ effects: setLights.of(Decoration.set(marks, true)) });
  }

  underline(problems: readonly Problem[]): void {
    const diagnostics = problems.flatMap(({ severity, message, place }) =>
      place ? { severity, message, ...this.rangeOf(place) } : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  scrollTo(place: Place): void {
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.rangeOf(place).from, { yMargin: 40 }) });
  }

  goTo(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.rangeOf(place).from }, scrollIntoView: true });
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  private rangeOf({ startLine, startCol, endLine, endCol }: Place): { from: number; to: number } {
    return { from: this.offsetOf(startLine, startCol), to: this.offsetOf(endLine, endCol) };
  }

  /** GHC's columns count code points and tab stops; the editor's offsets do neither. */
  private offsetOf(lineNumber: number, column: number): number {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(lineNumber, doc.lines));
    let index = 0;
    for (let reached = 1; index < text.length; index++) {
      const next = advanceColumn(text, index, index + 1, reached);
      if (next > column) break;
      reached = next;
    }
    return from + index;
  }
}
