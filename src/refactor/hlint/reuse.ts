// hlint's templates are pretty-printed: they have lost the layout and the comments of the code that they
// repeat. These functions put the file's own nodes back wherever the template says the same.
import { sourceOf } from "../../annotations/index.js";
import { sameTree } from "../../edit/tree/equality.js";
import { isFromFile } from "../../edit/tree/ranges.js";
import type { Range } from "../../lexer/preprocess/masked.js";
import { wildcardOf } from "../../scope/binders.js";
import { Refusal } from "../../syntax/errors.js";
import type { ImportDecl, Match, Node, PatBind } from "../../syntax/nodes/index.js";
import { descendants, SKIP, transform } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";
import { soleClause, stopsBeforeWhere } from "./targets.js";

function isLong({ span }: Node): boolean {
  return span.startLine < span.endLine;
}

function mayHaveComment(node: Node): boolean {
  return sourceOf(node)?.text.slice(node.span.startOffset, node.span.endOffset).includes("{-") ?? false;
}

function hasWildcard(node: Node): boolean {
  return (node.kind === "RecordCon" || node.kind === "ConPat") && wildcardOf(node) !== undefined;
}

/**
 * Swaps the template's copies of code for the originals, where either takes several lines or has a comment. So
 * too with a record wildcard, whose fields the check of meaning then follows.
 */
export function reuseLongCode(replacement: Node, target: Node): Node {
  if (isFromFile(replacement)) return replacement;
  const originals = descendants(target).filter((node) => node !== target && isFromFile(node));
  const laidOut = new Set(
    originals.filter((node) => isLong(node) || mayHaveComment(node) || hasWildcard(node)),
  );
  return transform(replacement, {
    down(node, context) {
      if (isFromFile(node)) return SKIP;
      if (!hasSort(node, "expression") && !hasSort(node, "declaration")) return undefined;
      const index = originals.findIndex(
        (original) =>
          original.kind === node.kind && (isLong(node) || laidOut.has(original)) && sameTree(original, node),
      );
      if (index < 0) return undefined;
      context.skip();
      return originals.splice(index, 1)[0];
    },
  });
}

/** Turns the replacement of an import into an edit of its list, which keeps its style. Untidy, only a long one. */
export function reuseImport(replacement: ImportDecl, target: ImportDecl, tidy: boolean): ImportDecl {
  const [fresh, old] = [replacement.importList, target.importList];
  if (!fresh || !old || !(isLong(target) || (tidy && !isLong(replacement)))) return replacement;
  const items = fresh.items.map((item) => old.items.find((original) => sameTree(original, item)) ?? item);
  const edited = { ...target, importList: { ...old, items } };
  return sameTree(edited, replacement) ? edited : replacement;
}

/** Turns the replacement of a one-clause definition into an edit of it, which keeps its `=` and its `where`. */
export function reuseDefinition(replacement: Node, target: Node, range: Range): Node {
  const old = soleClause(target);
  const fresh = soleClause(replacement);
  if (!old) return replacement;
  const keepsWhere = stopsBeforeWhere(target, range);
  if (fresh?.kind !== old.kind) return keepsWhere ? withWhere(replacement, old) : replacement;
  const repeatsWhere =
    fresh.decls.length === old.decls.length && fresh.decls.every((decl, at) => sameTree(decl, old.decls[at]));
  const kept = repeatsWhere ? old.decls : [...fresh.decls, ...(keepsWhere ? old.decls : [])];
  const clause = { ...old, ...leftSide(fresh, old), rhs: rightSide(fresh, old), decls: kept };
  return target.kind === "FunBind" && clause.kind === "Match" ? { ...target, matches: [clause] } : clause;
}

function withWhere(replacement: Node, { decls }: Match | PatBind): Node {
  const clause = soleClause(replacement);
  if (decls.length === 0) return replacement;
  if (!clause) throw new Refusal("it would drop the where bindings");
  const extended = { ...clause, decls: [...clause.decls, ...decls] };
  return replacement.kind === "FunBind" && extended.kind === "Match"
    ? { ...replacement, matches: [extended] }
    : extended;
}

function leftSide(fresh: Match | PatBind, old: Match | PatBind): object {
  if (fresh.kind === "PatBind")
    return old.kind === "PatBind" && sameTree(fresh.pattern, old.pattern) ? {} : { pattern: fresh.pattern };
  const name = old.kind === "Match" && old.name?.name === fresh.name?.name ? old.name : fresh.name;
  return { name, infix: fresh.infix, patterns: fresh.patterns };
}

function rightSide(fresh: Match | PatBind, old: Match | PatBind): Match["rhs"] {
  const isPlain = ({ rhs }: Match | PatBind): boolean => rhs.length === 1 && rhs[0].guards.length === 0;
  if (!isPlain(fresh) || !isPlain(old)) return fresh.rhs;
  const [[before], [after]] = [old.rhs, fresh.rhs];
  const gainsBreak =
    isFromFile(after.body) && isLong(after) && before.span.startLine === before.body.span.startLine;
  return gainsBreak ? fresh.rhs : [{ ...before, body: after.body }];
}
