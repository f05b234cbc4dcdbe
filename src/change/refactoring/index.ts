// One description of a refactoring, from which its library function, its command and its editor actions follow.
import type { Reading } from "../../edit/branches/index.js";
import type { ParseResult } from "../../parser/index.js";
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import { Refusal, type SourceError } from "../../syntax/errors.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { Project, ProjectChange } from "../project.js";
import type { EditorAction } from "./actions.js";
import type { CommandLine } from "./parameters.js";

/** What a refactoring makes of one file. */
export interface FileEdit {
  /** The old text, to leave the file alone. */
  readonly text: string;
  /** What it did not understand. */
  readonly warnings?: readonly SourceError[];
  /** What it left undone. */
  readonly notes?: readonly SourceError[];
}

/** Is told of each CPP configuration that is parsed to be edited. */
export type ParseListener = (parsed: ParseResult<HsModule>) => void;

export interface FileEditor {
  /** A quick look at a text. A file for which it is false is not parsed. */
  readonly mayChange?: (text: string) => boolean;
  /** Throws `SourceError` to fail this file. */
  edit(file: ProjectFile, onParse?: ParseListener): FileEdit;
}

/** A change that begins with work on each of some files, which threads can share. */
export interface Survey<Finding, Result extends ProjectChange = ProjectChange> {
  readonly files: readonly ProjectFile[];
  /** What it finds has to be plain data. */
  visit(file: ProjectFile): Finding | undefined;
  /** It is given what other threads have found, if anything, and visits the remaining files itself. */
  finish(found: ReadonlyMap<ProjectFile, Finding>): Result;
}

/** A request is plain data, so that it can pass to another thread. */
interface Described<Request> {
  readonly command?: CommandLine<Request>;
  readonly actions?: readonly EditorAction<Request>[];
}

/** One that changes each file by itself. */
export interface FileRefactoring<Request> extends Described<Request> {
  /** Throws a `Refusal` if the request is wrong. */
  eachFile(project: Project, request: Request): FileEditor;
  /** If one file fails, the command changes none. */
  readonly isAllOrNone?: boolean;
}

/** One whose changes to several files belong together. */
export interface ProjectRefactoring<
  Request,
  Result extends ProjectChange = ProjectChange,
> extends Described<Request> {
  /** Throws a `Refusal`, or the `ParseError` of a file that it needs. */
  change(project: Project, request: Request): Result | Survey<unknown, Result>;
  /** What the command says of a result, besides its diff. */
  notesOn?(result: Result): SourceError[];
}

export type Refactoring<Request> = FileRefactoring<Request> | ProjectRefactoring<Request>;

/** The trees of a file, one for each CPP configuration. */
export function parseToEdit(model: Model, file: ProjectFile, onParse?: ParseListener): readonly Reading[] {
  const readings = model.parse(file);
  for (const { parsed } of readings) onParse?.(parsed);
  return readings;
}

/** Runs some work on a file's trees, whose bodies are parsed as it reaches them. It must not keep the trees. */
export function withReadings<Result>(
  model: Model,
  file: ProjectFile,
  onParse: ParseListener | undefined,
  work: (readings: readonly Reading[]) => Result,
  text = file.text,
): Result {
  return model.onDemand(file, (options) => {
    const readings = model.parse(file, text, options);
    for (const { parsed } of readings) onParse?.(parsed);
    return work(readings);
  });
}

/** What the work has had to do without. Absent code matters only to a change that reaches across files. */
export function warningsOnProject({ files }: Model, isAcrossFiles: boolean): SourceError[] {
  return [...files.packages.takeWarnings(), ...(isAcrossFiles ? files.absent : [])];
}

/** Works out a change in this thread, and writes nothing. */
export function changeOfProject<Request, Result extends ProjectChange>(
  refactoring: ProjectRefactoring<Request, Result>,
  project: Project,
  request: Request,
): Result {
  const begun = refactoring.change(project, request);
  const result = "visit" in begun ? begun.finish(new Map()) : begun;
  const more = warningsOnProject(project.model, true);
  return more.length > 0 ? { ...result, warnings: [...result.warnings, ...more] } : result;
}

/** The same for the project's files, or for those at `paths`. Notes count as warnings. */
export function changeOfFiles<Request>(
  refactoring: FileRefactoring<Request>,
  project: Project,
  request: Request,
  paths = project.paths,
): ProjectChange {
  const editor = refactoring.eachFile(project, request);
  const edits = paths
    .map((path) => project.fileAt(path))
    .filter(({ text, fault }) => fault || (editor.mayChange?.(text) ?? true))
    .map((file) => ({ file, ...editor.edit(file) }));
  return {
    changes: edits.flatMap(({ file, text }) =>
      text === file.text ? [] : { kind: "edit" as const, path: file.path, text },
    ),
    warnings: [
      ...edits.flatMap(({ warnings = [], notes = [] }) => [...warnings, ...notes]),
      ...warningsOnProject(project.model, false),
    ],
  };
}

/** Runs a released function whose refusals have a `name` of their own, which programs may test. */
export function withErrorName<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal && error.constructor === Refusal ? Object.assign(error, { name }) : error;
  }
}
