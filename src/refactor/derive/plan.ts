import { sourceOf } from "../../annotations/index.js";
import { hasDirective } from "../../annotations/parsed-source.js";
import { exactPrint } from "../../exactprint/index.js";
import { macrosIn } from "../../semantics/names/macros.js";
import { Refusal } from "../../syntax/errors.js";
import type { Decl } from "../../syntax/nodes/index.js";
import { children } from "../../traverse/children.js";
import { findAll } from "../../traverse/index.js";
import { dataDeclarationsIn } from "../../types/environment/outline.js";
import { type DerivedInstance, writeInstance } from "./instance.js";
import type { DerivingModule } from "./module.js";
import { attempt } from "./refusal.js";
import { type DerivingRequest, requestsOf } from "./requests.js";

export interface DeriveStep {
  readonly request: DerivingRequest;
  readonly outcome: DerivedInstance | Refusal;
}

/** A name in a declaration that CPP would replace, by fields or classes that cannot be seen. */
function macroIn(host: Decl): string | undefined {
  const source = sourceOf(host);
  if (!source?.extensions.CPP) return undefined;
  const defined = macrosIn(source.text).map(({ name }) => name);
  const isMacro = (name: string): boolean =>
    defined.includes(name) || Boolean(source.options.defines?.[name]) || /^[A-Z]+(?:_[A-Z\d]+)+$/.test(name);
  return findAll(host, "HsTyVar")
    .map(({ name }) => name.name)
    .find(isMacro);
}

function obstacleIn(host: Decl): Refusal | undefined {
  // Conditionals among the deriving clauses are copied, but those in the type would change the instance's code.
  const [type] = host.kind === "ClsInstDecl" ? [] : dataDeclarationsIn(host);
  const last = type && children(type).findLast(({ kind }) => kind !== "HsDerivingClause");
  if (hasDirective(host, host.span.startOffset, (last ?? host).span.endOffset))
    return new Refusal(`the ${last ? "type" : "declaration"} has a CPP directive inside it`);
  const macro = macroIn(host);
  return macro ? new Refusal(`the declaration uses ${macro}, which looks like a CPP macro`) : undefined;
}

/** The outcome for a request that several configurations see: they must agree on it. */
function reconcile(first: DeriveStep["outcome"], second: DeriveStep["outcome"]): DeriveStep["outcome"] {
  if (first instanceof Refusal) return first;
  if (second instanceof Refusal) return second;
  if (exactPrint(first.instance) !== exactPrint(second.instance))
    return new Refusal("its code would differ between CPP configurations");
  return {
    ...first,
    imports: [...first.imports, ...second.imports],
    extensions: [...first.extensions, ...second.extensions],
  };
}

/** What becomes of each chosen request in the configurations of one file, by the offset of the request. */
export function planFile(
  configurations: readonly DerivingModule[],
  isChosen: (request: DerivingRequest) => boolean,
): Map<number, DeriveStep> {
  const obstacles = new Map<number, Refusal>();
  for (const host of configurations.flatMap(({ decls }) => decls)) {
    const obstacle =
      host.kind === "DerivDecl" || dataDeclarationsIn(host).length > 0 ? obstacleIn(host) : undefined;
    if (obstacle) obstacles.set(host.span.startOffset, obstacle);
  }
  const steps = new Map<number, DeriveStep>();
  for (const request of configurations.flatMap(requestsOf).filter(isChosen)) {
    const offset = request.node.span.startOffset;
    const expansion = attempt(() => writeInstance(request));
    const outcome =
      expansion instanceof Refusal ? expansion : (obstacles.get(request.host.span.startOffset) ?? expansion);
    const earlier = steps.get(offset);
    steps.set(offset, { request, outcome: earlier ? reconcile(earlier.outcome, outcome) : outcome });
  }
  return new Map([...steps].sort(([a], [b]) => a - b));
}
