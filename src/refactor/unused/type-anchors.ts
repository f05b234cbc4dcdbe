// A value with no signature has the one type that its uses give it, so a dead use may decide what the program does.

import { subjectsOf } from "../../change/definitions.js";
import { checkTypes } from "../../change/type-check/index.js";
import type { ProjectFile } from "../../project/file.js";
import { type Definition, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { groupBy } from "../../syntax/collections.js";
import { SourceError } from "../../syntax/errors.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import { definedNames, describedNames } from "../../traverse/declared-names.js";
import { lacksSignature, signaturesAmong } from "../../types/infer/bindings.js";

/** A dead definition that has to stay, and why. */
export interface TypeAnchor {
  readonly definition: Definition;
  readonly warning: SourceError;
}

function anchorsIn(model: Model, names: ModuleNames, dead: readonly Definition[]): TypeAnchor[] {
  const { module, scope } = names;
  const deadIn = (decl: Decl): Definition[] => subjectsOf(names, decl).filter((each) => isAmong(each, dead));
  const signed = signaturesAmong(module.decls);
  const open = module.decls
    .filter(
      (decl) =>
        (decl.kind === "PatBind" || (decl.kind === "FunBind" && decl.matches[0].patterns.length === 0)) &&
        deadIn(decl).length === 0,
    )
    .flatMap(definedNames)
    .filter((name) => lacksSignature(name, signed));
  const users =
    open.length > 0
      ? module.decls.filter(
          (decl) =>
            describedNames(decl).length === 0 &&
            deadIn(decl).length > 0 &&
            names.usesOf(open, [decl]).length > 0,
        )
      : [];
  const gone = new Set<Decl>();
  return users.flatMap((decl) => {
    const without = { ...module, decls: module.decls.filter((each) => each !== decl && !gone.has(each)) };
    const fault = checkTypes(names, model.namesIn(without, scope.file)).faults.at(0);
    if (!fault) return gone.add(decl) && [];
    const [definition] = deadIn(decl);
    const value = names.usesOf(open, [decl])[0].name;
    return {
      definition,
      warning: new SourceError(
        `\`${definition.name}\` is kept, since it gives \`${value}\` its type; with a signature for that, it can go`,
        decl.span,
      ),
    };
  });
}

/** Those of some dead definitions without which a value would have another type. */
export function typeAnchorsAmong(model: Model, dead: readonly Definition[]): TypeAnchor[] {
  return [...groupBy(dead, ({ file }) => file as ProjectFile)].flatMap(([file, own]) =>
    model.onDemand(file, (options) =>
      model.treesOf(file, options).flatMap((tree) => anchorsIn(model, model.namesIn(tree, file), own)),
    ),
  );
}
