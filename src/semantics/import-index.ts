import type { ProjectFile } from "../project/file.js";
import { importsInText } from "../project/text-search.js";
import { remembered } from "../syntax/collections.js";

/** An import, as the text of a file shows it. */
export interface ImportText {
  readonly file: ProjectFile;
  /** What follows the module's name. */
  readonly text: string;
}

/** Who imports each module, found without parsing. */
export class ImportIndex {
  private readonly byModule = new Map<string, ImportText[]>();

  constructor(files: readonly ProjectFile[]) {
    for (const file of files) this.add(file);
  }

  of(module: string): readonly ImportText[] {
    return this.byModule.get(module) ?? [];
  }

  modules(): Iterable<string> {
    return this.byModule.keys();
  }

  add(file: ProjectFile): void {
    for (const [module, text] of importsInText(file.text))
      remembered(this.byModule, module, () => []).push({ file, text });
  }

  /** Call it while the file has the text with which it was added. */
  remove(file: ProjectFile): void {
    for (const [module] of importsInText(file.text)) {
      const others = this.of(module).filter((each) => each.file !== file);
      if (others.length > 0) this.byModule.set(module, others);
      else this.byModule.delete(module);
    }
  }
}
