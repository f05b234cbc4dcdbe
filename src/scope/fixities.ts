import { BUILT_IN_FIXITIES, CONTESTED_OPERATORS, OPERATORS_OF_PRELUDE } from "../syntax/built-in-fixities.js";
import { Extensions } from "../syntax/extensions/index.js";
import {
  declaredFixity,
  DEFAULT_FIXITY,
  type Fixity,
  type FixityLookup,
  type ModuleHeader,
} from "../syntax/fixity.js";
import type { Namespace, WrittenName } from "../syntax/names.js";
import type { Decl, HsModule, RdrName } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { definitionsByName, type Introduced } from "./definitions.js";
import { admits, importOf, servesQualifier, withImplicitPrelude } from "./imports.js";
import { LocalFixities } from "./local-fixities.js";

/** A fragment is read as if its module had no imports. */
export const NO_HEADER: ModuleHeader = { pragmas: [], imports: [] };

/** The fixities that a module's top level declares, those inside classes included. */
export function declaredFixities(decls: readonly Decl[]): Map<string, Fixity> {
  const declared = new Map<string, Fixity>();
  const add = (decl: Decl): void => {
    if (decl.kind === "ClassDecl") decl.decls.forEach(add);
    else if (decl.kind === "FixitySig")
      for (const { name } of decl.names) declared.set(name, declaredFixity(decl));
  };
  decls.forEach(add);
  return declared;
}

/**
 * The fixities in force in a module. An operator has that of its definition: a local one, the module's own, or
 * the one that it imports. Only where the definition is not known does its spelling decide.
 */
export class FixityScope {
  private definitions: ReadonlyMap<string, readonly Introduced[]> | undefined;
  private imported: FixityLookup | undefined;

  constructor(
    private readonly options: ParseOptions,
    private readonly header: ModuleHeader = NO_HEADER,
    private readonly declared: ReadonlyMap<string, Fixity> = new Map(),
    /** Empty while the module is being parsed. */
    private readonly decls: readonly Decl[] = [],
  ) {}

  /** The fixity by which the parser nests this operator. */
  resolve(name: RdrName, namespace: Namespace = "value"): Fixity {
    return LocalFixities.of(name)?.[1] ?? this.likeliest(name, namespace);
  }

  /** The operator's fixity, or undefined where `resolve` is only a guess. */
  known(name: RdrName, namespace: Namespace = "value"): Fixity | undefined {
    const local = name.qualifier ? undefined : LocalFixities.of(name);
    // Another name in a local's place may be that local renamed, or something else.
    if (local) return local[0] === name.name ? local[1] : undefined;
    const agreed = CONTESTED_OPERATORS.has(name.name) ? undefined : BUILT_IN_FIXITIES.get(name.name);
    return this.ofDefinition(name, namespace) ?? agreed;
  }

  /** The fixity of a name that is not local, be it a guess. */
  likeliest(name: WrittenName, namespace: Namespace): Fixity {
    return this.ofDefinition(name, namespace) ?? BUILT_IN_FIXITIES.get(name.name) ?? DEFAULT_FIXITY;
  }

  /** The fixity of a name that is not local, if its definition is known. */
  ofDefinition(written: WrittenName, namespace: Namespace): Fixity | undefined {
    const { name } = written;
    if (name === ":") return BUILT_IN_FIXITIES.get(name);
    const { fixities = {} } = this.options;
    return (
      this.own(written, namespace) ??
      (Object.hasOwn(fixities, name) ? fixities[name] : undefined) ??
      (this.imported ??= this.lookupInImports())(written, namespace)
    );
  }

  /** This scope for a module as it was parsed, or as an edit has left it. */
  forModule(module: HsModule): FixityScope {
    const declared = new Map([...this.declared, ...declaredFixities(module.decls)]);
    const scope = new FixityScope(this.options, module, declared, module.decls);
    const { imports } = this.header;
    if (module.imports.length === imports.length && module.imports.every((decl, at) => decl === imports[at]))
      scope.imported = this.imported;
    return scope;
  }

  private own({ name, qualifier }: WrittenName, namespace: Namespace): Fixity | undefined {
    if (qualifier && qualifier !== this.header.name?.name) return undefined;
    const declared = this.declared.get(name);
    if (declared || this.decls.length === 0) return declared;
    const definitions = (this.definitions ??= definitionsByName(this.decls)).get(name);
    return definitions?.some((each) => each.namespace === namespace) ? DEFAULT_FIXITY : undefined;
  }

  /** With no project, the Prelude's operators are still known: a rival beside one would make it ambiguous. */
  private lookupInImports(): FixityLookup {
    const { header, options } = this;
    if (options.importedFixities) return options.importedFixities(header);
    const preludes = withImplicitPrelude(
      header.imports.filter(({ moduleName }) => moduleName.name === "Prelude").map(importOf),
      Extensions.ofModule(header, options.extensions),
    );
    return ({ name, qualifier }, namespace) =>
      OPERATORS_OF_PRELUDE.has(name) &&
      namespace === "value" &&
      preludes.some((each) => servesQualifier(each, qualifier) && admits(each, { name, namespace }))
        ? BUILT_IN_FIXITIES.get(name)
        : undefined;
  }
}
