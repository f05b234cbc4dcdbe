import type { Decl, Match, Node, RdrName, Type } from "../../syntax/nodes/index.js";
import { transform } from "../../traverse/index.js";
import { withoutParentheses } from "../tree/equality.js";

function builtIn({ span }: Node, name: string): RdrName {
  return { kind: "RdrName", span, name };
}

/** Neighbouring clauses of one function read back as one binding. */
function mergeClauses(decls: readonly Decl[]): Decl[] {
  const merged: Decl[] = [];
  let clauses: Match[] = [];
  for (const decl of decls) {
    if (decl.kind !== "FunBind") {
      merged.push(decl);
      clauses = [];
    } else if (clauses.length > 0 && clauses[0].name?.name === decl.matches.at(0)?.name?.name) {
      for (const match of decl.matches) clauses.push(match);
    } else merged.push({ ...decl, matches: (clauses = [...decl.matches]) });
  }
  return merged;
}

/** A tuple that is a whole context, or all of a deriving clause, reads back as the list of its elements. */
function untupled(types: readonly Type[]): readonly Type[] {
  const only = types.length === 1 ? withoutParentheses(types[0]) : undefined;
  return only?.kind === "HsTupleTy" && !only.unboxed ? only.elements : types;
}

/** A string's gaps hold layout, and a quasi-quote takes the line ends of the file it lands in. */
function withoutLayout(node: Node & { readonly text: string }): string {
  const text = node.text.replaceAll("\r\n", "\n");
  if (!text.startsWith('"') || node.kind === "HsQuasiQuote") return text;
  return text.replace(/\\(?:(\s+)\\|.)/g, (escape, gap?: string) => (gap ? "\\ \\" : escape));
}

function normalizeNode(node: Node): Node | undefined {
  const { span } = node;
  switch (node.kind) {
    case "PatBind": {
      const { pattern, rhs, decls } = node;
      if (pattern.kind !== "VarPat" || node.multiplicity) break;
      return {
        kind: "FunBind",
        span,
        matches: [{ kind: "Match", span, name: pattern.name, patterns: [], rhs, decls }],
      };
    }
    case "ExplicitList":
      return node.elements.length === 0 ? { kind: "HsVar", span, name: builtIn(node, "[]") } : undefined;
    case "ListPat":
      return node.elements.length === 0
        ? { kind: "ConPat", span, name: builtIn(node, "[]"), arguments: [] }
        : undefined;
    case "ExplicitTuple":
      if (node.unboxed || node.elements.length > 1) break;
      return node.elements.at(0) ?? { kind: "HsVar", span, name: builtIn(node, "()") };
    case "TuplePat":
      if (node.unboxed || node.elements.length > 1) break;
      return node.elements.at(0) ?? { kind: "ConPat", span, name: builtIn(node, "()"), arguments: [] };
    case "HsTupleTy":
      return !node.unboxed && node.elements.length === 1 ? node.elements[0] : undefined;
    case "HsOverLit":
      if (!node.text.startsWith("-")) break;
      return { kind: "NegApp", span, expr: { ...node, text: node.text.slice(1) } };
    case "NPat":
      return node.text.startsWith("-") && !node.negated
        ? { ...node, negated: true, text: node.text.slice(1) }
        : undefined;
    case "IEThingWith": {
      const { members, ...item } = node;
      return members.length === 1 && members[0].kind === "IEWildcard"
        ? { ...item, kind: "IEThingAll" }
        : undefined;
    }
    case "HsContext":
      return { ...node, constraints: untupled(node.constraints) };
    case "HsDerivingClause":
      return { ...node, classes: untupled(node.classes) };
  }
  if ("text" in node && node.text.includes("\n")) return { ...node, text: withoutLayout(node) };
  return "decls" in node && node.decls.length > 1 ? { ...node, decls: mergeClauses(node.decls) } : undefined;
}

/** Where several trees have one text, picks one of them. */
export function normalize(root: Node): Node {
  return transform(root, { up: normalizeNode });
}
