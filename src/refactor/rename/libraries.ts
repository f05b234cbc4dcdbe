import { isConstructorName } from "../../syntax/names.js";
import { type Entity, outsideEntity } from "./entity.js";
import { LIBRARY_EXPORTS } from "./library-exports.js";

/** Whether all the names of this module from outside the project are known. */
export function isKnownLibrary(module: string): boolean {
  return Object.hasOwn(LIBRARY_EXPORTS, module);
}

function entitiesIn(entry: string, module: string): Entity[] {
  const [head, list] = entry.split(/[{}]/);
  const parent = head.replace(/;$/, "");
  const members = list?.split(",") ?? [];
  const fields = members.filter((member) => !isConstructorName(member));
  const namespace = list !== undefined || isConstructorName(head) ? "type" : "value";
  return [
    ...(parent === head ? [outsideEntity({ name: head, namespace }, module)] : []),
    ...members.map((name) =>
      outsideEntity(
        { name, namespace: "value", parent },
        module,
        isConstructorName(name) ? fields : undefined,
      ),
    ),
  ];
}

const indexes = new Map<string, Map<string, Entity[]>>();

function indexOf(module: string): Map<string, Entity[]> {
  const known = indexes.get(module);
  if (known) return known;
  const index = new Map<string, Entity[]>();
  for (const entity of LIBRARY_EXPORTS[module].split(" ").flatMap((entry) => entitiesIn(entry, module))) {
    index.set(entity.name, [...(index.get(entity.name) ?? []), entity]);
  }
  indexes.set(module, index);
  return index;
}

/** What a well-known module exports under a name. */
export function libraryExports(module: string, name: string): readonly Entity[] {
  return (isKnownLibrary(module) && indexOf(module).get(name)) || [];
}

/** What any well-known module exports under a name. */
export function anyLibraryExports(name: string): Entity[] {
  return Object.keys(LIBRARY_EXPORTS).flatMap((module) => libraryExports(module, name));
}
