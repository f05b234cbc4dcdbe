import { analyzeScope, bindersOf, freeVariables, parseModule } from "hs-exactprint";

const { ast } = parseModule("limit = 3\nclamp x = min limit x\nshadow limit = limit\n");
const [limit] = bindersOf(ast);
console.log(
  analyzeScope(ast)
    .references(limit)
    .map(({ span }) => span.startLine),
); // [1, 2]
console.log(freeVariables(ast.decls[1]).map(({ name }) => name)); // ["min", "limit"]
