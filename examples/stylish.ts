// A formatter with stylish-haskell's default steps: language pragmas, imports and simple alignment.
//   exactprint run examples/stylish.ts src --write
import {
  type Codemod,
  type Decl,
  exactPrint,
  generatedSpan,
  type HeaderPragma,
  type HsModule,
  type ImportDecl,
  type ImportExportItem,
  lineUp,
  type Match,
  type Node,
  parseEveryBranch,
  relayout,
  spaceBefore,
  transform,
  withListLayout,
  withSpaceBefore,
} from "hs-exactprint";

const WIDTH = 80;
const NAME_COLUMN = "import qualified ".length + 1;

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
const isOneLine = ({ span }: Node): boolean => span.startLine === span.endLine;
const hasDirective = (text: string, from: Node, to: Node): boolean =>
  /^#/m.test(text.slice(from.span.startOffset, to.span.endOffset));

/** The runs of nodes on lines that follow each other. An empty line, a comment or a CPP line ends one. */
function runsOf<N extends Node>(nodes: readonly N[], text: string): N[][] {
  const runs: N[][] = [];
  for (const [index, node] of nodes.entries()) {
    const previous = nodes[index - 1];
    const follows = index > 0 && previous.span.endLine + 1 === node.span.startLine;
    if (follows && !hasDirective(text, previous, node)) runs[runs.length - 1].push(node);
    else runs.push([node]);
  }
  return runs;
}

/** One extension a pragma, sorted, with `#-}` in a column. */
function formatPragmas(pragmas: readonly HeaderPragma[], text: string, longest: number): HeaderPragma[] {
  const column = "{-# LANGUAGE ".length + longest + 2;
  return runsOf(pragmas, text).flatMap((run) => {
    const single = run.flatMap((pragma): HeaderPragma[] => {
      if (pragma.kind !== "LanguagePragma" || hasDirective(text, pragma, pragma)) return [pragma];
      const [first, ...rest] = pragma.extensions;
      const others = rest.map((each) => ({ ...pragma, span: generatedSpan("stylish"), extensions: [each] }));
      return [{ ...pragma, extensions: [first] }, ...others].map((each) =>
        withSpaceBefore(relayout(each), { column }, "AnnClose"),
      );
    });
    const languages = single.filter((pragma) => pragma.kind === "LanguagePragma");
    const names = languages.map(({ extensions }) => extensions[0].name);
    // `NoX` undoes what an earlier pragma implies, so there the order is part of the program.
    if (names.some((name) => /^No(?!ImplicitPrelude)[A-Z]/.test(name))) return single;
    languages.sort((a, b) => compare(a.extensions[0].name, b.extensions[0].name));
    return single.map((pragma) =>
      pragma.kind === "LanguagePragma" ? (languages.shift() ?? pragma) : pragma,
    );
  });
}

/** Types and classes come first, then variables, then operators. */
function itemKey(item: ImportExportItem): string {
  const name = item.kind === "IEModuleContents" ? "" : item.name.name;
  const rank = /^\p{Lu}/u.test(name) && item.kind !== "IEVar" ? 0 : /^[\p{L}_]/u.test(name) ? 1 : 2;
  return `${rank}${name}`;
}

/** What stands between `import qualified` and the list. */
function nameOf({ packageName, moduleName }: ImportDecl): string {
  return packageName ? `${exactPrint(packageName).trim()} ${moduleName.name}` : moduleName.name;
}

function formatImport(parsed: ImportDecl, longest: number): ImportDecl {
  let decl = relayout(parsed, { width: 10_000 });
  const place = { column: NAME_COLUMN + longest + 1, startsLine: false };
  const { packageName, moduleName, importList } = decl;
  if (importList) {
    const items = importList.items.toSorted((a, b) => compare(itemKey(a), itemKey(b)));
    const list = withListLayout(relayout({ ...importList, items }, { width: WIDTH }), "filled");
    const inLine = list.items.map((item) => withListLayout(relayout(item, { width: 10_000 }), "one line"));
    const placed = withSpaceBefore({ ...list, items: inLine }, { startsLine: false }, "AnnOpenP");
    const isFirst = !decl.alias && decl.qualified !== "post";
    decl = { ...decl, importList: withSpaceBefore(placed, isFirst ? place : { startsLine: false }) };
  }
  if (decl.qualified === "post") decl = withSpaceBefore(decl, place, "AnnQualified");
  else decl = withSpaceBefore(decl, place, "AnnAs");
  if (packageName) return { ...decl, packageName: withSpaceBefore(packageName, { column: NAME_COLUMN }) };
  return { ...decl, moduleName: withSpaceBefore(moduleName, { column: NAME_COLUMN }) };
}

function formatImports(imports: readonly ImportDecl[], text: string, longest: number): ImportDecl[] {
  const key = (decl: ImportDecl): string => `${decl.moduleName.name} ${decl.qualified ? 1 : 0}`;
  return runsOf(imports, text).flatMap((run) =>
    run
      .toSorted((a, b) => compare(key(a), key(b)))
      .map((decl) => (hasDirective(text, decl, decl) ? decl : formatImport(decl, longest))),
  );
}

/** Whether some lines can have their signs in a column: each is one line, and they would still fit. */
function mayAlign(
  nodes: readonly Node[],
  sign: "AnnDcolon" | "AnnEqual" | "AnnRarrow",
  text: string,
): boolean {
  const signs = nodes.map((node) => (isOneLine(node) ? spaceBefore(node, sign) : undefined));
  const lefts = signs.map((space) => (space ? space.column - space.spaces : Infinity));
  const rights = nodes.map(({ span }, at) => span.endCol - (signs[at]?.column ?? 0));
  const startsLines = nodes.every(({ span }, at) => at === 0 || span.startLine > nodes[at - 1].span.endLine);
  const fits = Math.max(...lefts) + Math.max(...rights) <= WIDTH;
  return nodes.length > 1 && startsLines && fits && !hasDirective(text, nodes[0], nodes[nodes.length - 1]);
}

function alignSimply(decl: Decl, text: string): Decl {
  const aligned = <N extends Node>(
    nodes: readonly N[],
    sign: Parameters<typeof mayAlign>[1],
  ): readonly N[] => (mayAlign(nodes, sign, text) ? lineUp(nodes, sign) : nodes);
  const isPlain = (matches: readonly Match[]): boolean =>
    matches.every(({ rhs }) => rhs[0].guards.length === 0);
  return transform(decl, {
    up(node, { parent }) {
      if (node.kind === "HsRecTy") return { ...node, fields: aligned(node.fields, "AnnDcolon") };
      if (node.kind === "HsMultiIf") return { ...node, rhs: aligned(node.rhs, "AnnRarrow") };
      if ((node.kind === "HsCase" || node.kind === "HsLamCase") && isPlain(node.matches))
        return { ...node, matches: aligned(node.matches, "AnnRarrow") };
      if (node.kind === "FunBind" && !parent && isPlain(node.matches))
        return { ...node, matches: aligned(node.matches, "AnnEqual") };
      return undefined;
    },
  }) as Decl;
}

/** The module in each CPP configuration. A column has to suit them all, or they would undo each other's work. */
function everyBranch(module: HsModule, file: string, text: string): HsModule[] {
  if (!/^#\s*if/m.test(text)) return [module];
  return parseEveryBranch(text, { file, extensions: ["CPP"], tolerant: true }).map(({ ast }) => ast);
}

const stylish: Codemod = (module, { file, text }) => {
  const branches = everyBranch(module, file, text);
  const longest = (names: readonly string[]): number => Math.max(0, ...names.map(({ length }) => length));
  const extensions = branches.flatMap(({ pragmas }) =>
    pragmas.flatMap((each) => ("extensions" in each ? each.extensions : [])),
  );
  return {
    ...module,
    pragmas: formatPragmas(module.pragmas, text, longest(extensions.map(({ name }) => name))),
    imports: formatImports(
      module.imports,
      text,
      longest(branches.flatMap(({ imports }) => imports.map(nameOf))),
    ),
    decls: module.decls.map((decl) => alignSimply(decl, text)),
  };
};

export default stylish;
