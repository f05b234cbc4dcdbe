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

/** What a well-known module exports under a name. */
export function libraryExports(module: string, name: string): Entity[] {
  if (!isKnownLibrary(module) || !LIBRARY_EXPORTS[module].includes(name)) return [];
  return LIBRARY_EXPORTS[module]
    .split(" ")
    .flatMap((entry) => (entry.includes(name) ? entitiesIn(entry, module) : []))
    .filter((entity) => entity.name === name);
}

/** What any well-known module exports under a name. */
export function anyLibraryExports(name: string): Entity[] {
  return Object.keys(LIBRARY_EXPORTS).flatMap((module) => libraryExports(module, name));
}
