// What goes with a definition: its signature and pragmas, its private helpers, and what would be an orphan without it.

import type { MovedDeclarations } from "../../change/carry/moved-declarations.js";
import { partAbout, subjectsOf } from "../../change/definitions.js";
import { definitionsOf } from "../../scope/definitions.js";
import { type Definition, distinct, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { usesByBuild } from "../../semantics/search/build-uses.js";
import { hiddenUses } from "../../semantics/search/hidden-uses.js";
import { instanceHead } from "../../semantics/summary.js";
import { groupBy, remembered } from "../../syntax/collections.js";
import { stronglyConnected } from "../../syntax/graph.js";
import type { Decl, Node } from "../../syntax/nodes/index.js";
import { describedNames } from "../../traverse/declared-names.js";
import { findAll } from "../../traverse/index.js";

/** Declarations that cannot be parted, over all CPP configurations. */
interface Unit {
  readonly definitions: Definition[];
  readonly uses: Set<Unit>;
  /** For an instance, a rule or a COMPLETE pragma: the module's own definitions that it is about. */
  readonly anchors: Set<Unit>;
}

/** The code whose names decide whether a declaration is an orphan. */
function headsOf(decl: Decl): readonly Node[] {
  if (decl.kind === "HsRules") return decl.rules.map(({ left }) => left);
  if (decl.kind === "CompleteMatchSig") return decl.names;
  if (decl.kind === "SpecSigE") return [decl.expr];
  const head = instanceHead(decl);
  return head ? [head] : [];
}

class Units {
  private readonly byId = new Map<string, Unit>();
  private readonly byOffset = new Map<number, Unit>();

  constructor(configurations: readonly ModuleNames[]) {
    const decls = configurations.flatMap((names) => names.module.decls.map((decl) => ({ names, decl })));
    for (const { names, decl } of decls.filter((each) => describedNames(each.decl).length === 0)) {
      const defined = definitionsOf(decl).flatMap(({ binder }) => names.useOf(binder)?.definitions ?? []);
      const unit = remembered(
        this.byOffset,
        decl.span.startOffset,
        () => this.of(defined.at(0)) ?? { definitions: [], uses: new Set<Unit>(), anchors: new Set<Unit>() },
      );
      unit.definitions.push(...defined);
      for (const { id } of defined) this.byId.set(id, unit);
    }
    // An instance for a synonym is one for the types that it stands for.
    const synonyms = new Map(
      decls.flatMap(({ names, decl }) =>
        decl.kind === "SynDecl"
          ? [
              [
                this.at(decl),
                names.usesIn(decl).flatMap(({ definitions }) => this.of(definitions.at(0)) ?? []),
              ] as const,
            ]
          : [],
      ),
    );
    const behind = (unit: Unit, above: readonly Unit[] = []): Unit[] =>
      above.includes(unit)
        ? []
        : (synonyms.get(unit)?.flatMap((each) => behind(each, [...above, unit])) ?? [unit]);
    for (const { names, decl } of decls) {
      const usedIn = (uses: readonly Use[]): Unit[] =>
        uses.flatMap(({ definitions }) => definitions).flatMap((each) => this.of(each) ?? []);
      const describes = describedNames(decl).length > 0;
      const used = usedIn(
        names.usesIn(decl).filter(({ occurrence }) => !describes || occurrence.role !== "mention"),
      );
      for (const unit of describes
        ? subjectsOf(names, decl).flatMap((each) => this.of(each) ?? [])
        : [this.at(decl)]) {
        for (const each of used) unit.uses.add(each);
        for (const head of headsOf(decl)) {
          const own = usedIn(findAll(head, "RdrName").flatMap((name) => names.useOf(name) ?? []));
          for (const anchor of instanceHead(decl) ? own.flatMap((each) => behind(each)) : own.slice(0, 1))
            unit.anchors.add(anchor);
        }
      }
    }
  }

  get all(): Unit[] {
    return [...new Set(this.byOffset.values())];
  }

  of(definition: Definition | undefined): Unit | undefined {
    return definition && this.byId.get(definition.id);
  }

  at({ span }: Decl): Unit {
    return this.byOffset.get(span.startOffset) as Unit;
  }
}

/** Which definitions go along: the unexported ones that nothing else uses, every unexported one that is needed, or all that are needed. */
export type Helpers = "own" | "shared" | "all";

/** Some units, and those that are mutually recursive with one of them, which no import could part from it. */
function withRecursive(asked: readonly Unit[]): Unit[] {
  const groups = stronglyConnected(asked, ({ uses }) => [...uses]);
  return groups.filter((group) => group.some((unit) => asked.includes(unit))).flat();
}

/** The largest set that the first units lead to, in which no helper has a user outside unless that is allowed. */
function going(
  first: readonly Unit[],
  all: readonly Unit[],
  isPrivate: (unit: Unit) => boolean,
  taken: Helpers,
): Set<Unit> {
  const helpers = new Set(all.filter(isPrivate));
  const anchored = groupBy(
    all.flatMap((unit) => Array.from(unit.anchors, (anchor) => ({ anchor, unit }))),
    ({ anchor }) => anchor,
  );
  const anchoredTo = (anchor: Unit): Unit[] => anchored.get(anchor)?.map(({ unit }) => unit) ?? [];
  for (;;) {
    const reached = new Set(first);
    for (const unit of reached) {
      for (const used of unit.uses) if (helpers.has(used)) reached.add(used);
      for (const other of anchoredTo(unit))
        if ([...other.anchors].every((each) => reached.has(each))) reached.add(other);
    }
    // A helper that stays keeps its own helpers and its instances with it.
    const staying = new Set(all.filter((unit) => !reached.has(unit)));
    const others = staying.size;
    for (const unit of staying) {
      for (const used of unit.uses) if (!first.includes(used) && helpers.has(used)) staying.add(used);
      for (const other of anchoredTo(unit)) staying.add(other);
    }
    if (staying.size === others || taken !== "own") return reached;
    for (const unit of staying) helpers.delete(unit);
  }
}

/** Undefined if no declaration defines one of the targets, as when a splice does. */
export function declarationsToMove(
  model: Model,
  configurations: readonly ModuleNames[],
  targets: readonly Definition[],
  helpers: Helpers,
): MovedDeclarations | undefined {
  const units = new Units(configurations);
  const asked = targets.flatMap((target) => units.of(target) ?? []);
  if (asked.length < targets.length) return undefined;
  const first = withRecursive(asked);
  const [{ scope, module }] = configurations;
  const hidden = configurations.map((names) => hiddenUses(model, names));
  const isProgram = scope.name === "Main" && !module.exportList;
  const isPublic = (definition: Definition): boolean =>
    (!isProgram && model.exportsDefinition(scope.file, definition)) ||
    usesByBuild(model, definition).length > 0 ||
    hidden.some(({ names, mayUseAny }) => mayUseAny || names.some(({ name }) => name === definition.name));
  const isHelper = ({ definitions, anchors }: Unit): boolean =>
    definitions.length > 0 && anchors.size === 0 && (helpers === "all" || !definitions.some(isPublic));
  const reached = going(first, units.all, isHelper, helpers);
  const definitions = distinct(
    units.all.filter((unit) => reached.has(unit)).flatMap((unit) => unit.definitions),
  );
  const byConfiguration = configurations.map((names) => {
    const partOf = (decl: Decl): Decl[] =>
      describedNames(decl).length > 0
        ? partAbout(names, decl, (each) => isAmong(each, definitions))
        : reached.has(units.at(decl))
          ? [decl]
          : [];
    return {
      names,
      parts: new Map(names.module.decls.flatMap((decl) => partOf(decl).map((part) => [decl, part] as const))),
    };
  });
  return { byConfiguration, definitions };
}
