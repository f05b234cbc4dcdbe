import { isConstructorName, isOperatorName } from "../syntax/names.js";
import type { IPBind } from "../syntax/nodes/declarations.js";
import type {
  ConPat,
  Decl,
  Node,
  Pat,
  PatternNode,
  RdrName,
  RecordCon,
  RecordWildcard,
  Stmt,
  Type,
} from "../syntax/nodes/index.js";
import { pushChildren } from "../traverse/children.js";

/** The `..` of a record pattern or construction. */
export interface Wildcard {
  readonly node: RecordWildcard;
  readonly record: ConPat | RecordCon;
}

/** The names that one construct brings into scope. */
export interface Bound {
  readonly values?: readonly RdrName[];
  readonly types?: readonly RdrName[];
  readonly wildcards?: readonly Wildcard[];
  readonly implicitParameters?: readonly IPBind[];
}

/** Whether a name in a type is a type variable. Operators in types are not. */
export function isTypeVariable({ name, qualifier }: Pick<RdrName, "name" | "qualifier">): boolean {
  return !qualifier && !isConstructorName(name) && !isOperatorName(name);
}

export function wildcardOf(record: ConPat | RecordCon): Wildcard | undefined {
  const last = record.fields?.at(-1);
  return last?.kind === "RecordWildcard" ? { node: last, record } : undefined;
}

function subpatterns(part: PatternNode): readonly PatternNode[] {
  switch (part.kind) {
    case "ListPat":
    case "TuplePat":
      return part.elements;
    case "OrPat":
      return part.alternatives;
    case "ConPat":
      return part.fields
        ? [...part.arguments, ...part.fields.filter((field) => field.kind === "HsRecPatField")]
        : part.arguments;
    default:
      return "pattern" in part && part.pattern ? [part.pattern] : [];
  }
}

/** The patterns and all patterns in them, left to right, without those inside view functions and splices. */
export function patternParts(patterns: readonly PatternNode[]): PatternNode[] {
  const parts: PatternNode[] = [];
  const pending = patterns.toReversed();
  for (let part = pending.pop(); part; part = pending.pop()) {
    parts.push(part);
    const inner = subpatterns(part);
    for (let index = inner.length - 1; index >= 0; index--) pending.push(inner[index]);
  }
  return parts;
}

/** The variable that this part of a pattern itself binds. */
export function variableOf(part: PatternNode): RdrName | undefined {
  if (part.kind === "HsRecPatField") return part.pattern ? undefined : part.name;
  return part.kind === "VarPat" || part.kind === "AsPat" || part.kind === "NPlusKPat" ? part.name : undefined;
}

export function boundByParts(parts: readonly PatternNode[]): Required<Pick<Bound, "values" | "wildcards">> {
  const bound: { values: RdrName[]; wildcards: Wildcard[] } = { values: [], wildcards: [] };
  for (const part of parts) {
    const variable = variableOf(part);
    const wildcard = part.kind === "ConPat" ? wildcardOf(part) : undefined;
    if (variable) bound.values.push(variable);
    if (wildcard) bound.wildcards.push(wildcard);
  }
  return bound;
}

/** The declarations and patterns whose names a run of statements hands on. */
export function bindingsOfStatements(statements: readonly Stmt[]): (Decl | Pat)[] {
  return statements.flatMap((statement): readonly (Decl | Pat)[] => {
    switch (statement.kind) {
      case "BindStmt":
        return [statement.pattern];
      case "LetStmt":
        return statement.decls;
      case "RecStmt":
        return bindingsOfStatements(statement.statements);
      case "ParStmt":
        return statement.branches.flatMap((branch) => bindingsOfStatements(branch.statements));
      default:
        return [];
    }
  });
}

/** The type variables in these nodes that no `forall` in them binds, each use in source order. */
export function freeTypeVariables(nodes: readonly Node[]): RdrName[] {
  const free: RdrName[] = [];
  const pending = nodes.toReversed();
  // The variables that are bound around each pending node.
  const around: (readonly string[])[] = nodes.map(() => []);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const outer = around.pop() ?? [];
    if (node.kind === "HsTyVar") {
      if (isTypeVariable(node.name) && !outer.includes(node.name.name)) free.push(node.name);
      continue;
    }
    const bound =
      node.kind === "HsForAllTy" ? [...outer, ...node.binders.map(({ name }) => name.name)] : outer;
    pushChildren(pending, node);
    while (around.length < pending.length) around.push(bound);
  }
  return free;
}

/** The class or family at the head of `forall a. C a => D [a]`. */
export function headOfType(type: Type): RdrName | undefined {
  for (;;) {
    if (type.kind === "HsTyVar") return type.name;
    if (type.kind === "HsOpTy") return type.operator.name;
    if (type.kind === "HsForAllTy" || type.kind === "HsQualTy") type = type.body;
    else if (type.kind === "HsAppTy" || type.kind === "HsAppKindTy") type = type.fn;
    else if (type.kind === "HsParTy" || type.kind === "HsKindSig") type = type.type;
    else return undefined;
  }
}
