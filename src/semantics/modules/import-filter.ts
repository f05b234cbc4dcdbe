import type { Import } from "../../scope/imports.js";
import type { ModuleExports } from "./exports.js";
import { hashOfName } from "./name-filter.js";

/** An import of one module, with a quick test for the many names that it does not bring. */
export class ImportFilter {
  /** A bit for each name that its list spells. */
  private readonly listed: number = 0;
  /** It may bring names that it does not spell. */
  private readonly isOpen: boolean;
  private found: readonly ModuleExports[] | undefined = undefined;

  constructor(
    readonly via: Import,
    private readonly find: () => readonly ModuleExports[],
  ) {
    const items = via.hiding ? undefined : via.items;
    this.isOpen = !items || items.some(({ hasAllMembers }) => hasAllMembers);
    for (const { name, members } of items ?? []) {
      this.listed |= 1 << hashOfName(name);
      for (const member of members) this.listed |= 1 << hashOfName(member);
    }
  }

  get modules(): readonly ModuleExports[] {
    return (this.found ??= this.find());
  }

  /** False only if it does not bring the name of this hash. */
  mayBring(hash: number): boolean {
    if ((this.listed & (1 << hash)) !== 0) return true;
    if (!this.isOpen) return false;
    const { modules } = this;
    return modules.length !== 1 || modules[0].filter?.mayHave(hash) !== false;
  }
}
