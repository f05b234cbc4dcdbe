// Uses of the target that may hide where there is no name node to change. All but doubts are warnings.

import { preprocessorInputs } from "../../change/modules.js";
import type { ProjectFile } from "../../project/file.js";
import { importedModuleNames, isPreprocessed, mentions, namePattern } from "../../project/text-search.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { testCollectorIn, testPrefixOf } from "../../semantics/search/test-discovery.js";
import { fileError, Refusal, type SourceError } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { descendants, findAll, findFirst } from "../../traverse/index.js";
import { doubtful } from "./errors.js";
import { hazardsInHeaders } from "./headers.js";
import type { Target } from "./target.js";

/** Template Haskell functions that make a name from a string. */
const NAME_MAKERS = ["mkName", "lookupValueName", "lookupTypeName", "dyn"];

function doubt(what: string, name: string, span: Span): Refusal {
  return doubtful(`cannot tell whether ${what} \`${name}\``, span);
}

function inNode(node: Node, { name, main }: Target): Refusal[] {
  const isQuoted = (each: Node): boolean => "text" in each && each.text === JSON.stringify(name);
  if (main.sort === "field" && node.kind === "HsOverLabel" && node.label === name)
    return [doubt("this label means the field", name, node.span)];
  if (main.sort === "field" && node.kind === "HsTyLit" && isQuoted(node))
    return [doubt("this string means the field", name, node.span)];
  const makesName =
    node.kind === "HsApp" && node.fn.kind === "HsVar" && NAME_MAKERS.includes(node.fn.name.name);
  return makesName && isQuoted(node.argument) ? [doubt("this string means", name, node.span)] : [];
}

/** An unspelt use that the rename cannot follow. */
export function hazardAt({ name, node, unspelt, isFaint }: Use, errors: readonly SourceError[]): Refusal {
  const { span } = node;
  if (!unspelt)
    return doubtful(
      `a preprocessor puts this \`${name}\` together, so it is written nowhere that could change`,
      span,
    );
  if (unspelt === "rebindable syntax")
    return doubtful(`rebindable syntax may use \`${name}\` here without naming it`, span);
  if (isFaint)
    return new Refusal(`this quasi-quote has \`${name}\` in its text, which is left as it is`, span);
  if (unspelt !== "unparsed code") return doubt(`this ${unspelt} uses`, name, span);
  const error = errors.find(
    (each) => each.span.startOffset >= span.startOffset && each.span.startOffset <= span.endOffset + 1,
  );
  return doubt(`this code, which could not be parsed${error ? ` (${error.reason})` : ""}, uses`, name, span);
}

function inText(file: ProjectFile, name: string): Refusal[] {
  const entryPoint = new RegExp(
    String.raw`\{-#\s*OPTIONS[^#]*-main-is\s+(?:\S+\.)?${namePattern(name)}`,
    "gu",
  );
  return [
    ...hazardsInHeaders(file, name),
    ...Array.from(file.text.matchAll(entryPoint), ({ 0: pragma, index }) =>
      doubt("this -main-is means", name, file.spanOf(index, index + pragma.length)),
    ),
  ];
}

/** Whether the target can be named in a file. For one with syntax errors, the imports in its text decide. */
export function isVisibleIn(model: Model, target: Target, file: ProjectFile, isBroken: boolean): boolean {
  if (file.unit === target.file.unit) return true;
  const reachable = isBroken
    ? importedModuleNames(file.text).flatMap((module) =>
        model.imported(file, { module }).flatMap((each) => each.get(target.name)),
      )
    : model.scopesOf(file).flatMap((scope) => scope.visible(target.name));
  return reachable.some(({ definition }) => target.includes(definition));
}

/** The hazards in strings and options of a file that can see a top-level target. */
export function hazardsIn(file: ProjectFile, trees: readonly ModuleNames[], target: Target): Refusal[] {
  const { name } = target;
  const hasString = file.text.includes(`"${name}"`) || file.text.includes(`#${name}`);
  const parts = hasString ? trees.flatMap((names) => names.partsThatMayUse([name])) : [];
  const bindsTarget = ({ span }: Node): boolean =>
    target.definitions.some(
      ({ span: binder }) =>
        binder && span.startOffset <= binder.startOffset && binder.startOffset < span.endOffset,
    );
  const reach = target.isLocal ? parts.filter(bindsTarget) : parts;
  return [
    ...(target.isLocal ? [] : inText(file, name)),
    ...reach.flatMap(descendants).flatMap((node) => inNode(node, target)),
  ];
}

/** The names that lens and its like derive from this one. */
function derivedNames({ name, sort }: Definition): string[] {
  const lowered = (word: string): string => word.charAt(0).toLowerCase() + word.slice(1);
  if (sort === "constructor") return [`_${name}`];
  if (sort === "type") return [`Has${name}`, `As${name}`];
  const unprefixed = /^_?\p{Ll}+(\p{Lu}.*)/u.exec(name)?.[1];
  return [
    ...(name.startsWith("_") ? [name.slice(1)] : []),
    ...(unprefixed ? [lowered(unprefixed)] : []),
    `${name}L`,
  ];
}

function spliceHazard(
  splice: Node,
  definition: Definition,
  files: readonly ProjectFile[],
): Refusal | undefined {
  const makesOptics = findAll(splice, "HsVar", ({ name }) => /^make(?!Acid)/.test(name.name)).length > 0;
  const derived = makesOptics
    ? derivedNames(definition).find((name) => files.some((file) => file.mentions(name)))
    : undefined;
  if (derived)
    return doubtful(
      `this splice may define \`${derived}\` after \`${definition.name}\`; its uses would not follow`,
      splice.span,
    );
  return definition.sort === "type"
    ? undefined
    : new Refusal(`what this splice generates may depend on the name \`${definition.name}\``, splice.span);
}

/** A splice such as `makeLenses ''T` defines names after those in `T`, which the rename would change unseen. */
export function hazardsInSplices(model: Model, target: Target): Refusal[] {
  const { given } = model.files;
  return target.definitions.flatMap((definition) => {
    const type = definition.sort === "type" ? definition.name : definition.parent;
    if (!type || definition.sort === "method") return [];
    const quoted = new RegExp(String.raw`''(?:\S+\.)?${namePattern(type)}`, "u");
    return given
      .filter(
        (file) => file.mentions(type) && quoted.test(file.text) && isVisibleIn(model, target, file, false),
      )
      .flatMap((file) => model.read(file).configurations.flatMap(({ parsed }) => parsed.ast.decls))
      .filter(
        (decl) => decl.kind === "SpliceDecl" && findFirst(decl, "VarBr", ({ name }) => name.name === type),
      )
      .flatMap((splice) => spliceHazard(splice, definition, given) ?? []);
  });
}

/** A function becomes a test, or ceases to be one, with the beginning of its name. */
export function hazardsInTestDiscovery(model: Model, target: Target, to: string): Refusal[] {
  const { name, file, main } = target;
  if (target.isLocal || main.sort !== "function" || testPrefixOf(name) === testPrefixOf(to)) return [];
  const effect = testPrefixOf(name) ? `would no longer find \`${name}\`` : `would take \`${to}\` for one`;
  const collector = testCollectorIn(
    model.read(file).configurations.flatMap(({ parsed }) => parsed.ast.decls),
  );
  if (collector) return [doubtful(`this splice collects tests by name, and ${effect}`, collector.span)];
  const driver = model.files.all.find(
    (each) => each.owner?.package === file.owner?.package && isPreprocessed(each.text),
  );
  return driver && main.span
    ? [new Refusal(`if ${driver.path} collects tests by name, it ${effect}`, main.span)]
    : [];
}

/** The inputs of c2hs and cpphs are not parsed, so their words and imports have to do. */
export function hazardsInPreprocessorInputs(model: Model, target: Target): Refusal[] {
  const { name } = target;
  const offersTarget = (module: string): boolean =>
    model.files.all.some(
      (file) =>
        file.moduleName === module &&
        model
          .exportsOf(file)
          .get(name)
          .some(({ definition }) => target.includes(definition)),
    );
  return (target.isLocal ? [] : preprocessorInputs(model))
    .filter(({ text }) => mentions(text, name) && importedModuleNames(text).some(offersTarget))
    .map(({ path, text }) => {
      const reason = `this file may use \`${name}\`, but it needs a preprocessor, and is left as it is`;
      const offset = text.search(new RegExp(namePattern(name), "u"));
      return new Refusal(reason, fileError(path, reason, text, offset).span);
    });
}
