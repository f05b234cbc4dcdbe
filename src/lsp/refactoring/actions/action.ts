import type { CodeActionKind, Diagnostic } from "vscode-languageserver/node";
import type { Project, ProjectChange } from "../../../change/project.js";
import type { Span } from "../../../syntax/span.js";
import type { Caret } from "../../cursor.js";
import type { Session } from "../../session.js";

/** Where actions are asked for. */
export interface ActionPlace {
  readonly session: Session;
  /** At the start of the selection. */
  readonly cursor: Caret;
  readonly selection: Span;
}

/** One entry of the editor's menu. */
export interface OfferedAction {
  readonly title: string;
  /** What sets it apart from the action's other offers. It travels to the editor and back. */
  readonly choice?: string;
  /** The user is yet to pick its `choice`, from the action's `choices`. */
  readonly asks?: boolean;
  readonly diagnostics?: Diagnostic[];
}

/** A refactoring in the menu of code actions. */
export interface EditorAction {
  readonly kind: CodeActionKind;
  /** Quick, since an editor asks whenever the cursor rests. It works out no edit. */
  offers(site: ActionPlace, diagnostics: readonly Diagnostic[]): OfferedAction[];
  choices?(site: ActionPlace): string[];
  /** Throws `SourceError` to refuse. */
  perform(site: ActionPlace, project: Project, choice: string | undefined): ProjectChange;
}
