import type { NodeOf, RdrName, StringLiteral } from "./common.js";
import type { Decl } from "./declarations.js";
import type { WarningTxt } from "./module.js";
import type { HsContext, HsRecTy, Type, TypeBinder } from "./types.js";

/** The name and parameters of a declared type or class. */
export interface DeclarationHead {
  readonly name: RdrName;
  /** The name stands after the first parameter. */
  readonly infix?: boolean;
  readonly parameters: readonly TypeBinder[];
}

/** What a data type and a data instance share. */
export interface DataDefinition {
  readonly keyword: "data" | "newtype";
  readonly cType?: CType;
  readonly context?: HsContext;
  readonly kindSignature?: Type;
  readonly constructors: readonly ConDecl[];
  readonly derivings: readonly HsDerivingClause[];
}

/** `data T a = A | B a deriving Eq`, `newtype`, `type data`, and the GADT forms. */
export interface DataDecl extends NodeOf<"DataDecl">, DeclarationHead, DataDefinition {
  readonly isTypeData?: boolean;
}

/** `{-# CTYPE "header.h" "name" #-}` */
export interface CType extends NodeOf<"CType"> {
  readonly header?: StringLiteral;
  readonly name: StringLiteral;
}

export type ConDecl = ConDeclH98 | ConDeclGADT;

/** `forall a. C a => K a Int`, `a :+ b`, `K {x :: Int}` */
export interface ConDeclH98 extends NodeOf<"ConDeclH98"> {
  readonly binders?: readonly TypeBinder[];
  readonly context?: HsContext;
  readonly name: RdrName;
  readonly infix?: boolean;
  readonly arguments: readonly Type[];
  readonly record?: HsRecTy;
}

/** `K, L :: a -> T a`. A record is an `HsRecTy` before the arrow. */
export interface ConDeclGADT extends NodeOf<"ConDeclGADT"> {
  readonly names: readonly RdrName[];
  readonly type: Type;
}

export type DerivingStrategy = "stock" | "anyclass" | "newtype";

/** `deriving stock (Eq, Ord)`, `deriving C via T` */
export interface HsDerivingClause extends NodeOf<"HsDerivingClause"> {
  readonly strategy?: DerivingStrategy;
  readonly classes: readonly Type[];
  /** Stands in parentheses even if there is just one class. */
  readonly parenthesized?: boolean;
  readonly via?: Type;
}

/** `type T a = t` */
export interface SynDecl extends NodeOf<"SynDecl">, DeclarationHead {
  readonly type: Type;
}

/** `type T :: k` */
export interface StandaloneKindSig extends NodeOf<"StandaloneKindSig"> {
  readonly name: RdrName;
  readonly kindSignature: Type;
}

/** `class D a => C a b | a -> b where ...` */
export interface ClassDecl extends NodeOf<"ClassDecl">, DeclarationHead {
  readonly context?: HsContext;
  readonly dependencies: readonly FunDep[];
  readonly decls: readonly Decl[];
}

/** `a b -> c`: a functional dependency, or a type family's injectivity. */
export interface FunDep extends NodeOf<"FunDep"> {
  readonly from: readonly RdrName[];
  readonly to: readonly RdrName[];
}

/** `type family F a :: k where ...`, `data family D a`, or an associated family. */
export interface FamDecl extends NodeOf<"FamDecl">, DeclarationHead {
  readonly keyword: "type" | "data";
  /** Leaves out `family`, as a class may. */
  readonly omitsFamily?: boolean;
  readonly kindSignature?: Type;
  readonly resultBinder?: TypeBinder;
  readonly injectivity?: FunDep;
  /** Present in a closed family. */
  readonly equations?: readonly (FamEqn | AbstractEquations)[];
}

/** `forall a. F [a] = t` */
export interface FamEqn extends NodeOf<"FamEqn"> {
  readonly binders?: readonly TypeBinder[];
  readonly head: Type;
  readonly type: Type;
}

/** `..` for the equations of a closed family in a boot file. */
export type AbstractEquations = NodeOf<"AbstractEquations">;

/** `type instance F Int = t` */
export interface TyFamInstDecl extends NodeOf<"TyFamInstDecl"> {
  /** Leaves out `instance`, as a class or an instance may. */
  readonly omitsInstance?: boolean;
  readonly equation: FamEqn;
}

/** `data instance D Int = A | B` */
export interface DataFamInstDecl extends NodeOf<"DataFamInstDecl">, DataDefinition {
  readonly omitsInstance?: boolean;
  readonly binders?: readonly TypeBinder[];
  readonly head: Type;
}

export type OverlapMode = "OVERLAPPING" | "OVERLAPPABLE" | "OVERLAPS" | "INCOHERENT";

export interface InstanceHead {
  readonly warning?: WarningTxt;
  readonly overlap?: OverlapMode;
  /** The class and its arguments, under any `forall` and context. */
  readonly type: Type;
}

/** `instance C a => C [a] where ...` */
export interface ClsInstDecl extends NodeOf<"ClsInstDecl">, InstanceHead {
  readonly decls: readonly Decl[];
}

/** `deriving stock instance Eq T` */
export interface DerivDecl extends NodeOf<"DerivDecl">, InstanceHead {
  readonly strategy?: DerivingStrategy;
  readonly via?: Type;
}

/** `type role T nominal _` */
export interface RoleAnnotDecl extends NodeOf<"RoleAnnotDecl"> {
  readonly name: RdrName;
  readonly roles: readonly string[];
}

export type TypeLevelDecl =
  | DataDecl
  | SynDecl
  | StandaloneKindSig
  | ClassDecl
  | FamDecl
  | TyFamInstDecl
  | DataFamInstDecl
  | ClsInstDecl
  | DerivDecl
  | RoleAnnotDecl;

export type TypeDeclarationNode =
  TypeLevelDecl | CType | ConDecl | HsDerivingClause | FunDep | FamEqn | AbstractEquations;
