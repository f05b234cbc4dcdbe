// Finds, for code in an edited tree, what inference made of it before the edit. Kept and copied code has its span.

import { sourceOf } from "../../annotations/parsed-source.js";
import type { Definition } from "../../semantics/definition.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { groupBy, remembered } from "../../syntax/collections.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Source } from "../../syntax/source.js";
import type { Span } from "../../syntax/span.js";
import { children } from "../../traverse/children.js";
import { findFirst } from "../../traverse/find.js";
import { typesOf } from "../../types/index.js";
import type { Typing } from "../../types/infer/typing.js";
import type { WantedConstraint } from "../../types/solve/constraints.js";

/** What an edit says about its types. */
export interface TypeIntent {
  /** The other trees that it takes code from. */
  readonly origins?: readonly ModuleNames[];
  /** It is a rule that the user expects to be applied as written, so an `Int` that defaults to `Integer` only gets a warning. */
  readonly mayWiden?: boolean;
  /** It gives code a signature with variables, which each call settles. */
  readonly generalizes?: boolean;
  /** It means to give this definition another type. */
  readonly retypes?: Definition;
}

/** What is known of a node as it was. */
export interface Counterpart {
  readonly names: ModuleNames;
  readonly typing: Typing;
  readonly node: Node;
  readonly wants: readonly WantedConstraint[];
  /** It is a copy of a definition's body, whose variables its new place settles. */
  readonly isUnfolded: boolean;
}

interface SpanIndex {
  readonly nodes: ReadonlyMap<Span, readonly Node[]>;
  readonly wants: ReadonlyMap<Node, readonly WantedConstraint[]>;
}

const INDEXES = new WeakMap<Typing, SpanIndex>();

function isLike(a: Node, b: Node): boolean {
  return a.kind === b.kind && (a.kind !== "HsVar" || b.kind !== "HsVar" || a.name.name === b.name.name);
}

export class Counterparts {
  private readonly homes: ReadonlyMap<Source | undefined, ModuleNames>;

  constructor(
    readonly before: ModuleNames,
    origins: readonly ModuleNames[] = [],
  ) {
    this.homes = new Map([...origins, before].map((names) => [sourceOf(names.module), names]));
  }

  /** Whether a node stood in this module before. */
  isKept(node: Node): boolean {
    return sourceOf(node) === sourceOf(this.before.module);
  }

  homeOf(node: Node): ModuleNames | undefined {
    const source = sourceOf(node);
    return source && this.homes.get(source);
  }

  of(node: Node): Counterpart | undefined {
    const names = this.homeOf(node);
    const typing = names && typesOf(names).typingAround(node);
    if (!names || !typing) return undefined;
    const index = remembered(INDEXES, typing, () => ({
      nodes: groupBy(
        new Set([...typing.nodes, ...typing.wants.map((each) => each.node)]),
        ({ span }) => span,
      ),
      wants: groupBy(typing.wants, (each) => each.node),
    }));
    const old = index.nodes.get(node.span)?.find((each) => isLike(each, node));
    return (
      old && {
        names,
        typing,
        node: old,
        wants: index.wants.get(old) ?? [],
        isUnfolded: node.span.generatedBy !== undefined,
      }
    );
  }

  /** For each child of a kept node, the code that stood in its place. */
  replacedBy(parent: Node): Map<Node, Counterpart | undefined> {
    const part = this.isKept(parent) ? this.before.partAround(parent) : undefined;
    const now = children(parent);
    if (!part || now.every((child) => this.isKept(child) && this.of(child))) return new Map();
    const old = findFirst(part, parent.kind, ({ span }) => span === parent.span);
    const was = old ? children(old) : [];
    return new Map(was.length === now.length ? now.map((child, at) => [child, this.of(was[at])]) : []);
  }
}
