// Tasks that ask what names mean. Each thread opens the project for itself, from the same plain request.

import type { Project } from "../../change/project.js";
import { DiskTree } from "../../node/disk-tree.js";
import { allocateYoung, limitHeapGrowth, limitInlining } from "../../node/engine.js";
import { projectOnDisk } from "../../node/open-project.js";
import type { ProjectFile } from "../../project/file.js";
import { importsFirst } from "../../project/import-order.js";
import type { Model } from "../../semantics/model.js";
import { remembered } from "../../syntax/collections.js";
import { flagOptions, InputFile } from "./input-file.js";
import type { ProjectRequest, Runner } from "./runner.js";
import { defineTask, type Job, type Task, type TaskId } from "./task.js";

/** The project of a run, in one thread. */
export class RunProject {
  private static readonly opened = new WeakMap<ProjectRequest, RunProject>();
  readonly project: Project;
  readonly model: Model;
  private readonly tree = new DiskTree();

  private constructor(readonly request: ProjectRequest) {
    const { paths, flags, standardInput } = request;
    limitInlining();
    allocateYoung();
    limitHeapGrowth();
    if (standardInput) this.tree.assume(standardInput);
    this.project = projectOnDisk(this.tree, paths, {
      libraries: flags.library,
      parseOptions: flagOptions(flags),
    });
    this.model = this.project.model;
    // A fault in exactprint.yaml stops the run before it begins.
    void this.model.files.configs;
  }

  static of(request: ProjectRequest): RunProject {
    return remembered(RunProject.opened, request, () => new RunProject(request));
  }

  read(path: string): InputFile {
    return new InputFile(this.tree.source(path), this.request.flags, this.tree);
  }

  /** Some files, each after those that it imports. Their summaries are then at hand, and none is parsed twice. */
  importsFirst(paths: readonly string[], isParsed: (file: ProjectFile) => boolean): string[] {
    const { model } = this;
    const files = new Map(paths.map((path) => [model.files.named(path) as ProjectFile, path]));
    const ordered = importsFirst([...files.keys()].filter(isParsed), model.finder);
    const first = new Set(ordered.map((file) => files.get(file) as string));
    return [...first, ...paths.filter((path) => !first.has(path))];
  }

  /**
   * What workers make of some files, if there are enough for workers. The caller does the rest itself, those that
   * failed too, and so meets each fault whole.
   */
  async inWorkers<Result>(
    runner: Runner,
    files: readonly ProjectFile[],
    job: Job<Result>,
  ): Promise<Map<ProjectFile, NonNullable<Result>>> {
    const paths = files.map(({ path }) => path);
    const outcomes = runner.hasWorkersFor(paths) ? await runner.collect(paths, job) : [];
    return new Map(outcomes.flatMap(({ value }, index) => (value ? [[files[index], value] as const] : [])));
  }

  fileOf({ path }: InputFile): ProjectFile {
    return this.model.files.named(path) as ProjectFile;
  }
}

interface ProjectTask<Result> extends Pick<Task<Result>, "mayMatch"> {
  /** Whether `process` will parse a file, for a task that has a result even where it does not. */
  readonly parses?: (file: ProjectFile) => boolean;
  /** `input` takes the diagnostics. */
  readonly process: (file: ProjectFile, input: InputFile) => Result | Promise<Result>;
}

type ProjectPreparer<Settings, Result> = (
  settings: Settings,
  run: RunProject,
) => ProjectTask<Result> | Promise<ProjectTask<Result>>;

/** As `defineTask`. Call the result with `runner.project(paths)` and the settings. */
export function defineProjectTask<Settings, Result>(
  id: TaskId,
  prepare: ProjectPreparer<Settings, Result>,
): (request: ProjectRequest, settings: Settings) => Job<Result> {
  const jobOf = defineTask(
    id,
    async ([request, settings]: readonly [ProjectRequest, Settings]): Promise<Task<Result>> => {
      const run = RunProject.of(request);
      const { mayMatch, parses, process } = await prepare(settings, run);
      const isParsed = parses ?? (({ text, path }: ProjectFile): boolean => mayMatch?.(text, path) ?? true);
      const order = (paths: readonly string[]): string[] => run.importsFirst(paths, isParsed);
      return {
        read: (path) => run.read(path),
        mayMatch,
        order,
        process(input) {
          run.model.endTurn();
          return process(run.fileOf(input), input);
        },
      };
    },
  );
  return (request, settings) => jobOf([request, settings]);
}
