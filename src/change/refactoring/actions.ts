// How a refactoring appears in an editor's menu.
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Caret } from "../../types/search/caret.js";
import { wrongRequest } from "../../syntax/errors.js";
import type { Span } from "../../syntax/span.js";

/** The code of the diagnostic for an import that is not used. */
export const UNUSED_IMPORT = "unused-import";

/** Where actions are asked for. */
export interface ActionPlace {
  readonly model: Model;
  /** At the start of the selection. */
  readonly cursor: Caret;
  readonly selection: Span;
  /** The names in each CPP configuration of a file, from trees that the editor may have at hand. */
  readonly namesOf: (file: ProjectFile) => readonly ModuleNames[];
  readonly canCreateFiles: boolean;
}

/** One entry of the menu. */
export interface OfferedAction {
  readonly title: string;
  /** What sets it apart from the action's other offers. It travels to the editor and back. */
  readonly choice?: string;
  /** The user is yet to pick its `choice`, from the action's `choices`. */
  readonly asks?: boolean;
}

export interface EditorAction<Request> {
  readonly name: string;
  /** As the Language Server Protocol names them. */
  readonly kind:
    "quickfix" | `refactor.${"extract" | "inline" | "move" | "rewrite"}` | "source.organizeImports";
  /** It is offered only where there is a diagnostic with this code. */
  readonly fixes?: string;
  /** If it changes nothing, its warnings are the reason for a refusal. */
  readonly mustChange?: boolean;
  /** Quick, since an editor asks whenever the cursor rests. It works out no edit. */
  offers(place: ActionPlace): OfferedAction[];
  choices?(place: ActionPlace): string[];
  /** `name` is for what the action defines, from an editor that can ask for one. */
  request(place: ActionPlace, choice: string | undefined, name?: string): Request;
}

/** The choice of an action that always has one. */
export function requiredChoice(choice: string | undefined, what: string): string {
  if (choice === undefined) throw wrongRequest(`this needs ${what} as its \`choice\``);
  return choice;
}
