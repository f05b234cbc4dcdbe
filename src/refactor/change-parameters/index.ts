// pad :: Int -> String -> String         pad :: String -> Int -> String
// pad n s = ...                      →   pad s n = ...
// a = pad 3 "a"                          a = pad "a" 3
// b = map (pad 1)                        b = map (`pad` 1)

import { ChangeSet } from "../../change/change-set.js";
import { withExtensions } from "../../change/extensions.js";
import { requireGiven } from "../../change/modules.js";
import type { Project, ProjectChange } from "../../change/project.js";
import { changeOfProject, type ProjectRefactoring } from "../../change/refactoring/index.js";
import { NAME_PARAMETER, namespaceOption } from "../../change/refactoring/parameters.js";
import { unparenthesized } from "../../change/rewriting/forms.js";
import { whyShared } from "../../change/rewriting/rules/shared-values.js";
import { orUnsound } from "../../change/sound-steps.js";
import { writtenText } from "../../edit/header/placement.js";
import type { ProjectFile } from "../../project/file.js";
import { type Definition, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { signatureIn } from "../../semantics/places.js";
import { outsideUses } from "../../semantics/search/outside-uses.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal, SourceError, wrongRequest } from "../../syntax/errors.js";
import type { HsAppType } from "../../syntax/nodes/expressions.js";
import type { Pat } from "../../syntax/nodes/patterns.js";
import type { Span } from "../../syntax/span.js";
import { findFirst } from "../../traverse/find.js";
import { typesOf } from "../../types/index.js";
import { useFilter } from "../../types/search/references.js";
import { type FilePlace, findTarget, requireOneVariant } from "../../types/search/target.js";
import { splitForall, withoutSynonyms } from "../../types/terms/declarations.js";
import { parameterAction } from "./action.js";
import { ParameterEdit } from "./module-edit.js";
import { arrowsOf, type ParameterChange, type ParameterRequest, Plan } from "./plan.js";

export type { ParameterChange };

/** The field that the change takes from its last constructor. */
function fieldThatGoes({ model, definition, removedField }: Plan): Definition | undefined {
  if (removedField === undefined) return undefined;
  const file = definition.file as ProjectFile;
  const others = model
    .summariesOf(file)
    .flatMap(({ definitions }) => definitions)
    .filter(({ name, parent }) => parent === definition.parent && name !== definition.name);
  const isShared =
    definition.sort === "constructor" && others.some(({ fields }) => fields?.includes(removedField));
  return isShared
    ? undefined
    : model
        .definedIn(file, removedField)
        .find(
          ({ sort, parent }) =>
            sort === "field" && (parent === definition.parent || parent === definition.name),
        );
}

function givesTypeArguments({ definition }: Plan, names: ModuleNames): boolean {
  const isCall = ({ fn }: HsAppType): boolean =>
    fn.kind === "HsVar" &&
    fn.name.name === definition.name &&
    isAmong(definition, names.useOf(fn.name)?.definitions ?? []);
  return names.partsThatMayUse([definition.name]).some((part) => findFirst(part, "HsAppType", isCall));
}

/** A parameter before a synonym such as `Lens' s a` puts its `forall` right of an arrow. */
function needsHigherRank({ added, count, home: { names, ancestors }, definition }: Plan): boolean {
  const signature = signatureIn(
    ancestors.find((each) => each.kind !== "Match" && "decls" in each),
    definition.name,
  );
  if (!added || count > 0 || !signature) return false;
  const { body } = splitForall(typesOf(names).reader.signature(signature));
  return (
    arrowsOf(signature).length === 0 &&
    withoutSynonyms(body).form === "forall" &&
    !names.scope.extensions.has("RankNTypes")
  );
}

function warningsOn({ definition, places, count, home }: Plan): SourceError[] {
  const [, holder] = home.ancestors;
  const classes =
    "derivings" in holder ? holder.derivings.flatMap((clause) => clause.classes.map(writtenText)) : [];
  const ordered =
    places.length === count ? classes.filter((name) => name !== "Eq" && name !== "Typeable") : [];
  return ordered.length > 0
    ? [
        new SourceError(
          `what is derived for ${ordered.join(", ")} follows the new order`,
          definition.span as Span,
        ),
      ]
    : [];
}

/** A clause's patterns are tried from the left, so one that fails spares those after it. */
function warningsOnForcing({
  places,
  home: {
    ancestors: [, binding],
  },
}: Plan): SourceError[] {
  const forces = (pattern: Pat | undefined): boolean =>
    pattern !== undefined && !["VarPat", "WildPat", "LazyPat"].includes(unparenthesized(pattern).kind);
  const clause = (binding.kind === "FunBind" ? binding.matches.slice(0, -1) : []).find(({ patterns }) => {
    const order = places.filter((place) => place !== undefined).filter((place) => forces(patterns.at(place)));
    return order.some((place, at) => place < order[at - 1]);
  });
  const reason = "these patterns will be tried in another order, which matters if an argument fails or loops";
  return clause ? [new SourceError(reason, clause.span)] : [];
}

/** With a parameter, a value is worked out at each call. */
function requireUnshared({
  model,
  definition,
  added,
  home: {
    names,
    ancestors: [clause, declaration],
  },
}: Plan): void {
  const isValue = clause.kind === "Match" && clause.patterns.length === 0;
  const reason = added && isValue && whyShared(model, names, declaration, { mindsOwnUses: true });
  if (reason)
    throw new Refusal(`\`${definition.name}\` cannot take a parameter: it ${reason}`, definition.span);
}

function carryOut(plan: Plan, avoidsHelpers: boolean): ProjectChange {
  requireUnshared(plan);
  const { model, definition, addedField, removedField } = plan;
  const set = new ChangeSet(model);
  const field = fieldThatGoes(plan);
  const concerned = [definition, ...(field ? [field] : [])];
  const files = model.files.all.filter(useFilter(model, concerned));
  const keepsVariables = files.some(
    (file) => file.text.includes("@") && set.read(file).some((names) => givesTypeArguments(plan, names)),
  );
  const warnings = [...warningsOn(plan), ...warningsOnForcing(plan)];
  for (const file of files) {
    const trees = new Map(
      set.read(file).map((names) => {
        const edit = new ParameterEdit(plan, names, { keepsVariables, avoidsHelpers });
        const tree = edit.result(field);
        warnings.push(...edit.warnings);
        return [
          names,
          file === definition.file && needsHigherRank(plan) ? withExtensions(tree, ["RankNTypes"]) : tree,
        ];
      }),
    );
    if ([...trees].every(([names, tree]) => tree === names.module)) continue;
    requireGiven(model, file, `this file uses \`${definition.name}\``);
    set.edit(file.path, (_, names) => trees.get(names));
    if (plan.removed !== undefined || plan.count > 1) set.pruneImports(file.path);
  }
  const { changes } = set.finishOrRefuse({
    rearranges: plan,
    keepsTypes: true,
    retypes: definition,
    // Code that loses an argument may lose a constraint with it.
    generalizes: plan.removed !== undefined,
    // A `..` comes or ceases to stand for the field.
    isExempt: ({ unspelt, name }) => unspelt === "wildcard" && name === addedField,
    ...(removedField !== undefined && { keeps: () => false }),
    onWarning: (warning) => void warnings.push(warning),
  });
  const possible = outsideUses(model, definition).map(({ reason, span }) => new SourceError(reason, span));
  return { changes, warnings: distinctBy([...warnings, ...possible], ({ message }) => message) };
}

function change(model: Model, { name, namespace = "value", ...request }: ParameterRequest): ProjectChange {
  const [definition] = findTarget(model, name, { namespace });
  requireOneVariant(model, definition);
  const plan = new Plan(model, definition, request);
  if (plan.places.length + plan.count === 0) return { changes: [], warnings: [] };
  const result = orUnsound(() => carryOut(plan, false));
  return result instanceof SourceError ? carryOut(plan, true) : result;
}

function readNumber(text: string): number {
  if (!/^\s*\d+\s*$/.test(text))
    throw wrongRequest(`expected the number of a parameter, counted from 1, not ${JSON.stringify(text)}`);
  return Number(text);
}

export const refactoring: ProjectRefactoring<ParameterRequest> = {
  change: ({ model }, request) => change(model, request),
  command: {
    arguments: { name: NAME_PARAMETER },
    options: {
      order: {
        flag: "--order <numbers>",
        help: "the first parameters in their new order, as in 2,1",
        read: (text) => text.split(",").map(readNumber),
      },
      remove: { flag: "--remove <number>", help: "the parameter or field to remove", read: readNumber },
      add: { flag: "--add <parameter>", help: "a new one, as '[name ::] Type = default'" },
      at: { flag: "--at <number>", help: "where the new one goes; last by default", read: readNumber },
      namespace: namespaceOption("change"),
    },
    examples: [
      "change-parameters Text.pad --order 2,1 .",
      "change-parameters Config --add 'verbose :: Bool = False' . --write",
      "change-parameters countdown --remove 1 src",
    ],
  },
  actions: [parameterAction],
};

/**
 * Adds, removes or reorders the parameters of a function, a method, a pattern synonym or a constructor. Signatures,
 * clauses, calls, patterns and doctests follow. Throws `SourceError` if the request is wrong, or some place cannot follow.
 */
export function changeParameters(
  project: Project,
  name: string | FilePlace,
  change: ParameterChange,
): ProjectChange {
  return changeOfProject(refactoring, project, { ...change, name });
}
