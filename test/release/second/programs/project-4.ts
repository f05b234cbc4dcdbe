import { checkMeaning, parseModule, removeImport } from "hs-exactprint";

const { ast } = parseModule("import Data.List (sort)\nv = sort []\n", { file: "M.hs" });
console.log(checkMeaning(removeImport(ast, "Data.List"))[0].message); // M.hs:2:5: `sort` would not be in scope
