// Unfolds every use of a definition, and removes it.
//
//     scale k n = k * n
//     sizes n = [scale 2 (n + 1), scale n 3]
//
// becomes
//
//     sizes n = [2 * (n + 1), n * 3]
import { ChangeSet } from "../../change/change-set.js";
import { removeDefinitions } from "../../change/definitions.js";
import { withoutIdleLocals, withoutLocal } from "../../change/idle-locals.js";
import { MeaningError } from "../../change/meaning.js";
import type { Project } from "../../change/project.js";
import { changesOfPublicNames } from "../../change/public-names.js";
import type { ActionPlace, OfferedAction } from "../../change/refactoring/actions.js";
import type { NotedChange } from "../../change/refactoring/edits.js";
import { changeOfProject, type ProjectRefactoring, withErrorName } from "../../change/refactoring/index.js";
import { NAME_PARAMETER, namespaceOption } from "../../change/refactoring/parameters.js";
import type { Firing } from "../../change/rewriting/replace/pass.js";
import { intentOf, Rewriter } from "../../change/rewriting/rewriter.js";
import { RuleSet } from "../../change/rewriting/rule-set.js";
import { RuleError } from "../../change/rewriting/rules/rule.js";
import { UnsafeEditError } from "../../edit/safety/index.js";
import type { FileChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { type Definition, distinct } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { DeclarationFinder } from "../../semantics/places.js";
import { outsideUses } from "../../semantics/search/outside-uses.js";
import { distinctBy } from "../../syntax/collections.js";
import { orFault, Refusal, SourceError, UncheckedPlace, wrongRequest } from "../../syntax/errors.js";
import type { Namespace } from "../../syntax/names.js";
import { offsetAt } from "../../syntax/source.js";
import type { Span } from "../../syntax/span.js";
import { referencesIn, useFilter } from "../../types/search/references.js";
import { type FilePlace, findTarget, requireOneVariant } from "../../types/search/target.js";
import { brokenLinks, commentsLost } from "./comments.js";
import { withoutCaptures } from "./captures.js";
import { helperOnlyOf, usesIn, whyLeft } from "./leftovers.js";
import { withJoinedBlocks } from "./statements.js";
import { Inlined } from "./subject.js";

/** Settings of `inline`. */
export interface InlineOptions {
  /** Picks one of a type and a pattern synonym that share a name. */
  readonly namespace?: Namespace;
  /** Unfolds the uses, and leaves the definition where it is. */
  readonly keep?: boolean;
  /** Unfolds only the use at the position that is given. The definition goes only if nothing else can use it. */
  readonly here?: boolean;
}

function usesOutside(model: Model, { definition }: Inlined, files: readonly ProjectFile[]): SourceError[] {
  return files.flatMap((file) =>
    referencesIn(model, file, [definition])
      .slice(0, 1)
      .map(({ span }) => new SourceError("this file uses it, and is not among those to change", span)),
  );
}

function inlineSubject(model: Model, subject: Inlined, { keep }: InlineOptions, only?: Span): NotedChange {
  const { name, definition } = subject;
  const { given, all } = model.files;
  const mayUse = useFilter(model, [definition]);
  const set = new ChangeSet(model);

  const rewriter = new Rewriter(new RuleSet(model, [subject.rule]), { sharesArguments: true });
  const files = given.filter(mayUse).map((file) => ({ file, parsed: set.read(file) }));
  // Of the calls around a use, the innermost is its own.
  const chosen = (file: ProjectFile, firings: Firing[]): Firing[] =>
    only
      ? firings
          .filter(
            ({ node: { span } }) =>
              only.file === file.options.file &&
              span.startOffset <= only.startOffset &&
              only.endOffset <= span.endOffset,
          )
          .slice(0, 1)
      : firings;
  const rounds = files.map(({ file, parsed }) => {
    const round = rewriter.roundOver(file, set.readingsOf(file), (firings) => chosen(file, firings));
    if (round.count > 0) {
      set.edit(file.path, (_, names) => withJoinedBlocks(round.trees[parsed.indexOf(names)], names));
      set.pruneImports(file.path);
    }
    const left = round.trees.flatMap((tree, index) =>
      usesIn(model.namesIn(tree, file), subject).map((use) => whyLeft(use, parsed[index], round.warnings)),
    );
    return { ...round, left };
  });
  const left = distinctBy(
    [
      ...rounds.flatMap((each) => each.left),
      ...outsideUses(model, definition).map(({ reason, span }) => new SourceError(reason, span)),
      ...usesOutside(model, subject, all.slice(given.length).filter(mayUse)),
    ],
    ({ message }) => message,
  );
  const blamed =
    left.find(({ span }) => span.file === only?.file && span.startOffset === only?.startOffset) ?? left.at(0);
  if (blamed && rounds.every(({ count }) => count === 0))
    throw new Refusal(`\`${name}\` cannot be inlined: ${blamed.reason}`, blamed.span);
  const goes =
    left.length === 0 &&
    !keep &&
    !(only && !subject.isLocal && model.exportsDefinition(subject.file, definition));
  const stranded =
    goes && rounds.every(({ count }) => count === 0) ? helperOnlyOf(model, subject) : undefined;
  if (stranded)
    throw new Refusal(
      `nothing uses \`${name}\`, and without it nothing would use \`${stranded.name}\`; \`unused\` removes dead code`,
      subject.span,
    );
  if (goes && subject.isLocal) set.edit(subject.file.path, (module) => withoutLocal(module, subject));
  else if (goes) removeDefinitions(model, set, [definition]);
  if (goes) set.pruneImports(subject.file.path);
  for (const { file } of files.filter((_, at) => rounds[at].count > 0))
    set.edit(file.path, (module, names) => withoutIdleLocals(model, names, module, [definition]));
  const { changes, after } = set.finishOrRefuse(intentOf(rounds.flatMap(({ firings }) => firings)));
  const warnings = left.map(
    ({ reason, span }) => new SourceError(`\`${name}\` stays, since ${reason}`, span),
  );
  const unchecked = rounds.flatMap((round) =>
    round.warnings.filter((warning) => warning instanceof UncheckedPlace),
  );
  return {
    changes,
    notes: goes && !subject.isLocal ? changesOfPublicNames(model, after, changes, [definition]) : [],
    warnings: [
      ...(goes && !subject.isLocal ? brokenLinks(model, subject) : only ? [] : warnings),
      ...(goes && rounds.some(({ count }) => count > 0) ? commentsLost(subject, changes) : []),
      ...unchecked,
    ],
  };
}

/** The variables that would capture a name of the definition are renamed first. */
function inlineEverywhere(model: Model, definition: Definition, options: InlineOptions): NotedChange {
  const subject = new Inlined(model, definition);
  const renamed = model.files.given
    .filter(useFilter(model, [definition]))
    .flatMap((file): FileChange | [] => {
      const text = withoutCaptures(model, file, subject);
      return text === undefined ? [] : { kind: "edit", path: file.path, text };
    });
  if (renamed.length === 0) return inlineSubject(model, subject, options);
  const later = model.after(() => undefined, renamed);
  const namesakes = (some: Model): readonly Definition[] => {
    const file = some.files.named(subject.file.path) as ProjectFile;
    return distinct(
      some
        .parse(file)
        .flatMap(({ parsed }) => some.namesIn(parsed.ast, file).usesOf([definition.name]))
        .flatMap((use) => use.definitions),
    );
  };
  const same = namesakes(later)[namesakes(model).findIndex(({ id }) => id === definition.id)];
  // A file where no use is unfolded after all is not among these changes, and keeps its names.
  return inlineSubject(later, new Inlined(later, same), options);
}

function useAtPlace(model: Model, place: string | FilePlace, definition: Definition): Span {
  if (typeof place === "string")
    throw wrongRequest("to unfold one use, give its position, as in src/Main.hs:12:7");
  const file = model.files.named(place.path) as ProjectFile;
  const offset = offsetAt(file.text, place) ?? 0;
  const found = referencesIn(model, file, [definition]).find(
    ({ span, role }) => role === "use" && span.startOffset <= offset && offset <= span.endOffset,
  );
  if (!found)
    throw wrongRequest(`there is no use of \`${definition.name}\` here`, file.spanOf(offset, offset));
  return found.span;
}

function inlineName(model: Model, name: string | FilePlace, options: InlineOptions): NotedChange {
  const [definition] = findTarget(model, name, { namespace: options.namespace });
  requireOneVariant(model, definition);
  const only = options.here ? useAtPlace(model, name, definition) : undefined;
  const result = orFault(() =>
    only
      ? inlineSubject(model, new Inlined(model, definition), options, only)
      : inlineEverywhere(model, definition, options),
  );
  if (!(result instanceof SourceError)) return result;
  // The faults of the rule and of the checks do not say what was being done.
  if (![RuleError, MeaningError, UnsafeEditError, SourceError].some((each) => result.constructor === each))
    throw result;
  const { span, reason } = result;
  const place =
    model.files.named(span.file ?? "")?.spanOf(span.startOffset, span.endOffset) ?? definition.span ?? span;
  throw new Refusal(`\`${definition.name}\` cannot be inlined: ${reason}`, place);
}

/** What holds the name of a function, a variable or a synonym. */
const HOLDERS = ["Match", "SynDecl", "PatSynBind"];

export const refactoring: ProjectRefactoring<
  InlineOptions & { readonly name: string | FilePlace },
  NotedChange
> = {
  notesOn: ({ notes }) => [...notes],
  change: ({ model }, { name, ...options }) => inlineName(model, name, options),
  command: {
    arguments: { name: NAME_PARAMETER },
    options: {
      namespace: namespaceOption("inline"),
      keep: { flag: "--keep", help: "leave the definition where it is" },
      here: { flag: "--here", help: "unfold only the use at the position" },
    },
    examples: [
      "inline Geometry.scale src test",
      "inline src/Main.hs:12:7 src/Main.hs --write",
      "inline Table . --keep",
    ],
  },
  actions: [
    {
      name: "inline",
      kind: "refactor.inline",
      offers({ model, cursor, namesOf }: ActionPlace): OfferedAction[] {
        const definition = cursor.nameInCode()?.definitions.at(0);
        if (!definition?.file || definition.file.isLibrary || definition.parent) return [];
        const holder = new DeclarationFinder(model)
          .find(definition, namesOf(definition.file).at(0))
          ?.ancestors.at(0);
        return holder && HOLDERS.includes(holder.kind) ? [{ title: `Inline \`${definition.name}\`` }] : [];
      },
      request: ({ cursor }) => ({ name: cursor.place }),
    },
  ],
};

/**
 * Unfolds a function, a variable or a synonym in the project's files, and removes it unless a use is left.
 * It works out the change without writing it. Throws `SourceError` if `name` is not one thing that those files
 * define, or if no use of it can be unfolded.
 */
export function inline(project: Project, name: string | FilePlace, options: InlineOptions = {}): NotedChange {
  return withErrorName("InlineError", () => changeOfProject(refactoring, project, { ...options, name }));
}
