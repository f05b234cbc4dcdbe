// The one answer to "who else uses this name?": the build, generated code and included files.

import type { ProjectFile } from "../../project/file.js";
import { distinctBy } from "../../syntax/collections.js";
import { type Definition, isAmong } from "../definition.js";
import { GENERATORS } from "../generators/table.js";
import type { Model } from "../model.js";
import { type OutsideUse, usesByBuild } from "./build-uses.js";
import { hiddenUses, splicesOf } from "./hidden-uses.js";

function mayHideUses(file: ProjectFile): boolean {
  const { text } = file;
  return (
    /TemplateHaskell|QuasiQuotes|#\s*include/.test(text) ||
    (/''|\$\(|\$\w|\|\]/.test(text) &&
      (file.options.extensions ?? []).some((name) => /TemplateHaskell|QuasiQuotes/.test(name)))
  );
}

function usesIn(model: Model, file: ProjectFile, definition: Definition): OutsideUse[] {
  const { name } = definition;
  const isVisible = model
    .scopesOf(file)
    .some((scope) => scope.visible(name).some((each) => each.definition.id === definition.id));
  if (!isVisible) return [];
  return model.onDemand(file, (options) =>
    model.read(file, options).configurations.flatMap(({ parsed }) => {
      const names = model.namesIn(parsed.ast, file);
      return hiddenUses(model, names)
        .names.filter((each) => each.name === name && isAmong(definition, names.scope.lookup(each)))
        .map(({ user, span, isSure, makesArguments }): OutsideUse => ({
          reason: `${user} \`${name}\``,
          span: file.spanOf(span.startOffset, span.endOffset),
          strength: isSure ? "sure" : "possible",
          makesArguments,
          through: file === definition.file ? undefined : file,
        }));
    }),
  );
}

/** The surest first. `unused`, which reads every module anyway, asks `hiddenUses` of each and `usesByBuild`. */
export function outsideUses(model: Model, definition: Definition): OutsideUse[] {
  const home = definition.file;
  if (!home || definition.sort === "local") return [];
  const files = model.files.all.filter((file) => mayHideUses(file) && model.finder.mayReach(file, home));
  const all = [
    ...usesByBuild(model, definition),
    ...files.flatMap((file) => usesIn(model, file, definition)),
  ];
  const uses = distinctBy(
    all.filter(({ strength }) => strength !== "faint"),
    ({ reason, span }) => `${span.file} ${reason}`,
  );
  return uses.sort((a, b) => Number(b.strength === "sure") - Number(a.strength === "sure"));
}

/** The generators and test drivers that would use a definition of a module, if it had this name. */
export function collectorsOf(model: Model, file: ProjectFile, name: string): OutsideUse[] {
  const mayCollect =
    mayHideUses(file) &&
    GENERATORS.some(({ collects = [] }) => collects.some((prefix) => name.startsWith(prefix)));
  const splices = (mayCollect ? model.read(file).configurations : []).flatMap(({ parsed }) =>
    splicesOf(model.namesIn(parsed.ast, file), parsed.ast.decls),
  );
  return [
    ...splices
      .filter(({ calls }) =>
        calls.some(({ generator }) => generator.collects?.some((prefix) => name.startsWith(prefix))),
      )
      .map(({ splice }): OutsideUse => ({
        reason: `this splice collects tests by name, and runs \`${name}\``,
        span: splice.span,
        strength: "sure",
      })),
    ...usesByBuild(model, { name, namespace: "value", module: file.moduleName, file }).filter(
      ({ strength }) => strength !== "faint",
    ),
  ];
}

export function isEntryPoint(model: Model, definition: Definition): boolean {
  return (
    definition.sort !== "local" &&
    usesByBuild(model, definition).some((use) => use.isEntryPoint && use.strength === "sure" && !use.through)
  );
}
