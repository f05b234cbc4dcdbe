import { addImport, readImport } from "../../../edit/imports.js";
import { exactPrint, relayout } from "../../../exactprint/index.js";
import { isConstructorName, isOperatorName } from "../../../syntax/names.js";
import type { HsModule, ImportDecl } from "../../../syntax/nodes/index.js";
import { generatedBy, prefixForm } from "../nodes.js";
import type { NewImport } from "./namer.js";

type Item = NonNullable<NewImport["item"]>;

const IMPORT_WIDTH = 100;

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)].sort();

/** The entries of an import list. Constructors stand inside their types. */
function entriesFor(items: readonly Item[]): string[] {
  const isConstructor = ({ name, namespace }: Item): boolean =>
    namespace === "value" && isConstructorName(name);
  const constructors = items.filter(isConstructor);
  const withMembers = constructors.map(({ parent = "" }) => {
    const members = constructors.filter((each) => each.parent === parent).map(({ name }) => prefixForm(name));
    return `${prefixForm(parent)} (${distinct(members).join(", ")})`;
  });
  const others = items.filter((item) => !isConstructor(item)).map(({ name }) => name);
  const plain = others.filter((name) => !isOperatorName(name));
  return [
    ...distinct([...withMembers, ...plain]),
    ...distinct(others.filter(isOperatorName).map(prefixForm)),
  ];
}

function importTexts(module: string, imports: readonly NewImport[]): string[] {
  const entries = entriesFor(imports.flatMap(({ item }) => item ?? []));
  const qualifiers = distinct(imports.flatMap(({ qualifier }) => qualifier ?? []));
  return [
    ...(entries.length > 0 ? [`${module} (${entries.join(", ")})`] : []),
    ...qualifiers.map((each) => `qualified ${module}${each === module ? "" : ` as ${each}`}`),
  ];
}

/** An import that has outgrown its line goes into default layout. */
function wrapped(decl: ImportDecl): ImportDecl {
  const lines = exactPrint(decl).split("\n");
  return lines.some((line) => line.length > IMPORT_WIDTH) ? relayout(decl) : decl;
}

/** Adds the imports, joined by module. */
export function addImports(tree: HsModule, imports: readonly NewImport[]): HsModule {
  const extended = distinct(imports.map(({ module }) => module))
    .flatMap((module) =>
      importTexts(
        module,
        imports.filter((each) => each.module === module),
      ),
    )
    .reduce((edited, text) => addImport(edited, readImport(text, generatedBy)), tree);
  return {
    ...extended,
    imports: extended.imports.map((decl) => (tree.imports.includes(decl) ? decl : wrapped(decl))),
  };
}
