import { findAll, getAnnotation, parseModule } from "hs-exactprint";

const { ast, anns } = parseModule("area r = let d = 2 * r in pi * d\n");
const [node] = findAll(ast, "HsLet");

console.log(getAnnotation(anns, node.span, "AnnIn").map(({ startCol }) => startCol)); // [24]
