// What inference has found in one top-level declaration.

import type { Definition } from "../../semantics/definition.js";
import { Positions } from "../../syntax/collections.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Node } from "../../syntax/nodes/index.js";
import { Findings, type Implication, type WantedConstraint } from "../solve/constraints.js";
import type { Term, Unknown } from "../terms/model.js";
import { settled, type TypeBindings } from "../terms/substitute.js";
import { bareVariable, plainName, resolved, unknownType } from "../terms/term.js";

const NOT_REACHED = unknownType("not covered", "it stands in a quotation, or in code that is not typed");

export interface TypingPlace {
  readonly scope: Implication;
  /** The scoped type variables. */
  readonly typeVariables: TypeBindings;
}

export class Typing extends Findings {
  /** Each expression, pattern and name in a term. A node that an edit has put in two places comes twice. */
  readonly nodes: Node[] = [];
  /** Their types. They may hold metas, which are solved by the time that anyone else looks. */
  readonly types: Term[] = [];
  readonly places: TypingPlace[] = [];
  /** The constraints that the code itself raises. They decide what it does. */
  readonly wants: WantedConstraint[] = [];
  /** Why inference was given up. */
  failure?: Unknown;
  private positions?: Positions<Node>;

  record(node: Node, type: Term, place: TypingPlace): void {
    this.nodes.push(node);
    this.types.push(type);
    this.places.push(place);
  }

  private placeOf(node: Node): number | undefined {
    return (this.positions ??= new Positions(this.nodes)).of(node).at(-1);
  }

  has(node: Node): boolean {
    return this.placeOf(node) !== undefined;
  }

  /** A binder has its own type, and a use the type at which it is used there. */
  typeAt(node: Node): Term {
    const at = this.placeOf(node);
    return at === undefined ? (this.failure ?? NOT_REACHED) : this.typeOfEntry(at);
  }

  /** As `typeAt`, but where the code does not fit its place, not the type that the place asks for. */
  ownTypeAt(node: Node): Term {
    const actual = this.faults.find((fault) => fault.node === node)?.actual;
    return actual ? settled(actual) : this.typeAt(node);
  }

  typeOfEntry(at: number): Term {
    const { failure } = this;
    return settled(
      this.types[at],
      failure && ((part) => (resolved(part).form === "meta" ? failure : resolved(part))),
    );
  }

  scopeAt(node: Node): Implication | undefined {
    const at = this.placeOf(node);
    return at === undefined ? undefined : this.places[at].scope;
  }

  /** Whether code at a node can name a rigid variable. */
  isScoped(name: string, node: Node): boolean {
    const at = this.placeOf(node);
    const named = at === undefined ? undefined : this.places[at].typeVariables.get(plainName(name));
    return named !== undefined && bareVariable(resolved(named)) === name;
  }

  /** The field that a name after a dot, in an update or as a function means, where only types tell. */
  fieldAt(name: RdrName): Definition | undefined {
    return this.evidence.find(({ node, definition }) => node === name && definition?.sort === "field")
      ?.definition;
  }
}
