// A value is worked out once. Some programs depend on that.

import { bindersOf } from "../../scope/index.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { DeclarationFinder } from "../../semantics/places.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Node } from "../../syntax/nodes/index.js";
import { findAll } from "../../traverse/find.js";
import { reducedTypeAt } from "../../types/questions.js";
import { isFunction } from "../../types/terms/built-in.js";
import { declarationOf } from "../../types/terms/declarations.js";
import { someSubterm } from "../../types/terms/term.js";

/** The search for an effect goes through so many definitions. */
const MOST_FOLLOWED = 200;

export function performsEffect({ name }: Pick<RdrName, "name">): boolean {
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

/** Why a value has to stay one, by what it reaches through other definitions. `isKeptWhole` says that a pragma asks for that. */
export function whyShared(
  model: Model,
  names: ModuleNames,
  declaration: Node,
  value: Definition,
  isKeptWhole: boolean,
): string | undefined {
  const [mindsCycle, mindsEffect] = [
    holdsData(names, declaration),
    isKeptWhole || isCell(names, declaration),
  ];
  const finder = new DeclarationFinder(model);
  const work = mindsCycle || mindsEffect ? [{ names, code: declaration, through: "" }] : [];
  const seen = new Set<string>();
  for (const { names: home, code, through } of work) {
    for (const use of findAll(code, "HsVar").flatMap(({ name }) => home.useOf(name) ?? [])) {
      const used = use.definitions.at(0);
      if (mindsEffect && performsEffect(use))
        return `reaches ${use.name} through \`${through}\`, so its effect would happen at each use`;
      if (mindsCycle && used?.id === value.id)
        return `is recursive through \`${through}\`, and would be built anew at each use`;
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
