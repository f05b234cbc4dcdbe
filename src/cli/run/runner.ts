import { statIfPresent } from "../../node/paths.js";
import { type SourceFile, STANDARD_INPUT } from "../../node/read-source.js";
import { Spool } from "../../node/spool.js";
import { cutOffAround, cutOffError } from "../../node/writer/lock.js";
import type { SourceChange } from "../../node/writer/steps.js";
import { Refusal, SourceError } from "../../syntax/errors.js";
import type { CommonFlags } from "../arguments/flags.js";
import { UsageError } from "../arguments/usage-error.js";
import type { ProcessEnvironment } from "../environment.js";
import { type Diagnostic, diagnosticOf, internalError } from "../report/diagnostic.js";
import { createReporter } from "../report/index.js";
import { Progress } from "../report/progress.js";
import type { Finding, Reporter } from "../report/reporter.js";
import { ChangeApplier } from "./changes.js";
import type { InputFile } from "./input-file.js";
import { Inputs } from "./inputs.js";
import { type ChangeOutcome, failedOutcome, type Outcome } from "./outcome.js";
import { Scheduler } from "./scheduler.js";
import type { Job } from "./task.js";

/** What a thread needs to open the project of a run. */
export interface ProjectRequest {
  readonly paths: readonly string[];
  readonly flags: CommonFlags;
  readonly standardInput?: SourceFile;
}

/** One call of a command: its files, its workers, its report and its exit code. */
export class Runner {
  /** For what the methods below do not cover, such as the closing line. */
  readonly reporter: Reporter;
  private readonly inputs: Inputs;
  private readonly scheduler: Scheduler;
  private readonly progress: Progress;
  private readonly applier: ChangeApplier;
  private readonly spool = new Spool();

  constructor(
    command: string,
    readonly flags: CommonFlags,
    readonly environment: ProcessEnvironment,
  ) {
    this.progress = new Progress(environment);
    this.reporter = createReporter(command, flags, this.progress.environment);
    this.inputs = new Inputs(flags);
    this.scheduler = new Scheduler(this.inputs, flags, environment.workerModule);
    this.applier = new ChangeApplier(command, flags, this.inputs, this.reporter, this.progress.environment);
  }

  /** All the files that the arguments name, whatever `--shard` says. An argument that names nothing fails. */
  async findFiles(args: readonly string[]): Promise<string[]> {
    if (args.length === 0) throw new UsageError("name at least one file or folder, or - for standard input");
    const { write, verify } = this.flags;
    if (verify !== undefined && (!write || args.includes(STANDARD_INPUT)))
      throw new UsageError(
        "--verify runs after files are written, so it needs --write and no standard input",
      );
    const paths = await this.inputs.find(args, (arg, error) => this.reporter.file(failedOutcome(arg, error)));
    for (const journal of cutOffAround([...args, ...paths].filter((path) => path !== STANDARD_INPUT))) {
      if (write) throw cutOffError(journal);
      this.report(diagnosticOf(cutOffError(journal), journal.folder, "warning"));
    }
    for (const warning of this.inputs.packageWarnings(paths)) this.report(warning);
    if (paths.length > 0 || this.reporter.hasFailed) return paths;
    throw new UsageError(`no Haskell files in ${args.join(", ")}`);
  }

  /** The project around some files from `findFiles`, for the tasks of ./project-task.ts. */
  project(paths: readonly string[]): ProjectRequest {
    const { flags } = this;
    const missing = flags.library?.find((path) => !statIfPresent(path));
    if (missing !== undefined) throw new UsageError(`--library: there is no ${missing}`);
    const piped = paths.find((path) => this.isStandardInput(path));
    return { paths, flags, standardInput: piped === undefined ? undefined : this.inputs.read(piped).source };
  }

  /** Reads a file on the main thread: one from `findFiles`, or an argument as typed. Throws `SourceError`. */
  read(path: string): InputFile {
    return this.inputs.read(this.inputs.pathOf(path));
  }

  /** Whether a path from `findFiles` stands for standard input, and so is not to be looked for on disk. */
  isStandardInput(path: string): boolean {
    return this.inputs.isStandardInput(path);
  }

  /** The files that `--shard` gives to this run. `edit` and `inspect` apply it themselves. */
  shardOf(paths: readonly string[]): readonly string[] {
    const { index, count } = this.flags.shard ?? { index: 1, count: 1 };
    return paths.filter((_, position) => position % count === index - 1);
  }

  /**
   * A first pass: the outcome for every file, in order, whatever `--shard` says. It reports nothing, since the
   * pass that follows meets the same faults; give to `reporter.file` any that should count.
   */
  async collect<Result>(paths: readonly string[], job: Job<Result>): Promise<Outcome<Result>[]> {
    const outcomes: Outcome<Result>[] = [];
    for await (const outcome of this.outcomes(paths, job)) outcomes.push(outcome);
    return outcomes;
  }

  /** Whether a job on these files would be spread over threads. */
  hasWorkersFor(paths: readonly string[]): boolean {
    return this.scheduler.planWorkers(paths) !== undefined;
  }

  /** Runs a job that changes nothing, and reports each file with what `describe` makes of its result. */
  async inspect<Result>(
    paths: readonly string[],
    job: Job<Result>,
    describe: (result: Result, path: string) => Finding | Promise<Finding>,
  ): Promise<void> {
    for await (const { path, value, diagnostics } of this.outcomes(this.shardOf(paths), job)) {
      this.reporter.file({ path, diagnostics, ...(value === undefined ? {} : await describe(value, path)) });
      if (this.environment.stdout.isClosed) break;
    }
  }

  /** Shows or writes each file's change. A file that fails does not hold back the others. */
  async edit(paths: readonly string[], job: Job<SourceChange | undefined>): Promise<void> {
    const own = this.shardOf(paths);
    // A job may read any file, so none is written before it has ended.
    if (this.flags.write) await this.applier.apply(await this.changesOf(own, job), true);
    else {
      for await (const outcome of this.outcomes(own, job)) {
        await this.applier.apply([outcome], true);
        if (this.environment.stdout.isClosed) break;
      }
    }
    this.applier.summarise();
  }

  /** Shows or writes the changes to all the files or, if anything in this run has failed, to none. */
  async editTogether(paths: readonly string[], job: Job<SourceChange | undefined>): Promise<void> {
    await this.applyOutcomes(await this.changesOf(paths, job));
  }

  /** As `editTogether`, for changes that are already made and checked. List unchanged files too. */
  async applyOutcomes(outcomes: readonly ChangeOutcome[], areIndependent = false): Promise<void> {
    await this.applier.apply(outcomes, areIndependent);
    this.applier.summarise();
  }

  /** Reports something about the run as a whole. An error makes it fail. */
  report(diagnostic: Diagnostic): void {
    this.reporter.general(diagnostic);
  }

  /** Runs a command's body, ends the report and gives the exit code. */
  async complete(body: () => Promise<void>): Promise<number> {
    try {
      await body();
    } catch (error) {
      if (error instanceof UsageError) throw error;
      // Haskell from the command line has places of its own, such as `<rule>:1:5`.
      if (error instanceof Refusal && error.kind === "request")
        throw error.name === "RuleError" || (error.span.generatedBy && error.span.endOffset > 0)
          ? new UsageError(error.message, { cause: error })
          : new UsageError(error.reason);
      this.report(error instanceof SourceError ? diagnosticOf(error, "<arguments>") : internalError(error));
    } finally {
      this.progress.clear();
      this.spool.close();
      await this.scheduler.close();
    }
    this.reporter.end();
    return this.reporter.hasFailed || (this.flags.check && this.reporter.counts.changed > 0) ? 1 : 0;
  }

  private async changesOf(
    paths: readonly string[],
    job: Job<SourceChange | undefined>,
  ): Promise<ChangeOutcome[]> {
    const outcomes: ChangeOutcome[] = [];
    for await (const outcome of this.outcomes(paths, job))
      outcomes.push(outcome.value ? { ...outcome, value: this.spool.keep(outcome.value) } : outcome);
    return outcomes;
  }

  private async *outcomes<Result>(
    paths: readonly string[],
    job: Job<Result>,
  ): AsyncGenerator<Outcome<Result>> {
    let done = 0;
    for await (const outcome of this.scheduler.run(paths, job)) {
      yield outcome;
      this.progress.show(++done, paths.length, outcome.path);
    }
    this.progress.clear();
  }
}
