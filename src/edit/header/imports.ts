import { sourceOf } from "../../annotations/index.js";
import { parseImport } from "../../parser/index.js";
import { Extensions } from "../../syntax/extensions/index.js";
import { importQualifier } from "../../syntax/names.js";
import type { HsModule, ImportDecl, ImportList } from "../../syntax/nodes/index.js";
import { Conditionals } from "../branches/conditionals.js";
import { sameTree } from "../tree/equality.js";
import { importIndex, inStyleOf, ITEM_EXTENSIONS } from "./import-style.js";
import { coversItem, withItem, withoutNames } from "./items.js";

/** Reads an import, with or without its leading `import`. */
export function readImport(text: string, generatedBy = "addImport"): ImportDecl {
  const declaration = /^\s*import\b/m.test(text) ? text : `import ${text}`;
  return parseImport(declaration, { generatedBy, extensions: ITEM_EXTENSIONS }).ast;
}

/** Whether two imports take from one module and give its names one qualifier. */
function sameOrigin(a: ImportDecl, b: ImportDecl): boolean {
  return (
    a.moduleName.name === b.moduleName.name &&
    importQualifier(a) === importQualifier(b) &&
    (!a.packageName || !b.packageName || sameTree(a.packageName, b.packageName)) &&
    !a.isSource === !b.isSource &&
    a.level === b.level
  );
}

/** Hiding `T` hides a constructor `T` too, and `T (..)` hides names that we cannot list. */
function isHiddenBy(hiding: ImportList, wanted: ImportList): boolean {
  const hidden = hiding.items.flatMap((item) => ("name" in item ? [item.name.name] : []));
  if (withoutNames(wanted.items, hidden) !== wanted.items) return true;
  const hasMembers = ({ items }: ImportList): boolean =>
    items.some(({ kind }) => kind === "IEThingAll" || kind === "IEThingWith");
  return hasMembers(hiding) || (hidden.length > 0 && wanted.items.some(({ kind }) => kind === "IEThingAll"));
}

function coversList(
  present: ImportList | undefined,
  wanted: ImportList | undefined,
  conditionals: Conditionals,
): boolean {
  if (!present) return true;
  if (!present.hiding) {
    const certain = present.items.filter((item) => conditionals.isClear(item));
    return wanted !== undefined && !wanted.hiding && wanted.items.every((item) => coversItem(certain, item));
  }
  if (!wanted || !conditionals.isClear(present)) return false;
  return wanted.hiding
    ? wanted.items.every((item) => coversItem(present.items, item))
    : !isHiddenBy(present, wanted);
}

/** One import that brings in what two of the same form do, if there is such. */
function merge(
  present: ImportDecl,
  wanted: ImportList | undefined,
  conditionals: Conditionals,
): ImportDecl | undefined {
  const { importList, ...everything } = present;
  if (!importList || (wanted?.hiding && !importList.hiding)) return undefined;
  if (!wanted) return conditionals.isClear(present) && !importList.hiding ? everything : undefined;
  // Two `hiding` lists are joined as well: apart, each would let in what the other hides.
  if (!importList.hiding || wanted.hiding) {
    const items = wanted.items.reduce(
      (list, item) => withItem(list, item, conditionals, true),
      importList.items,
    );
    return { ...present, importList: { ...importList, items } };
  }
  const variables = [...importList.items, ...wanted.items].every(({ kind }) => kind === "IEVar");
  if (!variables || !conditionals.isClear(present)) return undefined;
  const items = importList.items.filter((item) => !coversItem(wanted.items, item));
  return items.length > 0 ? { ...present, importList: { ...importList, items } } : everything;
}

/**
 * Makes a module import something, given as a node or as text such as `import Data.List (sort)`. It joins an
 * import of the same form where it can, follows the file's order and style, and stays outside every `#if`.
 * A module that already imports as much is returned as it is.
 */
export function addImport(module: HsModule, wanted: ImportDecl | string): HsModule {
  const decl = typeof wanted === "string" ? readImport(wanted) : wanted;
  const { imports } = module;
  const extensions = Extensions.ofModule(module, sourceOf(module)?.options.extensions);
  const isPrelude = ({ moduleName }: ImportDecl): boolean => moduleName.name === "Prelude";
  // Any import of the Prelude turns the implicit one off.
  const isPartial = decl.qualified || (decl.importList && !decl.importList.hiding);
  if (isPrelude(decl) && isPartial && extensions.has("ImplicitPrelude") && !imports.some(isPrelude))
    return decl.alias && decl.alias.name !== "Prelude"
      ? addImport(addImport(module, "Prelude"), decl)
      : module;
  const conditionals = new Conditionals(module);
  const relatives = imports.filter((other) => sameOrigin(other, decl) && conditionals.isOutside(other));
  const isCovered = relatives.some(
    (other) =>
      (decl.qualified || !other.qualified) && coversList(other.importList, decl.importList, conditionals),
  );
  if (isCovered) return module;
  for (const other of relatives) {
    const merged = !other.qualified === !decl.qualified && merge(other, decl.importList, conditionals);
    if (merged) return { ...module, imports: imports.with(imports.indexOf(other), merged) };
  }
  const index = conditionals.indexOutside(imports, importIndex(imports, decl));
  return { ...module, imports: imports.toSpliced(index, 0, inStyleOf(imports, decl)) };
}

function withoutImported(
  decl: ImportDecl,
  names: readonly string[],
  conditionals: Conditionals,
): ImportDecl[] {
  const { importList } = decl;
  if (!importList || importList.hiding) return [decl];
  const items = withoutNames(importList.items, names);
  if (items === importList.items) return [decl];
  // With no import of the Prelude all of it would come back, and another branch may list more names.
  const holdsBranches = conditionals.isOutside(decl) && !conditionals.isClear(decl);
  const isNeeded = items.length > 0 || decl.moduleName.name === "Prelude" || holdsBranches;
  return isNeeded ? [{ ...decl, importList: { ...importList, items } }] : [];
}

/**
 * Removes every import of a module, or with `names` only those names from its import lists. An import goes
 * with its last name.
 */
export function removeImport(module: HsModule, moduleName: string, names?: readonly string[]): HsModule {
  const conditionals = new Conditionals(module);
  const imports = module.imports.flatMap((decl) => {
    if (decl.moduleName.name !== moduleName) return [decl];
    return names ? withoutImported(decl, names, conditionals) : [];
  });
  const isUnchanged = module.imports.every((decl, index) => decl === imports[index]);
  return isUnchanged ? module : { ...module, imports };
}
