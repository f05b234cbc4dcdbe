// Which top-level definitions use which, across the project.

import type { ProjectFile } from "../../project/file.js";
import { importsFirst } from "../../project/import-order.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { remembered } from "../../syntax/collections.js";
import { fileError, type SourceError } from "../../syntax/errors.js";
import { ALWAYS, anyNamed, type FileUses, usesOfFile } from "./file-uses.js";

export class UseGraph {
  /** Every top-level definition of the project, members included, by its id. */
  readonly definitions = new Map<string, Definition>();

  readonly warnings: SourceError[] = [];
  private readonly described = new Set<string>();
  private readonly members = new Set<string>();
  private readonly uses = new Map<string, string[]>();
  /** One copy of each id, however many files have sent it. */
  private readonly ids = new Map<string, string>();

  /** `known` holds what workers have found already. */
  constructor(model: Model, known: ReadonlyMap<ProjectFile, FileUses> = new Map()) {
    const { all } = model.files;
    const given = new Set(model.files.given);
    const found = new Map<ProjectFile, Pick<FileUses, "defined" | "warnings">>();
    const unread = importsFirst(
      all.filter((each) => !known.has(each)),
      model.finder,
    );
    for (const file of [...known.keys(), ...unread]) {
      const { described, members, links, ...rest } =
        known.get(file) ?? usesOfFile(model, file, given.has(file));
      for (const id of described) this.described.add(this.shared(id));
      for (const id of members) this.members.add(this.shared(id));
      for (const [user, used] of links) this.link(user, used);
      found.set(file, rest);
    }
    for (const file of all) {
      const { defined, warnings } = found.get(file) as FileUses;
      for (const [id, name] of defined) {
        const definition =
          this.definitions.get(id) ?? model.definedIn(file, name).find((each) => each.id === id);
        if (definition) this.definitions.set(this.shared(id), definition);
      }
      model.endTurn();
      for (const { reason, offset } of given.has(file) ? warnings : [])
        this.warnings.push(fileError(file.path, reason, file.text, offset));
    }
    for (const definition of this.definitions.values()) {
      this.link(anyNamed(definition.name), [definition.id]);
      for (const { id } of model.variantsOf(definition)) this.link(id, [definition.id]);
    }
  }

  /** What the given files define, and none of these ids leads to. */
  unreachedFrom(roots: Iterable<string>): Definition[] {
    // A signature whose definition a splice makes stays, and so must its types.
    const reached = new Set([
      ALWAYS,
      ...roots,
      ...[...this.described].filter((id) => !this.definitions.has(id)),
    ]);
    for (const id of reached) for (const next of this.uses.get(id) ?? []) reached.add(next);
    return [...this.definitions.values()].filter(({ id }) => !reached.has(id));
  }

  /** The fields and constructors that no code uses, and that are no roots. */
  unnamedMembers(roots: Iterable<string>): Definition[] {
    const used = new Set([
      ...roots,
      ...this.members,
      ...(this.uses.get(ALWAYS) ?? []).filter((id) => !this.definitions.has(id)),
    ]);
    return [...this.definitions.values()].filter(
      ({ id, name, sort }) =>
        (sort === "field" || sort === "constructor") && !used.has(id) && !used.has(anyNamed(name)),
    );
  }

  private link(user: string, used: Iterable<string>): void {
    const [known, ids] = [this.uses.get(user), Array.from(used).map((id) => this.shared(id))];
    // A list that is pushed to keeps spare room, and most are never added to.
    if (known) for (const id of ids) known.push(id);
    else this.uses.set(this.shared(user), ids);
  }

  private shared(id: string): string {
    return remembered(this.ids, id, () => id);
  }
}
