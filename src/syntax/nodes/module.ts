import type { ModuleName, NamespaceKeyword, NodeOf, RdrName, StringLiteral } from "./common.js";
import type { Decl } from "./declarations.js";

/** `module M (f) where ...`: the root of a file. Its span is the whole text. */
export interface HsModule extends NodeOf<"HsModule"> {
  readonly pragmas: readonly HeaderPragma[];
  /** Begins with `signature`, as in an .hsig file. */
  readonly isSignature?: boolean;
  readonly name?: ModuleName;
  readonly warning?: WarningTxt;
  readonly exportList?: ExportList;
  readonly imports: readonly ImportDecl[];
  readonly decls: readonly Decl[];
}

export type HeaderPragma = LanguagePragma | OptionsPragma;

/** `{-# LANGUAGE GADTs, CPP #-}` */
export interface LanguagePragma extends NodeOf<"LanguagePragma"> {
  readonly extensions: readonly ExtensionName[];
}

/** `GADTs` in a LANGUAGE pragma. */
export interface ExtensionName extends NodeOf<"ExtensionName"> {
  readonly name: string;
}

/** `{-# OPTIONS_GHC -Wall #-}`; also OPTIONS, OPTIONS_HADDOCK and INCLUDE. */
export interface OptionsPragma extends NodeOf<"OptionsPragma"> {
  readonly pragma: string;
  readonly options: string;
}

/** `{-# DEPRECATED "Use N" #-}` on a module, an export or an instance. */
export interface WarningTxt extends NodeOf<"WarningTxt"> {
  readonly pragma: "WARNING" | "DEPRECATED";
  readonly category?: StringLiteral;
  readonly messages: readonly StringLiteral[];
  /** The messages stand in `[ ]` even if there is just one. */
  readonly bracketed?: boolean;
}

/** `(f, T (..), module N)` */
export interface ExportList extends NodeOf<"ExportList"> {
  readonly items: readonly ImportExportItem[];
}

/** `import qualified Data.Map as Map (insert)` */
export interface ImportDecl extends NodeOf<"ImportDecl"> {
  /** Has a SOURCE pragma. */
  readonly isSource?: boolean;
  readonly isSafe?: boolean;
  readonly level?: "splice" | "quote";
  /** The level follows the module's name. */
  readonly levelAfterName?: boolean;
  /** Whether `qualified` stands before or after the module's name. */
  readonly qualified?: "pre" | "post";
  readonly packageName?: StringLiteral;
  readonly moduleName: ModuleName;
  readonly alias?: ModuleName;
  readonly importList?: ImportList;
}

/** `(f, T (..))` or `hiding (f)` */
export interface ImportList extends NodeOf<"ImportList"> {
  readonly hiding?: boolean;
  readonly items: readonly ImportExportItem[];
}

export type ImportExportItem = IEVar | IEThingAbs | IEThingAll | IEThingWith | IEModuleContents;

export interface NamedItem<Kind extends string> extends NodeOf<Kind> {
  readonly warning?: WarningTxt;
  readonly namespace?: NamespaceKeyword;
  readonly name: RdrName;
}

/** `f`, `(+)`, `pattern P` */
export type IEVar = NamedItem<"IEVar">;

/** `T`, `type (+)` */
export type IEThingAbs = NamedItem<"IEThingAbs">;

/** `T (..)` */
export type IEThingAll = NamedItem<"IEThingAll">;

/** `T (A, field)` */
export interface IEThingWith extends NamedItem<"IEThingWith"> {
  readonly members: readonly (IEName | IEWildcard)[];
}

/** `module N` */
export interface IEModuleContents extends NodeOf<"IEModuleContents"> {
  readonly warning?: WarningTxt;
  readonly moduleName: ModuleName;
}

/** `A` in `T (A)`. */
export interface IEName extends NodeOf<"IEName"> {
  readonly namespace?: NamespaceKeyword;
  readonly name: RdrName;
}

/** `..` in `T (.., P)`. */
export type IEWildcard = NodeOf<"IEWildcard">;

export type ModuleNode =
  | HsModule
  | HeaderPragma
  | ExtensionName
  | WarningTxt
  | ExportList
  | ImportDecl
  | ImportList
  | ImportExportItem
  | IEName
  | IEWildcard;
