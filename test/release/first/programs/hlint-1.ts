import { applyHints, parseHints } from "hs-exactprint";

const hints = parseHints(`[("Use id", [Replace {rtype = Expr,
  pos = SrcSpan {startLine = 1, startCol = 5, endLine = 1, endCol = 12},
  subts = [], orig = "id"}])]`);
const { text, skipped } = applyHints("f = \\x -> x -- same\n", hints, { file: "M.hs" });
console.log(text, skipped); // f = id -- same
