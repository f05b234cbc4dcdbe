import { decls, exactPrint, expr, templates, type } from "hs-exactprint";

const [name, fields] = ["total", [expr`price order`, expr`tax + fee`]];
const made = decls`
  ${name} :: ${type`Order`} -> Int
  ${name} order = sum parts
    where
      parts = [${fields}]
`;
console.log(made.map((each) => exactPrint(each)).join("\n"));

// Tags for syntax that needs an extension, and for a tool that signs its work.
const mine = templates({ extensions: ["TemplateHaskell"], generatedBy: "my-tool" });
console.log(mine.decl`makeLenses ''${"Order"}`.span.generatedBy); // my-tool
