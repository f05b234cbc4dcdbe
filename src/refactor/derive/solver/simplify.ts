import { libraryType } from "../library/index.js";
import { refuse } from "../refusal.js";
import type { DerivingRequest } from "../requests.js";
import { flatten, impliedBy } from "../types/classes.js";
import { libraryName } from "../types/entity.js";
import { match } from "../types/match.js";
import type { Constant, Module, Term } from "../types/model.js";
import {
  areDistinctVariables,
  argumentsOf,
  freeVariables,
  keyOf,
  substitute,
  subterms,
  variable,
} from "../types/term.js";
import { describe } from "../types/write.js";
import { findInstance, findOrphanInstance, type Instance } from "./instances.js";

/** GHC's default for -freduction-depth. */
const MAX_DEPTH = 200;
/** Instances that make a constraint grow can double it at each step, long before the depth runs out. */
const MAX_KEY_LENGTH = 50_000;

/** The classes of which the library's tables list every instance that their types have. */
const FULLY_LISTED = new Set("Eq Ord Show Read Enum Bounded Ix Functor Foldable Traversable".split(" "));

/** The context of a derived instance, as far as it is known. */
export type ContextSoFar = (request: DerivingRequest) => readonly Term[];

/** Whether the want of an instance shows that there is none, rather than that it is out of sight. */
function seesAllInstances({ entity, args }: Constant): boolean {
  const [type] = args;
  if (!FULLY_LISTED.has(libraryName(entity)) || type?.form !== "constant") return false;
  if (type.entity.origin !== "project") return type.entity.origin === "library";
  const { decl, home } = type.entity;
  const mayHideInstances = home.decls.some(({ kind }) => kind === "SpliceDecl" || kind === "Unparsed");
  return decl.kind === "DataDecl" && !mayHideInstances && home.all.of(home.scope.file).length === 1;
}

/** `Typeable (f a)` comes to `Typeable f` and `Typeable a`. */
function typeableParts(type: Term): Term[] {
  const head = type.form === "variable" ? [variable(type.name)] : [];
  return [...head, ...argumentsOf(type)].map((part) => libraryType("Typeable", part));
}

/** GHC infers `Eq (f a)` and `Eq (f (g a))`, but neither `Eq (f (f a))` nor `Eq (f Int)`. */
function areUnrepeatedVariables(types: readonly Term[]): boolean {
  const parts = types.flatMap(subterms);
  const names = new Set(parts.flatMap((part) => (part.form === "variable" ? part.name : [])));
  return parts.length > 0 && names.size === parts.length;
}

/** Reduces constraints by instances until only those on variables are left. */
class Simplifier {
  constructor(
    private readonly module: Module,
    private readonly contextSoFar: ContextSoFar,
  ) {}

  run(wanted: readonly Term[]): Term[] {
    const inert: Term[] = [];
    // A constraint that comes up again is taken as solved, as it is in a recursive dictionary.
    const seen = new Set<string>();
    const work = flatten(wanted).map((goal) => ({ goal, depth: 0, origin: goal }));
    for (const { goal, depth, origin } of work) {
      const key = keyOf(goal);
      if (seen.has(key)) continue;
      seen.add(key);
      if (depth > MAX_DEPTH || key.length > MAX_KEY_LENGTH)
        refuse(`the reduction of ${describe(origin)} does not end`);
      const subgoals = this.reduce(goal);
      if (subgoals) work.push(...flatten(subgoals).map((each) => ({ goal: each, depth: depth + 1, origin })));
      else inert.push(goal);
    }
    return inert;
  }

  /** What a constraint comes to in one step, or undefined if it belongs in the context. */
  private reduce(goal: Term): readonly Term[] | undefined {
    if (goal.form !== "constant") return this.withoutInstance(goal);
    const isSimple = goal.entity.id !== "~" && areUnrepeatedVariables(goal.args);
    if (libraryName(goal.entity) === "Typeable" && !areDistinctVariables(goal.args))
      return goal.args.flatMap(typeableParts);
    const isClosed = freeVariables(goal).length === 0;
    // The module compiles, so a constraint with no variables holds, unless it plainly cannot.
    if (isClosed && !seesAllInstances(goal)) return [];
    const instance =
      findInstance(goal, this.module) ?? (isSimple ? undefined : findOrphanInstance(goal, this.module));
    if (!instance) return isSimple ? undefined : this.withoutInstance(goal);
    return isClosed && "request" in instance ? [] : this.premises(instance, goal);
  }

  private premises(instance: Instance, goal: Term): Term[] {
    const context = "request" in instance ? this.contextSoFar(instance.request) : instance.context;
    const bindings = match(instance.head, goal) ?? new Map<string, Term>();
    if (freeVariables(...context).some((name) => !bindings.has(name))) {
      refuse(`the instance for ${describe(goal)} has a type variable that only its context mentions`);
    }
    return context.map((constraint) => substitute(constraint, bindings));
  }

  private withoutInstance(goal: Term): never {
    const type = argumentsOf(goal).at(-1);
    const isFamily =
      type?.form === "constant" && type.entity.origin === "project" && type.entity.decl.kind === "FamDecl";
    if (goal.form === "constant" && goal.entity.id !== "~" && type?.form === "constant" && !isFamily) {
      refuse(`no instance is known for ${describe(goal)}`);
    }
    return refuse(
      `it needs the context ${describe(goal)}, which only a standalone deriving declaration can give`,
    );
  }
}

/** The constraints on variables that the wanted ones come to. Refuses any other that cannot be solved. */
export function simplify(wanted: readonly Term[], module: Module, contextSoFar: ContextSoFar): Term[] {
  return new Simplifier(module, contextSoFar).run(wanted);
}

/** Drops each constraint that another implies through its superclasses. */
export function withoutImplied(context: readonly Term[]): Term[] {
  let kept = [...context];
  for (const constraint of context) {
    if (!kept.includes(constraint)) continue;
    const implied = impliedBy(constraint);
    kept = kept.filter((other) => other === constraint || !implied.has(keyOf(other)));
  }
  return kept;
}
