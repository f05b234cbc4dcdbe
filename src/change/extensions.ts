// The pragmas that follow from an edit.

import { sourceOf } from "../annotations/index.js";
import { TokenSpan } from "../annotations/parsed-source.js";
import { parseIfPossible } from "../edit/branches/verify.js";
import { writtenText } from "../edit/header/placement.js";
import { addLanguagePragma } from "../edit/header/pragmas.js";
import { sameTree } from "../edit/tree/equality.js";
import { freeVariables } from "../scope/index.js";
import { scopedVariables } from "../scope/type-rules.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import { remembered } from "../syntax/collections.js";
import { Extensions } from "../syntax/extensions/index.js";
import { extensionsBearingOn, extensionsLacking, isIntrusive } from "../syntax/extensions/permits.js";
import type { HsModule, Kind, Node, Type } from "../syntax/nodes/index.js";
import { SourceMemo } from "../syntax/source-memo.js";
import { findFirst } from "../traverse/find.js";
import { children, descendants, findAll } from "../traverse/index.js";
import { extensionsUsedBy } from "../types/questions.js";

/** A node whose syntax needs an extension that is off. */
export interface LackingExtension {
  readonly extension: string;
  readonly node: Node;
}

interface Place {
  readonly node: Node;
  readonly parent?: Node;
  /** What stood there before the edit. */
  readonly original?: Node;
}

const UNICODE_SYNTAX: ReadonlySet<string> = new Set("∷⇒→←∀★⊸⤙⤚⤛⤜");

export function extensionsOf(module: HsModule): Extensions {
  return Extensions.ofModule(module, sourceOf(module)?.options.extensions);
}

/** Code keeps the arrows that it was written with, wherever it goes. */
export function isWrittenInUnicode({ span }: Node): boolean {
  if (!(span instanceof TokenSpan) || !span.source.extensions.UnicodeSyntax) return false;
  const { tokens, text } = span.source;
  for (let token = span.first; token <= span.last; token++)
    if (UNICODE_SYNTAX.has(text.slice(tokens.start(token), tokens.end(token)))) return true;
  return false;
}

/** The first node in some code that needs each extension that is off. */
export function lackingIn(roots: readonly Node[], extensions: Extensions): LackingExtension[] {
  return lackingInEdits(roots, [], extensions);
}

/** The same, but for what a root shares with the code that it is an edit of: the same child of a like node. */
function lackingInEdits(
  roots: readonly Node[],
  originals: readonly Node[],
  extensions: Extensions,
): LackingExtension[] {
  const found = new Map<string, Node>();
  const bySpan = new Map(originals.map((original) => [original.span, original]));
  const pending = roots.map((node): Place => ({ node, original: bySpan.get(node.span) })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, parent, original } = next;
    const lacking = extensionsLacking(node, parent, extensions);
    const begins = !parent || sourceOf(parent) !== sourceOf(node);
    if (
      begins &&
      node.span !== original?.span &&
      !extensions.has("UnicodeSyntax") &&
      isWrittenInUnicode(node)
    )
      lacking.push("UnicodeSyntax");
    for (const extension of lacking) if (!found.has(extension)) found.set(extension, node);
    if (node === original) continue;
    const [now, before] = [children(node), original?.kind === node.kind ? children(original) : []];
    for (let at = now.length - 1; at >= 0; at--)
      pending.push({ node: now[at], parent: node, original: before[at] });
  }
  return Array.from(found, ([extension, node]) => ({ extension, node }));
}

function topLevelParts({ exportList, imports, decls }: HsModule): Node[] {
  return [...(exportList ? [exportList] : []), ...imports, ...decls];
}

/**
 * The syntax that lacks its extension after an edit. What the module used without a pragma before, it gets from
 * somewhere that we cannot see.
 */
export function newlyLacking(before: HsModule, after: HsModule): LackingExtension[] {
  const [was, now] = [extensionsOf(before), extensionsOf(after)];
  const hasLost = was !== now && was.enabledNames().some((name) => !now.has(name));
  const untouched = new Set(hasLost ? [] : topLevelParts(before));
  const touched = topLevelParts(after).filter((part) => !untouched.has(part));
  const lacking = lackingInEdits(touched, [...untouched], now);
  const excused =
    lacking.length > 0 ? lackingIn(topLevelParts(before), was).map(({ extension }) => extension) : [];
  return lacking.filter(({ extension }) => !excused.includes(extension));
}

const variablesIn = (node: Node): string[] => freeVariables(node, "type").map(({ name }) => name);

/** Whether a signature inside the node has one of the variables, which it now quantifies afresh. */
function reuses(node: Node, variables: readonly string[]): boolean {
  return findAll(node, ["TypeSig", "ExprWithTySig"]).some(({ type }) =>
    variablesIn(type).some((name) => variables.includes(name)),
  );
}

function scopingWouldCapture(module: HsModule): boolean {
  const quantified = (type: Type): string[] => scopedVariables(type).map(({ name }) => name);
  const inHeads = module.decls.some((decl) => {
    if (decl.kind === "ClsInstDecl")
      return reuses(decl, [...quantified(decl.type), ...variablesIn(decl.type)]);
    return (
      decl.kind === "ClassDecl" &&
      reuses(
        decl,
        decl.parameters.map(({ name }) => name.name),
      )
    );
  });
  const functions = findAll(module, "Match");
  const inFunctions = findAll(module, "TypeSig", ({ type }) => type.kind === "HsForAllTy").some(
    ({ names, type }) =>
      functions.some(
        (match) => names.some(({ name }) => name === match.name?.name) && reuses(match, quantified(type)),
      ),
  );
  return inHeads || inFunctions;
}

/** Whether the module would be read differently, as `[e|e <- es]` is with quotations on. */
function stealsSyntax(module: HsModule, extension: string): boolean {
  const source = sourceOf(module);
  if (!source?.root) return false;
  const { text, options } = source;
  const reread = parseIfPossible(text, {
    ...options,
    extensions: [...(options.extensions ?? []), extension],
  });
  return !reread || !sameTree(reread.ast, source.root);
}

/** CPP takes the backslash that opens one, so a gap is written in one way with CPP and in another without. */
export function hasStringGap(code: Node): boolean {
  return findAll(code, ["HsLit", "LitPat", "HsQuasiQuote"]).some((node) => /\\\r?\n/.test(writtenText(node)));
}

const verdicts = new SourceMemo<HsModule, Map<string, boolean>>();

/** Whether turning an extension on would change what the code of a parsed module means, or defy its pragmas. */
export function wouldChange(module: HsModule, extension: string): boolean {
  return remembered(
    remembered(verdicts, module, () => new Map()),
    extension,
    () => {
      if (extension === "Safe" || extensionsOf(module).forbids(extension)) return true;
      if (extension === "ScopedTypeVariables") return scopingWouldCapture(module);
      if (descendants(module).some((node) => extensionsBearingOn(node).includes(extension))) return true;
      if (extension === "CPP") return hasStringGap(module) || stealsSyntax(module, extension);
      return isIntrusive(extension) && stealsSyntax(module, extension);
    },
  );
}

/** An edited module with the pragmas that its new syntax needs, where they change nothing else. */
export function withNeededExtensions(before: HsModule, after: HsModule): HsModule {
  const needed = newlyLacking(before, after).map(({ extension }) => extension);
  return withExtensions(
    after,
    needed.filter((extension) => !wouldChange(before, extension)),
  );
}

/** A module with a pragma for each of some extensions that no other of them implies. */
export function withExtensions(module: HsModule, extensions: readonly string[]): HsModule {
  const isImplied = (name: string): boolean =>
    extensions.some(
      (other) =>
        other !== name &&
        Extensions.of(["Haskell98", other]).has(name) &&
        !Extensions.of(["Haskell98"]).has(name),
    );
  return [...new Set(extensions)]
    .filter((name) => !isImplied(name))
    .sort()
    .reduce(addLanguagePragma, module);
}

/** An extension that gives some code its meaning in its own module, and is off in another, or the other way round. */
export function extensionLeftBehind(code: Node, home: ModuleNames, to: Extensions): string | undefined {
  const from = home.scope.extensions;
  const differs = (name: string, kinds: Kind[]): boolean =>
    from.has(name) !== to.has(name) && findFirst(code, kinds) !== undefined;
  if (differs("Strict", ["VarPat", "WildPat", "HsLet", "LetStmt"])) return "Strict";
  if (differs("ApplicativeDo", ["BindStmt"])) return "ApplicativeDo";
  const isLeft = (name: string): boolean =>
    (from.has(name) && !to.has(name)) || (name === "RebindableSyntax" && to.has(name));
  return descendants(code)
    .flatMap((node) => (extensionsBearingOn(node).some(isLeft) ? extensionsUsedBy(home, node) : []))
    .find(isLeft);
}
