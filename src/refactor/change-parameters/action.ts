// In an editor: move or remove the parameter under the cursor.

import { type ActionPlace, type EditorAction, requiredChoice } from "../../change/refactoring/actions.js";
import { partAt } from "../../scope/analysis.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { wrongRequest } from "../../syntax/errors.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Pat } from "../../syntax/nodes/patterns.js";
import { findAll } from "../../traverse/find.js";
import { placeAt } from "../../types/search/caret.js";
import type { ParameterRequest } from "./plan.js";

/** The clause whose pattern the cursor is in, and the number of that pattern. */
function parameterAt({ cursor }: ActionPlace):
  | {
      readonly names: ModuleNames;
      readonly name: RdrName;
      readonly patterns: readonly Pat[];
      readonly number: number;
    }
  | undefined {
  for (const names of cursor.configurations) {
    const part = partAt(names.module.decls, cursor.offset);
    for (const { name, patterns } of part ? findAll(part, "Match") : []) {
      const index = patterns.findIndex(
        ({ span }) => span.startOffset <= cursor.offset && cursor.offset <= span.endOffset,
      );
      const file = name && index >= 0 ? names.useOf(name)?.definitions.at(0)?.file : undefined;
      if (name && file && !file.isLibrary) return { names, name, patterns, number: index + 1 };
    }
  }
  return undefined;
}

export const parameterAction: EditorAction<ParameterRequest> = {
  name: "change-parameters",
  kind: "refactor.rewrite",
  offers(place) {
    const found = parameterAt(place);
    if (!found) return [];
    const { names, patterns, number } = found;
    const pattern = patterns[number - 1];
    const isUnused =
      pattern.kind === "WildPat" ||
      (pattern.kind === "VarPat" && names.usesOfLocal(pattern.name).length === 0);
    return [
      ...(number > 1 ? [{ title: "Move parameter left", choice: "left" }] : []),
      ...(number < patterns.length ? [{ title: "Move parameter right", choice: "right" }] : []),
      ...(isUnused ? [{ title: "Remove parameter", choice: "remove" }] : []),
    ];
  },
  request(place, choice) {
    const found = parameterAt(place);
    if (!found) throw wrongRequest("there is no parameter here");
    const name = placeAt(place.cursor.file, found.name.span.startOffset);
    const way = requiredChoice(choice, "left, right or remove");
    if (way === "remove") return { name, remove: found.number };
    const last = found.number + Number(way === "right");
    return { name, order: [...Array.from({ length: last - 2 }, (_, index) => index + 1), last, last - 1] };
  },
};
