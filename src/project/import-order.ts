import type { ProjectFile } from "./file.js";
import type { ModuleFinder } from "./module-finder.js";
import { importedModuleNames } from "./text-search.js";

/** Some files, each after those of them that its text seems to import, as far as circles allow. */
export function importsFirst(files: readonly ProjectFile[], finder: ModuleFinder): ProjectFile[] {
  const unseen = new Set(files);
  const ordered: ProjectFile[] = [];
  const path: { readonly file: ProjectFile; readonly imported: ProjectFile[] }[] = [];
  const enter = (file: ProjectFile): void => {
    if (!unseen.delete(file)) return;
    const imported = importedModuleNames(file.text).flatMap((module) => finder.find(file, { module }).files);
    path.push({ file, imported });
  };
  for (const file of files) {
    enter(file);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.imported.pop();
      if (next) enter(next);
      else ordered.push(...path.splice(-1).map((done) => done.file));
    }
  }
  return ordered;
}
