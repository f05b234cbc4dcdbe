import { removeDeclaration } from "../../edit/tree/declarations.js";
import { spaceBefore, withSpaceBefore } from "../../edit/tree/layout.js";
import { Level, levelOf } from "../../exactprint/arrange/precedence.js";
import type { Decl, HsModule, Node } from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";
import { REMOVE, SKIP, transform } from "../../traverse/transform.js";
import type { Inlined } from "./subject.js";

/** A module without a local definition, its signature and its pragmas, nor a `let` or `where` that held nothing else. */
export function withoutLocal(module: HsModule, { name, span }: Inlined): HsModule {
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
