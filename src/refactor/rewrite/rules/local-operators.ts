import { sourceOf } from "../../../annotations/index.js";
import { DEFAULT_FIXITY, sameFixity } from "../../../syntax/fixity.js";
import type { HsModule, Node, RdrName } from "../../../syntax/nodes/index.js";
import { descendants, findAll } from "../../../traverse/index.js";
import { analyzeScope } from "../../scope/index.js";
import { operatorOf } from "../forms.js";

/** A use of an operator that a declaration binds itself, and that was nested by the fixity of the one it hides. */
export interface MisreadOperator {
  readonly name: RdrName;
  /** The declaration also uses the hidden one. */
  readonly isMixed: boolean;
}

export function misreadOperators(module: HsModule, declaration: Node): MisreadOperator[] {
  const fixities = sourceOf(module)?.fixities;
  const declared = findAll(declaration, "FixitySig").flatMap(({ names }) => names.map(({ name }) => name));
  const operators = descendants(declaration)
    .flatMap((node) => (node.kind === "OpApp" && operatorOf(node)) || [])
    .filter(
      (use) => fixities && !declared.includes(use.name) && !sameFixity(fixities.resolve(use), DEFAULT_FIXITY),
    );
  if (operators.length === 0) return [];
  const scope = analyzeScope({ ...module, decls: module.decls.filter((decl) => decl === declaration) });
  const isLocal = (use: RdrName): boolean => scope.resolve(use)?.origin === "local";
  return operators.filter(isLocal).map((name) => ({
    name,
    isMixed: operators.some((other) => other.name === name.name && !isLocal(other)),
  }));
}
