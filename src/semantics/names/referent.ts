import { qualifiedName } from "../../syntax/names.js";
import { type Definition, isKnown } from "../definition.js";
import { Availability, likeliestSuppliers, type Supplier } from "../modules/exports.js";
import type { ModuleScope } from "../modules/module-scope.js";
import type { Use } from "./use.js";

/** What a name refers to. */
export type Referent =
  | {
      readonly kind: "definition";
      readonly definition: Definition;
      /** What it refers to besides in other CPP configurations of the modules it comes through, or in newer libraries. */
      readonly alternatives: readonly Definition[];
    }
  /** It is ambiguous; or it stands for several things, as a name in a fixity declaration or a `hiding` list may. */
  | { readonly kind: "several"; readonly definitions: readonly Definition[] }
  /** It is not in scope, or it is syntax, such as `()` or `:`. */
  | { readonly kind: "nothing" }
  | {
      readonly kind: "unknown";
      /** Why that cannot be told. */
      readonly reason: string;
      /** What it may well be. */
      readonly candidates: readonly Definition[];
    };

function unknown(reason: string, candidates: readonly Definition[] = []): Referent {
  return { kind: "unknown", reason, candidates };
}

function reasonFor(suppliers: readonly Supplier[], scope: ModuleScope): string {
  const likely = likeliestSuppliers(suppliers);
  const named = likely.map(({ module }) =>
    module === scope.name ? "code that this module generates" : module,
  );
  const listed =
    named.length > 4
      ? `${named.slice(0, 3).join(", ")} or ${named.length - 3} other modules`
      : named.join(" or ");
  return `it may come from ${likely[0].isInTable ? "a newer release of " : ""}${listed}`;
}

export function referentOf(use: Use): Referent {
  const { definitions, unknownWildcards, scope, suppliers } = use;
  if (unknownWildcards.length > 0) {
    const record = qualifiedName(unknownWildcards[0].record.name);
    return unknown(`it may be a field of \`${record} {..}\`, whose definition is not known`, definitions);
  }
  if (definitions.length === 0)
    return suppliers.length > 0 ? unknown(reasonFor(suppliers, scope)) : { kind: "nothing" };
  const [first, ...others] = definitions;
  if (!isKnown(first))
    return unknown(`it comes from ${first.module}, whose definitions are not known`, definitions);
  if (use.occurrence.role === "selection" && others.length > 0)
    return unknown("only the record's type tells which field it is", definitions);
  const provisions = others.length > 0 ? scope.visible(use.name) : [];
  const isOccasional = ({ id }: Definition): boolean =>
    provisions.some(({ definition }) => definition.id === id) &&
    provisions.every(
      ({ definition, availability }) => definition.id !== id || availability === Availability.Sometimes,
    );
  return others.every(isOccasional) && (others.length === 0 || !isOccasional(first))
    ? { kind: "definition", definition: first, alternatives: others }
    : { kind: "several", definitions };
}
