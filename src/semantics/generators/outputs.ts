// The names that known generators define.

import { filledTemplate, variablesOfTemplate } from "../../project/config/name-templates.js";
import { definitionsByName } from "../../scope/definitions.js";
import { distinctBy } from "../../syntax/collections.js";
import { isConstructorName } from "../../syntax/names.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { ModuleScope } from "../modules/module-scope.js";
import type { Declared, Generated } from "../summary.js";
import type { GeneratorInput } from "./inputs.js";
import { type GeneratorCall, readSplice } from "./splices.js";

export function namesFrom(
  template: string,
  inputs: readonly GeneratorInput[],
): (GeneratorInput & { readonly name: string })[] {
  const made = inputs.flatMap((input) => {
    const name = filledTemplate(template, input.values);
    return name === undefined ? [] : { ...input, name };
  });
  return distinctBy(made, ({ name }) => name);
}

function declaredBy(scope: ModuleScope, { generator, name: by, inputs }: GeneratorCall): Declared[] {
  return (generator.defines ?? []).flatMap(
    ({ template, sort: given, parent: parentTemplate, isShared, shape }) =>
      namesFrom(template, inputs).flatMap(({ name, values, span }): Declared | [] => {
        const parent = parentTemplate && filledTemplate(parentTemplate, values);
        if (isShared && scope.lookup({ name: parent ?? name }, "type").length > 0) return [];
        const sort = given ?? (isConstructorName(name) ? "type" : "function");
        const namespace = sort === "type" || sort === "class" ? "type" : "value";
        const inFamily = parentTemplate !== undefined && variablesOfTemplate(parentTemplate).length === 0;
        return {
          name,
          namespace,
          sort,
          parent,
          inFamily,
          start: span.startOffset,
          end: span.endOffset,
          generation: { by, template, values, shape, isShared },
        };
      }),
  );
}

/** What a module's splices are known to define, and whether that is all. `scope` need have only its imports. */
export function generatedIn(scope: ModuleScope, decls: readonly Decl[]): Generated {
  const splices = decls.flatMap((decl) =>
    decl.kind === "SpliceDecl" ? readSplice(scope, decls, decl.splice) : [],
  );
  const all = splices.flatMap(({ calls }) => calls.flatMap((call) => declaredBy(scope, call)));
  const written = definitionsByName(decls.filter(({ kind }) => kind !== "TypeSig"));
  const isWritten = ({ name, namespace }: Declared): boolean =>
    written.get(name)?.some((each) => each.namespace === namespace) ?? false;
  return {
    definitions: distinctBy(
      all.filter((each) => !isWritten(each)),
      ({ name, namespace }) => `${namespace} ${name}`,
    ),
    isAll: splices.every(
      ({ calls, unknown, lacksInput }) =>
        unknown.length === 0 && !lacksInput && calls.every(({ generator }) => !generator.isOpen),
    ),
  };
}
