import type { Namespace } from "../syntax/names.js";
import type { IPBind } from "../syntax/nodes/declarations.js";
import type { RdrName, RecordWildcard } from "../syntax/nodes/index.js";
import type { Bound, Wildcard } from "./binders.js";

/** The names of a constructor's fields, or undefined if they are not known. It may leave out any but `wanted`. */
export type FieldsOf = (constructor: RdrName, wanted?: string) => readonly string[] | undefined;

/** Where a local name is bound: at a name, or by the `..` of a record pattern. */
export type LocalBinder = RdrName | RecordWildcard;

export interface LocalLookup {
  readonly binder?: LocalBinder;
  /** Wildcards nearer than the binder whose fields are not known, so that any of them may bind the name. */
  readonly unknown: readonly Wildcard[];
}

export const UNBOUND: LocalLookup = { unknown: [] };

/** So many frames, or binders in one, are searched more quickly than a table is made. */
const SHORT_SEARCH = 12;

/** The fields that a wildcard stands for: those its record does not spell out. */
export function omittedFields(
  { record }: Wildcard,
  fieldsOf: FieldsOf,
  wanted?: string,
): string[] | undefined {
  const spelt = (record.fields ?? []).flatMap((field) =>
    field.kind === "RecordWildcard" ? [] : field.name.name,
  );
  return fieldsOf(record.name, wanted)?.filter((field) => !spelt.includes(field));
}

/** The local names in scope at a place. Extending one leaves it as it was. */
export class Environment {
  /** Earlier answers, which keep a long `do` block from being searched again for each statement. */
  private answers?: Map<string, LocalLookup>;
  private tables?: Record<Namespace, Map<string, RdrName>>;

  private constructor(
    private readonly bound: Bound,
    private readonly parent: Environment | undefined,
    private readonly fieldsOf: FieldsOf,
    private readonly beforeProc: Environment | undefined,
    /** Under `RequiredTypeArguments`, a variable of a term may stand in a type, and the other way round. */
    private readonly mixesNamespaces: boolean = parent?.mixesNamespaces ?? false,
  ) {}

  static empty(fieldsOf: FieldsOf, mixesNamespaces = false): Environment {
    return new Environment({}, undefined, fieldsOf, undefined, mixesNamespaces);
  }

  extend(bound: Bound): Environment {
    const { values, types, wildcards, implicitParameters } = bound;
    if (!values?.length && !types?.length && !wildcards?.length && !implicitParameters?.length) return this;
    return new Environment(bound, this, this.fieldsOf, this.beforeProc);
  }

  enterProc(): Environment {
    return new Environment({}, this, this.fieldsOf, this);
  }

  /** What the arrow in `arrow -< input` sees: nothing that the enclosing `proc` binds. */
  outsideProc(): Environment {
    return this.beforeProc ?? this;
  }

  lookup(name: string, namespace: Namespace): LocalLookup {
    const found = this.lookupIn(name, namespace);
    if (found.binder || !this.mixesNamespaces) return found;
    const other = this.lookupIn(name, namespace === "type" ? "value" : "type");
    return other.binder ? other : found;
  }

  private lookupIn(name: string, namespace: Namespace): LocalLookup {
    if (!this.parent) return UNBOUND;
    const key = namespace === "value" ? name : ` ${name}`;
    const unknown: Wildcard[] = [];
    let found = this.answers?.get(key) ?? this.lookupHere(name, namespace, unknown);
    let distance = 0;
    for (let frame: Environment | undefined = this.parent; frame && !found; frame = frame.parent, distance++)
      found = frame.answers?.get(key) ?? frame.lookupHere(name, namespace, unknown);
    found ??= UNBOUND;
    if (unknown.length > 0) found = { binder: found.binder, unknown: [...unknown, ...found.unknown] };
    if (distance > SHORT_SEARCH) (this.answers ??= new Map()).set(key, found);
    return found;
  }

  /** The nearest `let ?name = ...`. */
  implicitParameter(name: string): IPBind | undefined {
    for (const frame of this.frames()) {
      const binder = frame.bound.implicitParameters?.find((each) => each.name === name);
      if (binder) return binder;
    }
    return undefined;
  }

  /** Every visible name of a namespace, with its binder. */
  visible(namespace: Namespace): Map<string, LocalBinder> {
    const visible = new Map<string, LocalBinder>();
    for (const frame of this.frames()) {
      const entries: [string, LocalBinder][] = [...frame.table(namespace)];
      for (const wildcard of frame.wildcards(namespace)) {
        for (const field of omittedFields(wildcard, this.fieldsOf) ?? [])
          entries.push([field, wildcard.node]);
      }
      for (const [name, binder] of entries) if (!visible.has(name)) visible.set(name, binder);
    }
    return visible;
  }

  private *frames(): Generator<Environment> {
    yield this;
    for (let frame = this.parent; frame; frame = frame.parent) yield frame;
  }

  private lookupHere(name: string, namespace: Namespace, unknown: Wildcard[]): LocalLookup | undefined {
    const binder = this.binderHere(name, namespace);
    if (binder) return { binder, unknown: UNBOUND.unknown };
    if (!this.bound.wildcards?.length) return undefined;
    for (const wildcard of this.wildcards(namespace)) {
      const fields = omittedFields(wildcard, this.fieldsOf, name);
      if (!fields) unknown.push(wildcard);
      else if (fields.includes(name)) return { binder: wildcard.node, unknown: [] };
    }
    return undefined;
  }

  private binderHere(name: string, namespace: Namespace): RdrName | undefined {
    const binders = namespace === "value" ? this.bound.values : this.bound.types;
    if (!binders) return undefined;
    if (binders.length > SHORT_SEARCH) return this.table(namespace).get(name);
    for (const binder of binders) if (binder.name === name) return binder;
    return undefined;
  }

  private wildcards(namespace: Namespace): readonly Wildcard[] {
    return (namespace === "value" && this.bound.wildcards) || [];
  }

  private table(namespace: Namespace): Map<string, RdrName> {
    this.tables ??= { value: firstByName(this.bound.values), type: firstByName(this.bound.types) };
    return this.tables[namespace];
  }
}

function firstByName(binders: readonly RdrName[] = []): Map<string, RdrName> {
  const table = new Map<string, RdrName>();
  for (const binder of binders) if (!table.has(binder.name)) table.set(binder.name, binder);
  return table;
}
