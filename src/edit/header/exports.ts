import type { Comment } from "../../annotations/api-anns.js";
import { hasDirective, sourceOf } from "../../annotations/parsed-source.js";
import { allComments } from "../../annotations/queries.js";
import { parseModule } from "../../parser/index.js";
import { SourceError } from "../../syntax/errors.js";
import type { ExportList, HsModule, ImportExportItem, Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { definedNames } from "../../traverse/declared-names.js";
import { findAll } from "../../traverse/index.js";
import { Conditionals } from "../branches/conditionals.js";
import { haddockComments, trailingComments, withoutComments } from "../tree/comments.js";
import { ITEM_EXTENSIONS } from "./import-style.js";
import { withItem, withoutNames } from "./items.js";

/** Fewer items than this may be in order by chance. */
const ITEMS_THAT_SHOW_AN_ORDER = 3;

function readHeader(moduleName: string, items: string): HsModule & { readonly exportList: ExportList } {
  const text = `module ${moduleName} (${items}) where`;
  const { ast } = parseModule(text, { generatedBy: "addExport", extensions: ITEM_EXTENSIONS });
  const { exportList } = ast;
  if (exportList?.span.endOffset !== text.length - " where".length || exportList.items.length === 0) {
    throw new SourceError(`${JSON.stringify(items)} is not an export item`, ast.span);
  }
  return { ...ast, exportList };
}

/** The nodes within a declaration that define top-level names of their own. */
function definers(decl: HsModule["decls"][number]): Node[] {
  if (decl.kind === "ClassDecl") return [decl, ...findAll(decl, ["ClassOpSig", "FamDecl"])];
  return decl.kind === "DataDecl" ? [decl, ...findAll(decl, "ConDeclField")] : [decl];
}

function isDefinedIn(module: HsModule, item: ImportExportItem): boolean {
  if (item.kind === "IEModuleContents") return item.moduleName.name === module.name?.name;
  const { name, qualifier } = item.name;
  const names = (node: Node): readonly string[] =>
    "names" in node ? node.names.map((each) => each.name) : definedNames(node);
  return !qualifier && module.decls.flatMap(definers).some((node) => names(node).includes(name));
}

function withExport(module: HsModule, item: ImportExportItem, after?: string): HsModule {
  const { exportList } = module;
  if (!exportList) {
    // The new list begins with what the module exported without one.
    if (module.name && isDefinedIn(module, item)) return module;
    const name = module.name?.name;
    const header = readHeader(name ?? "Main", name ? `module ${name}` : "main");
    return withExport({ ...module, name: module.name ?? header.name, exportList: header.exportList }, item);
  }
  const conditionals = new Conditionals(module);
  const certain = exportList.items.filter((each) => conditionals.isClear(each));
  const items = withItem(
    exportList.items,
    item,
    conditionals,
    certain.length >= ITEMS_THAT_SHOW_AN_ORDER,
    after,
  );
  return items === exportList.items ? module : { ...module, exportList: { ...exportList, items } };
}

/**
 * Makes a module export something, given as a node or as text such as `T (..)` or `module N`. A module with no
 * export list gets one only if it needs one, and goes on exporting all that it did.
 */
export function addExport(module: HsModule, item: ImportExportItem | string): HsModule {
  const items = typeof item === "string" ? readHeader("M", item).exportList.items : [item];
  return items.reduce((edited, each) => withExport(edited, each), module);
}

/** As `addExport`. In a list that is not sorted, the items follow that of a name, and so share its heading. */
export function withExportsAfter(
  module: HsModule,
  texts: readonly string[],
  name: string | undefined,
): HsModule {
  let after = name;
  return texts
    .flatMap((text) => readHeader("M", text).exportList.items)
    .reduce((edited, item) => {
      const next = withExport(edited, item, after);
      if (after !== undefined && "name" in item) after = item.name.name;
      return next;
    }, module);
}

/** The headings that no export is left under. */
function emptiedHeadings(module: HsModule, kept: ReadonlySet<Span>): Comment[] {
  const { exportList } = module;
  const anns = sourceOf(module)?.anns;
  if (!exportList || !anns || hasDirective(module, exportList.span.startOffset, exportList.span.endOffset))
    return [];
  const comments = [...allComments(anns)]
    .filter(
      ({ span }) =>
        exportList.span.startOffset < span.startOffset && span.endOffset < exportList.span.endOffset,
    )
    .sort((a, b) => a.span.startOffset - b.span.startOffset);
  const headings = comments.filter(({ kind }) => kind === "AnnDocSection");
  const depthOf = ({ text }: Comment): number => /\*+/.exec(text)?.[0].length ?? 0;
  return headings.filter((heading, at) => {
    const end =
      headings.slice(at + 1).find((each) => depthOf(each) <= depthOf(heading))?.span.startOffset ?? Infinity;
    const isUnder = ({ span }: Pick<Node, "span">): boolean =>
      heading.span.startOffset < span.startOffset && span.startOffset < end;
    const items = exportList.items.filter(isUnder);
    // A section may be documentation alone.
    return (
      items.length > 0 &&
      !items.some(({ span }) => kept.has(span)) &&
      comments.filter(isUnder).every(({ kind }) => kind === "AnnDocSection" || kind === "AnnLineComment")
    );
  });
}

/** In a list where each export has a `-- |` of its own, those of the exports that go. */
function captionsLeft({ exportList }: HsModule, kept: ReadonlySet<Span>): Comment[] {
  const items = exportList?.items ?? [];
  const isCaptioned = items.length > 1 && items.every((item) => haddockComments(item).length > 0);
  return isCaptioned ? items.filter(({ span }) => !kept.has(span)).flatMap(haddockComments) : [];
}

/** Takes a name, or `module N`, out of the export list. A module with no list is returned as it is. */
export function removeExport(module: HsModule, name: string): HsModule {
  const { exportList } = module;
  if (!exportList) return module;
  const items = withoutNames(exportList.items, [name]);
  return items === exportList.items ? module : { ...module, exportList: { ...exportList, items } };
}

/** A module with a shorter export list. The comment on an export's own line goes with it, being false of any other, and so does an emptied heading. */
export function withFewerExports(module: HsModule, exportList: ExportList): HsModule {
  const kept = new Set(exportList.items.map(({ span }) => span));
  const lines = new Set(exportList.items.map(({ span }) => span.endLine));
  const remarks = (module.exportList?.items ?? [])
    .filter(({ span }) => !kept.has(span) && !lines.has(span.endLine))
    .flatMap((item) => trailingComments(item).filter(({ span }) => span.startLine === item.span.endLine))
    .filter(({ text }) => !/^-- ?[*$|]/.test(text));
  const gone = [...remarks, ...emptiedHeadings(module, kept), ...captionsLeft(module, kept)];
  return withoutComments({ ...module, exportList }, gone);
}
