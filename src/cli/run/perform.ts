// The way of every refactoring on the command line: from a request, through the threads, to the diff or the writer.
import type { Project, ProjectChange } from "../../change/project.js";
import {
  type FileEditor,
  type FileRefactoring,
  type ProjectRefactoring,
  type Refactoring,
  type Survey,
  warningsOnProject,
} from "../../change/refactoring/index.js";
import { fileWriteOf } from "../../node/open-project.js";
import { requireWithinProject } from "../../node/project-bounds.js";
import type { SourceChange } from "../../node/writer/steps.js";
import type { Model } from "../../semantics/model.js";
import { distinctBy, groupBy, remembered } from "../../syntax/collections.js";
import { diagnosticOf } from "../report/diagnostic.js";
import type { ChangeOutcome } from "./outcome.js";
import { defineProjectTask, RunProject } from "./project-task.js";
import type { ProjectRequest, Runner } from "./runner.js";
import type { Job, TaskId } from "./task.js";

/** Shows or writes what a refactoring makes of a request. */
export type Performer<Request> = (runner: Runner, files: ProjectRequest, request: Request) => Promise<void>;

/** Defines the task that gives each file to an editor. Each thread makes its own from the request. */
export function defineEditTask<Request>(
  id: TaskId,
  editorFor: (request: Request, project: Project) => FileEditor | Promise<FileEditor>,
): (files: ProjectRequest, request: Request) => Job<SourceChange | undefined> {
  return defineProjectTask(id, async (request: Request, { project, model }) => {
    const editor = await editorFor(request, project);
    return {
      mayMatch: editor.mayChange,
      process(file, input) {
        const {
          text,
          warnings = [],
          notes = [],
        } = editor.edit(file, (parsed) => input.reportUnparsed(parsed));
        for (const warning of warnings) input.reportError(warning, "warning");
        for (const note of notes) input.reportError(note, "note");
        for (const warning of warningsOnProject(model, false)) input.reportError(warning, "warning");
        if (text === input.text) return undefined;
        requireWithinProject(model, file.path);
        return { source: input.source, text };
      },
    };
  });
}

/** Fails the run for each of its files that cannot be read, and says whether all can. */
export function canReadAll(runner: Runner, { files }: Model): boolean {
  for (const { fault, path } of distinctBy(files.given, ({ fault }) => fault?.message))
    if (fault) runner.report(diagnosticOf(fault, path));
  return !runner.reporter.hasFailed;
}

/** Shows or writes a change to many files: all of it or, if anything in this run has failed, none. */
export async function applyProjectChange(
  runner: Runner,
  run: RunProject,
  { changes, warnings }: ProjectChange,
): Promise<void> {
  const { project, model } = run;
  const { tree, given } = model.files;
  const writes = new Map(
    changes
      .map((change) => fileWriteOf(project, change))
      .map((write) => [tree.locate(write.source.path), write]),
  );
  const warningsAt = groupBy(warnings, ({ span }) => tree.locate(span.file ?? ""));
  const paths = distinctBy(
    [...given, ...Array.from(writes.values(), ({ source }) => source)].map(({ path }) => path),
    (path) => tree.locate(path),
  );
  const outcomes = paths.map((path): ChangeOutcome => {
    const location = tree.locate(path);
    const own = warningsAt.get(location)?.map((warning) => diagnosticOf(warning, path, "warning")) ?? [];
    warningsAt.delete(location);
    const write = writes.get(location);
    const noticed =
      tree.isFile(location) && !model.files.at(location)?.fault ? run.read(path).diagnostics : [];
    return {
      path,
      value: write && { ...write, source: { ...write.source, path } },
      diagnostics: [...noticed, ...own],
    };
  });
  for (const warning of [...warningsAt.values()].flat())
    runner.report(diagnosticOf(warning, "<arguments>", "warning"));
  await runner.applyOutcomes(outcomes);
}

function fileByFile<Request>(name: string, refactoring: FileRefactoring<Request>): Performer<Request> {
  const job = defineEditTask(`${name}/edit`, (request: Request, project) =>
    refactoring.eachFile(project, request),
  );
  return (runner, files, request) =>
    refactoring.isAllOrNone
      ? runner.editTogether(runner.shardOf(files.paths), job(files, request))
      : runner.edit(files.paths, job(files, request));
}

function together<Request>(name: string, refactoring: ProjectRefactoring<Request>): Performer<Request> {
  const begun = new WeakMap<RunProject, ProjectChange | Survey<unknown>>();
  const begin = (run: RunProject, request: Request): ProjectChange | Survey<unknown> =>
    remembered(begun, run, () => refactoring.change(run.project, request));
  const job = defineProjectTask(`${name}/survey`, (request: Request, run) => {
    const survey = begin(run, request) as Survey<unknown>;
    return { process: (file) => survey.visit(file) };
  });
  return async (runner, files, request) => {
    const run = RunProject.of(files);
    if (!canReadAll(runner, run.model)) return;
    const work = begin(run, request);
    const change =
      "visit" in work ? work.finish(await run.inWorkers(runner, work.files, job(files, request))) : work;
    for (const warning of warningsOnProject(run.model, true))
      runner.report(diagnosticOf(warning, "<arguments>", "warning"));
    for (const note of refactoring.notesOn?.(change) ?? [])
      runner.report(diagnosticOf(note, "<arguments>", "note"));
    await applyProjectChange(runner, run, change);
  };
}

/** Call it when the command `name` is loaded, since that is how a worker comes to know its task. */
export function performerOf<Request>(name: string, refactoring: Refactoring<Request>): Performer<Request> {
  return "eachFile" in refactoring ? fileByFile(name, refactoring) : together(name, refactoring);
}
