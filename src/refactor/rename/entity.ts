import type { Span } from "../../syntax/span.js";
import type { DefinitionSort } from "../scope/definitions.js";
import type { LocalBinder } from "../scope/environment.js";
import type { Offer } from "../scope/imports.js";
import { placeOf } from "./errors.js";
import type { ProjectFile } from "./project-file.js";

/** Anything that a name can refer to. */
export interface Entity extends Offer {
  /** Made from the place of the definition, so it stays the same when the entity is renamed. */
  readonly id: string;
  /** Absent for what comes from outside the project. */
  readonly sort?: DefinitionSort | "local";
  /** Where it is defined: the binder and its file, or else the module through which it enters the project. */
  readonly span?: Span;
  readonly file?: ProjectFile;
  readonly module?: string;
  /** The parent is a data family, which another module may declare. */
  readonly inFamily?: boolean;
  /** For a constructor, if they are known. */
  readonly fields?: readonly string[];
  /** A field under `NoFieldSelectors`, which no variable refers to. */
  readonly lacksSelector?: boolean;
}

/** Things from outside the project are never renamed, so those of one name need not be told apart. */
export function outsideEntity(offer: Offer, module: string | undefined, fields?: readonly string[]): Entity {
  return { ...offer, id: `outside ${offer.namespace}`, module, fields };
}

export function localEntity(offer: Offer, binder: LocalBinder, file: ProjectFile): Entity {
  return {
    ...offer,
    id: `local ${file.path}:${binder.span.startOffset}`,
    sort: "local",
    span: binder.span,
    file,
  };
}

export function distinct(entities: readonly Entity[]): Entity[] {
  return entities.filter((entity, index) => entities.findIndex(({ id }) => id === entity.id) === index);
}

/** For messages: "the field `size` at src/Box.hs:3:18". */
export function describe({ name, sort, span, module }: Entity): string {
  if (span) return `the ${sort} \`${name}\` at ${placeOf(span)}`;
  return `\`${name}\` from ${module ?? "outside the project"}`;
}
