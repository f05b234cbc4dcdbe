import { resolve } from "node:path";
import { HASKELL_ENDING, pathBelow } from "../paths.js";
import type { Branch, Component, Setting } from "./description.js";

const MODULE_FIELDS = new Set(["exposed-modules", "other-modules", "signatures", "test-module"]);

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
}

/**
 * The component that owns a file, with only the settings that apply to it. One that lists the file comes
 * first, then the one with the nearest source folder, then a library. Both paths are absolute.
 */
export function owningComponent(
  components: readonly Component[],
  packageFolder: string,
  file: string,
): Component | undefined {
  const claims = components.flatMap((component) => claimsOf(component, packageFolder, file));
  const best = claims.sort(compareClaims).at(0);
  if (!best || (!best.listing && SETUP_SCRIPT.test(pathBelow(packageFolder, file) ?? ""))) return undefined;
  // A file that is built only under some condition is read as if that condition held.
  const required = branchesOf(best);
  const applies = (branch: Branch): boolean =>
    required.some(({ conditional }) => conditional === branch.conditional)
      ? required.includes(branch)
      : branch.taken;
  const settings = best.component.settings.filter(({ branches }) => branches.every(applies));
  return { ...best.component, settings };
}

function claimsOf(component: Component, packageFolder: string, file: string): Claim[] {
  return sourceFolderSettings(component).flatMap((sourceFolders) =>
    sourceFolders.values.flatMap((name) => {
      const folder = resolve(packageFolder, name);
      const below = pathBelow(folder, file);
      const module = below?.replace(HASKELL_ENDING, "").replaceAll("/", ".") ?? "";
      const listings = component.settings.filter(({ name, values }) =>
        name === "main-is"
          ? values.some((main) => main === module || resolve(folder, main) === file)
          : MODULE_FIELDS.has(name) && values.includes(module),
      );
      const claim = { component, sourceFolders, distance: below?.length ?? 0 };
      if (listings.length > 0) return listings.map((listing): Claim => ({ ...claim, listing }));
      return below === undefined ? [] : [{ ...claim, listing: undefined }];
    }),
  );
}

/** Sources lie in the package's own folder unless the component says otherwise. */
function sourceFolderSettings({ settings }: Component): Setting[] {
  const given = settings.filter(({ name }) => name === "hs-source-dirs" || name === "hs-source-dir");
  if (given.some(({ branches }) => branches.every(({ taken }) => taken))) return given;
  return [...given, { name: "hs-source-dirs", values: ["."], branches: [] }];
}

function branchesOf({ listing, sourceFolders }: Claim): Branch[] {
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
