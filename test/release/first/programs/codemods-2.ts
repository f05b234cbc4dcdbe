import { exactPrint, parseModule, REMOVE, sameTree, stmt, transform } from "hs-exactprint";

const { ast } = parseModule("main = do\n  debug\n  save file\n  quit\n");
const edited = transform(ast, {
  up: {
    BodyStmt(node) {
      if (sameTree(node, stmt`debug`)) return REMOVE;
      return sameTree(node, stmt`quit`) ? [stmt`flush`, node] : undefined;
    },
  },
});
console.log(exactPrint(edited));
