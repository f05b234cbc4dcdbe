import { createProject, findAll } from "hs-exactprint";

const project = createProject([
  { path: "Box.hs", text: "module Box where\ndata Box = Box {width :: Int}\n" },
  { path: "Main.hs", text: "import Box\nimport Data.List\nmain = print (sort [width (Box 1)])\n" },
]);
const [{ ast }] = project.parse("Main.hs");
for (const { name } of findAll(ast, "HsVar")) {
  const referent = project.resolve(name);
  if (referent.kind === "definition") console.log(name.name, referent.definition.module);
}
console.log(project.references(project.definition("Box.width")).map(({ span }) => span.file));
