// The moves that cannot be made, and those that want a look afterwards.

import { includesToCarry } from "../../change/carry/macros.js";
import { subjectsOf } from "../../change/definitions.js";
import { listOfNames } from "../../change/public-names.js";
import { writtenText } from "../../edit/header/placement.js";
import type { ProjectFile } from "../../project/file.js";
import { exposes } from "../../project/packages/dependencies.js";
import { mentions } from "../../project/text-search.js";
import { type Definition, describe, distinct, hasOneNamed } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { documentedModules, documentedNames } from "../../semantics/names/documentation.js";
import { preprocessorInputs } from "../../semantics/packages.js";
import { usesByBuild } from "../../semantics/search/build-uses.js";
import { splicesOf } from "../../semantics/search/hidden-uses.js";
import { collectorsOf } from "../../semantics/search/outside-uses.js";
import { fileError, Refusal, refusalIn, SourceError, UncheckedPlace } from "../../syntax/errors.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import { findAll } from "../../traverse/index.js";
import { unspeltUsageOf } from "../../types/usage.js";
import type { MovePlan } from "./plan.js";

export function refusal({ span }: Definition, reason: string): Refusal {
  return new Refusal(reason, span);
}

export function checkTarget(model: Model, target: Definition, module: string, reexports: boolean): void {
  const { name, sort, parent } = target;
  if (sort === "local")
    throw refusal(target, `\`${name}\` is local, and only a top-level definition can move`);
  if (parent !== undefined) throw refusal(target, `the ${sort} \`${name}\` belongs to ${parent}: move that`);
  const demand = usesByBuild(model, target).find(
    ({ strength, through, isEntryPoint }) => strength === "sure" && !through && (!reexports || isEntryPoint),
  );
  if (demand) throw refusal(target, `${demand.reason}, which has to stay in ${target.module}`);
  if (target.module === module) throw refusal(target, `\`${name}\` is in ${module} already`);
}

export function checkPlan(plan: MovePlan): void {
  const { model, moving, home, existing, exported, moves } = plan;
  const listsAll = (parent: string): boolean =>
    plan.exportItems(exported).some(({ name, hasAllMembers }) => name === parent && hasAllMembers);
  for (const definition of existing ? exported : []) {
    const [{ names }] = moving.byConfiguration;
    if (includesToCarry(names, plan.conditionsOf(definition)?.("") ?? "", existing))
      throw refusal(
        definition,
        `\`${definition.name}\` is defined under a condition from a header that ${plan.module} does not include`,
      );
  }
  const boot = model.files.all.find(({ isBoot, unit }) => isBoot && unit === home.unit);
  for (const definition of moving.definitions) {
    const { name, namespace } = definition;
    const rival = existing && model.definedIn(existing, name).find((each) => each.namespace === namespace);
    if (rival) throw refusal(definition, `\`${name}\` would clash with ${describe(rival)}`);
    if (boot && model.definedIn(boot, name).some(moves))
      throw refusal(definition, `\`${name}\` is declared in ${boot.path}, and so is part of an import cycle`);
  }
  for (const { names, parts } of moving.byConfiguration) {
    // A member stands inside its type's entry, where no line can be left out.
    const missing = exported.find(
      ({ name, parent }) =>
        parent !== undefined &&
        !names.scope.own(name).some(moves) &&
        names.scope.own(parent).length > 0 &&
        !listsAll(parent),
    );
    if (missing)
      throw refusal(
        missing,
        `\`${missing.name}\` is a member only in some CPP configurations, and is exported without the others`,
      );
    const collector = splicesOf(names, [...parts.keys()]).find(({ calls }) =>
      calls.some(({ generator }) => generator.collects),
    );
    if (collector)
      throw new Refusal(
        "this splice collects the tests of the module that it stands in",
        collector.splice.span,
      );
    for (const item of findAll(names.module.exportList ?? names.module.name ?? names.module, "IEThingWith")) {
      const isMoved = (node: Parameters<typeof names.useOf>[0]): boolean =>
        names.useOf(node)?.definitions.some(moves) ?? false;
      const bundled = item.members.find(
        (each) => "name" in each && isMoved(item.name) && !isMoved(each.name),
      );
      if (bundled)
        throw new Refusal(
          `\`${writtenText(bundled)}\` is bundled with \`${item.name.name}\`, and would stay behind`,
          bundled.span,
        );
    }
  }
}

/** Throws `SourceError` unless a module can import the moved code's new one. */
export function checkReach(after: Model, path: string, destination: ProjectFile): void {
  const importer = after.files.named(path) as ProjectFile;
  const { moduleName: module } = destination;
  const { files, isForbidden } = after.finder.find(importer, { module });
  // A library that exposes the module can be made a dependency.
  const { component } = destination.owner ?? {};
  const isOffered = component?.isLibrary && exposes(component, module);
  if (module === "Main" || (isForbidden && !isOffered) || !files.includes(destination))
    throw refusalIn(path, `this module needs what moves, and cannot import ${module}`);
}

/** Throws `SourceError` if one of some files comes to import itself. */
export function checkCycles(after: Model, paths: readonly string[], target: Definition): void {
  for (const file of paths.flatMap((path) => after.files.named(path) ?? [])) {
    const imported = after
      .summariesOf(file)
      .flatMap(({ imports }) => imports)
      .flatMap((each) => after.finder.find(file, each).files);
    const [cycle] = [...new Set(imported)]
      .map((each) => after.importChain(each, file) ?? [])
      .filter(({ length }) => length > 0)
      .sort((a, b) => a.length - b.length);
    if (cycle)
      throw refusal(
        target,
        `moving \`${target.name}\` would close an import cycle: ${[file, ...cycle].map(({ moduleName }) => moduleName).join(" -> ")}`,
      );
  }
}

/** A refusal for a cycle, with what else would have to move. `widest` is the move of all that the code needs. */
export function withAdviceOnCycle({ reason, span }: SourceError, plan: MovePlan, widest: MovePlan): Refusal {
  const { model, moving, existing } = plan;
  const isOutermost = ({ parent, sort }: Definition): boolean => parent === undefined && sort !== "field";
  const needed = widest.moving.definitions.filter((each) => isOutermost(each) && !plan.moves(each));
  // What stays and needs the moved code, or the module that it goes to, is the other half of the cycle.
  const [{ names }] = moving.byConfiguration;
  const isAcross = (used: Definition): boolean =>
    plan.moves(used) ||
    (existing !== undefined &&
      used.file !== undefined &&
      used.file !== plan.home &&
      (used.file === existing || model.importChain(used.file, existing) !== undefined));
  // A fixity declaration or a signature that lists several names is split, and ties none to another.
  const usesAcross = (decl: Decl): boolean =>
    names
      .usesIn(decl)
      .some(({ occurrence, definitions }) => occurrence.role !== "mention" && definitions.some(isAcross));
  const users = names.module.decls
    .filter((decl) => plan.stays(decl) && usesAcross(decl))
    .flatMap((decl) => subjectsOf(names, decl).filter((each) => isOutermost(each) && !plan.moves(each)));
  const ways = [
    [needed, "which it needs"],
    [distinct(users), `for which ${plan.home.moduleName} needs ${plan.module}`],
  ] as const;
  const advice = ways
    .filter(([some]) => some.length > 0)
    .map(
      ([some, why]) =>
        `${listOfNames(
          some.map(({ name }) => name),
          12,
        )}, ${why}`,
    );
  return new Refusal(
    advice.length > 0 ? `${reason}. It would take moving ${advice.join("; or else ")}` : reason,
    span,
  );
}

/** Warnings, the work of the optimiser and what other pragmas can say change nothing that a program does. */
const HARMLESS_OPTION = /^-(?:W|w$|X|O\d?$|f(?:no-)?warn|haddock|ddump|dsuppress|main-is|cpp)|^[^-]/;

function optionsApart(a: HsModule, b: HsModule): string[] {
  const [ours, theirs] = [a, b].map(({ pragmas }) =>
    pragmas.flatMap((each) =>
      each.kind === "OptionsPragma" && /^OPTIONS(?:_GHC)?$/i.test(each.pragma)
        ? (each.options.match(/\S+/g) ?? [])
        : [],
    ),
  );
  return [...ours, ...theirs].filter(
    (option) => !HARMLESS_OPTION.test(option) && !(ours.includes(option) && theirs.includes(option)),
  );
}

/** The doctests that import the old module and use what has left it. */
export function doctestImportsLeft({ model, home, offered, reexports, moves }: MovePlan): SourceError[] {
  const mayImport = ({ text }: ProjectFile): boolean =>
    text.includes(home.moduleName) && />>>\s*(?:import|:m)/.test(text);
  return (reexports ? [] : model.files.given.filter(mayImport)).flatMap((file) => {
    const module = model.read(file).configurations.at(0)?.parsed.ast;
    const imports = module
      ? documentedModules(module).filter(
          ({ text, start }) => text === home.moduleName && file.text[start - 1] !== '"',
        )
      : [];
    const uses =
      module && imports.length > 0
        ? documentedNames(model.namesIn(module, file), ({ name }) => hasOneNamed(offered, name))
        : [];
    const lost = uses.find(({ place, definitions }) => place === "doctest" && definitions.some(moves));
    return lost
      ? new SourceError(
          `this doctest takes \`${lost.name}\` from ${home.moduleName}, which no longer has it`,
          file.spanOf(lost.start, lost.end),
        )
      : [];
  });
}

export function warningsOf({
  model,
  moving,
  home,
  existing,
  opened,
  offered,
  reexports,
  moves,
}: MovePlan): SourceError[] {
  const [{ names, parts }] = moving.byConfiguration;
  const tests = moving.definitions.filter(
    ({ name }) =>
      collectorsOf(model, home, name).length > 0 &&
      !(existing && collectorsOf(model, existing, name).length > 0),
  );
  const options = existing
    ? optionsApart(names.module, model.read(existing).configurations[0].parsed.ast)
    : [];
  const splices = names.module.decls.filter(
    (decl) =>
      decl.kind === "SpliceDecl" && names.usesIn(decl).some(({ definitions }) => definitions.some(moves)),
  );
  // Where the types are known, the check of meaning compares them.
  const defaults = [names.module, ...(existing ? model.treesOf(existing).slice(0, 1) : [])]
    .flatMap(({ decls }) => decls)
    .filter((decl) => decl.kind === "DefaultDecl" && unspeltUsageOf(names, [...parts.keys()]).isInDoubt);
  const inputs = reexports
    ? []
    : preprocessorInputs(model).filter(
        ({ text }) => mentions(text, home.moduleName) && offered.some(({ name }) => mentions(text, name)),
      );
  return [
    ...opened
      .filter(({ parent }, index) => !parent || opened.findIndex((each) => each.parent === parent) === index)
      .map((each) =>
        refusal(each, `${home.moduleName} now exports \`${each.name}\`, which the moved code uses`),
      ),
    ...tests.map((each) =>
      refusal(each, `the splice that collects this module's tests will no longer find \`${each.name}\``),
    ),
    ...splices.map(
      ({ span }) =>
        new SourceError(
          "this splice stays, so any instance that it makes for the moved code is an orphan",
          span,
        ),
    ),
    ...defaults.map(
      ({ span }) =>
        new UncheckedPlace(
          "only one of the two modules has these defaults, and some types of the moved code are unknown",
          span,
        ),
    ),
    ...options.map((option) =>
      refusal(
        moving.definitions[0],
        `only one of the two modules has ${option} in its OPTIONS_GHC, which may change what the moved code does`,
      ),
    ),
    ...inputs.map(({ path }) => fileError(path, "this file may use what moves, and is left as it is")),
  ];
}
