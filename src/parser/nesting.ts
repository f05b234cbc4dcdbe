// An operator may be bound or defined below its use, so the parser nests by what it knows so far, and checks
// afterwards. In the rare text where it was wrong, it parses again.

import type { ParsedSource } from "../annotations/parsed-source.js";
import { FixityScope, NO_HEADER } from "../scope/fixities.js";
import { LocalFixities } from "../scope/local-fixities.js";
import { remembered } from "../syntax/collections.js";
import { DEFAULT_FIXITY, type Fixity, type ModuleHeader, sameFixity } from "../syntax/fixity.js";
import { isConstructorName, type Namespace } from "../syntax/names.js";
import type { Node, RdrName } from "../syntax/nodes/index.js";

interface Choice {
  readonly name: RdrName;
  readonly namespace: Namespace;
  readonly fixity: Fixity;
  /** It went by the operator's spelling. */
  readonly isGuess: boolean;
}

/** The fixities by which one parse nests its operators. */
export class Nesting {
  /** Every variable, function, method and field that the text binds or declares. */
  readonly binders: RdrName[] = [];
  private readonly choices: Choice[] = [];
  private scope: FixityScope;
  private locals?: LocalFixities;
  /** By name, the binders that have been looked at. */
  private readonly bindersByName = new Map<string, RdrName[]>();

  constructor(
    private readonly source: ParsedSource,
    private readonly declared: ReadonlyMap<string, Fixity>,
    /** By offset: what the first parse got wrong. */
    private readonly corrected?: ReadonlyMap<number, Fixity>,
  ) {
    this.scope = new FixityScope(source.options, NO_HEADER, declared);
  }

  /** The header's imports may still be growing: they are not read before the first declaration. */
  enterModule(header: ModuleHeader): void {
    this.scope = new FixityScope(this.source.options, header, this.declared);
  }

  fixityOf(name: RdrName, namespace: Namespace): Fixity {
    const corrected = this.corrected?.get(name.span.startOffset);
    if (corrected) return corrected;
    const certain = this.scope.ofDefinition(name, namespace);
    const fixity = certain ?? this.scope.likeliest(name, namespace);
    this.choices.push({ name, namespace, fixity, isGuess: !certain });
    return fixity;
  }

  /** Gives the source its fixities, and returns the corrections that the finished trees call for. */
  settle(roots: readonly Node[]): Map<number, Fixity> {
    const [root] = roots;
    if (root?.kind === "HsModule") this.scope = this.scope.forModule(root);
    this.locals = new LocalFixities(this.source, roots);
    this.source.fixities = this.scope;
    const corrections = this.corrections();
    // Only a right side that is yet to be parsed can have use for them.
    if (this.source.unopened.size === 0) this.bindersByName.clear();
    return corrections;
  }

  /** By offset, the right fixity of each operator that was nested wrongly since this was last asked. */
  corrections(): Map<number, Fixity> {
    const { scope, bindersByName } = this;
    const locals = this.locals as LocalFixities;
    const choices = this.choices.splice(0);
    const wanted = this.source.unopened.size > 0 ? undefined : new Set(choices.map(({ name }) => name.name));
    for (const binder of this.binders.splice(0))
      if (wanted?.has(binder.name) ?? true) remembered(bindersByName, binder.name, () => []).push(binder);
    const parts = new Map<string, ReadonlySet<Node | undefined>>();
    const corrections = new Map<number, Fixity>();
    for (const { name, namespace, fixity, isGuess } of choices) {
      const binders = name.qualifier ? undefined : bindersByName.get(name.name);
      const isVariable = namespace === "value" && !name.qualifier && !isConstructorName(name.name);
      if (!binders && (isVariable || !isGuess || fixity === DEFAULT_FIXITY)) continue;
      const binding =
        binders &&
        remembered(parts, name.name, () => new Set(binders.map((each) => locals.partAround(each))));
      const actual = binding?.has(locals.partAround(name))
        ? scope.resolve(name, namespace)
        : scope.likeliest(name, namespace);
      if (!sameFixity(actual, fixity)) corrections.set(name.span.startOffset, actual);
    }
    return corrections;
  }
}
