import type { ProjectFile } from "../../project/file.js";
import { type Definition, idOf, isAmong } from "../../semantics/definition.js";
import { qualifiedName, readName } from "../../syntax/names.js";
import type { Position } from "../../syntax/source.js";

/** A place in one of the files. Lines and columns count as in spans. */
export interface RenamePlace extends Position {
  readonly path: string;
}

/** What is renamed: one definition; or a type with its namesake constructor; or a local's binders across CPP branches. */
export class Target {
  readonly name: string;
  /** The first of the definitions, which stands for all in checks and messages. */
  readonly main: Definition;
  readonly file: ProjectFile;

  constructor(readonly definitions: readonly Definition[]) {
    this.main = definitions[0];
    this.name = this.main.name;
    this.file = this.main.file as ProjectFile;
  }

  get isLocal(): boolean {
    return this.main.sort === "local";
  }

  includes(definition: Definition): boolean {
    return isAmong(definition, this.definitions);
  }

  /** The identity that a definition has once the target is called `to`. */
  idAfter(definition: Definition, to: string): string {
    const { id, file } = definition;
    return this.includes(definition) && file && !this.isLocal
      ? idOf(file.unit, { ...definition, name: to })
      : id;
  }
}

/** The new name, which may be qualified as the old one is: `A.f` to `A.g`. */
export function withoutSameQualifier(newName: string, old: string | RenamePlace): string {
  const written = readName(newName);
  const isSame = typeof old === "string" && readName(old).qualifier === written.qualifier;
  return isSame ? written.name : qualifiedName(written);
}
