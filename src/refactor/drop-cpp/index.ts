// Removes the conditions that the oldest supported versions settle, and what only they needed.

import { sourceOf } from "../../annotations/parsed-source.js";
import { isCppIdle } from "../../change/idle-cpp.js";
import { ImportUsage } from "../../change/import-usage/index.js";
import { SurplusImports, type Unneeded } from "../../change/import-usage/surplus.js";
import { printWithSameMeaning } from "../../change/meaning.js";
import { withPackageConditionsSettled } from "../../change/package-files/conditionals.js";
import { editableFilesOf } from "../../change/package-files/index.js";
import type { Project } from "../../change/project.js";
import { type NotedChange, surveyOfEdits, wholePackages } from "../../change/refactoring/edits.js";
import { changeOfProject, type FileEdit, type ProjectRefactoring } from "../../change/refactoring/index.js";
import { withoutEmptiedConditionals } from "../../edit/branches/empty-conditionals.js";
import { editEveryBranch, type Reading } from "../../edit/branches/index.js";
import { removeLanguagePragma } from "../../edit/header/pragmas.js";
import { directivesIn } from "../../lexer/preprocess/text-directives.js";
import { parseModule } from "../../parser/index.js";
import type { FileChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { compareVersions } from "../../project/packages/versions.js";
import type { Model } from "../../semantics/model.js";
import { macrosIn } from "../../semantics/names/macros.js";
import { placesAround } from "../../semantics/packages.js";
import { fileError, orFault, SourceError } from "../../syntax/errors.js";
import { importQualifier } from "../../syntax/names.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import { withConditionalsSettled } from "./conditionals.js";
import {
  boundedVersions,
  cppOracle,
  type DropCppOptions,
  givenVersions,
  type LeastVersions,
  packageOracle,
} from "./knowledge.js";
import { settledMacros, withoutIdleMacros } from "./macros.js";

export type { DropCppOptions };

/** A text without the imports that only its dropped branches needed. */
function withoutIdleImports(
  model: Model,
  file: ProjectFile,
  text: string,
  readings: readonly Reading[],
): HsModule[] {
  const surplusIn = (some: readonly Reading[]): SurplusImports =>
    new SurplusImports(
      new ImportUsage(
        model,
        some.map(({ parsed }) => model.namesIn(parsed.ast, file)),
        { isBrief: true },
      ),
    );
  const keyOf = ({ decl, node }: Unneeded): string =>
    `${decl.moduleName.name} ${importQualifier(decl)} ${"name" in node ? node.name.name : ""}`;
  const surplus = surplusIn(readings);
  const before = new Set(
    surplus.unneeded.length > 0 && text !== file.text ? surplusIn(model.parse(file)).unneeded.map(keyOf) : [],
  );
  const unneeded = surplus.unneeded.filter((each) => !before.has(keyOf(each)));
  return readings.map(({ parsed }) => surplus.removeFrom(parsed.ast, unneeded));
}

function editFile(model: Model, file: ProjectFile, given: LeastVersions | undefined): FileEdit {
  const { options } = file;
  const places = placesAround(model, file).map(({ component }) => component);
  const least =
    given ?? boundedVersions(places.length > 0 ? places : file.owner ? [file.owner.component] : []);
  // Only what the user says of a macro counts. A package's own options may hang on a flag.
  const asked = Object.entries(file.origin.options?.defines ?? {}).filter(
    ([name]) => !macrosIn(file.text).some((macro) => macro.name === name),
  );
  let text = file.text;
  for (let last = ""; text !== last;) {
    const old = (last = text);
    const settled = withConditionalsSettled(old, options, (condition, offset) =>
      cppOracle(condition, least, new Map([...asked, ...settledMacros(file, old, offset)])),
    );
    text =
      settled === file.text
        ? settled
        : withoutEmptiedConditionals(file.text, withoutIdleMacros(file, settled), options);
  }
  if (
    text === file.text ||
    !sourceOf(parseModule(file.text, { ...options, tolerant: true, bodiesOnDemand: true }).ast)?.extensions
      .CPP
  )
    return { text: file.text };
  const readings = model.parse(file, text);
  const pruned = withoutEmptiedConditionals(
    text,
    printWithSameMeaning(model, file, readings, withoutIdleImports(model, file, text, readings)),
    options,
  );
  return {
    text: isCppIdle(file, pruned)
      ? editEveryBranch(pruned, (module) => removeLanguagePragma(module, "CPP"), model.optionsOf(file))
      : pruned,
  };
}

/** A file that the result of settling would not leave whole is left alone. */
function editOrWarn(model: Model, file: ProjectFile, given: LeastVersions | undefined): FileEdit {
  const edit = orFault(() => editFile(model, file, given));
  return edit instanceof SourceError
    ? { text: file.text, warnings: [fileError(file.path, `left as it is, since ${edit.reason}`)] }
    : edit;
}

function editPackageFiles(
  model: Model,
  given: LeastVersions | undefined,
  asked: readonly string[] = [],
): NotedChange {
  const { tree } = model.files;
  const [changes, notes]: [FileChange[], SourceError[]] = [[], []];
  for (const owning of wholePackages(model)) {
    const bounded = boundedVersions(owning.components);
    for (const location of editableFilesOf(model, owning)) {
      const [path, old] = [tree.pathOf(location), tree.read(location)];
      const { text, left } = withPackageConditionsSettled(tree, location, packageOracle(given ?? bounded));
      if (text !== old) changes.push({ kind: "edit", path, text });
      notes.push(
        ...left.map((offset) =>
          fileError(path, "this condition is settled, but its fields have to be merged by hand", old, offset),
        ),
      );
    }
    const used = owning.components.flatMap((each) =>
      model.finder.dependenciesOf(each).map((dependency) => dependency.package),
    );
    for (const name of new Set(["base", ...used])) {
      const least = given?.(name) ?? [];
      // The bound on base settles those of the packages that come with it.
      if (
        compareVersions(bounded(name), least) >= 0 ||
        (name !== "base" && !asked.some((each) => each.split(">=")[0].trim() === name))
      )
        continue;
      notes.push(
        fileError(
          tree.pathOf(owning.file),
          `the bounds still allow older versions; \`${name} >= ${least.join(".")}\` would rule them out`,
        ),
      );
    }
  }
  return { changes, warnings: [], notes };
}

export const refactoring: ProjectRefactoring<DropCppOptions, NotedChange> = {
  change({ model }, options) {
    const given = givenVersions(options);
    const files = model.files.given.filter(
      ({ text, options }) => directivesIn(text, options).conditionals.length > 0,
    );
    return surveyOfEdits(
      model,
      files,
      (file) => editOrWarn(model, file, given),
      () => editPackageFiles(model, given, options.packages),
    );
  },
  notesOn: ({ notes }) => [...notes],
  command: {
    options: {
      ghc: { flag: "--ghc <version>", help: "the oldest GHC to support" },
      packages: {
        flag: "--package <bound>",
        help: "the oldest version of a library, as in 'text >= 2.0'",
        repeats: true,
      },
    },
    examples: [
      "drop-cpp . --write",
      "drop-cpp --ghc 9.2 --package 'text >= 2.0' src",
      "drop-cpp -U TESTING src",
    ],
  },
};

/**
 * Removes the CPP conditions, and the tests of the compiler in package files, that the oldest supported versions settle.
 * The `defines` that the project was opened with settle other macros. Throws `SourceError` for a faulty version.
 */
export function dropCpp(project: Project, options: DropCppOptions = {}): NotedChange {
  return changeOfProject(refactoring, project, options);
}
