// The check of meaning, which every refactoring passes before it is written.

import { sourceOf } from "../annotations/index.js";
import { printEveryBranch, type Reading } from "../edit/branches/index.js";
import type { ProjectFile } from "../project/file.js";
import { areRivals, isKnown } from "../semantics/definition.js";
import type { Model } from "../semantics/model.js";
import { definitionsAmong } from "../semantics/modules/module-scope.js";
import { differenceOf, sameImport } from "../semantics/modules/scope-difference.js";
import { ScopeExports } from "../semantics/modules/source-exports.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { Unspelt, Use } from "../semantics/names/use.js";
import { distinctBy } from "../syntax/collections.js";
import { placeOf, Refusal } from "../syntax/errors.js";
import { extensionsBearingOn } from "../syntax/extensions/permits.js";
import { qualifiedName } from "../syntax/names.js";
import type { HsModule, Node } from "../syntax/nodes/index.js";
import type { Span } from "../syntax/span.js";
import { descendants, findAll } from "../traverse/index.js";
import { misplacedArguments } from "./compare-arguments.js";
import { type ChangedUse, changedUses, type Intent, isKept } from "./compare-uses.js";
import { newlyLacking } from "./extensions.js";
import { checkTypes } from "./type-check/index.js";

/** A place where an edit would change what the program means, or make it no program. */
export class MeaningError extends Refusal {
  override readonly name: string = "MeaningError";
  readonly #subject: ChangedUse | string | undefined;

  /** `subject` is the use that changes, or the extension that is lacking. */
  constructor(reason: string, span: Span, subject?: ChangedUse | string) {
    super(reason, span);
    this.#subject = subject;
  }

  get change(): ChangedUse | undefined {
    return typeof this.#subject === "object" ? this.#subject : undefined;
  }

  get lacksExtension(): boolean {
    return typeof this.#subject === "string";
  }
}

const IN_TEXT: Readonly<Record<Unspelt, string>> = {
  wildcard: "that this `..` stands for",
  "quasi-quote": "in this quasi-quote",
  macro: "in this macro",
  "implicit parameter": "that is used here",
  "rebindable syntax": "that this syntax stands for",
  "unparsed code": "in this unparsed code",
};

function explain({ was, now, gained, expected }: ChangedUse): string {
  const use = (now ?? was) as Use;
  const subject = use.unspelt ? `the \`${use.name}\` ${IN_TEXT[use.unspelt]}` : `\`${qualifiedName(use)}\``;
  const old = (was ?? expected)?.definitions.at(0);
  if (!was && use.unspelt === "wildcard") return `this \`..\` would come to stand for \`${use.name}\``;
  if (now && gained) {
    if (use.occurrence.role === "binder") return `${subject} would be bound twice`;
    if (gained.sort === "local") return `${subject} would be captured by ${now.describe(gained)}`;
    const rival = now.definitions.find((each) => areRivals(each, gained));
    if (rival)
      return `${subject} would be ambiguous between ${now.describe(rival)} and ${now.describe(gained)}`;
    return `${subject} would come to mean ${now.describe(gained)}${old ? `, not ${use.describe(old)}` : ""}`;
  }
  if (old?.sort === "local") return `${subject} would lose its binder at ${placeOf(old.span as Span)}`;
  const wildcard = now?.unknownWildcards.at(0);
  if (wildcard) return `${subject} could be a field of \`${qualifiedName(wildcard.record.name)} {..}\` there`;
  return was && !old ? `${subject} may no longer be in scope` : `${subject} would not be in scope`;
}

/** The names that may mean something else in code that the edit did not touch; undefined if any may. */
function namesAffected(before: ModuleNames, after: ModuleNames): string[] | undefined {
  const difference = differenceOf(before.scope, after.scope);
  return difference?.open.length === 0 ? difference.names : undefined;
}

/** The nearest place in the file to a use: for new code, that of the declaration it is in. */
function placeOfUse(use: Use, names: ModuleNames): Span {
  if (isKept(use)) return use.node.span;
  const part = names.parts.find((each) => names.usesIn(each).includes(use));
  return part && sourceOf(part) === sourceOf(names.module) ? part.span : names.module.span;
}

function changedNames(before: ModuleNames, after: ModuleNames, intent: Intent): MeaningError[] {
  // A fresh parse shares no node with the old tree, so that none of its names has an earlier meaning.
  if (sourceOf(before.module) !== sourceOf(after.module)) return [];
  const changes = intent.respelt
    ? changedUses(before.usesOf(intent.respelt), after.usesOf(intent.respelt), {
        keeps: () => true,
        ...intent,
      })
    : changedInParts(before, after, intent);
  return changes.map(
    (change) =>
      new MeaningError(
        explain(change),
        change.now ? placeOfUse(change.now, after) : (change.was as Use).node.span,
        change,
      ),
  );
}

/** The changed uses in the parts that an edit touched, and in those that use a name which it affects. */
function changedInParts(before: ModuleNames, after: ModuleNames, intent: Intent): ChangedUse[] {
  const outside = before.scope.graph === after.scope.graph ? [] : intent.exportedAnew;
  const affected = outside && namesAffected(before, after)?.concat(outside);
  const shared = new Set(affected ? before.parts : []);
  const touched = after.parts.filter((part) => !shared.has(part));
  const kept = new Set(affected ? after.parts : []);
  const old = before.parts.filter((part) => !kept.has(part));
  const others = affected?.length ? before.partsThatMayUse(affected).filter((part) => kept.has(part)) : [];
  const usesIn = (names: ModuleNames, parts: readonly Node[]): Use[] => [
    ...parts.flatMap((part) => names.usesIn(part)),
    ...names.usesOf(affected ?? [], others),
  ];
  let wildcards: ReadonlySet<Span> | undefined;
  const keeps = ({ span }: Node): boolean =>
    (wildcards ??= new Set(
      [...touched, ...others].flatMap((part) => findAll(part, "RecordWildcard").map((node) => node.span)),
    )).has(span);
  return changedUses(
    usesIn(before, old),
    usesIn(after, touched),
    { keeps, ...intent },
    affected && new Set(affected),
  );
}

/** A field in braces that is not in scope as it is spelt, so that only its constructor tells which it is. */
function fieldKnownByConstructor(names: ModuleNames): Use | undefined {
  const isOutOfScope = (use: Use): boolean =>
    use.occurrence.role === "field" &&
    use.definitions.some(isKnown) &&
    !use.unspelt &&
    names.scope.lookup(use, "value").length + names.scope.unknownSuppliers(use, "value").length === 0;
  return names.parts.flatMap((part) => names.usesIn(part)).find(isOutOfScope);
}

/** An import that is new may close a cycle, or pass a second thing of some name on through `module M`. */
function faultsOfImports({ scope: was, module }: ModuleNames, { scope: now }: ModuleNames): MeaningError[] {
  const added = now.imports.filter(
    (each, at) => each !== was.imports[at] && !was.imports.some((old) => sameImport(each, old)),
  );
  const { graph, file, summary } = now;
  // Where many files change, the names of modules may too.
  const fresh = added.filter(
    (each) => was.graph === graph && !was.imports.some((old) => old.module === each.module),
  );
  const cycles = fresh.flatMap((each) => {
    const chain = now
      .modulesOf(each)
      .map((target) => target.file && graph.importChain(target.file, file))
      .find(Boolean);
    const path = chain && [file, ...chain].map(({ moduleName }) => moduleName).join(" -> ");
    return path ? new MeaningError(`importing ${each.module} would close a cycle: ${path}`, module.span) : [];
  });
  const passedOn = added.filter(({ qualifier }) =>
    summary.exports?.some((item) => "module" in item && item.module === qualifier),
  );
  if (passedOn.length === 0) return cycles;
  const [exported, before] = [new ScopeExports(now), new ScopeExports(was)];
  const clashIn = (exports: ScopeExports, name: string): boolean => {
    const all = definitionsAmong(exports.get(name)).filter(({ sort }) => sort !== "field");
    return all.some((a) => all.some((b) => a.namespace === b.namespace && areRivals(a, b)));
  };
  const twice = passedOn
    .flatMap((each) => now.namesOfferedBy(each))
    .find((name) => clashIn(exported, name) && !clashIn(before, name));
  const place = module.exportList?.span ?? module.span;
  return twice
    ? [...cycles, new MeaningError(`the module would export two things named \`${twice}\``, place)]
    : cycles;
}

/** Extensions that no syntax shows to be needed, but that give some another meaning. */
function changedExtensions(before: ModuleNames, after: ModuleNames): MeaningError[] {
  const [was, now] = [before.scope.extensions, after.scope.extensions];
  const placed = (node: Node): Span =>
    sourceOf(node) === sourceOf(before.module) ? node.span : before.module.span;
  const lacking = newlyLacking(before.module, after.module).map(
    ({ extension, node }) =>
      new MeaningError(`the code needs the ${extension} extension`, placed(node), extension),
  );
  if (was === now) return lacking;
  const disambiguates = "DisambiguateRecordFields";
  const field =
    was.has(disambiguates) && !now.has(disambiguates) ? fieldKnownByConstructor(before) : undefined;
  if (field)
    lacking.push(
      new MeaningError(`the code needs the ${disambiguates} extension`, field.node.span, disambiguates),
    );
  for (const node of descendants(after.module)) {
    const changed = extensionsBearingOn(node).find((name) => was.has(name) !== now.has(name));
    if (changed && sourceOf(node) === sourceOf(before.module))
      return [
        ...lacking,
        new MeaningError(`the meaning of this code depends on the ${changed} extension`, node.span),
      ];
  }
  return lacking;
}

function changedTypes(before: ModuleNames, after: ModuleNames, intent: Intent): MeaningError[] {
  const { faults, warnings } = checkTypes(before, after, intent);
  for (const warning of warnings) intent.onWarning?.(warning);
  return faults.map(({ reason, span }) => new MeaningError(reason, span));
}

/**
 * Where an edit changes the meaning of one CPP configuration of a module. Each name that the edit did not write
 * must refer to what it did before, each that it wrote to what was meant, and all syntax must have its extension. With `keepsTypes`, kept code must have
 * the types that it had.
 */
export function changesOfMeaning(
  before: ModuleNames,
  after: ModuleNames,
  intent: Intent = {},
): MeaningError[] {
  if (before === after) return [];
  const found = [
    ...changedNames(before, after, intent),
    ...faultsOfImports(before, after),
    ...(intent.rearranges ? misplacedArguments(before, after, intent.rearranges) : []).map(
      ({ span }) => new MeaningError("this argument would go to another parameter", span),
    ),
    ...changedExtensions(before, after),
  ];
  if (intent.keepsTypes && found.length === 0 && before.module !== after.module)
    return changedTypes(before, after, intent);
  // The names that one macro expands to share a place, and may each need a remedy of their own.
  const keyOf = ({ message, change }: MeaningError): unknown => (intent.respelt && change) ?? message;
  return distinctBy(found, keyOf).sort((a, b) => a.span.startOffset - b.span.startOffset);
}

/** The same for every configuration of a file. */
export function changesInEveryBranch(
  model: Model,
  file: ProjectFile,
  readings: readonly Reading[],
  edited: readonly HsModule[],
  intent?: Intent,
): MeaningError[] {
  const found = readings.flatMap(({ parsed: { ast } }, index) =>
    ast === edited[index]
      ? []
      : changesOfMeaning(model.namesIn(ast, file), model.namesIn(edited[index], file), intent),
  );
  return distinctBy(found, ({ message }) => message);
}

/** The text that holds the edited tree of each configuration. Throws `MeaningError` or `UnsafeEditError`. */
export function printWithSameMeaning(
  model: Model,
  file: ProjectFile,
  readings: readonly Reading[],
  edited: readonly HsModule[],
  intent?: Intent,
): string {
  const [fault] = changesInEveryBranch(model, file, readings, edited, intent);
  if (fault) throw fault;
  return printEveryBranch(sourceOf(readings[0].parsed.ast)?.text ?? file.text, readings, edited);
}
