import type { RdrName } from "../../../syntax/nodes/index.js";
import { servesQualifier } from "../../scope/imports.js";
import type { Rule, RuleOrigin } from "../rules/rule.js";
import type { GlobalName } from "../rules/template.js";
import { BASE, isInBase, isInPrelude } from "./exports.js";
import { ModuleNames, type Origin, shareHome } from "./module-names.js";

/** What a name in a rule means in one module. */
export interface Meaning extends GlobalName {
  readonly origins: readonly Origin[];
  /** Whatever the module calls so is meant, wherever that comes from. */
  readonly goesBySpelling: boolean;
}

const FROM_BASE: readonly Origin[] = [{ home: BASE, isCertain: true }];
const declaringModules = new WeakMap<RuleOrigin, ModuleNames>();

/** `()`, `[]`, `(,)`, `:` and `->` need no import. */
export function isBuiltInSyntax(name: string): boolean {
  return /^([([]|:$|->$)/.test(name);
}

/** The scope in which a rule was declared. */
export function declaringModule(origin: RuleOrigin, here: ModuleNames): ModuleNames {
  const names = declaringModules.get(origin) ?? new ModuleNames(origin.module, here.exports);
  declaringModules.set(origin, names);
  return names;
}

/** A name with no qualifier that the module does not have is the project's one such thing, or else base's. */
function originsOfBareName({ name, namespace }: GlobalName, here: ModuleNames): readonly Origin[] {
  const inScope = here.lookup(name, namespace);
  if (inScope.some(({ isCertain }) => isCertain)) return inScope;
  const defined = here.exports.definitionsOf(name.name, namespace);
  if (defined.length === 1) return [...defined, ...inScope];
  return isInBase(name.name, namespace) ? [...FROM_BASE, ...inScope] : inScope;
}

/** A module that takes nothing from the Prelude has its names from some other import that stands in for it. */
function comesFromStandIn({ name, namespace }: GlobalName, here: ModuleNames): boolean {
  const usesPrelude = here.imports.some(
    ({ moduleName, qualified, importList }) =>
      moduleName.name === "Prelude" &&
      !qualified &&
      (!importList || importList.hiding || importList.items.length > 0),
  );
  const found = usesPrelude ? [] : here.lookup(name, namespace);
  return found.length > 0 && !found.some(({ isCertain }) => isCertain);
}

/**
 * In a declared rule, a name means what it does in the declaring module. In a written one, `M.f` is the `f` of
 * the module that is imported as `M` or else is named `M`, and a name that the Prelude has is the Prelude's.
 */
export function meaningOf(global: GlobalName, { origin }: Rule, here: ModuleNames): Meaning {
  const { name, namespace } = global;
  const meaning = (origins: readonly Origin[], goesBySpelling: boolean): Meaning => ({
    ...global,
    origins,
    goesBySpelling,
  });
  if (isBuiltInSyntax(name.name)) return meaning([], true);
  if (origin)
    return meaning(declaringModule(origin, here).lookup(name, namespace), here.isModule(origin.module));
  if (name.qualifier) {
    const inScope = here.lookup(name, namespace);
    const offered =
      inScope.length > 0 ? inScope : here.exports.offeredBy(name.qualifier, name.name, namespace);
    return meaning(offered.length > 0 ? offered : [{ home: name.qualifier }], true);
  }
  if (!isInPrelude(name.name, namespace)) return meaning(originsOfBareName(global, here), true);
  return meaning(FROM_BASE, comesFromStandIn(global, here));
}

/** Whether a use of the same name, which no local variable hides, is the thing meant. */
export function meansTheSame(meaning: Meaning, use: RdrName, here: ModuleNames): boolean {
  if (meaning.goesBySpelling && use.qualifier === meaning.name.qualifier) return true;
  const found = here.lookup(use, meaning.namespace);
  if (found.some(({ isCertain }) => isCertain)) return shareHome(found, meaning.origins);
  // A module may export more than is known of it: what a splice defines, or a newer version adds.
  const imported = here.imports.filter((decl) => servesQualifier(decl, use.qualifier));
  return shareHome(
    [...found, ...imported.map(({ moduleName }) => ({ home: moduleName.name }))],
    meaning.origins,
  );
}
