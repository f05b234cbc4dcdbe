import type { HsModule, HsRecField, HsRecPatField, Node, RdrName } from "../../../syntax/nodes/index.js";
import { findAll, findFirst, transform } from "../../../traverse/index.js";
import type { FieldsOf } from "../../scope/environment.js";
import { analyzeScope } from "../../scope/index.js";
import { BUILT, variable } from "../forms.js";
import { fresh } from "./convert.js";

/**
 * A declaration with each `C {..}` spelt out, so that its variables can be renamed and replaced like any others.
 * A pattern gets only the fields that are used. A wildcard of unknown fields stays.
 */
export function withoutWildcards(module: HsModule, declaration: Node, fieldsOf: FieldsOf): Node {
  if (!findFirst(declaration, "RecordWildcard")) return declaration;
  const scope = analyzeScope(module, { fieldsOf });
  const uses = findAll(declaration, "RdrName").flatMap((name) => {
    const found = scope.resolve(name);
    return found?.origin === "local" ? { name: name.name, binder: found.binder as Node } : [];
  });
  const replacements = new Map<Node, (HsRecField | HsRecPatField)[]>();
  // Constructions come first, since what they take is a use of a pattern's field.
  for (const record of [...findAll(declaration, "RecordCon"), ...findAll(declaration, "ConPat")]) {
    const wildcard = record.fields?.at(-1);
    const all = wildcard?.kind === "RecordWildcard" ? fieldsOf(record.name) : undefined;
    if (!wildcard || !all) continue;
    const omitted = all.filter(
      (name) => !record.fields?.some((each) => "name" in each && each.name.name === name),
    );
    const locals = scope.localsAt(record);
    const fields = omitted.flatMap((name): (HsRecField | HsRecPatField)[] => {
      const field = { span: BUILT, name: fresh({ name, qualifier: record.name.qualifier }) };
      const local: RdrName = fresh({ name });
      if (record.kind === "ConPat") {
        const isUsed = uses.some((use) => use.name === name && use.binder === wildcard);
        return isUsed
          ? [{ kind: "HsRecPatField", ...field, pattern: { kind: "VarPat", span: BUILT, name: local } }]
          : [];
      }
      const binder = locals.get(name);
      if (binder) uses.push({ name, binder });
      return binder ? [{ kind: "HsRecField", ...field, value: variable(local) }] : [];
    });
    replacements.set(wildcard, fields);
  }
  return transform(declaration, { up: { RecordWildcard: (node) => replacements.get(node) } });
}
