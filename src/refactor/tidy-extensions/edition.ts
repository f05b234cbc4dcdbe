// Takes a package to another language edition, and keeps each of its modules as it was.

import { mayNeed } from "../../change/carry/extensions.js";
import { wouldChange } from "../../change/extensions.js";
import { isHpack, wordsOf } from "../../change/package-files/fields.js";
import { type ComponentField, editPackages } from "../../change/package-files/index.js";
import { newField } from "../../change/package-files/insertion.js";
import { withoutEntries } from "../../change/package-files/removal.js";
import { unparenthesized } from "../../change/rewriting/forms.js";
import type { TextChange } from "../../project/changed-tree.js";
import type { Package } from "../../project/packages/description.js";
import { isTypeVariable } from "../../scope/binders.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { signatureIn } from "../../semantics/places.js";
import { Extensions, readExtensionName } from "../../syntax/extensions/index.js";
import { spineOf } from "../../syntax/extensions/permits.js";
import { KIND_POLYMORPHIC } from "../../syntax/extensions/table.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Type } from "../../syntax/nodes/types.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { children } from "../../traverse/children.js";
import { findAll, findFirst } from "../../traverse/find.js";
import { hasSort } from "../../traverse/sorts.js";
import { typesOf } from "../../types/index.js";
import { unknownIn } from "../../types/terms/declarations.js";
import type { ExtensionNeeds } from "./needs.js";

/** Sets the edition of each component, and drops the default extensions that it includes. */
function fieldEdits(
  site: ComponentField,
  all: readonly ComponentField[],
  edition: string,
): TextReplacement[] {
  const { field, text, location } = site;
  const isEdition = ({ field: { name } }: ComponentField): boolean =>
    name === "default-language" || name === "language";
  if (isEdition(site))
    return wordsOf(field)
      .slice(0, 1)
      .map((word) => ({ ...word, text: edition }));
  const included = Extensions.of([edition]);
  const listed = all
    .filter((each) => each.field.name === "default-extensions")
    .flatMap((each) => wordsOf(each.field).map((word) => word.text));
  const isIdle = ({ text: name }: TextReplacement): boolean =>
    included.has(readExtensionName(name)[0]) && !name.startsWith("No") && !listed.includes(`No${name}`);
  const own = all.filter(
    (each) =>
      !each.field.isConditional && JSON.stringify(each.field.section) === JSON.stringify(field.section),
  );
  const lacksOne = isHpack(location)
    ? !field.section && !own.some(isEdition)
    : field.section !== undefined &&
      site.components.some(
        ({ settings }) =>
          !settings.some(({ name, branches }) => name === "default-language" && branches.length === 0),
      );
  const anchor = own.find(
    (each) =>
      each.field.parent === undefined &&
      each.field.name !== "import" &&
      each.field.name !== "default-extensions" &&
      (!isHpack(location) || !each.field.value.includes("\n")),
  );
  if (lacksOne && site === anchor)
    return [newField(text, field, isHpack(location) ? "language" : "default-language", edition)];
  return field.name === "default-extensions"
    ? withoutEntries(
        text,
        field,
        wordsOf(field).filter((word) => word.text !== "-"),
        isIdle,
      )
    : [];
}

export function withEdition(model: Model, packages: readonly Package[], edition: string): TextChange[] {
  return editPackages(model, (site, all) =>
    packages.includes(site.owning) ? fieldEdits(site, all, edition) : [],
  );
}

/** Whether nothing in a declaration fixes the kind of one of its parameters, so that `PolyKinds` would leave it open. */
function hasOpenKind(decl: Decl): boolean {
  if (!("parameters" in decl) || decl.kind === "PatSynBind" || (decl.kind === "FamDecl" && !decl.equations))
    return false;
  const fixed = new Set(findAll(decl, "KindedTyVar").map(({ name }) => name.name));
  const isFixed = (type: Type): boolean =>
    type.kind !== "HsTyVar" || !isTypeVariable(type.name) || fixed.has(type.name.name);
  const visit = (node: Node, isOfKnownKind: boolean): void => {
    if (!hasSort(node, "type") || node.kind === "HsParTy") {
      for (const child of children(node))
        visit(child, node.kind === "HsParTy" ? isOfKnownKind : !(decl.kind === "SynDecl" && node === decl));
      return;
    }
    const [head, ...args] = node.kind === "HsAppTy" || node.kind === "HsOpTy" ? spineOf(node) : [node];
    if (head.kind !== "HsTyVar") for (const child of children(head)) visit(child, true);
    else if (isTypeVariable(head.name) && isOfKnownKind && args.every(isFixed)) fixed.add(head.name.name);
    const fixesArguments =
      head.kind !== "HsTyVar" ||
      (isTypeVariable(head.name)
        ? fixed.has(head.name.name)
        : !KIND_POLYMORPHIC.has(head.name.name) && head.name.name !== decl.name.name);
    for (const argument of args) visit(argument, fixesArguments);
  };
  for (let size = -1; size < fixed.size;) {
    size = fixed.size;
    visit(decl, true);
  }
  return decl.parameters.some(({ name }) => !fixed.has(name.name));
}

/** A local binding with no signature is used at several places, and is or may be polymorphic. */
function generalizesLocal(names: ModuleNames): boolean {
  return names.module.decls.some((decl) =>
    findAll(decl, ["Match", "PatBind", "HsLet", "LetStmt"]).some(({ decls }) =>
      decls.some((local) => {
        const name = local.kind === "FunBind" ? local.matches[0].name : undefined;
        if (!name || signatureIn({ ...names.module, decls }, name.name) || names.usesOfLocal(name).length < 2)
          return false;
        const type = typesOf(names).typingOf(decl).typeAt(name);
        return type.form === "forall" || unknownIn(type) !== undefined;
      }),
    ),
  );
}

/** For the extensions that an edition brings and that can change a module: whether one would. */
const WOULD_CHANGE: Readonly<Record<string, (names: ModuleNames) => boolean>> = {
  GeneralizedNewtypeDeriving: ({ scope, module }) =>
    scope.extensions.has("DeriveAnyClass") &&
    findAll(module, ["DataDecl", "DataFamInstDecl"]).some(
      ({ keyword, derivings }) =>
        keyword === "newtype" && derivings.some(({ strategy, via }) => !strategy && !via),
    ),
  MonoLocalBinds: generalizesLocal,
  NamedWildCards: (names) => mayNeed(names, names.module.decls, "NamedWildCards"),
  NPlusKPatterns: ({ module }) => wouldChange(module, "NPlusKPatterns"),
  PolyKinds: ({ module }) => module.decls.some((decl) => hasOpenKind(decl)),
  ScopedTypeVariables: ({ module }) => wouldChange(module, "ScopedTypeVariables"),
};

/** For those that it takes away and that no syntax shows: whether the module has a use for one. */
const WOULD_MISS: Readonly<Record<string, (names: ModuleNames) => boolean>> = {
  CUSKs: ({ scope, module }) =>
    scope.extensions.has("PolyKinds") && findFirst(module, "KindedTyVar") !== undefined,
  DatatypeContexts: ({ module }) => findAll(module, "DataDecl").some(({ context }) => context !== undefined),
  DeepSubsumption: ({ module }) =>
    findAll(module, "HsFunTy").some(({ result }) =>
      ["HsForAllTy", "HsQualTy"].includes(unparenthesized(result).kind),
    ),
};

/** The pragmas that keep a module as it is when it is given other extensions from outside. */
export function pragmasThatKeep(
  configurations: readonly ModuleNames[],
  needs: ExtensionNeeds,
  given: readonly string[],
): string[] {
  const found = configurations.flatMap((names) => {
    const [was, now] = [names.scope.extensions, Extensions.ofModule(names.module, given)];
    const isMissed = (name: string): boolean =>
      Object.hasOwn(WOULD_MISS, name) ? WOULD_MISS[name](names) : needs.mayNeed(name);
    return [
      ...now
        .enabledNames()
        .filter((name) => !was.has(name) && Object.hasOwn(WOULD_CHANGE, name) && WOULD_CHANGE[name](names))
        .map((name) => `No${name}`),
      ...was.enabledNames().filter((name) => !now.has(name) && isMissed(name)),
    ];
  });
  return [...new Set(found)].sort();
}
