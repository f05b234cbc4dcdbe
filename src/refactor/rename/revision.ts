// What the project's summaries will be after a rename, worked out from the summaries alone. So each file can be
// checked against the renamed project in its own turn, and its tree then dropped.

import type { Import, ListedName, Offer } from "../../scope/imports.js";
import { type Definition, idOf } from "../../semantics/definition.js";
import type { Model, Revision } from "../../semantics/model.js";
import { definitionsAmong, type ModuleScope } from "../../semantics/modules/module-scope.js";
import type { Declared, ExportItem, Summary } from "../../semantics/summary.js";
import type { Namespace } from "../../syntax/names.js";
import type { Renaming } from "./edit.js";
import type { Target } from "./target.js";

class SummaryRenamer {
  constructor(
    private readonly scope: ModuleScope,
    private readonly target: Target,
    private readonly names: Renaming,
    private readonly qualifies: boolean,
  ) {}

  summary(): Summary {
    const { scope } = this;
    const { summary } = scope;
    const offered = (imported: Import, name: string, parent?: string): readonly Definition[] =>
      definitionsAmong(scope.offeredBy(imported, name).filter((each) => !parent || each.parent === parent));
    return {
      ...summary,
      definitions: summary.definitions.map((each) => this.declared(each)),
      imports: summary.imports.map((each) => ({
        ...each,
        items: each.items?.flatMap((item) =>
          this.item(
            item,
            () => offered(each, item.name),
            (member) => offered(each, member, item.name),
          ),
        ),
      })),
      exports: summary.exports?.flatMap((item): ExportItem[] =>
        "module" in item
          ? [item]
          : this.item(
              this.pinned(item),
              () => scope.lookup(item),
              (member) => definitionsAmong(scope.members(item, member, true)),
            ),
      ),
    };
  }

  /** An export that may be given a qualifier goes on meaning what it did. */
  private pinned(item: ListedName): ListedName {
    const { scope, names } = this;
    const [provision] =
      this.qualifies && [names.from, names.to].includes(item.name)
        ? scope.provisions(item, item.namespace)
        : [];
    return provision ? { ...item, qualifier: provision.via?.qualifier ?? scope.name } : item;
  }

  /** What a name in a list becomes: both, if it stands for the target and something else. */
  private spellings(name: string, meaning: () => readonly Definition[]): string[] {
    const { from, to } = this.names;
    const meant = name === from ? meaning() : [];
    if (!meant.some((each) => this.target.includes(each))) return [name];
    return meant.every((each) => this.target.includes(each)) ? [to] : [from, to];
  }

  private item(
    item: ListedName,
    head: () => readonly Definition[],
    member: (name: string) => readonly Definition[],
  ): ListedName[] {
    const members = item.members.flatMap((name) => this.spellings(name, () => member(name)));
    const meaning = (): Definition[] =>
      head().filter(({ namespace }) => namespace === (item.namespace ?? namespace));
    return this.spellings(item.name, meaning).map((name) => ({ ...item, name, members }));
  }

  private declared(declared: Declared): Declared {
    const { scope, target } = this;
    const { from, to } = this.names;
    const isTarget = (offer: Offer & Pick<Definition, "sort">): boolean =>
      offer.name === from && target.definitions.some(({ id }) => id === idOf(scope.file.unit, offer));
    const { name, namespace, parent, fields } = declared;
    const meant = (written: string, space: Namespace): boolean =>
      written === from && scope.lookup({ name: written }, space).some((each) => target.includes(each));
    const parentIsTarget =
      parent !== undefined &&
      (declared.inFamily
        ? meant(parent, "type")
        : isTarget({ name: parent, namespace: "type", sort: "type" }));
    return {
      ...declared,
      name: isTarget(declared) || (scope.file.isBoot && meant(name, namespace)) ? to : name,
      parent: parentIsTarget ? to : parent,
      fields: fields?.map((field) =>
        isTarget({ name: field, namespace: "value", sort: "field", parent }) ? to : field,
      ),
    };
  }
}

/** The project as it will be after a rename. */
export function renamedModel(model: Model, target: Target, names: Renaming, qualifies: boolean): Model {
  if (target.isLocal) return model;
  const revision: Revision = (file) =>
    file === target.file || file.mentions(names.from) || (qualifies && file.mentions(names.to))
      ? model.scopesOf(file).map((scope) => new SummaryRenamer(scope, target, names, qualifies).summary())
      : undefined;
  return model.regenerated(revision, (declared, file) =>
    target.definitions.some(({ id }) => id === idOf(file.unit, declared))
      ? { ...declared, name: names.to }
      : declared,
  );
}
