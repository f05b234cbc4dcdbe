import { addImport, createProject, expr, findAll, printChecked, replaceNode } from "hs-exactprint";

const project = createProject([
  { path: "Config.hs", text: "module Config where\nport = 80\n" },
  { path: "Main.hs", text: "main = print 80\n" },
]);
const [{ ast }] = project.parse("Main.hs");
const [literal] = findAll(ast, "HsOverLit");
const spelling = project.spell(project.definition("Config.port"), literal);
if (spelling.kind === "refused") throw new Error(spelling.reason);
const edited = replaceNode(ast, literal, expr`${spelling.name}`);
console.log(printChecked(spelling.import ? addImport(edited, spelling.import) : edited));
