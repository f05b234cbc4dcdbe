// A small formatter: it sorts the imports and gives each declaration the default layout. Comments are kept.
//   exactprint run examples/format.ts src --write
import { type Codemod, type ImportDecl, relayout } from "hs-exactprint";

function byModuleName(a: ImportDecl, b: ImportDecl): number {
  return a.moduleName.name.localeCompare(b.moduleName.name, "en");
}

const format: Codemod = (module, { text }) => {
  // Sorting would carry imports into and out of CPP conditionals.
  const imports = /^#\s*if/m.test(text) ? module.imports : module.imports.toSorted(byModuleName);
  return {
    ...module,
    imports: imports.map((each) => relayout(each)),
    decls: module.decls.map((each) => relayout(each)),
  };
};

export default format;
