// The module that a definition moves to, existing or new.

import type { Destination } from "../../change/carry/index.js";
import { includesToCarry } from "../../change/carry/macros.js";
import { importsOfMoved } from "../../change/carry/moved-declarations.js";
import type { ChangeSet } from "../../change/change-set.js";
import { ImportUsage } from "../../change/import-usage/index.js";
import { allOrphansBehind, orphansBroughtBy, orphansOnlyFrom } from "../../change/import-usage/orphans.js";
import { SurplusImports } from "../../change/import-usage/surplus.js";
import { itemFor } from "../../change/imports.js";
import { pathForNewModule } from "../../change/modules.js";
import { withModuleListed } from "../../change/package-files/dependencies.js";
import { withModuleAdded } from "../../change/package-files/index.js";
import { Conditionals } from "../../edit/branches/conditionals.js";
import { writtenText } from "../../edit/header/placement.js";
import { directivesIn } from "../../lexer/preprocess/text-directives.js";
import type { TextChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { exposes } from "../../project/packages/dependencies.js";
import { type Import, importOf } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import { distinctBy } from "../../syntax/collections.js";
import { declaredExtensions, Extensions } from "../../syntax/extensions/index.js";
import { typesOf } from "../../types/index.js";
import { NameError } from "../../types/search/target.js";
import type { Evidence } from "../../types/solve/constraints.js";
import { unspeltUsageOf } from "../../types/usage.js";
import { hasPragmasBelowComment, headerCommentLike, licenceOf, moduleLineLike } from "./header.js";
import { definitionToFollow } from "./kin.js";
import type { MovePlan } from "./plan.js";

/** They are about the module as a whole, so a new one has them whatever its code. */
const OF_THE_MODULE = /^(?:NoImplicitPrelude|ImplicitPrelude|RebindableSyntax|Haskell\d+|GHC\d+)$/;

/** The project's module of a name, as the old module would see it. */
export function existingModule(model: Model, home: ProjectFile, module: string): ProjectFile | undefined {
  const seen = model.finder.find(home, { module }).files.filter(({ isLibrary }) => !isLibrary);
  const found =
    seen.length > 0 ? seen : model.files.all.filter((file) => !file.isBoot && file.moduleName === module);
  if (found.length > 1)
    throw new NameError(`${module} could mean ${found.map(({ path }) => path).join(" or ")}`);
  return found.at(0);
}

/** `Safe` that only some builds have would fail in the others, and GHC infers it where it holds. */
function safetyOf({ moving }: MovePlan): string[] {
  const modules = moving.byConfiguration.map(({ names }) => names.module);
  if (modules.flatMap(declaredExtensions).includes("Trustworthy")) return ["Trustworthy"];
  const [module] = modules;
  const conditionals = new Conditionals(module);
  const pragmas = module.pragmas.filter((each) => conditionals.isClear(each));
  const always = declaredExtensions({ ...module, pragmas });
  return ["Safe", "Unsafe"].filter((mode) => always.includes(mode));
}

/** The header of a new module, with the imports that the moved code had. */
function newModule(plan: MovePlan): string {
  const { model, moving, home } = plan;
  const [{ names }] = moving.byConfiguration;
  const imports = importsOfMoved(model, moving);
  const { directives } = directivesIn(imports);
  const conditions = plan.exported.map((each) => plan.conditionsOf(each)?.("") ?? "").join("");
  const includes = includesToCarry(
    names,
    [conditions, ...directives.map(({ argument }) => argument)].join("\n"),
  );
  const usesSyntax = {
    CPP: { test: (): boolean => directives.length > 0 },
    ImportQualifiedPost: /^import .*\w qualified/m,
    PackageImports: /^import [a-z ]*"/m,
    PatternSynonyms: /[(,]\s*pattern\s/,
    MagicHash: /\w#/,
    ExplicitNamespaces: /[(,]\s*type\s/,
  };
  const given = Extensions.of(home.options.extensions ?? []);
  const extensions = [
    ...declaredExtensions(names.module).filter((name) => OF_THE_MODULE.test(name)),
    ...safetyOf(plan),
    ...Object.entries(usesSyntax).flatMap(([name, sign]) =>
      sign.test(imports) && names.scope.extensions.has(name) && !given.has(name) ? name : [],
    ),
  ];
  const options = names.module.pragmas.filter(
    (each) =>
      each.kind === "OptionsPragma" &&
      each.pragma === "OPTIONS_GHC" &&
      !/-pgmF|-main-is|orphans\s*$/.test(each.options),
  );
  const pragmas = [
    ...extensions.sort().map((name) => `{-# LANGUAGE ${name} #-}`),
    ...options.map(writtenText),
  ];
  const hasList = names.module.exportList !== undefined || names.scope.name === "Main";
  const line = hasList
    ? moduleLineLike(names.module, plan.module, plan.exportTexts(plan.exported))
    : `module ${plan.module} where`;
  const comment = headerCommentLike(names.module, plan.module);
  const top = hasPragmasBelowComment(names.module)
    ? [comment, pragmas.join("\n"), line]
    : [pragmas.join("\n"), `${comment}\n${line}`.trimStart()];
  // A macro has to be known before the export list tests it.
  const blocks = [...(conditions ? top.toSpliced(-1, 0, includes) : [...top, includes]), imports]
    .map((block) => block.trimEnd())
    .filter(Boolean);
  return `${licenceOf(names.module)}${blocks.join("\n\n")}\n`.replace(
    /\r?\n/g,
    home.text.includes("\r\n") ? "\r\n" : "\n",
  );
}

/** The imports, with no names, that bring the orphan instances which the moved code uses or, where types are unknown, may use. */
function importsForInstances(
  { model, moving, home, module }: MovePlan,
  present: readonly Import[],
): Import[] {
  const usages = moving.byConfiguration.map(({ names, parts }) => unspeltUsageOf(names, [...parts.keys()]));
  const [{ names, parts }] = moving.byConfiguration;
  const bare = ({ module, package: from }: Pick<Import, "module" | "package">): Import => ({
    module,
    qualifier: module,
    package: from,
    items: [],
  });
  const isStaying = ({ instance }: Evidence): boolean =>
    instance?.file === home &&
    ![...parts.keys()].some(
      ({ span }) => span.startOffset <= (instance.offset ?? -1) && (instance.offset ?? -1) < span.endOffset,
    );
  const usesOwn = [...parts.keys()].some((decl) => typesOf(names).typingOf(decl).evidence.some(isStaying));
  const isUsed = (orphan: string): boolean =>
    orphan === home.moduleName ? usesOwn : usages.some(({ instanceModules }) => instanceModules.has(orphan));
  const mayBeUsed = (each: Import): boolean =>
    usages.some(({ isInDoubt }) => isInDoubt) &&
    (each.items?.length === 0 ||
      orphansBroughtBy(model, home, each).some(({ module, within }) => module === each.module && !within)) &&
    orphansOnlyFrom(model, home, each, present).length > 0;
  const seen = new Set([module, ...present.flatMap((each) => allOrphansBehind(model, home, each))]);
  const imports = names.scope.summary.imports.filter(
    (each) => each.module !== "Prelude" && each.module !== module,
  );
  // An orphan's own module is the plainest way to it, and the old module the last resort.
  const sources = [
    ...imports.filter((each) => isUsed(each.module)),
    ...imports,
    bare({ module: home.moduleName }),
  ];
  const needed = sources.filter((each) => {
    const behind = allOrphansBehind(model, home, each);
    const isNeeded =
      behind.some((orphan) => isUsed(orphan) && !seen.has(orphan)) ||
      (each.module !== home.moduleName && mayBeUsed(each));
    for (const orphan of isNeeded ? behind : []) seen.add(orphan);
    return isNeeded;
  });
  return distinctBy(needed.map(bare), ({ module }) => module);
}

/** The constructors of a data instance are exported inside their family, which the code need not have had bare. */
function importsOfFamilies({ moving, exported, home, existing, moves }: MovePlan): Import[] {
  const { scope } = moving.byConfiguration[0].names;
  return exported.flatMap(({ declared, parent = "" }) => {
    const family = declared?.inFamily
      ? scope.visible(parent).find(({ definition }) => definition.namespace === "type")
      : undefined;
    if (!family || moves(family.definition) || (existing && family.definition.file === existing)) return [];
    const module = family.via?.module ?? home.moduleName;
    return { module, qualifier: module, items: [itemFor({ name: parent, namespace: "type" })] };
  });
}

/** A library exposes the new module only if its users can no longer get what they had from the old one. */
function listingOf({ model, home, module, offered, reexports }: MovePlan): TextChange[] {
  const { owner } = home;
  const isPrivate =
    owner?.component.isLibrary &&
    !owner.component.exposesUnlisted &&
    exposes(owner.component, home.moduleName) &&
    (reexports || offered.length === 0);
  // Another component that compiles the same folder gets the module when its needs are looked at.
  const hidden = isPrivate ? withModuleListed(model, owner, module) : [];
  return hidden.length > 0 ? hidden : withModuleAdded(model, home, module);
}

/** Creates the module if it is new, and models the project with the moved code's old module as the moved code will see it. */
export function prepareDestination(plan: MovePlan, changes: ChangeSet): Destination {
  const { model, moving, home, existing, module } = plan;
  const path = existing?.path ?? pathForNewModule(model, home, module, ".hs");
  const files: TextChange[] = existing
    ? []
    : [{ kind: "create", path, text: newModule(plan) }, ...listingOf(plan)];
  for (const file of files) changes[file.kind === "create" ? "create" : "write"](file.path, file.text);
  const configurations = moving.byConfiguration.map(({ names }) => names);
  const surplus =
    existing &&
    new SurplusImports(new ImportUsage(model, configurations, { counts: (part) => plan.stays(part) }));
  const summaries = configurations.map(({ scope: { summary }, module: tree }) => ({
    ...summary,
    imports:
      surplus
        ?.removeFrom(
          tree,
          surplus.unneeded.filter(({ node }) => node.kind === "ImportDecl"),
        )
        .imports.map(importOf) ?? summary.imports,
    exports: summary.exports && [...summary.exports, ...plan.exportItems(plan.opened)],
  }));
  const staged = model.after(({ location }) => (location === home.location ? summaries : undefined), files);
  const file = staged.files.named(path) as ProjectFile;
  const tree = existing ? changes.read(existing)[0].module : staged.parse(file)[0].parsed.ast;
  const names = staged.namesIn(tree, file);
  return {
    model: staged,
    names,
    isNew: !existing,
    after: existing && definitionToFollow(plan, names),
    imports: [...importsForInstances(plan, names.scope.imports), ...importsOfFamilies(plan)],
  };
}
