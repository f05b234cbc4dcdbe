// Seeded random edits, each of which leaves a tree that some Haskell text has.
import { sourceOf } from "../../src/annotations/index.js";
import { decl, decls, expr, importDecl, pat, stmt, type } from "../../src/edit/template/index.js";
import type { Expr, HsModule, Node, Pat, Type } from "../../src/syntax/nodes/index.js";
import { fieldOf } from "../../src/traverse/children.js";
import { children, descendants, replaceNode, SKIP, transform } from "../../src/traverse/index.js";
import { sortOf } from "../../src/traverse/sorts.js";
import { remembered } from "../../src/syntax/collections.js";

export class Random {
  constructor(private state: number) {}

  /** A whole number from 0 up to `limit`. */
  below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[this.below(items.length || 1)];
  }
}

export interface Edit {
  readonly module: HsModule;
  readonly description: string;
  /** The node that was deleted, in its parent. */
  readonly deleted?: Site;
  /** The node that came from another module. */
  readonly adopted?: Node;
}

export interface Site {
  readonly node: Node;
  readonly parent: Node;
  readonly field: string;
  readonly index: number | undefined;
}

/** Forms with a grammar of their own, in which not every expression, pattern or type may stand. */
// prettier-ignore
const CLOSED_KINDS = new Set([
  "HsProc", "HsRules", "SpecSigE", "SpecSig", "SpecInstSig", "HsAnnotation", "SpliceDecl", "HsEmbTy", "HsFunArr",
  "HsForAll", "HsQual", "InvisPat", "EmbTyPat", "NPlusKPat", "ConDeclGADT", "FamEqn", "FamDecl", "DataFamInstDecl",
  "DerivDecl", "HsBangTy", "HsIParamTy", "IPBind", "ParStmt", "TransStmt",
]);

/** The lists whose items may come in any order and any number but none. */
// prettier-ignore
const LISTS = new Set([
  "HsModule.decls", "HsModule.imports", "ExportList.items", "ImportList.items", "IEThingWith.members",
  "Match.decls", "PatBind.decls", "HsLet.decls", "LetStmt.decls", "ClassDecl.decls", "ClsInstDecl.decls",
  "FunBind.matches", "HsCase.matches", "HsLamCase.matches", "HsDo.statements", "GRHS.guards", "Match.rhs",
  "HsMultiIf.rhs", "ExplicitList.elements", "ListPat.elements", "RecordCon.fields", "RecordUpd.fields",
  "DataDecl.constructors", "DataDecl.derivings", "HsRecTy.fields", "HsDerivingClause.classes",
  "HsContext.constraints", "TypeSig.names", "HsLam.patterns",
]);

const isTerm = (node: Node) => ["expression", "pattern", "type"].includes(sortOf(node));
const slotName = ({ parent, field }: Site) => `${parent.kind}.${field}`;
const siblingsOf = ({ parent, field }: Site) => fieldOf(parent, field) as readonly Node[];
const show = (node: Node) => `${node.kind} at ${node.span.startLine}:${node.span.startCol}`;

/** A node that holds a CPP line or literate prose cannot move without it. */
function isPinned(node: Node): boolean {
  const { startOffset, endOffset } = node.span;
  return sourceOf(node)?.hidden.some(({ start }) => startOffset < start && start < endOffset) ?? false;
}

const knownSites = new WeakMap<HsModule, Site[]>();
const sitesOf = (module: HsModule): Site[] => remembered(knownSites, module, () => findSites(module));

function findSites(module: HsModule): Site[] {
  const sites: Site[] = [];
  const seen = new Set<Node>();
  transform(module, {
    down: (node, { parent, field, index }) => {
      if (parent && field && !seen.has(node) && !isPinned(node)) sites.push({ node, parent, field, index });
      seen.add(node);
      return CLOSED_KINDS.has(node.kind) || slotIsClosed(parent, field) ? SKIP : undefined;
    },
  });
  return sites.filter(({ parent, field }) => !slotIsClosed(parent, field));
}

function slotIsClosed(parent: Node | undefined, field: string | undefined): boolean {
  if (field === "operator" || field === "multiplicity" || field === "via") return true;
  return parent?.kind === "ClsInstDecl" && field === "type";
}

/** The places in which any expression, any pattern or any type may stand. */
function termSites(module: HsModule): Site[] {
  return sitesOf(module).filter(
    (site) =>
      isTerm(site.node) &&
      !CLOSED_KINDS.has(site.node.kind) &&
      !["Missing", "HsRecTy"].includes(site.node.kind) &&
      !["PatBind.pattern", "HsDerivingClause.classes", "HsContext.constraints"].includes(slotName(site)),
  );
}

function isFixedItem(site: Site): boolean {
  const { node, parent, field, index } = site;
  // Without a fixity declaration, other chains would nest anew.
  if (["RecordWildcard", "IEWildcard", "FixitySig", "IPBind", "ParStmt"].includes(node.kind)) return true;
  if (node.kind === "GRHS") return node.guards.length === 0;
  if (node.kind === "Match") return node.patterns.length === 0;
  const isLast = index === siblingsOf(site).length - 1;
  return isLast && field === "statements" && parent.kind === "HsDo" && parent.flavour !== "comprehension";
}

function listSites(module: HsModule): Site[] {
  return sitesOf(module).filter((site) => LISTS.has(slotName(site)) && !isFixedItem(site));
}

const holdsFixity = (node: Node) => descendants(node).some(({ kind }) => kind === "FixitySig");

function withList(module: HsModule, site: Site, items: readonly Node[]): HsModule {
  return replaceNode(module, site.parent, { ...site.parent, [site.field]: items } as never);
}

function exchange(module: HsModule, a: Node, b: Node): Edit {
  const edited = transform(module, {
    down: (node, context) => {
      if (node !== a && node !== b) return undefined;
      context.skip();
      return node === a ? b : a;
    },
  });
  return { module: edited, description: `swap ${show(a)} and ${show(b)}` };
}

function swapItems(module: HsModule, random: Random): Edit | undefined {
  const sites = listSites(module);
  const site = random.pick(sites.filter((each) => siblingsOf(each).length > 1));
  const other = random.pick(
    sites.filter((each) => each !== site && each.parent === site?.parent && each.field === site.field),
  );
  return site && other && exchange(module, site.node, other.node);
}

function swapTerms(module: HsModule, random: Random): Edit | undefined {
  const nodes = termSites(module).map(({ node }) => node);
  const at = random.below(nodes.length || 1);
  const node = nodes.at(at);
  if (!node) return undefined;
  const inside = new Set(descendants(node));
  const near = nodes.slice(at, at + inside.size + 30);
  const other = random.pick(near.filter((each) => !inside.has(each) && sortOf(each) === sortOf(node)));
  return other && exchange(module, node, other);
}

const EXPRESSION_WRAPPERS: ((inner: Expr) => Expr)[] = [
  (inner) => expr`wrapped ${inner}`,
  (inner) => expr`${inner} argument`,
  (inner) => expr`${inner} + 1`,
  (inner) => expr`2 * ${inner}`,
  (inner) => expr`wrapped $ ${inner}`,
  (inner) => expr`- ${inner}`,
  (inner) => expr`(${inner})`,
  (inner) => expr`[${inner}, other]`,
  (inner) => expr`${inner} :: T`,
  (inner) => expr`\unused -> ${inner}`,
  (inner) => expr`let bound = ${inner} in bound`,
  (inner) => expr`if flag then ${inner} else other`,
  (inner) => expr`
    case ${inner} of
      Nothing -> none
      Just some -> some`,
  (inner) => expr`
    do
      prepare
      ${inner}`,
];
const PATTERN_WRAPPERS: ((inner: Pat) => Pat)[] = [
  (inner) => pat`Just ${inner}`,
  (inner) => pat`${inner} : rest`,
  (inner) => pat`whole@${inner}`,
  (inner) => pat`~${inner}`,
  (inner) => pat`(${inner}, _)`,
];
const TYPE_WRAPPERS: ((inner: Type) => Type)[] = [
  (inner) => type`Maybe ${inner}`,
  (inner) => type`${inner} -> Int`,
  (inner) => type`Int -> ${inner}`,
  (inner) => type`[${inner}]`,
];

function wrap(module: HsModule, random: Random): Edit | undefined {
  const node = random.pick(termSites(module))?.node;
  if (!node) return undefined;
  const wrappers =
    { expression: EXPRESSION_WRAPPERS, pattern: PATTERN_WRAPPERS }[sortOf(node)] ?? TYPE_WRAPPERS;
  const wrapped = wrappers[random.below(wrappers.length)](node as never);
  return { module: replaceNode(module, node, wrapped), description: `wrap ${show(node)} in ${wrapped.kind}` };
}

function newItems({ node }: Site): readonly Node[][] {
  const guarded = decl`
    inserted x
      | x > 0 = y
      | otherwise = 0
      where
        y = x`;
  const bySort: Record<string, Node[][] | undefined> = {
    declaration: [[decl`inserted = 1`], [guarded], decls`inserted :: Int; inserted = 1`],
    statement: [[stmt`inserted <- action`], [stmt`inserted 1`]],
    expression: [[expr`inserted`], [expr`1 + 2`, expr`\x -> x`]],
    pattern: [[pat`Just inserted`]],
    type: [[type`Inserted`]],
    ImportDecl: [[importDecl`import Inserted (one, two)`]],
    "import or export item": [[...(importDecl`import M (inserted)`.importList?.items ?? [])]],
  };
  return bySort[sortOf(node)] ?? [];
}

function insertAt(module: HsModule, site: Site, items: readonly Node[], random: Random): Edit {
  const index = (site.index ?? 0) + random.below(2);
  const description = `insert ${items[0].kind} ${index === site.index ? "before" : "after"} ${show(site.node)}`;
  return { module: withList(module, site, siblingsOf(site).toSpliced(index, 0, ...items)), description };
}

function insert(module: HsModule, random: Random): Edit | undefined {
  const site = random.pick(listSites(module));
  const items = site && random.pick(newItems(site));
  return site && items && insertAt(module, site, items, random);
}

function addLocal(module: HsModule, random: Random): Edit | undefined {
  const node = random.pick(sitesOf(module).filter((site) => site.node.kind === "Match"))?.node;
  if (node?.kind !== "Match" || node.decls.length > 0) return undefined;
  const edited = replaceNode(module, node, { ...node, decls: [decl`inserted = 1`] });
  return { module: edited, description: `insert a where into ${show(node)}` };
}

function remove(module: HsModule, random: Random): Edit | undefined {
  const mayEmpty = ({ parent, field }: Site) =>
    ["imports", "items", "derivings"].includes(field) || (field === "decls" && !parent.kind.includes("Let"));
  const site = random.pick(listSites(module).filter((each) => siblingsOf(each).length > 1 || mayEmpty(each)));
  if (!site || holdsFixity(site.node)) return undefined;
  const edited = withList(module, site, siblingsOf(site).toSpliced(site.index ?? 0, 1));
  return { module: edited, description: `delete ${show(site.node)}`, deleted: site };
}

function unwrap(module: HsModule, random: Random): Edit | undefined {
  const sites = termSites(module);
  const inner = random.pick(sites.filter(({ node, parent }) => sortOf(node) === sortOf(parent)));
  const outer = sites.find(({ node }) => node === inner?.parent);
  if (!inner || !outer || children(outer.node).some(holdsFixity)) return undefined;
  const description = `delete ${show(outer.node)} but for ${show(inner.node)}`;
  return { module: replaceNode(module, outer.node, inner.node as never), description, deleted: outer };
}

function adoptItem(module: HsModule, random: Random, donor: HsModule): Edit | undefined {
  // A clause belongs to its function, and an alternative of `\cases` has a number of patterns to keep.
  const isPortable = (site: Site) =>
    site.node.kind !== "Match" && !["rhs", "constructors"].includes(site.field);
  const site = random.pick(listSites(module).filter(isPortable));
  const adopted =
    site && random.pick(listSites(donor).filter((each) => slotName(each) === slotName(site)))?.node;
  if (!site || !adopted || holdsFixity(adopted)) return undefined;
  const edit = insertAt(module, site, [adopted], random);
  return { ...edit, description: `${edit.description}, from ${String(adopted.span)}`, adopted };
}

function adoptTerm(module: HsModule, random: Random, donor: HsModule): Edit | undefined {
  const site = random.pick(termSites(module).filter(({ node }) => descendants(node).length <= 2));
  const adopted =
    site && random.pick(termSites(donor).filter(({ node }) => sortOf(node) === sortOf(site.node)))?.node;
  if (!site || !adopted) return undefined;
  const description = `replace ${show(site.node)} with ${adopted.kind} from ${String(adopted.span)}`;
  return { module: replaceNode(module, site.node, adopted as never), description, adopted };
}

const EDITS = {
  swap: [swapItems, swapTerms],
  wrap: [wrap],
  insert: [insert, insert, addLocal],
  delete: [remove, remove, unwrap],
  move: [adoptItem, adoptTerm],
};

export type EditKind = keyof typeof EDITS;

export const EDIT_KINDS = Object.keys(EDITS) as EditKind[];

/** Whether code reads the same in both modules. */
function sameDialect(a: HsModule, b: HsModule): boolean {
  const dialect = (module: HsModule) =>
    JSON.stringify({ ...sourceOf(module)?.extensions, CPP: false, UnicodeSyntax: false });
  return a !== b && dialect(a) === dialect(b);
}

/** One edit of a kind, at times with a swap or a wrap on top. Undefined if the module offers no place for it. */
export function randomEdit(
  module: HsModule,
  kind: EditKind,
  random: Random,
  donors: readonly HsModule[],
): Edit | undefined {
  const donor = kind === "move" ? random.pick(donors.filter((each) => sameDialect(each, module))) : module;
  const first = donor && random.pick(EDITS[kind])?.(module, random, donor);
  const second =
    first && random.below(4) === 0 && random.pick([swapItems, swapTerms, wrap])?.(first.module, random);
  if (!second) return first;
  return { ...first, module: second.module, description: `${first.description}; then ${second.description}` };
}
