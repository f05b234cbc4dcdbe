import type { Decl, RdrName, Type } from "../../../syntax/nodes/index.js";
import type { Term, TypeName } from "../../../types/terms/model.js";
import type { Constructor } from "../constructors.js";

/** The type that an instance is derived for. */
export interface DerivedType {
  readonly name: string;
  /** The type with all its arguments, even where the class leaves the last off. */
  readonly type: Term;
  readonly isNewtype: boolean;
  /** Its module has `PolyKinds`. */
  readonly hasPolyKinds: boolean;
  /** Those that can build a value of this type. */
  readonly constructors: readonly Constructor[];
}

/** What the code of an instance needs to know of the module that it will stand in. */
export interface HostModule {
  nameOf(constructor: Constructor): RdrName;
  /** The name by which the module can call a method of a class. */
  methodOf(owner: TypeName, name: string): RdrName;
  /** Puts a method of a class in scope, as an instance that defines it needs, and gives its bare name. */
  define(owner: TypeName, name: string): RdrName;
  spell(entity: TypeName): RdrName;
  write(type: Term, variableName?: (name: string) => string): Type;
  familyOf(owner: TypeName, name: string): TypeName | undefined;
}

/** How GHC derives one class from the constructors of a type. */
export interface StockClass {
  /** Refuses a type that cannot have the instance. */
  readonly check?: (subject: DerivedType) => void;

  readonly methods: (subject: DerivedType, site: HostModule) => Decl[];
}

export function isEnumeration({ constructors }: DerivedType): boolean {
  return (
    constructors.length > 0 && constructors.every(({ fields, isPlain }) => isPlain && fields.length === 0)
  );
}
