// Where several records have a field of one name, the type of the record tells which is meant.

import { mayBeField } from "../../semantics/definition.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { Use } from "../../semantics/names/use.js";
import type { Node } from "../../syntax/nodes/index.js";
import { typesOf } from "../index.js";

/** A use with only the field that types pick, if it could mean several and they tell. */
export function withFieldResolved(names: ModuleNames, use: Use): Use {
  const { node, definitions, unknownWildcards, occurrence } = use;
  const isChoice =
    definitions.length > 1 &&
    definitions.every(mayBeField) &&
    ["use", "field", "selection"].includes(occurrence.role);
  const field =
    isChoice && node.kind === "RdrName" ? typesOf(names).typingAround(node)?.fieldAt(node) : undefined;
  const meant = field && definitions.find(({ id }) => id === field.id);
  return meant
    ? new Use(use.scope, occurrence, { ...use, meaning: { definitions: [meant], unknownWildcards } })
    : use;
}

/** As `ModuleNames.usesOf`, with fields told apart. */
export function resolvedUsesOf(names: ModuleNames, name: string, parts?: readonly Node[]): Use[] {
  return names.usesOf([name], parts).map((use) => withFieldResolved(names, use));
}
