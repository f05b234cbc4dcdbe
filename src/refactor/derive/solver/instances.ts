import { Refusal } from "../../../syntax/errors.js";
import { type LibraryInstance, libraryInstance } from "../library/index.js";
import { memoized } from "../memo.js";
import { attempt, refuse } from "../refusal.js";
import { headOf, type DerivingRequest, requestsOf } from "../requests.js";
import { libraryName } from "../types/entity.js";
import { match, unifiable } from "../types/match.js";
import type { Constant, Module, Term } from "../types/model.js";
import { asForall } from "../types/read.js";
import { expand } from "../types/synonyms.js";
import { describe } from "../types/write.js";

/** An instance with its context, or one whose context has to be inferred first. */
export type Instance = LibraryInstance | { readonly head: Term; readonly request: DerivingRequest };

function derivedInstance(request: DerivingRequest): Instance {
  const head = expand(headOf(request));
  return request.context ? { head, context: request.context } : { head, request };
}

/** A module's instances, written and derived, by the id of their class. */
const instancesIn = memoized((module: Module): ReadonlyMap<string, readonly Instance[]> => {
  const written = module.decls.flatMap((decl) => {
    if (decl.kind !== "ClsInstDecl") return [];
    const { context, body } = asForall(module.read(decl.type));
    return attempt(() => ({ head: expand(body), context }));
  });
  const byClass = new Map<string, Instance[]>();
  for (const instance of [
    ...written,
    ...requestsOf(module).map((each) => attempt(() => derivedInstance(each))),
  ]) {
    if (instance instanceof Refusal || instance.head.form !== "constant") continue;
    const { id } = instance.head.entity;
    const others = byClass.get(id);
    if (others) others.push(instance);
    else byClass.set(id, [instance]);
  }
  return byClass;
});

function headsIn(goal: Constant): Constant[] {
  return [goal, ...goal.args].filter((term) => term.form === "constant");
}

/** The instances that could apply, from the modules of the class and the types, and from the library. */
function nearbyInstances(goal: Constant, module: Module): Instance[] {
  const heads = headsIn(goal);
  const homes = heads.flatMap(({ entity }) => (entity.origin === "project" ? entity.home : []));
  const type = goal.args.at(-1);
  const typeName = type?.form === "constant" ? libraryName(type.entity) : "";
  return [
    ...[...new Set([module, ...homes])].flatMap((home) => instancesIn(home).get(goal.entity.id) ?? []),
    ...[libraryInstance(libraryName(goal.entity), typeName) ?? []].flat(),
  ];
}

/** The instances from any other module that names both the class and the type. */
function orphanInstances(goal: Constant, module: Module): Instance[] {
  const names = headsIn(goal).flatMap(({ entity: { name } }) => (/^\p{L}/u.test(name) ? name : []));
  return module.all.model.files.all
    .filter((file) => !file.isBoot && names.every((name) => file.mentions(name)))
    .flatMap((file) => module.configurationsOf(file).slice(0, 1))
    .flatMap((home) => instancesIn(home).get(goal.entity.id) ?? []);
}

/** The one instance that GHC would commit to, if any matches. */
function choose(goal: Constant, instances: readonly Instance[]): Instance | undefined {
  const matching = instances.filter(({ head }) => match(head, goal));
  if (matching.length === 0) return undefined;
  const best = matching.find((each) => matching.every((other) => match(other.head, each.head)));
  const mayYetMatch = instances.some((each) => !matching.includes(each) && unifiable(each.head, goal));
  return best && !mayYetMatch ? best : refuse(`several instances overlap for ${describe(goal)}`);
}

export function findInstance(goal: Constant, module: Module): Instance | undefined {
  return choose(goal, nearbyInstances(goal, module));
}

export function findOrphanInstance(goal: Constant, module: Module): Instance | undefined {
  return choose(goal, orphanInstances(goal, module));
}
