// import Data.Map (Map, insert)   →   import Data.Map (Map)
//                                     import qualified Data.Map as Map
// put k = insert k 1                  put k = Map.insert k 1

import { sourceOf } from "../annotations/parsed-source.js";
import { Conditionals } from "../edit/branches/conditionals.js";
import type { Reading } from "../edit/branches/index.js";
import { inStyleOf } from "../edit/header/import-style.js";
import { readImport } from "../edit/header/imports.js";
import type { ProjectFile } from "../project/file.js";
import { servesQualifier } from "../scope/imports.js";
import type { Model } from "../semantics/model.js";
import { documentedNames, withCommentEdits } from "../semantics/names/documentation.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import { Refusal, wrongRequest } from "../syntax/errors.js";
import {
  importQualifier,
  isModuleName,
  type Namespace,
  qualifiedName,
  type WrittenName,
} from "../syntax/names.js";
import type { Node } from "../syntax/nodes/index.js";
import type { HsModule, ImportDecl } from "../syntax/nodes/module.js";
import { SKIP, transform } from "../traverse/transform.js";
import { explicitList, wantsList } from "./import-usage/explicit.js";
import { ImportUsage } from "./import-usage/index.js";
import { SurplusImports } from "./import-usage/surplus.js";
import { printWithSameMeaning } from "./meaning.js";

export interface WantedAlias {
  readonly module: string;
  readonly alias: string;
}

/** Reads `Data.Map=Map`. Throws a `Refusal` if it is not of that form. */
export function readQualification(text: string): WantedAlias {
  const [module, alias = "", ...rest] = text.split("=").map((part) => part.trim());
  if (!isModuleName(module) || !isModuleName(alias) || rest.length > 0)
    throw wrongRequest(`expected a module and its alias, such as Data.Map=Map, not ${JSON.stringify(text)}`);
  return { module, alias };
}

/** Whether a name comes by an import of the module. One that another import brings too does only if the module's lists it. */
function comesFrom(
  { scope }: ModuleNames,
  name: WrittenName,
  namespace: Namespace | undefined,
  module: string,
): boolean {
  const provisions = scope.provisions(name, namespace);
  if (provisions.length === 0) {
    const serving = scope.imports.filter((each) => servesQualifier(each, name.qualifier));
    return (
      name.qualifier !== undefined && serving.length > 0 && serving.every((each) => each.module === module)
    );
  }
  const ours = provisions.filter(({ via }) => via?.module === module);
  return ours.length === provisions.length || ours.some(({ via }) => via?.items && !via.hiding);
}

function qualified(names: ModuleNames, { module, alias }: WantedAlias): HsModule {
  const respelt = new Set<Node>();
  const ours = names.scope.imports.filter((each) => each.module === module);
  const mayBeOurs = ({ qualifier }: WrittenName): boolean =>
    ours.some((each) => servesQualifier(each, qualifier));
  // With only qualified imports, the text tells which declarations have a name to change.
  const others = ours.map(({ qualifier }) => qualifier).filter((each) => each !== alias);
  const parts = ours.every(({ isQualified }) => isQualified) ? names.partsThatMayUse(others) : names.parts;
  for (const use of parts.flatMap((part) => names.usesIn(part)).filter(mayBeOurs)) {
    const { role, namespace, owner } = use.occurrence;
    const isBareType = namespace === "type" && !use.qualifier && use.definitions[0]?.namespace !== "value";
    const takesQualifier = role === "use" || role === "field" || (role === "export" && !owner);
    if (
      takesQualifier &&
      !isBareType &&
      !use.unspelt &&
      !use.isLocal &&
      use.qualifier !== alias &&
      comesFrom(names, use, use.definitions[0]?.namespace ?? namespace, module)
    )
      respelt.add(use.node);
  }
  const links = documentedNames(names, mayBeOurs).filter(
    (link) =>
      link.place === "link" &&
      link.qualifier !== module &&
      (link.qualifier || link.definitions.every(({ namespace }) => namespace === "value")) &&
      comesFrom(names, link, undefined, module),
  );
  const concerned = new Set(parts);
  const edited = transform(names.module, {
    down: (node, { parent }) => {
      if (parent === names.module && !concerned.has(node)) return SKIP;
      return node.kind === "RdrName" && respelt.has(node) ? { ...node, qualifier: alias } : undefined;
    },
  });
  return withCommentEdits(
    edited,
    links.map(({ start, end, name }) => ({ start, end, text: qualifiedName({ name, qualifier: alias }) })),
  );
}

/** The imports, with one that gives all of the module the alias. */
function withAlias(tree: HsModule, { module, alias }: WantedAlias, hasBareUses: boolean): HsModule {
  const isOurs = ({ moduleName }: ImportDecl): boolean => moduleName.name === module;
  const model = readImport(`qualified ${module} as ${alias}`, "tidy-imports");
  const aliased = (decl: ImportDecl): ImportDecl =>
    importQualifier(decl) === alias
      ? decl
      : {
          ...decl,
          alias: alias === module ? undefined : decl.alias ? { ...decl.alias, name: alias } : model.alias,
        };
  const conditionals = new Conditionals(tree);
  const hasOne = tree.imports.some((decl) => isOurs(decl) && decl.qualified && conditionals.isOutside(decl));
  const first = tree.imports.findLast(
    (decl) => isOurs(decl) && !decl.qualified && conditionals.isOutside(decl),
  );
  const imports = tree.imports.flatMap((decl) => {
    if (!isOurs(decl)) return decl;
    if (decl.qualified)
      return aliased(hasBareUses && decl.importList ? { ...decl, importList: undefined } : decl);
    const added = inStyleOf(tree.imports, {
      ...aliased(model),
      alias: alias === module ? undefined : model.alias,
      packageName: decl.packageName,
    });
    return [
      decl.alias ? { ...decl, alias: undefined } : decl,
      ...(hasOne || (first && decl !== first) ? [] : [added]),
    ];
  });
  return { ...tree, imports };
}

/** A text in which each use of a module's values has an alias. Throws `SourceError` if that would change a meaning. */
export function withQualification(
  model: Model,
  file: ProjectFile,
  readings: readonly Reading[],
  wanted: WantedAlias,
): string {
  const before = readings.map(({ parsed }) => model.namesIn(parsed.ast, file));
  const decls = before.flatMap(({ module }) =>
    module.imports.filter(({ moduleName }) => moduleName.name === wanted.module),
  );
  const respelt = decls.length > 0 ? before.map((names) => qualified(names, wanted)) : [];
  const old = sourceOf(before[0].module)?.text ?? file.text;
  // Under `import Data.Map as Map`, the uses may have the alias already while every name is still in scope bare.
  const hasBareAlias = decls.some((decl) => decl.alias && !decl.qualified);
  if (!hasBareAlias && respelt.every((tree, at) => tree === before[at].module)) return old;
  const aliased = respelt.map((tree) =>
    withAlias(
      tree,
      wanted,
      decls.some((decl) => !decl.qualified),
    ),
  );
  const isPassedOn = ({ scope }: ModuleNames): boolean =>
    scope.summary.exports?.some(
      (item) => "module" in item && decls.some((decl) => importQualifier(decl) === item.module),
    ) ?? false;
  // To change only an alias leaves every import as much needed as it was.
  if (
    decls.length === before.length &&
    decls.every((decl) => decl.qualified && !decl.importList) &&
    !before.some(isPassedOn)
  )
    return printWithSameMeaning(model, file, readings, aliased);
  const was = new ImportUsage(model, before);
  for (const decl of decls) {
    const doubt = was.isPassedOn(decl)
      ? "the export list passes it on"
      : decl.qualified
        ? undefined
        : was.doubtAbout(decl);
    if (doubt) throw new Refusal(doubt, decl.span);
  }
  const usage = new ImportUsage(
    model,
    aliased.map((tree) => model.namesIn(tree, file)),
  );
  const surplus = new SurplusImports(usage, was);
  const unneeded = surplus.unneeded.filter(({ decl }) => decl.moduleName.name === wanted.module);
  const open = aliased
    .flatMap(({ imports }) => imports)
    .filter((decl) => decl.moduleName.name === wanted.module && wantsList(decl) && usage.needs(decl));
  const lists = open.map((decl) => explicitList(usage, decl)).filter((list) => typeof list === "function");
  return printWithSameMeaning(
    model,
    file,
    readings,
    aliased.map((tree) => lists.reduce((each, list) => list(each), surplus.removeFrom(tree, unneeded))),
  );
}
