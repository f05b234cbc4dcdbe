import { isOperatorName, qualifiedName } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/index.js";
import { Role, type PrintRules, Spacing, type Writer } from "../writer.js";

/** `()`, `[]`, `(,,)`, `(#,#)`, `(#|#)`: each bracket and separator is a token. */
function builtInName(name: string, out: Writer): void {
  if (name === "[]") {
    out.keyword("AnnOpenS").gap(Spacing.Tight).keyword("AnnCloseS");
    return;
  }
  const unboxed = name.startsWith("(#");
  const inside = unboxed ? name.slice(2, -2) : name.slice(1, -1);
  const spacing = unboxed && !inside.includes(",") ? Spacing.Space : Spacing.Tight;
  if (unboxed) out.keyword("AnnOpen", "(#");
  else out.keyword("AnnOpenP");
  for (const mark of inside) out.gap(spacing).keyword(mark === "," ? "AnnCommaTuple" : "AnnVbar");
  out.gap(spacing);
  if (unboxed) out.keyword("AnnClose", "#)");
  else out.keyword("AnnCloseP");
}

export function backquoted(text: string, out: Writer): void {
  out.keyword("AnnBackquote").gap(Spacing.Tight).text(text).gap(Spacing.Tight).keyword("AnnBackquote");
}

function rdrName(node: RdrName, out: Writer, role: Role): void {
  const { name } = node;
  if (isOperatorName(name)) {
    if (role !== Role.Operator) out.keyword("AnnOpenP").gap(Spacing.Tight);
    if (name === "->") out.keyword("AnnRarrow");
    else out.text(qualifiedName(node));
    if (role !== Role.Operator) out.gap(Spacing.Tight).keyword("AnnCloseP");
  } else if (name[0] === "(" || name[0] === "[") builtInName(name, out);
  else if (role === Role.Operator) backquoted(qualifiedName(node), out);
  else out.text(qualifiedName(node));
}

export const NAME_RULES: PrintRules<"RdrName" | "ModuleName" | "StringLiteral" | "Unparsed"> = {
  RdrName: rdrName,
  ModuleName: (node, out) => out.text(node.name),
  StringLiteral: (node, out) => out.text(node.text),
  Unparsed: (node, out) => out.text(node.text),
};
