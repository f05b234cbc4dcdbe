import { hasDirective } from "../../annotations/parsed-source.js";
import { withExtensions } from "../../change/extensions.js";
import { withImports } from "../../change/imports.js";
import type { Decl, DerivDecl, HsDerivingClause, HsModule, Node } from "../../syntax/nodes/index.js";
import { requestBehind } from "./guards.js";
import type { DerivedInstance } from "./instance.js";

/** The instances to write, by the offset of the class or standalone declaration that each replaces. */
export type Expansions = ReadonlyMap<number, DerivedInstance>;

/** Declarations that belong with the type above them, so that its instances go below them. */
const COMPANIONS = new Set(["FixitySig", "RoleAnnotDecl", "CompleteMatchSig"]);

/** The span keeps the declaration's place and comments, even if other instances come before it. */
function inPlaceOf(
  { span, type, overlap, warning }: DerivDecl,
  { instance, keepsType }: DerivedInstance,
): Decl {
  return { ...instance, span, overlap, warning, type: keepsType ? type : instance.type };
}

/** What has been done to the text for the clauses that have CPP conditionals in or around them. */
export interface Conditions {
  readonly originalOffset: (offset: number) => number;
  /** The starts of the clauses that stay even if they are empty. */
  readonly openClauses: ReadonlySet<number>;
  /** The requests whose instances have a stand-in. */
  readonly standIns: ReadonlySet<number>;
}

class Application {
  /** The offsets of the requests met so far. */
  private readonly used: number[] = [];

  constructor(
    private readonly expansions: Expansions,
    private readonly conditions: Conditions,
  ) {}

  declarations(decls: readonly Decl[]): Decl[] {
    const result: Decl[] = [];
    let pending: Decl[] = [];
    decls.forEach((decl, index) => {
      const awaited = this.expansions.get(requestBehind(decl) ?? -1);
      if (awaited) {
        result.push({ ...awaited.instance, span: decl.span });
        return;
      }
      const replacement = decl.kind === "DerivDecl" ? this.take(decl) : undefined;
      const count = this.used.length;
      result.push(
        decl.kind === "DerivDecl" && replacement ? inPlaceOf(decl, replacement) : this.withoutExpanded(decl),
      );
      for (const offset of this.used.slice(count))
        if (!this.conditions.standIns.has(offset))
          pending.push((this.expansions.get(offset) as DerivedInstance).instance);
      const next = decls.at(index + 1);
      if (next && COMPANIONS.has(next.kind) && !hasDirective(decl, decl.span.endOffset, next.span.endOffset))
        return;
      result.push(...pending);
      pending = [];
    });
    return result;
  }

  private take({ span }: Node): DerivedInstance | undefined {
    const offset = this.conditions.originalOffset(span.startOffset);
    const expansion = this.expansions.get(offset);
    if (expansion) this.used.push(offset);
    return expansion;
  }

  private withoutExpanded(decl: Decl): Decl {
    const count = this.used.length;
    let edited = decl;
    if (decl.kind === "ClsInstDecl") {
      edited = { ...decl, decls: decl.decls.map((inner) => this.withoutExpanded(inner)) };
    } else if (decl.kind === "DataDecl" || decl.kind === "DataFamInstDecl") {
      edited = { ...decl, derivings: decl.derivings.flatMap((clause) => this.remainder(clause)) };
    }
    return this.used.length > count ? edited : decl;
  }

  private remainder(clause: HsDerivingClause): HsDerivingClause[] {
    const classes = clause.classes.filter((each) => !this.take(each));
    if (classes.length === clause.classes.length) return [clause];
    const { openClauses, originalOffset } = this.conditions;
    return classes.length > 0 || openClauses.has(originalOffset(clause.span.startOffset))
      ? [{ ...clause, classes, parenthesized: true }]
      : [];
  }
}

/** Puts the instances into one configuration of a module, with the imports and pragmas that they need. */
export function applyExpansions(module: HsModule, expansions: Expansions, conditions: Conditions): HsModule {
  const application = new Application(expansions, conditions);
  const decls = application.declarations(module.decls);
  if (expansions.size === 0) return module;
  // Imports and pragmas go outside every #if, so each configuration gets those of all.
  const all = [...expansions.values()];
  const imported = withImports(
    { ...module, decls },
    all.flatMap(({ imports }) => imports),
  );
  return withExtensions(
    imported,
    all.flatMap(({ extensions }) => extensions),
  );
}
