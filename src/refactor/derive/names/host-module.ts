import { withMeaning } from "../../../change/compare-uses.js";
import type { Wanted } from "../../../change/speller.js";
import { freshName } from "../../../scope/fresh-names.js";
import type { Import } from "../../../scope/imports.js";
import type { ModuleScope } from "../../../semantics/modules/module-scope.js";
import { isBuiltInSyntax } from "../../../syntax/names.js";
import type { Decl, RdrName, Type } from "../../../syntax/nodes/index.js";
import { type Context, transform } from "../../../traverse/index.js";
import { associatedFamily } from "../../../types/environment/read-instances.js";
import type { Term, TypeName } from "../../../types/terms/model.js";
import { freeVariablesOf } from "../../../types/terms/term.js";
import { namerBeside, writeType } from "../../../types/terms/write.js";
import type { Constructor } from "../constructors.js";
import { libraryValue } from "../library/values.js";
import type { HostModule } from "../methods/subject.js";
import type { DerivingModule } from "../module.js";
import { isVerbatim, span, verbatim } from "../nodes.js";
import { namerOf } from "./namer.js";
import { wantDeclared, wantMethod, wantType, wantValue } from "./wanted.js";

/** The place of one new instance in a module. It keeps note of the imports that the instance needs. */
export class InstanceSite implements HostModule {
  readonly imports: Import[] = [];
  /** The methods that `define` has put in scope. */
  private readonly defined = new Set<string>();

  constructor(
    private readonly module: DerivingModule,
    /** The module of the type's constructors. */
    private readonly home: ModuleScope | undefined,
  ) {}

  nameOf({ name }: Constructor): RdrName {
    const { home } = this;
    return home ? this.refer(wantDeclared(home, name, "value")) : verbatim(name);
  }

  methodOf(owner: TypeName, name: string): RdrName {
    return this.refer(wantMethod(owner, name, this.module));
  }

  define(owner: TypeName, name: string): RdrName {
    this.need(namerOf(this.module).importFor(wantMethod(owner, name, this.module)));
    this.defined.add(name);
    return verbatim(name);
  }

  spell(entity: TypeName): RdrName {
    const { name, written } = entity;
    return written?.file === this.module.scope.file && written.name.qualifier !== this.module.scope.name
      ? verbatim(name, written.name.qualifier)
      : this.refer(wantType(entity, this.module));
  }

  write(type: Term, variableName = namerBeside(freeVariablesOf(type))): Type {
    return writeType(type, { span, nameOf: (entity) => this.spell(entity), variableName });
  }

  familyOf(owner: TypeName, name: string): TypeName | undefined {
    return associatedFamily(owner, name, this.module.model);
  }

  /** Fits the names in the text of the templates to the module: library names are spelt, locals shadow nothing. */
  adopt(member: Decl): Decl {
    return transform(member, { up: { RdrName: (name, context) => this.adoptName(name, context) } });
  }

  private adoptName(name: RdrName, { parent }: Context): RdrName | undefined {
    if (isVerbatim(name) || isBuiltInSyntax(name.name) || parent?.kind === "HsTyVar") return undefined;
    const isBinder = parent?.kind === "Match";
    if (isBinder && this.defined.has(name.name)) return undefined;
    const namer = namerOf(this.module);
    const value = libraryValue(name.name);
    if (value && isBinder) {
      this.need(namer.importFor(wantValue(value)));
      return undefined;
    }
    const fitted = value
      ? this.refer(wantValue(value))
      : verbatim(
          freshName(
            name.name,
            (each) => this.module.scope.lookup({ name: each }, "value").length > 0,
            "primes",
          ),
        );
    if (value) return withMeaning({ ...fitted, span: name.span }, wantValue(value).definitions);
    return fitted.name === name.name ? undefined : { ...fitted, span: name.span };
  }

  private refer(wanted: Wanted): RdrName {
    const { qualifier, newImport } = namerOf(this.module).spell(wanted);
    this.need(newImport);
    return withMeaning(verbatim(wanted.definitions[0].name, qualifier), wanted.definitions);
  }

  private need(newImport: Import | undefined): void {
    if (newImport && !this.imports.includes(newImport)) this.imports.push(newImport);
  }
}
