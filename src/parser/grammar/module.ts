import * as T from "../../lexer/tokens.js";
import type { Decl, ExtensionName, HeaderPragma, HsModule, ImportDecl } from "../../syntax/nodes/index.js";
import { refuse, unexpected } from "../complaints.js";
import { cursor } from "../cursor.js";
import {
  action,
  choice,
  contextual,
  isRecording,
  option,
  or,
  type Production,
  rule,
  take,
  takeText,
} from "../dsl.js";
import { optionalPart, unparsed } from "../recovery.js";
import { finish, here, NONE, reclaim, spanOf, tight } from "../spans.js";
import { declarationBlock } from "./declaration-blocks.js";
import { topLevelDeclaration } from "./declarations.js";
import { exportList, importDeclaration } from "./imports.js";
import { repeated, separated } from "./lists.js";
import { moduleName, plainWord } from "./names.js";
import { warningText } from "./pragma-parts.js";

const extensionNames = separated((): ExtensionName => {
  const index = take(T.Constructor);
  return { kind: "ExtensionName", span: spanOf(index), name: plainWord(index) };
});

// {-# LANGUAGE GADTs, CPP #-}
function languagePragma(): HeaderPragma {
  const first = take(T.LanguagePragma);
  const extensions = extensionNames();
  take(T.ClosePragma);
  return { kind: "LanguagePragma", span: finish(first), extensions };
}

// {-# OPTIONS_GHC -Wall #-}
const optionsPragma: Production<HeaderPragma> = rule(() => {
  const first = here();
  const pragma = takeText(T.OptionsPragma);
  const options = option(0, () => takeText(T.OptionsText)) ?? "";
  take(T.ClosePragma);
  return { kind: "OptionsPragma", span: finish(first), pragma, options };
});

const headerPragmas = repeated(choice("a pragma", () => [languagePragma, optionsPragma]));

type Header = Pick<HsModule, "isSignature" | "name" | "warning" | "exportList">;

// module M (f) where
const header: Production<Header> = rule(() => {
  const isSignature = cursor.next === T.Signature.id || undefined;
  or(0, "‘module’", [() => take(T.Module), () => take(T.Signature)]);
  const parts = {
    isSignature,
    name: moduleName(),
    warning: option(0, warningText),
    exportList: option(1, exportList),
  };
  take(T.Where);
  return parts;
});

function leadingImport(): ImportDecl {
  const decl = importDeclaration();
  if (cursor.pastImports) refuse("an import must come before all declarations", decl.span);
  if (!isRecording()) cursor.imports.push(decl);
  return decl;
}

function declaration(): Decl {
  const decl = topLevelDeclaration();
  cursor.pastImports = !isRecording();
  return decl;
}

const body = declarationBlock(
  choice<Decl | ImportDecl>("a declaration", () => [leadingImport, declaration]),
  true,
);

const splitBody = action((items: readonly (Decl | ImportDecl)[]): Pick<HsModule, "imports" | "decls"> => {
  const imports = items.filter((item) => item.kind === "ImportDecl");
  return { imports: tight(imports), decls: tight(items.filter((item) => item.kind !== "ImportDecl")) };
});

/** `signature` begins a header only in `signature M where` and `signature M (`...`) where`. */
function seeSignature(): void {
  const third = cursor.typeAt(here() + 2);
  const isSignatureFile = /\.l?hsig$/.test(cursor.source.file ?? "");
  if (cursor.typeAt(here() + 1) === T.Constructor && (third === T.Where || isSignatureFile))
    contextual(T.Signature);
}

export const haskellModule: Production<HsModule> = rule(() => {
  const pragmas = optionalPart(headerPragmas) ?? NONE;
  seeSignature();
  const heading = optionalPart(() => option(0, header));
  enterModule(pragmas, heading);
  const { imports, decls } = splitBody(body());
  endModule();
  return { kind: "HsModule", span: finish(0), pragmas, ...heading, imports, decls };
});

const enterModule = action((pragmas: readonly HeaderPragma[], heading: Header | undefined): void =>
  cursor.nesting.enterModule({ pragmas, name: heading?.name, imports: cursor.imports }),
);

const endModule = action((): void => {
  if (cursor.typeAt(here()) !== T.Edge) unexpected();
  cursor.name(here(), "AnnEofPos");
  reclaim(here());
  cursor.index++;
});

/** The last resort of a tolerant parse: all of the code as one `Unparsed` node. */
export function unparsedModule(): HsModule {
  const last = cursor.tokens.count - 2;
  const decls = last > 0 ? [unparsed(1, last)] : NONE;
  endModule();
  return { kind: "HsModule", span: finish(0), pragmas: NONE, imports: NONE, decls };
}
