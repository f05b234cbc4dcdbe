import { mayDefine } from "../../../project/text-search.js";
import { type Definition, isAmong, isKnown, unknownDefinition } from "../../../semantics/definition.js";
import { libraryDefinition, usualHomeOf } from "../../../semantics/library/index.js";
import type { Model } from "../../../semantics/model.js";
import { definitionsAmong, type ModuleScope } from "../../../semantics/modules/module-scope.js";
import { mayComeFromOtherPrelude } from "../../../semantics/modules/prelude.js";
import type { Use } from "../../../semantics/names/use.js";
import { remembered } from "../../../syntax/collections.js";
import { isBuiltInSyntax } from "../../../syntax/names.js";
import { type Wanted, wantedAs } from "../../speller.js";
import type { Rule } from "./rule.js";
import type { GlobalName } from "./template.js";

/** What a name in a rule means in one module. */
export interface Meaning extends GlobalName, Wanted {
  /** Whatever the module calls so is meant, wherever that comes from. */
  readonly goesBySpelling: boolean;
  /** Where it is bound, if it is a local around the declaration of the rule. */
  readonly localAt?: number;
}

/** To find one takes a search of every text. */
const bareNames = new WeakMap<Model, Map<string, Wanted>>();

/** A bare name that the module does not have is the project's one such thing, or else base's. */
function bareName(global: GlobalName, model: Model): Wanted {
  const known = remembered(bareNames, model, () => new Map());
  return remembered(known, `${global.namespace} ${global.name.name}`, () => findBareName(global, model));
}

function findBareName({ name: { name }, namespace }: GlobalName, model: Model): Wanted {
  const usualHome = usualHomeOf(name, namespace);
  // What a splice makes never stands before an everyday name, and to find it would take many parses.
  const files = model.files.all.filter(({ text }) => !usualHome || mayDefine(text, name));
  const defined = model.definitionsNamed(name, files).filter((each) => each.namespace === namespace);
  const home = defined.length === 1 ? undefined : usualHome;
  const usual = home && libraryDefinition(home, name, namespace);
  return { definitions: usual ? [usual] : defined.length === 1 ? defined : [] };
}

/** `M.f` where nothing is imported as `M`: that of the module of this name. */
function fullName(
  { name: { name }, namespace }: GlobalName,
  module: string,
  model: Model,
  here: ModuleScope,
): Wanted {
  const own =
    module === here.name ? [] : model.imported(here.file, { module }).flatMap((each) => each.get(name));
  const offered = definitionsAmong(own).filter((each) => each.namespace === namespace);
  return { definitions: offered.length > 0 ? offered : [unknownDefinition(module, { name, namespace })] };
}

/**
 * In a declared rule, a name means what it does in the declaring module. In a written one, `M.f` is the `f` of
 * the module that is imported as `M` or else is named `M`, and a name that the Prelude has is the Prelude's.
 */
export function meaningOf(global: GlobalName, { origin }: Rule, model: Model, here: ModuleScope): Meaning {
  const { name, namespace } = global;
  const meaning = (wanted: Wanted, goesBySpelling: boolean): Meaning => ({
    ...global,
    ...wanted,
    goesBySpelling,
  });
  if (isBuiltInSyntax(name.name)) return meaning({ definitions: [] }, true);
  if (origin) {
    const { scope } = origin.names;
    const isNested = origin.declared.localAt !== undefined && !name.qualifier && !global.isLabel;
    const binder = isNested ? origin.names.localsAt(origin.declaration, namespace).get(name.name) : undefined;
    if (binder) return { ...meaning({ definitions: [] }, false), localAt: binder.span.startOffset };
    const promoted =
      namespace === "type" &&
      scope.lookup(name, "type").length === 0 &&
      scope.lookup(name, "value").length > 0;
    return meaning(wantedAs(scope, name, promoted ? "value" : namespace), scope.file === here.file);
  }
  const usual =
    !name.qualifier &&
    usualHomeOf(name.name, namespace) === "Prelude" &&
    libraryDefinition("Prelude", name.name, namespace);
  if (usual) {
    const isThere = isAmong(usual, here.lookupInValidCode(name, namespace));
    return meaning({ definitions: [usual] }, !isThere && mayComeFromOtherPrelude(here, name, namespace));
  }
  const inScope = here.lookupInValidCode(name, namespace);
  if (inScope.length > 0) return meaning({ definitions: inScope }, true);
  if (!name.qualifier) {
    // Finding it may parse much of the project, and a match that is spelt alike never asks.
    let wanted: Wanted | undefined;
    return {
      ...global,
      goesBySpelling: true,
      get definitions(): readonly Definition[] {
        return (wanted ??= bareName(global, model)).definitions;
      },
    };
  }
  const supplied = wantedAs(here, name, namespace);
  return meaning(
    supplied.definitions.length > 0 ? supplied : fullName(global, name.qualifier, model, here),
    true,
  );
}

/** Whether a use of the same name is the thing meant. */
export function isMeantBy(use: Use, meaning: Meaning): boolean {
  const { name, namespace, goesBySpelling, localAt } = meaning;
  if (use.isLocal || localAt !== undefined)
    return use.isLocal && use.definitions[0].span?.startOffset === localAt;
  if (goesBySpelling && use.qualifier === name.qualifier) return true;
  const { definitions } = meaning;
  const sure = use.occurrence.role === "use" ? use.scope.lookupInValidCode(use, namespace) : [];
  const found = sure.length > 0 ? sure : use.definitions;
  if (found.some((each) => isAmong(each, definitions))) return true;
  if (found.some(isKnown)) return false;
  // A module may export more than is known of it: what a splice defines, or a newer version adds.
  const modules = [...found, ...use.suppliers].map(({ module }) => module);
  if (definitions.some((each) => !isKnown(each) && modules.includes(each.module))) return true;
  const usual = libraryDefinition("Prelude", use.name, namespace);
  return (
    usual !== undefined &&
    isAmong(usual, definitions) &&
    mayComeFromOtherPrelude(use.scope, use, namespace) &&
    !use.qualifier
  );
}
