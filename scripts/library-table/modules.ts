import type { LibraryExport, LibraryModule } from "../../src/semantics/library/table.js";
import { type Interface, type InterfaceExport, type Interfaces, nameKey } from "./interfaces.js";
import type { ModuleKey, Unit } from "./units.js";

const PRELUDE: ModuleKey = "base:Prelude";

const unitOf = (key: ModuleKey): string => key.slice(0, key.indexOf(":"));
const nameOf = (key: ModuleKey): string => key.slice(key.indexOf(":") + 1);

function required<Value>(map: ReadonlyMap<string, Value>, key: string): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error(`${key} is needed, but is in none of the chosen packages.`);
  return value;
}

/** An associated data family is listed twice: under its class, and at the head of its constructors. */
function withoutRepeats(exports: Interface["exports"]): InterfaceExport[] {
  const byName = new Map<string, InterfaceExport>();
  for (const item of exports) {
    const key = nameKey(item.definedIn, item.namespace, item.internalName);
    if (byName.get(key)?.parent === undefined) byName.set(key, item);
  }
  return [...byName.values()];
}

/** The exposed modules of the units, in their order. */
export function exposedModules(units: readonly Unit[], interfaces: Interfaces): LibraryModule[] {
  const packages = new Map(units.map((unit) => [unit.id, unit.package]));

  function described({ definedIn, namespace, internalName, label, parent }: InterfaceExport): LibraryExport {
    const declaration = interfaces.declarations.get(nameKey(definedIn, namespace, internalName));
    const sort = declaration?.sort ?? (namespace === "type" ? "type" : "function");
    return {
      name: label,
      namespace,
      sort,
      module: nameOf(definedIn),
      package: required(packages, unitOf(definedIn)),
      parent,
      fields: declaration?.fields,
      fixity: interfaces.fixities.get(nameKey(definedIn, namespace, label)),
    };
  }

  function orphansBrought(key: ModuleKey): ModuleKey[] {
    return [key, ...required(interfaces.modules, key).orphansBelow].filter(
      (below) => required(interfaces.modules, below).hasOrphanInstances,
    );
  }

  const everywhere = new Set(orphansBrought(PRELUDE));
  return units
    .filter((unit) => !unit.isInternal)
    .flatMap((unit) =>
      [...unit.exposed].map(([name, key]) => {
        const orphans = orphansBrought(key).filter((orphan) => !everywhere.has(orphan));
        return {
          name,
          package: unit.package,
          exports: withoutRepeats(required(interfaces.modules, key).exports).map(described),
          isUnsafe: required(interfaces.modules, key).isUnsafe,
          orphanModules: [...new Set(orphans.map(nameOf))].sort(),
        };
      }),
    );
}

/** The modules whose orphan instances come with the Prelude, as `package:Module`. */
export function orphansOfPrelude({ modules }: Interfaces): Set<string> {
  return new Set(required(modules, PRELUDE).orphansBelow);
}
