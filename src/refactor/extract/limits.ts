// Code that no name can stand for.
import { hasDirective } from "../../annotations/parsed-source.js";
import { unparenthesized } from "../../change/rewriting/forms.js";
import { headOfType } from "../../scope/binders.js";
import type { Node, Type } from "../../syntax/nodes/index.js";
import { findFirst } from "../../traverse/find.js";
import { contains, type Selection } from "./selection.js";

function aboutType({ code: [node], ancestors }: Selection): string | undefined {
  const inner = unparenthesized(node);
  if (inner.kind === "HsBangTy" || inner.kind === "HsRecTy")
    return "this is part of a constructor, and no type";
  if (findFirst(inner, "HsWildCardTy")) return "a synonym cannot hold a wildcard";
  const depth = ancestors.findIndex((above) => !above.kind.endsWith("Ty"));
  const [holder, whole] = [ancestors[depth], ancestors[depth - 1] ?? node];
  if (holder.kind === "ConDeclGADT") {
    const isSpine = ({ kind }: Node): boolean =>
      kind === "HsFunTy" || kind === "HsForAllTy" || kind === "HsQualTy";
    if (node.span.endOffset === holder.span.endOffset && [node, ...ancestors.slice(0, depth)].every(isSpine))
      return "the arrows of a constructor's signature are syntax, for which no synonym can stand";
  }
  const isHead =
    ["ClsInstDecl", "DerivDecl", "HsDerivingClause"].includes(holder.kind) ||
    ("head" in holder && holder.head === whole);
  return isHead && contains(node.span, headOfType(whole as Type)?.span)
    ? "a synonym cannot stand for the class or the family of an instance"
    : undefined;
}

function aboutStatements(selection: Selection): string | undefined {
  const { code, ancestors, freeUses, laterUses, names } = selection;
  const [block] = ancestors;
  const isTangled =
    laterUses.some(({ node }) => node.span.startOffset < selection.startOffset) ||
    freeUses.some(
      ({ definitions: [{ span }] }) =>
        contains(block.span, span) && (span?.startOffset ?? 0) > selection.startOffset,
    );
  if (isTangled) return "these statements and others of the `mdo` refer to each other";
  if (
    code.some((node) => node.kind === "LetStmt" && node.decls[0]?.kind === "IPBind") &&
    laterUses.length > 0
  )
    return "an implicit parameter cannot be handed back";
  const unclear = names
    .usesIn(selection.declaration)
    .find(
      (use) =>
        !contains(selection, use.node.span) &&
        use.unknownWildcards.some(({ node }) => contains(selection, node.span)),
    );
  return (
    unclear &&
    `cannot tell whether these statements bind \`${unclear.name}\`: the fields of their \`..\` are not known`
  );
}

function isCommand(node: Node): boolean {
  return node.kind === "OpApp" ? [node.left, node.right].some(isCommand) : node.kind.startsWith("HsCmd");
}

/** Why a selection cannot be extracted, wherever the definition goes. */
export function limitOf(selection: Selection): string | undefined {
  const { code, ancestors, sort, startOffset, endOffset } = selection;
  const [[node], [parent]] = [code, ancestors];
  if (hasDirective(node, startOffset, endOffset)) return "a CPP directive lies within this code";
  if (sort === "type") return aboutType(selection);
  if (
    ancestors.some(
      (above) =>
        (above.kind === "HsRule" && contains(above.left.span, selection)) || above.kind === "SpecSigE",
    )
  )
    return "this code is a pattern for the compiler to look for";
  if (sort === "statements") return aboutStatements(selection);
  if (isCommand(node)) return "this is an arrow command, and no expression";
  if (parent.kind === "HsAppType") return "the new definition could not take the type argument that follows";
  return ["HsEmbTy", "HsFunArr", "HsForAll", "HsQual"].includes(unparenthesized(node).kind)
    ? "this is a type in the place of an argument"
    : undefined;
}
