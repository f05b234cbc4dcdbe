// The rules of exactprint.yaml: what they find, and their fixes.

import { FileLinter, type LintFinding, type RuleCodemods, rulesOf } from "../../change/house-rules/index.js";
import type { Project, ProjectChange } from "../../change/project.js";
import { type ActionPlace, type OfferedAction, requiredChoice } from "../../change/refactoring/actions.js";
import { changeOfFiles, type FileRefactoring } from "../../change/refactoring/index.js";
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import { orFault, SourceError } from "../../syntax/errors.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import { SourceMemo } from "../../syntax/source-memo.js";

export type { LintFinding };

/** What `lint` gives. */
export interface LintResult extends ProjectChange {
  /** File by file, in the texts as they were. */
  readonly findings: readonly LintFinding[];
}

interface Request {
  /** Fixes only what this rule finds at this offset. */
  readonly only?: { readonly rule: string; readonly offset: number };
}

export function linterOf(model: Model, file: ProjectFile, codemods?: RuleCodemods): FileLinter {
  return new FileLinter(rulesOf(model, file.config), file, codemods);
}

const inspected = new SourceMemo<
  HsModule,
  { readonly model: Model; readonly findings: readonly LintFinding[] }
>();

/** For an editor, which asks of the same trees again and again. It never runs a codemod. */
export function findingsIn(
  model: Model,
  file: ProjectFile,
  modules: readonly HsModule[],
): readonly LintFinding[] {
  if (modules.length === 0 || file.config.rules.length === 0) return [];
  if (inspected.get(modules[0])?.model !== model)
    inspected.set(modules[0], { model, findings: linterOf(model, file).inspect(modules).findings });
  return inspected.get(modules[0])?.findings ?? [];
}

export const refactoring: FileRefactoring<Request> = {
  eachFile: ({ model }, { only }) => ({
    edit: (file) =>
      linterOf(model, file).fix(only && ((id, span) => id === only.rule && span.startOffset === only.offset)),
  }),
  actions: [
    {
      name: "fix-rule",
      kind: "quickfix",
      mustChange: true,
      offers({ model, cursor: { file, configurations }, selection }: ActionPlace): OfferedAction[] {
        const findings = orFault(() =>
          findingsIn(
            model,
            file,
            configurations.map(({ module }) => module),
          ),
        );
        return (findings instanceof SourceError ? [] : findings)
          .filter(
            ({ isFixable, span }) =>
              isFixable && span.startOffset <= selection.endOffset && selection.startOffset <= span.endOffset,
          )
          .map(({ rule, span }) => ({ title: `Fix ${rule}`, choice: `${rule} ${span.startOffset}` }));
      },
      request(_: ActionPlace, choice: string | undefined): Request {
        const [rule, offset] = requiredChoice(choice, "a rule and an offset").split(" ");
        return { only: { rule, offset: Number(offset) } };
      },
    },
  ],
};

/**
 * Runs the rules of the project's exactprint.yaml, but for those that name a codemod. With `fix`, the `changes` are their
 * fixes. Throws `SourceError` for a faulty rule.
 */
export function lint(project: Project, { fix = false }: { readonly fix?: boolean } = {}): LintResult {
  const { model } = project;
  const unresolved = model.files.configs.flatMap((config) => rulesOf(model, config).unresolvedNames());
  const inspections = model.files.given.map((file) => linterOf(model, file).inspectText(file.text));
  const { changes, warnings } = fix ? changeOfFiles(refactoring, project, {}) : { changes: [], warnings: [] };
  return {
    findings: inspections.flatMap(({ findings }) => findings),
    changes,
    warnings: [...unresolved, ...inspections.flatMap(({ notes }) => notes), ...warnings],
  };
}
