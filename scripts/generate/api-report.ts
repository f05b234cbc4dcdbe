import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { exportsOf, original, programOf, ROOT } from "./compiler.js";

const INTRODUCTION = `# Public API

Every declaration that a user of the package can reach, without its comments. \`npm run generate\` writes this
file, and CI fails if it is stale. A line that changes or goes is a breaking change, unless it only accepts more.`;

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Texts, by path. */
type Files = ReadonlyMap<string, string>;

interface Manifest {
  readonly name: string;
  readonly bin: Record<string, string>;
  readonly exports: Record<string, string | { readonly types: string }>;
}

/** The declaration files that a build would ship, by path. */
function declarationFiles(entries: readonly { readonly types: string }[]): Files {
  const sources = entries.map(({ types }) =>
    join(ROOT, types.replace("dist/types", "src").replace(".d.ts", ".ts")),
  );
  const files = new Map<string, string>();
  programOf(sources).emit(undefined, (path, text) => files.set(join(path), text), undefined, true);
  return files;
}

/** The top-level statements that declare a symbol in the package. */
function statementsOf(symbol: ts.Symbol, files: Files): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((declaration) => (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration))
    .filter(({ parent }) => parent && ts.isSourceFile(parent) && files.has(join(parent.fileName)));
}

/** What the exported symbols mention, directly or not, that is itself not exported. */
function reachedFrom(
  exported: readonly ts.Symbol[],
  checker: ts.TypeChecker,
  files: Files,
): [string, ts.Symbol][] {
  const reached = new Set(exported);
  const visit = (node: ts.Node): void => {
    const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const symbol = named && original(checker, named);
    if (symbol && statementsOf(symbol, files).length > 0) reached.add(symbol);
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) statementsOf(symbol, files).forEach(visit);
  return [...reached].filter((symbol) => !exported.includes(symbol)).map((symbol) => [symbol.name, symbol]);
}

function section(title: string, symbols: Iterable<[string, ts.Symbol]>, files: Files): string {
  const declarations = [...symbols]
    .sort(([a], [b]) => Number(a > b) - Number(a < b))
    .flatMap(([name, symbol]) =>
      statementsOf(symbol, files).map((statement) => {
        const text = printer
          .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
          .replace(/^(export )?(declare )?/, "")
          .replace(/^ *private (?!readonly brand).*\n/gm, "")
          .replace(/import\("[^"]*"\)\./g, "");
        return name === symbol.name ? text : `// Exported as ${name}\n${text}`;
      }),
    );
  return `## ${title}\n\n\`\`\`typescript\n${declarations.join("\n\n")}\n\`\`\``;
}

/** The text of docs/api-report.md. */
export function apiReport(): string {
  const { name, bin, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as Manifest;
  const entries = Object.entries(exports).flatMap(([path, target]) =>
    typeof target === "string" ? [] : { title: `\`${name}${path.slice(1)}\``, types: target.types },
  );
  const files = declarationFiles(entries);
  const paths = entries.map(({ types }) => join(ROOT, types));
  const program = programOf(paths, files);
  const exported = paths.map((path) => exportsOf(program, path));
  const symbols = exported.flatMap((each) => [...each.values()]);
  return [
    INTRODUCTION,
    `Commands: \`${Object.keys(bin).join("`, `")}\`.`,
    ...entries.map(({ title }, index) => section(title, exported[index], files)),
    section(
      "Not exported, but part of the above",
      reachedFrom(symbols, program.getTypeChecker(), files),
      files,
    ),
  ].join("\n\n");
}
