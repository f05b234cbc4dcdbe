import type { CodeActionKind, Diagnostic } from "vscode-languageserver/node";
import type { Project, ProjectChange } from "../../../change/project.js";
import type { Span } from "../../../syntax/span.js";
import type { Cursor } from "../../cursor.js";
import type { Session } from "../../session.js";

/** Where actions are asked for. */
export interface Site {
  readonly session: Session;
  /** At the start of the selection. */
  readonly cursor: Cursor;
  readonly selection: Span;
}

/** One entry of the editor's menu. */
export interface Offer {
  readonly title: string;
  /** What sets it apart from the action's other offers. It travels to the editor and back. */
  readonly choice?: string;
  /** The user is yet to pick its `choice`, from the action's `choices`. */
  readonly asks?: boolean;
  readonly diagnostics?: Diagnostic[];
}

/** A refactoring in the menu of code actions. */
export interface Action {
  readonly kind: CodeActionKind;
  /** Quick, since an editor asks whenever the cursor rests. It works out no edit. */
  offers(site: Site, diagnostics: readonly Diagnostic[]): Offer[];
  choices?(site: Site): string[];
  /** Throws `SourceError` to refuse. */
  perform(site: Site, project: Project, choice: string | undefined): ProjectChange;
}
