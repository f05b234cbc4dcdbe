// Adds the types of the names that Debian's release of a library lacks, read from the source of the releases that have them.
import type { Definition } from "../../src/semantics/definition.js";
import type { LibraryExport } from "../../src/semantics/library/table.js";
import type { Model } from "../../src/semantics/model.js";
import { remembered } from "../../src/syntax/collections.js";
import { TypeEnvironment } from "../../src/types/environment/index.js";
import { parameterKind, roleOf } from "../../src/types/environment/kinds.js";
import { instancesIn } from "../../src/types/environment/read-instances.js";
import type { SourceDeclarations } from "../../src/types/environment/source.js";
import type {
  StoredConstructor,
  StoredInstance,
  StoredTerm,
  StoredType,
} from "../../src/types/environment/stored.js";
import { VisibleInstances } from "../../src/types/environment/visible-instances.js";
import { derivedContext } from "../../src/types/solve/derived-contexts.js";
import { isBuiltIn, isLiteralType } from "../../src/types/terms/built-in.js";
import { isPromoted } from "../../src/types/terms/declarations.js";
import type {
  ConstructorType,
  Instance,
  Term,
  TypeDeclaration,
  TypeName,
} from "../../src/types/terms/model.js";
import { variableNamer } from "../../src/types/terms/show.js";
import { someSubterm } from "../../src/types/terms/term.js";
import type { Release } from "./releases.js";
import type { TypeRecords } from "./types.js";

/** A type that names something for which the table has no name. */
class Unnameable extends Error {}

const homeOf = (row: Pick<Definition, "package" | "module">): string => `${row.package}:${row.module}`;

/** Encodes one declaration. */
class Encoder {
  private readonly nameOf = variableNamer();

  constructor(
    private readonly rows: ReadonlyMap<string, LibraryExport>,
    private readonly records: TypeRecords,
  ) {}

  private reference(entity: TypeName): string {
    if (isBuiltIn(entity)) return isLiteralType(entity) ? `=${entity.name}` : `! ${entity.name}`;
    const { id, name, definition } = entity;
    const isInTable =
      definition &&
      definition.sort !== "unknown" &&
      (!definition.file || this.records.get(homeOf(definition))?.types?.[name]);
    const row = this.rows.get(id) ?? (isInTable ? definition : undefined);
    if (!row) throw new Unnameable();
    return `#${homeOf(row)} ${isPromoted(entity) ? "'" : ""}${name}`;
  }

  private binders(variables: readonly string[], inferred: readonly string[] = []): string[] {
    return variables.map((name) => (inferred.includes(name) ? `{${this.nameOf(name)}}` : this.nameOf(name)));
  }

  readonly term = (term: Term): StoredTerm => {
    if (term.form === "unknown" || term.form === "meta" || (term.form === "forall" && term.isVisible))
      throw new Unnameable();
    if (term.form === "forall")
      return {
        v: this.binders(term.variables, term.inferred),
        c: term.context.map(this.term),
        b: this.term(term.body),
      };
    const head = term.form === "variable" ? this.nameOf(term.name) : this.reference(term.entity);
    return term.args.length === 0 ? head : [head, ...term.args.map(this.term)];
  };

  instance(
    { head, result, isIncoherent, isOverlappable }: Instance,
    context: readonly Term[] = [],
  ): StoredInstance {
    return {
      type: this.term(head),
      context: context.map(this.term),
      result: result && this.term(result),
      ...(isIncoherent && { isIncoherent: 1 }),
      ...(isOverlappable && { isOverlappable: 1 }),
    };
  }

  constructorType({
    parent,
    variables,
    inferred,
    required,
    provided,
    equalities,
    fields,
    labels,
    strict,
    result,
  }: ConstructorType): StoredConstructor {
    if (equalities.length > 0) throw new Unnameable();
    const [needs, gives, holds] = [required, provided, fields].map((terms) => terms.map(this.term));
    return {
      parent,
      variables: this.binders(variables, inferred),
      required: needs,
      provided: gives,
      fields: holds,
      labels,
      strict: strict.flatMap((is, at) => (is ? at : [])),
      result: this.term(result),
    };
  }

  declaration(entity: TypeName, declared: TypeDeclaration): StoredType {
    const kinds = declared.parameters
      .map((_, at) => parameterKind(entity, at))
      .map((kind) => (kind ? `${kind.arity}${kind.isType ? "t" : ""}` : "0k"));
    const common = { sort: declared.sort, parameters: declared.parameters.map(this.nameOf), kinds };
    switch (declared.sort) {
      case "data":
        return {
          ...common,
          constructors: declared.constructors,
          roles: kinds.map((_, at) => roleOf(entity, at)[0]).join(""),
          ...(declared.isNewtype && { isNewtype: 1 }),
          ...(declared.isFamily && { isFamily: 1 }),
        };
      case "synonym":
        return { ...common, meaning: this.term(declared.meaning) };
      case "family":
        return {
          ...common,
          injective: declared.injective,
          equations: declared.equations?.().map((each) => this.instance(each)),
        };
      case "class": {
        const { dependencies, families, kindVariables } = declared;
        const methods = declared.methods().map(({ name, type }) => ({ name, type: this.term(type) }));
        return {
          ...common,
          dependencies,
          families,
          kindVariables,
          methods,
          superclasses: declared.superclasses.map(this.term),
        };
      }
    }
  }
}

export class LaterTypes {
  /** The table's row for each definition in the source of some releases. */
  private readonly rows = new Map<Model, Map<string, LibraryExport>>();
  private readonly releases: Release[] = [];

  constructor(private readonly records: TypeRecords) {}

  readonly note = (release: Release, known: ReadonlyMap<string, LibraryExport>): void => {
    const rows = remembered(this.rows, release.model, () => new Map());
    for (const [id, row] of known) if (!rows.has(id)) rows.set(id, row);
    this.releases.push(release);
  };

  /** The latest release that has a name gives its type. */
  addAll(): void {
    for (const { model, modules } of this.releases.toReversed()) {
      const environment = TypeEnvironment.of(model);
      for (const exports of modules.values())
        for (const { definition } of [...exports.names()].flatMap((name) => exports.get(name)))
          if (definition.file) this.add(environment, environment.declarationsOf(definition.file), definition);
    }
  }

  private add(environment: TypeEnvironment, own: SourceDeclarations, definition: Definition): void {
    const { id, name, namespace, sort } = definition;
    const rows = this.rows.get(environment.model) as ReadonlyMap<string, LibraryExport>;
    const row = rows.get(id);
    if (!row || sort === "field") return;
    const record = remembered(this.records, homeOf(row), () => ({})) as {
      -readonly [Key in keyof TypeRecord]: TypeRecord[Key];
    };
    const attempt = (work: (encoder: Encoder) => void): void => {
      try {
        work(new Encoder(rows, this.records));
      } catch (error) {
        if (!(error instanceof Unnameable)) throw error;
      }
    };
    const has = (entries: object | undefined): boolean =>
      entries !== undefined && Object.hasOwn(entries, name);
    if (namespace === "type") {
      const declared = has(record.types) ? undefined : own.typeNamed(name);
      const outline = own.outlines().at(0);
      if (!declared || !outline) return;
      attempt(
        (encoder) =>
          ((record.types ??= {})[name] = encoder.declaration({ id, name, definition, home: own }, declared)),
      );
      const visible = new VisibleInstances(environment, own, outline.scope);
      const isAbout = ({ head }: Instance): boolean =>
        someSubterm(head, (part) => part.form === "constant" && part.entity.id === id);
      for (const each of has(record.types)
        ? outline.decls.flatMap((decl) => instancesIn(outline, own, decl)).filter(isAbout)
        : [])
        attempt((encoder) =>
          (record.instances ??= []).push(
            encoder.instance(each, each.needs ? derivedContext(each, visible).constraints : each.context),
          ),
        );
    } else if (sort === "constructor" || sort === "pattern synonym") {
      const constructor = has(record.constructors) ? undefined : own.constructorNamed(name);
      if (constructor)
        attempt((encoder) => ((record.constructors ??= {})[name] = encoder.constructorType(constructor)));
    } else if (
      !has(record.values) &&
      !Object.values(record.types ?? {}).some(({ methods }) => methods?.some((each) => each.name === name))
    ) {
      const type = own.signatureOf(name);
      if (type) attempt((encoder) => ((record.values ??= {})[name] = encoder.term(type)));
    }
  }
}

type TypeRecord = NonNullable<ReturnType<TypeRecords["get"]>>;
