import { lookupLocal, qualifierOf } from "../../scope/analysis.js";
import { isTypeVariable, type Wildcard } from "../../scope/binders.js";
import type { Occurrence } from "../../scope/walk.js";
import { isBuiltInSyntax } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import { type Definition, describe, localDefinition } from "../definition.js";
import type { Supplier } from "../modules/exports.js";
import type { ModuleScope } from "../modules/module-scope.js";
import { Resolver } from "../modules/resolver.js";
import { placeInExpansion } from "./macros.js";

/** A pun or a wildcard is a field and a variable at one place. */
export type Side = "field" | "name";

/** What uses a name where no node spells it. */
export type Unspelt =
  "wildcard" | "quasi-quote" | "macro" | "implicit parameter" | "rebindable syntax" | "unparsed code";

export interface UseDetails {
  /** The name itself, or what uses it unspelt. */
  readonly node: Node;
  readonly unspelt?: Unspelt;
  /** For a name in the rules of a grammar, its offset in the file, after any qualifier. */
  readonly writtenAt?: number;
  /** It is only a word in some text, with no sign of being code. */
  readonly isFaint?: boolean;
  /** It is a word in a part of a known quasi-quote that is no code. */ readonly isText?: boolean; /** For the field of a wildcard pattern, the variable that it binds. */
  readonly binds?: Definition;
  /** What it means, if that does not follow from the occurrence. */
  readonly meaning?: UseMeaning;
}

export interface UseMeaning {
  /** The surest first. None if nothing is known to bring the name. */
  readonly definitions: readonly Definition[];
  /** Wildcards with unknown fields, which may make the meaning another. */
  readonly unknownWildcards: readonly Wildcard[];
}

/** A place where a name is used, bound or listed, in one configuration of a module. */
export class Use implements UseMeaning {
  readonly name: string;
  readonly qualifier: string | undefined;
  readonly node: Node;
  readonly side: Side;
  readonly unspelt: Unspelt | undefined;
  readonly writtenAt: number | undefined;
  readonly isFaint: boolean;
  readonly isText: boolean;
  readonly binds: Definition | undefined;
  private meaning: UseMeaning | undefined;

  constructor(
    readonly scope: ModuleScope,
    /** For an unspelt use, its name is a stand-in that is in no tree. */
    readonly occurrence: Occurrence,
    details?: UseDetails,
  ) {
    this.name = occurrence.name.name;
    this.qualifier = qualifierOf(occurrence);
    this.node = details?.node ?? occurrence.name;
    this.side = occurrence.role === "field" || occurrence.role === "selection" ? "field" : "name";
    this.unspelt = details?.unspelt;
    this.writtenAt = details?.writtenAt;
    this.isFaint = details?.isFaint ?? false;
    this.isText = details?.isText ?? false;
    this.binds = details?.binds;
    this.meaning = details?.meaning;
  }

  get definitions(): readonly Definition[] {
    return (this.meaning ??= this.resolve()).definitions;
  }

  get unknownWildcards(): readonly Wildcard[] {
    return (this.meaning ??= this.resolve()).unknownWildcards;
  }

  get isLocal(): boolean {
    return this.meaning
      ? this.meaning.definitions[0]?.sort === "local"
      : lookupLocal(this.occurrence).binder !== undefined;
  }

  /** Tells apart the uses of one name in a file, and is the same in every configuration. */
  get place(): string {
    return placeKey(this.node, this.side);
  }

  /** The modules that could bring the name in, if nothing is known to. */
  get suppliers(): readonly Supplier[] {
    const { role, namespace = "value" } = this.occurrence;
    const isLookedUp =
      role !== "import" && role !== "binder" && !(namespace === "type" && isTypeVariable(this));
    return this.definitions.length === 0 && isLookedUp && !isBuiltInSyntax(this.name)
      ? this.scope.suppliers(this, namespace)
      : [];
  }

  /** For messages: a definition that the name means here, with the import that brings it. */
  describe(definition: Definition): string {
    const via = this.scope.provisions(this).find((each) => each.definition.id === definition.id)?.via;
    return describe(definition, via?.module);
  }

  private resolve(): UseMeaning {
    const { occurrence, scope, name } = this;
    const { binder, unknown } = lookupLocal(occurrence);
    const local =
      binder && localDefinition(scope.file, { name, namespace: occurrence.namespace ?? "value" }, binder);
    return {
      definitions: local ? [local] : new Resolver(scope).resolve(occurrence),
      unknownWildcards: unknown,
    };
  }
}

export function placeKey(node: Node, side: Side): string {
  return `${node.span.startOffset}${placeInExpansion(node)} ${side}`;
}
