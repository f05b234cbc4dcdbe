// What a module's code needs to have in scope, spelt or not.

import { Conditionals } from "../../edit/branches/conditionals.js";
import { isTypeVariable } from "../../scope/binders.js";
import { listedName } from "../../scope/imports.js";
import { type Definition, isAmong, isKnown } from "../../semantics/definition.js";
import type { InScope, ModuleScope } from "../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { isBuiltInSyntax, type Namespace, type WrittenName } from "../../syntax/names.js";
import type { ExportList, Node } from "../../syntax/nodes/index.js";
import { findAll } from "../../traverse/index.js";

/** A name that has to stay in scope. */
export interface Need extends WrittenName {
  readonly namespace?: Namespace;
  /** It is one of these, and any qualifier will do: a method in an instance, or a field that a constructor picks. */
  readonly among?: readonly Definition[];
  /** It may be no name at all, so that it proves nothing if no import is known to bring it. */
  readonly isGuess?: boolean;
  /** It is used only under an `#if`. */
  readonly isConditional?: boolean;
}

/** The ways in which a need is met. */
export function provisionsFor(scope: ModuleScope, need: Need): readonly InScope[] {
  const { name, namespace, among } = need;
  if (!among) return scope.provisions(need, namespace);
  const isMeant = ({ definition }: InScope): boolean =>
    isAmong(definition, among) ||
    (definition.namespace === (namespace ?? definition.namespace) &&
      !(isKnown(definition) && among.some(isKnown)));
  return scope.visible(name).filter(isMeant);
}

export function needOf(definition: Definition): Need {
  return { name: definition.name, namespace: definition.namespace, among: [definition] };
}

/** The members of a type or a class that are in scope. */
function membersInScope(scope: ModuleScope, parent: WrittenName): Definition[] {
  const provisions = [...new Set(scope.memberNames(parent))].flatMap((name) =>
    scope.members(parent, name, false),
  );
  return provisions.map(({ definition }) => definition);
}

export function needOfUse(use: Use, isConditional: boolean): Need | undefined {
  const { name, qualifier, occurrence, unspelt, scope } = use;
  const { role, owner } = occurrence;
  if (role === "binder" || role === "import" || unspelt === "implicit parameter" || isBuiltInSyntax(name))
    return undefined;
  if ((occurrence.namespace === "type" && isTypeVariable(use)) || use.isLocal) return undefined;
  const { definitions } = use;
  if (role === "mention" && definitions[0]?.file === scope.file) return undefined;
  const namespace = occurrence.namespace && (definitions[0]?.namespace ?? occurrence.namespace);
  const isPicked =
    role === "member" ||
    role === "selection" ||
    (role === "export" && owner !== undefined) ||
    (role === "field" &&
      (unspelt || scope.provisions(use, "value").every((each) => !isAmong(each.definition, definitions))));
  const isGuess = unspelt !== undefined || use.unknownWildcards.length > 0;
  return isPicked
    ? { name, qualifier: undefined, namespace, among: definitions, isGuess, isConditional }
    : { name, qualifier, namespace, among: undefined, isGuess, isConditional };
}

function needsOfExports(scope: ModuleScope, { items }: ExportList): Need[] {
  return items.flatMap((item): Need[] => {
    if ("name" in item)
      return listedName(item).hasAllMembers ? membersInScope(scope, item.name).map(needOf) : [];
    // `module M` passes on a name of a qualified import only while another import has it bare.
    const qualified = scope.imports.filter(
      (each) => each.isQualified && each.qualifier === item.moduleName.name,
    );
    return qualified.flatMap((each) => scope.namesOfferedBy(each)).map((name) => ({ name, isGuess: true }));
  });
}

/** `HasField` is solved only for a field that is in scope, and the record's type may be unknown. */
function needsOfLabels({ extensions }: ModuleScope, part: Node): Need[] {
  if (!extensions.has("OverloadedLabels") && !extensions.has("DataKinds")) return [];
  return findAll(part, ["HsOverLabel", "HsTyLit"]).map((node) => ({
    name: (node.kind === "HsOverLabel" ? node.label : node.text).replaceAll('"', ""),
    namespace: "value",
    among: [],
    isGuess: true,
  }));
}

/** A derived instance that stands alone needs the constructors of its type, even where only their names are known. */
function needsOfDeriving(names: ModuleNames, part: Node): Need[] {
  const types =
    part.kind === "DerivDecl"
      ? names.usesIn(part).filter(({ definitions }) => definitions[0]?.sort === "type")
      : [];
  return types.flatMap((type) =>
    membersInScope(names.scope, type)
      .filter(({ sort }) => sort === "constructor")
      .map(needOf),
  );
}

/** The needs of some parts of one configuration of a module, each once. */
export function needsOf(names: ModuleNames, parts: readonly Node[]): Need[] {
  const { scope, module } = names;
  const conditionals = new Conditionals(module);
  const needs = new Map<string, Need>();
  /** The latest plain use of each name, which makes one like it no news. */
  const met = new Map<string, Use>();
  const others: Need[] = [];
  for (const part of parts) {
    const isClear = conditionals.isClear(part);
    for (const use of names.usesIn(part)) {
      const { role, namespace } = use.occurrence;
      const earlier = role === "use" && isClear && !use.unspelt ? met.get(use.name) : undefined;
      const isRepeat = earlier?.qualifier === use.qualifier && earlier?.occurrence.namespace === namespace;
      if ((earlier && isRepeat) || role === "binder" || use.isLocal) continue;
      if (role === "use" && isClear && !use.unspelt && use.unknownWildcards.length === 0)
        met.set(use.name, use);
      const isConditional = !isClear && !conditionals.isClear(use.node);
      const need = needOfUse(use, isConditional);
      if (!need) continue;
      const picked = need.among?.map(({ id }) => id).join();
      const key = `${use.name} ${use.qualifier} ${namespace} ${role} ${use.unspelt} ${isConditional} ${picked}`;
      if (needs.get(key)?.isGuess !== false) needs.set(key, need);
    }
    others.push(
      ...(part.kind === "ExportList"
        ? needsOfExports(scope, part)
        : [...needsOfLabels(scope, part), ...needsOfDeriving(names, part)]),
    );
  }
  return [...needs.values(), ...others];
}

/** A whole `Main` may take its `main` from an import. */
export function needsOfProgram({ scope, module }: ModuleNames, parts: readonly Node[]): Need[] {
  const counted = new Set(scope.name === "Main" && !module.exportList ? parts : []);
  const isWhole =
    scope.name === "Main" && !module.exportList && module.decls.every((decl) => counted.has(decl));
  return isWhole ? [{ name: "main", namespace: "value", isGuess: true }] : [];
}
