// A variable that a pattern or a `let` binds is `infixl 9`, or as declared beside it, whatever it hides.

import { declaredFixity, DEFAULT_FIXITY, type Fixity } from "../syntax/fixity.js";
import type { Node, RdrName } from "../syntax/nodes/index.js";
import { SourceMemo } from "../syntax/source-memo.js";
import type { Source } from "../syntax/source.js";
import { SourceSpan } from "../syntax/span.js";
import { hasSort } from "../traverse/sorts.js";
import { lookupLocal, partAt, walkNames, walkPart } from "./analysis.js";
import type { LocalBinder } from "./environment.js";

const bySource = new SourceMemo<Source, LocalFixities>();

/** The fixities of the local variables in what was parsed from one text. It looks only where it is asked. */
export class LocalFixities {
  private readonly parts: readonly Node[];
  private readonly found = new Map<Node, ReadonlyMap<number, readonly [name: string, fixity: Fixity]>>();

  constructor(
    source: Source,
    private readonly roots: readonly Node[],
  ) {
    this.parts = roots.length === 1 && roots[0].kind === "HsModule" ? roots[0].decls : roots;
    bySource.set(source, this);
  }

  /** The name that a node was parsed with, and its fixity, if it was local where it was parsed. */
  static of({ span }: RdrName): readonly [name: string, fixity: Fixity] | undefined {
    return span instanceof SourceSpan ? bySource.get(span.source)?.at(span.startOffset) : undefined;
  }

  partAround({ span }: Node): Node | undefined {
    return partAt(this.parts, span.startOffset);
  }

  private at(offset: number): readonly [string, Fixity] | undefined {
    const part = partAt(this.parts, offset);
    if (!part) return undefined;
    const found = this.found.get(part) ?? this.search(part);
    this.found.set(part, found);
    return found.get(offset);
  }

  private search(part: Node): Map<number, readonly [string, Fixity]> {
    const isFragment = this.parts === this.roots && !hasSort(part, "declaration");
    const walk = (isFragment ? walkNames : walkPart)(part, () => undefined);
    const declared = new Map<LocalBinder | undefined, Fixity>();
    for (const [index, node] of walk.nodes.entries()) {
      if (node.kind !== "FixitySig") continue;
      for (const { name } of node.names)
        declared.set(walk.environments[index].lookup(name, "value").binder, declaredFixity(node));
    }
    const found = new Map<number, readonly [string, Fixity]>();
    for (const occurrence of walk.occurrences) {
      const { name, role } = occurrence;
      const binder = role === "use" ? lookupLocal(occurrence).binder : undefined;
      if (binder) found.set(name.span.startOffset, [name.name, declared.get(binder) ?? DEFAULT_FIXITY]);
    }
    return found;
  }
}
