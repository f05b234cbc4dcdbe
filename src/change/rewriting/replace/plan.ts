import { bindersOf } from "../../../scope/index.js";
import { libraryDefinition } from "../../../semantics/library/index.js";
import { qualifiedName } from "../../../syntax/names.js";
import type { Node, RdrName } from "../../../syntax/nodes/index.js";
import { soleName } from "../../../syntax/sole-name.js";
import { children, findFirst } from "../../../traverse/index.js";
import { hasSort } from "../../../traverse/sorts.js";
import { extensionLeftBehind } from "../../extensions.js";
import type { Obstacle, Speller } from "../../speller.js";
import { BUILT, unparenthesized } from "../forms.js";
import { type RuleMatch, templateNodes } from "../match/match.js";
import type { MatchedModule } from "../match/target.js";
import { areApart, callOf } from "../rules/apart.js";
import { findDeclaration } from "../rules/declared-rules.js";
import type { RuleOrigin } from "../rules/rule.js";
import { Shapes } from "../rules/shapes.js";
import type { GlobalName, RuleSide } from "../rules/template.js";
import { CaptureCheck, type HolePlacement, placementsOf, wouldShadow } from "./capture.js";
import { newRecursion } from "./recursion.js";
import { type RuleSpelling, spellInRule } from "./spelling.js";

/** Where a rule has matched. */
export interface MatchPlace {
  /** The node to replace, or the first of the statements. */
  readonly node: Node;
  /** Nearest first, and without the inner links of a chain. */
  readonly ancestors: readonly Node[];
  /** The statements after the matched ones. */
  readonly following: readonly Node[];
}

/** A replacement that is known to be safe. */
export interface RewritePlan {
  readonly match: RuleMatch;
  readonly right: RuleSide;
  readonly placements: readonly HolePlacement[];
  /** How to write each name that the right side takes from outside. */
  readonly spellings: ReadonlyMap<RdrName, RuleSpelling>;
  /** The type variables in scope, which would capture those that a declaration's own signatures leave open. */
  readonly typeVariables: readonly string[];
  /** Whether a variable of this name would hide something at the match, or be hidden by one after it. GHC warns of both. */
  readonly shadows: (name: string) => boolean;
  /** Whether the usual `$` is in scope. Few replacements ask, and the answer needs every local name. */
  readonly hasDollar: () => boolean;
}

/** The arrows of a constructor's signature are syntax, for which no synonym can stand. */
function isSignatureSpine({ kind }: Node): boolean {
  return kind === "HsFunTy" || kind === "HsForAllTy" || kind === "HsQualTy";
}

/** Whether a site is in a place that states something about code, and so must keep its form. */
function isOffLimits(
  target: MatchedModule,
  { rule: { origin } }: RuleMatch,
  { node, ancestors }: MatchPlace,
): boolean {
  const own =
    origin?.names.scope.file === target.scope.file
      ? findDeclaration(target.names.module, origin.declared)
      : undefined;
  const foldsType = origin?.isBackward && origin.declaration.kind === "SynDecl";
  return ancestors.some((above, index) => {
    const below = ancestors[index - 1] ?? node;
    if (above === own) return true;
    if (above.kind === "ConDeclGADT") return [node, ...ancestors.slice(0, index)].every(isSignatureSpine);
    if (above.kind === "HsRule") return below === above.left;
    if (above.kind === "ClsInstDecl" || above.kind === "DerivDecl") return foldsType && below === above.type;
    return above.kind === "SpecSigE";
  });
}

/** A `do` block must end in an expression. */
function breaksBlock(right: RuleSide, { node, ancestors, following }: MatchPlace): boolean {
  const [parent] = ancestors;
  if (right.sort !== "statements" || following.length > 0 || parent.kind !== "HsDo") return false;
  const before = parent.statements[parent.statements.findIndex((statement) => statement === node) - 1];
  return (templateNodes(right).at(-1) ?? before)?.kind !== "BodyStmt";
}

/** Only a name has type parameters to give `@T` to. */
function losesTypeArguments(right: RuleSide, { node, ancestors: [parent] }: MatchPlace): boolean {
  return parent.kind === "HsAppType" && parent.fn === node && !soleName(unparenthesized(right.root));
}

/** Whether an earlier clause of the function may be the one that this call takes. */
function mayTakeEarlierClause(
  target: MatchedModule,
  { rule: { earlier = [], origin }, code }: RuleMatch,
): boolean {
  if (!origin || earlier.length === 0) return false;
  const shapes = new Shapes(target.names, origin.names);
  const [, args] = callOf(code[0], (operator) => target.isDollar(operator));
  return earlier.some((patterns) => !areApart(patterns, args, shapes));
}

/** Why the right side of a declared rule would mean something else in another module, if it would. */
function leftBehind(
  { scope }: MatchedModule,
  right: RuleSide,
  origin: RuleOrigin | undefined,
): string | undefined {
  if (!origin || origin.names.scope.file === scope.file) return undefined;
  const { macros, scope: home } = origin.names;
  const macro = right.globals.find(({ name }) => macros.has(name.name));
  if (macro) return `the replacement uses the macro ${macro.name.name} of ${home.name}`;

  const extension = extensionLeftBehind(right.root, origin.names, scope.extensions);
  if (extension && scope.extensions.has(extension))
    return `the ${extension} extension would give the replacement another meaning`;
  return extension && `the replacement needs the ${extension} extension`;
}

/** Decides whether a match can be replaced, and how the names of the replacement are written there. */
export class Planner {
  constructor(
    private readonly target: MatchedModule,
    private readonly speller: Speller,
    /** Every name that some rule may bring in. */
    private readonly introducible: ReadonlySet<string>,
  ) {}

  /** Undefined where the rule does not apply; a refusal where it does, but the result could be wrong. */
  plan(match: RuleMatch, site: MatchPlace): RewritePlan | Obstacle | undefined {
    const { right } = match.rule;
    if (!right || isOffLimits(this.target, match, site) || mayTakeEarlierClause(this.target, match))
      return undefined;
    const placements = placementsOf(match, right, site.following);
    const check = new CaptureCheck(this.target, match, right, placements);
    if (check.losesVariable()) return undefined;
    const refused = this.objection(match, right, site);
    if (refused) return { refused };
    const spellings = this.spellings(match, right, site);
    if ("refused" in spellings) return spellings;
    const written = [...spellings].flatMap(([{ name }, { qualifier }]) => (qualifier ? [] : name));
    const hider = check.hidingVariable(written, this.introducible);
    if (hider !== undefined)
      return { refused: `the variable ${hider} would hide another ${hider} in the result` };
    if (check.feedsWildcard()) return { refused: "a record wildcard could pick up a variable of the rule" };
    const { scope, names } = this.target;
    const hasSignature = match.rule.origin && findFirst(right.root, ["TypeSig", "ExprWithTySig", "SigPat"]);
    const typeVariables = hasSignature ? [...names.localsAt(site.node, "type").keys()] : [];
    const hasDollar = (): boolean =>
      !names.localAt(site.node, "$") &&
      scope
        .lookupInValidCode({ name: "$" }, "value")
        .some(({ id }) => id === libraryDefinition("Prelude", "$", "value")?.id);
    const isUnfolding = match.rule.origin?.isBackward === false;
    const shadows = (name: string): boolean => isUnfolding && wouldShadow(names, site.node, name);
    return { match, right, placements, spellings, typeVariables, shadows, hasDollar };
  }

  private objection(match: RuleMatch, right: RuleSide, site: MatchPlace): string | undefined {
    const operations = [site.node, ...match.spelt].filter(
      (node) => "operator" in node || node.kind === "ConPat",
    );
    const guessed = operations.flatMap((node) => this.target.doubtAbout(node) ?? []).at(0);
    const unknown = guessed ?? this.target.doubtIn(right, match.rule);
    if (unknown) return `the result depends on the fixity of ${unknown.name}, which is not known`;

    // What an unfolded call refers to, the call did too.
    const isUnfolding = match.rule.origin?.declaration.kind === "FunBind" && !match.rule.origin.isBackward;
    const recursive = !isUnfolding && newRecursion(match.rule.left, right, site.ancestors);
    if (recursive) return `the definition of ${recursive} would refer to itself`;
    if (losesTypeArguments(right, site)) return "the replacement cannot take the type arguments that follow";
    if (
      match.rule.origin &&
      this.target.scope.extensions.has("RebindableSyntax") &&
      findFirst(right.root, "HsIf", ({ span }) => span === BUILT)
    )
      return "under RebindableSyntax, an `if` does not mean what the guards do";
    if (breaksBlock(right, site)) return "the do block would not end in an expression";
    return match.rule.origin?.obstacle ?? leftBehind(this.target, right, match.rule.origin);
  }

  private spellings(
    match: RuleMatch,
    right: RuleSide,
    site: MatchPlace,
  ): Map<RdrName, RuleSpelling> | Obstacle {
    const spellings = new Map<RdrName, RuleSpelling>();
    const { target } = this;
    for (const global of right.globals) {
      const { name } = global.name;
      const matched = match.spellings.get(qualifiedName(global.name));
      const qualifiers = [...match.spellings.values()].flatMap(({ qualifier }) => qualifier ?? []);
      const spelling = matched
        ? { qualifier: matched.qualifier }
        : spellInRule(target.meaningOf(global, match.rule), match.rule, target, this.speller, qualifiers);
      if ("refused" in spelling) return spelling;
      const local = spelling.qualifier || global.isLabel ? undefined : this.localAt(site, global);
      if (local && local.span.startOffset !== target.meaningOf(global, match.rule).localAt)
        return {
          refused: `the replacement uses ${name}, which line ${local.span.startLine} binds to something else`,
        };
      spellings.set(global.name, spelling);
    }
    return spellings;
  }

  /** The local variable that hides a name at a site. A view pattern also sees the variables to its left. */
  private localAt(
    { node, ancestors }: MatchPlace,
    { name: { name }, namespace }: GlobalName,
  ): Node | undefined {
    const local = this.target.names.localAt(node, name, namespace);
    if (local || namespace === "type" || !hasSort(node, "pattern")) return local;
    const holder = ancestors.find((above) => !hasSort(above, "pattern") && above.kind !== "HsRecPatField");
    return children(holder ?? node)
      .filter((part) => hasSort(part, "pattern"))
      .flatMap(bindersOf)
      .find((binder) => binder.name === name && binder.span.startOffset < node.span.startOffset);
  }
}
