import { computeAttributes, findAll, parseExpression } from "hs-exactprint";

// How deeply does each expression nest its conditions?
const { ast } = parseExpression("if a then (if b then 1 else 2) else f 3");
const { root, byNode } = computeAttributes<number, number>(ast, {
  initial: 0,
  down: (node, depth) => (node.kind === "HsIf" ? depth + 1 : depth),
  up: (_node, depth, below) => Math.max(depth, ...below),
});
console.log(
  root,
  findAll(ast, "HsOverLit").map((literal) => byNode.get(literal)),
); // 2 [ 2, 2, 1 ]
