import { remembered } from "../syntax/collections.js";
import { fileError } from "../syntax/errors.js";
import type { FileTree, Machine } from "./file-tree.js";
import { HASKELL_ENDING, locationIn, wayDown } from "./locations.js";

/** One file's part in a change to a project. `path` is where the file is afterwards, or was if it is deleted. */
export type FileChange =
  | { readonly kind: "edit" | "create"; readonly path: string; readonly text: string }
  | { readonly kind: "move"; readonly path: string; readonly from: string; readonly text: string }
  | { readonly kind: "delete"; readonly path: string };

/** A file that stays in its place, with a new text. */
export type TextChange = FileChange & { readonly kind: "edit" | "create" };

/** A tree of files as it would be after some changes. */
export class ChangedTree implements FileTree {
  /** By location. A file that is gone has no text. */
  private readonly texts = new Map<string, string | undefined>();
  private readonly remembered = new Map<string, unknown>();

  constructor(
    private readonly before: FileTree,
    changes: readonly FileChange[],
  ) {
    for (const change of changes)
      if (change.kind === "move") this.texts.set(this.locate(change.from), undefined);
    for (const change of changes)
      this.texts.set(this.locate(change.path), change.kind === "delete" ? undefined : change.text);
  }

  locate(path: string): string {
    return this.before.locate(path);
  }

  pathOf(location: string): string {
    return this.before.pathOf(location);
  }

  get machine(): Machine | undefined {
    return this.before.machine;
  }

  read(location: string): string {
    if (!this.texts.has(location)) return this.before.read(location);
    const text = this.texts.get(location);
    if (text === undefined) throw fileError(this.pathOf(location), "cannot read: it is to be removed");
    return text;
  }

  namesIn(folder: string): readonly string[] {
    const added = this.present().flatMap((location) => wayDown(folder, location)?.split("/")[0] ?? []);
    const kept = this.before.namesIn(folder).filter((name) => !this.texts.has(locationIn(folder, name)));
    return [...new Set([...kept, ...added])];
  }

  isFile(location: string): boolean {
    return this.texts.has(location) ? this.texts.get(location) !== undefined : this.before.isFile(location);
  }

  modulesUnder(folder: string): readonly string[] {
    const added = this.present().filter(
      (location) => HASKELL_ENDING.test(location) && wayDown(folder, location),
    );
    return [...new Set([...this.before.modulesUnder(folder), ...added])].filter((location) =>
      this.isFile(location),
    );
  }

  remember<Value extends object>(location: string, compute: () => Value): Value {
    return this.texts.has(location)
      ? (remembered(this.remembered, location, compute) as Value)
      : this.before.remember(location, compute);
  }

  yaml(): ReturnType<FileTree["yaml"]> {
    return this.before.yaml();
  }

  private present(): string[] {
    return [...this.texts].flatMap(([location, text]) => (text === undefined ? [] : location));
  }
}
