import type { ProjectFile } from "../../project/file.js";
import { wordsInList } from "../../project/text-search.js";
import type { Offer } from "../../scope/imports.js";
import { remembered } from "../../syntax/collections.js";
import type { ImportText } from "../import-index.js";
import {
  type ModuleExports,
  NO_NAMES,
  NO_PROVISIONS,
  type Provision,
  type Supplier,
  unknownProvision,
} from "./exports.js";
import { NameFilter } from "./name-filter.js";

/** An import anywhere that lists a name shows that its module exports that name. */
export interface Listings {
  imports(): readonly ImportText[];
  /** What one file's imports of the module list under a name. */
  offers(file: ProjectFile, name: string): readonly Offer[];
}

/** A module of which only the name is known, and what imports elsewhere take from it by name. */
export class UnknownExports implements ModuleExports {
  private readonly answers = new Map<string, readonly Provision[]>();
  private readonly itself: readonly Supplier[];
  filter?: NameFilter;
  private witnesses?: ReadonlyMap<string, readonly ImportText[]>;

  constructor(
    readonly module: string,
    private readonly listings: Listings,
  ) {
    this.itself = [{ module, isInTable: false }];
  }

  get(name: string): readonly Provision[] {
    const witnesses = this.byWord().get(name);
    if (!witnesses) return NO_PROVISIONS;
    return remembered(this.answers, name, () => {
      for (const { file } of witnesses) {
        const offers = this.listings.offers(file, name);
        if (offers.length > 0)
          return offers.map((offer) => unknownProvision(this.itself, this.module, offer));
      }
      return NO_PROVISIONS;
    });
  }

  names(): Iterable<string> {
    return this.byWord().keys();
  }

  membersOf(parent: string): readonly string[] {
    return [
      ...new Set(
        this.byWord()
          .get(parent)
          ?.flatMap(({ text }) => wordsInList(text)),
      ),
    ];
  }

  suppliers(): readonly Supplier[] {
    return this.itself;
  }

  withheld(): ReadonlySet<string> {
    return NO_NAMES;
  }

  private byWord(): ReadonlyMap<string, readonly ImportText[]> {
    if (this.witnesses) return this.witnesses;
    const witnesses = new Map<string, ImportText[]>();
    for (const imported of this.listings.imports().filter(({ text }) => !text.includes("hiding")))
      for (const word of wordsInList(imported.text)) remembered(witnesses, word, () => []).push(imported);
    this.filter = new NameFilter(witnesses.keys(), witnesses.size);
    return (this.witnesses = witnesses);
  }
}
