import { writeFileSync } from "node:fs";
import { basename, relative, resolve, sep } from "node:path";
import { DiskTree } from "../../node/disk-tree.js";
import { encode } from "../../node/encoding.js";
import { attempt } from "../../node/file-errors.js";
import { projectOptions, readSource, type SourceFile, writeSources } from "../../node/index.js";
import { projectOnDisk } from "../../node/open-project.js";
import { statIfPresent } from "../../node/paths.js";
import { STANDARD_INPUT } from "../../node/read-source.js";
import { walk } from "../../node/walk.js";
import { parseModule } from "../../parser/index.js";
import { applyHintsIn } from "../../refactor/hlint/apply-hints.js";
import { withExtensionFlags } from "../../refactor/hlint/extension-flags.js";
import { extentOf, headingOf, touchesPoint } from "../../refactor/hlint/hints.js";
import { type AppliedHints, type Hint, parseHints, skippedHints } from "../../refactor/hlint/index.js";
import { SourceError } from "../../syntax/errors.js";
import { isExtensionName } from "../../syntax/extensions/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { diagnostic, diagnosticOf } from "../report/diagnostic.js";
import type { ProcessEnvironment } from "../environment.js";
import { countOf } from "../report/reporter.js";
import { TextReporter } from "../report/text-reporter.js";
import { stepThrough, terminalPrompt } from "./step.js";

/** Applies hints to a file, a folder or standard input, and gives the exit code. */
export function refactor(
  target: string | undefined,
  flags: RefactorFlags,
  environment: ProcessEnvironment,
): number {
  return new RefactorRun(flags, environment).run(target ?? STANDARD_INPUT);
}

class RefactorRun {
  private readonly reporter: TextReporter;
  private readonly outputs: Uint8Array[] = [];

  constructor(
    private readonly flags: RefactorFlags,
    private readonly environment: ProcessEnvironment,
  ) {
    this.reporter = new TextReporter({}, environment);
  }

  run(target: string): number {
    for (const name of this.flags.language ?? []) {
      if (!isExtensionName(name))
        this.say(1, `warning: ignored the unknown extension ${JSON.stringify(name)}`);
    }
    this.reportingFailure(target, () => {
      const hints = this.readHints();
      if (!statIfPresent(target)?.isDirectory()) this.refactorFile(target, hints);
      else {
        for (const path of modulesIn(target)) {
          this.reportingFailure(path, () => this.refactorFile(path, hintsAbout(path, hints)));
        }
      }
      if (!this.reporter.hasFailed) this.writeOutput();
    });
    return this.reporter.hasFailed ? 1 : 0;
  }

  private reportingFailure(path: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.reporter.general(diagnosticOf(error, path));
    }
  }

  private readHints(): Hint[] {
    const { refactFile = STANDARD_INPUT, pos } = this.flags;
    const hints = parseHints(readSource(refactFile).text, nameOf(refactFile));
    return hints.filter((hint) => hint.steps.length > 0 && (!pos || touchesPoint(hint, pos)));
  }

  private refactorFile(path: string, hints: readonly Hint[]): void {
    const source = readSource(path);
    const text = hints.length > 0 || this.flags.debug ? this.apply(source, hints) : source.text;
    if (this.flags.inplace && path !== STANDARD_INPUT) writeSources([{ source, text }]);
    else this.outputs.push(encode(text, source.encoding));
  }

  private apply(source: SourceFile, hints: readonly Hint[]): string {
    const { path, text } = source;
    const { language = [], step, debug } = this.flags;
    const own: ParseOptions = path === STANDARD_INPUT ? { file: nameOf(path) } : projectOptions(path);
    const options = withExtensionFlags(text, own, language);
    if (debug) this.say(0, JSON.stringify(parseModule(text, options).ast));
    const tree = new DiskTree();
    tree.assume({ ...source, path: nameOf(path) });
    const flagged = options.extensions?.slice(own.extensions?.length ?? 0);
    const { model } = projectOnDisk(tree, [nameOf(path)], { parseOptions: { extensions: flagged } });
    const apply = (chosen: readonly Hint[]): AppliedHints =>
      applyHintsIn(model, model.files.given[0], chosen, false);
    const result = apply(step ? stepThrough(hints, apply, terminalPrompt(this.environment.stderr)) : hints);
    this.report(nameOf(path), result);
    return result.text;
  }

  private report(path: string, result: AppliedHints): void {
    const { applied, overlapped, skipped } = result;
    for (const warning of skippedHints(result, path))
      this.reporter.general(diagnosticOf(warning, path, "warning"));
    if (this.flags.verbosity === 2) {
      const note = (what: string, hint: Hint): void =>
        this.reporter.general(diagnostic("note", path, `${what} "${headingOf(hint).name}"`, extentOf(hint)));
      for (const hint of applied) note("applied", hint);
      for (const hint of overlapped) note("left for another run:", hint);
    }
    const total = applied.length + overlapped.length + skipped.length;
    this.say(1, `${path}: applied ${applied.length} of ${countOf(total, "hint")}`);
  }

  private writeOutput(): void {
    const { output } = this.flags;
    if (this.outputs.length === 0) return;
    const bytes = Buffer.concat(this.outputs);
    if (output === undefined) this.environment.stdout.write(bytes);
    else attempt("write", output, () => writeFileSync(output, bytes));
  }

  /** Standard output is kept for the code. */
  private say(verbosity: number, line: string): void {
    if (this.flags.verbosity >= verbosity) this.environment.stderr.write(`${line}\n`);
  }
}

function nameOf(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

/** The files that apply-refact takes from a folder. */
function modulesIn(folder: string): string[] {
  const isHidden = (path: string): boolean =>
    relative(folder, path)
      .split(sep)
      .slice(0, -1)
      .some((name) => name.startsWith("."));
  return attempt("read", folder, () => walk(folder))
    .map(({ path }) => path)
    .filter((path) => path.endsWith(".hs") && basename(path) !== "Setup.hs" && !isHidden(path));
}

/** Among the files of a folder, a hint that names a file is for that one alone. */
function hintsAbout(path: string, hints: readonly Hint[]): Hint[] {
  return hints.filter((hint) => resolve(headingOf(hint).file ?? path) === resolve(path));
}

/** The flags of `refactor`. */
export interface RefactorFlags {
  readonly refactFile?: string;
  readonly inplace?: boolean;
  readonly output?: string;
  readonly verbosity: number;
  readonly step?: boolean;
  readonly language?: readonly string[];
  readonly pos?: readonly [line: number, column: number];
  readonly debug?: boolean;
}
