import { createProject, moveDefinition, unusedImports } from "hs-exactprint";

const project = createProject([
  { path: "Shop.hs", text: "module Shop (total) where\n\nimport Data.List (nub)\n\ntotal = sum\n" },
]);
console.log(unusedImports(project, "Shop.hs").map(({ module, span }) => `${span} ${module}`));
console.log(moveDefinition(project, "total", "Shop.Till").changes);
