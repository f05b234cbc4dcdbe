import type { Node, RdrName } from "../syntax/nodes/index.js";
import { hasSort } from "../traverse/sorts.js";
import { DECLARATION_RULES } from "./declaration-rules.js";
import { Environment, type FieldsOf, type LocalLookup, UNBOUND } from "./environment.js";
import { bindDeclarations, bindStatements, EXPRESSION_RULES } from "./expression-rules.js";
import { bindPatterns } from "./pattern-rules.js";
import { TYPE_RULES } from "./type-rules.js";
import { type Occurrence, ruleTable, Walk } from "./walk.js";

const RULES = ruleTable({ ...EXPRESSION_RULES, ...TYPE_RULES, ...DECLARATION_RULES });

/** Finds every name in a module or a fragment, with the local names in scope there. */
export function walkNames(root: Node, fieldsOf: FieldsOf): Walk {
  const walk = new Walk(RULES);
  const environment = Environment.empty(fieldsOf);
  if (hasSort(root, "pattern")) bindPatterns([root], environment, walk);
  else if (hasSort(root, "statement")) bindStatements([root], environment, walk);
  else if (hasSort(root, "declaration")) bindDeclarations([root], environment, walk);
  else walk.visit(environment, root);
  return walk.finish();
}

/** The same for one part of a module: a declaration, with the type variables of its signature, or an import. */
export function walkPart(
  part: Node,
  fieldsOf: FieldsOf,
  types?: readonly RdrName[],
  mixesNamespaces = false,
): Walk {
  const walk = new Walk(RULES);
  walk.visit(Environment.empty(fieldsOf, mixesNamespaces).extend({ types }), part);
  return walk.finish();
}

/** The one of some nodes in source order that an offset lies in, or else follows. */
export function partAt<Part extends Node>(parts: readonly Part[], offset: number): Part | undefined {
  let [low, high] = [0, parts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (parts[middle].span.startOffset <= offset) low = middle;
    else high = middle - 1;
  }
  return parts[low];
}

/** The qualifier under which an occurrence is looked up. */
export function qualifierOf({ name, punned }: Occurrence): string | undefined {
  return punned ? undefined : name.qualifier;
}

/** Looks among the local names, if the occurrence is of a sort that can mean one. */
export function lookupLocal(occurrence: Occurrence): LocalLookup {
  const { name, role, namespace, environment, owner } = occurrence;
  if (qualifierOf(occurrence)) return UNBOUND;
  if (role === "use" || role === "binder" || role === "mention") {
    return environment.lookup(name.name, namespace ?? "value");
  }
  // Only a quotation of declarations can hold a local class or constructor.
  const ownerIsLocal =
    owner && !owner.qualifier && environment.lookup(owner.name, role === "member" ? "type" : "value").binder;
  return ownerIsLocal ? environment.lookup(name.name, namespace ?? "value") : UNBOUND;
}
