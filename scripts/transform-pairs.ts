// Makes the edits of ghc-exactprint's before-and-after pairs with the public API, and shows where we differ.
//   npm run build && npx tsx scripts/transform-pairs.ts GHC_EXACTPRINT/tests/examples/transform
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createPatch } from "diff";
import {
  type Decl,
  decl,
  declarationsOf,
  decls,
  expr,
  findFirst,
  type HsModule,
  importDecl,
  insertDeclarations,
  type Node,
  parseModule,
  printChecked,
  type RdrName,
  REMOVE,
  removeDeclaration,
  replaceNode,
  type Span,
  transform,
} from "hs-exactprint";

type Edit = (module: HsModule) => HsModule;

/** Changes the names that pass a test. */
function respell(test: (name: RdrName) => boolean, change: Partial<RdrName>): Edit {
  return (module) =>
    transform(module, { up: { RdrName: (node) => (test(node) ? { ...node, ...change } : undefined) } });
}

function rename(old: string, name: string, where: (span: Span) => boolean = () => true): Edit {
  return respell((node) => node.name === old && where(node.span), { name });
}

function first<Kind extends Node["kind"]>(module: HsModule, kind: Kind): Extract<Node, { kind: Kind }> {
  const node = findFirst(module, kind);
  if (!node) throw new Error(`the module has no ${kind}`);
  return node;
}

/** Changes the first node of a kind. */
function inFirst<Kind extends Node["kind"]>(
  kind: Kind,
  change: (node: Extract<Node, { kind: Kind }>) => Node,
): Edit {
  return (module) => replaceNode<HsModule, Node>(module, first(module, kind), change(first(module, kind)));
}

function addLocal(added: Decl | readonly Decl[], place?: number): Edit {
  return inFirst("Match", (clause) => insertDeclarations(clause, added, place));
}

function liftLocal(name: string): Edit {
  return (module) => {
    const lifted = declarationsOf(first(module, "Match"), name);
    return insertDeclarations(
      inFirst("Match", (clause) => removeDeclaration(clause, name))(module),
      lifted,
      1,
    );
  };
}

const hide = inFirst("ImportDecl", (node) => {
  const { importList: added } = importDecl`import M hiding (n1,n2)`;
  const { importList: old } = node;
  return { ...node, importList: old && added ? { ...old, items: [...old.items, ...added.items] } : added };
});

const nnWithSignature = (): readonly Decl[] => decls`
  nn :: Int
  nn = 2`;

/** The variable that the first `let` of line 7 binds: the others of its name are further on. */
const boundByLet: Edit = (module) => {
  const { span } = first(module, "HsLet");
  const isInside = (name: Span): boolean =>
    span.startOffset <= name.startOffset && name.endOffset <= span.endOffset;
  return rename("x", "anotherX", isInside)(module);
};

const EDITS: Record<string, Edit> = {
  AddDecl: (module) => insertDeclarations(module, decl`nn = n2`, 0),
  AddHiding1: hide,
  AddHiding2: hide,
  AddLocalDecl1: addLocal(decl`nn = 2`),
  AddLocalDecl2: addLocal(decl`nn = 2`, 0),
  AddLocalDecl3: addLocal(decl`nn = 2`),
  AddLocalDecl4: addLocal(nnWithSignature()),
  AddLocalDecl5: (module) => addLocal(declarationsOf(module, "c"))(removeDeclaration(module, "c")),
  AddLocalDecl6: addLocal(decl`x = 3`),
  C: inFirst(
    "HsIf",
    ({ condition, thenBranch, elseBranch }) => expr`
      case ${condition} of
        True  -> ${thenBranch}
        False -> ${elseBranch}`,
  ),
  CloneDecl1: (module) => insertDeclarations(module, declarationsOf(module, "foo")),
  LayoutIn1: rename("sq", "square", ({ startCol }) => startCol < 30),
  LayoutIn3: boundByLet,
  LayoutIn3a: boundByLet,
  LayoutIn3b: boundByLet,
  LayoutIn4: rename("ioFun", "io"),
  LayoutLet2: rename("xxx", "xxxlonger"),
  LayoutLet3: rename("xxx", "xxxlonger"),
  LayoutLet4: rename("xxx", "xxxlonger"),
  LayoutLet5: rename("xxx", "x"),
  LetIn1: inFirst("HsLet", (node) => removeDeclaration(node, "pow")),
  LocToName: respell(({ name }) => name === "sumSquares", { qualifier: "LocToName", name: "newPoint" }),
  LocalDecls: addLocal(nnWithSignature(), 0),
  LocalDecls2: addLocal(nnWithSignature()),
  NormaliseLayout: (module) => removeDeclaration(module, "foo"),
  Rename1: rename("foo", "bar2"),
  Rename2: rename("foo'", "joe"),
  RenameCase1: rename("baz", "bazLonger"),
  RenameCase2: rename("foo", "fooLonger"),
  RmDecl1: (module) => removeDeclaration(module, "sq"),
  RmDecl2: inFirst("HsLet", (node) => removeDeclaration(node, "pow")),
  RmDecl3: liftLocal("zz"),
  RmDecl4: liftLocal("zz"),
  RmDecl5: inFirst("HsLet", (node) => removeDeclaration(node, "sq")),
  RmDecl6: inFirst("Match", (clause) => removeDeclaration(clause, "baz")),
  RmDecl7: (module) => removeDeclaration(module, "c"),
  RmTypeSig1: inFirst("TypeSig", (node) => ({ ...node, names: node.names.slice(1) })),
  RmTypeSig2: (module) =>
    transform(module, { up: { TypeSig: ({ names }) => (names[0].name === "ff" ? REMOVE : undefined) } }),
  WhereIn3: (module) => removeDeclaration(module, declarationsOf(module, "sq").slice(-1)[0]),
  WhereIn3a: (module) => ({ ...module, decls: [...module.decls] }),
  WhereIn3b: (module) => insertDeclarations(module, [module.decls[3], module.decls[2]], 0),
  WhereIn4: rename("p", "p_2", ({ startLine }) => startLine === 12),
};

/** How our text differs from theirs, or nothing if it does not. */
function difference(folder: string, pair: string): string {
  const file = join(folder, `${pair}.hs`);
  if (!(pair in EDITS)) return `${file}: no edit is written for this pair\n`;
  try {
    const ours = printChecked(EDITS[pair](parseModule(readFileSync(file, "utf8"), { file }).ast));
    const theirs = readFileSync(`${file}.expected`, "utf8");
    return ours === theirs ? "" : createPatch(pair, theirs, ours, "theirs", "ours", { context: 2 });
  } catch (error) {
    return `${pair}: ${(error as Error).message}\n`;
  }
}

const [folder = ""] = process.argv.slice(2);
const files = existsSync(join(folder, "/")) && folder ? readdirSync(folder) : [];
const pairs = files.flatMap((file) => /^(.+)\.hs\.expected$/.exec(file)?.[1] ?? []);
if (pairs.length === 0) {
  console.error("usage: npx tsx scripts/transform-pairs.ts FOLDER, which holds X.hs and X.hs.expected");
  process.exit(2);
}
const differences = pairs.map((pair) => difference(folder, pair)).filter(Boolean);
console.log(
  `${differences.join("\n")}\n${pairs.length - differences.length} of ${pairs.length} pairs are the same`,
);
