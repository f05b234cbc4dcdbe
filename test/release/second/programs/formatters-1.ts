import { lineUp, parseModule, printChecked, transform, withSpaceBefore } from "hs-exactprint";

const { ast } = parseModule("data T = T\n  { a :: A\n  , bcd :: B\n  }\n-- | One.\none = 1\n");
const aligned = transform(ast, {
  up: { HsRecTy: (node) => ({ ...node, fields: lineUp(node.fields, "AnnDcolon") }) },
});
const decls = aligned.decls.map((decl, index) =>
  index > 0 ? withSpaceBefore(decl, { emptyLines: 1 }) : decl,
);
console.log(printChecked({ ...aligned, decls }));
// data T = T
//   { a   :: A
//   , bcd :: B
//   }
//
// -- | One.
// one = 1
