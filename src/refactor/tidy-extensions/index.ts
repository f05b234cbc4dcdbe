// {-# LANGUAGE LambdaCase #-}
// {-# LANGUAGE MultiWayIf #-}    →   {-# LANGUAGE LambdaCase #-}
// f = \case ...                      f = \case ...

import { printWithSameMeaning } from "../../change/meaning.js";
import { staleGeneratedFiles } from "../../change/package-files/index.js";
import type { Project, ProjectChange } from "../../change/project.js";
import { type NotedChange, surveyOfEdits, wholePackages } from "../../change/refactoring/edits.js";
import {
  changeOfProject,
  type FileEdit,
  type ProjectRefactoring,
  type Survey,
} from "../../change/refactoring/index.js";
import { Conditionals } from "../../edit/branches/conditionals.js";
import { withoutEmptiedConditionals } from "../../edit/branches/empty-conditionals.js";
import { printEveryBranch, type Reading } from "../../edit/branches/index.js";
import { addLanguagePragma, withoutExtensions } from "../../edit/header/pragmas.js";
import type { ProjectFile } from "../../project/file.js";
import { optionsGivenBy } from "../../project/packages/options.js";
import { scriptSettings } from "../../project/packages/script.js";
import type { Model } from "../../semantics/model.js";
import { placesAround } from "../../semantics/packages.js";
import { distinctBy } from "../../syntax/collections.js";
import { orFault, refusalIn, SourceError, wrongRequest } from "../../syntax/errors.js";
import {
  declaredExtensions,
  Extensions,
  isExtensionName,
  readExtensionName,
} from "../../syntax/extensions/index.js";
import { EDITIONS, RECENT_IMPLICATIONS } from "../../syntax/extensions/table.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { ExtensionName, HsModule } from "../../syntax/nodes/module.js";
import { findAll } from "../../traverse/find.js";
import { pragmasThatKeep, withEdition } from "./edition.js";
import { ExtensionNeeds } from "./needs.js";

/** Settings of `tidyExtensions`. */
export interface TidyExtensionsOptions {
  /** The language edition that the packages are to have, such as `GHC2021`. */
  readonly edition?: string;
}

/** What a file is given from outside, in each way that it may be built. */
function surroundingsOf(model: Model, file: ProjectFile): (readonly string[])[] {
  const places = file.owner && !scriptSettings(file.text) ? [file.owner, ...placesAround(model, file)] : [];
  const asked = file.origin.options?.extensions ?? [];
  // With no package to say, the edition is that of whichever GHC is at hand.
  if (places.length === 0 || !file.owner?.listsFile)
    return [file.options.extensions ?? [], ["Haskell2010", ...asked], ["GHC2021", ...asked]];
  return places.flatMap(({ component: { settings, defaultLanguage } }) =>
    [settings, settings.filter(({ branches }) => branches.length === 0)].map((some) => [
      ...(optionsGivenBy(some, defaultLanguage).extensions ?? []),
      ...asked,
    ]),
  );
}

/** The names in pragmas that can go, by their offsets. */
function idleNames(model: Model, file: ProjectFile, readings: readonly Reading[]): Set<number> {
  const modules = readings.map(({ parsed }) => parsed.ast);
  const needs = new ExtensionNeeds(
    file,
    readings,
    modules.map((module) => model.namesIn(module, file)),
  );
  const surroundings = distinctBy(surroundingsOf(model, file), String);
  const conditionals = new Conditionals(modules[0]);
  const gone = new Set<number>();
  const all = distinctBy(
    modules.flatMap(({ pragmas }) => pragmas.flatMap((pragma) => findAll(pragma, "ExtensionName"))),
    ({ span }) => span.startOffset,
  );
  const canGo = (node: ExtensionName, module: HsModule, given: readonly string[]): boolean => {
    const written = module.pragmas
      .flatMap((pragma) => findAll(pragma, "ExtensionName"))
      .filter(({ span }) => !gone.has(span.startOffset));
    const isIt = ({ span }: Node): boolean => span.startOffset === node.span.startOffset;
    const options = declaredExtensions({
      pragmas: module.pragmas.filter(({ kind }) => kind !== "LanguagePragma"),
    });
    // The configurations do not cover every pair of branches, so no pragma under an `#if` stands in for another.
    return [written, written.filter((each) => isIt(each) || conditionals.isClear(each))].every((some) => {
      const [was, now] = [some, some.filter((each) => !isIt(each))].map((each) =>
        Extensions.of([...given, ...options, ...each.map(({ name }) => name)]),
      );
      const [name] = readExtensionName(node.name);
      const isGiven =
        !RECENT_IMPLICATIONS.includes(name) ||
        now.names.includes(name) ||
        !now.has(name) ||
        needs.isIdle(name);
      return (
        isGiven &&
        now.enabledNames().every((each) => was.has(each)) &&
        was.enabledNames().every((each) => now.has(each) || needs.isIdle(each))
      );
    });
  };
  // Of two that say the same, the first stays.
  for (const node of all.toReversed()) {
    // The pragmas below it may be read only thanks to CPP, and an edition is a statement of intent.
    if (
      !isExtensionName(node.name) ||
      EDITIONS.has(node.name) ||
      (readExtensionName(node.name)[0] === "CPP" && !conditionals.isClear(node))
    )
      continue;
    if (modules.every((module) => surroundings.every((given) => canGo(node, module, given))))
      gone.add(node.span.startOffset);
  }
  return gone;
}

function tidied(model: Model, file: ProjectFile, text: string): string {
  const readings = model.parse(file, text);
  const gone = idleNames(model, file, readings);
  if (gone.size === 0) return text;
  const edited = readings.map(({ parsed }) =>
    withoutExtensions(parsed.ast, ({ span }) => gone.has(span.startOffset)),
  );
  return withoutEmptiedConditionals(text, printWithSameMeaning(model, file, readings, edited), file.options);
}

function tidyFile(model: Model, file: ProjectFile): FileEdit {
  const text = orFault(() => tidied(model, file, file.text));
  return text instanceof SourceError
    ? { text: file.text, warnings: [new SourceError(`left as it is, since ${text.reason}`, text.span)] }
    : { text };
}

/** `after` is the project with its new package files. */
function moveFile(model: Model, after: Model, file: ProjectFile): FileEdit {
  const [readings, later] = [model.parse(file), after.files.named(file.path) as ProjectFile];
  const configurations = readings.map(({ parsed }) => model.namesIn(parsed.ast, file));
  const pragmas = pragmasThatKeep(
    configurations,
    new ExtensionNeeds(file, readings, configurations),
    later.options.extensions ?? [],
  );
  const text = printEveryBranch(
    file.text,
    readings,
    readings.map(({ parsed }) => pragmas.reduce(addLanguagePragma, parsed.ast)),
  );
  return { text: tidied(after, later, text) };
}

function toEdition(model: Model, edition: string): Survey<unknown, NotedChange> {
  if (!EDITIONS.has(edition))
    throw wrongRequest(
      `${JSON.stringify(edition)} is no edition; there are ${[...EDITIONS.keys()].join(", ")}`,
    );
  const packages = wholePackages(model);
  const partial = model.files.given.find(({ owner }) => owner && !packages.includes(owner.package));
  if (partial?.owner)
    throw refusalIn(
      model.files.tree.pathOf(partial.owner.package.file),
      "the edition is that of every module of this package, so all have to be among the files to change",
    );
  if (packages.length === 0)
    throw wrongRequest("an edition is set in a package file, and these files have none");
  const changes = withEdition(model, packages, edition);
  const after = model.after(() => undefined, changes);
  const owned = model.files.given.filter(({ owner }) => owner);
  return surveyOfEdits(
    model,
    owned,
    (file) => moveFile(model, after, file),
    () => ({ changes, warnings: staleGeneratedFiles(model, owned), notes: [] }),
  );
}

export const refactoring: ProjectRefactoring<TidyExtensionsOptions, NotedChange> = {
  change: ({ model }, { edition }) =>
    edition === undefined
      ? surveyOfEdits(
          model,
          model.files.given.filter(({ text }) => /LANGUAGE/i.test(text)),
          (file) => tidyFile(model, file),
          () => ({ changes: [], warnings: [], notes: [] }),
        )
      : toEdition(model, edition),
  command: {
    options: {
      edition: { flag: "--edition <name>", help: "also take the packages to this language edition" },
    },
    examples: ["tidy-extensions src --write", "tidy-extensions --edition GHC2021 ."],
  },
};

/** Removes the LANGUAGE pragmas that are repeated, implied or idle. Throws `SourceError` if a package cannot go to the edition. */
export function tidyExtensions(project: Project, options: TidyExtensionsOptions = {}): ProjectChange {
  const { changes, warnings } = changeOfProject(refactoring, project, options);
  return { changes, warnings };
}
