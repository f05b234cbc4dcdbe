// With `qualify`, a use that the new name would make ambiguous, or that a local would capture, gets a qualifier.

import type { ChangedUse } from "../../change/compare-uses.js";
import { withImports } from "../../change/imports.js";
import { Speller } from "../../change/speller.js";
import type { Import } from "../../scope/imports.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { HsModule, RdrName } from "../../syntax/nodes/index.js";
import { transform } from "../../traverse/index.js";

/** The qualifier for each such name, by its offset, and the imports that those need. */
export interface Qualification {
  readonly qualifiers: Map<number, string | undefined>;
  readonly imports: Import[];
}

/** Adds to `found` a way round one conflict, if there is one. `renamed` is the tree that has it. */
export function qualifyUse(
  { was, now }: ChangedUse,
  renamed: ModuleNames,
  after: Model,
  idAfter: (definition: Definition) => string,
  found: Qualification,
): boolean {
  if (!was || !now || now.unspelt || now.occurrence.punned || was.definitions.length !== 1) return false;
  if (
    !["use", "export", "field"].includes(now.occurrence.role) ||
    found.qualifiers.has(now.node.span.startOffset)
  )
    return false;
  const id = idAfter(was.definitions[0]);
  const meant = renamed.scope.visible(now.name).find(({ definition }) => definition.id === id)?.definition;
  const spelling =
    meant &&
    new Speller(after, renamed, found.imports).spell({ definitions: [meant] }, { needsQualifier: true });
  if (!spelling || "refused" in spelling) return false;
  found.qualifiers.set(now.node.span.startOffset, spelling.qualifier);
  if (spelling.newImport) found.imports.push(spelling.newImport);
  return true;
}

export function withQualifiers(
  module: HsModule,
  name: string,
  { qualifiers, imports }: Qualification,
): HsModule {
  if (qualifiers.size === 0) return module;
  const qualify = (node: RdrName): RdrName | undefined =>
    node.name === name && !node.span.generatedBy && qualifiers.has(node.span.startOffset)
      ? { ...node, qualifier: qualifiers.get(node.span.startOffset) }
      : undefined;
  return withImports(transform(module, { up: { RdrName: qualify } }), imports);
}
