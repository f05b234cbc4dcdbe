// hlint suggests `fromMaybe` or `(, x)` whether or not the file has the import or the pragma.
import { editEveryBranch, parseEveryBranch } from "../../edit/branches.js";
import { addImport } from "../../edit/imports.js";
import { addLanguagePragma } from "../../edit/pragmas.js";
import { declaredExtensions } from "../../syntax/extensions.js";
import { isConstructorName, isOperatorName, qualifiedName } from "../../syntax/names.js";
import type { HsModule, ImportDecl, Node, RdrName } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { findAll } from "../../traverse/index.js";
import { isKnownLibrary, libraryExports } from "../rename/libraries.js";
import { admits, listedOffers, type Offer, servesQualifier } from "../scope/imports.js";
import { analyzeScope } from "../scope/index.js";

/** Where the names in hlint's rules come from. The first module that has a name is imported. */
const HOMES = `Data.Maybe Data.Either Data.Tuple Data.Bool Data.Char Data.Ord Data.Function Control.Monad
  Data.List Data.Foldable Data.Traversable Data.Functor Control.Applicative Control.Arrow Data.Bifunctor
  Data.Monoid Data.Ratio Control.Exception Numeric System.IO System.Exit Control.Monad.State
  Control.Monad.Reader`.split(/\s+/);

/** Syntax that hints bring in, with the editions that have it. */
const SYNTAX = [
  { extension: "TupleSections", kind: "Missing", editions: ["GHC2021", "GHC2024"] },
  { extension: "LambdaCase", kind: "HsLamCase", editions: ["GHC2024"] },
] as const satisfies readonly { extension: string; kind: Node["kind"]; editions: readonly string[] }[];

function offerOf(module: string, name: string): Offer | undefined {
  return libraryExports(module, name).find(({ namespace }) => namespace === "value");
}

/** Whether an import is sure to bring in a name. A project's own prelude is taken to have all of base. */
function provides(decl: ImportDecl, { name, qualifier }: RdrName): boolean {
  if (!servesQualifier(decl, qualifier)) return false;
  if (listedOffers(decl, name).length > 0) return true;
  const module = decl.moduleName.name.replace(/^(Control\.Monad\.\w+)\.(?:Strict|Lazy)$/, "$1");
  const isTrusted = !isKnownLibrary(module) && (qualifier !== undefined || /[Rr]elude|^RIO$/.test(module));
  const offer = isTrusted ? ({ name, namespace: "value" } as const) : offerOf(module, name);
  return offer !== undefined && admits(decl, offer);
}

/** The import that a name lacks, if it can be told. */
function importFor(use: RdrName, imports: readonly ImportDecl[]): string | undefined {
  const { name, qualifier } = use;
  if (imports.some((decl) => provides(decl, use))) return undefined;
  // hlint writes the module's full name where it finds no import.
  const preludes = imports.filter(({ moduleName }) => moduleName.name === "Prelude");
  if (qualifier === "Prelude") return preludes.length > 0 ? "qualified Prelude" : undefined;
  if (qualifier)
    return qualifier.includes(".") || HOMES.includes(qualifier) ? `qualified ${qualifier}` : undefined;
  const home = ["Prelude", ...HOMES].find((module) => offerOf(module, name));
  if (!home || (home === "Prelude" && preludes.length === 0)) return undefined;
  const item = isOperatorName(name) ? `(${name})` : name;
  return `${home} (${isConstructorName(name) ? `${offerOf(home, name)?.parent} (${item})` : item})`;
}

function importedUses(module: HsModule): RdrName[] {
  const scope = analyzeScope(module);
  const names = findAll(module, "HsVar").map(({ name }) => name);
  return names.filter((name) => scope.resolve(name)?.origin === "imported");
}

function missingImports(before: readonly HsModule[], after: readonly HsModule[]): string[] {
  const known = new Set(before.flatMap(importedUses).map(qualifiedName));
  const wanted = after.flatMap((module) =>
    importedUses(module).flatMap((use) =>
      known.has(qualifiedName(use)) ? [] : (importFor(use, module.imports) ?? []),
    ),
  );
  return [...new Set(wanted)].sort();
}

function missingExtensions(
  before: readonly HsModule[],
  after: readonly HsModule[],
  { extensions = [] }: ParseOptions,
): string[] {
  const named = [...extensions, ...after.flatMap(declaredExtensions)];
  return SYNTAX.filter(({ extension, kind, editions }) => {
    const isUsed = (module: HsModule): boolean => findAll(module, kind).length > 0;
    if ([extension, ...editions].some((name) => named.includes(name)) || !after.some(isUsed)) return false;
    // Code that had the syntax and no pragma gets the extension from somewhere else.
    return !before.some(isUsed) || before.flatMap(declaredExtensions).includes(extension);
  }).map(({ extension }) => extension);
}

/** The hinted text, with the imports and pragmas for what it has and the original readings lack. */
export function withMissingNames(before: readonly HsModule[], text: string, options: ParseOptions): string {
  const after = parseEveryBranch(text, options).map(({ ast }) => ast);
  const imports = missingImports(before, after);
  const extensions = missingExtensions(before, after, options);
  if (imports.length + extensions.length === 0) return text;
  const complete = (module: HsModule): HsModule =>
    extensions.reduce(addLanguagePragma, imports.reduce(addImport, module));
  return editEveryBranch(text, complete, options);
}
