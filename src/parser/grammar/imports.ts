import * as T from "../../lexer/tokens.js";
import { isConstructorName } from "../../syntax/names.js";
import type {
  ExportList,
  IEName,
  IEWildcard,
  ImportDecl,
  ImportExportItem,
  ImportList,
  WarningTxt,
} from "../../syntax/nodes/index.js";
import { cursor } from "../cursor.js";
import {
  accept,
  choice,
  contextual,
  option,
  or,
  rule,
  type Production,
  type ProductionWith,
  take,
  takeText,
} from "../dsl.js";
import { finish, firstOf, here, reclaim } from "../spans.js";
import { looselySeparated } from "./lists.js";
import { moduleName, name, namespace, stringLiteral } from "./names.js";
import { closePragma, warningText } from "./pragma-parts.js";

const members = looselySeparated(
  choice<IEName | IEWildcard>("a name", () => [
    () => {
      const first = here();
      const parts = { namespace: namespace(), name: name() };
      return { kind: "IEName", span: finish(first), ...parts };
    },
    () => ({ kind: "IEWildcard", span: finish(take(T.DotDot)) }),
  ]),
);

// f    T    T (..)    T (A, field)    pattern P
const namedItem: ProductionWith<{ warning?: WarningTxt }, ImportExportItem> = rule(
  ({ warning }: { warning?: WarningTxt }): ImportExportItem => {
    const first = warning ? firstOf(warning) : here();
    const space = namespace();
    const named = name();
    const listed = option(0, () => {
      take(T.OpenParen);
      const found = members();
      take(T.CloseParen);
      return found;
    });
    if (!listed) {
      const isType = space ? space === "type" || space === "default" : isConstructorName(named.name);
      return {
        kind: isType ? "IEThingAbs" : "IEVar",
        span: finish(first),
        warning,
        namespace: space,
        name: named,
      };
    }
    if (listed.length !== 1 || listed[0].kind !== "IEWildcard") {
      return {
        kind: "IEThingWith",
        span: finish(first),
        warning,
        namespace: space,
        name: named,
        members: listed,
      };
    }
    reclaim(firstOf(listed[0]));
    return { kind: "IEThingAll", span: finish(first), warning, namespace: space, name: named };
  },
);

// {-# DEPRECATED "text" #-} f    module N
const exportItem: Production<ImportExportItem> = rule(() => {
  const first = here();
  const warning = option(0, warningText);
  return or<ImportExportItem>(0, "something to export", [
    () => namedItem({ warning }),
    () => {
      take(T.Module);
      const exported = moduleName();
      return { kind: "IEModuleContents", span: finish(first), warning, moduleName: exported };
    },
  ]);
});

const exportItems = looselySeparated(exportItem);
const importItems = looselySeparated(() => namedItem({}));

export function exportList(): ExportList {
  const first = take(T.OpenParen);
  const items = exportItems();
  take(T.CloseParen);
  return { kind: "ExportList", span: finish(first), items };
}

// (f, T (..))    hiding (f)
const importList: Production<ImportList> = rule(() => {
  const first = here();
  const hiding = accept(0, T.Hiding);
  take(T.OpenParen);
  const items = importItems();
  take(T.CloseParen);
  return { kind: "ImportList", span: finish(first), hiding, items };
});

// splice    quote
const level: Production<ImportDecl["level"]> = rule(() => {
  contextual(T.SpliceLevel);
  contextual(T.QuoteLevel);
  const keyword = (): string =>
    or(0, "a level", [() => takeText(T.SpliceLevel), () => takeText(T.QuoteLevel)]);
  return option(0, keyword) as ImportDecl["level"];
});

// import {-# SOURCE #-} safe qualified "base" Data.List as L (sort)
export const importDeclaration: Production<ImportDecl> = rule(() => {
  const first = take(T.Import);
  const isSource = option(0, () => {
    take(T.SourcePragma);
    closePragma();
    return true;
  });
  // GHC's grammar has the level first, and its proposal `safe`.
  const levelFirst = level();
  const isSafe = accept(1, T.Safe);
  const levelBefore = isSafe && levelFirst === undefined ? level() : levelFirst;
  const pre = accept(2, T.Qualified);
  const packageName = option(3, stringLiteral);
  if (packageName) {
    cursor.name(firstOf(packageName), "AnnPackageName");
    reclaim(firstOf(packageName));
  }
  const imported = moduleName();
  const levelAfter = levelBefore === undefined ? level() : undefined;
  const post = pre ? undefined : accept(4, T.Qualified);
  contextual(T.As);
  const alias = option(5, () => {
    take(T.As);
    return moduleName();
  });
  contextual(T.Hiding);
  const list = option(6, importList);
  return {
    kind: "ImportDecl",
    span: finish(first),
    isSource,
    isSafe,
    level: levelBefore ?? levelAfter,
    levelAfterName: levelAfter && true,
    qualified: (pre && "pre") ?? (post && "post"),
    packageName,
    moduleName: imported,
    alias,
    importList: list,
  };
});
