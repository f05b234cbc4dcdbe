import { decl, insertDeclarations, parseModule, printChecked, transform } from "hs-exactprint";

// Give a function its first local binding.
const { ast } = parseModule("area r = pi * square r -- of a circle\n");
const edited = transform(ast, {
  up: { FunBind: (node) => insertDeclarations(node, decl`square x = x * x`) },
});
console.log(printChecked(edited));
