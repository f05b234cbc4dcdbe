// Sorting a module's imports, and merging those that repeat each other.

import { hasDirective } from "../../annotations/parsed-source.js";
import type { HsModule, ImportDecl, ImportExportItem } from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";
import { Conditionals } from "../branches/conditionals.js";
import { leadingComments, trailingComments, withComments } from "../tree/comments.js";
import { sameTree } from "../tree/equality.js";
import { groupsOf, USUAL_ORDER } from "./import-style.js";
import { sortedItems, withItem } from "./items.js";
import { sortedBy } from "./placement.js";

function isSplitByCpp(first: ImportDecl, last: ImportDecl): boolean {
  const isParsed = first.span.generatedBy === undefined && last.span.generatedBy === undefined;
  return isParsed && hasDirective(first, first.span.startOffset, last.span.endOffset);
}

function withImports(module: HsModule, imports: readonly ImportDecl[]): HsModule {
  const isSame = module.imports.every((decl, index) => decl === imports[index]);
  return isSame ? module : { ...module, imports };
}

function withItems(decl: ImportDecl, items: readonly ImportExportItem[]): ImportDecl {
  const { importList } = decl;
  if (
    !importList ||
    (items.length === importList.items.length &&
      items.every((item, index) => item === importList.items[index]))
  )
    return decl;
  return { ...decl, importList: { ...importList, items } };
}

/** One import that says what two of the same form do. `import M ()` says why it is there, and stays apart. */
function merged(first: ImportDecl, second: ImportDecl, conditionals: Conditionals): ImportDecl | undefined {
  const formOf = (decl: ImportDecl): ImportDecl => ({
    ...decl,
    importList: undefined,
    qualified: decl.qualified && "pre",
  });
  if (first.moduleName.name !== second.moduleName.name || !sameTree(formOf(first), formOf(second)))
    return undefined;
  const [ours, theirs] = [first.importList, second.importList];
  if (ours && theirs ? sameTree(ours, theirs) : ours === theirs) return first;
  if ([ours, theirs].some((list) => list?.items.length === 0)) return undefined;
  if (!ours || !theirs) return ours ? { ...first, importList: undefined } : first;
  if (ours.hiding || theirs.hiding) return undefined;
  return withItems(
    first,
    theirs.items.reduce((items, item) => withItem(items, item, conditionals, true), ours.items),
  );
}

function withCommentsOf(second: ImportDecl, first: ImportDecl): ImportDecl {
  const [leading, trailing] = [leadingComments(second), trailingComments(second)];
  if (leading.length + trailing.length === 0) return first;
  const hasOwn = trailingComments(first).length > 0;
  return withComments(first, {
    leading: [...leadingComments(first), ...leading, ...(hasOwn ? trailing : [])],
    ...(!hasOwn && { trailing }),
  });
}

/** Joins the imports that differ only in their lists, and the items of a list that name one type. Never across an `#if`. */
export function mergeRepeatedImports(module: HsModule): HsModule {
  const conditionals = new Conditionals(module);
  const none = new Conditionals({ ...module, span: generatedSpan("merge") });
  const imports: ImportDecl[] = [];
  for (const decl of module.imports) {
    const canMeet = (other: ImportDecl): boolean =>
      (conditionals.isClear(other) && conditionals.isClear(decl)) || !isSplitByCpp(other, decl);
    const index = imports.findIndex((other) => merged(other, decl, none) && canMeet(other));
    if (index >= 0) imports[index] = withCommentsOf(decl, merged(imports[index], decl, none) as ImportDecl);
    else if (!decl.importList || decl.importList.hiding || isSplitByCpp(decl, decl)) imports.push(decl);
    else
      imports.push(
        withItems(
          decl,
          decl.importList.items.reduce<readonly ImportExportItem[]>(
            (items, item) => withItem(items, item, none, false),
            [],
          ),
        ),
      );
  }
  return withImports(module, imports);
}

/** A comment above a group's first import, where no other has one, is the group's heading and stays on top. */
function sortedRun(run: readonly ImportDecl[]): readonly ImportDecl[] {
  const sorted = sortedBy(run, USUAL_ORDER);
  const [first, ...others] = run;
  const heading =
    sorted[0] === first || others.some((decl) => leadingComments(decl).length > 0)
      ? []
      : leadingComments(first);
  if (heading.length === 0) return sorted;
  return sorted.map((decl, index) =>
    index === 0
      ? withComments(decl, { leading: heading })
      : decl === first
        ? withComments(decl, { leading: [] })
        : decl,
  );
}

/** Sorts imports by module within each run that blank lines or CPP lines set apart, and the names in each list. */
export function sortImports(module: HsModule): HsModule {
  const runs: ImportDecl[][] = [];
  for (const group of groupsOf(module.imports)) {
    for (const [index, decl] of group.entries()) {
      if (index === 0 || isSplitByCpp(group[index - 1], decl)) runs.push([]);
      const items =
        decl.importList && !isSplitByCpp(decl, decl) ? sortedItems(decl.importList.items) : undefined;
      runs[runs.length - 1].push(items ? withItems(decl, items) : decl);
    }
  }
  return withImports(module, runs.flatMap(sortedRun));
}
