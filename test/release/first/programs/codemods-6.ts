import { addImport, parseModule, printChecked, textEdits } from "hs-exactprint";

const text = "import Data.List (nub)\n";
const edits = textEdits(text, printChecked(addImport(parseModule(text).ast, "Data.List (sort)")));
console.log(JSON.stringify(edits)); // inserts ", sort" at line 0, character 21
