// Eta reduction, where it is known not to type-check.

import { bindersOf } from "../scope/index.js";
import type { Model } from "../semantics/model.js";
import { ScopeExports } from "../semantics/modules/source-exports.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import { Signatures } from "../semantics/types/signatures.js";
import { signatureIn } from "../semantics/types/written-types.js";
import type { Decl, HsModule, Match, Node, RdrName } from "../syntax/nodes/index.js";
import { descendants } from "../traverse/index.js";
import { unparenthesized } from "./rewriting/forms.js";
import { soleName } from "../syntax/sole-name.js";
import { callOf } from "./rewriting/rules/apart.js";

const HAS_FORALL = "has a forall after an arrow or in an argument, so the parameter has to stay";

/** One function's uses are mostly all in one monad. */
const MONADIC = /^(?:>>=?|=<<|return|pure|fmap|<\$>|<\*>|mapM_?|forM_?|when|unless|void)$/;

function holdsDeclarations(node: Node): node is Node & { readonly decls: readonly Decl[] } {
  return "decls" in node;
}

function clauseOf(node: Node): Node {
  return node.kind === "FunBind" ? node.matches[0] : unparenthesized(node);
}

/** The function that a lambda, a clause or an expression comes to call, and the number of its arguments. */
function calleeOf(node: Node): readonly [RdrName | undefined, number] {
  const body = node.kind === "HsLam" ? node.body : node.kind === "Match" ? node.rhs[0].body : node;
  const [fn, args] = callOf(body, () => true);
  return [soleName(fn), args.length];
}

/** Why some code of a module cannot give way to a form of it with fewer parameters, if that is known. */
export function etaFault(
  model: Model,
  names: ModuleNames,
  original: Node,
  reduced: Node,
): string | undefined {
  const [old, fresh] = [original, reduced].map(clauseOf);
  const arityOf = (node: Node): number =>
    node.kind === "Match" || node.kind === "HsLam" ? node.patterns.length : 0;
  if (arityOf(fresh) >= arityOf(old)) return undefined;
  const signatures = new Signatures(model, names);
  const fault =
    old.kind === "Match" && fresh.kind === "Match" ? faultOfClause(signatures, names, old, fresh) : undefined;
  const [[callee, before], [kept, after]] = [old, fresh].map(calleeOf);
  const [called] =
    callee && callee.name === kept?.name && after < before
      ? (names.useOf(callee)?.definitions ?? names.scope.lookup(callee, "value"))
      : [];
  const exposes = called && called.sort !== "local" && signatures.exposesForall(called, before, after);
  return fault ?? (exposes ? `the type of ${called.name} ${HAS_FORALL}` : undefined);
}

function faultOfClause(
  signatures: Signatures,
  names: ModuleNames,
  old: Match,
  fresh: Match,
): string | undefined {
  const { name } = old;
  const part = names.partAround(old);
  if (!name || !part) return undefined;
  const defines = (decl: Decl): boolean =>
    decl.kind === "FunBind" && decl.matches.some(({ span }) => span === old.span);
  const holder = [names.module, ...descendants(part)]
    .filter(holdsDeclarations)
    .find(({ decls }) => decls.some(defines));
  const [definition] = names.useOf(name)?.definitions ?? [];
  const type = signatureIn(holder, name.name);
  const typed = type ? { type, names } : holder?.kind === "ClsInstDecl" ? definition : undefined;
  if (typed)
    return signatures.exposesForall(typed, old.patterns.length, fresh.patterns.length)
      ? `the type of ${name.name} ${HAS_FORALL}`
      : undefined;
  if (fresh.patterns.length > 0 || !names.scope.extensions.has("MonomorphismRestriction")) return undefined;
  const isTopLevel = holder === names.module;
  if (!isRestricted(names, old, isTopLevel)) return undefined;
  const overloaded = signatures.overloadedIn(old);
  const doubtful = !overloaded && isTopLevel && signatures.perhapsOverloadedIn(old);
  if (doubtful)
    return `${name.name} has no signature and ${doubtful.name} may be overloaded, so the monomorphism restriction could apply`;
  if (!overloaded || (!isTopLevel && MONADIC.test(overloaded.name))) return undefined;
  return `${name.name} has no signature and ${overloaded.name} is overloaded, so the monomorphism restriction would apply`;
}

/** Whether a function may be used at several types, or at none. A snippet is no program to begin with. */
function isRestricted(names: ModuleNames, { name }: Match, isTopLevel: boolean): boolean {
  if (!name || !isWholeModule(names.module)) return false;
  const [definition] = names.useOf(name)?.definitions ?? [];
  const uses = names
    .usesOf([name.name])
    .filter(
      (use) => use.occurrence.role === "use" && use.definitions.some(({ id }) => id === definition?.id),
    );
  if (!isTopLevel) return uses.length > 1;
  return (
    uses.length !== 1 ||
    (names.scope.name !== "Main" && new ScopeExports(names.scope).get(name.name).length > 0)
  );
}

/** A text with neither a header nor a `main` is a snippet, whose imports are elsewhere. */
export function isWholeModule(module: HsModule): boolean {
  return module.name !== undefined || bindersOf(module).some(({ name }) => name === "main");
}
