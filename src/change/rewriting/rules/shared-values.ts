// A value is worked out once. Some programs depend on that.

import { declarationsOf } from "../../../edit/tree/declarations.js";
import { bindersOf } from "../../../scope/index.js";
import type { Model } from "../../../semantics/model.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { ancestorsOf, DeclarationFinder } from "../../../semantics/places.js";
import type { RdrName } from "../../../syntax/nodes/common.js";
import type { Node } from "../../../syntax/nodes/index.js";
import { findAll, findFirst } from "../../../traverse/find.js";
import { reducedTypeAt } from "../../../types/questions.js";
import { isFunction } from "../../../types/terms/built-in.js";
import { declarationOf } from "../../../types/terms/declarations.js";
import { someSubterm } from "../../../types/terms/term.js";

/** The search for an effect goes through so many definitions. */
const MOST_FOLLOWED = 200;

function performsEffect({ name }: Pick<RdrName, "name">): boolean {
  return name === "unsafePerformIO" || name === "unsafeDupablePerformIO";
}

/** A function or an action is run at each use anyway. Data keeps what was worked out in it. */
function holdsData(names: ModuleNames, declaration: Node): boolean {
  const type = reducedTypeAt(names, bindersOf(declaration)[0]);
  if (type?.form !== "constant" || isFunction(type)) return false;
  const declared = declarationOf(type.entity);
  return declared?.sort === "data" && !declared.isNewtype;
}

function isCell(names: ModuleNames, declaration: Node): boolean {
  const type = reducedTypeAt(names, bindersOf(declaration)[0]);
  return (
    type !== undefined &&
    someSubterm(
      type,
      (part) => part.form === "constant" && ["IORef", "MVar", "TVar", "STRef"].includes(part.entity.name),
    )
  );
}

/** Why the uses of a definition have to go on sharing it, by what it reaches, directly or through others. */
export function whyShared(
  model: Model,
  names: ModuleNames,
  declaration: Node,
  { mindsOwnUses = false } = {},
): string | undefined {
  const [binder] = declaration.kind === "FunBind" ? bindersOf(declaration) : [];
  const value = binder && names.useOf(binder)?.definitions.at(0);
  if (!value || declaration.kind !== "FunBind") return undefined;
  const [holder] = ancestorsOf(names, declaration);
  const isKeptWhole =
    "decls" in holder &&
    declarationsOf(holder, value.name).some(
      (decl) => decl.kind === "InlineSig" && (decl.pragma === "NOINLINE" || decl.pragma === "OPAQUE"),
    );
  const hasParameters = declaration.matches[0].patterns.length > 0;
  const effect = findFirst(declaration, "RdrName", performsEffect);
  if (effect && (isKeptWhole || !hasParameters))
    return `uses ${effect.name}, whose effect would happen at each use`;
  if (hasParameters) return undefined;
  const [mindsCycle, mindsEffect] = [
    holdsData(names, declaration),
    isKeptWhole || isCell(names, declaration),
  ];
  const finder = new DeclarationFinder(model);
  const work = mindsCycle || mindsEffect ? [{ names, code: declaration as Node, through: "" }] : [];
  const seen = new Set<string>();
  for (const { names: home, code, through } of work) {
    for (const use of findAll(code, "HsVar").flatMap(({ name }) => home.useOf(name) ?? [])) {
      const used = use.definitions.at(0);
      if (mindsEffect && performsEffect(use))
        return `reaches ${use.name} through \`${through}\`, so its effect would happen at each use`;
      if (mindsCycle && (through || mindsOwnUses) && used?.id === value.id)
        return `is recursive${through && ` through \`${through}\``}, and would be built anew at each use`;
      if (
        !used ||
        (used.file !== value.file && !mindsEffect) ||
        seen.size >= MOST_FOLLOWED ||
        seen.size === seen.add(used.id).size
      )
        continue;
      const found = finder.find(used, home);
      if (found?.ancestors[0].kind === "Match")
        work.push({ names: found.names, code: found.ancestors[1], through: through || used.name });
    }
  }
  return undefined;
}
