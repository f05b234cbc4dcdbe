// import Data.Char               import Data.Char
//                           →    import Data.List (sortOn)
// main = sortOn ord "text"       main = sortOn ord "text"

import { itemFor } from "../../change/imports.js";
import { dependenciesOf } from "../../project/packages/dependencies.js";
import { isTypeVariable } from "../../scope/binders.js";
import type { Import } from "../../scope/imports.js";
import { usualHomeOf } from "../../semantics/library/index.js";
import { modulesExporting } from "../../semantics/library/table.js";
import type { Model } from "../../semantics/model.js";
import { offerOf, type Provision } from "../../semantics/modules/exports.js";
import type { Use } from "../../semantics/names/use.js";
import { isBuiltInSyntax } from "../../syntax/names.js";

const MOST_OFFERED = 8;

/** What a file outside any package is taken to have at hand: these come with GHC. */
const USUAL_PACKAGES =
  "base array bytestring containers deepseq directory filepath mtl process stm text time transformers".split(
    " ",
  );

/** Whether nothing that the module is known to import brings a name. */
export function isMissing(use: Use): boolean {
  const { role, namespace } = use.occurrence;
  const isVariable = namespace === "type" && isTypeVariable(use);
  const isLookedUp = (role === "use" || role === "field") && !isVariable && !isBuiltInSyntax(use.name);
  return isLookedUp && use.definitions.length === 0;
}

/** The modules that may export a name, as far as their texts and the table tell. */
function likelyModules(model: Model, { name, scope }: Use): Set<string> {
  const { all, libraries } = model.files;
  const component = scope.file.owner?.component;
  const dependencies = component ? dependenciesOf(component).map((each) => each.package) : [];
  return new Set([
    ...scope.imports.map(({ module }) => module),
    ...[...all, ...libraries].filter((file) => file.mentions(name)).map(({ moduleName }) => moduleName),
    ...modulesExporting(name, dependencies.length > 0 ? dependencies : USUAL_PACKAGES),
  ]);
}

/** Lower is better, and an earlier number counts before any later one. */
function ranksOf(model: Model, use: Use, module: string, { definition }: Provision): number[] {
  const { name, qualifier, scope } = use;
  const importers = model.imports.of(module);
  const aliased = qualifier && new RegExp(String.raw`\bas\s+${qualifier.replaceAll(".", "\\.")}(?![\w.'])`);
  const merits = [
    module === qualifier,
    aliased && importers.some(({ text }) => aliased.test(text)),
    qualifier && module.split(".").includes(qualifier),
    qualifier && module.split(".").some((part) => part.startsWith(qualifier[0])),
    !qualifier && scope.imports.some((each) => each.module === module && !each.isQualified),
    definition.file && definition.module === module,
    !qualifier && usualHomeOf(name, definition.namespace) === module,
    !/^GHC\.|\.Internal\b/.test(module),
  ];
  return [...merits.map((merit) => (merit ? 0 : 1)), -importers.length, module.length];
}

/** The imports that would bring a missing name and that its component can have, the likeliest first. */
export function importsFor(model: Model, use: Use): Import[] {
  const { name, qualifier, scope } = use;
  const { namespace = "value" } = use.occurrence;
  const offers = [...likelyModules(model, use)].flatMap((module) => {
    if (module === scope.name || module === "Main" || model.finder.find(scope.file, { module }).isForbidden)
      return [];
    const provision = model
      .imported(scope.file, { module })
      .flatMap((each) => each.get(name))
      .find((each) => each.definition.namespace === namespace);
    return provision ? { module, provision, ranks: ranksOf(model, use, module, provision) } : [];
  });
  offers.sort((a, b) => a.ranks.map((rank, index) => rank - b.ranks[index]).find(Boolean) ?? 0);
  const closesCycle = (module: string): boolean =>
    model.finder.find(scope.file, { module }).files.some((file) => model.importChain(file, scope.file));
  return offers
    .slice(0, MOST_OFFERED)
    .filter(({ module }) => !closesCycle(module))
    .map(({ module, provision }) =>
      qualifier
        ? { module, qualifier, isQualified: true }
        : { module, qualifier: module, items: [itemFor(offerOf(provision))] },
    );
}
