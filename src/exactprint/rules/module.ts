import { TokenSpan } from "../../annotations/parsed-source.js";
import type {
  HsModule,
  IEThingAbs,
  IEThingAll,
  IEThingWith,
  IEVar,
  ImportDecl,
  ModuleNode,
} from "../../syntax/nodes/index.js";
import { type BlockStyle, type PrintRules, Spacing, type Writer } from "../writer.js";
import { warningMessages } from "./pragmas.js";
import { bracketed, commas, namespace, PARENS } from "./shapes.js";

const TOP_LEVEL: BlockStyle = { first: Spacing.BlankLine };

function hsModule(node: HsModule, out: Writer): void {
  out.each(node, "pragmas", Spacing.NewLine);
  if (node.name) {
    out.gap(Spacing.BlankLine).keyword(node.isSignature ? "AnnSignature" : "AnnModule");
    out.child(node, "name").child(node, "warning");
    if (node.exportList) out.gap(Spacing.Line).child(node, "exportList");
    out.keyword("AnnWhere");
  }
  out.block(node, "decls", TOP_LEVEL).gap(Spacing.NewLine).keyword("AnnEofPos");
}

/** New code has the level first, as GHC's grammar does. */
function hasSafeBeforeLevel({ span, isSafe, level }: ImportDecl): boolean {
  if (!isSafe || !level || !(span instanceof TokenSpan)) return false;
  const { tokens } = span.source;
  for (let token = span.first; token < span.last; token++)
    if (tokens.keyword(token) === "AnnSafe")
      return /^Ann(Splice|Quote)$/.test(tokens.keyword(token + 1) ?? "");
  return false;
}

function importDecl(node: ImportDecl, out: Writer): void {
  const level = node.level && (node.level === "splice" ? "AnnSplice" : "AnnQuote");
  out.keyword("AnnImport");
  if (node.isSource) out.pragma("SOURCE").keyword("AnnClose");
  const isSafeFirst = hasSafeBeforeLevel(node);
  if (node.isSafe && isSafeFirst) out.keyword("AnnSafe");
  if (level && !node.levelAfterName) out.keyword(level);
  if (node.isSafe && !isSafeFirst) out.keyword("AnnSafe");
  if (node.qualified === "pre") out.keyword("AnnQualified");
  out.child(node, "packageName").child(node, "moduleName");
  if (level && node.levelAfterName) out.keyword(level);
  if (node.qualified === "post") out.keyword("AnnQualified");
  if (node.alias) out.keyword("AnnAs").child(node, "alias");
  if (node.importList)
    out.gap(node.importList.hiding ? Spacing.Space : Spacing.Line).child(node, "importList");
}

function namedItem(node: IEVar | IEThingAbs | IEThingAll | IEThingWith, out: Writer): Writer {
  return namespace(out.child(node, "warning"), node.namespace).child(node, "name");
}

export const MODULE_RULES: PrintRules<ModuleNode["kind"]> = {
  HsModule: hsModule,
  LanguagePragma: (node, out) => commas(out.pragma("LANGUAGE"), node, "extensions").keyword("AnnClose"),
  ExtensionName: (node, out) => out.text(node.name),
  OptionsPragma(node, out) {
    out.pragma(node.pragma);
    if (node.options) out.text(node.options);
    out.keyword("AnnClose");
  },
  WarningTxt(node, out) {
    out.pragma(node.pragma);
    if (node.category) out.keyword("AnnIn").child(node, "category");
    warningMessages(node, out).keyword("AnnClose");
  },
  ExportList: (node, out) => bracketed(out, node, "items", PARENS),
  ImportDecl: importDecl,
  ImportList(node, out) {
    if (node.hiding) out.keyword("AnnHiding").gap(Spacing.Line);
    bracketed(out, node, "items", PARENS);
  },
  IEVar: namedItem,
  IEThingAbs: namedItem,
  IEThingAll(node, out) {
    namedItem(node, out).keyword("AnnOpenP").gap(Spacing.Tight).keyword("AnnDotdot");
    out.gap(Spacing.Tight).keyword("AnnCloseP");
  },
  IEThingWith: (node, out) => bracketed(namedItem(node, out).gap(Spacing.Line), node, "members", PARENS),
  IEModuleContents: (node, out) => out.child(node, "warning").keyword("AnnModule").child(node, "moduleName"),
  IEName: (node, out) => namespace(out, node.namespace).child(node, "name"),
  IEWildcard: (_, out) => out.keyword("AnnDotdot"),
};
