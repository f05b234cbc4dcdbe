import { hasDirective } from "../annotations/parsed-source.js";
import { removeDeclaration } from "../edit/tree/declarations.js";
import { spaceBefore, withSpaceBefore } from "../edit/tree/layout.js";
import { Level, levelOf } from "../exactprint/arrange/precedence.js";
import { lookupLocal } from "../scope/analysis.js";
import { type Definition, hasOneNamed } from "../semantics/definition.js";
import type { Model } from "../semantics/model.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { RdrName } from "../syntax/nodes/common.js";
import type { Decl, HsModule, Node } from "../syntax/nodes/index.js";
import { generatedSpan } from "../syntax/span.js";
import { REMOVE, SKIP, transform } from "../traverse/transform.js";

/** A module without a local definition, its signature and its pragmas, nor a `let` or `where` that held nothing else. */
export function withoutLocal(module: HsModule, { name, span }: Pick<RdrName, "name" | "span">): HsModule {
  const isIt = (decl: Decl): boolean =>
    decl.kind === "FunBind" &&
    !decl.span.generatedBy &&
    decl.matches[0].name?.span.startOffset === span.startOffset;
  const isElsewhere = (decl: Node): boolean =>
    decl.span.endOffset < span.startOffset || span.endOffset < decl.span.startOffset;
  const bared = new Set<Node>();
  return transform(module, {
    down: (node, { parent }) => (parent === module && isElsewhere(node) ? SKIP : undefined),
    up(node) {
      if (node.kind === "HsPar" && bared.has(node.expr) && levelOf(node.expr) === Level.Atom)
        return node.expr;
      if (node.kind === "HsDo" && node.result && node.statements.length === 0)
        return { kind: "ExplicitList", span: generatedSpan("inline"), elements: [node.result] };
      if (!("decls" in node) || !node.decls.some(isIt)) return undefined;
      const rest = removeDeclaration(node, name);
      if ("decls" in rest && rest.decls.length === 1)
        return { ...rest, decls: rest.decls.map(withoutPadding) };
      bared.add(rest);
      return rest.kind === "LetStmt" && rest.decls.length === 0 ? REMOVE : rest;
    },
  });
}

/** The last binding of a block has nothing left to line up with. */
function withoutPadding(decl: Decl): Decl {
  const isOneLine = (decl.kind === "FunBind" && decl.matches.length === 1) || decl.kind === "PatBind";
  const space =
    isOneLine && decl.span.startLine === decl.span.endLine ? spaceBefore(decl, "AnnEqual") : undefined;
  return space && !space.startsLine && space.spaces > 1
    ? withSpaceBefore(decl, { spaces: 1 }, "AnnEqual")
    : decl;
}

/** The local variables of some parts that nothing uses, or that something does. */
function bindersIn(names: ModuleNames, parts: readonly Node[], areUsed: boolean): RdrName[] {
  const uses = parts
    .flatMap((part) => names.usesIn(part))
    .filter(({ isLocal, occurrence }) => isLocal && occurrence.namespace === "value");
  const used = new Set(
    uses
      .filter(({ occurrence }) => occurrence.role === "use")
      .map(({ occurrence }) => lookupLocal(occurrence).binder),
  );
  return uses.flatMap(({ occurrence }) =>
    lookupLocal(occurrence).binder === occurrence.name && used.has(occurrence.name) === areUsed
      ? occurrence.name
      : [],
  );
}

/** An edited module in which each variable that the edit has left unused is `_`, and each such local definition is gone. */
export function withoutIdleLocals(
  model: Model,
  before: ModuleNames,
  edited: HsModule,
  spared: readonly Definition[] = [],
): HsModule {
  const { file, extensions } = before.scope;
  const old = new Set<Node>(before.module.decls);
  const wasUsed = new Set(
    bindersIn(
      before,
      before.module.decls.filter((decl) => !edited.decls.includes(decl)),
      true,
    ).map(({ span }) => span),
  );
  // Another branch may use what this one does not.
  const touched = edited.decls.filter(
    (decl) => !old.has(decl) && !hasDirective(decl, decl.span.startOffset, decl.span.endOffset),
  );
  const isNewlyIdle = ({ name, span }: RdrName): boolean =>
    !name.startsWith("_") &&
    !hasOneNamed(spared, name) &&
    (wasUsed.has(span) || span.generatedBy !== undefined);
  const idle = new Set(bindersIn(model.namesIn(edited, file), touched, false).filter(isNewlyIdle));
  if (idle.size === 0) return edited;
  const locals: RdrName[] = [];
  const bared = transform(edited, {
    down(node, { parent }) {
      if (parent === edited && !touched.includes(node as Decl)) return SKIP;
      if (
        node.kind === "Match" &&
        node.name &&
        idle.has(node.name) &&
        !node.name.span.generatedBy &&
        !extensions.has("Strict")
      )
        locals.push(node.name);
      if (!("name" in node) || !idle.has(node.name as RdrName)) return undefined;
      if (node.kind === "HsRecPatField") return node.pattern ? undefined : REMOVE;
      return node.kind === "VarPat"
        ? { kind: "WildPat", span: generatedSpan("unused variable") }
        : node.kind === "AsPat"
          ? node.pattern
          : undefined;
    },
  });
  const result = locals.reduce(withoutLocal, bared);
  return result === edited ? result : withoutIdleLocals(model, before, result, spared);
}
