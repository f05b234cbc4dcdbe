import type { ProjectFile } from "../../project/file.js";
import type { Offer } from "../../scope/imports.js";
import type { Namespace } from "../../syntax/names.js";
import { type Definition, unknownDefinition } from "../definition.js";
import type { NameFilter } from "./name-filter.js";

/** In which builds a module offers a name. Along a chain of re-exports, the least holds. */
export const enum Availability {
  /** In some other CPP configuration, or in only some of the versions of a library that the build allows. */
  Sometimes,
  /** In the likeliest CPP configuration. */
  Usually,
  Always,
}

/** A definition as one module offers it. */
export interface Provision {
  readonly definition: Definition;
  /** The `T` for which `T (..)` includes it. A bundled pattern synonym has one only where it is bundled. */
  readonly parent?: string;
  readonly availability: Availability;
}

/** A module that may export a name without our seeing it. */
export interface Supplier {
  readonly module: string;
  /** The shipped table has it, so only a release that the table does not know could export the name. */
  readonly isInTable: boolean;
}

/** What a module exports, be it the project's, a library's or unknown. */
export interface ModuleExports {
  readonly module: string;
  readonly file?: ProjectFile;
  /** Of `names`, once they are known. */
  readonly filter?: NameFilter;
  /** What it exports under a name, in either namespace. */
  get(name: string): readonly Provision[];
  /** Every name for which `get` gives something, and perhaps some more. */
  names(): Iterable<string>;
  /** The names that it exports as members of a type or a class of some name, and perhaps some more. */
  membersOf(parent: string): readonly string[];
  /** Through whom it could export a name that `get` does not give. */
  suppliers(name: string, namespace: Namespace): readonly Supplier[];
  /** The names that it hides from the modules that it passes on. All others have the same suppliers. */
  withheld(): ReadonlySet<string>;
}

export const NO_PROVISIONS: readonly Provision[] = [];

export const NO_NAMES: ReadonlySet<string> = new Set();

export function offerOf({ definition: { name, namespace }, parent }: Provision): Offer {
  return { name, namespace, parent };
}

/** A name that some list proves `module` to have. It is credited to its supplier if only one can be meant. */
export function unknownProvision(
  suppliers: readonly Pick<Supplier, "module">[],
  module: string,
  offer: Offer,
): Provision {
  const isSole = suppliers.length > 0 && suppliers.every((each) => each.module === suppliers[0].module);
  const definition = unknownDefinition(isSole ? suppliers[0].module : module, offer);
  return { definition, parent: offer.parent, availability: Availability.Always };
}

/** The likely ones among some suppliers: those that the table does not have, if there are any. */
export function likeliestSuppliers(suppliers: readonly Supplier[]): readonly Supplier[] {
  return suppliers.every(({ isInTable }) => isInTable)
    ? suppliers
    : suppliers.filter(({ isInTable }) => !isInTable);
}

/** Whether a list that spells an offer out may mean this provision. A member may be an associated type. */
export function explains({ definition, parent }: Provision, listed: Offer): boolean {
  return (
    definition.namespace === listed.namespace || (listed.parent !== undefined && parent === listed.parent)
  );
}
