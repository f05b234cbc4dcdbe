// Golden cases for a codemod over a whole project: the folder `X`, and all of it afterwards in `X.expected`.
import { existsSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import type { ProjectCodemod } from "../change/project.js";
import { Project } from "../change/project.js";
import { unifiedDiff } from "../edit/text/unified-diff.js";
import { attempt } from "../node/file-errors.js";
import { haskellFilesIn } from "../node/find-files.js";
import { readSource, type SourceFile } from "../node/read-source.js";
import { writeFiles } from "../node/writer/index.js";
import type { FileWrite } from "../node/writer/steps.js";
import { ProjectFiles } from "../project/files.js";
import { HASKELL_ENDING, locationIn } from "../project/locations.js";
import { MemoryTree } from "../project/memory-tree.js";
import { Model } from "../semantics/model.js";
import { fileError, type SourceError } from "../syntax/errors.js";
import {
  EXPECTED_ENDING,
  failure,
  type GoldenOptions,
  type GoldenResult,
  listFiles,
  mismatch,
  withoutExpectedEnding,
} from "./cases.js";

/** The files of a folder, by their paths within it. */
function filesOf(folder: string): Map<string, SourceFile> {
  const paths = existsSync(folder) ? attempt("read", folder, () => listFiles(folder)) : [];
  return new Map(
    paths.sort().map((path) => [relative(folder, path).replaceAll("\\", "/"), readSource(path)]),
  );
}

/** The case is a project in memory, so it sees nothing around it, and its paths are those of a run in its folder. */
function outputOf(
  { run }: ProjectCodemod,
  inputs: ReadonlyMap<string, SourceFile>,
  { parseOptions, libraries = [] }: GoldenOptions,
): Map<string, string> {
  const sources = Array.from(inputs, ([path, { text }]) => ({ path, text, options: parseOptions }));
  const modules = sources.filter(({ path }) => HASKELL_ENDING.test(path));
  const others = haskellFilesIn(libraries).map(readSource);
  const project = new Project(
    new Model(
      new ProjectFiles(new MemoryTree([...sources, ...others]), modules, { libraries: () => others }),
    ),
  );
  const texts = new Map(sources.map(({ path, text }) => [path, text]));
  const within = (path: string): string => locationIn("/", path).slice(1);
  for (const change of project.change((changes) => run(project, changes)).changes) {
    texts.delete(within(change.kind === "move" ? change.from : change.path));
    if (change.kind !== "delete") texts.set(within(change.path), change.text);
  }
  return texts;
}

function runFolderCase(codemod: ProjectCodemod, folder: string, options: GoldenOptions): GoldenResult {
  const expectedFolder = folder + EXPECTED_ENDING;
  if (!existsSync(folder))
    return failure(expectedFolder, `there is no ${folder}: add it, or delete this folder`);
  try {
    const [inputs, expected] = [folder, expectedFolder].map(filesOf);
    const actual = outputOf(codemod, inputs, options);
    const writes = [...new Set([...expected.keys(), ...actual.keys()])]
      .sort()
      .flatMap((name): FileWrite | [] => {
        const [source, text] = [expected.get(name), actual.get(name)];
        if (source)
          return text === source.text
            ? []
            : { source, text: text ?? "", kind: text === undefined ? "delete" : undefined };
        const encoding = inputs.get(name)?.encoding ?? "utf-8";
        return {
          kind: "create",
          source: { path: join(expectedFolder, name), text: "", encoding },
          text: text ?? "",
        };
      });
    if (writes.length === 0) return { file: folder, status: "passed", message: "", diff: "" };
    const diff = writes.map(({ source, text }) => unifiedDiff(source.path, source.text, text)).join("");
    if (!options.update) return { ...failure(folder, faultOf(folder, writes[0])), diff };
    writeFiles(writes);
    return { file: folder, status: "updated", message: "", diff };
  } catch (error) {
    return failure(folder, error);
  }
}

function faultOf(folder: string, { kind, source, text }: FileWrite): SourceError {
  if (!existsSync(folder + EXPECTED_ENDING)) return mismatch(folder, undefined, text);
  if (!kind) return mismatch(folder, source, text);
  return fileError(
    source.path,
    kind === "create" ? "the output has this file, which is not expected" : "the output lacks this file",
  );
}

export function runFolderCases(
  codemod: ProjectCodemod,
  root: string,
  options: GoldenOptions,
): GoldenResult[] {
  const entries = attempt("read", root, () => readdirSync(root, { withFileTypes: true }));
  const names = new Set(
    entries
      .filter((each) => each.isDirectory() && !each.name.startsWith("."))
      .map(({ name }) => withoutExpectedEnding(name)),
  );
  if (names.size === 0) throw fileError(root, "no golden case here: add the folders X and X.expected");
  return [...names].sort().map((name) => runFolderCase(codemod, join(root, name), options));
}
