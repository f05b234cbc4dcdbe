// Completes the names in scope, those under a qualifier, and the fields after a dot.

import { CompletionItemKind, type CompletionList, type CompletionParams } from "vscode-languageserver/node";
import { substitute } from "../../types/terms/substitute.js";
import { nodesAround } from "../../edit/tree/ranges.js";
import { servesQualifier } from "../../scope/imports.js";
import type { Definition } from "../../semantics/definition.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { type Word, wordsIn } from "../../semantics/names/words.js";
import { distinctBy } from "../../syntax/collections.js";
import { isOperatorName, type WrittenName } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import { lineStartAt } from "../../syntax/source.js";
import { bindingsAt } from "../../types/environment/deriving.js";
import { reducedTypeAt } from "../../types/questions.js";
import { constructorsOfType } from "../../types/terms/declarations.js";
import { showType } from "../../types/terms/show.js";
import type { Session } from "../session.js";

/** The editor asks again as the word grows. */
const MOST_ITEMS = 200;

/** It stands where nothing is typed yet, so that the code parses. */
const STAND_IN = "x";

const KINDS: Readonly<Partial<Record<Definition["sort"], CompletionItemKind>>> = {
  local: CompletionItemKind.Variable,
  field: CompletionItemKind.Field,
  method: CompletionItemKind.Method,
  constructor: CompletionItemKind.Constructor,
  "pattern synonym": CompletionItemKind.Constructor,
  type: CompletionItemKind.Class,
  class: CompletionItemKind.Interface,
};

interface Offered {
  readonly name: string;
  readonly sort: Definition["sort"];
  readonly detail?: string;
}

function fieldsOf(names: ModuleNames, record: Node): Offered[] {
  const type = reducedTypeAt(names, record);
  if (type?.form !== "constant") return [];
  return constructorsOfType(type.entity).flatMap((constructor) =>
    constructor.labels
      .map((name, at): Offered => ({
        name,
        sort: "field",
        detail: showType(substitute(constructor.fields[at], bindingsAt(constructor, type))),
      }))
      .filter(({ name }) => names.scope.visible(name).length > 0),
  );
}

function namesAt(
  names: ModuleNames,
  around: readonly Node[],
  { name: begun, qualifier }: WrittenName,
): Offered[] {
  const { scope } = names;
  const node = around.at(-1);
  const namespace = node?.kind === "RdrName" ? names.useOf(node)?.occurrence.namespace : undefined;
  const locals =
    node && !qualifier ? [...names.localsAt(node, namespace)].filter(([, binder]) => binder !== node) : [];
  const offered = [
    ...((qualifier ?? scope.name) === scope.name
      ? scope.summary.definitions
          .filter(({ start }) => start !== node?.span.startOffset)
          .map(({ name }) => name)
      : []),
    ...scope.imports
      .filter((each) => servesQualifier(each, qualifier))
      .flatMap((each) => scope.namesOfferedBy(each)),
  ];
  const globals = [...new Set(offered)]
    .filter((name) => name.startsWith(begun) && !isOperatorName(name))
    .slice(0, MOST_ITEMS + 1);
  return [
    ...locals.map(([name]): Offered => ({ name, sort: "local" })),
    ...globals
      .flatMap((name) => scope.lookup({ name, qualifier }, namespace).slice(0, 1))
      .map(({ name, sort, module }) => ({ name, sort, detail: module })),
  ];
}

export function completion(
  session: Session,
  { textDocument, position }: CompletionParams,
): CompletionList | null {
  const file = session.fileOf(textDocument);
  if (!file) return null;
  const { workspace } = session;
  const { model } = workspace;
  const lines = workspace.linesOf(file);
  const offset = lines.offsetAt(position);
  const word = wordsIn(file.text.slice(lineStartAt(file.text, offset), offset) + STAND_IN).at(-1) as Word;
  const begun = word.name.slice(0, -STAND_IN.length);
  const trees = begun
    ? workspace.namesOf(file)
    : model
        .parse(file, file.text.slice(0, offset) + STAND_IN + file.text.slice(offset))
        .map(({ parsed }) => model.namesIn(parsed.ast, file));
  const start = offset - begun.length;
  const places = trees.map((names) => ({
    names,
    around: nodesAround(names.module, { start, end: start + 1 }),
  }));
  const found = places.find(
    ({ around }) => around.at(-1)?.kind === "RdrName" || around.at(-1)?.kind === "Unparsed",
  );
  if (!found) return null;
  const { names, around } = found;
  const parent = around.at(-2);
  const all =
    parent?.kind === "HsGetField" && parent.field === around.at(-1)
      ? fieldsOf(names, parent.record)
      : namesAt(names, around, { name: begun, qualifier: word.qualifier });
  const offered = distinctBy(
    all.filter(({ name }) => name.startsWith(begun)),
    ({ name }) => name,
  );
  const range = lines.rangeOf({ startOffset: start, endOffset: offset });
  return {
    isIncomplete: offered.length > MOST_ITEMS,
    items: offered.slice(0, MOST_ITEMS).map(({ name, sort, detail }) => ({
      label: name,
      kind: KINDS[sort] ?? CompletionItemKind.Function,
      detail,
      sortText: `${sort === "local" ? 0 : 1}${name}`,
      textEdit: { range, newText: name },
    })),
  };
}
