import type { ImportDecl } from "../../syntax/nodes/index.js";
import type { ProjectFile } from "./project-file.js";

/** The folder from which a module's name leads to its file: `src` for src/Data/Queue.hs. */
function sourceRoot({ unit, moduleName }: ProjectFile): string[] {
  const folders = unit.split(/[\\/]/).filter((folder) => folder !== ".");
  const parts = moduleName.split(".");
  const follows = folders.slice(-parts.length).join(".") === moduleName;
  return folders.slice(0, follows ? -parts.length : -1);
}

/** Higher for a nearer folder. A folder above the importer's is nearer than one beside it. */
function nearness(importer: ProjectFile, candidate: ProjectFile): number {
  const [from, to] = [sourceRoot(importer), sourceRoot(candidate)];
  const differing = to.findIndex((folder, index) => folder !== from[index]);
  if (differing >= 0) return differing;
  return to.length === from.length ? Infinity : to.length + 0.5;
}

/** Finds the files that imports mean, without a build system to ask. */
export class ModuleFinder {
  private readonly byName = new Map<string, ProjectFile[]>();

  constructor(files: readonly ProjectFile[]) {
    for (const file of files) {
      const namesakes = this.byName.get(file.moduleName);
      if (namesakes) namesakes.push(file);
      else this.byName.set(file.moduleName, [file]);
    }
  }

  /** The nearest module of that name; several if they are equally near; none if it is not in the project. */
  find(importer: ProjectFile, module: string, isSource = false): ProjectFile[] {
    const others = (this.byName.get(module) ?? []).filter(({ unit }) => unit !== importer.unit);
    const hasBoot = others.some(({ isBoot }) => isBoot);
    const candidates = others.filter(({ isBoot }) => isBoot === (isSource && hasBoot));
    const scores = candidates.map((candidate) => nearness(importer, candidate));
    // A Prelude among some test's data is not everybody's.
    const best = module === "Prelude" ? Infinity : Math.max(...scores);
    return candidates.filter((_, index) => scores[index] === best);
  }

  imported(importer: ProjectFile, { moduleName, isSource, packageName }: ImportDecl): ProjectFile[] {
    return packageName?.text === '"base"' ? [] : this.find(importer, moduleName.name, isSource);
  }

  /** The module that a boot file belongs to; for any other file, the file itself. */
  implementation(file: ProjectFile): ProjectFile {
    const namesakes = file.isBoot ? (this.byName.get(file.moduleName) ?? []) : [];
    return namesakes.find(({ unit, isBoot }) => unit === file.unit && !isBoot) ?? file;
  }
}
