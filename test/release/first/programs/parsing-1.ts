import { exactPrint, parseModule } from "hs-exactprint";

const text = "total = sum prices\nbroken = (1 +\nprices = [3, 4]\n";
const { ast, errors } = parseModule(text, { tolerant: true });

console.log(ast.decls.map(({ kind }) => kind)); // FunBind, Unparsed, FunBind
console.log(errors[0].message);
console.log(exactPrint(ast) === text);
