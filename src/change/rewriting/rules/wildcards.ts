import { wildcardOf } from "../../../scope/binders.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import type { HsRecField, HsRecPatField, Node } from "../../../syntax/nodes/index.js";
import { findAll, transform } from "../../../traverse/index.js";
import { BUILT, variable } from "../forms.js";
import { fresh } from "./convert.js";

/**
 * A declaration with each `C {..}` spelt out, so that its variables can be renamed and replaced like any others.
 * A pattern gets only the fields that are used. A wildcard of unknown fields stays.
 */
export function withoutWildcards(names: ModuleNames, declaration: Node): Node {
  const replacements = new Map<Node | undefined, (HsRecField | HsRecPatField)[] | undefined>();
  for (const record of findAll(declaration, ["RecordCon", "ConPat"])) {
    const fields = names.fieldsUsedThrough(record)?.map((name): HsRecField | HsRecPatField => {
      const field = { span: BUILT, name: fresh({ name, qualifier: record.name.qualifier }) };
      return record.kind === "ConPat"
        ? { kind: "HsRecPatField", ...field, pattern: { kind: "VarPat", span: BUILT, name: fresh({ name }) } }
        : { kind: "HsRecField", ...field, value: variable(fresh({ name })) };
    });
    replacements.set(wildcardOf(record)?.node, fields);
  }
  return transform(declaration, { up: { RecordWildcard: (node) => replacements.get(node) } });
}
