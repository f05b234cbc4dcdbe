import {
  declarationsOf,
  insertDeclarations,
  parseModule,
  printChecked,
  removeDeclaration,
  transform,
} from "hs-exactprint";

// Make `rate` local to `gross`.
const { ast } = parseModule("gross x = x * rate\n\n-- Set by law.\nrate :: Double\nrate = 1.2\n");
const edited = transform(removeDeclaration(ast, "rate"), {
  up: {
    Match: (node) =>
      node.name?.name === "gross" ? insertDeclarations(node, declarationsOf(ast, "rate")) : undefined,
  },
});
console.log(printChecked(edited));
