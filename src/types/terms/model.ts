// Types as plain data, and what is declared of the names in them. Nothing here holds a tree.

import type { ProjectFile } from "../../project/file.js";
import type { Definition } from "../../semantics/definition.js";
import type { WrittenName } from "../../syntax/names.js";

/** A type or a constraint, with its names resolved and without kinds. */
export type Term = Constant | Variable | Forall | Meta | Unknown;

/** `Either a b`, `Eq a`. Functions, lists, tuples and literals are built-in constants. */
export interface Constant {
  readonly form: "constant";
  readonly entity: TypeName;
  readonly args: readonly Term[];
}

/** `f a`, where `f` is a parameter, is bound by a `Forall`, or is rigid. */
export interface Variable {
  readonly form: "variable";
  readonly name: string;
  /** For a rigid variable, the depth of the scope that it may not leave. */
  readonly level: number;
  readonly args: readonly Term[];
}

/** `forall a. C a => t`. Each binder has a name of its own in the whole program, so that no substitution captures. */
export interface Forall {
  readonly form: "forall";
  readonly variables: readonly string[];
  readonly context: readonly Term[];
  readonly body: Term;
  /** The variables that no type application can give. */
  readonly inferred?: readonly string[];
  /** `forall a ->` */
  readonly isVisible?: boolean;
}

/** A type that inference has yet to find, with any arguments. */
export interface Meta {
  readonly form: "meta";
  readonly cell: MetaCell;
  readonly args: readonly Term[];
}

export interface MetaCell {
  readonly id: number;
  /** What to call it if it is generalised. */
  readonly hint: string;
  level: number;
  solution: Term | undefined;
  /** It has met an unknown type, which may be what settles it. So it is neither generalised nor defaulted. */
  doubt: Unknown | undefined;
}

export type UnknownCause = "library" | "splice" | "scope" | "not covered" | "limit" | "unconstrained";

/** It unifies with anything, and raises no constraint. */
export interface Unknown {
  readonly form: "unknown";
  readonly cause: UnknownCause;
  readonly reason: string;
}

/** A type, a class, a promoted constructor or a literal. */
export interface TypeName {
  /** The same wherever it is mentioned. */
  readonly id: string;
  readonly name: string;
  /** Absent for syntax, and for a name that no import is known to bring. */
  readonly definition?: Definition;
  /** How some module spells it. */
  readonly written?: { readonly file: ProjectFile; readonly name: WrittenName };
  /** The module that declares it. */
  readonly home?: Declarations;
  /** Why nothing is known of it, if it has no declaration. */
  readonly doubt?: Unknown;
}

export interface ParameterKind {
  /** How many arguments it takes. */
  readonly arity: number;
  readonly isType: boolean;
  /** It is stated, with a kind variable in it. */
  readonly isPolymorphic?: boolean;
}

interface Parameterized {
  readonly parameters: readonly string[];
  /** Those that are stated. */
  readonly kinds: readonly (ParameterKind | undefined)[];
}

export type ParameterRole = "nominal" | "representational" | "phantom";

/** A data type, a newtype, a data family or an instance of one. */
export interface DataDeclaration extends Parameterized {
  readonly sort: "data";
  readonly isNewtype?: boolean;
  readonly isFamily?: boolean;
  /** Those that are stated. */
  readonly roles: readonly (ParameterRole | undefined)[];
  readonly constructors: readonly string[];
}

export interface SynonymDeclaration extends Parameterized {
  readonly sort: "synonym";
  readonly meaning: Term;
}

export interface FamilyDeclaration extends Parameterized {
  readonly sort: "family";
  /** Present if it is closed. */
  readonly equations?: () => readonly Instance[];
  /** The positions of the parameters that its result determines. */
  readonly injective: readonly number[];
}

export interface ClassMethod {
  readonly name: string;
  /** In terms of the class's parameters. */
  readonly type: Term;
  /** What a `default` signature gives. */
  readonly defaultType?: Term;
}

export interface ClassDeclaration extends Parameterized {
  readonly sort: "class";
  /** They come first among the type arguments of a method. */
  readonly kindVariables: readonly string[];
  readonly superclasses: readonly Term[];
  readonly dependencies: readonly (readonly [from: readonly number[], to: readonly number[]])[];
  readonly methods: () => readonly ClassMethod[];
  /** The names of its associated types. */
  readonly families: readonly string[];
  /** The equations that an instance gets for the families that it leaves out. */
  readonly defaults: () => readonly Instance[];
}

export type TypeDeclaration = DataDeclaration | SynonymDeclaration | FamilyDeclaration | ClassDeclaration;

/** A constructor or a pattern synonym, as it is declared. */
export interface ConstructorSignature {
  readonly name: string;
  /** Absent for a pattern synonym. */
  readonly parent?: string;
  /** In the order of type applications. */
  readonly variables: readonly string[];
  readonly inferred?: readonly string[];
  /** What a match needs. */
  readonly required: readonly Term[];
  /** What a match brings into scope. */
  readonly provided: readonly Term[];
  readonly fields: readonly Term[];
  readonly labels: readonly string[];
  readonly strict: readonly boolean[];
  /** It is declared between its two fields. */
  readonly isInfix?: boolean;
  /** It is declared in GADT form. */
  readonly isGeneralized?: boolean;
  readonly result: Term;
}

export interface ConstructorType extends ConstructorSignature {
  /** As an expression. */
  readonly type: Term;
  /** The type that it matches, in terms of the `universals`. Only in GADT form does it differ from the `result`. */
  readonly matched: Term;
  readonly universals: readonly string[];
  readonly existentials: readonly string[];
  /** What a match shows about the universals. */
  readonly equalities: readonly Term[];
}

/** An instance of a class, or with a `result` an equation of a family. Every variable in it may be matched. */
export interface Instance {
  readonly head: Constant;
  readonly context: readonly Term[];
  readonly result?: Term;
  /** For a derived instance whose context is to be inferred, the constraints that its methods need. */
  readonly needs?: () => readonly Term[];
  readonly module: string;
  readonly file?: ProjectFile;
  /** Where it is written in that file. */
  readonly offset?: number;
  readonly isIncoherent?: boolean;
  readonly isOverlappable?: boolean;
}

/** What one module declares. Each answer is read when it is first asked for. */
export interface Declarations {
  /** A splice or code that does not parse may declare more instances. */
  readonly mayHideInstances: boolean;
  typeNamed(name: string): TypeDeclaration | undefined;
  constructorNamed(name: string): ConstructorType | undefined;
  /** The constructors and pattern synonyms that have a field. */
  constructorsWith(label: string): readonly ConstructorType[];
  /** The type that is declared for a function or a method. */
  signatureOf(name: string): Term | undefined;
  /** By the id of their class or family. */
  instancesOf(id: string): readonly Instance[];
}
