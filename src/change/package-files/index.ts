// The edits to .cabal files and package.yaml that follow from a new or renamed module. Every other byte stays.

import type { TextChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { folderOf, locationIn } from "../../project/locations.js";
import { dependenciesOf } from "../../project/packages/dependencies.js";
import { type Component, type Package, valuesOf } from "../../project/packages/description.js";
import { sourceFoldersOf } from "../../project/packages/ownership.js";
import type { Model } from "../../semantics/model.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { type Field, fieldsOf, isHpack, wordsOf } from "./fields.js";
import { insertionsInto, newCabalField } from "./insertion.js";

const LISTS = /^(?:(?:exposed|other)-modules|signatures)$/;
const MENTIONS = /^(?:(?:autogen|virtual|generated-exposed|generated-other)-modules|test-module)$/;
const PASSING = /^(?:reexported-modules|mixins?|dependencies)$/;

/** The packages of a project, whether or not they have a module of their own. */
export function packagesOf({ files: { all, packages } }: Model): Package[] {
  const folders = new Set(
    [...new Set(all.map(({ location }) => folderOf(location)))].flatMap(
      (folder) => packages.folderAbove(`${folder}/_`) ?? [],
    ),
  );
  const listed = [...folders].flatMap((folder) => packages.listedIn(packages.rootAbove(folder) ?? folder));
  return [...new Set([...[...folders].flatMap((folder) => packages.in(folder)), ...listed])];
}

/** A field, with the components that it may apply to. */
interface ComponentField {
  readonly field: Field;
  readonly owning: Package;
  readonly components: readonly Component[];
  readonly location: string;
  readonly text: string;
}

function editPackages(
  model: Model,
  editsAt: (site: ComponentField, all: readonly ComponentField[]) => TextReplacement[],
): TextChange[] {
  const { tree, packages } = model.files;
  return packagesOf(model).flatMap((owning) => {
    // Where hpack has made the .cabal file, both say the same.
    const locations = packages.filesIn(owning.folder).filter((each) => each === owning.file || isHpack(each));
    return locations.flatMap((location) => {
      const text = tree.read(location);
      const sites = fieldsOf(tree, location).map((field): ComponentField => {
        const { section } = field;
        const components = owning.components.filter(
          ({ isLibrary, name }) => !section || (section.isLibrary === isLibrary && section.name === name),
        );
        return { field, owning, components, location, text };
      });
      const edited = withReplacements(
        text,
        sites.flatMap((site) => editsAt(site, sites)),
      );
      return edited === text ? [] : { kind: "edit" as const, path: tree.pathOf(location), text: edited };
    });
  });
}

function builds({ owning, components }: ComponentField, file: ProjectFile): boolean {
  return components.some((component) => sourceFoldersOf(owning, component).includes(file.sourceFolder));
}

/** Whether a word is the path of a file, from the package's folder or from a source folder. */
function leadsTo({ owning, components }: ComponentField, word: TextReplacement, location: string): boolean {
  const folders = [owning.folder, ...components.flatMap((component) => sourceFoldersOf(owning, component))];
  return folders.some((folder) => locationIn(folder, word.text) === location);
}

/** The package files with a module renamed. `files` are its own and its boot file. */
export function withModuleRenamed(model: Model, files: readonly ProjectFile[], to: string): TextChange[] {
  const [file] = files;
  const from = file.moduleName;
  const [oldWay, newWay] = [from, to].map((name) => name.replaceAll(".", "/"));
  const seesPackage = ({ owning, components }: ComponentField): boolean =>
    owning.name === file.owner?.package.name ||
    components.some((component) =>
      dependenciesOf(component).some((each) => each.package === file.owner?.package.name),
    );
  return editPackages(model, (site) => {
    const { name } = site.field;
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
        (isEntry || (word.text === from && (LISTS.test(name) || MENTIONS.test(name)))) && builds(site, file);
      const isPassed = word.text === from && PASSING.test(name) && previous !== "as" && seesPackage(site);
      return isOwn || isPassed ? { ...word, text: to + word.text.slice(from.length) } : [];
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
    if (lists(site)) return builds(site, beside) ? insert(field) : [];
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
        JSON.stringify(each.field.section) === JSON.stringify(field.section),
    )?.field;
    if (others && wordsOf(others).length > 0) return insert(others);
    if (!others) return isHpack(location) ? [] : [newCabalField(text, field, module)];
    const start = others.start + others.value.indexOf("[") + 1;
    return [{ start, end: start, text: others.value.includes("[") ? module : ` ${module}` }];
  });
}
