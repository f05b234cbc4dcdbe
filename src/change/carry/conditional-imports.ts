// Imports that go to another module with the conditions around them.

import { Conditionals, joinLines } from "../../edit/branches/conditionals.js";
import { readImport } from "../../edit/header/imports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { groupBy } from "../../syntax/collections.js";
import type { ImportDecl } from "../../syntax/nodes/module.js";
import { importTexts } from "../imports.js";
import type { CarriedNames } from "./respelling.js";

const STAND_IN = "CarriedImports'";

/** Like declarations, they arrive as text and are checked as trees. */
export interface ArrivingImports {
  readonly standIn: ImportDecl;
  /** For each CPP configuration of their old file. */
  readonly versions: readonly (readonly ImportDecl[])[];
  readonly text: string;
  readonly putIn: (printed: string) => string;
}

export function arrivingImports(
  { conditional }: CarriedNames,
  configurations: readonly ModuleNames[],
): ArrivingImports | undefined {
  if (conditional.length === 0) return undefined;
  const textsOf = (some: typeof conditional): string[] => importTexts(some.map(({ imported }) => imported));
  const lines = [...groupBy(conditional, ({ decl }) => decl.span.startOffset)].map(([start, some]) => ({
    start,
    text: textsOf(some).join("\n"),
  }));
  const text = joinLines(new Conditionals(conditional[0].decl).around(lines), () => false);
  return {
    standIn: readImport(STAND_IN),
    versions: configurations.map((names) =>
      textsOf(conditional.filter((each) => each.names === names)).map((each) => readImport(each)),
    ),
    text,
    putIn: (printed) =>
      printed.replace(
        new RegExp(`^(.*?)import +${STAND_IN}(\\r?\\n)`, "m"),
        (_, margin: string, newline: string) =>
          text.replace(/^import/gm, `${margin}import`).replaceAll("\n", newline),
      ),
  };
}
