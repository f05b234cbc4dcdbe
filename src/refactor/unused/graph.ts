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
  private readonly uses = new Map<string, Iterable<string>[]>();

  /** `known` holds what workers have found already. */
  constructor(model: Model, known: ReadonlyMap<ProjectFile, FileUses> = new Map()) {
    const { all } = model.files;
    const given = new Set(model.files.given);
    const found = new Map(known);
    for (const file of importsFirst(
      all.filter((each) => !known.has(each)),
      model.finder,
    ))
      found.set(file, usesOfFile(model, file, given.has(file)));
    for (const file of all) {
      const { defined, described, links, members, warnings } = found.get(file) as FileUses;
      for (const [id, name] of defined) {
        const definition =
          this.definitions.get(id) ?? model.definedIn(file, name).find((each) => each.id === id);
        if (definition) this.definitions.set(id, definition);
      }
      for (const id of described) this.described.add(id);
      for (const id of members) this.members.add(id);
      for (const [user, used] of links) this.link(user, used);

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
    for (const id of reached)
      for (const used of this.uses.get(id) ?? []) for (const next of used) reached.add(next);
    return [...this.definitions.values()].filter(({ id }) => !reached.has(id));
  }

  /** The fields and constructors that no code uses, and that are no roots. */
  unnamedMembers(roots: Iterable<string>): Definition[] {
    const used = new Set([
      ...roots,
      ...this.members,
      ...(this.uses.get(ALWAYS) ?? []).flatMap((ids) => [...ids].filter((id) => !this.definitions.has(id))),
    ]);
    return [...this.definitions.values()].filter(
      ({ id, name, sort }) =>
        (sort === "field" || sort === "constructor") && !used.has(id) && !used.has(anyNamed(name)),
    );
  }

  private link(user: string, used: Iterable<string>): void {
    remembered(this.uses, user, () => []).push(used);
  }
}
