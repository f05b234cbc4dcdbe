// What a module of the project, or of a dependency's source, declares.

import type { ProjectFile } from "../../project/file.js";
import { type Definition, isKnown } from "../../semantics/definition.js";
import { libraryDefinition } from "../../semantics/library/index.js";
import { likeliestSuppliers } from "../../semantics/modules/exports.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { mayComeFromOtherPrelude } from "../../semantics/modules/prelude.js";
import { distinctBy, groupBy, remembered } from "../../syntax/collections.js";
import { isConstructorName, type Namespace, qualifiedName, type WrittenName } from "../../syntax/names.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import type { Type } from "../../syntax/nodes/types.js";
import { findFirst } from "../../traverse/find.js";
import { ABSTRACT, classDeclarationOf } from "../terms/declarations.js";
import { unifiable } from "../terms/match.js";
import type {
  ConstructorType,
  Declarations,
  Instance,
  Term,
  TypeDeclaration,
  TypeName,
  Unknown,
} from "../terms/model.js";
import { termKey, unknownType } from "../terms/term.js";
import { methodType } from "./constructors.js";
import { addGeneratedTypes, type GeneratedTypes } from "./generated.js";
import { ModuleOutline } from "./outline.js";
import { readConstructor, readDeclaration, readPatternSynonym } from "./read-declarations.js";
import { associatedFamily, instancesIn } from "./read-instances.js";
import { TypeReader, type TypeResolver } from "./read.js";
import { NO_INSTANCES, tableDeclarations } from "./table.js";

export class SourceDeclarations implements Declarations {
  /** That of the file when it was read. */
  readonly version: number;
  private readonly entities = new Map<string, TypeName>();
  private readonly types = new Map<string, TypeDeclaration | undefined>();
  private readonly constructors = new Map<string, ConstructorType | undefined>();
  private readonly signatures = new Map<string, Term | undefined>();
  private readonly labelled = new Map<string, readonly string[]>();
  private readonly mentioned = new Map<string, boolean>();
  private instances?: ReadonlyMap<string, readonly Instance[]>;
  private made?: GeneratedTypes;
  private hides?: boolean;

  constructor(
    readonly file: ProjectFile,
    private readonly declarationsOf: (file: ProjectFile) => Declarations,
    /** One for each CPP configuration, the likeliest first. They hold trees, so they are asked for each time. */
    readonly outlines: () => readonly ModuleOutline[],
  ) {
    this.version = file.version;
  }

  /** Reads the declarations of one of the file's trees. */
  outlineOf(scope: ModuleScope, module: HsModule): ModuleOutline {
    const resolve: TypeResolver = (name, isPromoted) => {
      const owner = outline.instanceMembers.get(name);
      return (
        (owner && associatedFamily(this.resolve(scope, owner, false), name.name, scope.graph)) ??
        this.resolve(scope, name, isPromoted)
      );
    };
    const outline: ModuleOutline = new ModuleOutline(scope, module, new TypeReader(resolve));
    return outline;
  }

  /** The module that declares a definition, if anything is known of it. */
  homeOf(definition: Definition): Declarations | undefined {
    const { file, module } = definition;
    if (file) return file === this.file ? this : this.declarationsOf(file);
    return isKnown(definition) ? tableDeclarations(`${definition.package}:${module}`) : undefined;
  }

  private resolve(scope: ModuleScope, { name, qualifier }: WrittenName, isPromoted: boolean): TypeName {
    const written = { name, qualifier };
    const asType = isPromoted ? undefined : scope.lookupInValidCode(written, "type").at(0);
    const mayPromote = isPromoted || (scope.extensions.has("DataKinds") && isConstructorName(name));
    // A prelude of which nothing is known has other functions than base's, but the same types and classes.
    const standard =
      !isPromoted && !(asType && isKnown(asType)) && mayComeFromOtherPrelude(scope, written, "type")
        ? libraryDefinition("Prelude", name, "type")
        : undefined;
    const definition =
      standard ?? asType ?? (mayPromote ? scope.lookupInValidCode(written, "value").at(0) : undefined);
    return remembered(this.entities, `${qualifier} ${name} ${definition?.id}`, () => {
      const common = { name, written: { file: this.file, name: written } };
      if (definition) return { ...common, id: definition.id, definition, home: this.homeOf(definition) };
      return { ...common, id: `? ${qualifiedName(written)}`, doubt: doubtAboutName(scope, written, "type") };
    });
  }

  get mayHideInstances(): boolean {
    return (this.hides ??=
      this.outlines().length === 0 ||
      this.outlines().some(({ scope: { summary } }) => summary.hidesDefinitions) ||
      this.generated.hidesInstances);
  }

  private first<Found>(find: (outline: ModuleOutline) => Found | undefined): Found | undefined {
    for (const outline of this.outlines()) {
      const found = find(outline);
      if (found) return found;
    }
    return undefined;
  }

  private get generated(): GeneratedTypes {
    if (this.made) return this.made;
    this.made = { types: new Map(), values: new Map(), instances: [], hidesInstances: false };
    const outline = this.outlines().at(0);
    if (outline?.scope.summary.hasSplices) addGeneratedTypes(outline, this, this.made);
    return this.made;
  }

  typeNamed(name: string): TypeDeclaration | undefined {
    const known = this.types.get(name);
    if (known || this.types.has(name)) return known ?? this.made?.types.get(name);
    // The equations of a closed family may name it.
    this.types.set(name, undefined);
    try {
      const found = this.first((outline) => {
        const [decl, data] = [outline.types.get(name), outline.constructors.get(name)];
        if (decl) return readDeclaration(outline.reader, decl, outline.companions.get(name) ?? {}, this.file);
        return data?.kind === "DataDecl" && data.isTypeData ? ABSTRACT : undefined;
      });
      this.types.set(name, found);
      return found ?? this.generated.types.get(name);
    } catch (error) {
      this.types.delete(name);
      throw error;
    }
  }

  /** Undefined for a pattern synonym with no signature. */
  constructorNamed(name: string): ConstructorType | undefined {
    return remembered(this.constructors, name, () =>
      this.first((outline) => {
        const { reader, scope } = outline;
        const [data, synonym, signature] = [
          outline.constructors.get(name),
          outline.patternSynonyms.get(name),
          outline.signatures.get(name),
        ];
        if (data)
          return readConstructor(
            reader,
            data,
            outline.headOf(data),
            name,
            scope.extensions.has("StrictData"),
          );
        return synonym && signature && readPatternSynonym(reader, synonym, signature);
      }),
    );
  }

  /** The constructors and pattern synonyms that have a field. */
  namesWith(label: string): readonly string[] {
    return remembered(this.labelled, label, () => this.first(({ labelled }) => labelled.get(label)) ?? []);
  }

  constructorsWith(label: string): readonly ConstructorType[] {
    return this.namesWith(label).flatMap((name) => this.constructorNamed(name) ?? []);
  }

  signatureOf(name: string): Term | undefined {
    return remembered(
      this.signatures,
      name,
      () => this.first((outline) => this.signatureIn(outline, name)) ?? this.generated.values.get(name),
    );
  }

  private signatureIn(outline: ModuleOutline, name: string): Term | undefined {
    const [written, decl] = [outline.signatures.get(name), outline.classes.get(name)];
    if (written) return isPartialSignature(written) ? undefined : outline.reader.signature(written);
    const owner = decl && outline.ownType(decl.name.name);
    const declaration = owner && classDeclarationOf(owner);
    const method = declaration?.methods().find((each) => each.name === name);
    return owner?.form === "constant" && declaration && method
      ? methodType(owner.entity, declaration, method)
      : undefined;
  }

  /** False only if the text shows that it has no instance of a class or a family of this name. */
  mayHaveInstancesOf(name: string): boolean {
    return remembered(this.mentioned, name, () => this.file.mentions(name) || this.file.text.includes("''"));
  }

  instancesOf(id: string): readonly Instance[] {
    if (!this.instances) {
      // Of the instances that configurations have for one head, the likeliest counts.
      const [likeliest = [], ...others] = this.outlines().map((outline) =>
        outline.decls.flatMap((decl) => instancesIn(outline, this, decl)),
      );
      const isNew = ({ head }: Instance): boolean =>
        !likeliest.some((each) => each.head.entity.id === head.entity.id && unifiable(each.head, head));
      const more = distinctBy(others.flat(), ({ head }) => termKey(head)).filter(isNew);
      this.instances = groupBy(
        [...likeliest, ...more, ...this.generated.instances],
        ({ head }) => head.entity.id,
      );
    }
    return this.instances.get(id) ?? NO_INSTANCES;
  }
}

/** One with a `_` in it, which inference is to fill. */
export function isPartialSignature(type: Type): boolean {
  return findFirst(type, "HsWildCardTy") !== undefined && findFirst(type, "HsAppKindTy") === undefined;
}

/** Why nothing is known of a name that no import is known to bring. */
export function doubtAboutName(scope: ModuleScope, written: WrittenName, namespace: Namespace): Unknown {
  const [supplier] = likeliestSuppliers(scope.suppliers(written, namespace));
  const name = qualifiedName(written);
  if (!supplier) return unknownType("scope", `${name} is not in scope`);
  const isGenerated =
    supplier.module === scope.name || scope.graph.imported(scope.file, supplier).some(({ file }) => file);
  if (isGenerated) return unknownType("splice", `${name} may be generated in ${supplier.module}`);
  return unknownType(
    "library",
    `${name} may come from ${supplier.isInTable ? "a newer release of " : ""}${supplier.module}, whose types are not known`,
  );
}
