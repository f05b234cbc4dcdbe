// {-# DEPRECATED size "Use count" #-}
// size = count                           →   each use of `size` becomes `count`

import type { FileEdit } from "../../change/refactoring/index.js";
import { unparenthesized } from "../../change/rewriting/forms.js";
import { Rewriter } from "../../change/rewriting/rewriter.js";
import { RuleSet } from "../../change/rewriting/rule-set.js";
import { callOf } from "../../change/rewriting/rules/apart.js";
import { compileDeclared, type DeclaringFile } from "../../change/rewriting/sources.js";
import type { ProjectFile } from "../../project/file.js";
import { importedModuleNames } from "../../project/text-search.js";
import { isTypeVariable } from "../../scope/binders.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { orFault, SourceError } from "../../syntax/errors.js";
import { spineOf } from "../../syntax/extensions/permits.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Node } from "../../syntax/nodes/index.js";
import { soleName } from "../../syntax/sole-name.js";
import { definedNames } from "../../traverse/declared-names.js";
import { referencesIn } from "../../types/search/references.js";

/** Whether a declaration only hands its parameters to something else, or gives that another name. */
function onlyForwards(decl: Decl): boolean {
  if (decl.kind === "SynDecl")
    return spineOf(decl.type).every(
      (part, at) => part.kind === "HsTyVar" && isTypeVariable(part.name) === at > 0,
    );
  if (decl.kind === "PatSynBind")
    return (
      decl.matches.length === 0 &&
      !decl.isRecord &&
      decl.pattern.kind === "ConPat" &&
      !decl.pattern.fields &&
      decl.pattern.arguments.every(({ kind }) => kind === "VarPat")
    );
  if (decl.kind !== "FunBind" || decl.matches.length > 1) return false;
  const [{ patterns, rhs, decls }] = decl.matches;
  const parameters = patterns.flatMap((pattern) => (pattern.kind === "VarPat" ? pattern.name.name : []));
  const [head, args] = callOf(rhs[0].body, () => true);
  const isParameter = (node: Node): boolean =>
    parameters.includes(soleName(unparenthesized(node))?.name ?? "");
  return (
    decls.length + rhs[0].guards.length === 0 &&
    parameters.length === patterns.length &&
    head.kind === "HsVar" &&
    !isParameter(head) &&
    args.every(isParameter)
  );
}

const SORTS = { FunBind: "function", SynDecl: "type synonym", PatSynBind: "pattern synonym" } as const;

/** The deprecated definitions that the given files can reach and whose source is at hand: those that forward, and the others. */
export function deprecatedDefinitions(model: Model): {
  readonly forwarding: DeclaringFile[];
  readonly others: Definition[];
} {
  const reached = new Set(model.files.given);
  for (const file of reached)
    for (const module of importedModuleNames(file.text))
      for (const found of model.finder.find(file, { module }).files) reached.add(found);
  const [forwarding, others]: [DeclaringFile[], Definition[]] = [[], []];
  for (const file of [...reached].filter(({ text, isBoot }) => !isBoot && /DEPRECATED/i.test(text))) {
    const decls = model.treesOf(file).flatMap((tree) => tree.decls);
    const names = decls.flatMap((decl) =>
      decl.kind === "Warnings" && decl.pragma === "DEPRECATED"
        ? decl.warnings.flatMap((warning) => warning.names)
        : [],
    );
    for (const name of new Set(names.map((each) => each.name))) {
      const decl = decls.find((each) => Object.hasOwn(SORTS, each.kind) && definedNames(each).includes(name));
      const source =
        decl && onlyForwards(decl)
          ? { path: file.path, name, sort: SORTS[decl.kind as keyof typeof SORTS], isBackward: false }
          : undefined;
      if (source && !(orFault(() => compileDeclared(source, model)) instanceof SourceError))
        forwarding.push(source);
      else others.push(...model.definedIn(file, name));
    }
  }
  return { forwarding, others };
}

/** Replaces the uses outside a definition's own module, where GHC warns of them. */
export function replacingDeprecated(model: Model): (file: ProjectFile) => FileEdit {
  const { forwarding, others } = deprecatedDefinitions(model);
  return (file) => {
    const sources = forwarding.filter(({ path, name }) => path !== file.path && file.mentions(name));
    const left = others.filter((each) => each.file !== file && file.mentions(each.name));
    const uses = left.length > 0 ? referencesIn(model, file, left).filter(({ role }) => role === "use") : [];
    const notes = uses.map(
      ({ span }) => new SourceError("this is deprecated, and does more than forward to something else", span),
    );
    const edit =
      sources.length > 0
        ? new Rewriter(new RuleSet(model, sources), { pruneImports: true, checkTypes: true }).rewrite(file)
        : { text: file.text };
    return { ...edit, notes };
  };
}
