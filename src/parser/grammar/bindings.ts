import * as T from "../../lexer/tokens.js";
import type { Decl, Expr, GRHS, RdrName } from "../../syntax/nodes/index.js";
import { clauseOnDemand } from "../bodies.js";
import { refuse, unexpected, warn } from "../complaints.js";
import { type RightSide, signedName, toBinding, toSignedPattern } from "../convert/bindings.js";
import { toPattern } from "../convert/patterns.js";
import { cursor } from "../cursor.js";
import { action, choice, isRecording, many, option, type Production, rule, take } from "../dsl.js";
import { macroAmong } from "../macro-uses.js";
import { ENDS_ITEM } from "../recovery.js";
import { finish, firstOf, here, NONE, spanOf, tight } from "../spans.js";
import { multiplicityAnnotation } from "./atomic-types.js";
import { localDeclarations } from "./declarations.js";
import { expression, infixExpression } from "./expressions.js";
import { separator, whereBlock } from "./lists.js";
import { declared, name } from "./names.js";
import { guards } from "./statements.js";
import { signature } from "./types.js";

// | g = e | h = f
function guarded(sign: T.Token): Production<readonly GRHS[]> {
  const one = (): GRHS => {
    const first = take(T.Bar);
    const conditions = guards();
    take(sign);
    const body = expression();
    return { kind: "GRHS", span: finish(first), guards: conditions, body };
  };
  return rule(() => {
    const all = [one()];
    many(0, () => all.push(one()));
    return tight(all);
  });
}

// = e where ...    | g = e where ...
function rightSide(sign: T.Token, withGuards: Production<readonly GRHS[]>): Production<RightSide> {
  const unguarded = (): readonly GRHS[] => {
    const first = take(sign);
    const body = expression();
    // GHC files a clause's `=` under the clause, but an alternative's arrow under its right side.
    const span = sign === T.Equals ? spanOf(first, here() - 1) : finish(first);
    return [{ kind: "GRHS", span, guards: NONE, body }];
  };
  const bodies = choice(sign.LABEL ?? "", () => [unguarded, withGuards]);
  return rule(() => ({ rhs: bodies(), decls: whereBlock(0, localDeclarations) }));
}

export const guardedAlternatives = guarded(T.RightArrow);
export const alternativeSide = rightSide(T.RightArrow, guardedAlternatives);
export const guardedBodies = guarded(T.Equals);
export const clauseSide = rightSide(T.Equals, guardedBodies);

/** An expression that stands alone as a declaration is a Template Haskell splice. */
const toSplice = action((expr: Expr, atTopLevel: boolean): Decl => {
  if (!atTopLevel || !ENDS_ITEM.has(cursor.next)) unexpected("‘=’");
  const { span } = expr;
  if (expr.kind === "HsSpliceE") return { kind: "SpliceDecl", span, splice: expr.splice };
  const reason =
    "this declaration has no ‘=’, so it is read as a splice, which needs the TemplateHaskell extension";
  const isHole = expr.kind === "HsLit" && expr.text.startsWith("#");
  if (!cursor.source.extensions.TemplateHaskell && !isHole) {
    if (macroAmong(firstOf(expr), firstOf(expr))) refuse(reason, span);
    warn(reason, span);
  }
  return { kind: "SpliceDecl", span, splice: { kind: "HsUntypedSplice", span, bare: true, expr } };
});

const toImplicitBinding = action((left: Expr & { name: string }, { rhs, decls }: RightSide): Decl => {
  if (decls.length > 0 || rhs[0].guards.length > 0)
    refuse("an implicit parameter takes no guards and no ‘where’", left.span);
  return { kind: "IPBind", span: finish(firstOf(left)), name: left.name, expr: rhs[0].body };
});

function bindingOf(left: Expr): Decl {
  const clause = isRecording() ? undefined : clauseOnDemand(left, clauseSide);
  return clause ? { kind: "FunBind", span: clause.span, matches: [clause] } : toBinding(left, clauseSide());
}

// f x = e    p = e    f, g :: t    x :: t = e
function valueDeclaration(atTopLevel: boolean): Production<Decl> {
  return rule(() => {
    const left = infixExpression();

    const first = firstOf(left);
    const binding = (): Decl =>
      left.kind === "HsIPVar" ? toImplicitBinding(left, clauseSide()) : bindingOf(left);
    const signed = (): Decl => {
      const type = signature();
      const side = option(3, clauseSide);
      if (!side) return { kind: "TypeSig", span: finish(first), names: [signedName(left)], type };
      const pattern = toSignedPattern(left, type);
      return { kind: "PatBind", span: finish(first), pattern, ...side };
    };
    const sharedSignature = (): Decl => {
      const names: RdrName[] = [signedName(left)];
      const another = (): void => {
        separator(T.Comma, names.at(-1));
        names.push(declared(name()));
      };
      another();
      many(0, another);
      const type = signature();
      return { kind: "TypeSig", span: finish(first), names: tight(names), type };
    };
    return (
      option(0, binding) ?? option(1, signed) ?? option(2, sharedSignature) ?? toSplice(left, atTopLevel)
    );
  });
}

export const topLevelValue = valueDeclaration(true);
export const localValue = valueDeclaration(false);

// %1 p = e
export function linearBinding(): Decl {
  const first = here();
  const multiplicity = multiplicityAnnotation();
  const pattern = toPattern(expression());
  const { rhs, decls } = clauseSide();
  return { kind: "PatBind", span: finish(first), multiplicity, pattern, rhs, decls };
}
