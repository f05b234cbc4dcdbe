import type { Quotation, Splice } from "../../syntax/nodes/index.js";
import { type BlockStyle, Role, type PrintRules, Spacing } from "../writer.js";
import { prefixed } from "./shapes.js";

const QUOTED_DECLARATIONS: BlockStyle = { first: Spacing.Space };

export const QUOTATION_RULES: PrintRules<Quotation["kind"] | Splice["kind"]> = {
  ExpBr: (node, out) =>
    out
      .keyword(node.hasE ? "AnnOpenE" : "AnnOpenEQ")
      .child(node, "expr")
      .keyword("AnnCloseQ"),
  TExpBr(node, out) {
    if (node.hasE) out.keyword("AnnOpenE", "[e||");
    else out.keyword("AnnOpen", "[||");
    out.child(node, "expr").keyword("AnnClose", "||]");
  },
  PatBr: (node, out) => out.keyword("AnnOpen", "[p|").child(node, "pattern").keyword("AnnCloseQ"),
  TypBr: (node, out) => out.keyword("AnnOpen", "[t|").child(node, "type").keyword("AnnCloseQ"),
  DecBrL: (node, out) =>
    out.keyword("AnnOpen", "[d|").block(node, "decls", QUOTED_DECLARATIONS).keyword("AnnCloseQ"),
  VarBr: (node, out) =>
    out
      .keyword(node.isType ? "AnnThTyQuote" : "AnnSimpleQuote")
      .gap(Spacing.Tight)
      .child(node, "name"),
  HsUntypedSplice: (node, out, role) =>
    node.bare && role === Role.Declaration
      ? out.child(node, "expr")
      : prefixed(out, "AnnDollar", node, "expr"),
  HsTypedSplice: (node, out) => prefixed(out, "AnnDollarDollar", node, "expr"),
  HsQuasiQuote: (node, out) =>
    out.text("[").gap(Spacing.Glued).child(node, "quoter").gap(Spacing.Glued).text(`|${node.text}|]`),
};
