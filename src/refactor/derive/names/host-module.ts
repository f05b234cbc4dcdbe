import { withMeaning } from "../../../change/compare-uses.js";
import type { Wanted } from "../../../change/speller.js";
import { freshName } from "../../../scope/fresh-names.js";
import type { Import } from "../../../scope/imports.js";
import type { Decl, RdrName, Type } from "../../../syntax/nodes/index.js";
import { type Context, transform } from "../../../traverse/index.js";
import { libraryValue } from "../library/values.js";
import type { HostModule } from "../methods/subject.js";
import { isVerbatim, verbatim } from "../nodes.js";
import type { Constructor, DataType } from "../types/constructors.js";
import { isBuiltInName } from "../types/entity.js";
import type { Entity, Module, Term } from "../types/model.js";
import { writeType } from "../types/write.js";
import { namerOf } from "./namer.js";
import { wantDeclared, wantType, wantValue } from "./wanted.js";

function wantMethod(owner: Entity, name: string): Wanted {
  if (owner.origin === "project") return wantDeclared(owner.home, name, "value");
  const value = libraryValue(name, owner.name);
  if (!value) throw new Error(`${name} is not in the library's tables`);
  return wantValue(value);
}

/** The place of one new instance in a module. It keeps note of the imports that the instance needs. */
export class InstanceSite implements HostModule {
  readonly imports: Import[] = [];
  /** The methods that `define` has put in scope. */
  private readonly defined = new Set<string>();

  constructor(
    private readonly module: Module,
    private readonly data: DataType | undefined,
  ) {}

  nameOf({ name }: Constructor): RdrName {
    const { data } = this;
    return data ? this.refer(wantDeclared(data.module, name, "value")) : verbatim(name);
  }

  methodOf(owner: Entity, name: string): RdrName {
    return this.refer(wantMethod(owner, name));
  }

  define(owner: Entity, name: string): RdrName {
    this.need(namerOf(this.module).importFor(wantMethod(owner, name)));
    this.defined.add(name);
    return verbatim(name);
  }

  readonly spell = (entity: Entity): RdrName => {
    const { name, written } = entity;
    return written?.module === this.module
      ? verbatim(name, written.name.qualifier)
      : this.refer(wantType(entity));
  };

  readonly write = (type: Term): Type => writeType(type, this.spell);

  /** Fits the names in the text of the templates to the module: library names are spelt, locals shadow nothing. */
  adopt(member: Decl): Decl {
    return transform(member, { up: { RdrName: (name, context) => this.adoptName(name, context) } });
  }

  private adoptName(name: RdrName, { parent }: Context): RdrName | undefined {
    if (isVerbatim(name) || isBuiltInName(name.name) || parent?.kind === "HsTyVar") return undefined;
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
