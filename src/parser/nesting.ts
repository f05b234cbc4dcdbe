// An operator may be bound or defined below its use, so the parser nests by what it knows so far, and checks
// afterwards. In the rare text where it was wrong, it parses again.

import type { ParsedSource } from "../annotations/parsed-source.js";
import { FixityScope, NO_HEADER } from "../scope/fixities.js";
import { LocalFixities } from "../scope/local-fixities.js";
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

  constructor(
    private readonly source: ParsedSource,
    private readonly declared: ReadonlyMap<string, Fixity>,
    /** By offset: what the first parse got wrong. */
    private readonly corrections?: ReadonlyMap<number, Fixity>,
  ) {
    this.scope = new FixityScope(source.options, NO_HEADER, declared);
  }

  /** The header's imports may still be growing: they are not read before the first declaration. */
  enterModule(header: ModuleHeader): void {
    this.scope = new FixityScope(this.source.options, header, this.declared);
  }

  fixityOf(name: RdrName, namespace: Namespace): Fixity {
    const corrected = this.corrections?.get(name.span.startOffset);
    if (corrected) return corrected;
    const certain = this.scope.ofDefinition(name, namespace);
    const fixity = certain ?? this.scope.likeliest(name, namespace);
    this.choices.push({ name, namespace, fixity, isGuess: !certain });
    return fixity;
  }

  /** Gives the source its fixities, and returns the corrections that the finished trees call for. */
  settle(roots: readonly Node[]): Map<number, Fixity> {
    const [root] = roots;
    const scope = root?.kind === "HsModule" ? this.scope.forModule(root) : this.scope;
    const locals = new LocalFixities(this.source, roots);
    this.source.fixities = scope;
    const bound = this.partsThatBind(locals);
    const corrections = new Map<number, Fixity>();
    for (const { name, namespace, fixity, isGuess } of this.choices) {
      const parts = name.qualifier ? undefined : bound.get(name.name);
      const isVariable = namespace === "value" && !name.qualifier && !isConstructorName(name.name);
      if (!parts && (isVariable || !isGuess || fixity === DEFAULT_FIXITY)) continue;
      const actual = parts?.has(locals.partAround(name))
        ? scope.resolve(name, namespace)
        : scope.likeliest(name, namespace);
      if (!sameFixity(actual, fixity)) corrections.set(name.span.startOffset, actual);
    }
    return corrections;
  }

  /** For each operator that was nested, the top-level declarations that bind its name. */
  private partsThatBind(locals: LocalFixities): Map<string, Set<Node | undefined>> {
    const operators = new Set<string>();
    for (const { name } of this.choices) operators.add(name.name);
    const bound = new Map<string, Set<Node | undefined>>();
    for (const binder of operators.size > 0 ? this.binders : []) {
      if (operators.has(binder.name))
        bound.set(binder.name, (bound.get(binder.name) ?? new Set()).add(locals.partAround(binder)));
    }
    return bound;
  }
}
