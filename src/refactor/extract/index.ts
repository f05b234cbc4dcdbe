import type { Project, ProjectChange } from "../../change/project.js";
import type { ActionPlace, EditorAction } from "../../change/refactoring/actions.js";
import { changeOfProject, type ProjectRefactoring, withErrorName } from "../../change/refactoring/index.js";
import { textParameter } from "../../change/refactoring/parameters.js";
import { wrongRequest } from "../../syntax/errors.js";
import { type FileRange, planExtraction } from "./extract.js";
import type { ExtractOptions } from "./extraction.js";
import { selectionAt, withoutMargins } from "./selection.js";
import { freshName } from "../../scope/fresh-names.js";
import { placeAt } from "../../types/search/caret.js";

export type { ExtractOptions, FileRange };

interface Request extends ExtractOptions {
  readonly range: FileRange;
  readonly name: string;
}

function readRange(argument: string): FileRange {
  const [, path, ...numbers] = /^(.+):(\d+):(\d+)-(\d+):(\d+)$/.exec(argument) ?? [];
  if (!path) throw wrongRequest(`a range is written as src/Main.hs:12:7-12:30, not ${argument}`);
  const [line, column, endLine, endColumn] = numbers.map(Number);
  return { path, start: { line, column }, end: { line: endLine, column: endColumn } };
}

function sortSelected({ cursor, selection }: ActionPlace): string | undefined {
  if (selection.startOffset === selection.endOffset) return undefined;
  return cursor.configurations
    .map((names) => {
      const range = withoutMargins(names.module, selection);
      return range && selectionAt(names, range)?.sort;
    })
    .find(Boolean);
}

/** The protocol has no way to ask for a name, so most editors get this one to rename afterwards. */
function unusedName(site: ActionPlace): string {
  const { file, configurations } = site.cursor;
  const isTaken = (name: string): boolean =>
    file.mentions(name) || configurations.some(({ scope }) => scope.visible(name).length > 0);
  return freshName(sortSelected(site) === "type" ? "Extracted" : "extracted", isTaken);
}

const action: EditorAction<Request> = {
  name: "extract",
  kind: "refactor.extract",
  offers(site) {
    const sort = sortSelected(site);
    if (!sort) return [];
    if (sort === "type") return [{ title: "Extract to a type synonym", choice: "top" }];
    return [
      { title: "Extract to a local definition", choice: "local" },
      { title: "Extract to a top-level definition", choice: "top" },
    ];
  },
  request(site, choice, name = unusedName(site)) {
    const { cursor, selection } = site;
    const range = {
      path: cursor.file.path,
      start: cursor.place,
      end: placeAt(cursor.file, selection.endOffset),
    };
    return { range, name, to: choice === "top" || choice === "local" ? choice : undefined };
  },
};

export const refactoring: ProjectRefactoring<Request> = {
  change: ({ model }, { range, name, ...options }) => planExtraction(model, range, name, options),
  command: {
    arguments: {
      range: { help: "path:line:col-line:col, with the end exclusive", read: readRange },
      name: textParameter("the name of the new definition"),
    },
    options: {
      to: {
        flag: "--to <where>",
        help: "where it goes (default: local, and for a type top)",
        choices: ["local", "top"],
      },
      all: { flag: "--all", help: "also replace equal code" },
      signature: {
        flag: "--signature <type>",
        help: "the type of the new definition, where it cannot be inferred",
      },
      force: {
        flag: "--force",
        help: "where only types would tell whether the result compiles, go on and warn",
      },
    },
    fileOf: ({ range }) => range.path,
    examples: [
      "extract src/Area.hs:4:20-4:40 diagonal",
      "extract src/Main.hs:10:3-14:25 setUp --to top --write",
      "extract src/Store.hs:8:11-8:31 Index --all",
    ],
  },
  actions: [action],
};

/**
 * Gives a name to the expression, the run of `do` statements or the type that fills a range, and works out the
 * change without writing it. Throws `SourceError` if that cannot be done with the program's meaning kept.
 */
export function extract(
  project: Project,
  range: FileRange,
  name: string,
  options: ExtractOptions = {},
): ProjectChange {
  return withErrorName("ExtractError", () =>
    changeOfProject(refactoring, project, { ...options, range, name }),
  );
}
