// The types of libraries, read from the table that `stored.ts` describes.
import { idOf } from "../../semantics/definition.js";
import { Blocks } from "../../semantics/library/blocks.js";
import { groupBy, remembered } from "../../syntax/collections.js";
import { lazy } from "../../syntax/lazy.js";
import { builtIn } from "../terms/built-in.js";
import { withoutSynonyms } from "../terms/declarations.js";
import type {
  Constant,
  ConstructorType,
  Declarations,
  Instance,
  ClassMethod,
  ParameterRole,
  Term,
  TypeDeclaration,
  TypeName,
} from "../terms/model.js";
import { bindAll, type TypeBindings } from "../terms/substitute.js";
import { apply, constant, quantified, uniqueName, variable } from "../terms/term.js";
import { constructorType, methodType } from "./constructors.js";
import type { StoredConstructor, StoredInstance, StoredModule, StoredTerm, StoredType } from "./stored.js";
import { FIRST_KEYS, TYPE_BLOCKS } from "./table.generated.js";

let firstKeys: readonly string[] | undefined;
let blocks: Blocks | undefined;

function storedUnder(key: string): StoredModule {
  firstKeys ??= FIRST_KEYS.split("\n");
  const block = firstKeys.findLastIndex((first) => first <= key);
  const text = block < 0 ? undefined : (blocks ??= new Blocks(TYPE_BLOCKS)).recordAfter(`\f${key}\n`, block);
  return text === undefined ? { names: [] } : (JSON.parse(text) as StoredModule);
}

const ROLES: Readonly<Record<string, ParameterRole>> = { n: "nominal", r: "representational", p: "phantom" };

const NO_BINDINGS: TypeBindings = new Map();

function entryOf<Value>(entries: Record<string, Value> | undefined, name: string): Value | undefined {
  return entries && Object.hasOwn(entries, name) ? entries[name] : undefined;
}

/** Gives the variables of a quantifier unique names. */
function binding(
  stored: readonly string[],
  outer: TypeBindings,
): { variables: string[]; inferred: string[]; inner: TypeBindings } {
  const names = stored.map((name) => name.replace(/^\{(.*)\}$/, "$1"));
  const variables = names.map(uniqueName);
  return {
    variables,
    inferred: variables.filter((_, at) => names[at] !== stored[at]),
    inner: new Map([
      ...outer,
      ...bindAll(
        names,
        variables.map((name) => variable(name)),
      ),
    ]),
  };
}

class TableDeclarations implements Declarations {
  readonly mayHideInstances = false;
  private record?: StoredModule;
  private readonly types = new Map<string, TypeDeclaration | undefined>();
  private readonly constructors = new Map<string, ConstructorType | undefined>();
  private readonly signatures = new Map<string, Term | undefined>();
  private readonly instances = new Map<string, readonly Instance[]>();
  private storedInstances?: ReadonlyMap<string, readonly StoredInstance[]>;

  constructor(private readonly key: string) {}

  private get stored(): StoredModule {
    return (this.record ??= storedUnder(this.key));
  }

  typeNamed(name: string): TypeDeclaration | undefined {
    return (
      this.types.get(name) ??
      remembered(this.types, name, () => {
        const stored = entryOf(this.stored.types, name);
        return stored && this.declaration(stored);
      })
    );
  }

  constructorNamed(name: string): ConstructorType | undefined {
    return remembered(this.constructors, name, () => {
      const stored = entryOf(this.stored.constructors, name);
      return stored && this.constructorFrom(name, stored);
    });
  }

  constructorsWith(label: string): readonly ConstructorType[] {
    return Object.entries(this.stored.constructors ?? {}).flatMap(
      ([name, { labels }]) => (labels?.includes(label) && this.constructorNamed(name)) || [],
    );
  }

  signatureOf(name: string): Term | undefined {
    return remembered(this.signatures, name, () => {
      const stored = entryOf(this.stored.values, name);
      if (stored !== undefined) return this.term(stored);
      const [owner] =
        Object.entries(this.stored.types ?? {}).find(([, { methods }]) =>
          methods?.some((each) => each.name === name),
        ) ?? [];
      const declaration = owner === undefined ? undefined : this.typeNamed(owner);
      if (owner === undefined || declaration?.sort !== "class") return undefined;
      return methodType(
        tableName(this.key, owner),
        declaration,
        declaration.methods().find((each) => each.name === name) as ClassMethod,
      );
    });
  }

  instancesOf(id: string): readonly Instance[] {
    this.storedInstances ??= groupBy(
      this.stored.instances ?? [],
      ({ type }) => this.entityAt([type].flat()[0] as number).id,
    );
    const stored = this.storedInstances.get(id);
    return stored
      ? remembered(this.instances, id, () => stored.map((each) => this.instance(each)))
      : NO_INSTANCES;
  }

  private entityAt(index: number): TypeName {
    const reference = this.stored.names[index];
    if (reference[0] !== "#") return builtIn(reference.slice(1).trimStart());
    const [home, name] = reference.slice(1).split(" ");
    return tableName(home, name);
  }

  private term(stored: StoredTerm, bound = NO_BINDINGS): Term {
    if (typeof stored === "string") return bound.get(stored) ?? variable(stored);
    if (typeof stored === "number") return constant(this.entityAt(stored));
    if (Array.isArray(stored)) return apply(this.term(stored[0], bound), this.terms(stored.slice(1), bound));
    const { variables, inferred, inner } = binding(stored.v ?? [], bound);
    return quantified(variables, this.terms(stored.c, inner), this.term(stored.b, inner), inferred);
  }

  private terms(stored: readonly StoredTerm[] = [], bound = NO_BINDINGS): Term[] {
    return stored.map((each) => this.term(each, bound));
  }

  private instance({
    type,
    context,
    result,
    module,
    isIncoherent,
    isOverlappable,
  }: StoredInstance): Instance {
    return {
      head: withoutSynonyms(this.term(type)) as Constant,
      context: this.terms(context),
      result: result === undefined ? undefined : this.term(result),
      module: module ?? this.key.slice(this.key.indexOf(":") + 1),
      isIncoherent: isIncoherent === 1,
      isOverlappable: isOverlappable === 1,
    };
  }

  private declaration(stored: StoredType): TypeDeclaration {
    const {
      parameters = [],
      constructors = [],
      injective = [],
      kindVariables = [],
      dependencies = [],
    } = stored;
    const kinds = (stored.kinds ?? []).map((kind) => ({
      arity: parseInt(kind),
      isType: kind.endsWith("t"),
      isPolymorphic: kind.endsWith("k"),
    }));
    switch (stored.sort) {
      case "data": {
        const roles = Array.from(stored.roles ?? "", (letter) => ROLES[letter]);
        return {
          sort: "data",
          parameters,
          kinds,
          roles,
          constructors,
          isNewtype: stored.isNewtype === 1,
          isFamily: stored.isFamily === 1,
        };
      }
      case "synonym":
        return { sort: "synonym", parameters, kinds, meaning: this.term(stored.meaning as StoredTerm) };
      case "family":
        return {
          sort: "family",
          parameters,
          kinds,
          injective,
          equations:
            stored.equations && lazy(() => stored.equations?.map((each) => this.instance(each)) ?? []),
        };
      case "class":
        return {
          sort: "class",
          parameters,
          kinds,
          kindVariables,
          dependencies,
          superclasses: this.terms(stored.superclasses),
          families: stored.families ?? [],
          methods: lazy(() =>
            (stored.methods ?? []).map(({ name, type, defaultType }) => ({
              name,
              type: this.term(type),
              defaultType: defaultType === undefined ? undefined : this.term(defaultType),
            })),
          ),
          defaults: lazy(() => (stored.defaults ?? []).map((each) => this.instance(each))),
        };
    }
  }

  private constructorFrom(name: string, stored: StoredConstructor): ConstructorType {
    const { parent, labels = [], strict = [], refinements = [] } = stored;
    const { variables, inferred, inner } = binding(stored.variables ?? [], NO_BINDINGS);
    const refined = new Map([
      ...inner,
      ...refinements.map(([each, type]) => [each, this.term(type, inner)] as const),
    ]);
    const [required, provided, fields] = [stored.required, stored.provided, stored.fields].map((each) =>
      this.terms(each, refined),
    );
    const signature = {
      name,
      parent,
      variables,
      inferred,
      required,
      provided,
      fields,
      labels,
      strict: fields.map((_, at) => strict.includes(at)),
      result: this.term(stored.result, refined),
    };
    return constructorType(signature, refinements.length > 0 ? this.term(stored.result) : undefined);
  }
}

export const NO_INSTANCES: readonly Instance[] = [];

const modules = new Map<string, TableDeclarations>();
const entities = new Map<string, TypeName>();

/** `home` is `package:Module`. */
export function tableDeclarations(home: string): Declarations {
  return remembered(modules, home, () => new TableDeclarations(home));
}

/** A type or a class of the table, or with a tick before its name a promoted constructor. */
export function tableName(home: string, spelling: string): TypeName {
  return remembered(entities, `${home} ${spelling}`, () => {
    const [from, module] = home.split(":");
    const name = spelling.replace(/^'/, "");
    const sorted =
      name === spelling
        ? ({ name, namespace: "type", sort: "type" } as const)
        : ({ name, namespace: "value", sort: "constructor" } as const);
    const id = idOf(home, sorted);
    return { id, name, definition: { id, ...sorted, module, package: from }, home: tableDeclarations(home) };
  });
}

/** The orphan instances that any library has for a class or a family. */
export function tableOrphansOf({ id, name, definition }: TypeName): readonly Instance[] {
  return definition?.package
    ? tableDeclarations(`${definition.package}:${definition.module} ${name}`).instancesOf(id)
    : NO_INSTANCES;
}
