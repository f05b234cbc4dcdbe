// The edits to .cabal files and package.yaml that follow from a new or renamed module. Every other byte stays.

import { sortedIndex } from "../../edit/header/placement.js";
import type { TextChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { locationIn } from "../../project/locations.js";
import { dependenciesOf } from "../../project/packages/dependencies.js";
import { type Component, type Package, valuesOf } from "../../project/packages/description.js";
import { hasHpackHash, isMadeByHpack } from "../../project/packages/hpack.js";
import { sourceFoldersOf } from "../../project/packages/ownership.js";
import type { Model } from "../../semantics/model.js";
import { packagesOf } from "../../semantics/packages.js";
import { fileError, orFault, type SourceError } from "../../syntax/errors.js";
import { isModuleName } from "../../syntax/names.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { type Field, fieldsOf, isHpack, withLineFeeds, wordsOf } from "./fields.js";
import { insertionsInto, newField } from "./insertion.js";
import { entryRemoval } from "./removal.js";

const LISTS = /^(?:(?:exposed|other)-modules|signatures)$/;
const MENTIONS = /^(?:(?:autogen|virtual|generated-exposed|generated-other)-modules|test-module)$/;
const PASSING = /^(?:reexported-modules|mixins?|dependencies)$/;

/** A field, with the components that it may apply to. */
export interface ComponentField {
  readonly field: Field;
  readonly owning: Package;
  readonly components: readonly Component[];
  readonly location: string;
  readonly text: string;
}

/** The files that describe a package. Where hpack has made the .cabal file, both are to say the same, unless that would spoil its hash. */
export function editableFilesOf({ files: { tree, packages } }: Model, owning: Package): string[] {
  const follows = (location: string): boolean =>
    isHpack(location) ||
    (isMadeByHpack(tree.read(location)) ? !hasHpackHash(tree.read(location)) : location === owning.file);
  return packages.filesIn(owning.folder).filter((each) => orFault(() => follows(each)) === true);
}

export function editPackages(
  model: Model,
  editsAt: (site: ComponentField, all: readonly ComponentField[]) => TextReplacement[],
): TextChange[] {
  const { tree } = model.files;
  return packagesOf(model).flatMap((owning) => {
    return editableFilesOf(model, owning).flatMap((location) => {
      const written = tree.read(location);
      const text = withLineFeeds(written);
      const sites = fieldsOf(tree, location).map((field): ComponentField => {
        const { section } = field;
        const components = owning.components.filter(
          ({ isLibrary, name }) => !section || (section.isLibrary === isLibrary && section.name === name),
        );
        return { field, owning, components, location, text };
      });
      const edits = sites.flatMap((site) => editsAt(site, sites));
      const edited = withReplacements(
        written,
        written.includes("\n")
          ? edits
          : edits.map((each) => ({ ...each, text: each.text.replaceAll("\n", "\r") })),
      );
      return edited === written ? [] : { kind: "edit" as const, path: tree.pathOf(location), text: edited };
    });
  });
}

function builds({ files }: Model, { owning, components }: ComponentField, file: ProjectFile): boolean {
  return components.some((component) =>
    sourceFoldersOf(owning, component).some((folder) =>
      [folder, files.packages.followed(folder)].includes(file.sourceFolder),
    ),
  );
}

/** Whether a word is the path of a file, from the package's folder or from a source folder. */
function leadsTo({ owning, components }: ComponentField, word: TextReplacement, location: string): boolean {
  const folders = [owning.folder, ...components.flatMap((component) => sourceFoldersOf(owning, component))];
  return folders.some((folder) => locationIn(folder, word.text) === location);
}

/** Whether a module's name in a mixin or a re-export is that of a module in one of some libraries. */
function isOursInMixin(
  { name, value, start }: Field,
  word: TextReplacement,
  libraries: readonly (string | undefined)[],
): boolean {
  const before = value.slice(0, word.start - start);
  const entry = before.match(/(?:\([^)]*(?:\)|$)|[^,])*$/)?.[0] ?? "";
  const isAfterAs = /\bas\s+$/.test(entry);
  // In `requires (Sig as Impl)` the first is a signature, and the second the module that fills it.
  if (/\brequires\b/.test(entry)) return isAfterAs;
  const from =
    name === "mixins"
      ? /^\s*([\w-]+)(?::([\w-]+))?/.exec(entry)
      : name === "reexported-modules"
        ? /([\w-]+):$/.exec(entry)
        : undefined;
  return !isAfterAs && (!from || libraries.includes(from[2] ?? from[1]));
}

/** The generated .cabal files that a change to a package.yaml leaves out of date. */
export function staleGeneratedFiles(
  { files: { tree, packages } }: Model,
  changed: readonly ProjectFile[],
): SourceError[] {
  const folders = new Set(changed.flatMap(({ owner }) => owner?.package.folder ?? []));
  return [...folders]
    .flatMap((folder) => packages.filesIn(folder))
    .filter((location) => orFault(() => hasHpackHash(tree.read(location))) === true)
    .map((location) =>
      fileError(
        tree.pathOf(location),
        "hpack made this file and checks its hash, so it is left as it is: run hpack or stack to make it anew",
      ),
    );
}

/** The edits that rename a module in a sorted list and take it to its new place, as the names between move up. A comment would be left behind. */
function renamedInOrder(
  { field, text }: ComponentField,
  from: string,
  to: string,
): TextReplacement[] | undefined {
  const words = wordsOf(field).filter((word) => isModuleName(word.text));
  const names = words.map((word) => word.text);
  const others = names.filter((name) => name !== from);
  const indexOf = (name: string): number | undefined => sortedIndex(others, name, [(each) => each]);
  const index = indexOf(to);
  if (
    others.length < 2 ||
    index === undefined ||
    indexOf(from) !== names.indexOf(from) ||
    text.slice(field.start, field.start + field.value.length) !== field.value
  )
    return undefined;
  return others
    .toSpliced(index, 0, to)
    .flatMap((name, at) => (name === names[at] ? [] : { ...words[at], text: name }));
}

/** The package files with a module renamed. `files` are its own and its boot file. */
export function withModuleRenamed(model: Model, files: readonly ProjectFile[], to: string): TextChange[] {
  const [file] = files;
  const from = file.moduleName;
  const [oldWay, newWay] = [from, to].map((name) => name.replaceAll(".", "/"));
  const ownLibraries = [file.owner?.package.name, file.owner?.component.name];
  const seesPackage = ({ owning, components }: ComponentField): boolean =>
    owning.name === file.owner?.package.name ||
    components.some((component) =>
      dependenciesOf(component).some((each) => each.package === file.owner?.package.name),
    );
  return editPackages(model, (site) => {
    const { name } = site.field;
    const reordered =
      LISTS.test(name) && builds(model, site, file) ? renamedInOrder(site, from, to) : undefined;
    if (reordered) return reordered;
    return wordsOf(site.field).flatMap((word, index, words): TextReplacement | [] => {
      const previous = words[index - 1]?.text;
      if (
        word.text.includes(`${oldWay}.`) &&
        files.some(({ location }) => leadsTo(site, word, location)) &&
        /^main|files$/.test(name)
      )
        return { ...word, text: word.text.replace(new RegExp(`${oldWay}(?=\\.[\\w-]+$)`), newWay) };
      const isEntry =
        (name === "main" || previous === "-main-is") && word.text.replace(/\.[\p{Ll}_][^.]*$/u, "") === from;
      const isOwn =
        (isEntry || (word.text === from && (LISTS.test(name) || MENTIONS.test(name)))) &&
        builds(model, site, file);
      const isPassed =
        word.text === from &&
        PASSING.test(name) &&
        seesPackage(site) &&
        isOursInMixin(site.field, word, ownLibraries);
      const option = /^(?:-fplugin(?:-opt)?=)?/.exec(word.text)?.[0] ?? "";
      const isPlugin =
        word.text === option + from &&
        (option !== "" || /^-fplugin(?:-opt)?$/.test(previous)) &&
        seesPackage(site);
      return isOwn || isPassed || isPlugin
        ? { ...word, text: option + to + word.text.slice(option.length + from.length) }
        : [];
    });
  });
}

/** The package files with a new module listed wherever its neighbour is: as exposed only if that one is. */
export function withModuleAdded(model: Model, beside: ProjectFile, module: string): TextChange[] {
  const { moduleName } = beside;
  const lists = ({ field }: ComponentField): boolean =>
    LISTS.test(field.name) && wordsOf(field).some(({ text }) => text === moduleName);
  return editPackages(model, (site, all) => {
    const { field, text, location, components } = site;
    const insert = (into: Field): TextReplacement[] =>
      insertionsInto(text, into, module, moduleName, isHpack(location));
    if (lists(site)) return builds(model, site, beside) ? insert(field) : [];
    const isEntry =
      /^main(?:-is)?$/.test(field.name) &&
      wordsOf(field).some((word) => word.text === moduleName || leadsTo(site, word, beside.location));
    if (
      !isEntry ||
      components.some(({ settings }) => valuesOf(settings, "other-modules").includes(moduleName))
    )
      return [];
    const others = all.find(
      (each) =>
        each.field.name === "other-modules" &&
        (field.isConditional || !each.field.isConditional) &&
        JSON.stringify(each.field.section) === JSON.stringify(field.section),
    )?.field;
    if (others && wordsOf(others).length > 0) return insert(others);
    if (!others) return isHpack(location) ? [] : [newField(text, field, "other-modules", module)];
    const start = others.start + others.value.indexOf("[") + 1;
    return [{ start, end: start, text: others.value.includes("[") ? module : ` ${module}` }];
  });
}

/** The package files without a module in their lists. */
export function withModuleUnlisted(model: Model, file: ProjectFile): TextChange[] {
  return editPackages(model, (site) => {
    const words =
      LISTS.test(site.field.name) && builds(model, site, file)
        ? wordsOf(site.field).filter((word) => isModuleName(word.text))
        : [];
    const index = words.findIndex(({ text }) => text === file.moduleName);
    return index < 0 ? [] : [entryRemoval(site.text, words, index)];
  });
}
