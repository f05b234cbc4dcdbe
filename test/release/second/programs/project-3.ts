import { addExport, projectCodemod } from "hs-exactprint";

export default projectCodemod((project, changes) => {
  changes.create("src/Legacy.hs", "module Legacy (module Report) where\n\nimport Report\n");
  changes.edit("src/Report.hs", (module) => addExport(module, "defaultWidth"));
  for (const path of project.paths.filter((each) => each.startsWith("old/"))) changes.delete(path);
});
