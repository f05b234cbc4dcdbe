import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A TypeScript program with the project's settings. `overlay` holds files that are not on disk. */
export function programOf(
  paths: readonly string[],
  overlay: ReadonlyMap<string, string> = new Map(),
): ts.Program {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => ROOT;
  host.directoryExists = undefined;
  host.fileExists = (path) => overlay.has(join(path)) || ts.sys.fileExists(path);
  host.readFile = (path) => overlay.get(join(path)) ?? ts.sys.readFile(path);
  return ts.createProgram(paths, { ...options, noCheck: true }, host);
}

/** What a file exports: each name with the symbol that it stands for. */
export function exportsOf(program: ts.Program, path: string): Map<string, ts.Symbol> {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`${path} is not a module`);
  return new Map(checker.getExportsOfModule(module).map((each) => [each.name, original(checker, each)]));
}

export function original(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function documentationOf(checker: ts.TypeChecker, symbol: ts.Symbol): string {
  return ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s*\n\s*/g, " ");
}
