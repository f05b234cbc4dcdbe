import { readFileSync } from "node:fs";
import { dump } from "./dump.js";
import type { LibraryExport } from "../../src/semantics/library/table.js";
import type { Fixity } from "../../src/syntax/fixity.js";
import type { ModuleKey } from "./units.js";

export interface InterfaceExport {
  readonly definedIn: ModuleKey;
  readonly namespace: LibraryExport["namespace"];
  /** GHC's name for it, which under DuplicateRecordFields is not the label. */
  readonly internalName: string;
  readonly label: string;
  readonly parent: string | undefined;
}

export interface Declaration {
  readonly sort: LibraryExport["sort"];
  readonly fields: readonly string[];
}

export interface Interface {
  isUnsafe?: boolean;
  hasOrphanInstances: boolean;
  readonly orphansBelow: ModuleKey[];
  readonly exports: InterfaceExport[];
}

export interface Interfaces {
  readonly modules: Map<ModuleKey, Interface>;
  /** By `nameKey`. Plain functions and types are absent. */
  readonly declarations: Map<string, Declaration>;
  readonly fixities: Map<string, Fixity>;
}

export const nameKey = (module: ModuleKey, namespace: string, name: string): string =>
  `${module} ${namespace} ${name}`;

const emptyInterface = (): Interface => ({ hasOrphanInstances: false, orphansBelow: [], exports: [] });

/** Reads interface files, and GHC.Prim, with the installed GHC, which must be the one that wrote them. */
export function readInterfaces(cache: string, files: readonly string[]): Interfaces {
  const read: Interfaces = { modules: new Map(), declarations: new Map(), fixities: new Map() };
  let key = "";
  let current = emptyInterface();
  for (const row of readFileSync(dump("DumpInterfaces", cache, files), "utf8").split("\n")) {
    const [kind, ...columns] = row.split("\t");
    if (kind === "module") {
      [key] = columns;
      current = emptyInterface();
      read.modules.set(key, current);
    } else if (kind === "orphan") {
      current.hasOrphanInstances = true;
    } else if (kind === "unsafe") {
      current.isUnsafe = true;
    } else if (kind === "orphan-below") {
      current.orphansBelow.push(columns[0]);
    } else if (kind === "fixity") {
      const [namespace, name, associativity, precedence] = columns;
      const fixity = { associativity, precedence: Number(precedence) } as Fixity;
      read.fixities.set(nameKey(key, namespace, name), fixity);
    } else if (kind === "sort") {
      const [module, namespace, name, sort, ...fields] = columns;
      read.declarations.set(nameKey(module, namespace, name), { sort, fields } as Declaration);
    } else if (kind === "export") {
      const [definedIn, namespace, internalName, label, parent] = columns;
      current.exports.push({ definedIn, namespace, internalName, label, parent } as InterfaceExport);
    }
  }
  return read;
}
