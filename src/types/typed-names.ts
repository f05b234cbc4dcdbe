// The types of the variables and constructors in a module's terms, as text.

import { writtenSpan } from "../semantics/names/macros.js";
import type { Use } from "../semantics/names/use.js";
import { distinctBy } from "../syntax/collections.js";
import type { Kind, Node } from "../syntax/nodes/index.js";
import type { Span } from "../syntax/span.js";
import { findAll } from "../traverse/find.js";
import type { ModuleTypes } from "./infer/module.js";
import { unknownIn } from "./terms/declarations.js";
import type { Term, UnknownCause } from "./terms/model.js";
import { showType } from "./terms/show.js";

export interface TypedName {
  readonly span: Span;
  readonly name: string;
  /** As a person would write it. */
  readonly type: string;
  /** With synonyms and families reduced. `_` is an unknown part. */
  readonly expanded: string;
  /** Why a part is unknown. */
  readonly reason?: string;
  readonly cause?: UnknownCause;
}

function isInTerm({ occurrence: { role, namespace }, unspelt }: Use): boolean {
  return !unspelt && namespace === "value" && (role === "use" || role === "binder");
}

const WITHOUT_TERMS: ReadonlySet<Kind> = new Set([
  "DataDecl",
  "DataFamInstDecl",
  "TypeSig",
  "PatSynSig",
  "SynDecl",
  "FamDecl",
  "TyFamInstDecl",
  "DerivDecl",
  "ForeignImport",
  "ForeignExport",
  "CompleteMatchSig",
  "StandaloneKindSig",
  "DefaultDecl",
]);

export function describeType(types: ModuleTypes, term: Term): Omit<TypedName, "span" | "name"> {
  const expanded = types.solver.reducer.expanded(term);
  const unknown = unknownIn(expanded);
  const type = showType(term);
  return {
    type,
    expanded: expanded === term ? type : showType(expanded),
    ...(unknown && { reason: unknown.reason, cause: unknown.cause }),
  };
}

export function typedNamesIn(types: ModuleTypes, part: Node): TypedName[] {
  if (WITHOUT_TERMS.has(part.kind)) return [];
  const typing = types.typingOf(part);
  const quoted = new Set<Node>(
    findAll(part, "HsBracket").flatMap((bracket) =>
      bracket.quotation.kind === "VarBr" ? [] : findAll(bracket, ["HsVar", "VarPat"]).map(({ name }) => name),
    ),
  );
  const isListed = (use: Use): boolean =>
    !use.unspelt &&
    (typing.has(use.node) || (isInTerm(use) && (quoted.has(use.node) || typing.failure !== undefined)));
  const uses = distinctBy(types.names.usesIn(part).filter(isListed), ({ node }) => node);
  return uses.map(({ node, name }) => ({
    span: writtenSpan(node),
    name,
    ...describeType(types, typing.typeAt(node)),
  }));
}
