// import Data.IORef                     import Data.List (nub, sort)
// import Data.List (sort, sortOn)   →   import Text.Show.Functions ()
// import Data.List (nub)
// import Text.Show.Functions ()

import { sourceOf } from "../../annotations/parsed-source.js";
import { withNeededExtensions } from "../../change/extensions.js";
import { keyOf } from "../../change/import-usage/entries.js";
import { ImportUsage } from "../../change/import-usage/index.js";
import { SurplusImports, type Unneeded } from "../../change/import-usage/surplus.js";
import { printWithSameMeaning } from "../../change/meaning.js";
import type { Project, ProjectChange } from "../../change/project.js";
import { UNUSED_IMPORT } from "../../change/refactoring/actions.js";
import {
  changeOfFiles,
  type FileEdit,
  type FileRefactoring,
  withReadings,
} from "../../change/refactoring/index.js";
import { withSoundSteps } from "../../change/sound-steps.js";
import { withoutEmptiedConditionals } from "../../edit/branches/empty-conditionals.js";
import type { Reading } from "../../edit/branches/index.js";
import { mergeRepeatedImports, sortImports } from "../../edit/header/import-order.js";
import type { ProjectFile } from "../../project/file.js";
import { importOf } from "../../scope/imports.js";
import type { Model } from "../../semantics/model.js";
import { UnknownExports } from "../../semantics/modules/unknown-exports.js";
import { distinctBy } from "../../syntax/collections.js";
import { orFault, SourceError } from "../../syntax/errors.js";
import type { HsModule, ImportDecl } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { explicitList, reasonsToStayOpen, wantsList } from "../../change/import-usage/explicit.js";
import { readQualification, withQualification } from "../../change/qualify.js";

/** Settings of `tidyImports`. */
export interface TidyImportsOptions {
  /** Gives each open, unqualified import the list of what is used. */
  readonly explicit?: boolean;
  /** Sorts imports within their groups, and the names within each. */
  readonly sort?: boolean;
  /** Also warns of each import that stays, or stays open, only because it cannot be judged. */
  readonly explain?: boolean;
  /** Puts every use of a module's values under an alias. Each is such as `Data.Map=Map`. */
  readonly qualify?: readonly string[];
}

/** An import, or a name in its list, that no CPP configuration needs. */
export interface UnusedImport {
  readonly span: Span;
  readonly module: string;
  /** Absent where the whole import is unused. */
  readonly name?: string;
}

/** One change to a module's imports, which is left out if it fails the checks. */
interface Step {
  readonly span: Span;
  readonly apply: (module: HsModule) => HsModule;
}

function usageOf(
  model: Model,
  file: ProjectFile,
  readings: readonly Reading[],
  { explicit, explain, sort }: TidyImportsOptions = {},
  staysOpen?: (decl: ImportDecl) => boolean,
): ImportUsage {
  return new ImportUsage(
    model,
    readings.map(({ parsed }) => model.namesIn(parsed.ast, file)),
    { prefersLists: explicit, staysOpen, willSort: sort, isBrief: !explicit && !explain },
  );
}

/** The text of a file with its imports tidied. */
function tidyFile(
  model: Model,
  file: ProjectFile,
  readings: readonly Reading[],
  { explicit, sort, explain }: TidyImportsOptions,
): FileEdit {
  const modules = readings.map(({ parsed }) => parsed.ast);
  const imports = distinctBy(
    modules.flatMap((module) => module.imports),
    keyOf,
  );
  const old = sourceOf(modules[0])?.text ?? file.text;
  if (imports.length === 0) return { text: old, notes: [] };
  let usage = usageOf(model, file, readings, { explicit, explain, sort });
  const open = explicit ? reasonsToStayOpen(usage, imports) : new Map<number | undefined, string>();
  // GHC credits an open import before any list, so no list may have a name that one brings.
  if (open.size > 0)
    usage = usageOf(model, file, readings, { explicit, sort }, (decl) => open.has(keyOf(decl)));
  const surplus = new SurplusImports(usage);
  const notes: SourceError[] = [];
  const steps: Step[] = [];
  for (const decl of imports) {
    const { span, moduleName } = decl;
    const unneeded = surplus.unneeded.filter((each) => keyOf(each.decl) === keyOf(decl));
    const goes = unneeded.some(({ node }) => node.kind === "ImportDecl");
    const kept = goes ? undefined : surplus.whyKept(decl);
    const list =
      explicit && !goes && wantsList(decl) ? (open.get(keyOf(decl)) ?? explicitList(usage, decl)) : undefined;
    if (unneeded.length > 0) steps.push({ span, apply: (module) => surplus.removeFrom(module, unneeded) });
    if (typeof list === "function") steps.push({ span, apply: list });
    if (explain && (kept ?? typeof list === "string"))
      notes.push(
        new SourceError(
          kept
            ? `${moduleName.name} stays, since ${kept}`
            : `${moduleName.name} stays open, since ${String(list)}`,
          span,
        ),
      );
    if (goes && isLastOfUnknown(model, file, decl, imports))
      notes.push(
        new SourceError(
          `no name of ${moduleName.name} is used; if it was imported for its instances, write \`import ${moduleName.name} ()\``,
          span,
        ),
      );
  }
  const [{ span }] = imports;
  steps.push({ span, apply: mergeRepeatedImports }, ...(sort ? [{ span, apply: sortImports }] : []));
  const { result, faults } = withSoundSteps(steps, (some) => {
    const edited = modules.map((module) => some.reduce((each, { apply }) => apply(each), module));
    const whole = explicit ? edited.map((each, index) => withNeededExtensions(modules[index], each)) : edited;
    return printWithSameMeaning(model, file, readings, whole);
  });
  const failures = Array.from(
    faults,
    ([step, { reason }]) => new SourceError(`left as it is, since ${reason}`, step.span),
  );
  return {
    text: withoutEmptiedConditionals(old, result, file.options),
    notes: [...notes, ...failures],
  };
}

function isLastOfUnknown(
  model: Model,
  file: ProjectFile,
  decl: ImportDecl,
  imports: readonly ImportDecl[],
): boolean {
  const isOnly = imports.every((other) => other === decl || other.moduleName.name !== decl.moduleName.name);
  return isOnly && model.imported(file, importOf(decl))[0] instanceof UnknownExports;
}

export const refactoring: FileRefactoring<TidyImportsOptions> = {
  eachFile({ model }, options) {
    const wanted = (options.qualify ?? []).map(readQualification);
    return {
      edit(file, onParse) {
        let { text } = file;
        const notes: SourceError[] = [];
        for (const each of wanted.filter(({ module }) => file.text.includes(module))) {
          const qualify = (readings: readonly Reading[]): string | SourceError =>
            orFault(() => withQualification(model, file, readings, each));
          const result = withReadings(model, file, undefined, qualify, text);
          if (typeof result === "string") text = result;
          else
            notes.push(
              new SourceError(`${each.module} is not qualified here, since ${result.reason}`, result.span),
            );
        }
        const edit = withReadings(
          model,
          file,
          onParse,
          (readings) => tidyFile(model, file, readings, options),
          text,
        );
        return { ...edit, warnings: notes };
      },
    };
  },
  isAllOrNone: true,
  command: {
    options: {
      explicit: { flag: "--explicit", help: "give open imports the list of what is used" },
      sort: { flag: "--sort", help: "sort imports within their groups, and the names within each" },
      qualify: {
        flag: "--qualify <module=alias>",
        help: "put every use of a module under an alias",
        read: (text) => readQualification(text) && text,
        repeats: true,
      },
      explain: { flag: "--explain", help: "say why each import stays that cannot be judged" },
    },
    examples: [
      "tidy-imports src --write",
      "tidy-imports --explicit --sort src/Report.hs",
      "tidy-imports . --check",
    ],
  },
  actions: [
    {
      name: "remove-unused-imports",
      kind: "quickfix",
      fixes: UNUSED_IMPORT,
      offers: () => [{ title: "Remove unused imports" }],
      request: () => ({}),
    },
    {
      name: "organise-imports",
      kind: "source.organizeImports",
      offers: ({ cursor }) =>
        cursor.configurations.some(({ module }) => module.imports.length > 0)
          ? [{ title: "Organise imports" }]
          : [],
      request: () => ({ sort: true }),
    },
  ],
};

/**
 * Removes unused imports and names from the project's files, or from those at `paths`, and merges repeats.
 * Throws `SourceError` if a file does not parse.
 */
export function tidyImports(
  project: Project,
  options: TidyImportsOptions & { readonly paths?: readonly string[] } = {},
): ProjectChange {
  return changeOfFiles(refactoring, project, options, options.paths);
}

/** What `tidyImports` would remove from one module, in source order. Code that does not parse may use any of its words. */
export function unusedImports(project: Project, path: string): UnusedImport[] {
  const { model } = project;
  const file = project.fileAt(path);
  return unusedImportsIn(model, file, model.read(file).configurations);
}

export function unusedImportsIn(
  model: Model,
  file: ProjectFile,
  readings: readonly Reading[],
): UnusedImport[] {
  const { unneeded } = new SurplusImports(usageOf(model, file, readings));
  return unneeded.map(({ decl, node }: Unneeded) => ({
    span: node.span,
    module: decl.moduleName.name,
    ...("name" in node && { name: node.name.name }),
  }));
}
