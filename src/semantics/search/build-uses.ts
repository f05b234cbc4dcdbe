// The names that the build itself asks of a module: entry points, plugins, discovered tests and signatures.

import type { ProjectFile } from "../../project/file.js";
import { folderOf, HASKELL_ENDING, locationIn, wayDown } from "../../project/locations.js";
import type { Place } from "../../project/module-finder.js";
import { fillersOf } from "../../project/packages/dependencies.js";
import { valuesOf } from "../../project/packages/description.js";
import { sourceFoldersOf } from "../../project/packages/ownership.js";
import { importedModuleNames, mentions, namePattern } from "../../project/text-search.js";
import { remembered } from "../../syntax/collections.js";
import { fileError } from "../../syntax/errors.js";
import { isModuleName, readName } from "../../syntax/names.js";
import type { Span } from "../../syntax/span.js";
import type { Definition } from "../definition.js";
import { TEST_DRIVERS, type TestDriver } from "../generators/table.js";
import type { Model } from "../model.js";
import { packagesOf, preprocessorInputs } from "../packages.js";

/** What a definition has to be for the build to use it. */
export type Candidate = Pick<Definition, "name" | "namespace" | "module" | "file"> & { readonly id?: string };

/** A use of a definition that no code spells. */
export interface OutsideUse {
  /** A whole clause: "the program starts at `main`". */
  readonly reason: string;
  readonly span: Span;
  /** A faint one is only a reason to keep the definition. */
  readonly strength: "sure" | "possible" | "faint";
  /** The module in which the name is looked for, if it is not the definition's own. */
  readonly through?: ProjectFile;
  readonly isEntryPoint?: boolean;
  /** It calls the definition with whatever arguments that takes. */
  readonly makesArguments?: boolean;
}

/** A name that a module has to export. */
interface Demand {
  readonly file: ProjectFile;
  readonly name: string;
  readonly use: OutsideUse;
}

const MAIN_IS = /-main-is[\s=]+"?([^\s",]+)/g;
const PLUGIN = /-fplugin[\s=]+"?([^\s",]+)/g;

const startOf = (file: ProjectFile): Span => file.spanOf(0, 0);

/** `App`, `App.start` or `start`. */
function readEntry(text: string): { readonly module: string; readonly name: string } {
  if (isModuleName(text)) return { module: text, name: "main" };
  const { qualifier = "Main", name } = readName(text);
  return { module: qualifier, name };
}

class BuildUses {
  private readonly demands = new Map<string, Demand[]>();
  private readonly drivers: { readonly file: ProjectFile; readonly driver: TestDriver | undefined }[] = [];
  private readonly signatures: readonly ProjectFile[];
  private inputs?: readonly { readonly path: string; readonly text: string }[];

  constructor(private readonly model: Model) {
    const { all } = model.files;
    for (const owning of packagesOf(model))
      for (const component of owning.components) this.addComponent({ package: owning, component });
    for (const file of all) this.addFile(file);
    this.signatures = all.filter(({ location }) => /\.l?hsig$/.test(location));
  }

  of(candidate: Candidate): OutsideUse[] {
    const { name, namespace, file, id } = candidate;
    if (!file) return [];
    const isMeant = (demand: Demand): boolean =>
      demand.file.unit === file.unit ||
      this.model
        .scopesOf(demand.file)
        .some((scope) => scope.visible(name).some(({ definition }) => definition.id === id));
    const demanded = (namespace === "value" ? (this.demands.get(name) ?? []) : []).filter(isMeant);
    const isProgram = name === "main" && namespace === "value";
    const own: OutsideUse = {
      reason: "a program starts at `main`",
      span: startOf(file),
      strength: file.moduleName === "Main" ? "sure" : "faint",
      isEntryPoint: true,
    };
    return [
      ...demanded.map((demand) => ({
        ...demand.use,
        through: demand.file.unit === file.unit ? undefined : demand.file,
      })),
      ...(isProgram ? [own] : []),
      ...this.asTest(candidate, file),
      ...this.bySignatures(candidate, file),
      ...this.byPreprocessorInputs(candidate),
    ];
  }

  private demand(file: ProjectFile | undefined, name: string, use: OutsideUse): void {
    if (file) remembered(this.demands, name, () => []).push({ file, name, use });
  }

  private addComponent(place: Place): void {
    const { files, finder } = this.model;
    const { package: owning, component } = place;
    const useAt = (word: string, reason: string, isEntryPoint = false): OutsideUse => {
      const text = files.tree.read(owning.file);
      const { span } = fileError(
        files.tree.pathOf(owning.file),
        reason,
        text,
        Math.max(text.indexOf(word), 0),
      );
      return { reason, span, strength: "sure", isEntryPoint };
    };
    const moduleNamed = (module: string): ProjectFile | undefined =>
      finder.findIn(place, { module }).files.at(0);
    const options = valuesOf(component.settings, "ghc-options").join(" ");
    const mains = valuesOf(component.settings, "main-is");
    const mainFiles = mains.flatMap((main) =>
      sourceFoldersOf(owning, component).flatMap((folder) => files.at(locationIn(folder, main)) ?? []),
    );
    const entries = [
      ...Array.from(options.matchAll(MAIN_IS), ([, entry]) => entry),
      ...mains.filter((main) => !HASKELL_ENDING.test(main)),
    ];
    for (const entry of entries) {
      const { module, name } = readEntry(entry);
      const file = mainFiles.find((each) => each.moduleName === module) ?? moduleNamed(module);
      this.demand(
        file,
        name,
        useAt(entry, `the package file names \`${module}.${name}\` as where the program starts`, true),
      );
    }
    for (const [, module] of options.matchAll(PLUGIN))
      this.demand(moduleNamed(module), "plugin", useAt(module, `GHC loads the \`plugin\` of ${module}`));
    for (const module of valuesOf(component.settings, "test-module"))
      this.demand(moduleNamed(module), "tests", useAt(module, `cabal runs the \`tests\` of ${module}`));
  }

  private addFile(file: ProjectFile): void {
    const { text } = file;
    for (const { 0: options, index } of text.includes("OPTIONS")
      ? text.matchAll(/\{-#\s*OPTIONS[^#]*/g)
      : []) {
      const span = file.spanOf(index, index + options.length);
      for (const [, entry] of options.matchAll(MAIN_IS)) {
        const { name } = readEntry(entry);
        this.demand(file, name, {
          reason: `this -main-is names \`${name}\` as where the program starts`,
          span,
          strength: "sure",
          isEntryPoint: true,
        });
      }
      for (const [, module] of options.matchAll(PLUGIN))
        this.demand(this.model.finder.find(file, { module }).files.at(0), "plugin", {
          reason: `GHC loads the \`plugin\` of ${module}`,
          span,
          strength: "sure",
        });
      const program = /-pgmF[\s=]*"?(?:[^\s"]*\/)?([^\s"]+)/.exec(options)?.[1];
      if (program)
        this.drivers.push({ file, driver: TEST_DRIVERS.find(({ programs }) => programs.includes(program)) });
    }
  }

  private asTest({ name, module, namespace }: Candidate, home: ProjectFile): OutsideUse[] {
    const finds = ({ prefixes = [], names = {} }: TestDriver): boolean =>
      namespace === "value" &&
      (prefixes.some((prefix) => name.startsWith(prefix)) ||
        (Object.hasOwn(names, name) && module.endsWith(names[name])));
    return this.drivers.flatMap(({ file, driver }): OutsideUse | [] => {
      const span = startOf(file);
      const isInReach = driver?.isLocal
        ? file === home
        : wayDown(folderOf(file.location), home.location) !== undefined;
      if (driver && isInReach && finds(driver))
        return {
          reason: `${driver.programs[0]} finds \`${module}.${name}\` by its name`,
          span,
          strength: "sure",
        };
      // Its options may send it further.
      if (file.owner?.package !== home.owner?.package || !TEST_DRIVERS.some(finds)) return [];
      return {
        reason: `the preprocessor of this module may collect tests by name, and so find \`${name}\``,
        span,
        strength: driver ? "faint" : "possible",
      };
    });
  }

  /** A signature and the modules that may fill it have to agree. */
  private bySignatures({ name, namespace }: Candidate, home: ProjectFile): OutsideUse[] {
    if (this.signatures.length === 0) return [];
    const { model } = this;
    const fills = (file: ProjectFile, signature: ProjectFile): boolean =>
      file !== signature &&
      (file.moduleName === signature.moduleName ||
        packagesOf(model).some(({ components }) =>
          components.some((each) => fillersOf(each, signature.moduleName).includes(file.moduleName)),
        ));
    const others = this.signatures.includes(home)
      ? model.files.all.filter((file) => fills(file, home))
      : this.signatures.filter((each) => fills(home, each));
    return others
      .filter((file) =>
        model
          .exportsOf(file)
          .get(name)
          .some(({ definition }) => definition.namespace === namespace),
      )
      .map((file) => ({
        reason: `this ${this.signatures.includes(file) ? "signature asks for" : "module fills the signature with"} \`${name}\``,
        span: startOf(file),
        strength: "sure",
      }));
  }

  /** The inputs of c2hs and cpphs are not parsed, so their words and imports have to do. */
  private byPreprocessorInputs({ name, id }: Candidate): OutsideUse[] {
    const { model } = this;
    const offersIt = (module: string): boolean =>
      model.files.all.some(
        (file) =>
          file.moduleName === module &&
          model
            .exportsOf(file)
            .get(name)
            .some(({ definition }) => definition.id === id),
      );
    return (this.inputs ??= preprocessorInputs(model))
      .filter(({ text }) => mentions(text, name))
      .map(({ path, text }) => {
        const reason = `this file may use \`${name}\`, but it needs a preprocessor, and is left as it is`;
        const { span } = fileError(path, reason, text, text.search(new RegExp(namePattern(name), "u")));
        return { reason, span, strength: importedModuleNames(text).some(offersIt) ? "possible" : "faint" };
      });
  }
}

const byModel = new WeakMap<Model, BuildUses>();

export function usesByBuild(model: Model, candidate: Candidate): OutsideUse[] {
  return remembered(byModel, model, () => new BuildUses(model)).of(candidate);
}
