import { groupBy, remembered } from "../../syntax/collections.js";
import { isModuleName } from "../../syntax/names.js";
import { HASKELL_ENDING, locationIn, wayDown } from "../locations.js";
import type { PackageBranch, Component, Package, Setting } from "./description.js";

export const MODULE_FIELDS = new Set(["exposed-modules", "other-modules", "signatures", "test-module"]);

/** Cabal builds the set-up script apart from every component. */
const SETUP_SCRIPT = /^Setup\.l?hs$/;

/** A component's reason to count a file as its own. */
interface Claim {
  readonly component: Component;
  /** The setting that names the file, if any does. */
  readonly listing: Setting | undefined;
  readonly sourceFolders: Setting;
  /** The length of the file's path below the source folder. */
  readonly distance: number;
  readonly isNamedAsModule: boolean;
}

/** The component that builds a file. */
export interface Owner {
  readonly package: Package;
  readonly component: Component;
  /** Those of the component's settings that apply to the file. */
  readonly settings: readonly Setting[];
  /** It is sure to build the file, which otherwise only lies in one of its folders. */
  readonly listsFile: boolean;
}

/**
 * The component of a package that owns a file. One that lists the file comes first, then the one with the
 * nearest source folder, then a library.
 */
export function ownerIn(owning: Package, file: string): Owner | undefined {
  const folders = remembered(foldersByPackage, owning, () =>
    owning.components.flatMap((component) => foldersOf(component, owning.folder)),
  );
  const claims = folders.flatMap((folder) => claimsOf(folder, file));
  const best = claims.sort(compareClaims).at(0);
  if (!best || (!best.listing && SETUP_SCRIPT.test(wayDown(owning.folder, file) ?? ""))) return undefined;
  // A file that is built only under some condition is read as if that condition held.
  const required = branchesOf(best);
  const applies = (branch: PackageBranch): boolean =>
    required.some(({ conditional }) => conditional === branch.conditional)
      ? required.includes(branch)
      : branch.taken;
  const settings = best.component.settings.filter(({ branches }) => branches.every(applies));
  const listsFile =
    best.listing !== undefined || (best.component.exposesUnlisted === true && best.isNamedAsModule);
  return { package: owning, component: best.component, settings, listsFile };
}

/** One source folder of a component, and the settings that list each module or file in it. */
interface SourceFolder {
  readonly component: Component;
  readonly sourceFolders: Setting;
  readonly location: string;
  readonly listings: ReadonlyMap<string, readonly { readonly listing: Setting }[]>;
}

const foldersByPackage = new WeakMap<Package, readonly SourceFolder[]>();

function foldersOf(component: Component, packageFolder: string): SourceFolder[] {
  return sourceFolderSettings(component).flatMap((sourceFolders) =>
    sourceFolders.values.map((name) => {
      const location = locationIn(packageFolder, name);
      const listed = component.settings.flatMap((listing) => {
        const { name: field, values } = listing;
        const files = field === "main-is" ? values.map((main) => locationIn(location, main)) : [];
        const keys = field === "main-is" || MODULE_FIELDS.has(field) ? [...values, ...files] : [];
        return keys.map((key) => ({ key, listing }));
      });
      return { component, sourceFolders, location, listings: groupBy(listed, ({ key }) => key) };
    }),
  );
}

function claimsOf({ component, sourceFolders, location, listings }: SourceFolder, file: string): Claim[] {
  const below = wayDown(location, file);
  if (below === undefined && !listings.has(file)) return [];
  const module = below?.replace(HASKELL_ENDING, "").replaceAll("/", ".") ?? "";
  const claim = {
    component,
    sourceFolders,
    distance: below?.length ?? 0,
    isNamedAsModule: isModuleName(module),
  };
  const listed = [...(listings.get(module) ?? []), ...(listings.get(file) ?? [])];
  return listed.length > 0
    ? listed.map(({ listing }) => ({ ...claim, listing }))
    : [{ ...claim, listing: undefined }];
}

/** Sources lie in the package's own folder unless the component says otherwise. */
export function sourceFolderSettings({ settings }: Component): Setting[] {
  const given = settings.filter(({ name }) => name === "hs-source-dirs" || name === "hs-source-dir");
  if (given.some(({ branches }) => branches.every(({ taken }) => taken))) return given;
  return [...given, { name: "hs-source-dirs", values: ["."], text: ".", branches: [] }];
}

function branchesOf({ listing, sourceFolders }: Claim): PackageBranch[] {
  return [...sourceFolders.branches, ...(listing?.branches ?? [])];
}

function compareClaims(a: Claim, b: Claim): number {
  const prefer = (test: (claim: Claim) => boolean): number => Number(test(b)) - Number(test(a));
  return (
    prefer(({ listing }) => listing !== undefined) ||
    a.distance - b.distance ||
    prefer(({ component }) => component.isLibrary) ||
    prefer((claim) => branchesOf(claim).every(({ taken }) => taken))
  );
}

export function sourceFoldersOf({ folder }: Package, component: Component): string[] {
  return sourceFolderSettings(component).flatMap(({ values }) =>
    values.map((name) => locationIn(folder, name)),
  );
}
