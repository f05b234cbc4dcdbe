// The moves that cannot be made, and those that want a look afterwards.

import { preprocessorInputs } from "../../change/modules.js";
import { writtenText } from "../../edit/header/placement.js";
import type { ProjectFile } from "../../project/file.js";
import { mentions } from "../../project/text-search.js";
import { type Definition, describe } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { testCollectorIn, testPrefixOf } from "../../semantics/search/test-discovery.js";
import { fileError, Refusal, refusalIn, SourceError } from "../../syntax/errors.js";
import { findAll } from "../../traverse/index.js";
import type { MovePlan } from "./plan.js";

export function refusal({ span }: Definition, reason: string): Refusal {
  return new Refusal(reason, span);
}

export function checkTarget(target: Definition, module: string): void {
  const { name, sort, parent } = target;
  if (sort === "local")
    throw refusal(target, `\`${name}\` is local, and only a top-level definition can move`);
  if (parent !== undefined) throw refusal(target, `the ${sort} \`${name}\` belongs to ${parent}: move that`);
  if (name === "main" && target.module === "Main")
    throw refusal(target, "a program starts at `main`, which has to stay in Main");
  if (target.module === module) throw refusal(target, `\`${name}\` is in ${module} already`);
}

export function checkPlan({ model, moving, home, existing, exported, moves }: MovePlan): void {
  const boot = model.files.all.find(({ isBoot, unit }) => isBoot && unit === home.unit);
  for (const definition of moving.definitions) {
    const { name, namespace } = definition;
    const rival = existing && model.definedIn(existing, name).find((each) => each.namespace === namespace);
    if (rival) throw refusal(definition, `\`${name}\` would clash with ${describe(rival)}`);
    if (boot && model.definedIn(boot, name).some(moves))
      throw refusal(definition, `\`${name}\` is declared in ${boot.path}, and so is part of an import cycle`);
  }
  for (const { names, parts } of moving.byConfiguration) {
    const missing = exported.find(({ name }) => !names.scope.own(name).some(moves));
    if (missing)
      throw refusal(
        missing,
        `\`${missing.name}\` is defined only in some CPP configurations, so its exports and imports would need an #if`,
      );
    const collector = testCollectorIn(parts.keys());
    if (collector)
      throw new Refusal("this splice collects the tests of the module that it stands in", collector.span);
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
  if (module === "Main" || isForbidden || !files.includes(destination))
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

export function warningsOf({
  model,
  moving,
  home,
  opened,
  offered,
  reexports,
  moves,
}: MovePlan): SourceError[] {
  const [{ names, parts }] = moving.byConfiguration;
  const namedAsTests = moving.definitions.filter(({ name }) => testPrefixOf(name));
  const tests = namedAsTests.length > 0 && testCollectorIn(names.module.decls) ? namedAsTests : [];
  const splices = names.module.decls.filter(
    (decl) =>
      decl.kind === "SpliceDecl" && names.usesIn(decl).some(({ definitions }) => definitions.some(moves)),
  );
  const defaults = names.module.decls.filter(
    (decl) =>
      decl.kind === "DefaultDecl" && [...parts.keys()].some((part) => findAll(part, "HsOverLit").length > 0),
  );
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
    ...defaults.map(({ span }) => new SourceError("these defaults do not follow the moved code", span)),
    ...inputs.map(({ path }) => fileError(path, "this file may use what moves, and is left as it is")),
  ];
}
