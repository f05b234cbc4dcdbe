import type { Definition } from "../semantics/definition.js";
import type { Node } from "../syntax/nodes/index.js";
import type { Type } from "../syntax/nodes/types.js";
import type { ModuleTypes } from "../types/infer/module.js";
import { Likeness } from "../types/solve/reduce.js";
import { splitForall, unknownIn } from "../types/terms/declarations.js";
import type { Term } from "../types/terms/model.js";
import { showType } from "../types/terms/show.js";
import { argumentsOf, constant, plainName } from "../types/terms/term.js";

/** How to write a type at some place. */
export type TypeSpelling =
  | {
      readonly kind: "type";
      /** It goes into a template as it is. */
      readonly type: Type;
      /** The imports without which its names are not in scope, as `addImport` takes them. */
      readonly imports: readonly string[];
    }
  | { readonly kind: "refused"; readonly reason: string };

/** Where a type was found. @internal */
export interface TypeOrigin {
  readonly types: ModuleTypes;
  readonly node: Node;
}

/** The type of some code, as `project.typeOf` gives it. */
export class InferredType {
  readonly #term: Term;
  readonly #origin: TypeOrigin | undefined;

  /** @internal */
  constructor(term: Term, origin?: TypeOrigin) {
    this.#term = term;
    this.#origin = origin;
  }

  /** @internal */
  get term(): Term {
    return this.#term;
  }

  /** With synonyms and families reduced, and without the `forall` and the context in front. */
  get #reduced(): Term {
    return splitForall(this.#origin?.types.solver.reducer.expanded(this.#term) ?? this.#term).body;
  }

  /** As a person would write it, with `_` for an unknown part. */
  toString(): string {
    return showType(this.#term);
  }

  /** Why a part of it is unknown. Absent if none is. */
  get reason(): string | undefined {
    return unknownIn(this.#reduced)?.reason;
  }

  /** What it applies, behind any synonym: `Map`, `->`, `[]`, `(,)` or a variable. Absent if that is unknown. */
  get name(): string | undefined {
    const reduced = this.#reduced;
    return reduced.form === "constant"
      ? reduced.entity.name
      : reduced.form === "variable"
        ? plainName(reduced.name)
        : undefined;
  }

  /** The definition of that name. Absent for a variable, and for syntax such as `->`. */
  get definition(): Definition | undefined {
    const reduced = this.#reduced;
    return reduced.form === "constant" ? reduced.entity.definition : undefined;
  }

  /** What it applies that name to. */
  get arguments(): InferredType[] {
    return argumentsOf(this.#reduced).map((argument) => new InferredType(argument, this.#origin));
  }

  /** Undefined if an unknown part leaves that open. */
  equals(other: InferredType): boolean | undefined {
    const likeness =
      this.#origin?.types.solver.reducer.compare(this.#term, other.#term, undefined) ?? Likeness.Maybe;
    return likeness === Likeness.Maybe ? undefined : likeness === Likeness.Yes;
  }

  /** Whether a class of one parameter holds of it, where its code stands. Undefined if that cannot be told. */
  hasInstance(owner: Definition): boolean | undefined {
    if (!this.#origin) return undefined;
    const { types, node } = this.#origin;
    const entity = { id: owner.id, name: owner.name, definition: owner, home: types.own.homeOf(owner) };
    return types.holds(constant(entity, [this.#term]), node, types.typingAround(node)?.scopeAt(node));
  }
}
